/* Walks the HTML below a foreignObject, and writes down its markup, its styles and its text.
 *
 * White space is content, but CSS Text 3, 4.1 (https://www.w3.org/TR/css-text-3/#white-space-rules)
 * collapses each run of it, and removes it at the ends of a line. That much is done here, so that
 * indentation between blocks does not count. Wherever it is in doubt, white space is kept. */
#include "style/html.h"

#include "style/canonical.h"
#include "style/describe.h"
#include "style/state.h"
#include "style/undrawn.h"

#include <math.h>

typedef struct {
    SpHtml html;
    SpCascade *cascade;
    SpSwitches *switches;
    /* Some rule is beyond the cascade, as one for ::before is, so any name or space may matter. */
    bool literal;
    bool line_is_empty;
    /* Where the last character stands in `whole` if it is a space that may yet go; otherwise −1. */
    gssize space;
} Writer;

/* What an element's children get from it. */
typedef struct {
    const SpVariables *variables;
    bool keeps_space, makes_blocks;
} Parent;

/* The properties that paint SVG's shapes stand together in the table. */
static bool reaches_html(SpPropertyId id)
{
    const SpProperty *property = sp_property(id);
    return (id < SP_PROPERTY_FILL || id > SP_PROPERTY_PAINT_ORDER) &&
           (property->reach != SP_REACH_NOTHING || property->flags & SP_TIMING);
}

/* Minifiers write the two named weights as numbers. NULL stands for a var() without a value. */
static const char *plain_value(SpPropertyId property, const char *text)
{
    if (!text)
        return "unset";
    if (property == SP_PROPERTY_FONT_WEIGHT && g_ascii_strcasecmp(text, "bold") == 0)
        return "700";
    return property == SP_PROPERTY_FONT_WEIGHT && g_ascii_strcasecmp(text, "normal") == 0 ? "400"
                                                                                          : text;
}

static int compare_declarations(const void *first, const void *second)
{
    const SpSpecified *a = *(const SpSpecified *const *)first;
    const SpSpecified *b = *(const SpSpecified *const *)second;
    return (a->property > b->property) - (a->property < b->property);
}

/* HTML has a user agent's sheet of its own, so a declaration at its initial value counts too. */
static void describe_declarations(GString *out, SpStyleContext *context, const SpWinners *winners,
                                  const SpVariables *variables, unsigned line)
{
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    for (unsigned i = 0; i < winners->count; i++)
        if (reaches_html(winners->declarations[i]->property))
            g_ptr_array_add(sorted, (void *)winners->declarations[i]);
    g_ptr_array_sort(sorted, compare_declarations);
    for (unsigned i = 0; i < sorted->len; i++) {
        const SpSpecified *declaration = sorted->pdata[i];
        g_autofree char *text =
            sp_variables_substitute(context, variables, declaration->text, line);
        g_string_append_printf(out, "%s:", sp_property(declaration->property)->name);
        sp_css_append_canonical(out, sp_css_cursor(plain_value(declaration->property, text)));
        g_string_append_c(out, ';');
    }
}

/* HTML has its own rules for colours, which agree with those of CSS on names and short hashes. */
static bool reads_as_in_css(const char *color)
{
    size_t length = strlen(color);
    return color[0] == '#' ? length == 4 || length == 7 : strspn(color, G_CSET_a_2_z) == length;
}

static int compare_attributes(const void *first, const void *second)
{
    return strcmp((*(const SpAttribute *const *)first)->name,
                  (*(const SpAttribute *const *)second)->name);
}

/* Those that act only through selectors are in the declarations already, unless `all` count. */
static void describe_attributes(const Writer *writer, const SpElement *element, bool all)
{
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const char *name = element->attributes[i].name;
        bool selects = g_str_equal(name, "class") || g_str_equal(name, "id") ||
                       g_str_has_prefix(name, "data-");
        if ((all || !selects) && !g_str_equal(name, "style") && !g_str_has_prefix(name, "xmlns:"))
            g_ptr_array_add(sorted, (void *)&element->attributes[i]);
    }
    g_ptr_array_sort(sorted, compare_attributes);
    for (unsigned i = 0; i < sorted->len; i++) {
        const SpAttribute *attribute = sorted->pdata[i];
        const char *value = attribute->value;
        g_string_append_printf(writer->html.whole, "\2%s=", attribute->name);
        if (g_str_has_suffix(attribute->name, "color") && reads_as_in_css(value))
            sp_css_append_canonical(writer->html.whole, sp_css_cursor(value));
        else
            g_string_append(writer->html.whole, value);
    }
}

static void add_character(Writer *writer, char character)
{
    g_string_append_c(writer->html.whole, character);
    g_string_append_c(writer->html.words, character);
    writer->line_is_empty = false;
    writer->space = -1;
}

static void add_text(Writer *writer, const char *text, bool keeps_space)
{
    for (; *text; text++) {
        if (keeps_space || !strchr(" \t\r\n", *text)) {
            add_character(writer, *text);
        } else if (!writer->line_is_empty && writer->space < 0) {
            add_character(writer, ' ');
            writer->space = (gssize)writer->html.whole->len - 1;
        }
    }
}

static void drop_last_space(Writer *writer)
{
    if (writer->space >= 0) {
        g_string_erase(writer->html.whole, writer->space, 1);
        g_string_truncate(writer->html.words, writer->html.words->len - 1);
    }
    writer->space = -1;
}

static void end_line(Writer *writer)
{
    drop_last_space(writer);
    if (!writer->line_is_empty)
        g_string_append_c(writer->html.words, '\n');
    writer->line_is_empty = true;
}

/* How an element stands in its line. A box has lines of its own, but stands in one like a letter.
 */
typedef enum { INLINE, BLOCK, BOX } Flow;

static bool is_one_of(const char *word, const char *words)
{
    g_autofree char *spaced = g_strconcat(" ", word, " ", NULL);
    return strstr(words, spaced) != NULL;
}

/* `display` is the declared value, or NULL for that of HTML's own sheet. */
static Flow flow_of(const SpElement *element, const char *display)
{
    static const char BLOCKS[] =
        " blockquote body br center dd div dl dt h1 h2 h3 h4 h5 h6 hr html "
        "li ol p pre table tbody td tfoot th thead tr ul ";
    static const char INLINES[] =
        " a b big code em font i label s small span strike strong sub sup u ";
    if (!display)
        return is_one_of(element->name, BLOCKS)    ? BLOCK
               : is_one_of(element->name, INLINES) ? INLINE
                                                   : BOX;
    if (is_one_of(display, " block flex flow-root grid list-item table table-cell table-row "))
        return BLOCK;
    bool has_text = is_one_of(element->name, BLOCKS) || is_one_of(element->name, INLINES);
    return has_text && !g_str_has_prefix(display, "inline-") ? INLINE : BOX;
}

static const char *declared(const SpWinners *winners, SpPropertyId property)
{
    const SpSpecified *declaration = sp_winners_find(winners, property);
    return declaration ? declaration->text : NULL;
}

static void describe_content(Writer *writer, const SpElement *element, Parent own);

static void describe_element(Writer *writer, const SpElement *element, Parent parent)
{
    SpStyleContext *context = &writer->cascade->context;
    const SpWinners *winners =
        sp_sorter_any_winners(writer->cascade->sorter, element, NULL, writer->switches);
    const char *display = declared(winners, SP_PROPERTY_DISPLAY);
    const char *space = declared(winners, SP_PROPERTY_WHITE_SPACE);
    bool keeps_space = space ? !is_one_of(space, " normal nowrap ")
                             : parent.keeps_space || is_one_of(element->name, " pre textarea ");
    Parent own = {sp_variables_derive(context, parent.variables, winners->declarations,
                                      winners->count, element->line),
                  keeps_space || writer->literal,
                  display && is_one_of(display, " flex grid inline-flex inline-grid ")};
    Flow flow = parent.makes_blocks ? BLOCK : flow_of(element, display);
    writer->html.holds_svg |= element->tag != SP_TAG_FOREIGN;

    if (flow == BLOCK)
        end_line(writer);
    if (flow == BOX) {
        writer->space = -1;
        writer->line_is_empty = true;
    }
    /* XML has no such control characters, so no text can be taken for markup. */
    g_string_append_printf(writer->html.whole, "\1%s", element->name);
    size_t declarations = writer->html.whole->len;
    describe_declarations(g_string_append_c(writer->html.whole, '\3'), context, winners,
                          own.variables, element->line);
    describe_attributes(writer, element,
                        writer->literal || strstr(writer->html.whole->str + declarations, "attr("));
    g_string_append_c(writer->html.whole, '\4');
    describe_content(writer, element, own);
    g_string_append_c(writer->html.whole, '\5');
    if (flow == BLOCK)
        end_line(writer);
    if (flow == BOX) {
        drop_last_space(writer);
        writer->line_is_empty = false;
    }
}

static void describe_content(Writer *writer, const SpElement *element, Parent own)
{
    if (!g_str_equal(element->name, "style"))
        add_text(writer, element->text, own.keeps_space);
    SP_FOR_CHILDREN (SpElement, child, element) {
        describe_element(writer, child, own);
        add_text(writer, child->tail, own.keeps_space);
    }
}

/* Some keywords that SVG draws alike, and that so have one computed value here, differ in HTML. */
static void describe_keywords(GString *out, const SpComputed *own)
{
    static const SpPropertyId MERGED[] = {SP_PROPERTY_WHITE_SPACE, SP_PROPERTY_TEXT_RENDERING,
                                          SP_PROPERTY_OVERFLOW};
    for (size_t i = 0; i < G_N_ELEMENTS(MERGED); i++) {
        const char *text = declared(own->inputs.winners, MERGED[i]);
        for (const SpComputed *above = own->inputs.parent;
             !text && above && sp_property(MERGED[i])->flags & SP_INHERITED;
             above = above->inputs.parent)
            text = declared(above->inputs.winners, MERGED[i]);
        sp_css_append_canonical(g_string_append_c(out, ';'), sp_css_cursor(text ? text : ""));
    }
}

SpHtml sp_html_describe(SpCascade *cascade, const SpElement *foreign_object, const SpStyle *style)
{
    const GString *rules = cascade->sheets->html_rules;
    /* librsvg draws no HTML, so its deviations have no sites here. */
    g_autoptr(SpSwitches) switches = sp_switches_new(SP_DIALECT_SPEC);
    Writer writer = {{g_string_new(rules->str), g_string_new(NULL)},
                     cascade,
                     switches,
                     rules->len > 0,
                     true,
                     -1};
    GString *whole = writer.html.whole;
    for (SpPropertyId id = 0; id < (SpPropertyId)SP_COMPUTED_COUNT; id++)
        if (sp_property(id)->flags & SP_INHERITED && reaches_html(id))
            sp_property_print(g_string_append_c(whole, ';'), sp_property(id), style, NAN);
    g_string_append_printf(whole, ";%u;%d;", style->font->decorations, style->overflow_clips);
    sp_style_describe_undrawn(whole, style, G_MAXUINT);
    describe_keywords(whole, (const SpComputed *)style);
    const char *language = sp_element_language(foreign_object);
    g_string_append(whole, language ? language : "");

    Parent own = {((const SpComputed *)style)->variables,
                  writer.literal || style->font->preserve_space};
    SP_FOR_UNDRAWN (entry, style)
        own.keeps_space |= entry->property == sp_property(SP_PROPERTY_WHITE_SPACE);
    describe_content(&writer, foreign_object, own);
    drop_last_space(&writer);
    if (g_str_has_suffix(writer.html.words->str, "\n"))
        g_string_truncate(writer.html.words, writer.html.words->len - 1);
    return writer.html;
}

void sp_html_clear(SpHtml *html)
{
    g_string_free(html->whole, TRUE);
    g_string_free(html->words, TRUE);
}
