/* expand-markers: a shape with markers becomes a group around the bare shape and a copy of the
 * marker's content for each vertex. The copies are placed as the evaluator placed the markers. */
#include "normalize/flatten/copy.h"
#include "normalize/flatten/percent.h"
#include "normalize/outline/outline.h"
#include "normalize/passes.h"
#include "svg/attribute.h"
#include "syntax/view-box.h"

static const SpObstacle HIDDEN = {"hidden-marker",
                                  "It is hidden or unused, so its markers have no places."};
static const SpObstacle CONTEXT = {
    "context-paint", "Its marker takes a gradient or a pattern from it, which a copy could not."};
static const SpObstacle OWN_EFFECTS = {
    "marker-placement", "Its marker has a transform or a display that a group would obey."};

static bool has_markers(const SpScene *scene, const SpNode *node)
{
    const SpStyle *style = node->style;
    if (!sp_node_takes_markers(node) || node->role == SP_ROLE_CLIP ||
        node->element->parent->tag == SP_TAG_CLIP_PATH)
        return false;
    for (unsigned place = 0; place < G_N_ELEMENTS(style->markers); place++)
        if (sp_resolve_tagged(scene->document, style->markers[place], SP_TAG_MARKER))
            return true;
    return false;
}

/* The paint of `shape` that a value stands for, or NULL if it is no context paint. */
static const SpProperty *context_of(SpPaintValue value)
{
    if (value.kind == SP_PAINT_VALUE_CONTEXT_FILL)
        return sp_property(SP_PROPERTY_FILL);
    return value.kind == SP_PAINT_VALUE_CONTEXT_STROKE ? sp_property(SP_PROPERTY_STROKE) : NULL;
}

/* Guards. */

static const SpObstacle *guard_context(const SpCarry *carry, const SpNode *node)
{
    const SpProperty *sources[] = {context_of(node->style->fill), context_of(node->style->stroke)};
    for (unsigned i = 0; i < G_N_ELEMENTS(sources); i++)
        if (sources[i] && (sp_property_url(sources[i], carry->node->style) || node->via))
            return &CONTEXT;
    const SpObstacle *obstacle = NULL;
    SP_FOR_CHILDREN (SpNode, child, node)
        SP_OR_ELSE(obstacle, guard_context(carry, child));
    return obstacle;
}

static const SpObstacle *guard_marker(const SpCarry *carry, const SpElement *marker)
{
    SpRewrite *rewrite = carry->rewrite;
    const SpNode *node = rewrite->scene->instances[marker->index];
    if (node->style->display_none || sp_style_shapes_transform(node->style))
        return &OWN_EFFECTS;
    if (sp_children_read_viewport(rewrite->scene, node))
        return &SP_OBSTACLE_SHARED_PERCENTAGE;
    const SpObstacle *obstacle = sp_survey_guard_cycle(carry->survey, marker);
    SP_OR_ELSE(obstacle, sp_survey_guard_copy(carry->survey, marker));
    SP_OR_ELSE(obstacle, sp_guard_rename(rewrite, marker, "g"));
    SP_OR_ELSE(obstacle, sp_guard_inherited(rewrite, marker, NULL));
    return SP_OR_ELSE(obstacle, guard_context(carry, node));
}

static const SpObstacle *guard_markers(const SpCarry *carry)
{
    const SpNode *node = carry->node;
    const SpObstacle *obstacle = node->rendered && node->style->visible ? NULL : &HIDDEN;
    SP_OR_ELSE(obstacle, sp_guard_regroup(carry));
    SP_OR_ELSE(obstacle, sp_guard_inherited(carry->rewrite, node->element, NULL));
    SP_OR_ELSE(obstacle, sp_guard_structure(carry->rewrite, node->element, node->element->name));
    SP_OR_ELSE(obstacle, sp_guard_structure(carry->rewrite, node->element, "g"));
    for (unsigned place = 0; place < G_N_ELEMENTS(node->style->markers); place++) {
        const SpElement *marker =
            sp_resolve_tagged(carry->rewrite->document, node->style->markers[place], SP_TAG_MARKER);
        if (marker)
            SP_OR_ELSE(obstacle, guard_marker(carry, marker));
    }
    return obstacle;
}

/* The bare shape keeps its own box, and so its paints. */
static const SpObstacle *pin_nothing(G_GNUC_UNUSED const SpCarry *carry)
{
    return NULL;
}

/* Copies. */

static void set_context_paint(const SpCarry *carry, SpEdits *copy, const SpElement *element,
                              const char *name, SpPaintValue value)
{
    const SpProperty *source = context_of(value);
    if (!source)
        return;
    /* currentColor would be that of the marker, not of the shape. */
    SpPaintValue paint = *(const SpPaintValue *)sp_property_value(source, carry->node->style);
    const SpNode *own = carry->rewrite->scene->instances[element->index];
    g_autoptr(GString) text = g_string_new(NULL);
    if (paint.color.is_current &&
        !sp_property_equal(sp_property(SP_PROPERTY_COLOR), own->style, carry->node->style))
        sp_color_print(text, carry->node->style->color);
    else
        g_string_append(text, sp_node_value(carry->rewrite, carry->node, source));
    sp_rewrite_set_property(carry->rewrite, copy, element, name, text->str);
}

static void set_context_paints(const SpCarry *carry, SpEdits *copy, const SpNode *node)
{
    set_context_paint(carry, copy, node->element, "fill", node->style->fill);
    set_context_paint(carry, copy, node->element, "stroke", node->style->stroke);
    SP_FOR_CHILDREN (SpNode, child, node)
        if (!child->via && !sp_copy_omits(child->element))
            set_context_paints(carry, copy, child);
}

/* A marker inherits from its own ancestors, and its copy would from the shape, whose markers
 * are switched off by then. */
static void keep_inherited(const SpCarry *carry, SpEdits *copy, const SpNode *marker)
{
    SP_FOR_COMPUTED_PROPERTIES (property) {
        const SpDeclaration *own =
            sp_cascade_winner(carry->rewrite->scene->cascade, marker->element, property->name);
        bool is_marker = property->targets.tags == SP_TAG_BIT(MARKER);
        if (!(property->flags & SP_INHERITED) || (own && !g_str_equal(own->value, "inherit")) ||
            (is_marker ? !sp_property_url(property, marker->style)
                       : sp_property_equal(property, marker->style, carry->node->style)))
            continue;
        const char *value = sp_node_value(carry->rewrite, marker, property);
        if (property->flags & SP_PRESENTATION)
            sp_rewrite_set_property(carry->rewrite, copy, marker->element, property->name, value);
        else
            sp_edits_declare(copy, marker->element, property->name, value, false);
    }
}

/* The marker's viewport, in the space of its content. */
static SpBox viewport_of(const SpCarry *carry, const SpNode *instance)
{
    const SpScene *scene = carry->rewrite->scene;
    const SpElement *marker = instance->element;
    SpBox box = {0, 0,
                 sp_definition_length(scene, carry->node, sp_element_get(marker, "markerWidth"),
                                      "3", SP_AXIS_X, false),
                 sp_definition_length(scene, carry->node, sp_element_get(marker, "markerHeight"),
                                      "3", SP_AXIS_Y, false)};
    SpBox view_box = box;
    if (!sp_view_box_parse(sp_element_get(marker, "viewBox"), &view_box))
        return box;
    SpMatrix fit =
        sp_box_fit(view_box, box, sp_aspect_parse(sp_element_get(marker, "preserveAspectRatio")));
    return sp_matrix_invert(fit, &fit) ? sp_box_transform(box, fit) : box;
}

static void append_copy(const SpCarry *carry, const SpNode *instance, GString *markup)
{
    SpRewrite *rewrite = carry->rewrite;
    const SpElement *marker = instance->element, *shape = carry->node->element;
    const SpNode *in_place = rewrite->scene->instances[marker->index];
    g_autoptr(SpEdits) copy = sp_copy_new(rewrite->document, marker);
    sp_rewrite_keep_sheets(rewrite);
    sp_copy_move(copy, marker, shape);
    sp_edits_rename(copy, marker, "g");
    sp_edits_remove(copy, marker, "transform");
    SP_FOR_ATTRIBUTE_TYPES (attribute, SP_TAG_MARKER)
        sp_edits_remove(copy, marker, attribute->name);
    keep_inherited(carry, copy, in_place);
    set_context_paints(carry, copy, in_place);

    SpBox viewport = viewport_of(carry, instance), reach = sp_box_union(viewport, instance->bbox);
    double stretch = carry->stretch * sp_matrix_max_stretch(instance->local);
    g_autofree char *matrix =
        sp_rewrite_spell(rewrite,
                         (SpSensitivity){carry->stretch, 10 * (fabs(reach.x) + fabs(reach.y) +
                                                               reach.width + reach.height)},
                         instance->local);
    SpStartTag group = sp_start_tag_open(rewrite, shape, "g", markup);
    if (*matrix)
        sp_markup_append_attribute(markup, "transform", matrix);
    g_autoptr(GString) clip = g_string_new(NULL);
    if (instance->style->overflow_clips && !sp_children_lie_in(instance, viewport, stretch)) {
        g_autofree char *url =
            sp_append_box_clip(clip, carry->plan, "marker", viewport, stretch, true);
        sp_start_tag_set(&group, "clip-path", url);
    }
    sp_start_tag_close(&group, ">");
    g_autofree char *content = sp_edits_markup(copy, marker);
    g_string_append_printf(markup, "%s%s</%sg>", clip->str, content, shape->prefix);
}

/* The shape with the parts from `first` up to `end` in its paint order. */
static void append_shape(const SpCarry *carry, unsigned first, unsigned end, GString *markup)
{
    const SpStyle *style = carry->node->style;
    if (first == end)
        return;
    SpStartTag tag = sp_start_tag_open_copy(carry->rewrite, carry->node->element, markup);
    if (end - first == 1)
        sp_start_tag_set(&tag, style->paint_order[first] == SP_PART_FILL ? "stroke" : "fill",
                         "none");
    if (style->non_scaling_stroke)
        sp_start_tag_set(&tag, "vector-effect", "non-scaling-stroke");
    sp_start_tag_close(&tag, "/>");
}

/* `instances` is the table of `find_instances`. */
static const SpObstacle *replace_markers(const SpCarry *carry, void *instances)
{
    const SpStyle *style = carry->node->style;
    const GPtrArray *markers = g_hash_table_lookup(instances, carry->node);
    unsigned place = 0;
    while (style->paint_order[place] != SP_PART_MARKERS)
        place++;
    carry->plan->new_name = "g";
    sp_plan_drop_geometry(carry->plan);
    sp_plan_unmark(carry->plan, style);
    const SpObstacle *obstacle = sp_plan_guard(carry->plan);
    g_autoptr(GString) markup = g_string_new(NULL);
    append_shape(carry, 0, place, markup);
    for (unsigned i = 0; markers && i < markers->len && !obstacle; i++) {
        size_t before = markup->len;
        append_copy(carry, markers->pdata[i], markup);
        sp_survey_spend(carry->survey, markup->len - before);
        obstacle = sp_survey_guard_size(carry->survey);
    }
    append_shape(carry, place + 1, G_N_ELEMENTS(style->paint_order), markup);
    if (obstacle)
        return obstacle;
    sp_plan_apply(carry->plan, carry->rewrite->edits);
    sp_edits_append_child(carry->rewrite->edits, carry->node->element, markup->str);
    return NULL;
}

static int compare_numbers(const void *first, const void *second)
{
    unsigned a = (*(const SpNode *const *)first)->number,
             b = (*(const SpNode *const *)second)->number;
    return (a > b) - (a < b);
}

/* From each shape's node to an array of its markers' nodes, in paint order. */
static GHashTable *find_instances(const SpScene *scene)
{
    GHashTable *table = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    for (unsigned i = 0; i < scene->document->element_count; i++)
        if (scene->document->elements[i]->tag == SP_TAG_MARKER)
            SP_FOR_INSTANCES (node, scene, scene->document->elements[i])
                if (node->owner && !node->parent)
                    g_ptr_array_add(all, (void *)node);
    g_ptr_array_sort(all, compare_numbers);
    for (unsigned i = 0; i < all->len; i++) {
        const SpNode *owner = ((const SpNode *)all->pdata[i])->owner;
        if (!g_hash_table_contains(table, owner))
            g_hash_table_insert(table, (void *)owner, g_ptr_array_new());
        g_ptr_array_add(g_hash_table_lookup(table, owner), all->pdata[i]);
    }
    return table;
}

static void expand_markers(SpRewrite *rewrite, SpReplaceWhich which)
{
    static const SpReplacement MARKERS = {has_markers, pin_nothing, guard_markers, replace_markers,
                                          SP_CURE_EXPAND_MARKERS};
    g_autoptr(GHashTable) instances = find_instances(rewrite->scene);
    sp_replace_elements(rewrite, &MARKERS, which, instances);
}

void sp_pass_expand_markers(SpRewrite *rewrite)
{
    expand_markers(rewrite, SP_REPLACE_ALL);
}

void sp_expand_blocking_markers(SpRewrite *rewrite)
{
    expand_markers(rewrite, SP_REPLACE_BLOCKERS);
}
