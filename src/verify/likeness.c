/* Compares two nodes through the tables of attributes and properties. */
#include "verify/likeness.h"

#include "base/limits.h"
#include "style/describe.h"
#include "style/undrawn.h"
#include "syntax/length.h"
#include "verify/geometry/difference.h"

/* For a matrix in a definition, which has no place of its own on the device. */
static const double MATRIX_ERROR = 1e-6;

/* Ids may differ, as long as they name the same thing. */
static bool same_reference(SpLikeness *walk, const char *first, const char *second)
{
    const SpElement *a = sp_document_resolve(walk->scenes[0]->document, first);
    const SpElement *b = sp_document_resolve(walk->scenes[1]->document, second);
    if (!a || !b)
        return !a && !b && g_strcmp0(first, second) == 0;
    return sp_likeness_same_subtree(walk, walk->scenes[0]->instances[a->index],
                                    walk->scenes[1]->instances[b->index], false);
}

/* Lists of lengths are the same if they differ only by rounding. `error` is in user units. */
static bool same_lengths(const char *first, const char *second, double error)
{
    g_autoptr(GArray) a = g_array_new(false, false, sizeof(SpLength));
    g_autoptr(GArray) b = g_array_new(false, false, sizeof(SpLength));
    if (!sp_length_list_parse(first, a) || !sp_length_list_parse(second, b) || a->len != b->len)
        return false;
    for (unsigned i = 0; i < a->len; i++) {
        SpLength p = g_array_index(a, SpLength, i), q = g_array_index(b, SpLength, i);
        double one = sp_unit_pixels(p.unit), other = sp_unit_pixels(q.unit);
        if (one > 0 && other > 0 ? fabs(p.value * one - q.value * other) > error
                                 : p.unit != q.unit || p.value != q.value)
            return false;
    }
    return true;
}

static bool same_attribute(const SpAttributeType *type, const SpElement *a, const SpElement *b,
                           double error)
{
    const char *first = sp_element_get(a, type->name), *second = sp_element_get(b, type->name);
    const char *initial = sp_tag_has(a->tag, SP_ELEMENT_TEMPLATED) ? NULL : type->initial;
    first = first ? first : initial;
    second = second ? second : initial;
    /* Transforms are compared as matrices, and references by what they name. */
    if (type->flags & SP_ATTRIBUTE_NEVER_DRAWS || type->type == SP_TYPE_TRANSFORM ||
        type->type == SP_TYPE_REFERENCE || g_strcmp0(first, second) == 0)
        return true;
    if (type->type == SP_TYPE_NUMBER)
        return same_lengths(first, second, 0);
    return (type->type == SP_TYPE_LENGTH || type->type == SP_TYPE_LENGTHS) &&
           same_lengths(first, second, error);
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

static bool same_attributes(SpLikeness *walk, const SpElement *a, const SpElement *b, double error,
                            bool is_laid_out)
{
    if (a->tag != b->tag || !g_str_equal(a->name, b->name))
        return false;
    SP_FOR_ATTRIBUTE_TYPES (type, a->tag)
        if (!(is_laid_out && type->type == SP_TYPE_LENGTHS) && !same_attribute(type, a, b, error))
            return false;
    if (a->tag == SP_TAG_FILTER_PRIMITIVE && !(has_parameters_of(a, b) && has_parameters_of(b, a)))
        return false;
    return a->tag == SP_TAG_A || same_reference(walk, sp_element_href(a), sp_element_href(b));
}

static bool same_value(SpLikeness *walk, const SpProperty *property, const SpStyle *a,
                       const SpStyle *b)
{
    const char *first = sp_property_url(property, a), *second = sp_property_url(property, b);
    if (!first || !second || !sp_document_resolve(walk->scenes[0]->document, first))
        return sp_property_equal(property, a, b) && same_reference(walk, first, second);
    return same_reference(walk, first, second);
}

/* What a value that is not read, or a list of filters, refers to by url(). */
static bool same_mentions(SpLikeness *walk, const char *text)
{
    for (const char *at = text; at && (at = strchr(at, '#')); at++) {
        g_autofree char *url = g_strndup(at, strcspn(at, ")'\"; "));
        if (!same_reference(walk, url, url))
            return false;
    }
    return true;
}

/* A container paints nothing with what it inherits. Its children are compared for that. */
static bool same_style(SpLikeness *walk, const SpNode *a, const SpNode *b)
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

bool sp_likeness_same_place(const SpLikeness *walk, const SpNode *node, SpMatrix first,
                            SpMatrix second)
{
    SpCanvas canvas = walk->scenes[0]->canvas;
    SpBox box = sp_box_has_area(node->bbox) ? sp_box_transform(node->bbox, node->ctm)
                                            : (SpBox){0, 0, canvas.width, canvas.height};
    return sp_matrix_equal(first, second) ||
           sp_carried_shift(box, first, second) <= walk->tolerance;
}

bool sp_likeness_same_node(SpLikeness *walk, const SpNode *a, const SpNode *b, bool is_placed)
{
    bool is_laid_out = is_placed && walk->is_laid_out;
    bool same_frame = is_placed ? is_laid_out || sp_likeness_same_place(walk, a, a->ctm, b->ctm)
                                : sp_matrix_near(a->local, b->local, MATRIX_ERROR);
    double error = is_placed ? walk->tolerance / sp_matrix_max_stretch(a->ctm) : 0;
    /* The origin may lie in a box that is not known. */
    if (a->style->has_origin || a->style->transform_box != SP_VIEW_BOX)
        same_frame = same_frame && sp_matrix_near(a->transform, b->transform, MATRIX_ERROR);
    return same_frame && a->viewport.width == b->viewport.width &&
           a->viewport.height == b->viewport.height &&
           (a->element->tag != SP_TAG_TEXT ||
            g_strcmp0(sp_element_language(a->element), sp_element_language(b->element)) == 0) &&
           same_attributes(walk, a->element, b->element, error, is_laid_out) &&
           same_style(walk, a, b);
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

static bool same_children(SpLikeness *walk, const SpNode *a, const SpNode *b, bool is_placed)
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
        if (!sp_likeness_same_subtree(walk, a, b, is_placed))
            return false;
        first = a->element->tail;
        second = b->element->tail;
    }
}

/* The walk ends at the first difference, so a pair that was met before is the same, or is a loop.
 */
bool sp_likeness_same_subtree(SpLikeness *walk, const SpNode *a, const SpNode *b, bool is_placed)
{
    /* A node has one key for each way of comparing it. */
    const void *key = is_placed ? (const void *)a : &a->ctm;
    if (g_hash_table_lookup(walk->met, key) == b)
        return true;
    if (walk->depth >= SP_LIMIT_INSTANCE_DEPTH)
        return false;
    if (!is_placed || !walk->is_laid_out)
        g_hash_table_insert(walk->met, (void *)key, (void *)b);
    walk->depth++;
    bool same =
        sp_likeness_same_node(walk, a, b, is_placed) && same_children(walk, a, b, is_placed);
    walk->depth--;
    return same;
}
