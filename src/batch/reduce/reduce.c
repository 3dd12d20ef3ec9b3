/* Runs the stages of `reduce` in turn, until a whole turn removes nothing or the runs give out. */
#include "batch/reduce/reduce.h"

#include "base/supervision.h"
#include "batch/reduce/cuts.h"
#include "batch/save.h"
#include "document/file.h"
#include "report/amend.h"

#include <sys/stat.h>

/* A document that the tool breaks, with the run that showed it. It is counted by reference. */
typedef struct {
    SpDocument *document;
    SpTrial *trial;
    const SpCulprit *culprit; /* NULL if the run does not show the fault */
} Case;

typedef struct {
    const SpReduction *reduction;
    Case *first, *current, *smallest; /* respelling a path can make `current` the larger */
    GHashTable *refuted;              /* the texts of cuts that an earlier turn found needed */
    GHashTable *tried;                /* the digests of the candidates that lost the fault */
    unsigned runs;
} Reducer;

static void case_clear(void *data)
{
    Case *shown = data;
    sp_trial_free(shown->trial);
    sp_document_unref(shown->document);
}

static void case_unref(Case *shown)
{
    g_rc_box_release_full(shown, case_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Case, case_unref)

static void replace_case(Case **place, Case *shown)
{
    g_rc_box_acquire(shown);
    g_clear_pointer(place, case_unref);
    *place = shown;
}

/* Visible damage must stay visible, or every fault would shrink to a matter of rounding. */
static bool is_wanted(const Reducer *reducer, const SpTrial *trial, const SpCulprit *culprit)
{
    const char *asked = reducer->reduction->options->cause;
    if (!reducer->first)
        return !asked || g_str_equal(culprit->cause, asked);
    const SpCulprit *first = reducer->first->culprit;
    return g_str_equal(culprit->cause, first->cause) && culprit->visible >= first->visible &&
           (!first->mistake || g_strcmp0(culprit->mistake, first->mistake) == 0) &&
           trial->step == reducer->first->trial->step;
}

static Case *run_tool(Reducer *reducer, const SpDocument *document)
{
    const SpReduction *reduction = reducer->reduction;
    sp_supervision_next_round((reducer->smallest ? reducer->smallest->document : document)->length);
    reducer->runs++;
    Case *shown = g_rc_box_new0(Case);
    shown->document = sp_document_ref(document);
    shown->trial =
        sp_chain_try(reduction->chain, reduction->verifier, document, reduction->compare);
    const SpComparison *comparison = shown->trial->comparison;
    if (!comparison || comparison->verdict != SP_COMPARE_DIFFERENT)
        return shown;
    for (unsigned i = 0; !shown->culprit && i < comparison->culprits->len; i++)
        if (is_wanted(reducer, shown->trial, &g_array_index(comparison->culprits, SpCulprit, i)))
            shown->culprit = &g_array_index(comparison->culprits, SpCulprit, i);
    return shown;
}

static void save_progress(const Reducer *reducer)
{
    const char *target = reducer->reduction->target;
    struct stat info;
    if (sp_file_output_descriptor(target) < 0 &&
        (stat(target, &info) != 0 || S_ISREG(info.st_mode)))
        sp_document_save(reducer->smallest->document, target, NULL);
}

static SpFaultState try_candidate(const SpDocument *candidate, void *data)
{
    Reducer *reducer = data;
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, candidate->text, -1);
    if (g_hash_table_contains(reducer->tried, digest))
        return SP_FAULT_GONE;
    if (reducer->runs >= reducer->reduction->options->max_runs)
        return SP_OUT_OF_RUNS;
    g_autoptr(Case) shown = run_tool(reducer, candidate);
    if (!shown->culprit) {
        g_hash_table_add(reducer->tried, g_steal_pointer(&digest));
        return SP_FAULT_GONE;
    }
    replace_case(&reducer->current, shown);
    if (candidate->length < reducer->smallest->document->length) {
        replace_case(&reducer->smallest, shown);
        save_progress(reducer);
    }
    return SP_FAULT_REMAINS;
}

static char *text_of(const SpDocument *document, const SpCut *cut)
{
    SpRange range = cut->ranges[0];
    return g_strstrip(g_strndup(document->text + range.start, range.end - range.start));
}

/* Returns false if the runs gave out. */
static bool run_stage(Reducer *reducer, SpCutLister list)
{
    g_autoptr(Case) start = g_rc_box_acquire(reducer->current);
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(SpCut));
    list(start->document, start->culprit, cuts);
    for (unsigned i = 0; g_hash_table_size(reducer->refuted) && i < cuts->len; i++) {
        g_autofree char *text = text_of(start->document, &g_array_index(cuts, SpCut, i));
        if (*text && g_hash_table_contains(reducer->refuted, text))
            g_array_index(cuts, SpCut, i).need = 1;
    }
    bool finished = sp_cuts_search(start->document, cuts, try_candidate, reducer);
    for (unsigned i = 0; i < cuts->len; i++)
        if (g_array_index(cuts, SpCut, i).refuted)
            g_hash_table_add(reducer->refuted,
                             text_of(start->document, &g_array_index(cuts, SpCut, i)));
    return finished;
}

/* The fault may lie in the very spelling, so each is tried like a cut. */
static void respell_paths(Reducer *reducer)
{
    for (int absolute = 1; absolute >= 0; absolute--) {
        g_autoptr(SpDocument) respelled = sp_respell_paths(reducer->current->document, absolute);
        if (!respelled || try_candidate(respelled, reducer) != SP_FAULT_GONE)
            return;
    }
}

/* What one stage removes can free what another had to keep, as a reference frees its target. */
static bool run_stages(Reducer *reducer)
{
    for (size_t before = 0; before != reducer->current->document->length;) {
        bool is_first_turn = !before;
        before = reducer->current->document->length;
        if (!run_stage(reducer, sp_cut_elements) || !run_stage(reducer, sp_cut_details) ||
            !run_stage(reducer, sp_cut_elements))
            return false;
        if (is_first_turn)
            respell_paths(reducer);
        if (!run_stage(reducer, sp_cut_segments))
            return false;
    }
    return true;
}

/* Cuts are made in the text, so a file in another encoding, or compressed, is first made plain. */
static bool start_from_plain_text(Reducer *reducer)
{
    const SpDocument *original = reducer->first->document;
    g_autoptr(GBytes) stored = sp_document_encode(original, NULL);
    g_autoptr(GBytes) plain = sp_document_plain_bytes(original);
    g_autoptr(GBytes) text = g_bytes_new_static(original->text, original->length);
    if (stored && g_bytes_equal(stored, text))
        return true;
    g_autoptr(SpDocument) document =
        sp_document_parse(plain, original->name, original->folder, NULL);
    return document && try_candidate(document, reducer) == SP_FAULT_REMAINS;
}

static void place_in(JsonObject *finding, const void *file)
{
    sp_member_set_text(finding, "file", file);
}

static void describe_reduction(const Reducer *reducer, bool finished, SpRecord *record)
{
    const SpDocument *small = reducer->smallest->document;
    JsonObject *reduced = json_object_new();
    json_object_set_int_member(reduced, "from_bytes", (gint64)reducer->first->document->length);
    json_object_set_int_member(reduced, "to_bytes", (gint64)small->length);
    json_object_set_int_member(reduced, "runs", reducer->runs);
    json_object_set_boolean_member(reduced, "finished", finished);
    json_object_set_object_member(record, "reduced", reduced);
    sp_record_each_finding(record, place_in, reducer->reduction->target);
    sp_save_into_record(small, reducer->reduction->target, record);
}

SpRecord *sp_reduce(const SpReduction *reduction, const SpDocument *original, GError **error)
{
    g_autoptr(GHashTable) refuted = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) tried = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Reducer reducer = {.reduction = reduction, .refuted = refuted, .tried = tried};
    g_autoptr(Case) first = run_tool(&reducer, original);
    reducer.first = first;
    replace_case(&reducer.current, first);
    replace_case(&reducer.smallest, first);
    bool finished = first->culprit && (!start_from_plain_text(&reducer) || run_stages(&reducer));

    sp_supervision_next_round(reducer.smallest->document->length);
    SpRecord *record = sp_trial_record(reducer.smallest->trial, original->name, reduction->compare,
                                       reduction->report, error);
    if (record && first->culprit)
        describe_reduction(&reducer, finished, record);
    case_unref(reducer.current);
    case_unref(reducer.smallest);
    return record;
}
