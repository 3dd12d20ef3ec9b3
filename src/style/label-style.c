/* Computes the style of an HTML element with the cascade that serves SVG, and a small part of the
 * user agent's sheet (HTML, 15.3). */
#include "style/label-style.h"

#include "style/state.h"

typedef struct {
    const char *property, *value;
} Default;

#define BLOCK                                                                                      \
    {                                                                                              \
        "display", "block"                                                                         \
    }
#define BOLD                                                                                       \
    {                                                                                              \
        "font-weight", "bolder"                                                                    \
    }
#define HEADING(size, margin)                                                                      \
    BLOCK, {"font-weight", "bold"}, {"font-size", size},                                           \
    {                                                                                              \
        "margin", margin                                                                           \
    }

static const struct {
    const char *names; /* each between spaces */
    Default defaults[5];
} ELEMENTS[] = {
    {" span font label br a "},
    {" div html section ", {BLOCK}},
    {" body ", {BLOCK, {"margin", "8px"}}},
    {" p ", {BLOCK, {"margin", "1em 0"}}},
    {" center ", {BLOCK, {"text-align", "center"}}},
    {" h1 ", {HEADING("2em", ".67em 0")}},
    {" h2 ", {HEADING("1.5em", ".83em 0")}},
    {" h3 ", {HEADING("1.17em", "1em 0")}},
    {" h4 ", {HEADING("1em", "1.33em 0")}},
    {" b strong ", {BOLD}},
    {" i em ", {{"font-style", "italic"}}},
    {" u ins ", {{"text-decoration", "underline"}}},
    {" s strike del ", {{"text-decoration", "line-through"}}},
    {" small ", {{"font-size", "smaller"}}},
    {" code tt kbd samp ", {{"font-family", "monospace"}}},
    {" head style title meta link ", {{"display", "none"}}},
};

static const Default *defaults_of(const SpElement *element)
{
    g_autofree char *word = g_strdup_printf(" %s ", element->name);
    for (size_t i = 0; i < G_N_ELEMENTS(ELEMENTS); i++)
        if (strstr(ELEMENTS[i].names, word))
            return ELEMENTS[i].defaults;
    return NULL;
}

/* Adds the longhands of a declaration that no stronger one has set. */
static void offer(SpStyleContext *context, GPtrArray *list, Default declaration, unsigned line)
{
    const SpProperty *property = sp_property_find(declaration.property);
    const SpSpecified *longhand =
        declaration.value ? sp_specified_from_attribute(context, property, declaration.value, line)
                          : NULL;
    for (; longhand; longhand = longhand->next) {
        bool taken = false;
        for (unsigned i = 0; i < list->len; i++)
            taken |= ((const SpSpecified *)list->pdata[i])->property == longhand->property;
        if (!taken)
            g_ptr_array_add(list, (void *)longhand);
    }
}

static void offer_attributes(SpStyleContext *context, GPtrArray *list, const SpElement *element)
{
    /* The sizes from 1 to 7 of the font element. */
    static const char *const SIZES[] = {"10px", "13px", "16px", "18px", "24px", "32px", "48px"};
    const char *size = sp_element_get(element, "size");
    unsigned line = element->line;
    offer(context, list, (Default){"text-align", sp_element_get(element, "align")}, line);
    if (g_str_equal(element->name, "a") && sp_element_get(element, "href")) {
        offer(context, list, (Default){"color", "#00e"}, line);
        offer(context, list, (Default){"text-decoration", "underline"}, line);
    }
    if (!g_str_equal(element->name, "font"))
        return;
    offer(context, list, (Default){"font-family", sp_element_get(element, "face")}, line);
    if (size && *size >= '1' && *size <= '7')
        offer(context, list, (Default){"font-size", SIZES[*size - '1']}, line);
}

const SpStyle *sp_cascade_compute_html(SpCascade *cascade, const SpElement *element,
                                       const SpStyle *parent)
{
    SpStyleContext *context = &cascade->context;
    const Default *defaults = element->tag == SP_TAG_FOREIGN ? defaults_of(element) : NULL;
    if (!defaults)
        return NULL;
    /* librsvg draws no HTML, so its deviations have no sites here. */
    g_autoptr(SpSwitches) switches = sp_switches_new(SP_DIALECT_SPEC);
    const SpWinners *own = sp_sorter_any_winners(cascade->sorter, element, NULL, switches);
    g_autoptr(GPtrArray) list = g_ptr_array_new();
    for (unsigned i = 0; i < own->count; i++)
        g_ptr_array_add(list, (void *)own->declarations[i]);
    offer_attributes(context, list, element);
    for (; defaults->property; defaults++)
        offer(context, list, *defaults, element->line);

    SpWinners *winners = SP_ARENA_NEW(context->arena, SpWinners, 1);
    winners->count = list->len;
    winners->declarations = sp_arena_copy(context->arena, list->pdata, list->len * sizeof(void *));
    SpStyleInputs inputs = {.winners = winners, .parent = (const SpComputed *)parent};
    return &sp_computed_new(context, &inputs, element->line)->style;
}

const char *sp_cascade_declared(SpCascade *cascade, const SpStyle *style, SpPropertyId property,
                                const char **name)
{
    SpStyleContext *context = &cascade->context;
    const SpComputed *computed = (const SpComputed *)style;
    const SpWinners *winners = computed->inputs.winners;
    for (unsigned i = 0; i < winners->count; i++) {
        const SpSpecified *own = winners->declarations[i];
        if (own->property != property)
            continue;
        if (name)
            *name = own->written->name;
        if (own->kind == SP_VALUE_INHERIT || own->kind == SP_VALUE_UNSET)
            return NULL;
        if (own->kind != SP_VALUE_VARIABLE)
            return own->text;
        char *text = sp_variables_substitute(context, computed->variables, own->text, own->line);
        return text ? sp_arena_adopt(context->arena, text, g_free) : NULL;
    }
    return NULL;
}
