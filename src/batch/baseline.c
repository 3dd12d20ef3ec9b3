/* Holds the findings of a record against a baseline's entries, and makes entries of them. */
#include "batch/baseline-entry.h"

#include "report/amend.h"
#include "report/parts.h"

#include <math.h>

/* The margins allow for another machine's fonts and antialiasing, and for the file's rounding. */
const SpSizeMeasureInfo sp_size_measures[SP_SIZE_COUNT] = {
    [SP_SIZE_SHIFT] = {"shift_px", 1.01, 0.001},
    [SP_SIZE_PIXELS] = {"pixels", 1.05, 2},
    [SP_SIZE_DELTA] = {"max_delta", 1, 4},
};

/* The name under which a file is listed: as it was given, if that is there, else the usual one. */
static char *name_of(const SpKnown *known, const char *file)
{
    g_autofree char *absolute = g_canonicalize_filename(file, NULL);
    while (g_str_has_prefix(file, "./"))
        file += 2;
    bool below = !g_str_equal(file, "-") && g_str_has_prefix(absolute, known->folder);
    const char *usual = below ? absolute + strlen(known->folder) : file;
    bool as_given = !g_tree_lookup(known->files, usual) && g_tree_lookup(known->files, file);
    return g_strdup(as_given ? file : usual);
}

/* Whether only another command could have made the entry. */
static bool is_foreign(const SpBaselineEntry *entry, SpRecord *record)
{
    if (sp_member_is(record, "kind", "lint"))
        return !g_str_equal(entry->verdict, "warning") && !g_str_equal(entry->verdict, "error");
    return (g_str_equal(entry->verdict, "warning") &&
            !(*entry->pass && sp_member_is(record, "kind", "normalize"))) ||
           (g_str_equal(entry->verdict, "different") && !sp_member_is(record, "kind", "compare"));
}

static bool is_covered(const SpBaselineEntry *entry, SpRecord *record)
{
    if (sp_member_is(record, "kind", "baseline"))
        return true;
    for (unsigned i = 0; i < sp_member_length(record, "passes"); i++)
        if (sp_member_is(sp_member_object_at(record, "passes", i), "pass", entry->pass))
            return !is_foreign(entry, record);
    return !*entry->pass && !is_foreign(entry, record);
}

/* Codes that have been split. A baseline may list the second under the first. */
static const char *const SPLIT_CAUSES[][2] = {
    {"unproven", "librsvg-cannot-draw"},
    {"turned-bounding-box", "turned-bounding-box-of-effects"},
    {"css-transform-syntax", "css-turn-unit"},
    {"switch-requirements", "html-label-dropped"},
};

static bool has_cause(const SpBaselineEntry *entry, JsonObject *finding)
{
    bool matches = sp_member_is(finding, "cause", entry->cause);
    for (unsigned i = 0; i < G_N_ELEMENTS(SPLIT_CAUSES); i++)
        matches |= g_str_equal(entry->cause, SPLIT_CAUSES[i][0]) &&
                   sp_member_is(finding, "cause", SPLIT_CAUSES[i][1]);
    return matches && sp_member_is(finding, "verdict", entry->verdict);
}

/* The diffs that show a finding: its pass's, or else the record's own. */
static JsonObject *holder_of_diffs(SpRecord *record, const char *pass)
{
    for (unsigned i = 0; i < sp_member_length(record, "passes"); i++)
        if (sp_member_is(sp_member_object_at(record, "passes", i), "pass", pass))
            return sp_member_object_at(record, "passes", i);
    return record;
}

/* A measure that the finding lacks is taken from the pictures as a whole. */
static SpFindingSize size_of(SpRecord *record, JsonObject *finding, const char *pass)
{
    if (sp_member_is(finding, "verdict", "warning") || sp_member_is(finding, "verdict", "error"))
        return SP_ANY_SIZE;
    JsonObject *holder = holder_of_diffs(record, pass);
    JsonObject *cairo = sp_member_object(holder, "cairo");
    JsonObject *librsvg = sp_member_object(holder, "librsvg");
    SpFindingSize size;
    for (SpSizeMeasure measure = 0; measure < SP_SIZE_COUNT; measure++) {
        const char *name = sp_size_measures[measure].name;
        double value = json_object_has_member(finding, name)
                           ? sp_member_number(finding, name)
                           : fmax(sp_member_number(cairo, name), sp_member_number(librsvg, name));
        size.of[measure] = round(CLAMP(value, 0, G_MAXINT) * 1000) / 1000;
    }
    return size;
}

/* Findings of one cause take entries in this order, so that a small one does not take the entry
 * that a large one needs. */
typedef enum { FIT_EXACT, FIT_WITHIN, FIT_LARGER, FIT_NONE } Fit;

static Fit fit_of(SpFindingSize size, SpFindingSize bound)
{
    Fit fit = FIT_EXACT;
    for (SpSizeMeasure measure = 0; measure < SP_SIZE_COUNT; measure++) {
        const SpSizeMeasureInfo *info = &sp_size_measures[measure];
        if (bound.of[measure] >= 0 &&
            size.of[measure] > bound.of[measure] * info->factor + info->slack)
            return FIT_LARGER;
        if (size.of[measure] != bound.of[measure])
            fit = FIT_WITHIN;
    }
    return fit;
}

/* A finding as one of its passes met it. It needs an entry of its own. */
typedef struct {
    JsonObject *finding;
    const char *pass;
    SpFindingSize size;
    Fit fit;
    const SpBaselineEntry *entry;
} Claim;

static GArray *claims_of(SpRecord *record)
{
    GArray *claims = g_array_new(FALSE, FALSE, sizeof(Claim));
    for (unsigned i = 0; i < sp_member_length(record, "findings"); i++) {
        JsonObject *finding = sp_member_object_at(record, "findings", i);
        for (unsigned j = 0; finding && j < MAX(sp_member_length(finding, "passes"), 1); j++) {
            const char *pass = sp_member_text_at(finding, "passes", j);
            Claim claim = {finding, pass, size_of(record, finding, pass), FIT_NONE, NULL};
            g_array_append_val(claims, claim);
        }
    }
    return claims;
}

/* Takes the smallest free entry that fits at least so well. A cause of the file's own shows on
 * whichever passes rewrite something, so a claim without a pass may also share an entry with one.
 */
static void take_entry(Claim *claim, Fit worst, const GArray *entries, bool *met)
{
    const SpBaselineEntry *all = (const SpBaselineEntry *)(void *)entries->data, *best = NULL;
    for (const SpBaselineEntry *entry = all; entry < all + entries->len; entry++) {
        bool own = g_str_equal(entry->pass, claim->pass);
        if (met[entry - all] || (!own && (*claim->pass || worst == FIT_EXACT)) ||
            !has_cause(entry, claim->finding) || fit_of(claim->size, entry->size) > worst)
            continue;
        if (!best || (own && (!g_str_equal(best->pass, claim->pass) ||
                              fit_of(best->size, entry->size) == FIT_LARGER)))
            best = entry;
    }
    if (!best)
        return;
    claim->entry = best;
    claim->fit = worst;
    met[best - all] = g_str_equal(best->pass, claim->pass);
}

/* The measures in which a claim is larger than its entry. */
static JsonArray *growth_of(const Claim *claim)
{
    JsonArray *growth = json_array_new();
    for (SpSizeMeasure measure = 0; measure < SP_SIZE_COUNT; measure++) {
        SpFindingSize bound = SP_ANY_SIZE;
        bound.of[measure] = claim->entry->size.of[measure];
        if (fit_of(claim->size, bound) != FIT_LARGER)
            continue;
        JsonObject *step = json_object_new();
        json_object_set_string_member(step, "measure", sp_size_measures[measure].name);
        json_object_set_double_member(step, "from", bound.of[measure]);
        json_object_set_double_member(step, "to", claim->size.of[measure]);
        json_array_add_object_element(growth, step);
    }
    return growth;
}

/* A finding is known when all of its claims fit. Returns whether any finding changed. */
static bool mark_findings(const GArray *claims)
{
    bool changed = false;
    for (unsigned i = 0; i < claims->len;) {
        const Claim *worst = &g_array_index(claims, Claim, i);
        JsonObject *finding = worst->finding;
        for (; i < claims->len && g_array_index(claims, Claim, i).finding == finding; i++)
            if (g_array_index(claims, Claim, i).fit > worst->fit)
                worst = &g_array_index(claims, Claim, i);
        changed |= sp_member_remove(finding, "known");
        changed |= sp_member_remove(finding, "grown");
        changed |= worst->fit != FIT_NONE;
        if (worst->fit < FIT_LARGER)
            json_object_set_boolean_member(finding, "known", TRUE);
        else if (worst->fit == FIT_LARGER)
            json_object_set_array_member(finding, "grown", growth_of(worst));
    }
    return changed;
}

static void add_gone(SpRecord *record, const SpBaselineEntry *entry)
{
    JsonObject *gone = json_object_new();
    json_object_set_string_member(gone, "verdict", entry->verdict);
    json_object_set_string_member(gone, "cause", entry->cause);
    if (*entry->pass)
        json_object_set_string_member(gone, "pass", entry->pass);
    json_array_add_object_element(sp_record_array(record, "gone"), gone);
}

bool sp_baseline_judge(const SpKnown *known, SpRecord *record)
{
    g_autofree char *name = name_of(known, sp_member_text(record, "file"));
    const GArray *entries = g_tree_lookup(known->files, name);
    unsigned count = entries ? entries->len : 0;
    g_autofree bool *met = g_new0(bool, count + 1);

    g_autoptr(GArray) claims = claims_of(record);
    for (Fit fit = FIT_EXACT; count && fit < FIT_NONE; fit++)
        for (unsigned i = 0; i < claims->len; i++)
            if (!g_array_index(claims, Claim, i).entry)
                take_entry(&g_array_index(claims, Claim, i), fit, entries, met);
    bool changed = mark_findings(claims);
    changed |= sp_member_remove(record, "gone");
    for (unsigned i = 0; i < count; i++)
        if (!met[i] && is_covered(&g_array_index(entries, SpBaselineEntry, i), record))
            add_gone(record, &g_array_index(entries, SpBaselineEntry, i));
    return changed || json_object_has_member(record, "gone");
}

void sp_baseline_accept(SpKnown *known, SpRecord *record)
{
    g_autofree char *name = name_of(known, sp_member_text(record, "file"));
    GArray *entries = g_tree_lookup(known->files, name);
    for (unsigned i = entries ? entries->len : 0; i-- > 0;)
        if (is_covered(&g_array_index(entries, SpBaselineEntry, i), record))
            g_array_remove_index_fast(entries, i);
    g_autoptr(GArray) claims = claims_of(record);
    for (unsigned i = 0; i < claims->len; i++) {
        const Claim *claim = &g_array_index(claims, Claim, i);
        /* Where evidence is missing and no pixel differs, there is no size to hold on to. */
        bool unmeasured = sp_member_is(claim->finding, "verdict", "unproven") &&
                          claim->size.of[SP_SIZE_PIXELS] == 0;
        sp_baseline_add(known, name, sp_member_text(claim->finding, "verdict"),
                        sp_member_text(claim->finding, "cause"), claim->pass,
                        unmeasured ? SP_ANY_SIZE : claim->size);
    }
}

static bool lies_below(const char *absolute, const char *const *folders)
{
    for (; *folders; folders++) {
        g_autofree char *folder = g_canonicalize_filename(*folders, NULL);
        if (g_str_has_prefix(absolute, folder) && absolute[strlen(folder)] == '/')
            return true;
    }
    return false;
}

static bool was_deleted(const SpKnown *known, const char *name, const char *const *folders)
{
    g_autofree char *beside = g_canonicalize_filename(name, known->folder);
    g_autofree char *as_given = g_canonicalize_filename(name, NULL);
    /* A name that is not UTF-8 is listed in a spelling that no file has. */
    return !g_str_equal(name, "-") && !strstr(name, "\\x") &&
           !g_file_test(beside, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK) &&
           !g_file_test(as_given, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK) &&
           (lies_below(beside, folders) || lies_below(as_given, folders));
}

GPtrArray *sp_baseline_deleted(const SpKnown *known, const char *const *folders)
{
    GPtrArray *records = g_ptr_array_new_with_free_func(g_free);
    for (GTreeNode *node = g_tree_node_first(known->files); node; node = g_tree_node_next(node)) {
        if (!was_deleted(known, g_tree_node_key(node), folders))
            continue;
        SpJson json = sp_record_begin("baseline", g_tree_node_key(node), "gone");
        sp_json_begin_array(&json, "findings");
        sp_json_end_array(&json);
        g_ptr_array_add(records, sp_record_end(&json));
    }
    return records;
}
