/* Writes the report's folder as the records of a run arrive. */
#include "report/folder.h"

#include "report/draft.h"
#include "report/html/page.h"

struct SpReportFolder {
    SpDraft *results;
    SpPage *page;
};

/* A report always has its results beside its page. */
static bool check_free(const char *path, GError **error)
{
    g_autofree char *page = g_build_filename(path, "index.html", NULL);
    g_autofree char *results = g_build_filename(path, "results.jsonl", NULL);
    return !g_file_test(page, G_FILE_TEST_EXISTS) || g_file_test(results, G_FILE_TEST_EXISTS) ||
           sp_fail(error, SVGPROOF_ERROR_IO, page, 0, 0,
                   "the file is not a report of svgproof, and would be replaced");
}

SpReportFolder *sp_report_folder_new(const char *path, GError **error)
{
    if (!check_free(path, error))
        return NULL;
    g_autoptr(SpReportFolder) folder = g_new0(SpReportFolder, 1);
    folder->results = sp_draft_new(path, error);
    folder->page = folder->results ? sp_page_new(path, error) : NULL;
    return folder->page ? g_steal_pointer(&folder) : NULL;
}

void sp_report_folder_free(SpReportFolder *folder)
{
    g_clear_pointer(&folder->results, sp_draft_free);
    g_clear_pointer(&folder->page, sp_page_free);
    g_free(folder);
}

bool sp_report_folder_add(SpReportFolder *folder, SpRecord *record, const char *line,
                          GError **error)
{
    return sp_draft_append(folder->results, line, error) &&
           sp_draft_append(folder->results, "\n", error) &&
           sp_page_add(folder->page, record, line, error);
}

bool sp_report_folder_finish(SpReportFolder *folder, unsigned planned, GError **error)
{
    return sp_draft_publish(folder->results, "results.jsonl", error) &&
           sp_page_finish(folder->page, planned, error);
}
