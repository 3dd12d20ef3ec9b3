/* Counts the records of a run by verdict, cause, deviation and refusal, and prints the counts. For
 * comparisons it also names the files with the most visible damage. */
#include "report/summary.h"

#include "report/words.h"

enum { LISTED = 5 };

static const char *const verdicts[] = {
    "unchanged", "faithful",   "same",      "clean", "repaired", "unproven",
    "warning",   "unfaithful", "different", "error", "gone",
};

typedef struct {
    char *name;
    unsigned files;
    unsigned last_file; /* so that a file counts once */
} Tally;

typedef struct {
    char *file;
    unsigned pixels;
} Damage;

struct SpSummary {
    unsigned visible, invisible; /* of the pairs that are different */
    Damage worst[LISTED];        /* the most pixels first; a NULL file ends it */
    unsigned files, pairs, known, gone;
    unsigned normalized, changed, written; /* files, of `normalize` */
    unsigned transforms_left, files_with_transforms;
    unsigned by_verdict[G_N_ELEMENTS(verdicts)];
    GArray *causes, *deviations, *refusals, *steps, *ignored; /* of Tally */
};

static void tally_clear(void *tally)
{
    g_free(((Tally *)tally)->name);
}

static GArray *tallies_new(void)
{
    GArray *tallies = g_array_new(FALSE, FALSE, sizeof(Tally));
    g_array_set_clear_func(tallies, tally_clear);
    return tallies;
}

SpSummary *sp_summary_new(void)
{
    SpSummary *summary = g_new0(SpSummary, 1);
    summary->causes = tallies_new();
    summary->deviations = tallies_new();
    summary->refusals = tallies_new();
    summary->steps = tallies_new();
    summary->ignored = tallies_new();
    return summary;
}

void sp_summary_free(SpSummary *summary)
{
    g_array_unref(summary->causes);
    g_array_unref(summary->deviations);
    g_array_unref(summary->refusals);
    g_array_unref(summary->steps);
    g_array_unref(summary->ignored);
    for (unsigned i = 0; i < LISTED; i++)
        g_free(summary->worst[i].file);
    g_free(summary);
}

static void count(GArray *tallies, const char *name, unsigned file)
{
    for (unsigned i = 0; i < tallies->len; i++) {
        Tally *tally = &g_array_index(tallies, Tally, i);
        if (g_str_equal(tally->name, name)) {
            tally->files += tally->last_file != file;
            tally->last_file = file;
            return;
        }
    }
    Tally first = {g_strdup(name), 1, file};
    g_array_append_val(tallies, first);
}

static void count_refusals(SpSummary *summary, JsonObject *pass)
{
    for (unsigned i = 0; i < sp_member_length(pass, "refused"); i++)
        count(summary->refusals, sp_member_text(sp_member_object_at(pass, "refused", i), "code"),
              summary->files);
}

static void count_damage(SpSummary *summary, SpRecord *record)
{
    summary->invisible += sp_record_is_invisible(record);
    summary->visible += sp_member_bool(record, "visible");
    Damage damage = {g_strdup(sp_member_text(record, "file")), sp_member_count(record, "pixels")};
    bool placed = false;
    for (unsigned i = 0; i < LISTED; i++) {
        Damage other = summary->worst[i];
        placed = placed || damage.pixels > other.pixels;
        if (placed) {
            summary->worst[i] = damage;
            damage = other;
        }
    }
    g_free(damage.file);
}

static void count_rewrite(SpSummary *summary, SpRecord *record)
{
    unsigned left = sp_member_count(record, "transforms_left");
    summary->normalized++;
    summary->changed += sp_member_bool(record, "changed");
    summary->written += sp_member_string(record, "output") != NULL;
    summary->transforms_left += left;
    summary->files_with_transforms += left > 0;
}

static void count_step(SpSummary *summary, SpRecord *record)
{
    unsigned step = sp_member_count(record, "step");
    if (!step || sp_member_length(record, "exec") < 2)
        return;
    g_autofree char *name =
        g_strdup_printf("step %u (%s)", step, sp_member_text_at(record, "exec", step - 1));
    count(summary->steps, name, summary->files);
}

void sp_summary_add(SpSummary *summary, SpRecord *record)
{
    if (sp_member_is(record, "verdict", "different"))
        count_damage(summary, record);
    summary->files++;
    summary->pairs += sp_member_is(record, "kind", "compare") && !sp_member_length(record, "exec");
    if (sp_member_is(record, "kind", "normalize"))
        count_rewrite(summary, record);
    count_step(summary, record);
    for (unsigned i = 0; i < sp_member_length(record, "notes"); i++) {
        JsonObject *note = sp_member_object_at(record, "notes", i);
        if (sp_member_bool(note, "ignored"))
            count(summary->ignored, sp_member_text(note, "cause"), summary->files);
    }
    summary->gone += sp_member_length(record, "gone");
    for (size_t i = 0; i < G_N_ELEMENTS(verdicts); i++)
        summary->by_verdict[i] += sp_member_is(record, "verdict", verdicts[i]);
    for (unsigned i = 0; i < sp_member_length(record, "findings"); i++) {
        JsonObject *finding = sp_member_object_at(record, "findings", i);
        if (sp_member_bool(finding, "known"))
            summary->known++;
        else
            count(summary->causes, sp_member_text(finding, "cause"), summary->files);
    }
    for (unsigned i = 0; i < sp_member_length(record, "deviations"); i++)
        count(summary->deviations, sp_member_text_at(record, "deviations", i), summary->files);
    for (unsigned i = 0; i < sp_member_length(record, "passes"); i++)
        count_refusals(summary, sp_member_object_at(record, "passes", i));
}

static int commonest_first(const void *first, const void *second)
{
    const Tally *a = first, *b = second;
    if (a->files != b->files)
        return a->files > b->files ? -1 : 1;
    return strcmp(a->name, b->name);
}

static void print_tallies(GString *out, const char *label, GArray *tallies)
{
    g_array_sort(tallies, commonest_first);
    for (unsigned i = 0; i < MIN(tallies->len, LISTED); i++) {
        const Tally *tally = &g_array_index(tallies, Tally, i);
        sp_append_printable(g_string_append(out, i ? ", " : label), tally->name);
        g_string_append_printf(out, " %u", tally->files);
    }
    if (tallies->len > LISTED)
        g_string_append_printf(out, " and %u more", tallies->len - LISTED);
    if (tallies->len)
        g_string_append_c(out, '\n');
}

static void print_damage(GString *out, const SpSummary *summary)
{
    if (summary->visible)
        g_string_append_printf(out, "Visible changes in %u", summary->visible);
    for (unsigned i = 0; i < LISTED && summary->worst[i].file; i++) {
        sp_append_printable(g_string_append(out, i ? ", " : ", worst first: "),
                            summary->worst[i].file);
        g_string_append_printf(out, " (%u px)", summary->worst[i].pixels);
    }
    if (summary->visible)
        g_string_append_c(out, '\n');
    if (summary->invisible)
        g_string_append_printf(
            out, "Different, but no pixel changes visibly: %u, which --only-visible passes over\n",
            summary->invisible);
}

static void print_rewrites(GString *out, const SpSummary *summary)
{
    g_string_append_printf(out, "Files %s: %u. Transforms left: %u",
                           summary->written || !summary->changed ? "changed" : "that would change",
                           summary->changed, summary->transforms_left);
    if (summary->transforms_left)
        g_string_append_printf(out, ", in %u file%s", summary->files_with_transforms,
                               summary->files_with_transforms == 1 ? "" : "s");
    g_string_append(out, ".\n");
}

void sp_summary_print(const SpSummary *summary, bool color, GString *out)
{
    const char *separator = ": ";
    g_string_append_printf(out, "%u %s%s", summary->files,
                           summary->pairs && summary->pairs == summary->files ? "pair" : "file",
                           summary->files == 1 ? "" : "s");
    for (size_t i = 0; i < G_N_ELEMENTS(verdicts); i++) {
        if (!summary->by_verdict[i])
            continue;
        g_autofree char *text = g_strdup_printf("%u %s", summary->by_verdict[i], verdicts[i]);
        sp_append_colored(g_string_append(out, separator), text, verdicts[i], color);
        separator = ", ";
    }
    g_string_append_c(out, '\n');
    if (summary->normalized)
        print_rewrites(out, summary);
    if (summary->files > 1) {
        print_damage(out, summary);
        print_tallies(out, "Files by cause: ", summary->causes);
        print_tallies(out, "Files by step at fault: ", summary->steps);
        print_tallies(out, "Files by ignored cause: ", summary->ignored);
        print_tallies(out, "Files by deviation: ", summary->deviations);
        print_tallies(out, "Files by refusal: ", summary->refusals);
    }
    if (summary->known || summary->gone)
        g_string_append_printf(out, "Baseline: %u known, %u gone\n", summary->known, summary->gone);
}
