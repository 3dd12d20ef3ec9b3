/* The rules that turn the evidence on one rewrite into a verdict, in the order of docs/verdicts.md.
 */
#include "verify/proof.h"

#include "scene/conditions.h"
#include "syntax/number.h"
#include "verify/floats.h"
#include "verify/geometry/exact-strokes.h"
#include "verify/jump.h"
#include "verify/omissions.h"

const char *sp_verdict_name(SpVerdict verdict)
{
    static const char *const NAMES[] = {"unchanged", "faithful",   "repaired",
                                        "unproven",  "unfaithful", "error"};
    return NAMES[verdict];
}

SpProof *sp_proof_new(SpVerdict verdict, const char *cause, char *reason)
{
    SpProof *proof = g_rc_box_new0(SpProof);
    proof->verdict = verdict;
    proof->cause = cause;
    proof->reason = reason;
    proof->geometry.holds = true;
    proof->cairo = proof->librsvg = (SpDiff){.agree = true, .region = SP_BOX_NONE};
    return proof;
}

SpProof *sp_proof_ref(SpProof *proof)
{
    return g_rc_box_acquire(proof);
}

static void proof_clear(void *data)
{
    SpProof *proof = data;
    g_free(proof->reason);
    sp_evidence_free(proof->after);
    sp_evidence_free(proof->before);
    sp_view_unref(proof->view);
    g_clear_pointer(&proof->jumped, cairo_surface_destroy);
}

void sp_proof_unref(SpProof *proof)
{
    if (proof)
        g_rc_box_release_full(proof, proof_clear);
}

/* Returns true, so that a rule can end with it. */
G_GNUC_PRINTF(4, 5)
static bool decide(SpProof *proof, SpVerdict verdict, const char *cause, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    proof->verdict = verdict;
    proof->cause = cause;
    proof->reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return true;
}

const char *sp_evidence_doubt(const SpEvidence *evidence, char **reason)
{
    if (evidence->agrees)
        return NULL;
    if (!evidence->librsvg) {
        *reason = g_strdup(sp_error_cause(evidence->librsvg_error));
        return "librsvg-cannot-draw";
    }
    *reason = g_strdup_printf("svgproof and librsvg draw the original differently in %u pixels, "
                              "and no known deviation explains it",
                              evidence->vertical.pixels);
    return "evaluator-disagrees";
}

/* All that the rules below look at. Each rule returns whether it has decided. */
typedef struct {
    SpVerifier *verifier;
    SpEvidence *before, *after;
    SpProof *proof;
} Facts;

static bool geometry_moved(const Facts *facts)
{
    SpProof *proof = facts->proof;
    const SpGeometryResult *result = &proof->geometry;
    if (result->holds)
        return false;
    const SpNode *node = result->before ? result->before : result->after;
    const char *name = node ? node->element->name : "svg";
    if (result->before)
        proof->line = result->before->element->origin_line;
    if (result->doubt)
        return decide(proof, SP_UNPROVEN, result->cause, "<%s> %s", name, result->doubt);
    if (!result->before != !result->after)
        return decide(proof, SP_UNFAITHFUL, result->cause, "<%s> is drawn only %s the rewrite",
                      name, result->before ? "before" : "after");
    g_autoptr(GString) shift = g_string_new("");
    if (result->shift > SP_GEOMETRY_TOLERANCE && result->shift < G_MAXFLOAT) {
        g_string_append(shift, ", by ");
        sp_number_print(shift, sp_number_round(result->shift, 3));
        g_string_append(shift, " px");
    }
    return decide(proof, SP_UNFAITHFUL, result->cause, "<%s> changed: %s%s", name, result->cause,
                  shift->str);
}

static bool floats_change_it(const Facts *facts)
{
    SpGeometryResult result = sp_floats_check(facts->before->scene, facts->after->scene);
    if (result.holds)
        return false;
    facts->proof->geometry = result;
    facts->proof->line = result.before ? result.before->element->origin_line : 0;
    return decide(facts->proof, SP_UNFAITHFUL, result.cause,
                  "browsers read <%s> as 32-bit floats, which moves it only %s the rewrite",
                  (result.before ? result.before : result.after)->element->name,
                  result.before ? "before" : "after");
}

static bool librsvg_lost_it(const Facts *facts)
{
    return facts->before->librsvg && !facts->after->librsvg &&
           decide(facts->proof, SP_UNFAITHFUL, "librsvg-cannot-draw", "after the rewrite, %s",
                  sp_error_cause(facts->after->librsvg_error));
}

static bool judge_edge(const Facts *facts, const SpDiff *edge, SpDiff jump, const char *engine,
                       const char *differs, const char *jumps)
{
    if (jump.agree)
        return decide(facts->proof, SP_UNFAITHFUL, differs,
                      "%s draws the rewrite differently in %u pixels, by up to %u of 255", engine,
                      edge->pixels, edge->max_delta);
    return decide(
        facts->proof, SP_UNPROVEN, jumps,
        "%s's pictures differ in %u pixels, but its picture of the original also changes in %u "
        "when that is moved by a thousandth of a pixel, so they are no evidence",
        engine, edge->pixels, jump.pixels);
}

/* librsvg's picture of the original was unexplained already, so a change in it cannot convict. */
static bool librsvg_was_unexplained(const Facts *facts)
{
    const SpEvidence *after = facts->after;
    bool is_right_now = after->agrees && sp_dialect_is_empty(after->deviations);
    return decide(facts->proof, SP_UNPROVEN, "evaluator-disagrees",
                  "the geometry holds, and librsvg's picture changes in %u pixels; but librsvg "
                  "already drew the original unlike svgproof in %u, for no known reason, and draws "
                  "the rewrite %s svgproof",
                  facts->proof->librsvg.pixels, facts->before->vertical.pixels,
                  is_right_now ? "like" : "unlike");
}

/* Where librsvg only does as the painter does on both sides, the painter's edge decides. */
static bool librsvg_differs_unexplained(const Facts *facts)
{
    SpProof *proof = facts->proof;
    if (!facts->before->agrees)
        return librsvg_was_unexplained(facts);
    SpDiff jump = sp_jump_of_librsvg(facts->before, proof->librsvg.region, &proof->jumped);
    if (jump.agree && !proof->cairo.agree && facts->before->agrees && facts->after->agrees)
        return false;
    return judge_edge(facts, &proof->librsvg, jump, "librsvg", "librsvg-differs", "librsvg-jumps");
}

static unsigned count_fallbacks(const SpDocument *document)
{
    unsigned count = 0;
    for (unsigned i = 0; i < document->element_count; i++)
        count += sp_element_get(document->elements[i], SP_FALLBACK_MARK) != NULL;
    return count;
}

/* A fallback is meant to change librsvg's picture, and browsers do not see it. It has done its work
 * if named deviations explain both of librsvg's pictures, and the second is the closer to a
 * browser's. */
static bool fallback_helps(const Facts *facts)
{
    const SpEvidence *before = facts->before, *after = facts->after;
    return !facts->proof->librsvg.agree && before->agrees && after->agrees &&
           count_fallbacks(after->scene->document) > count_fallbacks(before->scene->document) &&
           sp_diff(after->cairo, after->librsvg).pixels <
               sp_diff(before->cairo, before->librsvg).pixels;
}

static bool librsvg_differs(const Facts *facts)
{
    SpProof *proof = facts->proof;
    const SpEvidence *before = facts->before, *after = facts->after;
    if (proof->librsvg.agree)
        return false;
    sp_evidence_check_evaluator(facts->after, facts->verifier);
    SpDialect added = sp_dialect_subtract(after->deviations, before->deviations);
    if (before->agrees && sp_dialect_is_empty(before->deviations) && !sp_dialect_is_empty(added)) {
        g_autofree char *names = sp_dialect_names(added);
        return decide(proof, SP_UNFAITHFUL, "new-deviation",
                      "librsvg drew the original right, and draws the rewrite wrong through %s",
                      names);
    }
    if (sp_dialect_is_empty(before->deviations) || !after->agrees)
        return librsvg_differs_unexplained(facts);
    proof->repaired = sp_dialect_subtract(before->deviations, after->deviations);
    if (sp_dialect_is_empty(sp_dialect_visible(after->deviations)))
        return false;
    if (fallback_helps(facts)) {
        proof->repaired = SP_DIALECT_SPEC;
        return false;
    }
    g_autofree char *names = sp_dialect_names(after->deviations);
    return decide(proof, SP_UNPROVEN, "deviation-remains",
                  "librsvg's picture changed, and it still draws the rewrite wrong through %s",
                  names);
}

static bool cairo_differs(const Facts *facts)
{
    SpProof *proof = facts->proof;
    return !proof->cairo.agree &&
           judge_edge(facts, &proof->cairo,
                      sp_jump_of_cairo(facts->before, proof->cairo.region, &proof->jumped),
                      "the painter", "cairo-differs", "cairo-jumps");
}

static bool reference_objects(const Facts *facts)
{
    SpProof *proof = facts->proof;
    g_autoptr(GError) error = NULL;
    if (!sp_witness_ask(&proof->witness, facts->verifier, facts->before, facts->after, &error))
        return decide(proof, SP_ERROR, "reference-failed", "%s", sp_error_cause(error));
    const SpDiff *diff = &proof->witness.diff;
    return sp_witness_objects(&proof->witness) &&
           decide(proof, SP_UNFAITHFUL, "reference-differs",
                  "%s draws the rewrite differently in %u pixels, by up to %u of 255",
                  proof->witness.name, diff->pixels, diff->max_delta);
}

static bool evaluator_unconfirmed(const Facts *facts)
{
    SpProof *proof = facts->proof;
    proof->cause = sp_evidence_doubt(facts->before, &proof->reason);
    if (proof->cause)
        proof->verdict = SP_UNPROVEN;
    return proof->cause != NULL;
}

static bool doubt_omission(const Facts *facts, const SpOmission *omission, bool is_after)
{
    const SpElement *element = omission->element;
    g_autofree char *name = omission->name ? g_strconcat(": ", omission->name, NULL) : NULL;
    /* Earlier passes may have moved the element, and its lines with it. */
    bool has_moved = element->origin_line != element->line;
    facts->proof->line = is_after    ? 0
                         : has_moved ? element->origin_line
                                     : sp_omission_line(omission);
    return decide(facts->proof, SP_UNPROVEN, sp_left_out_name(omission->what),
                  "the pictures agree, but <%s> %s%s", element->name,
                  sp_left_out_phrase(omission->what), name ? name : "");
}

static bool something_left_out(const Facts *facts)
{
    if (facts->proof->witness.settles)
        return false;
    const SpScene *scenes[] = {facts->before->scene, facts->after->scene};
    for (unsigned side = 0; side < G_N_ELEMENTS(scenes); side++)
        for (unsigned i = 0; i < scenes[side]->omissions->len; i++) {
            const SpOmission *omission = &g_array_index(scenes[side]->omissions, SpOmission, i);
            if (!(omission->what & SP_LEFT_OUT_HARMLESS) && !sp_omission_is_local(omission))
                return doubt_omission(facts, omission, side == 1);
        }
    bool is_after;
    const SpOmission *changed =
        sp_omissions_differ(scenes[0], scenes[1], SP_GEOMETRY_TOLERANCE, &is_after);
    return changed && doubt_omission(facts, changed, is_after);
}

static bool was_repaired(const Facts *facts)
{
    if (sp_dialect_is_empty(facts->proof->repaired))
        return false;
    g_autofree char *names = sp_dialect_names(facts->proof->repaired);
    return decide(facts->proof, SP_REPAIRED, "repaired",
                  "librsvg drew the original wrong through %s, and draws the rewrite right", names);
}

static bool was_partly_repaired(const Facts *facts)
{
    if (!fallback_helps(facts))
        return false;
    g_autofree char *names = sp_dialect_names(facts->after->deviations);
    return decide(facts->proof, SP_FAITHFUL, "partly-repaired",
                  "librsvg draws the rewrite closer to a browser, but still differs through %s",
                  names);
}

static bool was_empty(const Facts *facts)
{
    return facts->proof->cairo.both_empty && facts->proof->librsvg.both_empty &&
           decide(facts->proof, SP_FAITHFUL, "empty",
                  "the geometry holds, and all four pictures are empty");
}

/* Whether strokes became outlines, and the painter's pictures agree once strokes are drawn exactly.
 */
static bool agree_with_exact_strokes(const Facts *facts)
{
    const SpScene *before = facts->before->scene, *after = facts->after->scene;
    if ((facts->proof->cairo.agree && facts->proof->librsvg.agree) ||
        !sp_scene_lost_strokes(before, after))
        return false;
    g_autoptr(SpPicture) first = sp_picture_with_exact_strokes(before);
    g_autoptr(SpPicture) second = first ? sp_picture_with_exact_strokes(after) : NULL;
    SpDiff diff = second ? sp_diff(first, second) : (SpDiff){0};
    if (diff.agree)
        facts->proof->cairo = diff;
    return diff.agree;
}

/* librsvg strokes with cairo too. Where it draws both files as the painter does, it says no more.
 */
static bool librsvg_follows_painter(const Facts *facts)
{
    const SpEvidence *before = facts->before, *after = facts->after;
    sp_evidence_check_evaluator(facts->after, facts->verifier);
    return before->agrees && after->agrees &&
           sp_dialect_is_empty(
               sp_dialect_visible(sp_dialect_union(before->deviations, after->deviations)));
}

/* A jump of one engine must not hide a plain difference in the other. */
static bool an_edge_differs(const Facts *facts)
{
    SpProof *proof = facts->proof;
    if (agree_with_exact_strokes(facts) && librsvg_follows_painter(facts))
        return false;
    if (!librsvg_differs(facts))
        return cairo_differs(facts);
    if (proof->verdict == SP_UNPROVEN && !proof->cairo.agree &&
        sp_jump_of_cairo(facts->before, proof->cairo.region, NULL).agree) {
        g_clear_pointer(&proof->reason, g_free);
        g_clear_pointer(&proof->jumped, cairo_surface_destroy);
        cairo_differs(facts);
    }
    return true;
}

static void judge(const Facts *facts)
{
    static bool (*const RULES[])(const Facts *facts) = {
        geometry_moved,     floats_change_it, librsvg_lost_it,
        reference_objects,  an_edge_differs,  evaluator_unconfirmed,
        something_left_out, was_repaired,     was_partly_repaired,
        was_empty,
    };
    SpProof *proof = facts->proof;
    const SpEvidence *before = facts->before, *after = facts->after;
    proof->geometry = sp_geometry_check(before->scene, after->scene);
    proof->cairo = sp_diff(before->cairo, after->cairo);
    if (before->librsvg && after->librsvg)
        proof->librsvg = sp_diff(before->librsvg, after->librsvg);
    for (unsigned i = 0; i < G_N_ELEMENTS(RULES); i++)
        if (RULES[i](facts))
            return;
}

/* Whether most of the change in librsvg's picture leads away from the painter's. */
static bool worsens_librsvg(const SpEvidence *before, const SpEvidence *after)
{
    return sp_diff_total(after->librsvg, after->cairo) >
           sp_diff_total(before->librsvg, before->cairo) +
               sp_diff_total(before->librsvg, after->librsvg) / 2;
}

/* The document of any other view comes from one that was read afresh for `still`. */
static SpEvidence *read_afresh(const SpDocument *rewritten, const SpSceneOptions *options,
                               GError **error)
{
    if (options->view)
        return sp_evidence_new_full(rewritten, options, error);
    g_autoptr(GBytes) bytes = sp_document_encode(rewritten, error);
    g_autoptr(SpDocument) document =
        bytes ? sp_document_parse(bytes, rewritten->name, rewritten->folder, error) : NULL;
    return document ? sp_evidence_new_full(document, options, error) : NULL;
}

SpProof *sp_prove_and_keep(SpVerifier *verifier, SpEvidence *before, const SpDocument *rewritten)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SpEvidence) after = read_afresh(rewritten, &before->scene->options, &error);
    SpProof *proof = sp_proof_new(SP_FAITHFUL, NULL, NULL);
    if (!after) {
        bool broken = g_error_matches(error, SVGPROOF_ERROR, SVGPROOF_ERROR_PARSE);
        decide(proof, broken ? SP_UNFAITHFUL : SP_ERROR, "unreadable-rewrite",
               "the rewrite cannot be read or drawn: %s", sp_error_cause(error));
        return proof;
    }
    sp_evidence_check_evaluator(before, verifier);
    judge(&(Facts){verifier, before, after, proof});
    proof->worsens_librsvg = proof->verdict == SP_UNPROVEN && !proof->librsvg.agree &&
                             !proof->jumped && worsens_librsvg(before, after);
    proof->after = g_steal_pointer(&after);
    return proof;
}

void sp_proof_drop_evidence(SpProof *proof)
{
    if (proof->verdict >= SP_UNPROVEN)
        return;
    g_clear_pointer(&proof->after, sp_evidence_free);
    proof->geometry.after = NULL;
}

SpProof *sp_prove(SpVerifier *verifier, SpEvidence *before, const SpDocument *rewritten)
{
    SpProof *proof = sp_prove_and_keep(verifier, before, rewritten);
    sp_proof_drop_evidence(proof);
    return proof;
}
