/* The guarded edits and other helpers that the repairs of `portable` share. */
#include "normalize/portable/repair.h"

#include "normalize/flatten/percent.h"
#include "scene/percentages.h"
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

void sp_repair_prepend(const SpRepair *repair, const char *markup)
{
    SpEdits *edits = repair->rewrite->edits;
    const SpElement *parent = repair->element, *last_outside = NULL;
    for (const SpElement *child = parent->first_child;
         child && describes_parent(child->tag) && !child->from_entity; child = child->next)
        last_outside = child;
    if (last_outside)
        sp_edits_insert_after(edits, last_outside, markup);
    else
        sp_edits_prepend_child(edits, parent, markup);
}

void sp_repair_wrap_children(const SpRepair *repair, const char *opening)
{
    SpEdits *edits = repair->rewrite->edits;
    const SpElement *parent = repair->element;
    sp_repair_prepend(repair, opening);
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

typedef struct {
    SpRepair repair;
    const SpObstacle *obstacle;
} Resolver;

/* Each number is right by itself, so an obstacle leaves nothing half done. */
static void write_numbers(const SpPercentage *lengths, void *data)
{
    Resolver *resolver = data;
    const SpRepair *repair = &resolver->repair;
    if (!resolver->obstacle && !has_one_viewport(repair->rewrite->scene, repair->node))
        resolver->obstacle = &SP_REPAIR_VARIES;
    if (resolver->obstacle)
        return;
    double whole = sp_axis_extent(lengths->axis, repair->node->viewport);
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned i = 0; i < lengths->count; i++)
        sp_number_print(g_string_append(text, i ? " " : ""),
                        sp_measure_resolve(lengths->measures[i], whole));
    resolver->obstacle = (lengths->is_property ? sp_repair_set_property : sp_repair_set_attribute)(
        repair, lengths->name, text->str);
}

static const SpObstacle *resolve_percentages(const SpRepair *repair, const SpNode *node)
{
    const SpScene *scene = repair->rewrite->scene;
    Resolver resolver = {{repair->rewrite, repair->site, node->element, node, repair->memo}};
    sp_element_has_percentage(scene->cascade, scene->document, node->element, node->style,
                              write_numbers, &resolver);
    const SpObstacle *obstacle = resolver.obstacle;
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
