/* Finds percentages through the tables of attributes and properties. */
#include "scene/percentages.h"

#include "scene/scene.h"
#include "style/property.h"

/* Past this many instances below a `use`, the search ends and takes a percentage to be there. */
enum { MOST_USED_INSTANCES = 256 };

typedef struct {
    SpCascade *cascade;
    const SpDocument *document;
    const SpElement *element;
    const SpStyle *style;
    SpPercentageFunc *visit;
    void *data;
    bool found;
} Search;

static void offer(Search *search, SpPercentage lengths)
{
    bool found = false;
    for (unsigned i = 0; i < lengths.count; i++)
        found = found || lengths.measures[i].percent != 0;
    search->found |= found;
    if (found && search->visit)
        search->visit(&lengths, search->data);
}

/* The attribute as the element has it, or as one of its templates does; or NULL. */
static const char *value_of(const Search *search, const char *name)
{
    const SpElement *holder = search->element;
    if (sp_tag_has(holder->tag, SP_ELEMENT_TEMPLATED))
        holder = sp_template_holder(search->document, holder, name);
    return holder ? sp_element_get(holder, name) : NULL;
}

static bool has_user_units(const Search *search)
{
    const SpElement *element = search->element;
    if (element->tag == SP_TAG_FILTER_PRIMITIVE)
        return !sp_units_are_box(sp_element_get(element->parent, "primitiveUnits"), false);
    const char *units = sp_element_type(element->tag)->units;
    return !units || !sp_units_are_box(value_of(search, units), true);
}

static bool parse(const Search *search, const char *text, SpMeasure *measure)
{
    return sp_cascade_parse_length(search->cascade, search->element, search->style, text, measure);
}

static void offer_list(Search *search, const SpAttributeType *attribute, const char *text)
{
    g_auto(GStrv) words = g_strsplit_set(text, ", \t\r\n", -1);
    g_autoptr(GArray) measures = g_array_new(false, false, sizeof(SpMeasure));
    for (char **word = words; *word; word++) {
        SpMeasure measure;
        if (parse(search, *word, &measure))
            g_array_append_val(measures, measure);
    }
    offer(search, (SpPercentage){attribute->name, false, (const SpMeasure *)(void *)measures->data,
                                 measures->len, attribute->axis});
}

static void offer_attribute(Search *search, const SpAttributeType *attribute)
{
    const char *name = attribute->name, *text = value_of(search, name);
    SpMeasure measure = {0};
    bool in_css = attribute->flags & SP_ATTRIBUTE_PROPERTY &&
                  sp_cascade_winner(search->cascade, search->element, name);
    if (in_css)
        sp_cascade_length(search->cascade, search->element, search->style, name, &measure);
    else if (attribute->type == SP_TYPE_LENGTHS && text && strchr(text, '%'))
        offer_list(search, attribute, text);
    else if (!parse(search, text, &measure))
        parse(search, attribute->initial, &measure);
    offer(search, (SpPercentage){name, in_css, &measure, 1, attribute->axis});
}

bool sp_element_has_percentage(SpCascade *cascade, const SpDocument *document,
                               const SpElement *element, const SpStyle *style,
                               SpPercentageFunc *visit, void *data)
{
    Search search = {cascade, document, element, style, visit, data};
    if (has_user_units(&search))
        SP_FOR_LENGTH_ATTRIBUTES (attribute, element->tag)
            if (!(attribute->flags & SP_ATTRIBUTE_ALONG_PATH))
                offer_attribute(&search, attribute);
    /* A percentage inherits as one, and is resolved where it is drawn. */
    if (sp_tag_has(element->tag, SP_ELEMENT_SHAPE | SP_ELEMENT_TEXT_PART) ||
        element->tag == SP_TAG_TEXT)
        SP_FOR_COMPUTED_PROPERTIES (property) {
            SpPercentage lengths = {property->name, true, .axis = SP_AXIS_DIAGONAL};
            lengths.count = sp_property_measures(property, style, &lengths.measures);
            offer(&search, lengths);
        }
    return search.found;
}

static bool search_below(const Search *above, unsigned *used, bool is_used);

static bool search_instance(const Search *above, const SpElement *element, unsigned *used,
                            bool is_used)
{
    if (is_used && ++*used > MOST_USED_INSTANCES)
        return true;
    Search search = {above->cascade, above->document, element,
                     sp_cascade_compute(above->cascade, element, above->style)};
    /* A symbol is not drawn where it stands. */
    if (element->tag == SP_TAG_SYMBOL && above->element->tag != SP_TAG_USE)
        return false;
    return sp_element_has_percentage(search.cascade, search.document, element, search.style, NULL,
                                     NULL) ||
           (!sp_tag_has(element->tag, SP_ELEMENT_VIEWPORT) && search_below(&search, used, is_used));
}

static bool search_below(const Search *above, unsigned *used, bool is_used)
{
    const SpElement *target =
        above->element->tag == SP_TAG_USE
            ? sp_document_resolve(above->document, sp_element_href(above->element))
            : NULL;
    if (target)
        return search_instance(above, target, used, true);
    SP_FOR_CHILDREN (SpElement, child, above->element)
        if (search_instance(above, child, used, is_used))
            return true;
    return false;
}

bool sp_content_has_percentage(SpCascade *cascade, const SpDocument *document,
                               const SpElement *element, const SpStyle *style)
{
    return search_below(&(Search){cascade, document, element, style}, &(unsigned){0}, false);
}
