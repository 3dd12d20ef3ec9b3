/* The supervisor: hands tasks to workers, holds them to their limits, and delivers their replies in
 * the order of the tasks. */
#include "batch/pool.h"

#include "base/scratch.h"
#include "batch/worker.h"
#include "document/file.h"
#include "syntax/number.h"

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    TICK_MILLISECONDS = 50,
    /* What a worker gets past its time limit to stop a tool, and to report what the tool said. */
    GRACE_SECONDS = 2,
    /* Replies wait here for an earlier, slower task, while the other workers go on. */
    WAITING_BYTES = 32 << 20,
};

typedef struct {
    const SpWork *work;
    const SpPoolOptions *options;
    SpWorker *workers;
    unsigned worker_count;
    struct pollfd *polls; /* one for each worker */
    char **replies;       /* by task */
    size_t waiting;       /* their bytes */
    unsigned assigned, done, delivered;
    gint64 last_tick;
} Pool;

/* The signal that asks the run to stop, or 0. */
static volatile sig_atomic_t stopping;

static void keep_reply(Pool *pool, unsigned task, char *reply)
{
    pool->replies[task] = reply;
    pool->waiting += strlen(reply);
    pool->done++;
}

static void lose_task(Pool *pool, unsigned task, const char *cause, const char *message)
{
    keep_reply(pool, task, pool->work->replace(task, cause, message, pool->work->data));
}

static bool is_fault(int status)
{
    static const int faults[] = {SIGABRT, SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP};
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++)
        if (WIFSIGNALED(status) && WTERMSIG(status) == faults[i])
            return true;
    return false;
}

static void handle_death(Pool *pool, SpWorker *worker)
{
    SpAssignment assignment = worker->assignment;
    guint32 attempt = worker->shared->attempt;
    int status = sp_worker_stop(worker);
    if (attempt && is_fault(status) && assignment.fatal.count < SP_LIMIT_LIBRSVG_ABORTS &&
        sp_worker_start(worker, pool->work, pool->options, NULL)) {
        assignment.fatal.digests[assignment.fatal.count++] = attempt;
        sp_worker_assign(worker, assignment);
        return;
    }
    /* A worker lets this signal through only while it writes the command's own output. */
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE) {
        stopping = SIGPIPE;
        return;
    }
    g_autofree char *message =
        WIFSIGNALED(status)
            ? g_strdup_printf("the worker died of signal %d (%s)", WTERMSIG(status),
                              strsignal(WTERMSIG(status)))
            : g_strdup_printf("the worker ended with status %d", WEXITSTATUS(status));
    lose_task(pool, assignment.task, "crash", message);
}

static void collect(Pool *pool, SpWorker *worker)
{
    SpReplyState state = sp_worker_read(worker);
    if (state == SP_REPLY_NEVER)
        handle_death(pool, worker);
    if (state != SP_REPLY_WHOLE)
        return;
    keep_reply(pool, worker->assignment.task, g_strdup(worker->reply->str));
    /* What one task leaves behind must not count against the next. */
    if (pool->options->mebibytes && sp_worker_mebibytes(worker) > pool->options->mebibytes / 4)
        sp_worker_stop(worker);
}

static void enforce_limits(Pool *pool, SpWorker *worker)
{
    const SpPoolOptions *options = pool->options;
    double seconds = worker->assignment.seconds;
    worker->shared->late = options->seconds > 0 && seconds > options->seconds;
    bool late = worker->shared->late &&
                (!worker->shared->waits_for_tool || seconds > options->seconds + GRACE_SECONDS);
    if (!late && !(options->mebibytes && sp_worker_mebibytes(worker) > options->mebibytes))
        return;
    g_autoptr(GString) message = g_string_new("stopped at the limit of ");
    sp_number_print(message, late ? options->seconds : options->mebibytes);
    g_string_append(message, late ? " s for one file, which --timeout raises"
                                  : " MiB of memory for one file, which --memory raises");
    unsigned task = worker->assignment.task;
    sp_worker_stop(worker);
    lose_task(pool, task, late ? "timeout" : "memory", message->str);
}

static void tick(Pool *pool)
{
    gint64 now = g_get_monotonic_time(), elapsed = now - pool->last_tick;
    if (elapsed < TICK_MILLISECONDS * G_TIME_SPAN_MILLISECOND)
        return;
    pool->last_tick = now;
    SpWorkDone progress = {.tasks = pool->done};
    for (unsigned i = 0; i < pool->worker_count; i++) {
        SpWorker *worker = &pool->workers[i];
        if (!worker->busy)
            continue;
        SpAssignment *assignment = &worker->assignment;
        if (assignment->renewals != worker->shared->renewals) {
            assignment->renewals = worker->shared->renewals;
            assignment->seconds = 0;
        }
        progress.rounds += assignment->renewals;
        progress.bytes_left += worker->shared->bytes_left;
        /* A long gap means that the run was suspended, which is no fault of the task. */
        assignment->seconds += (double)MIN(elapsed, G_TIME_SPAN_SECOND) / G_TIME_SPAN_SECOND;
        enforce_limits(pool, worker);
    }
    if (pool->work->tick)
        pool->work->tick(progress, pool->work->data);
}

static bool assign(Pool *pool, GError **error)
{
    for (unsigned i = 0; i < pool->worker_count; i++) {
        SpWorker *worker = &pool->workers[i];
        if (worker->busy || pool->assigned == pool->work->count || pool->waiting > WAITING_BYTES)
            continue;
        if (!worker->pid && !sp_worker_start(worker, pool->work, pool->options, error))
            return false;
        sp_worker_assign(worker, (SpAssignment){.task = pool->assigned++});
    }
    return true;
}

static bool can_deliver(const Pool *pool)
{
    return pool->delivered < pool->work->count && pool->replies[pool->delivered];
}

static bool deliver(Pool *pool, GError **error)
{
    g_autofree char *reply = g_steal_pointer(&pool->replies[pool->delivered++]);
    pool->waiting -= strlen(reply);
    return pool->work->deliver(reply, pool->work->data, error);
}

/* A signal cuts the wait short, and one that comes just before it waits for one tick. */
static void wait_for_news(Pool *pool)
{
    unsigned count = pool->worker_count;
    for (unsigned i = 0; i < count; i++)
        pool->polls[i] =
            (struct pollfd){pool->workers[i].busy ? pool->workers[i].socket : -1, POLLIN};
    poll(pool->polls, count, can_deliver(pool) ? 0 : TICK_MILLISECONDS);
    for (unsigned i = 0; i < count && !stopping; i++)
        if (pool->polls[i].revents)
            collect(pool, &pool->workers[i]);
}

/* Workers get their next task before any reply is handled, and again between any two. */
static bool supervise(Pool *pool, GError **error)
{
    while (pool->delivered < pool->work->count && !stopping) {
        if (!assign(pool, error) || (can_deliver(pool) && !deliver(pool, error)))
            return false;
        if (pool->delivered < pool->work->count)
            wait_for_news(pool);
        tick(pool);
    }
    return true;
}

/* Returns false if an idle worker ends with a status, as one does in which a sanitizer finds a
 * leak.
 */
static bool stop_all(Pool *pool)
{
    bool clean = true;
    for (unsigned i = 0; i < pool->worker_count; i++) {
        int status = sp_worker_stop(&pool->workers[i]);
        clean = clean && !(WIFEXITED(status) && WEXITSTATUS(status));
    }
    for (unsigned task = pool->delivered; task < pool->assigned; task++)
        g_free(pool->replies[task]);
    g_free(pool->replies);
    g_free(pool->polls);
    g_free(pool->workers);
    return clean;
}

static bool run(const SpWork *work, const SpPoolOptions *options, GError **error)
{
    unsigned count = MIN(MAX(options->jobs, 1), work->count);
    Pool pool = {
        .work = work,
        .options = options,
        .workers = g_new0(SpWorker, count),
        .worker_count = count,
        .polls = g_new0(struct pollfd, count),
        .replies = g_new0(char *, work->count),
        .last_tick = g_get_monotonic_time(),
    };
    bool ok = supervise(&pool, error);
    if (!stop_all(&pool) && ok)
        return sp_fail(error, SVGPROOF_ERROR_IO, NULL, 0, 0,
                       "a worker process reported an error as it ended");
    return ok;
}

static void note_signal(int number)
{
    stopping = number;
}

bool sp_pool_run(const SpWork *work, const SpPoolOptions *options, int *stopped_by, GError **error)
{
    static const int signals[] = {SIGINT, SIGTERM};
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    struct sigaction before[G_N_ELEMENTS(signals)];
    sigemptyset(&action.sa_mask);
    stopping = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        sigaction(signals[i], &action, &before[i]);
    sp_scratch_begin_run();
    bool ok = run(work, options, error);
    sp_scratch_end_run();
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        sigaction(signals[i], &before[i], NULL);
    *stopped_by = stopping;
    return ok;
}

bool sp_pool_write_output(const char *path, GBytes *bytes, GError **error)
{
    void (*before)(int) = signal(SIGPIPE, SIG_DFL);
    bool written = sp_file_write(path, bytes, error);
    signal(SIGPIPE, before);
    return written;
}
