/* Splits a style sheet into rules and declarations (CSS Syntax 3). */
#include "syntax/css/rule.h"

bool sp_css_is_custom_name(const SpCssToken *token)
{
    return token->kind == SP_CSS_IDENT && token->name.end - token->name.at > 2 &&
           memcmp(token->name.at, "--", 2) == 0;
}

/* Reads through the semicolon. Where rules may nest, `a:hover {}` is no declaration. */
static bool read_declaration(SpCssCursor *cursor, bool rules_nest, SpCssItem *item)
{
    *item = (SpCssItem){SP_CSS_DECLARATION, sp_css_next(cursor)};
    if (item->name.kind != SP_CSS_IDENT || !sp_css_take_delim(cursor, ':'))
        return false;
    const char *before_bang = NULL;
    item->value = (SpCssCursor){cursor->at, cursor->at};
    for (bool first = true, after_bang = false;; first = false) {
        SpCssToken token = sp_css_next(cursor);
        if (!token.kind || sp_css_is_delim(&token, ';'))
            break;
        if (rules_nest && sp_css_is_block(&token, '{') && !sp_css_is_custom_name(&item->name))
            return false;
        if (first)
            item->value.at = item->value.end = token.start;
        item->important = after_bang && sp_css_is(&token, SP_CSS_IDENT, "important");
        after_bang = sp_css_is_delim(&token, '!');
        if (after_bang)
            before_bang = item->value.end;
        item->value.end = cursor->at;
    }
    if (item->important)
        item->value.end = before_bang;
    return true;
}

static bool read_rule(SpCssCursor *cursor, bool nested, SpCssItem *item)
{
    *item = (SpCssItem){SP_CSS_STYLE_RULE, sp_css_peek(*cursor)};
    bool at_rule = item->name.kind == SP_CSS_AT_KEYWORD;
    if (at_rule) {
        item->kind = SP_CSS_AT_RULE;
        sp_css_next(cursor);
    }
    item->value.at = cursor->at;
    for (;;) {
        SpCssToken token = sp_css_next(cursor);
        item->value.end = token.start;
        if (sp_css_is_block(&token, '{')) {
            item->block = token.inside;
            return true;
        }
        if (!token.kind || ((at_rule || nested) && sp_css_is_delim(&token, ';')))
            return at_rule;
    }
}

/* Sheets may be wrapped in the marks of an HTML comment. */
static bool skip_comment_mark(SpCssCursor *sheet)
{
    const char *start = sp_css_peek(*sheet).start;
    const char *mark = start < sheet->end && *start == '<' ? "<!--" : "-->";
    size_t length = strlen(mark);
    if ((size_t)(sheet->end - start) < length || memcmp(start, mark, length) != 0)
        return false;
    sheet->at = start + length;
    return true;
}

bool sp_css_next_rule(SpCssCursor *sheet, SpCssItem *item)
{
    while (!sp_css_at_end(*sheet))
        if (!skip_comment_mark(sheet) && read_rule(sheet, false, item))
            return true;
    return false;
}

bool sp_css_next_in_block(SpCssCursor *block, SpCssItem *item)
{
    while (!sp_css_at_end(*block)) {
        SpCssCursor start = *block;
        if (read_declaration(block, true, item))
            return true;
        *block = start;
        if (read_rule(block, true, item))
            return true;
    }
    return false;
}

bool sp_css_next_declaration(SpCssCursor *text, SpCssItem *item)
{
    while (!sp_css_at_end(*text)) {
        SpCssCursor start = *text, skipped;
        if (read_declaration(text, false, item))
            return true;
        *text = start;
        if (item->name.kind == SP_CSS_AT_KEYWORD)
            read_rule(text, true, item);
        else
            sp_css_split(text, ';', &skipped);
    }
    return false;
}
