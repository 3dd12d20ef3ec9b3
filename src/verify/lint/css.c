/* CSS transforms that browsers drop, most often for a missing unit. */
#include "document/encoding.h"
#include "syntax/css/rule.h"
#include "syntax/css/transform.h"
#include "verify/lint/rules.h"

static const SpLintKind INVALID = {
    "invalid-css-transform",
    "Give lengths and angles a unit, put commas between arguments, and set a pivot with "
    "transform-origin."};

static const struct {
    const char *name;
    SpCssTransformReader read;
} PROPERTIES[] = {
    {"transform", sp_css_read_transform},
    {"translate", sp_css_read_translate},
    {"rotate", sp_css_read_rotate},
    {"scale", sp_css_read_scale},
};

static bool is_substitution(const SpCssToken *token)
{
    static const char *const NAMES[] = {"var", "env", "attr", NULL};
    return token->kind == SP_CSS_FUNCTION && sp_css_find_word(token->word, NAMES) >= 0;
}

static bool may_be_valid(SpCssCursor value, SpCssTransformReader read)
{
    static const char *const KEYWORDS[] = {"none",   "inherit",      "initial", "unset",
                                           "revert", "revert-layer", NULL};
    SpCssCursor rest = value;
    if (sp_css_take_one_of(&rest, KEYWORDS) >= 0 && sp_css_at_end(rest))
        return true;
    SpCssUnits units = {.font_size = 1, .root_font_size = 1, .window = {1, 1}};
    return sp_css_contains(value, is_substitution) ||
           read(value, &units, (SpSize){1, 1}, &(SpCssTransformValue){0});
}

/* Returns whether it reported the declaration. */
static bool lint_declaration(SpLint *lint, const SpElement *element, const SpCssItem *item)
{
    for (size_t i = 0; i < G_N_ELEMENTS(PROPERTIES); i++) {
        if (strcmp(item->name.word, PROPERTIES[i].name) != 0 ||
            may_be_valid(item->value, PROPERTIES[i].read))
            continue;
        g_autofree char *value = g_strndup(item->value.at, item->value.end - item->value.at);
        g_autofree char *excerpt = sp_lint_excerpt(value);
        sp_lint_report(lint, element, INVALID, "Browsers drop \"%s: %s\", which is not valid CSS.",
                       PROPERTIES[i].name, excerpt);
        return true;
    }
    return false;
}

/* `place` follows the findings through the sheet, so that each gets its own line. */
static void lint_block(SpLint *lint, const SpElement *sheet, SpCssCursor block, SpPlace *place)
{
    for (SpCssItem item; sp_css_next_in_block(&block, &item);) {
        if (item.kind != SP_CSS_DECLARATION) {
            if (item.block.at)
                lint_block(lint, sheet, item.block, place);
        } else if (lint_declaration(lint, sheet, &item)) {
            SpLintFinding *added =
                &g_array_index(lint->findings, SpLintFinding, lint->findings->len - 1);
            sp_place_advance(place, sheet->text, (size_t)(item.name.start - sheet->text));
            added->line = place->line;
            added->column = place->column;
        }
    }
}

static void lint_sheet(SpLint *lint, const SpElement *sheet)
{
    SpCssCursor rules = sp_css_cursor(sheet->text);
    SpPlace place = SP_PLACE_START;
    sp_document_locate(lint->scene->document, sheet->start_tag.end, &place.line, &place.column);
    if (sp_css_is_too_deep(rules))
        return;
    for (SpCssItem rule; sp_css_next_rule(&rules, &rule);)
        if (rule.block.at)
            lint_block(lint, sheet, rule.block, &place);
}

void sp_lint_css(SpLint *lint, const SpElement *element)
{
    if (element->tag == SP_TAG_STYLE)
        lint_sheet(lint, element);
    const char *style = sp_element_get(element, "style");
    if (!style)
        return;
    SpCssCursor declarations = sp_css_cursor(style);
    for (SpCssItem item; sp_css_next_declaration(&declarations, &item);)
        lint_declaration(lint, element, &item);
}
