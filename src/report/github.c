/* The format `github`: a workflow command for each failure, which GitHub Actions shows at its line.
 * https://docs.github.com/en/actions/using-workflows/workflow-commands-for-github-actions */
#include "base/path.h"
#include "report/annotation.h"
#include "report/format.h"
#include "report/words.h"

/* The runner decodes these escapes and no others. */
static const char IN_MESSAGES[] = "%\r\n", IN_PROPERTIES[] = "%\r\n:,";

static void append_escaped(GString *out, const char *text, const char *special)
{
    for (const char *at = text; *at; at++) {
        if (strchr(special, *at))
            g_string_append_printf(out, "%%%02X", (unsigned)*at);
        else
            g_string_append_c(out, *at);
    }
}

/* GitHub looks for the file from the top of the checkout, wherever the step runs. */
static char *path_in_workspace(const char *file)
{
    const char *workspace = g_getenv("GITHUB_WORKSPACE");
    char *path = sp_path_below(file, workspace ? workspace : ".");
    return path ? path : g_strdup(file);
}

void sp_github_record(const SpOutput *output G_GNUC_UNUSED, SpRecord *record, GString *out)
{
    g_autoptr(GArray) annotations = sp_annotations_new(record);
    for (unsigned i = 0; i < annotations->len; i++) {
        const SpAnnotation *annotation = &g_array_index(annotations, SpAnnotation, i);
        g_autofree char *path = path_in_workspace(annotation->file);
        g_autofree char *title =
            g_strdup_printf("svgproof: %s [%s]", annotation->verdict, annotation->code);
        /* The log shows only the message, so that names the file too. */
        g_autoptr(GString) message = g_string_new(NULL);
        sp_append_printable(message, path);
        g_string_append_printf(message, ": %s", annotation->text);
        g_string_append_printf(out, "::%s file=", annotation->is_error ? "error" : "warning");
        append_escaped(out, path, IN_PROPERTIES);
        if (annotation->line)
            g_string_append_printf(out, ",line=%u", annotation->line);
        if (annotation->line && annotation->column)
            g_string_append_printf(out, ",col=%u", annotation->column);
        append_escaped(g_string_append(out, ",title="), title, IN_PROPERTIES);
        append_escaped(g_string_append(out, "::"), message->str, IN_MESSAGES);
        g_string_append_c(out, '\n');
    }
}

void sp_github_end(const SpOutput *output, GString *out)
{
    if (output->written < output->planned)
        g_string_append_printf(out, "::error title=svgproof::Stopped after %u of %u files.\n",
                               output->written, output->planned);
}
