/* Makes a scene: the cascade, the canvas, the nodes and the items, and what they leave out. */
#include "scene/scene.h"

#include "animation/player.h"
#include "base/limits.h"
#include "scene/canvas.h"
#include "scene/draw/css-box.h"
#include "scene/omissions.h"
#include "scene/walk.h"

/* In the order of the flags. */
static const struct {
    const char *name, *phrase;
} LEFT_OUT[] = {
    {"animation", "brings animation, which this picture does not play"},
    {"script", "brings a script, which is not run"},
    {"foreign-object", "holds content that is not SVG"},
    {"external-reference", "refers to another file, which is not opened"},
    {"image", "shows an image that is missing, outside the file's folder, or not drawn in full"},
    {"text", "uses a feature of text layout that is not drawn"},
    {"clip-shape", "is clipped by a CSS shape, which is not drawn"},
    {"motion-path", "is placed on an offset-path, which is not followed"},
    {"style", "has CSS that browsers apply and svgproof does not"},
    {"root-box", "has a background, a border or another CSS box property, which is not drawn"},
    {"web-font", "brings a font through @font-face, which is not loaded"},
    {"font", "has characters that no installed font has"},
};

const char *sp_left_out_name(SpLeftOut flag)
{
    int bit = g_bit_nth_lsf(flag, -1);
    return bit >= 0 && bit < (int)G_N_ELEMENTS(LEFT_OUT) ? LEFT_OUT[bit].name : NULL;
}

const char *sp_left_out_phrase(SpLeftOut flag)
{
    return LEFT_OUT[g_bit_nth_lsf(flag, -1)].phrase;
}

static bool runs_script(const SpElement *element)
{
    if (g_str_equal(element->name, "script"))
        return element->text[strspn(element->text, " \t\r\n")] || sp_element_href(element) ||
               sp_element_get(element, "src");
    if (element->tag == SP_TAG_FOREIGN)
        return false;
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        if (g_str_has_prefix(attribute->name, "on") && !strpbrk(attribute->name, ":-") &&
            *attribute->value)
            return true;
    }
    return false;
}

static void omit(SpScene *scene, SpLeftOut what, const SpElement *element)
{
    scene->left_out |= what;
    g_array_append_vals(scene->omissions, &(SpOmission){what, element, NULL}, 1);
}

/* What can change the drawing from anywhere in the document, rendered or not. */
static void omit_behaviour(SpScene *scene)
{
    const SpDocument *document = scene->document;
    bool is_played = sp_view_kind(scene->options.view) == SP_VIEW_TIME;
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        if (!is_played && sp_tag_is_animation(element->tag))
            omit(scene, SP_LEFT_OUT_ANIMATION, element);
        if (runs_script(element))
            omit(scene, SP_LEFT_OUT_SCRIPT, element);
    }
    if (!is_played && sp_cascade_is_animated(scene->cascade))
        omit(scene, SP_LEFT_OUT_ANIMATION, document->root);
    if (sp_cascade_lacks_sheet(scene->cascade))
        omit(scene, SP_LEFT_OUT_EXTERNAL_REFERENCE, document->root);
}

static SpScene *scene_open(const SpDocument *document, const SpSceneOptions *options,
                           GError **error)
{
    g_autoptr(SpScene) scene = g_new0(SpScene, 1);
    scene->document = sp_document_ref(document);
    scene->options = *options;
    sp_view_ref(options->view);
    scene->arena = sp_arena_new();
    scene->switches = sp_switches_new(options->dialect);
    scene->omissions = g_array_new(false, false, sizeof(SpOmission));
    scene->instances = SP_ARENA_NEW(scene->arena, const SpNode *, document->element_count);
    SpSize window = options->window.width > 0 ? options->window : SP_DEFAULT_WINDOW;
    SpPlayer *player = NULL;
    if (sp_view_kind(options->view) == SP_VIEW_TIME) {
        if (!(player = sp_player_new(document, options->view, window, error)))
            return NULL;
        sp_arena_adopt(scene->arena, player, (GDestroyNotify)sp_player_free);
        sp_document_unref(scene->document);
        scene->document = sp_document_ref(sp_player_document(player));
    }
    scene->cascade = sp_cascade_new(scene->document, options->view, window, scene->switches, error);
    if (player && scene->cascade)
        sp_player_attach(player, scene->cascade);
    return scene->cascade ? g_steal_pointer(&scene) : NULL;
}

static void draw_root(SpEvaluator *evaluator)
{
    SpScene *scene = evaluator->scene;
    SpGroup canvas = sp_group_open(evaluator, scene->root);
    sp_draw_root(evaluator, &canvas);
    scene->drawing = canvas.group;
}

/* What only other files show has no sites and leaves nothing out here. Its own view tells those. */
static void draw_offered(SpEvaluator *evaluator)
{
    SpScene *scene = evaluator->scene;
    unsigned sites = scene->switches->sites->len, omissions = scene->omissions->len;
    unsigned left_out = scene->left_out;
    SpDialect met = scene->switches->met;
    SpGroup pages = sp_group_open(evaluator, scene->root);
    for (unsigned i = 0; i < scene->document->element_count && !evaluator->error; i++) {
        const SpElement *element = scene->document->elements[i];
        const SpNode *use = scene->options.is_offered(scene, element)
                                ? sp_walk_from_outside(evaluator, element)
                                : NULL;
        if (use && scene->drawing)
            sp_draw_children(evaluator, use, &pages);
    }
    scene->offered = pages.group;
    g_array_set_size(scene->switches->sites, sites);
    g_array_set_size(scene->omissions, omissions);
    scene->left_out = left_out;
    scene->switches->met = met;
}

static bool evaluate(SpScene *scene, SpMatrix to_device, SpEvaluator *host, GError **error)
{
    unsigned count = scene->document->element_count;
    g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
    g_autoptr(SpArena) scratch = sp_arena_new();
    SpEvaluator evaluator = {
        .scene = scene,
        .arena = scene->arena,
        .document = scene->document,
        .cascade = scene->cascade,
        .builder = builder,
        .host = host,
        .copies = host ? host->copies + count : 0,
        .segments = host ? host->segments : 0,
        .depth = host ? host->depth : 0,
        .host_bytes = host ? host->host_bytes + sp_arena_size(host->arena) : 0,
        .last_instances = SP_ARENA_NEW(scratch, SpNode *, count),
        .outlines = SP_ARENA_NEW(scratch, SpPath, count),
        .entered = SP_ARENA_NEW(scratch, bool, count),
    };
    omit_behaviour(scene);
    scene->root = sp_walk_document(&evaluator, to_device);
    if (!evaluator.error && !scene->options.frames_only)
        draw_root(&evaluator);
    if (!evaluator.error)
        sp_scene_omit_styles(scene);
    if (!evaluator.error && scene->options.is_offered)
        draw_offered(&evaluator);
    if (host) {
        host->copies = evaluator.copies;
        host->segments = evaluator.segments;
        host->host_bytes = evaluator.host_bytes - sp_arena_size(host->arena) +
                           sp_arena_size(scene->arena) + scene->document->length;
    }
    if (evaluator.error)
        g_propagate_error(error, evaluator.error);
    return !evaluator.error;
}

SpScene *sp_scene_new(const SpDocument *document, const SpSceneOptions *options, GError **error)
{
    if (options->size > SP_LIMIT_PICTURE_SIDE) {
        sp_fail(error, SVGPROOF_ERROR_LIMIT, document->name, 0, 0,
                "past the limit of %d pixels for a picture's side", SP_LIMIT_PICTURE_SIDE);
        return NULL;
    }
    g_autoptr(SpScene) scene = scene_open(document, options, error);
    if (!scene)
        return NULL;
    scene->canvas = sp_canvas_measure(scene->document, scene->cascade, options);
    double scale = scene->canvas.scale;
    SpMatrix to_device = {scale, 0, 0, scale, options->nudge.x, options->nudge.y};
    if (options->size && sp_view_kind(options->view) == SP_VIEW_SIZE) {
        to_device.e -= options->view->frame.x * scale;
        to_device.f -= options->view->frame.y * scale;
    }
    if (!evaluate(scene, to_device, NULL, error) || !sp_cascade_check(scene->cascade, error))
        return NULL;
    return g_steal_pointer(&scene);
}

const SpScene *sp_evaluator_embed(SpEvaluator *host, const SpDocument *document, SpSize size,
                                  SpMatrix matrix, GError **error)
{
    SpSceneOptions options = {.window = size, .dialect = host->scene->options.dialect};
    SpScene *scene = scene_open(document, &options, error);
    if (!scene)
        return NULL;
    sp_arena_adopt(host->arena, scene, (GDestroyNotify)sp_scene_free);
    scene->canvas = host->scene->canvas;
    scene->canvas.css = size;
    return evaluate(scene, matrix, host, error) ? scene : NULL;
}

void sp_scene_free(SpScene *scene)
{
    if (!scene)
        return;
    sp_arena_free(scene->arena);
    g_clear_pointer(&scene->cascade, sp_cascade_free);
    sp_switches_free(scene->switches);
    g_array_unref(scene->omissions);
    sp_view_unref((SpView *)scene->options.view);
    sp_document_unref(scene->document);
    g_free(scene);
}

double sp_scene_length(const SpScene *scene, const SpNode *node, const char *name, SpAxis axis,
                       double fallback)
{
    SpMeasure measure;
    if (!sp_cascade_length(scene->cascade, node->element, node->style, name, &measure))
        return fallback;
    return sp_measure_resolve(measure, sp_axis_extent(axis, node->viewport));
}
