/* How far an error in a transform carries on the device. */
#include "normalize/engine/round.h"

#include <math.h>

/* Nesting up to which the errors of all levels fit the proof's bound at SP_TRANSFORM_ERROR_PX. */
enum { FREE_DEPTH = 8 };

struct SpSensitivities {
    SpBox world;           /* on the device: the canvas, and all that is drawn, clips or masks */
    double nesting_factor; /* at least 1: how much less each level gets in a deep document */
    GHashTable *servers;   /* from a gradient or pattern that paints to its SpSensitivity */
    GHashTable *holders;   /* the same for the elements whose transform attributes they use */
};

static double box_reach(SpBox box)
{
    if (sp_box_is_none(box))
        return 0;
    double reach = hypot(fmax(fabs(box.x), fabs(box.x + box.width)),
                         fmax(fabs(box.y), fabs(box.y + box.height)));
    return isfinite(reach) ? reach : 0;
}

static double reach_through(SpMatrix to_device, SpBox device_box)
{
    SpMatrix inverse;
    if (!sp_matrix_invert(to_device, &inverse))
        return 0;
    return box_reach(sp_box_transform(device_box, inverse));
}

static SpSensitivity worst(SpSensitivity a, SpSensitivity b)
{
    return (SpSensitivity){fmax(a.stretch, b.stretch), fmax(a.reach, b.reach),
                           fmax(a.extent, b.extent)};
}

static void note_sensitivity(GHashTable *table, const SpElement *element, SpSensitivity sensitivity)
{
    SpSensitivity *known = g_hash_table_lookup(table, element);
    if (known)
        *known = worst(*known, sensitivity);
    else
        g_hash_table_insert(table, (void *)element, g_memdup2(&sensitivity, sizeof sensitivity));
}

static void survey(SpSensitivities *sensitivities, const SpItem *item);

/* The stretch is that of the whole frame, until `share_with_holders` takes the list out of it. */
static void survey_paint(SpSensitivities *sensitivities, const SpItem *item, const SpPaint *paint)
{
    if (paint->kind == SP_PAINT_NONE || paint->kind == SP_PAINT_COLOR || !paint->server)
        return;
    double extent;
    if (paint->kind == SP_PAINT_PATTERN) {
        extent = box_reach(paint->pattern->tile);
        survey(sensitivities, paint->pattern->content);
    } else {
        const SpGradient *gradient = paint->gradient;
        extent = fmax(sp_point_length(gradient->start), sp_point_length(gradient->end)) +
                 gradient->end_radius;
    }
    double reach = fmax(extent, reach_through(paint->frame, item->bounds));
    note_sensitivity(sensitivities->servers, paint->server,
                     (SpSensitivity){sp_matrix_max_stretch(paint->frame), reach, extent});
}

static void add_to_world(SpSensitivities *sensitivities, SpBox box, SpMatrix to_device)
{
    if (!sp_box_is_none(box))
        sensitivities->world = sp_box_union(sensitivities->world, sp_box_transform(box, to_device));
}

static void survey_effects(SpSensitivities *sensitivities, const SpItem *group)
{
    const SpEffects *effects = &group->effects;
    for (const SpClip *clip = effects->clip; clip; clip = clip->next)
        survey(sensitivities, clip->content);
    if (effects->mask) {
        add_to_world(sensitivities, effects->mask->region, group->matrix);
        survey(sensitivities, effects->mask->content);
    }
    for (unsigned i = 0; effects->filter && i < effects->filter->count; i++) {
        const SpPrimitive *primitive = &effects->filter->primitives[i];
        if (primitive->crop.width < SP_BOX_EVERYWHERE.width)
            add_to_world(sensitivities, primitive->crop, effects->filter->matrix);
        survey(sensitivities, primitive->picture);
    }
}

static void survey(SpSensitivities *sensitivities, const SpItem *item)
{
    if (!item)
        return;
    add_to_world(sensitivities, item->bounds, SP_MATRIX_IDENTITY);
    if (item->kind == SP_ITEM_GROUP)
        survey_effects(sensitivities, item);
    if (item->kind == SP_ITEM_SHAPE) {
        survey_paint(sensitivities, item, &item->shape.fill);
        if (item->shape.stroke)
            survey_paint(sensitivities, item, &item->shape.stroke->paint);
    }
    SP_FOR_CHILDREN (SpItem, child, item)
        survey(sensitivities, child);
}

static void share_with_holders(SpSensitivities *sensitivities, const SpDocument *document)
{
    GHashTableIter iterator;
    void *key, *value;
    g_hash_table_iter_init(&iterator, sensitivities->servers);
    while (g_hash_table_iter_next(&iterator, &key, &value)) {
        const SpElement *server = key;
        const char *name = sp_tag_transform_attribute(server->tag);
        const SpElement *holder = sp_template_holder(document, server, name);
        SpMatrix matrix = SP_MATRIX_IDENTITY;
        if (holder)
            sp_transform_list_parse(sp_element_get(holder, name), SP_GRAMMAR_BROWSER, NULL,
                                    &matrix);
        SpSensitivity sensitivity = *(SpSensitivity *)value;
        if (!sp_matrix_is_singular(matrix))
            sensitivity.stretch /= sp_matrix_max_stretch(matrix);
        note_sensitivity(sensitivities->holders, server, sensitivity);
        if (holder)
            note_sensitivity(sensitivities->holders, holder, sensitivity);
    }
}

/* The most transforms on a way down from `node`. */
static unsigned nesting(const SpNode *node)
{
    unsigned deepest = 0;
    SP_FOR_CHILDREN (SpNode, child, node) {
        unsigned depth = nesting(child);
        deepest = MAX(deepest, depth);
    }
    return deepest + !sp_matrix_is_identity(node->transform);
}

static GHashTable *new_table(SpArena *arena)
{
    return sp_arena_adopt(arena, g_hash_table_new_full(NULL, NULL, NULL, g_free),
                          (GDestroyNotify)g_hash_table_unref);
}

static const SpSensitivities *get_sensitivities(SpRewrite *rewrite)
{
    if (rewrite->round->sensitivities)
        return rewrite->round->sensitivities;
    const SpScene *scene = rewrite->scene;
    SpSensitivities *sensitivities = rewrite->round->sensitivities =
        SP_ARENA_NEW(rewrite->arena, SpSensitivities, 1);
    sensitivities->world = (SpBox){0, 0, scene->canvas.width, scene->canvas.height};
    sensitivities->nesting_factor = fmax(1, (double)nesting(scene->root) / FREE_DEPTH);
    sensitivities->servers = new_table(rewrite->arena);
    sensitivities->holders = new_table(rewrite->arena);
    survey(sensitivities, scene->drawing);
    survey(sensitivities, scene->offered);
    share_with_holders(sensitivities, rewrite->document);
    return sensitivities;
}

/* Any step before the transform proper may be the last that is left outside of it. */
static SpSensitivity node_sensitivity(const SpSensitivities *sensitivities, const SpNode *node)
{
    SpMatrix outer = sp_node_parent_ctm(node), inner = SP_MATRIX_IDENTITY;
    double stretch = node->parent || node->owner ? sp_matrix_max_stretch(outer) : 0;
    bool inside = false;
    for (unsigned i = 0; i < node->step_count; i++) {
        const SpStep *step = &node->steps[i];
        if (step->source == SP_STEP_CSS_TRANSFORM || step->source == SP_STEP_ATTRIBUTE) {
            inside = true;
        } else if (inside || step->source == SP_STEP_POSITION || step->source == SP_STEP_VIEW_BOX) {
            inner = sp_matrix_multiply(inner, step->matrix);
        } else {
            outer = sp_matrix_multiply(outer, step->matrix);
            stretch = fmax(stretch, sp_matrix_max_stretch(outer));
        }
    }
    double extent = sp_box_is_none(node->bbox) ? 0 : box_reach(sp_box_transform(node->bbox, inner));
    double beyond = reach_through(node->ctm, sensitivities->world) * sp_matrix_max_stretch(inner) +
                    hypot(inner.e, inner.f);
    return (SpSensitivity){stretch, fmax(extent, beyond), extent};
}

SpSensitivity sp_rewrite_sensitivity(SpRewrite *rewrite, const SpElement *element)
{
    const SpSensitivities *sensitivities = get_sensitivities(rewrite);
    const SpSensitivity *painted = g_hash_table_lookup(sensitivities->holders, element);
    SpSensitivity sensitivity = painted ? *painted : (SpSensitivity){0};
    if (!painted)
        SP_FOR_INSTANCES (node, rewrite->scene, element)
            sensitivity = worst(sensitivity, node_sensitivity(sensitivities, node));
    /* What is not drawn today keeps the digits that it would need on the bare canvas. */
    const SpCanvas *canvas = &rewrite->scene->canvas;
    if (!(sensitivity.stretch > 0 && isfinite(sensitivity.stretch)))
        sensitivity.stretch = canvas->scale;
    if (!(sensitivity.reach > 0))
        sensitivity.reach = hypot(canvas->width, canvas->height) / sensitivity.stretch;
    sensitivity.stretch *= sensitivities->nesting_factor;
    return sensitivity;
}
