/* Waits for a program while reading its two outputs, so that it never blocks on a full pipe. */
#include "base/tool.h"

#include "base/supervision.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <poll.h>
#include <sys/wait.h>

enum { OUTPUT, MESSAGES, STREAM_COUNT };
/* A stack trace has its cause at its start or at its end, so a long message keeps both. */
enum { QUOTED_BYTES = 240, POLL_MILLISECONDS = 20 };

typedef enum { ENDED, TOO_SLOW, TOO_LARGE } State;

typedef struct {
    struct pollfd pipes[STREAM_COUNT];
    GString *texts[STREAM_COUNT];
    int status;
} Run;

/* Keeps runs of white space as one space, and of a long text only both ends. */
static void append_message(GString *text, const char *bytes, size_t length)
{
    static const char GAP[] = " ... ";
    for (size_t i = 0; i < length; i++) {
        bool space = !bytes[i] || g_ascii_isspace(bytes[i]);
        if (!space || (text->len && text->str[text->len - 1] != ' '))
            g_string_append_c(text, space ? ' ' : bytes[i]);
    }
    if (text->len <= 2 * (size_t)QUOTED_BYTES + strlen(GAP))
        return;
    g_string_erase(text, QUOTED_BYTES, (gssize)(text->len - 2 * (size_t)QUOTED_BYTES));
    g_string_insert(text, QUOTED_BYTES, GAP);
}

/* Returns whether anything happened within that time. */
static bool read_pipes(Run *run, int milliseconds)
{
    if (poll(run->pipes, STREAM_COUNT, milliseconds) <= 0)
        return false;
    for (unsigned i = 0; i < STREAM_COUNT; i++) {
        char buffer[1 << 16];
        if (!run->pipes[i].revents)
            continue;
        ssize_t length = read(run->pipes[i].fd, buffer, sizeof buffer);
        if (length > 0 && i == OUTPUT) {
            g_string_append_len(run->texts[i], buffer, length);
        } else if (length > 0) {
            append_message(run->texts[i], buffer, (size_t)length);
        } else if (length == 0 || errno != EINTR) {
            close(run->pipes[i].fd);
            run->pipes[i].fd = -1;
        }
    }
    return true;
}

/* Its own children may hold the pipes open, so the end of the program counts, not of its output. */
static State watch(Run *run, SpChild *child, double seconds)
{
    gint64 started = g_get_monotonic_time();
    for (;;) {
        bool ended = sp_child_has_ended(child, &run->status);
        bool closed = run->pipes[OUTPUT].fd < 0 && run->pipes[MESSAGES].fd < 0;
        if (!read_pipes(run, ended ? 0 : closed ? 1 : POLL_MILLISECONDS) && ended)
            return ENDED;
        if (run->texts[OUTPUT]->len > SP_LIMIT_FILE_BYTES)
            return TOO_LARGE;
        if ((sp_supervision && sp_supervision->late) ||
            (seconds > 0 &&
             (double)(g_get_monotonic_time() - started) > seconds * G_TIME_SPAN_SECOND))
            return TOO_SLOW;
    }
}

static SpChild *start(Run *run, const SpToolCall *call, GError **error)
{
    SpChildDescriptor given[] = {{-1, STDOUT_FILENO}, {-1, STDERR_FILENO}, {-1, STDIN_FILENO}};
    bool ready = true;
    for (unsigned i = 0; i < STREAM_COUNT; i++) {
        int ends[2] = {-1, -1};
        ready = ready && g_unix_open_pipe(ends, FD_CLOEXEC, NULL);
        run->pipes[i] = (struct pollfd){ends[0], POLLIN};
        given[i].from = ends[1];
    }
    if (ready)
        given[STREAM_COUNT].from =
            open(call->input ? call->input : "/dev/null", O_RDONLY | O_CLOEXEC);
    SpChild *child = NULL;
    if (given[STREAM_COUNT].from >= 0)
        child = sp_child_start(call->words, given, G_N_ELEMENTS(given), error);
    else
        sp_fail(error, SVGPROOF_ERROR_IO, NULL, 0, 0, "cannot run '%s': %s", call->words[0],
                g_strerror(errno));
    for (size_t i = 0; i < G_N_ELEMENTS(given); i++)
        if (given[i].from >= 0)
            close(given[i].from);
    return child;
}

/* NULL if it ended well. */
static char *describe_failure(State state, int status)
{
    if (state == TOO_SLOW)
        return g_strdup("was stopped at the time limit, which --timeout raises");
    if (state == TOO_LARGE)
        return g_strdup_printf("was stopped after it printed %d MiB", SP_LIMIT_FILE_BYTES >> 20);
    if (WIFSIGNALED(status))
        return g_strdup_printf("died of signal %d (%s)", WTERMSIG(status),
                               strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) ? g_strdup_printf("exited with status %d", WEXITSTATUS(status))
                               : NULL;
}

GBytes *sp_tool_run(const SpToolCall *call, char **messages, GError **error)
{
    g_autoptr(GString) output = g_string_new(NULL), said = g_string_new(NULL);
    Run run = {.texts = {output, said}};
    if (sp_supervision)
        sp_supervision->waits_for_tool = true;
    SpChild *child = start(&run, call, error);
    bool started = child != NULL;
    State state = started ? watch(&run, child, call->seconds) : ENDED;
    g_clear_pointer(&child, sp_child_free);
    /* A worker that is late keeps the mark, since it needs a moment more to say why. */
    if (sp_supervision && state != TOO_SLOW)
        sp_supervision->waits_for_tool = false;
    for (unsigned i = 0; i < STREAM_COUNT; i++)
        if (run.pipes[i].fd >= 0)
            close(run.pipes[i].fd);

    g_autofree char *failure = describe_failure(state, run.status);
    /* Some tools complain on standard output. */
    if (failure && !said->len && state == ENDED)
        append_message(said, output->str, output->len);
    g_autofree char *quotation = g_strchomp(g_utf8_make_valid(said->str, (gssize)said->len));
    if (failure)
        sp_fail(error, state == TOO_SLOW ? SVGPROOF_ERROR_LIMIT : SVGPROOF_ERROR_IO, NULL, 0, 0,
                "%s %s%s%s", call->words[0], failure, *quotation ? ": " : "", quotation);
    if (messages)
        *messages = g_steal_pointer(&quotation);
    return started && !failure ? g_string_free_to_bytes(g_steal_pointer(&output)) : NULL;
}
