/* Checks each declaration once, and splits a shorthand into its longhands. */
#include "style/specified.h"

#include "base/limits.h"
#include "style/canonical.h"
#include "style/quirks.h"
#include "style/variables.h"
#include "syntax/css/timing.h"

void sp_style_exceed(SpStyleContext *context, unsigned line, const char *what, int limit)
{
    if (!context->failure)
        sp_fail(&context->failure, SVGPROOF_ERROR_LIMIT, context->document->name, line, 0,
                "%s: the limit is %d", what, limit);
}

void sp_style_note_unknown(SpStyleContext *context, const char *name, unsigned line)
{
    if (context->unknown_name)
        return;
    context->unknown_name = sp_arena_strdup(context->arena, name);
    context->unknown_line = line;
}

void sp_style_note_guesses(SpStyleContext *context, const SpSpecified *specified,
                           const SpCssUnits *units)
{
    bool moves = sp_property(specified->property)->flags & SP_TRANSFORMS;
    if (units->guessed || (moves && units->used_glyphs))
        sp_style_note_unknown(context, specified->written->name, specified->line);
}

SpCssUnits sp_style_units(const SpStyleContext *context)
{
    double size = SP_INITIAL_VALUES.font.size;
    return (SpCssUnits){.font_size = size, .root_font_size = size, .window = context->window};
}

SpValueKind sp_specified_classify(const SpSpecified *specified, const char *text)
{
    static const char *const KEYWORDS[] = {"inherit", "initial",      "unset",
                                           "revert",  "revert-layer", NULL};
    SpCssCursor cursor = sp_css_cursor(text);
    SpCssToken token = sp_css_next(&cursor);
    if (token.kind != SP_CSS_IDENT || !sp_css_at_end(cursor))
        return SP_VALUE_RELATIVE;
    if (specified->written == sp_property(SP_PROPERTY_COLOR) &&
        g_str_equal(token.word, "currentcolor"))
        return SP_VALUE_INHERIT;
    int keyword = sp_css_find_word(token.word, KEYWORDS);
    return keyword < 0 ? SP_VALUE_RELATIVE : (SpValueKind)keyword;
}

bool sp_specified_read(const SpSpecified *specified, const char *text, SpValueReader *reader)
{
    const SpProperty *syntax =
        specified->written->kind ? specified->written : sp_property(specified->property);
    bool lenient = specified->bare_numbers;
    reader->property = syntax;
    reader->text = sp_css_cursor(text);
    reader->units.unitless_angles = lenient;
    reader->units.unitless_lengths =
        lenient || specified->source == SP_FROM_ATTRIBUTE || syntax->flags & SP_UNITLESS ||
        (specified->source == SP_FROM_STYLE_ATTRIBUTE && syntax->flags & SP_UNITLESS_INLINE);
    return sp_property_read(reader);
}

/* Reads the value once, to see whether it is valid and whether it depends on its element. */
static bool try_value(SpStyleContext *context, SpSpecified *specified)
{
    SpValues values = SP_INITIAL_VALUES;
    SpValueReader reader = {
        .units = sp_style_units(context), .values = &values, .arena = context->arena};
    if (!sp_specified_read(specified, specified->text, &reader))
        return false;
    sp_style_note_guesses(context, specified, &reader.units);
    specified->left_out = reader.left_out;
    if (reader.units.used_font)
        return true;
    const SpProperty *property = sp_property(specified->property);
    specified->kind = SP_VALUE_FIXED;
    specified->fixed =
        sp_arena_copy(context->arena, sp_property_field(property, &values), property->size);
    return true;
}

/* Functions that browsers read and svgproof does not. */
static bool is_unknown_function(const SpCssToken *token)
{
    static const char *const NAMES[] = {
        "color-mix",     "contrast-color", "env",       "attr",        "if",
        "sibling-index", "sibling-count",  "calc-size", "anchor-size", "progress",
        "random",        "inherit",        NULL,
    };
    if (token->kind != SP_CSS_FUNCTION)
        return sp_css_is(token, SP_CSS_IDENT, "from");
    return sp_css_find_word(token->word, NAMES) >= 0 || g_str_has_prefix(token->word, "--");
}

/* Whether `list`, whose entries are parted by `separator`, has this one. */
static bool is_listed(const char *list, char separator, const char *entry, size_t length)
{
    for (; list; list = strchr(list, separator) ? strchr(list, separator) + 1 : NULL)
        if (strncmp(list, entry, length) == 0 && (!list[length] || list[length] == separator))
            return true;
    return false;
}

static bool is_beyond_us(const SpSpecified *specified)
{
    const SpProperty *syntax =
        specified->written->kind ? specified->written : sp_property(specified->property);
    SpCssCursor text = sp_css_cursor(specified->text);
    if (sp_css_contains(text, is_unknown_function))
        return true;
    for (SpCssToken token; syntax->unread && (token = sp_css_next(&text)).kind;)
        if (token.kind == SP_CSS_IDENT &&
            is_listed(syntax->unread, ' ', token.word, strlen(token.word)))
            return true;
    return false;
}

/* For a declaration that some reader can be tried on. */
static bool check_read(SpStyleContext *context, SpSpecified *specified)
{
    if (try_value(context, specified))
        return true;
    if (!is_beyond_us(specified))
        return false;
    specified->kind = SP_VALUE_UNREAD;
    return specified->left_out = true;
}

static bool is_initial(const SpProperty *property, const char *value)
{
    if (g_str_equal(value, "0%"))
        value = "0";
    else if (g_str_equal(value, "rgba(0,0,0,0)"))
        value = "transparent";
    return property->initial && is_listed(property->initial, '|', value, strlen(value));
}

/* A shorthand's text is not split. Its longhands are known to be at their initial values only if it
 * is `none`, zeros or one of those values, or if it is a colour and they take none. */
static bool is_idle(const SpSpecified *specified)
{
    const SpProperty *property = sp_property(specified->property), *written = specified->written;
    g_autoptr(GString) value = g_string_new(NULL);
    sp_css_append_canonical(value, sp_css_cursor(specified->text));
    if (written == property || sp_property_aliased(written))
        return is_initial(property, value->str);
    SpColor color;
    if (sp_color_parse(value->str, &color))
        return !g_str_has_suffix(property->name, "-color") || is_initial(property, value->str);
    /* `inset: 0` is not `auto`, but the zeros of `background` are a position and not its size. */
    if (!value->str[strspn(value->str, "0 ")])
        return !g_str_equal(property->initial, "auto") || g_str_has_suffix(property->name, "-size");
    return g_str_equal(value->str, "none") ? !strstr(property->name, "synthesis")
                                           : is_initial(property, value->str);
}

/* For a property that is left out. The reader of a shorthand such as `font` tells whether the text
 * says anything of such longhands, but does not look at what only HTML would draw. */
static bool check_left_out(SpStyleContext *context, SpSpecified *specified)
{
    if (!specified->written->kind)
        specified->left_out = !is_idle(specified);
    else if (!check_read(context, specified))
        return false;
    else if (sp_property(specified->property)->reach == SP_REACH_HTML)
        specified->left_out = true;
    specified->kind = specified->left_out ? SP_VALUE_UNREAD : SP_VALUE_FIXED;
    return true;
}

/* The value is read again when the animations are played. */
static bool check_timing(SpStyleContext *context, SpSpecified *specified)
{
    g_autoptr(GArray) items = g_array_new(false, false, sizeof(SpCssTiming));
    bool valid = sp_css_timing_parse(specified->written->name, sp_css_cursor(specified->text),
                                     context->arena, items);
    specified->kind = valid ? SP_VALUE_FIXED : SP_VALUE_UNREAD;
    return valid || is_beyond_us(specified);
}

bool sp_specified_check(SpStyleContext *context, SpSpecified *specified)
{
    const SpProperty *property = sp_property(specified->property);
    specified->kind = sp_specified_classify(specified, specified->text);
    if (specified->kind != SP_VALUE_RELATIVE)
        return true;
    if (sp_variables_are_used(specified->text)) {
        specified->kind = SP_VALUE_VARIABLE;
        return true;
    }
    if (specified->property == SP_PROPERTY_CUSTOM)
        return true;
    if (property->kind)
        return check_read(context, specified);
    if (sp_css_at_end(sp_css_cursor(specified->text)))
        return false;
    if (sp_property_is_left_out(property))
        return check_left_out(context, specified);
    if (property->flags & SP_TIMING && sp_css_timing_is_property(specified->written->name))
        return check_timing(context, specified);
    specified->kind = SP_VALUE_FIXED;
    return true;
}

static const SpSpecified *find_substitute(SpStyleContext *context, const SpSpecified *specified)
{
    SpSpecified substitute = *specified;
    substitute.text = sp_quirk_substitute(specified, context->arena);
    substitute.written = sp_property(specified->property);
    substitute.kind = SP_VALUE_RELATIVE;
    substitute.bare_numbers = true;
    if (!substitute.text || !try_value(context, &substitute))
        return NULL;
    return sp_arena_copy(context->arena, &substitute, sizeof substitute);
}

static bool complete(SpStyleContext *context, SpSpecified *specified, const SpCssToken *name)
{
    bool valid = sp_specified_check(context, specified);
    context->inherits_transform |=
        specified->kind == SP_VALUE_INHERIT && specified->property == SP_PROPERTY_TRANSFORM;
    context->declares_timing |=
        sp_property(specified->property)->flags & SP_TIMING && specified->kind >= SP_VALUE_FIXED;
    context->declares_undrawn |= specified->left_out || specified->kind == SP_VALUE_VARIABLE;
    if (!sp_property(specified->property)->kind || specified->kind == SP_VALUE_UNREAD)
        return valid;
    specified->quirk = valid ? sp_quirk_of_valid(specified, name) : sp_quirk_of_invalid(specified);
    if (specified->quirk.readers)
        specified->substitute = find_substitute(context, specified);
    return valid || specified->substitute;
}

static const SpSpecified *expand(SpStyleContext *context, SpSpecified declared,
                                 const SpCssToken *name)
{
    if (sp_css_is_too_deep(sp_css_cursor(declared.text))) {
        sp_style_exceed(context, declared.line, "CSS nests too deeply", SP_LIMIT_CSS_NESTING);
        return NULL;
    }
    const SpSpecified *list = NULL;
    SpPropertyId ids[SP_PROPERTY_COUNT];
    for (unsigned i = sp_property_longhands(declared.written, ids); i-- > 0;) {
        SpSpecified longhand = declared;
        longhand.property = ids[i];
        longhand.next = list;
        if (!complete(context, &longhand, name))
            return NULL;
        list = sp_arena_copy(context->arena, &longhand, sizeof longhand);
    }
    return list;
}

const SpSpecified *sp_specified_from_attribute(SpStyleContext *context, const SpProperty *property,
                                               const char *text, unsigned line)
{
    SpSpecified declared = {
        .written = property, .text = text, .source = SP_FROM_ATTRIBUTE, .line = line};
    return expand(context, declared, NULL);
}

const SpSpecified *sp_specified_from_item(SpStyleContext *context, const SpCssItem *item,
                                          SpDeclarationSource source, unsigned line)
{
    SpSpecified declared = {.source = source, .important = item->important, .line = line};
    bool custom = sp_css_is_custom_name(&item->name);
    declared.written = custom ? sp_property(SP_PROPERTY_CUSTOM) : sp_property_find(item->name.word);
    if (!declared.written)
        return NULL;
    if (custom)
        declared.custom_name = sp_css_name(&item->name, context->arena);
    declared.text = sp_arena_strndup(context->arena, item->value.at,
                                     (size_t)(item->value.end - item->value.at));
    return expand(context, declared, &item->name);
}
