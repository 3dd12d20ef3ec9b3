/* The loop over views for `compare`, around the comparison of one view. A view is first judged by
 * its geometry alone, and gets pictures and blame only where that differs. */
#include "verify/timing.h"
#include "verify/views/losses.h"
#include "verify/views/merger.h"
#include "view/size.h"
#include "view/stage.h"

/* Symbols, near its own place in the file, among which one is looked for under another id. */
enum { MOST_RENAMED = 32 };
/* Culprits of one moment whose animation is looked for, which takes a walk of both files each. */
enum { MOST_ANIMATED = 20 };
/* Moments that differ without a visible pixel, after which no later one is painted. */
enum { MOST_UNSEEN_MOMENTS = 16 };

typedef struct {
    SpVerifier *verifier;
    const SpCompareOptions *options;
    SpComparison *whole;
    SpMerger *merger;
    const SpScene *stills[2];
    SpStage *stages[2];
    GPtrArray *symbols;  /* the SpElement of each symbol in the second file */
    GPtrArray *spare;    /* those that are gone from a first file that draws a picture of its own */
    GHashTable *windows; /* the sp_stage_window() of each fragment that the geometry settled */
    unsigned drawn;      /* views that it did not settle */
    bool are_one_file;   /* they have the same text, and the same folder for what it refers to */
} Loop;

/* Whether the geometry alone finds the scenes alike. What it does not cover is passed on. */
static bool settle(Loop *loop, const SpScene *before, const SpScene *after)
{
    g_autofree char *unexplained = NULL;
    if (!sp_compare_geometry(before, after, loop->options->max_shift, &unexplained))
        return false;
    if (unexplained && sp_witness_may_settle(loop->verifier, before))
        return false;
    if (unexplained)
        sp_merger_doubt(loop->merger, before->options.view, unexplained);
    return true;
}

static void compare_timing(Loop *loop, const SpScene *before, const SpScene *after)
{
    unsigned line;
    g_autofree char *doubt = sp_views_include(&loop->options->views, SP_VIEW_TIME)
                                 ? sp_timing_doubt(before, after, &line)
                                 : NULL;
    if (doubt)
        sp_merger_doubt(loop->merger, before->options.view, doubt);
}

/* A gradient is blamed as an element, without an instance. */
static const SpNode *node_of(const SpScene *scene, SpSide side)
{
    bool is_own = side.element && sp_document_holds(scene->document, side.element);
    return side.node || !is_own ? side.node : scene->instances[side.element->index];
}

static void name_animations(SpComparison *one)
{
    for (unsigned i = 0; i < one->culprits->len && i < MOST_ANIMATED; i++) {
        SpCulprit *culprit = &g_array_index(one->culprits, SpCulprit, i);
        sp_timing_blame(one->before->scene, node_of(one->before->scene, culprit->before),
                        one->after->scene, node_of(one->after->scene, culprit->after),
                        &culprit->message);
    }
}

/* Returns whether the view differs. `bases` are the documents whose elements its culprits name. A
 * `loss`, which is taken, stands for all that differs. */
static bool compare_with_pictures(Loop *loop, const SpDocument *const bases[2], const SpView *view,
                                  SpCulprit loss)
{
    SpComparison *one = sp_compare_view(loop->verifier, bases[0], bases[1], view, loop->options);
    bool differs = one->verdict == SP_COMPARE_DIFFERENT;
    loop->drawn++;
    sp_view_log_count_pictures(loop->whole->views, one->before);
    if (one->before && one->before->librsvg)
        sp_view_log_mark_drawn(loop->whole->views, view);
    if (differs && loss.message) {
        loss.pixels = one->cairo.pixels;
        g_array_set_size(one->culprits, 0);
        g_array_append_val(one->culprits, loss);
    } else {
        g_free(loss.message);
    }
    if (differs && view->kind == SP_VIEW_TIME)
        name_animations(one);
    sp_merger_add(loop->merger, one, view, bases);
    return differs;
}

static bool compare_variation(Loop *loop, const SpView *view, const SpScene *before,
                              const SpScene *after)
{
    if (view->kind == SP_VIEW_SIZE && sp_size_follows(view, before, after))
        return false;
    SpViewLog *log = loop->whole->views;
    g_autoptr(SpScene) first = sp_view_log_evaluate(log, before, view, NULL);
    g_autoptr(SpScene) second = sp_view_log_evaluate(log, after, view, NULL);
    if (first && second)
        compare_timing(loop, first, second);
    if (first && second && settle(loop, first, second))
        return false;
    SpCulprit loss =
        view->kind == SP_VIEW_SIZE ? sp_loss_of_view_box(before, after) : (SpCulprit){0};
    return compare_with_pictures(loop, (const SpDocument *[]){before->document, after->document},
                                 view, loss);
}

static bool has_visible_culprit(const SpComparison *whole)
{
    for (unsigned i = 0; i < whole->culprits->len; i++)
        if (g_array_index(whole->culprits, SpCulprit, i).visible)
            return true;
    return false;
}

static void compare_variations(Loop *loop, const SpScene *before, const SpScene *after,
                               bool base_differs)
{
    g_autoptr(GPtrArray) views =
        sp_views_of_variations((const SpScene *[]){before, after}, 2, &loop->options->views);
    unsigned unseen = 0;
    bool time_differs = false, time_shows = false;
    for (unsigned i = 0; i < views->len; i++) {
        const SpView *view = views->pdata[i];
        /* What differs already would only be found again, at another scale or the next moment. */
        bool loses_view_box = sp_scene_fitted_node(before) && !sp_scene_fitted_node(after);
        if ((view->kind == SP_VIEW_SIZE && base_differs && !loses_view_box) ||
            (view->kind == SP_VIEW_TIME && time_shows))
            continue;
        if (sp_view_log_add(loop->whole->views, view) &&
            compare_variation(loop, view, before, after) && view->kind == SP_VIEW_TIME) {
            time_differs = true;
            /* A difference that no pixel shows yet is followed for some moments. */
            time_shows = has_visible_culprit(loop->whole) || ++unseen == MOST_UNSEEN_MOMENTS;
        }
    }
    if (!time_differs)
        compare_timing(loop, before, after);
}

/* The scene of a file's part on the page of `beside`, which may be another part's. */
static SpScene *show(Loop *loop, int side, const char *id, const SpScene *beside, GError **error)
{
    g_autoptr(SpView) view = sp_view_new(beside->options.view->kind, id, NULL);
    view->frame = beside->options.view->frame;
    g_autoptr(SpDocument) document = sp_stage_show(loop->stages[side], view, error);
    SpSceneOptions options = beside->options;
    options.view = view;
    SpScene *scene = document ? sp_scene_new(document, &options, error) : NULL;
    sp_view_log_count(loop->whole->views, scene);
    return scene;
}

static bool draws_alike(Loop *loop, int side, const char *id, const SpScene *symbol)
{
    g_autoptr(SpScene) other = show(loop, side, id, symbol, NULL);
    return other && sp_compare_geometry(symbol, other, loop->options->max_shift, NULL);
}

/* A minifier hands out its short ids anew, so that one may now name another symbol. */
static bool was_renamed(Loop *loop, const SpScene *symbol, unsigned position)
{
    unsigned first = position > MOST_RENAMED / 2 ? position - MOST_RENAMED / 2 : 0;
    for (unsigned i = first; i < loop->symbols->len && i < first + MOST_RENAMED; i++) {
        const char *id = ((const SpElement *)loop->symbols->pdata[i])->id;
        if (draws_alike(loop, 1, id, symbol) && !draws_alike(loop, 0, id, symbol))
            return true;
    }
    return false;
}

static bool are_written_alike(Loop *loop, const SpView *view)
{
    const SpDocument *before = loop->stills[0]->document, *after = loop->stills[1]->document;
    if (loop->are_one_file)
        return true;
    g_autoptr(SpExcerpt) first = sp_stage_cut(loop->stages[0], view);
    g_autoptr(SpExcerpt) second = sp_stage_cut(loop->stages[1], view);
    if (!first || !second)
        return false;
    /* The same reference in two folders may lead to two files. */
    bool looks_outside =
        (before->stylesheets && *before->stylesheets) || strstr(first->markup->str, "image") ||
        strstr(first->markup->str, "Image") || strstr(first->markup->str, "@import");
    return sp_excerpt_equal(first, second) &&
           (!looks_outside || g_strcmp0(before->folder, after->folder) == 0);
}

static void compare_part(Loop *loop, const SpView *named, unsigned position)
{
    const SpElement *original = sp_document_find(loop->stills[0]->document, named->argument);
    const SpElement *now = sp_document_find(loop->stills[1]->document, named->argument);
    bool is_spare = named->kind == SP_VIEW_SYMBOL && !sp_scene_is_sprite(loop->stills[0]);
    if (is_spare && !(now && now->tag == SP_TAG_SYMBOL)) {
        g_ptr_array_add(loop->spare, (void *)original);
        return;
    }
    if (!sp_view_log_add(loop->whole->views, named) || are_written_alike(loop, named))
        return;
    const SpDocument *files[] = {loop->stills[0]->document, loop->stills[1]->document};
    g_autofree char *window = sp_stage_window(loop->stages[0], loop->stages[1], named);
    if (window && g_hash_table_contains(loop->windows, window))
        return;
    if (!now && original->tag == SP_TAG_VIEW && !sp_merger_has_room(loop->merger)) {
        sp_merger_add_culprit(loop->merger, sp_loss_of_part(files[0], named), named, files);
        return;
    }
    unsigned drawn = loop->drawn;
    g_autoptr(GError) error = NULL;
    g_autoptr(SpScene) before = sp_stage_open(loop->stages[0], named, loop->stills[0], &error);
    g_autoptr(SpScene) after = before ? show(loop, 1, named->argument, before, &error) : NULL;
    if (!after) {
        sp_merger_doubt(loop->merger, named, sp_error_cause(error));
        return;
    }
    sp_view_log_count(loop->whole->views, before);
    const SpView *view = before->options.view;
    const SpDocument *bases[] = {before->document, after->document};
    bool differs = false;
    if (!settle(loop, before, after)) {
        if (is_spare && was_renamed(loop, before, position)) {
            g_ptr_array_add(loop->spare, (void *)original);
            return;
        }
        SpCulprit loss = now ? (SpCulprit){0} : sp_loss_of_part(before->document, view);
        if (now || sp_merger_has_room(loop->merger))
            differs = compare_with_pictures(loop, bases, view, loss);
        else
            sp_merger_add_culprit(loop->merger, loss, view, bases);
    }
    if (now)
        compare_variations(loop, before, after, differs);
    if (window && loop->drawn == drawn)
        g_hash_table_add(loop->windows, g_steal_pointer(&window));
}

static bool can_name(const SpDocument *document, const SpView *view)
{
    return sp_document_find(document, view->argument) != NULL;
}

static void compare_parts(Loop *loop)
{
    g_autoptr(GPtrArray) views = sp_views_of_parts(loop->stills, 2, &loop->options->views);
    const SpScene *before = loop->stills[0], *after = loop->stills[1];
    loop->are_one_file = views->len && g_str_equal(before->document->text, after->document->text) &&
                         g_strcmp0(before->document->folder, after->document->folder) == 0;
    for (unsigned i = 0; views->len && i < after->document->element_count; i++)
        if (sp_scene_offers_symbol(after, after->document->elements[i]))
            g_ptr_array_add(loop->symbols, (void *)after->document->elements[i]);
    for (unsigned i = 0; i < views->len && !loop->whole->views->overrun; i++) {
        const SpView *view = views->pdata[i];
        /* A part that only the second file offers takes nothing away. */
        if (view->kind == SP_VIEW_SYMBOL
                ? can_name(before->document, view) &&
                      sp_scene_offers_symbol(before,
                                             sp_document_find(before->document, view->argument))
                : can_name(before->document, view))
            compare_part(loop, view, i);
    }
}

static void compare_views(Loop *loop)
{
    SpComparison *whole = loop->whole;
    if (whole->before->librsvg)
        sp_view_log_mark_drawn(whole->views, NULL);
    compare_variations(loop, loop->stills[0], loop->stills[1],
                       whole->verdict == SP_COMPARE_DIFFERENT);
    compare_parts(loop);
    g_autofree char *overrun = sp_view_log_explain(whole->views);
    if (overrun)
        sp_merger_doubt(loop->merger, NULL, overrun);
    sp_note_spare_symbols(whole, loop->spare);
    sp_note_losses(whole, &loop->options->views);
    /* "Both pictures are empty" says nothing of files that have more to show. */
    if (whole->verdict == SP_COMPARE_SAME && whole->cairo.both_empty &&
        whole->views->names->len > 1)
        g_clear_pointer(&whole->reason, g_free);
}

SpComparison *sp_compare_documents(SpVerifier *verifier, const SpDocument *before,
                                   const SpDocument *after, const SpCompareOptions *options)
{
    SpComparison *whole = sp_compare_view(verifier, before, after, NULL, options);
    if (whole->error)
        return whole;
    whole->views = sp_view_log_new();
    g_autoptr(SpMerger) merger = sp_merger_new(whole);
    g_autoptr(SpStage) first = sp_stage_new(before);
    g_autoptr(SpStage) second = sp_stage_new(after);
    g_autoptr(GPtrArray) symbols = g_ptr_array_new();
    g_autoptr(GPtrArray) spare = g_ptr_array_new();
    g_autoptr(GHashTable) windows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    compare_views(&(Loop){verifier,
                          options,
                          whole,
                          merger,
                          {whole->before->scene, whole->after->scene},
                          {first, second},
                          symbols,
                          spare,
                          windows});
    return whole;
}
