/* One resize: the guards, the edit, and the measurement of its result. */
#include "normalize/engine/round.h"
#include "normalize/resize/job.h"

/* How far the anchor may end up, in CSS pixels. */
static const double ANCHOR_TOLERANCE = 0.01;

static SpPoint on_canvas(const SpScene *scene, const SpNode *node, SpResizeAnchor anchor)
{
    SpMatrix frame = sp_matrix_multiply(sp_node_parent_ctm(node), node->transform);
    return sp_matrix_apply(frame, sp_box_anchor(sp_resize_box(scene, node), anchor));
}

static void find_corners(const SpScene *scene, const SpNode *node, SpPoint corners[4])
{
    static const SpResizeAnchor ORDER[] = {SP_RESIZE_NW, SP_RESIZE_NE, SP_RESIZE_SE, SP_RESIZE_SW};
    for (unsigned i = 0; i < 4; i++)
        corners[i] = on_canvas(scene, node, ORDER[i]);
}

static const SpObstacle *guard_resize(SpRewrite *rewrite, const SpNode *node)
{
    static const SpObstacle TYPE = {"type",
                                    "Only a rect, circle, ellipse, image or use has a size."};
    static const SpObstacle TARGET = {
        "type", "The width and height of a use act only on a symbol or an svg."};
    static const SpObstacle NO_SIZE = {"image", "Its present size is not known: it has no width or "
                                                "height, and no picture to take one from."};
    static const SpObstacle CSS = {"css-transform",
                                   "CSS takes part in its transform. Run css-to-attribute first."};
    SpTag tag = node->element->tag;
    if (tag != SP_TAG_RECT && tag != SP_TAG_IMAGE && tag != SP_TAG_USE && !sp_tag_is_round(tag))
        return &TYPE;
    if (tag == SP_TAG_USE && !(node->first_child && node->first_child->inner))
        return &TARGET;
    if (tag == SP_TAG_IMAGE && !sp_box_has_area(sp_resize_box(rewrite->scene, node)))
        return &NO_SIZE;
    if (sp_node_has_css_transform(node))
        return &CSS;
    const SpObstacle *obstacle = sp_guard_varying(rewrite, node->element, "transform");
    SP_FOR_LENGTH_ATTRIBUTES (length, tag)
        obstacle = obstacle ? obstacle : sp_guard_varying(rewrite, node->element, length->name);
    return obstacle;
}

/* A round hands its pass nothing but the options, so the request stands right behind them. */
typedef struct {
    SpNormalizeOptions normalize;
    const SpResizeOptions *options;
    SpPivotPolicy *done;
} Request;

static void resize_element(SpRewrite *rewrite)
{
    const Request *request = (const Request *)rewrite->options;
    const SpResizeOptions *options = request->options;
    SpResizeJob job = {rewrite, options, sp_document_find(rewrite->document, options->id)};
    job.node = sp_scene_drawn_instance(rewrite->scene, job.element);
    if (sp_refuse_for(rewrite, job.element, guard_resize(rewrite, job.node)))
        return;
    job.before = sp_resize_box(rewrite->scene, job.node);
    SpBox sized = {0, 0, options->size.width, options->size.height};
    job.after = sp_box_moved(sized, sp_point_subtract(sp_box_anchor(job.before, options->anchor),
                                                      sp_box_anchor(sized, options->anchor)));
    *request->done = sp_resize_track_pivot(&job) ? SP_PIVOT_TRACK : SP_PIVOT_KEEP;
    sp_resize_write(&job);
}

static bool refuse(const SpScene *scene, const SpElement *element, const char *reason,
                   GError **error)
{
    return sp_fail(error, SVGPROOF_ERROR_REFUSED, scene->document->name, element->line,
                   element->column, "cannot resize '%s': %s", element->id, reason);
}

static bool edit(const SpScene *scene, const SpElement *element, const SpResizeOptions *options,
                 SpResized *resized, GError **error)
{
    Request request = {.options = options, .done = &resized->pivot};
    g_autoptr(SpRewrite) rewrite =
        sp_rewrite_run_checked(scene, &request.normalize, resize_element, error);
    if (!rewrite)
        return false;
    const GArray *refusals = rewrite->round->refusals;
    if (refusals->len > 0)
        return refuse(scene, element, g_array_index(refusals, SpRefusal, 0).reason, error);
    resized->document = sp_edits_apply(rewrite->edits, error);
    return resized->document != NULL;
}

/* Reads the result afresh, since a transform above the element may depend on its box. */
static bool measure(const SpScene *scene, const SpElement *element, SpResizeAnchor anchor,
                    SpResized *resized, GError **error)
{
    g_autoptr(SpScene) next = sp_scene_new(resized->document, &scene->options, error);
    if (!next)
        return false;
    const SpNode *before = sp_scene_drawn_instance(scene, element);
    const SpNode *after = sp_scene_drawn_instance(next, next->document->elements[element->index]);
    resized->line = element->line;
    resized->form = after->form;
    find_corners(scene, before, resized->before);
    find_corners(next, after, resized->after);
    double drift =
        sp_point_distance(on_canvas(scene, before, anchor), on_canvas(next, after, anchor));
    return drift <= ANCHOR_TOLERANCE ||
           refuse(scene, element, "Its place depends on its size, so the anchor would move.",
                  error);
}

static bool is_size(double value)
{
    return value > 0 && value <= G_MAXFLOAT;
}

static bool check_options(const SpDocument *document, const SpResizeOptions *options,
                          GError **error)
{
    if (!sp_document_find(document, options->id))
        return sp_fail(error, SVGPROOF_ERROR_ARGUMENT, document->name, 0, 0,
                       "no element has the id '%s'", options->id);
    return (is_size(options->size.width) && is_size(options->size.height)) ||
           sp_fail(error, SVGPROOF_ERROR_ARGUMENT, document->name, 0, 0,
                   "the width and the height must be positive numbers");
}

SpResized *sp_resize(const SpDocument *document, const SpResizeOptions *options, GError **error)
{
    if (!check_options(document, options, error))
        return NULL;
    const SpElement *element = sp_document_find(document, options->id);
    g_autoptr(SpScene) scene = sp_scene_new(document, &(SpSceneOptions){0}, error);
    g_autoptr(SpResized) resized = g_new0(SpResized, 1);
    if (!scene || !edit(scene, element, options, resized, error) ||
        !measure(scene, element, options->anchor, resized, error))
        return NULL;
    return g_steal_pointer(&resized);
}

void sp_resized_free(SpResized *resized)
{
    if (!resized)
        return;
    g_clear_pointer(&resized->document, sp_document_unref);
    g_free(resized);
}
