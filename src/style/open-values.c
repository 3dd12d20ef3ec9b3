/* The values that a document leaves for a page to give: the colour scheme, currentColor, context
 * paint and custom properties. */
#include "style/conditions.h"

#include "style/page.h"
#include "style/state.h"
#include "syntax/number.h"

/* `computed` is NULL for an element of HTML. */
typedef bool (*WinnerTest)(const SpComputed *computed, const SpSpecified *winner);

static bool is_html(const SpElement *element)
{
    if (element->tag != SP_TAG_FOREIGN)
        return false;
    while (element && element->tag == SP_TAG_FOREIGN)
        element = element->parent;
    return element && element->tag == SP_TAG_FOREIGN_OBJECT;
}

/* The cascade computes no style for HTML. How librsvg would read its CSS is of no account. */
static const SpWinners *html_winners(const SpCascade *cascade, const SpElement *element)
{
    g_autoptr(SpSwitches) switches = sp_switches_new(SP_DIALECT_SPEC);
    return sp_sorter_any_winners(cascade->sorter, element, NULL, switches);
}

static bool find_html_winner(const SpCascade *cascade, WinnerTest test)
{
    const SpDocument *document = cascade->context.document;
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        const SpWinners *winners = is_html(element) ? html_winners(cascade, element) : NULL;
        for (unsigned k = 0; winners && k < winners->count; k++)
            if (test(NULL, winners->declarations[k]))
                return true;
    }
    return false;
}

/* Whether a winner of any style so far, or of any HTML, passes the test. */
static bool find_winner(const SpCascade *cascade, WinnerTest test)
{
    GHashTableIter styles;
    g_hash_table_iter_init(&styles, cascade->styles);
    for (void *style; g_hash_table_iter_next(&styles, NULL, &style);) {
        const SpWinners *winners = ((const SpComputed *)style)->inputs.winners;
        for (unsigned i = 0; i < winners->count; i++)
            if (test(style, winners->declarations[i]))
                return true;
    }
    return find_html_winner(cascade, test);
}

static bool has_token(const SpSpecified *winner, bool (*wanted)(const SpCssToken *token))
{
    return *winner->text != '#' && sp_css_contains(sp_css_cursor(winner->text), wanted);
}

static bool is_scheme(const SpComputed *computed G_GNUC_UNUSED, const SpSpecified *winner)
{
    return winner->property == SP_PROPERTY_COLOR_SCHEME;
}

static bool follows_scheme(const SpComputed *computed, const SpSpecified *winner)
{
    return (computed && computed->schemes == (SP_SCHEME_LIGHT | SP_SCHEME_DARK)) ||
           (!computed && is_scheme(computed, winner)) ||
           (*winner->text != '#' && winner->property != SP_PROPERTY_FONT_FAMILY &&
            sp_scheme_matters(winner->text));
}

bool sp_cascade_uses_scheme(const SpCascade *cascade)
{
    return find_winner(cascade, follows_scheme);
}

bool sp_cascade_declares_scheme(const SpCascade *cascade)
{
    return find_winner(cascade, is_scheme);
}

static bool is_current_color(const SpCssToken *token)
{
    return sp_css_is(token, SP_CSS_IDENT, "currentcolor");
}

static bool takes_page_color(const SpComputed *computed, const SpSpecified *winner)
{
    if (winner->property == SP_PROPERTY_COLOR || !has_token(winner, is_current_color))
        return false;
    for (; computed; computed = computed->inputs.parent) {
        const SpSpecified *color = sp_winners_find(computed->inputs.winners, SP_PROPERTY_COLOR);
        if (color && color->kind == SP_VALUE_FIXED)
            return false;
    }
    return true;
}

bool sp_cascade_leaves_color_open(const SpCascade *cascade)
{
    return find_winner(cascade, takes_page_color);
}

static bool is_open_function(const SpCssToken *token)
{
    return sp_css_is(token, SP_CSS_FUNCTION, "var") ||
           sp_css_is(token, SP_CSS_FUNCTION, "light-dark");
}

bool sp_value_is_open(const char *text)
{
    return sp_css_contains(sp_css_cursor(text), is_open_function);
}

static bool is_context_paint(const SpPaintValue *paint)
{
    return paint->kind == SP_PAINT_VALUE_CONTEXT_FILL ||
           paint->kind == SP_PAINT_VALUE_CONTEXT_STROKE;
}

bool sp_style_has_context_paint(const SpStyle *style)
{
    return is_context_paint(&style->fill) || is_context_paint(&style->stroke);
}

char *sp_unusual_color(const char *name)
{
    /* Each channel stays clear of black and white, and is even. */
    guint32 hash = g_str_hash(name) * 2654435761U;
    return g_strdup_printf("#%06x", ((hash >> 8 ^ hash) & 0x7e7e7e) + 0x404040);
}

/* One use of var(). */
typedef struct {
    SpStyleContext *context;
    const SpComputed *computed;
    const SpSpecified *winner; /* NULL in an attribute that is a length */
    GHashTable *values;
} Use;

static bool is_defined(const Use *use, const char *name)
{
    g_autofree char *reference = g_strdup_printf("var(%s)", name);
    g_autofree char *value =
        sp_variables_substitute(use->context, use->computed->variables, reference, 0);
    return value != NULL;
}

static bool is_valid_with(const Use *use, const char *name, const char *value)
{
    SpStyleContext *context = use->context;
    const SpSpecified *given =
        &(SpSpecified){.kind = SP_VALUE_RELATIVE, .custom_name = name, .text = value};
    const SpVariables *variables =
        sp_variables_derive(context, use->computed->variables, &given, 1, 0);
    g_autofree char *text = sp_variables_substitute(context, variables, use->winner->text, 0);
    SpValues values = SP_INITIAL_VALUES;
    SpValueReader reader = {
        .units = sp_style_units(context), .values = &values, .arena = context->arena};
    return text && sp_property(use->winner->property)->kind &&
           sp_specified_read(use->winner, text, &reader);
}

/* A fallback that is one amount gives the unit. A smaller one is valid wherever it is. */
static char *vary_amount(SpCssCursor fallback, double share)
{
    SpCssToken token = sp_css_next(&fallback);
    if (token.kind < SP_CSS_NUMBER || token.kind > SP_CSS_DIMENSION || !sp_css_at_end(fallback))
        return NULL;
    GString *amount = g_string_new(NULL);
    sp_number_print(amount, sp_number_round(token.number != 0 ? token.number * share : share, 6));
    g_string_append(amount, token.kind == SP_CSS_PERCENTAGE  ? "%"
                            : token.kind == SP_CSS_DIMENSION ? token.word
                                                             : "");
    return g_string_free(amount, FALSE);
}

static char *choose_value(const Use *use, const char *name, SpCssCursor fallback)
{
    double share = 0.5 + g_str_hash(name) % 30 / 100.0;
    g_autofree char *amount = vary_amount(fallback, share);
    g_autofree char *color = sp_unusual_color(name);
    g_autofree char *number = vary_amount(sp_css_cursor("1"), share);
    g_autofree char *length = vary_amount(sp_css_cursor("5px"), share);
    g_autofree char *angle = vary_amount(sp_css_cursor("30deg"), share);
    if (!use->winner)
        return g_strdup(amount ? amount : length);
    const char *const candidates[] = {
        amount,        color,    number,     length,  angle,    "translate(3px, 2px)",
        "37, 141, 89", "hidden", "evenodd",  "round", "square", "bevel",
        "none",        "inline", "monospace"};
    SpCssToken first = sp_css_peek(fallback);
    for (size_t i = 0; i < G_N_ELEMENTS(candidates); i++)
        if (candidates[i] && !sp_css_is(&first, SP_CSS_IDENT, candidates[i]) &&
            is_valid_with(use, name, candidates[i]))
            return g_strdup(candidates[i]);
    return g_strdup(amount ? amount : color);
}

static void choose_in(const Use *use, SpCssCursor text)
{
    for (SpCssToken token; (token = sp_css_next(&text)).kind;) {
        if (token.kind != SP_CSS_FUNCTION && token.kind != SP_CSS_BLOCK)
            continue;
        SpCssCursor fallback = token.inside;
        SpCssToken first = sp_css_next(&fallback);
        if (sp_css_is(&token, SP_CSS_FUNCTION, "var") && sp_css_is_custom_name(&first)) {
            g_autofree char *name = g_strndup(first.start, (size_t)(fallback.at - first.start));
            sp_css_take_delim(&fallback, ',');
            if (!g_hash_table_contains(use->values, name) && !is_defined(use, name))
                g_hash_table_insert(use->values, g_strdup(name), choose_value(use, name, fallback));
        }
        choose_in(use, token.inside);
    }
}

void sp_cascade_choose_variables(SpCascade *cascade, const SpElement *element, const SpStyle *style,
                                 GHashTable *values)
{
    Use use = {&cascade->context, (const SpComputed *)style, NULL, values};
    const SpWinners *winners =
        is_html(element) ? html_winners(cascade, element) : use.computed->inputs.winners;
    for (unsigned i = 0; i < winners->count; i++) {
        use.winner = winners->declarations[i];
        if (use.winner->kind == SP_VALUE_VARIABLE)
            choose_in(&use, sp_css_cursor(use.winner->text));
    }
    use.winner = NULL;
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        if (strstr(attribute->value, "var(") && !g_str_equal(attribute->name, "style") &&
            !sp_css_is_too_deep(sp_css_cursor(attribute->value)))
            choose_in(&use, sp_css_cursor(attribute->value));
    }
}
