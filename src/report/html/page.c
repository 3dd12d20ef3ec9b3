/* Writes index.html: the template around one short row for each record. */
#include "report/html/page.h"

#include "dialect/deviation.h"
#include "normalize/normalize.h"
#include "report/draft.h"
#include "report/html/chunks.h"
#include "report/html/row.h"
#include "report/html/template.h"

struct SpPage {
    SpDraft *draft;
    char **template;
    SpJson data; /* what is not yet in the draft */
    SpRows *rows;
    SpChunks *chunks;
};

SpPage *sp_page_new(const char *report, GError **error)
{
    g_autoptr(SpPage) page = g_new(SpPage, 1);
    *page = (SpPage){sp_draft_new(report, error),
                     sp_page_template(),
                     {g_string_new(NULL)},
                     sp_rows_new(),
                     sp_chunks_new(report)};
    sp_json_begin_object(&page->data, NULL);
    sp_json_begin_array(&page->data, "rows");
    bool ok = page->draft && sp_draft_append(page->draft, page->template[0], error);
    return ok ? g_steal_pointer(&page) : NULL;
}

void sp_page_free(SpPage *page)
{
    g_clear_pointer(&page->draft, sp_draft_free);
    g_strfreev(page->template);
    g_string_free(page->data.out, TRUE);
    sp_rows_free(page->rows);
    sp_chunks_free(page->chunks);
    g_free(page);
}

/* Without "<", no text of a user's can end the element that holds the data. */
static bool flush(SpPage *page, GError **error)
{
    GString *text = page->data.out;
    g_string_replace(g_string_append_c(text, '\n'), "<", "\\u003c", 0);
    bool ok = sp_draft_append(page->draft, text->str, error);
    g_string_truncate(text, 0);
    return ok;
}

bool sp_page_add(SpPage *page, SpRecord *record, const char *line, GError **error)
{
    sp_json_begin_object(&page->data, NULL);
    sp_rows_write_row(page->rows, record, &page->data);
    bool ok = sp_chunks_add(page->chunks, line, &page->data, error);
    sp_json_end_object(&page->data);
    return ok && flush(page, error);
}

static void write_glossary(SpJson *json)
{
    sp_json_begin_object(json, "passes");
    for (unsigned i = 0; i < sp_pass_count(); i++)
        sp_json_string(json, sp_pass_name(sp_pass_at(i)), sp_pass_summary(sp_pass_at(i)));
    sp_json_end_object(json);
    sp_json_begin_object(json, "deviations");
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++) {
        const SpDeviationInfo *info = sp_deviation_info(deviation);
        sp_json_begin_object(json, info->name);
        sp_json_string(json, "sentence", info->sentence);
        sp_json_string(json, "fix", info->fix);
        sp_json_end_object(json);
    }
    sp_json_end_object(json);
}

bool sp_page_finish(SpPage *page, unsigned planned, GError **error)
{
    SpJson *json = &page->data;
    sp_json_end_array(json);
    sp_json_count(json, "planned", planned);
    sp_rows_write_shared(page->rows, json);
    write_glossary(json);
    if (!sp_chunks_finish(page->chunks, json, error))
        return false;
    sp_json_end_object(json);
    if (!flush(page, error) || !sp_draft_append(page->draft, page->template[1], error) ||
        !sp_draft_publish(page->draft, "index.html", error))
        return false;
    sp_chunks_prune(page->chunks);
    return true;
}
