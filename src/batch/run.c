/* Takes the records of a run as they come, judges them by the ignored codes and the baseline, and
 * passes them to the output, the report and the summary. */
#include "batch/run.h"

#include "batch/baseline.h"
#include "batch/ignore.h"
#include "batch/progress.h"
#include "document/file.h"
#include "report/folder.h"
#include "report/summary.h"
#include "report/words.h"

#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const SpWork *work;
    const SpRunOptions *options;
    SpOutput output;
    SpProgress progress;
    SpKnown *baseline;
    GPtrArray *deleted; /* records of the baseline's files that no longer exist */
    SpReportFolder *folder;
    SpSummary *summary;
    SpOutcome outcome;
    unsigned outputs;
    SpWorkDone done;
} Run;

static void run_clear(Run *run)
{
    g_clear_pointer(&run->baseline, sp_baseline_free);
    g_clear_pointer(&run->deleted, g_ptr_array_unref);
    g_clear_pointer(&run->folder, sp_report_folder_free);
    g_clear_pointer(&run->summary, sp_summary_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

static void append_errors(GString *out, SpRecord *record)
{
    for (unsigned i = 0; i < sp_member_length(record, "findings"); i++) {
        JsonObject *finding = sp_member_object_at(record, "findings", i);
        if (!sp_member_is(finding, "verdict", "error") || sp_member_bool(finding, "known"))
            continue;
        sp_append_place(out, record, finding);
        sp_append_printable(out, sp_member_text(finding, "message"));
        g_string_append_c(out, '\n');
    }
}

static void print_messages(const SpFormat *format, SpRecord *record)
{
    g_autoptr(GString) out = g_string_new(NULL);
    SpMessages messages = sp_format_messages(format);
    if (messages == SP_MESSAGES_FAILURES && sp_record_outcome(record) == SP_OUTCOME_FAILED &&
        !isatty(STDOUT_FILENO))
        sp_append_findings(out, record, "", false);
    else if (messages != SP_MESSAGES_NONE)
        append_errors(out, record);
    fputs(out->str, stderr);
}

static bool print_patch(SpRecord *record, GError **error)
{
    const char *patch = sp_member_text(record, "patch");
    g_autoptr(GBytes) bytes = g_bytes_new_static(patch, strlen(patch));
    return sp_file_write("-", bytes, error);
}

static bool take(const char *line, void *data, GError **error)
{
    Run *run = data;
    g_autoptr(SpRecord) record = sp_record_parse(line, NULL, 0, error);
    if (!record)
        return false;
    const SpRunOptions *options = run->options;
    bool changed = options->ignored && sp_ignore_findings(record, options->ignored);
    if (options->write_baseline)
        sp_baseline_accept(run->baseline, record);
    changed |= run->baseline && sp_baseline_judge(run->baseline, record);
    g_autofree char *judged = changed ? sp_record_print(record) : NULL;
    if (judged)
        line = judged;
    run->outcome = MAX(run->outcome, sp_record_outcome(record));
    run->outputs += sp_member_string(record, "output") != NULL;
    sp_summary_add(run->summary, record);

    if (run->progress.visible &&
        (isatty(fileno(options->stream)) || sp_record_outcome(record) != SP_OUTCOME_PASSED))
        sp_progress_hide(&run->progress);
    bool ok = (!options->prints_patches || print_patch(record, error)) &&
              sp_output_add(&run->output, record, line, error) &&
              (!run->folder || sp_report_folder_add(run->folder, record, line, error));
    print_messages(options->format, record);
    if (run->done.tasks)
        sp_progress_update(&run->progress, run->done);
    return ok;
}

static char *perform(unsigned task, SpVerifier *verifier, void *data)
{
    const SpWork *work = ((Run *)data)->work;
    return work->perform(task, verifier, work->data);
}

static char *replace(unsigned task, const char *cause, const char *message, void *data)
{
    const SpWork *work = ((Run *)data)->work;
    return work->replace(task, cause, message, work->data);
}

static void tick(SpWorkDone done, void *data)
{
    Run *run = data;
    run->done = done;
    sp_progress_update(&run->progress, done);
}

static bool has_content(const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && info.st_size > 0;
}

static bool open_baseline(Run *run, GError **error)
{
    const SpRunOptions *options = run->options;
    if (options->write_baseline && !has_content(options->baseline))
        run->baseline = sp_baseline_new(options->baseline);
    else
        run->baseline = sp_baseline_load(options->baseline, error);
    if (run->baseline && options->searched)
        run->deleted = sp_baseline_deleted(run->baseline, options->searched);
    return run->baseline != NULL;
}

static bool begin(Run *run, GError **error)
{
    const SpRunOptions *options = run->options;
    if (options->baseline && !open_baseline(run, error))
        return false;
    if (options->report && !(run->folder = sp_report_folder_new(options->report, error)))
        return false;
    run->summary = sp_summary_new();
    run->progress = sp_progress_start(run->work->count);
    run->output = (SpOutput){
        .format = options->format,
        .stream = options->stream,
        .planned = run->work->count + (run->deleted ? run->deleted->len : 0),
        .detail = options->detail,
        .only_failures = options->only_failures,
        .color = sp_wants_color(fileno(options->stream)),
    };
    return sp_output_begin(&run->output, error);
}

static void print_summary(const Run *run, bool stopped)
{
    const SpRunOptions *options = run->options;
    FILE *stream = sp_format_is_for_people(options->format) ? options->stream : stderr;
    g_autoptr(GString) out = g_string_new(NULL);
    if (options->detail != SP_DETAIL_FINDINGS && run->output.planned != 1)
        sp_summary_print(run->summary, sp_wants_color(fileno(stream)), out);
    fputs(out->str, stream);
    fflush(stream);
    if (stopped)
        fprintf(stderr, "svgproof: stopped after %u of %u files\n", run->output.written,
                run->output.planned);
    else if (run->progress.enabled && run->progress.total > 1)
        fprintf(stderr, "Took %.1f s\n", sp_progress_seconds(&run->progress));
}

static void announce(const SpRunOptions *options, const char *what, const char *path)
{
    if (options->detail != SP_DETAIL_FINDINGS)
        fprintf(stderr, "Wrote the %s %s\n", what, path);
}

static bool finish(Run *run, bool stopped, GError **error)
{
    const SpRunOptions *options = run->options;
    print_summary(run, stopped);
    if (options->write_baseline && !stopped) {
        if (!sp_baseline_save(run->baseline, error))
            return false;
        announce(options, "baseline", options->baseline);
    }
    if (!run->folder)
        return true;
    if (!sp_report_folder_finish(run->folder, run->output.planned, error))
        return false;
    g_autofree char *page = g_build_filename(options->report, "index.html", NULL);
    announce(options, "report", page);
    return true;
}

bool sp_run(const SpWork *work, const SpRunOptions *options, SpRunResult *result, GError **error)
{
    g_auto(Run) run = {.work = work, .options = options};
    *result = (SpRunResult){SP_OUTCOME_ERROR};
    if (!begin(&run, error))
        return false;

    const SpWork relayed = {work->count, &run, perform, replace, take, tick};
    bool ok = sp_pool_run(&relayed, &options->pool, &result->stopped_by, error);
    for (unsigned i = 0; ok && !result->stopped_by && run.deleted && i < run.deleted->len; i++)
        ok = take(run.deleted->pdata[i], &run, error);
    sp_progress_hide(&run.progress);
    ok = sp_output_end(&run.output, ok ? error : NULL) && ok;
    result->outcome = run.outcome;
    result->outputs = run.outputs;
    return ok && (result->stopped_by == SIGPIPE || finish(&run, result->stopped_by != 0, error));
}
