/* The guarded edits and other helpers that the repairs of `portable` share. */
#include "normalize/portable/repair.h"

#include "normalize/flatten/percent.h"
#include "syntax/number.h"

#include <math.h>

const SpObstacle SP_REPAIR_NEEDLESS = {"needless", "It changes no value here."};
const SpObstacle SP_REPAIR_UNKNOWN = {"no-repair",
                                      "No rewrite that svgproof knows removes it here."};
const SpObstacle SP_REPAIR_VARIES = {"varies-by-instance",
                                     "The value differs between the places where it is used."};

const SpObstacle *sp_repair_set_attribute(const SpRepair *repair, const char *name,
                                          const char *value)
{
    SpRewrite *rewrite = repair->rewrite;
    if (!value && !sp_element_get(repair->element, name))
        return NULL;
    const SpObstacle *obstacle = sp_guard_attribute(rewrite, repair->element, name);
    if (obstacle)
        return obstacle;
    if (value)
        sp_edits_set(rewrite->edits, repair->element, name, value);
    else
        sp_edits_remove(rewrite->edits, repair->element, name);
    return NULL;
}

const SpObstacle *sp_repair_set_property(const SpRepair *repair, const char *name,
                                         const char *value)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpObstacle *obstacle = sp_guard_property(rewrite, repair->element, name);
    if (!obstacle)
        sp_rewrite_set_property(rewrite, rewrite->edits, repair->element, name, value);
    return obstacle;
}

const SpObstacle *sp_repair_wrap(const SpRepair *repair, const SpElement *element,
                                 const char *local_name, const char *attributes)
{
    SpEdits *edits = repair->rewrite->edits;
    const SpObstacle *obstacle = sp_guard_structure(repair->rewrite, element, local_name);
    if (obstacle)
        return obstacle;
    const char *prefix = element->parent->prefix;
    sp_edits_insert_before(edits, element,
                           sp_repair_format(repair, "<%s%s%s>", prefix, local_name, attributes));
    sp_edits_insert_after(edits, element, sp_repair_format(repair, "</%s%s>", prefix, local_name));
    return NULL;
}

const char *sp_repair_format(const SpRepair *repair, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return sp_arena_adopt(repair->rewrite->arena, text, g_free);
}

const char *sp_repair_number(const SpRepair *repair, double value)
{
    GString *text = g_string_new(NULL);
    sp_number_print(text, value);
    return sp_arena_adopt(repair->rewrite->arena, g_string_free(text, false), g_free);
}

bool sp_repair_length(const SpScene *scene, const SpNode *node, const char *name, SpMeasure *length)
{
    /* The size of a use is measured in the font of the viewport that it is given to. */
    bool is_given = node->element->tag == SP_TAG_USE && node->first_child &&
                    node->first_child->inner &&
                    (g_str_equal(name, "width") || g_str_equal(name, "height"));
    const SpStyle *style = is_given ? node->first_child->style : node->style;
    return sp_cascade_length(scene->cascade, node->element, style, name, length);
}

static bool describes_parent(SpTag tag)
{
    return tag == SP_TAG_TITLE || tag == SP_TAG_DESC || tag == SP_TAG_METADATA;
}

void sp_repair_wrap_children(const SpRepair *repair, const char *opening)
{
    SpEdits *edits = repair->rewrite->edits;
    const SpElement *parent = repair->element, *last_outside = NULL;
    for (const SpElement *child = parent->first_child;
         child && describes_parent(child->tag) && !child->from_entity; child = child->next)
        last_outside = child;
    if (last_outside)
        sp_edits_insert_after(edits, last_outside, opening);
    else
        sp_edits_prepend_child(edits, parent, opening);
    sp_edits_append_child(edits, parent, sp_repair_format(repair, "</%sg>", parent->prefix));
}

const SpObstacle *sp_repair_once(const SpRepair *repair, const SpElement *element,
                                 SpRepairFunc *action)
{
    const char *key = sp_repair_format(repair, "element %u", element->index);
    if (!g_hash_table_contains(repair->memo, key)) {
        SpRepair inner = *repair;
        inner.element = element;
        inner.node = sp_scene_drawn_instance(repair->rewrite->scene, element);
        g_hash_table_insert(repair->memo, (void *)key, (void *)action(&inner));
    }
    return g_hash_table_lookup(repair->memo, key);
}

const SpObstacle *sp_repair_definition(const SpRepair *repair, const char *url,
                                       SpRepairFunc *action)
{
    const SpElement *definition = sp_document_resolve(repair->rewrite->document, url);
    return definition ? sp_repair_once(repair, definition, action) : NULL;
}

static bool has_one_viewport(const SpScene *scene, const SpNode *node)
{
    SP_FOR_INSTANCES (other, scene, node->element)
        if (other->rendered && (other->viewport.width != node->viewport.width ||
                                other->viewport.height != node->viewport.height))
            return false;
    return true;
}

/* Each number is right by itself, so an obstacle leaves nothing half done. */
static const SpObstacle *resolve_percentages(const SpRepair *repair, const SpNode *node)
{
    const SpScene *scene = repair->rewrite->scene;
    SpRepair part = {repair->rewrite, repair->site, node->element, node, repair->memo};
    const SpObstacle *obstacle = NULL;
    for (const SpLengthAttribute *each = sp_length_attributes(node->element->tag);
         each->name && !obstacle; each++) {
        const char *text = sp_element_get(node->element, each->name);
        double value = text && strchr(text, '%')
                           ? sp_scene_length(scene, node, each->name, each->axis, NAN)
                           : NAN;
        if (!isnan(value))
            obstacle =
                has_one_viewport(scene, node)
                    ? sp_repair_set_property(&part, each->name, sp_repair_number(repair, value))
                    : &SP_REPAIR_VARIES;
    }
    for (const SpNode *child = node->first_child; child && !obstacle && !node->inner;
         child = child->next)
        if (child->rendered)
            obstacle = resolve_percentages(repair, child);
    return obstacle;
}

const SpObstacle *sp_repair_percentages(const SpRepair *repair)
{
    static const SpObstacle WINDOW = {"depends-on-window",
                                      "The lengths depend on the size of the window."};
    const SpScene *resized = sp_rewrite_other_window(repair->rewrite);
    if (resized &&
        resized->root->inner->size.width != repair->rewrite->scene->root->inner->size.width)
        return &WINDOW;
    const SpObstacle *obstacle = NULL;
    for (const SpNode *child = repair->node->first_child; child && !obstacle; child = child->next)
        obstacle = resolve_percentages(repair, child);
    return obstacle;
}
