/* Draws the progress bar, and decides about colour. */
#include "batch/progress.h"

#include "base/system.h"

#include <stdio.h>
#include <unistd.h>

enum { BAR_CELLS = 30, REDRAW_MICROSECONDS = 200000 };

static bool is_terminal(int descriptor)
{
    return isatty(descriptor) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

bool sp_wants_color(int descriptor)
{
    const char *no_color = g_getenv("NO_COLOR");
    return is_terminal(descriptor) && !(no_color && *no_color);
}

SpProgress sp_progress_start(unsigned total)
{
    return (SpProgress){
        .total = total, .started = g_get_monotonic_time(), .enabled = is_terminal(STDERR_FILENO)};
}

double sp_progress_seconds(const SpProgress *progress)
{
    return (double)(g_get_monotonic_time() - progress->started) / G_TIME_SPAN_SECOND;
}

static void append_bar(GString *line, const SpProgress *progress, unsigned done)
{
    g_string_append_c(line, '[');
    for (guint64 cell = 0; cell < BAR_CELLS; cell++)
        g_string_append_c(line, cell < (guint64)done * BAR_CELLS / progress->total ? '#' : '-');
    g_string_append_printf(line, "] %u/%u", done, progress->total);
    if (done) {
        double rate = done / sp_progress_seconds(progress);
        unsigned left = (unsigned)((progress->total - done) / rate + 0.5);
        g_string_append_printf(line, "  %.1f files/s  %u:%02u left", rate, left / 60, left % 60);
    }
}

void sp_progress_update(SpProgress *progress, SpWorkDone done)
{
    gint64 now = g_get_monotonic_time();
    if (!progress->enabled || (progress->total < 2 && !done.rounds) ||
        (progress->visible && now - progress->drawn < REDRAW_MICROSECONDS))
        return;
    g_autoptr(GString) line = g_string_new(NULL);
    if (progress->total > 1)
        append_bar(line, progress, done.tasks);
    if (done.rounds)
        g_string_append_printf(line, "%sreducing: %" G_GUINT64_FORMAT " bytes left at run %u",
                               line->len ? "  " : "", done.bytes_left, done.rounds);
    /* A line that wraps could not be erased. */
    g_string_truncate(line, sp_system_terminal_columns(STDERR_FILENO) - 1);
    fprintf(stderr, "\r%s\033[K", line->str);
    progress->drawn = now;
    progress->visible = true;
}

void sp_progress_hide(SpProgress *progress)
{
    if (progress->visible)
        fputs("\r\033[K", stderr);
    progress->visible = false;
}
