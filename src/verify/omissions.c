/* Walks the elements that have omissions in two scenes side by side, and compares them through the
 * tables of attributes and properties. */
#include "verify/omissions.h"

#include "base/limits.h"
#include "style/canonical.h"
#include "style/describe.h"
#include "style/undrawn.h"
#include "verify/geometry/difference.h"

/* For a matrix in a definition, which has no place of its own on the device. */
static const double MATRIX_ERROR = 1e-6;

typedef struct {
    const SpScene *scenes[2];
    double tolerance;
    GHashTable *met;      /* from a node of the first scene to the one it was compared with */
    unsigned *painted[2]; /* by element index: how many graphics stand before it */
    GString *texts[2];
    unsigned depth;
} Walk;

bool sp_omission_is_local(const SpOmission *omission)
{
    const unsigned local = SP_LEFT_OUT_STYLE | SP_LEFT_OUT_TEXT | SP_LEFT_OUT_FONT |
                           SP_LEFT_OUT_CLIP_SHAPE | SP_LEFT_OUT_IMAGE;
    return omission->what & local && omission->node;
}

static bool same_subtree(Walk *walk, const SpNode *a, const SpNode *b, bool is_placed);

/* Ids may differ, as long as they name the same thing. */
static bool same_reference(Walk *walk, const char *first, const char *second)
{
    const SpElement *a = sp_document_resolve(walk->scenes[0]->document, first);
    const SpElement *b = sp_document_resolve(walk->scenes[1]->document, second);
    if (!a || !b)
        return !a && !b && g_strcmp0(first, second) == 0;
    return same_subtree(walk, walk->scenes[0]->instances[a->index],
                        walk->scenes[1]->instances[b->index], false);
}

static bool same_attribute(Walk *walk, const SpAttributeType *type, const SpElement *a,
                           const SpElement *b)
{
    const char *values[] = {sp_element_get(a, type->name), sp_element_get(b, type->name)};
    if (type->flags & SP_ATTRIBUTE_NEVER_DRAWS || type->type == SP_TYPE_TRANSFORM ||
        type->type == SP_TYPE_REFERENCE || g_strcmp0(values[0], values[1]) == 0)
        return true;
    if (type->type != SP_TYPE_LENGTH && type->type != SP_TYPE_LENGTHS &&
        type->type != SP_TYPE_NUMBER)
        return false;
    for (unsigned i = 0; i < 2; i++) {
        bool has_default = type->initial && !sp_tag_has(a->tag, SP_ELEMENT_TEMPLATED);
        const char *text = values[i] ? values[i] : has_default ? type->initial : "";
        /* A bare number is in pixels. */
        sp_css_append_canonical(g_string_truncate(walk->texts[i], 0), sp_css_cursor(text));
        g_string_replace(walk->texts[i], "px", "", 0);
    }
    return g_string_equal(walk->texts[0], walk->texts[1]);
}

/* The parameters of a filter primitive have to be spelled alike. */
static bool has_parameters_of(const SpElement *a, const SpElement *b)
{
    for (unsigned i = 0; i < a->attribute_count; i++) {
        const SpAttribute *attribute = &a->attributes[i];
        if (!sp_attribute_type(a->tag, attribute->name) &&
            g_strcmp0(attribute->value, sp_element_get(b, attribute->name)) != 0)
            return false;
    }
    return true;
}

static bool same_attributes(Walk *walk, const SpElement *a, const SpElement *b)
{
    if (a->tag != b->tag || !g_str_equal(a->name, b->name))
        return false;
    SP_FOR_ATTRIBUTE_TYPES (type, a->tag)
        if (!same_attribute(walk, type, a, b))
            return false;
    if (a->tag == SP_TAG_FILTER_PRIMITIVE && !(has_parameters_of(a, b) && has_parameters_of(b, a)))
        return false;
    return a->tag == SP_TAG_A || same_reference(walk, sp_element_href(a), sp_element_href(b));
}

static bool same_value(Walk *walk, const SpProperty *property, const SpStyle *a, const SpStyle *b)
{
    const char *first = sp_property_url(property, a), *second = sp_property_url(property, b);
    if (!first || !second || !sp_document_resolve(walk->scenes[0]->document, first))
        return sp_property_equal(property, a, b) && same_reference(walk, first, second);
    return same_reference(walk, first, second);
}

/* What a value that is not read, or a list of filters, refers to by url(). */
static bool same_mentions(Walk *walk, const char *text)
{
    for (const char *at = text; at && (at = strchr(at, '#')); at++) {
        g_autofree char *url = g_strndup(at, strcspn(at, ")'\"; "));
        if (!same_reference(walk, url, url))
            return false;
    }
    return true;
}

/* A container paints nothing with what it inherits. Its children are compared for that. */
static bool same_style(Walk *walk, const SpNode *a, const SpNode *b)
{
    SpTag tag = a->element->tag;
    bool is_container = sp_tag_has(tag, SP_ELEMENT_VIEWPORT) || tag == SP_TAG_G;
    bool is_text = tag == SP_TAG_TEXT || tag == SP_TAG_A || sp_tag_has(tag, SP_ELEMENT_TEXT_PART);
    SP_FOR_COMPUTED_PROPERTIES (property) {
        bool is_idle = property->flags & SP_INHERITED &&
                       (is_container || (property->reach == SP_REACH_TEXT && !is_text));
        if ((!is_idle || property == sp_property(SP_PROPERTY_FONT_SIZE)) &&
            !same_value(walk, property, a->style, b->style))
            return false;
    }
    const unsigned reaches = ~(1U << SP_REACH_HTML | (a->parent ? 1U << SP_REACH_BOX : 0));
    sp_style_describe_undrawn(g_string_truncate(walk->texts[0], 0), a->style, reaches);
    sp_style_describe_undrawn(g_string_truncate(walk->texts[1], 0), b->style, reaches);
    if (!g_string_equal(walk->texts[0], walk->texts[1]))
        return false;
    SP_FOR_UNDRAWN (entry, a->style)
        if (!same_mentions(walk, entry->value))
            return false;
    return same_mentions(walk, a->style->filter_functions);
}

/* Whether two frames put the node in the same place; or the whole picture, if it has no box. */
static bool same_place(const Walk *walk, const SpNode *node, SpMatrix first, SpMatrix second)
{
    SpCanvas canvas = walk->scenes[0]->canvas;
    SpBox box = sp_box_has_area(node->bbox) ? sp_box_transform(node->bbox, node->ctm)
                                            : (SpBox){0, 0, canvas.width, canvas.height};
    return sp_matrix_equal(first, second) ||
           sp_carried_shift(box, first, second) <= walk->tolerance;
}

static const char *language_of(const SpElement *element)
{
    for (; element; element = element->parent) {
        const char *language = sp_element_get(element, "xml:lang");
        if (language || (language = sp_element_get(element, "lang")))
            return language;
    }
    return NULL;
}

/* Without its children. The frames of a node that `is_placed` are compared on the device. */
static bool same_node(Walk *walk, const SpNode *a, const SpNode *b, bool is_placed)
{
    bool same_frame = is_placed ? same_place(walk, a, a->ctm, b->ctm)
                                : sp_matrix_near(a->local, b->local, MATRIX_ERROR);
    /* The origin may lie in a box that is not known. */
    if (a->style->has_origin || a->style->transform_box != SP_VIEW_BOX)
        same_frame = same_frame && sp_matrix_near(a->transform, b->transform, MATRIX_ERROR);
    return same_frame && a->viewport.width == b->viewport.width &&
           a->viewport.height == b->viewport.height &&
           (a->element->tag != SP_TAG_TEXT ||
            g_strcmp0(language_of(a->element), language_of(b->element)) == 0) &&
           same_attributes(walk, a->element, b->element) && same_style(walk, a, b);
}

static bool holds_characters(const SpNode *node)
{
    while (node->parent && node->element->tag == SP_TAG_A)
        node = node->parent;
    return node->element->tag == SP_TAG_TEXT ||
           sp_tag_has(node->element->tag, SP_ELEMENT_TEXT_PART);
}

/* From `node` on, past what never draws. The characters between are appended to `text`. */
static const SpNode *next_drawn(const SpNode *node, GString *text)
{
    for (; node; node = node->next) {
        SpTag tag = node->element->tag;
        if (tag != SP_TAG_FOREIGN && tag != SP_TAG_OTHER && tag != SP_TAG_STYLE &&
            !sp_tag_has(tag, SP_ELEMENT_NEVER_DRAWS))
            break;
        g_string_append(text, node->element->tail);
    }
    return node;
}

static bool same_children(Walk *walk, const SpNode *a, const SpNode *b, bool is_placed)
{
    bool is_text = holds_characters(a);
    const char *first = a->element->text, *second = b->element->text;
    for (a = a->first_child, b = b->first_child;; a = a->next, b = b->next) {
        a = next_drawn(a, g_string_assign(walk->texts[0], is_text ? first : ""));
        b = next_drawn(b, g_string_assign(walk->texts[1], is_text ? second : ""));
        if (is_text && !g_string_equal(walk->texts[0], walk->texts[1]))
            return false;
        if (!a || !b)
            return !a && !b;
        if (!same_subtree(walk, a, b, is_placed))
            return false;
        first = a->element->tail;
        second = b->element->tail;
    }
}

/* The walk ends at the first difference, so a pair that was met before is the same, or is a loop.
 */
static bool same_subtree(Walk *walk, const SpNode *a, const SpNode *b, bool is_placed)
{
    const void *key = is_placed ? (const void *)a : &a->ctm;
    if (g_hash_table_lookup(walk->met, key) == b)
        return true;
    if (walk->depth >= SP_LIMIT_INSTANCE_DEPTH)
        return false;
    g_hash_table_insert(walk->met, (void *)key, (void *)b);
    walk->depth++;
    bool same = same_node(walk, a, b, is_placed) && same_children(walk, a, b, is_placed);
    walk->depth--;
    return same;
}

/* Whether an ancestor does more than hand down its frame and what inherits. */
static bool has_effect(const SpNode *node)
{
    if (node->inner ? node->inner->clips : !node->parent)
        return true;
    SP_FOR_COMPUTED_PROPERTIES (property)
        if (!(property->flags & SP_INHERITED) && property != sp_property(SP_PROPERTY_OVERFLOW) &&
            (node->parent || !(property->flags & SP_GEOMETRY)) &&
            !sp_property_is_initial(property, node->style))
            return true;
    SP_FOR_UNDRAWN (entry, node->style)
        if (entry->property->reach == SP_REACH_DECORATION)
            return true;
    return false;
}

static const SpNode *next_with_effect(const SpNode *node)
{
    while ((node = node->parent) && !has_effect(node))
        continue;
    return node;
}

static bool same_ancestors(Walk *walk, const SpNode *a, const SpNode *b)
{
    while ((a = next_with_effect(a)) != NULL && (b = next_with_effect(b)) != NULL)
        if (!same_node(walk, a, b, true))
            return false;
    return !a && !next_with_effect(b);
}

static unsigned *count_painted(const SpScene *scene)
{
    unsigned *counts = g_new(unsigned, scene->document->element_count), count = 0;
    for (unsigned i = 0; i < scene->document->element_count; i++) {
        const SpNode *node = scene->instances[i];
        counts[i] = count;
        count += node->rendered && !node->inner && !sp_tag_is_group(node->element->tag) &&
                 sp_tag_has(node->element->tag, SP_ELEMENT_GRAPHIC);
    }
    return counts;
}

/* What is left out may reach past the element's items, where a change of order would not be seen.
 */
static unsigned place_in_order(const Walk *walk, unsigned side, const SpNode *node)
{
    while (node->via || node->owner)
        node = node->via ? node->via : node->owner;
    return node->rendered ? walk->painted[side][node->element->index] : 0;
}

static const SpNode *next_rendered(const SpNode *instance)
{
    while (instance && !instance->rendered)
        instance = instance->next_instance;
    return instance;
}

/* A property such as `zoom` acts between the parent's frame and the element's own. */
static bool same_instance(Walk *walk, const SpNode *a, const SpNode *b, bool needs_parent)
{
    return place_in_order(walk, 0, a) == place_in_order(walk, 1, b) &&
           (!needs_parent || same_place(walk, a, sp_node_parent_ctm(a), sp_node_parent_ctm(b))) &&
           same_subtree(walk, a, b, true) && same_ancestors(walk, a, b);
}

static bool same_element(Walk *walk, const SpOmission *before, const SpOmission *after)
{
    const SpNode *a = walk->scenes[0]->instances[before->element->index];
    const SpNode *b = walk->scenes[1]->instances[after->element->index];
    if (before->what != after->what)
        return false;
    if (!next_rendered(a) && !next_rendered(b))
        return same_subtree(walk, a, b, false);
    for (; (a = next_rendered(a)) != NULL && (b = next_rendered(b)) != NULL;
         a = a->next_instance, b = b->next_instance)
        if (!same_instance(walk, a, b, before->what == SP_LEFT_OUT_STYLE))
            return false;
    return !a && !next_rendered(b);
}

/* The first omission of each kind on each element. */
static GPtrArray *list_local(const SpScene *scene)
{
    GPtrArray *list = g_ptr_array_new();
    g_autofree unsigned *listed = g_new0(unsigned, scene->document->element_count);
    for (unsigned i = 0; i < scene->omissions->len; i++) {
        const SpOmission *omission = &g_array_index(scene->omissions, SpOmission, i);
        if (!sp_omission_is_local(omission) || listed[omission->element->index] & omission->what)
            continue;
        listed[omission->element->index] |= omission->what;
        g_ptr_array_add(list, (void *)omission);
    }
    return list;
}

static bool has_local(const SpScene *scene)
{
    for (unsigned i = 0; i < scene->omissions->len; i++)
        if (sp_omission_is_local(&g_array_index(scene->omissions, SpOmission, i)))
            return true;
    return false;
}

const SpOmission *sp_omissions_differ(const SpScene *before, const SpScene *after, double tolerance,
                                      bool *is_after)
{
    if (!has_local(before) && !has_local(after))
        return NULL;
    g_autoptr(GPtrArray) first = list_local(before);
    g_autoptr(GPtrArray) second = list_local(after);
    g_autoptr(GHashTable) met = g_hash_table_new(NULL, NULL);
    g_autofree unsigned *painted_before = count_painted(before);
    g_autofree unsigned *painted_after = count_painted(after);
    g_autoptr(GString) one = g_string_new(NULL);
    g_autoptr(GString) other = g_string_new(NULL);
    Walk walk = {{before, after}, tolerance, met, {painted_before, painted_after}, {one, other}};
    unsigned i = 0;
    while (i < first->len && i < second->len &&
           same_element(&walk, first->pdata[i], second->pdata[i]))
        i++;
    /* Where one scene has more of them, this is likely to be the one that the other lacks. */
    *is_after = second->len > first->len;
    const GPtrArray *named = *is_after ? second : first;
    return i < named->len ? named->pdata[i] : NULL;
}
