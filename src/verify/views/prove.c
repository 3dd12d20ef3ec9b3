/* The loop over views for `check` and `normalize`. Parts are the outer loop and passes the inner
 * one, so that the pictures of one part at a time are held, and passes that leave a part alike
 * share its proof. */
#include "verify/views/prove.h"

#include "verify/omissions.h"
#include "verify/timing.h"
#include "view/size.h"
#include "view/stage.h"

/* A part's pictures are first drawn with a side this many times shorter. Its geometry is measured
 * at the full size, and so is all else once anything but `faithful` comes up. */
enum { PREVIEW_REDUCTION = 4, LEAST_PREVIEW_SIDE = 128 };

typedef struct {
    SpVerifier *verifier;
    SpCheck *check;
    const SpViewOptions *options;
} Prover;

/* Takes both proofs, and returns the worse. An empty picture says less than any other. */
static SpProof *worse_of(SpProof *first, SpProof *second)
{
    bool was_empty = first->verdict == SP_FAITHFUL && first->cause;
    if (!second ||
        !(second->verdict > first->verdict || (was_empty && second->verdict == SP_FAITHFUL))) {
        sp_proof_unref(second);
        return first;
    }
    sp_proof_unref(first);
    return second;
}

static SpProof *in_view(SpProof *proof, const SpView *view)
{
    g_autofree char *reason = proof->reason;
    proof->reason = sp_view_qualify(view, reason);
    proof->view = sp_view_ref(view);
    return proof;
}

static SpProof *failure(const SpView *view, const GError *error)
{
    SpProof *proof =
        sp_proof_new(SP_UNPROVEN, sp_error_code_name(error), g_strdup(sp_error_cause(error)));
    proof->line = sp_error_line(error);
    return in_view(proof, view);
}

/* The whole proof of one view, with pictures. */
static SpProof *prove_with_pictures(const Prover *prover, const SpScene *before,
                                    const SpDocument *after)
{
    g_autoptr(GError) error = NULL;
    const SpView *view = before->options.view;
    g_autoptr(SpEvidence) evidence =
        sp_evidence_new_full(before->document, &before->options, &error);
    if (!evidence)
        return failure(view, error);
    sp_view_log_count_pictures(prover->check->views, evidence);
    if (evidence->librsvg)
        sp_view_log_mark_drawn(prover->check->views, view);
    SpProof *proof = in_view(sp_prove_and_keep(prover->verifier, evidence, after), view);
    if (proof->verdict == SP_UNFAITHFUL && sp_view_kind(view) == SP_VIEW_TIME && proof->after)
        sp_timing_blame(evidence->scene, proof->geometry.before, proof->after->scene,
                        proof->geometry.after, &proof->reason);
    if (proof->verdict > SP_FAITHFUL)
        proof->before = g_steal_pointer(&evidence);
    else
        sp_proof_drop_evidence(proof);
    return proof;
}

/* Whether the geometry settles a view for which librsvg has no picture. What the base leaves out
 * has been judged there. */
static bool geometry_settles(const SpScene *base, const SpScene *before, const SpScene *after)
{
    unsigned newly_left_out = (before->left_out | after->left_out) & ~(base ? base->left_out : 0);
    bool is_after;
    return !(newly_left_out & ~SP_LEFT_OUT_HARMLESS) && sp_geometry_check(before, after).holds &&
           !sp_omissions_differ(before, after, SP_GEOMETRY_TOLERANCE, &is_after);
}

/* NULL where nothing speaks against the timing. */
static SpProof *prove_timing(const Prover *prover, const SpScene *before, const SpScene *after)
{
    unsigned line = 0;
    char *doubt = sp_views_include(prover->options, SP_VIEW_TIME)
                      ? sp_timing_doubt(before, after, &line)
                      : NULL;
    if (!doubt)
        return NULL;
    SpProof *proof = sp_proof_new(SP_UNPROVEN, sp_left_out_name(SP_LEFT_OUT_ANIMATION), doubt);
    proof->line = line;
    return in_view(proof, before->options.view);
}

/* NULL where it holds and has nothing to show. */
static SpProof *prove_variation(const Prover *prover, const SpView *view, const SpScene *before,
                                const SpScene *after)
{
    if (view->kind == SP_VIEW_SIZE && sp_size_follows(view, before, after))
        return NULL;
    g_autoptr(GError) error = NULL;
    SpViewLog *log = prover->check->views;
    g_autoptr(SpScene) first = sp_view_log_evaluate(log, before, view, &error);
    g_autoptr(SpScene) second = first ? sp_view_log_evaluate(log, after, view, &error) : NULL;
    if (!second)
        return failure(view, error);
    if (!geometry_settles(before, first, second))
        return prove_with_pictures(prover, first, after->document);
    SpProof *doubt = prove_timing(prover, first, second);
    if (doubt || !first->drawing->first_child || before->drawing->first_child)
        return doubt;
    prover->check->shows_content = true;
    return sp_proof_new(SP_FAITHFUL, NULL, NULL);
}

static GPtrArray *variations_of(const SpScene *const *scenes, unsigned count,
                                const SpViewOptions *options)
{
    GPtrArray *views = sp_views_of_variations(scenes, count, options);
    g_ptr_array_extend_and_steal(views, sp_views_of_hidden(scenes[0], options));
    return views;
}

/* Takes `proof`, which is that of the two scenes themselves. */
static SpProof *prove_variations(const Prover *prover, SpProof *proof, const SpScene *before,
                                 const SpScene *after)
{
    if (proof->verdict >= SP_UNFAITHFUL)
        return proof;
    g_autoptr(GPtrArray) views =
        variations_of((const SpScene *[]){before, after}, 2, prover->options);
    /* The first proof may own `after`. */
    g_autoptr(SpProof) owner = sp_proof_ref(proof);
    for (unsigned i = 0; i < views->len && proof->verdict < SP_UNFAITHFUL; i++)
        if (sp_view_log_add(prover->check->views, views->pdata[i]))
            proof = worse_of(proof, prove_variation(prover, views->pdata[i], before, after));
    return proof->verdict < SP_UNPROVEN ? worse_of(proof, prove_timing(prover, before, after))
                                        : proof;
}

static void list_variations(SpCheck *check, const SpScene *scene, const SpViewOptions *options)
{
    g_autoptr(GPtrArray) views = sp_views_of_variations(&scene, 1, options);
    for (unsigned i = 0; i < views->len; i++) {
        sp_view_log_add(check->views, views->pdata[i]);
        /* Many spinners are empty at rest. */
        check->shows_content |= sp_view_kind(views->pdata[i]) == SP_VIEW_TIME;
    }
}

void sp_check_list_views(SpCheck *check, const SpViewOptions *options)
{
    if (check->original->librsvg)
        sp_view_log_mark_drawn(check->views, NULL);
    list_variations(check, check->original->scene, options);
}

SpProof *sp_prove_variations(SpVerifier *verifier, SpCheck *check, const SpDocument *rewritten,
                             const SpViewOptions *options)
{
    g_autoptr(SpProof) still = sp_prove_and_keep(verifier, check->original, rewritten);
    if (!still->after)
        return g_steal_pointer(&still);
    SpProof *proof = prove_variations(&(Prover){verifier, check, options}, sp_proof_ref(still),
                                      check->original->scene, still->after->scene);
    sp_proof_drop_evidence(still);
    return proof;
}

/* One part of the original. */
typedef struct {
    const SpView *view; /* with its frame */
    SpScene *scene;
    SpEvidence *preview; /* NULL until it is needed, and for a part that is no symbol */
} Part;

static SpEvidence *preview_of(const Prover *prover, Part *part)
{
    if (part->preview || part->view->kind != SP_VIEW_SYMBOL)
        return part->preview;
    SpSceneOptions options = part->scene->options;
    options.size = MIN(options.size, MAX(options.size / PREVIEW_REDUCTION, LEAST_PREVIEW_SIDE));
    part->preview = sp_evidence_new_full(part->scene->document, &options, NULL);
    if (part->preview) {
        sp_evidence_check_evaluator(part->preview, prover->verifier);
        sp_view_log_mark_drawn(prover->check->views, part->view);
    }
    return part->preview;
}

/* The proof of the part itself. */
static SpProof *prove_shown(const Prover *prover, Part *part, const SpScene *after)
{
    if (!geometry_settles(NULL, part->scene, after))
        return prove_with_pictures(prover, part->scene, after->document);
    SpEvidence *preview = preview_of(prover, part);
    g_autoptr(SpProof) proof =
        preview ? sp_prove(prover->verifier, preview, after->document) : NULL;
    if (proof && proof->verdict > SP_FAITHFUL)
        return prove_with_pictures(prover, part->scene, after->document);
    return proof ? in_view(g_steal_pointer(&proof), part->view)
                 : sp_proof_new(SP_FAITHFUL, NULL, NULL);
}

static SpProof *prove_part(const Prover *prover, Part *part, SpStage *rewritten)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SpDocument) document = sp_stage_show(rewritten, part->view, &error);
    g_autoptr(SpScene) after =
        document ? sp_scene_new(document, &part->scene->options, &error) : NULL;
    if (!after)
        return failure(part->view, error);
    sp_view_log_count(prover->check->views, after);
    SpProof *proof = prove_shown(prover, part, after);
    return part->view->kind == SP_VIEW_HIDDEN ? proof
                                              : prove_variations(prover, proof, part->scene, after);
}

/* Whether the evaluator agrees with librsvg on the part as it is. */
static void confirm_evaluator(const Prover *prover, Part *part)
{
    SpCheck *check = prover->check;
    const SpEvidence *preview = preview_of(prover, part);
    if (!preview)
        return;
    check->shows_content |= !preview->vertical.both_empty;
    if (preview->agrees || check->doubt)
        return;
    g_autoptr(SpEvidence) full =
        sp_evidence_new_full(part->scene->document, &part->scene->options, NULL);
    if (full)
        sp_evidence_check_evaluator(full, prover->verifier);
    char *reason = NULL;
    const char *cause = full ? sp_evidence_doubt(full, &reason) : NULL;
    if (!cause)
        return;
    check->doubt = in_view(sp_proof_new(SP_UNPROVEN, cause, reason), part->view);
    check->doubt->before = g_steal_pointer(&full);
}

/* The passes that wrote one and the same document. */
typedef struct {
    const SpDocument *document;
    SpStage *stage;
    SpProof *still; /* what they had before any part was tried */
    SpProof *worst;
    GHashTable *windows; /* the sp_stage_window() of each fragment that was faithful */
    SpExcerpt *excerpt;  /* of the present part */
    char *window;        /* likewise */
    SpProof *present;    /* its proof, or NULL if it is as in the original */
} Rewrite;

static void rewrite_clear(void *data)
{
    Rewrite *rewrite = data;
    sp_stage_free(rewrite->stage);
    sp_proof_unref(rewrite->still);
    sp_proof_unref(rewrite->worst);
    g_hash_table_unref(rewrite->windows);
}

static Rewrite *find_rewrite(GArray *rewrites, const SpProof *still)
{
    for (unsigned i = 0; i < rewrites->len; i++)
        if (g_array_index(rewrites, Rewrite, i).still == still)
            return &g_array_index(rewrites, Rewrite, i);
    return NULL;
}

static GArray *list_rewrites(const SpCheck *check)
{
    GArray *rewrites = g_array_new(FALSE, FALSE, sizeof(Rewrite));
    g_array_set_clear_func(rewrites, rewrite_clear);
    for (unsigned i = 0; i < check->pass_count; i++) {
        SpProof *proof = check->passes[i].proof;
        if (proof->verdict == SP_UNCHANGED || proof->verdict >= SP_UNFAITHFUL ||
            find_rewrite(rewrites, proof))
            continue;
        const SpDocument *document = check->passes[i].normalized->document;
        Rewrite rewrite = {document, sp_stage_new(document), sp_proof_ref(proof),
                           sp_proof_ref(proof),
                           g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
        g_array_append_val(rewrites, rewrite);
    }
    return rewrites;
}

/* A pass may delete a definition that nothing uses. */
static bool needs_proof(const Rewrite *rewrite, const SpView *view, const SpExcerpt *original)
{
    return rewrite->worst->verdict < SP_UNFAITHFUL &&
           !(rewrite->window && g_hash_table_contains(rewrite->windows, rewrite->window)) &&
           !sp_excerpt_equal(original, rewrite->excerpt) &&
           (view->kind != SP_VIEW_HIDDEN || sp_document_find(rewrite->document, view->argument));
}

static SpProof *find_equal_proof(GArray *rewrites, const Rewrite *rewrite)
{
    for (const Rewrite *other = (Rewrite *)(void *)rewrites->data; other < rewrite; other++)
        if (other->present && sp_excerpt_equal(other->excerpt, rewrite->excerpt))
            return sp_proof_ref(other->present);
    return NULL;
}

static void prove_view(const Prover *prover, SpStage *stage, const SpView *view, GArray *rewrites,
                       bool confirms)
{
    SpCheck *check = prover->check;
    g_autoptr(SpExcerpt) original = sp_stage_cut(stage, view);
    /* A fragment draws from the same elements as `still`, so one is enough to show content. */
    confirms = confirms && (view->kind == SP_VIEW_SYMBOL ||
                            (view->kind == SP_VIEW_FRAGMENT && !check->shows_content));
    bool wanted = confirms;
    for (unsigned i = 0; i < rewrites->len; i++) {
        Rewrite *rewrite = &g_array_index(rewrites, Rewrite, i);
        rewrite->excerpt = sp_stage_cut(rewrite->stage, view);
        rewrite->window = sp_stage_window(stage, rewrite->stage, view);
        wanted |= needs_proof(rewrite, view, original);
    }
    /* A `hidden` view is there only for what a pass has edited. */
    wanted =
        (wanted || view->kind != SP_VIEW_HIDDEN) && sp_view_log_add(check->views, view) && wanted;
    g_autoptr(GError) error = NULL;
    g_autoptr(SpScene) scene =
        wanted ? sp_stage_open(stage, view, check->original->scene, &error) : NULL;
    sp_view_log_count(check->views, scene);
    Part part = {scene ? scene->options.view : view, scene};
    if (scene && confirms) {
        confirm_evaluator(prover, &part);
        list_variations(check, scene, prover->options);
        check->shows_content |= !part.preview && scene->drawing->first_child;
    }
    for (unsigned i = 0; wanted && i < rewrites->len; i++) {
        Rewrite *rewrite = &g_array_index(rewrites, Rewrite, i);
        if (!needs_proof(rewrite, view, original))
            continue;
        rewrite->present = find_equal_proof(rewrites, rewrite);
        if (!rewrite->present)
            rewrite->present =
                scene ? prove_part(prover, &part, rewrite->stage) : failure(view, error);
        rewrite->worst = worse_of(rewrite->worst, sp_proof_ref(rewrite->present));
        if (rewrite->window && rewrite->present->verdict == SP_FAITHFUL)
            g_hash_table_add(rewrite->windows, g_steal_pointer(&rewrite->window));
    }
    for (unsigned i = 0; i < rewrites->len; i++) {
        g_clear_pointer(&g_array_index(rewrites, Rewrite, i).excerpt, sp_excerpt_free);
        g_clear_pointer(&g_array_index(rewrites, Rewrite, i).window, g_free);
        g_clear_pointer(&g_array_index(rewrites, Rewrite, i).present, sp_proof_unref);
    }
    sp_evidence_free(part.preview);
}

void sp_prove_parts(SpVerifier *verifier, SpCheck *check, const SpCheckOptions *options)
{
    const Prover prover = {verifier, check, &options->views};
    const SpScene *still = check->original->scene;
    g_autoptr(GArray) rewrites = list_rewrites(check);
    g_autoptr(GPtrArray) views = sp_views_of_parts(&still, 1, prover.options);
    if (rewrites->len)
        g_ptr_array_extend_and_steal(views, sp_views_of_unused(still, prover.options));
    g_autoptr(SpStage) stage = sp_stage_new(still->document);
    for (unsigned i = 0; i < views->len && !check->views->overrun; i++)
        prove_view(&prover, stage, views->pdata[i], rewrites, !options->chain);

    char *overrun = sp_view_log_explain(check->views);
    g_autoptr(SpProof) limit =
        overrun ? sp_proof_new(SP_UNPROVEN, "too-many-views", overrun) : NULL;
    if (limit && !check->doubt)
        check->doubt = sp_proof_ref(limit);
    for (unsigned i = 0; i < check->pass_count; i++) {
        const Rewrite *rewrite = find_rewrite(rewrites, check->passes[i].proof);
        if (!rewrite)
            continue;
        sp_proof_unref(check->passes[i].proof);
        check->passes[i].proof =
            worse_of(sp_proof_ref(rewrite->worst), limit ? sp_proof_ref(limit) : NULL);
    }
}
