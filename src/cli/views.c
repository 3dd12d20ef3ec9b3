/* The options that choose views. */
#include "cli/cli.h"

#include "document/file.h"

#define HOST_OPTION                                                                                \
    {                                                                                              \
        "host-css", 0, "FILE", "A page's style sheet, for the view `host`"                         \
    }

const CliOption cli_views_options[] = {
    {"views", 0, "KINDS", "The kinds of view to prove, as still or symbol,dark (all)"},
    HOST_OPTION,
    {0},
};

const CliOption cli_view_options[] = {
    {"view", 0, "NAME", "The view to show, as symbol:ID, dark or time:1.5 (still)"},
    HOST_OPTION,
    {0},
};

/* The text lives as long as the call, among its values. */
static bool read_host_css(const CliCall *call, const char **text, GError **error)
{
    const char *path = cli_text(call, "host-css");
    g_autoptr(GBytes) bytes = path ? sp_file_read(path, error) : NULL;
    if (!bytes)
        return !path;
    gsize length;
    const char *data = g_bytes_get_data(bytes, &length);
    char **kept = g_new0(char *, 2);
    *text = kept[0] = g_utf8_make_valid(length ? data : "", (gssize)length);
    g_hash_table_insert(call->values, (void *)"host-css text", kept);
    return true;
}

bool cli_read_views(const CliCall *call, SpViewOptions *options, GError **error)
{
    *options = (SpViewOptions){.host_path = cli_text(call, "host-css")};
    g_auto(GStrv) kinds = cli_list(call, "views");
    g_autofree char *list = kinds ? g_strjoinv(",", kinds) : NULL;
    g_autoptr(GError) cause = NULL;
    if (list && !sp_views_parse_kinds(list, &options->skipped, &cause))
        return cli_wrong(error, "--views: %s", cause->message);
    return read_host_css(call, &options->host_css, error);
}

SpScene *cli_open_view(const CliCall *call, const SpSceneOptions *options, GError **error)
{
    const char *name = cli_has(call, "view") ? cli_text(call, "view") : "still";
    g_autoptr(GError) cause = NULL;
    g_autoptr(SpView) view = sp_view_parse(name, &cause);
    SpViewOptions views;
    if (!view ? !cli_wrong(error, "--view: %s", cause->message)
              : !cli_read_views(call, &views, error))
        return NULL;
    g_autoptr(SpDocument) document = sp_document_load(call->operands[0], error);
    return document ? sp_view_open(document, name, &views, options, error) : NULL;
}
