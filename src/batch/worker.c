/* A worker process: how it is started and confined, and how tasks and replies pass its socket. */
#include "batch/worker.h"

#include "base/child.h"
#include "base/system.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifndef __has_feature
#define __has_feature(feature) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#include <sanitizer/lsan_interface.h>
#define IS_SANITIZED 1
#else
#define IS_SANITIZED 0
#endif

enum { WATCH_MICROSECONDS = 20000, REPLACING_WAITS = 100 };

/* A thread that does what the system will not: it ends the worker with its parent, and tells the
 * parent how much memory the worker has taken. */
static void *watch_self(void *parent)
{
    while (getppid() == GPOINTER_TO_INT(parent)) {
        sp_supervision->peak_mebibytes = sp_system_own_peak_mebibytes();
        g_usleep(WATCH_MICROSECONDS);
    }
    _exit(EXIT_FAILURE);
}

static void confine(pid_t parent, const SpPoolOptions *options)
{
    unsigned mebibytes = 0;
    if (!sp_system_die_with_parent() || !sp_system_mebibytes_of(getpid(), &mebibytes))
        g_thread_unref(g_thread_new("watch", watch_self, GINT_TO_POINTER(parent)));
    if (getppid() != parent)
        _exit(EXIT_FAILURE);

    /* Ctrl-C reaches the whole process group, and it is for the parent to act on. A pipe to another
     * program that breaks is an error of the task. */
    signal(SIGINT, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGTERM, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, NULL);

    sp_lower_own_limit(RLIMIT_CORE, 0);
    /* The parent enforces the limit on resident memory. This looser one holds while the parent is
     * stuck on its own output. It counts thread stacks and a sanitizer's shadow, touched or not. */
    if (options->mebibytes && !IS_SANITIZED)
        sp_lower_own_limit(RLIMIT_DATA, (2 * (rlim_t)options->mebibytes + 4096) << 20);
}

static bool send_all(int socket, const char *bytes, size_t length)
{
    while (length) {
        ssize_t sent = send(socket, bytes, length, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        bytes += MAX(sent, 0);
        length -= (size_t)MAX(sent, 0);
    }
    return true;
}

static ssize_t receive(int socket, void *buffer, size_t size, int flags)
{
    ssize_t length = 0;
    do
        length = recv(socket, buffer, size, flags);
    while (length < 0 && errno == EINTR);
    return length;
}

static void serve(int socket, const SpWork *work)
{
    g_autoptr(SpVerifier) verifier = sp_verifier_new();
    unsigned task = 0;
    while (receive(socket, &task, sizeof task, MSG_WAITALL) == sizeof task) {
        g_autofree char *reply = work->perform(task, verifier, work->data);
        size_t length = strlen(reply);
        reply[length] = '\n';
        if (!send_all(socket, reply, length + 1))
            return;
    }
}

bool sp_worker_start(SpWorker *worker, const SpWork *work, const SpPoolOptions *options,
                     GError **error)
{
    int ends[2] = {-1, -1};
    pid_t parent = getpid();
    fflush(NULL);
    SpSupervision *shared = sp_system_shared_memory(sizeof *shared);
    pid_t pid = shared && sp_system_socket_pair(ends) ? fork() : -1;
    if (pid == 0) {
        close(ends[0]);
        sp_supervision = shared;
        confine(parent, options);
        serve(ends[1], work);
#if IS_SANITIZED
        __lsan_do_leak_check();
#endif
        _exit(0);
    }
    if (pid < 0) {
        sp_fail(error, SVGPROOF_ERROR_IO, NULL, 0, 0, "cannot start a worker: %s",
                g_strerror(errno));
        close(ends[0]);
        close(ends[1]);
        if (shared)
            munmap(shared, sizeof *shared);
        return false;
    }
    close(ends[1]);
    *worker =
        (SpWorker){.pid = pid, .socket = ends[0], .shared = shared, .reply = g_string_new(NULL)};
    return true;
}

/* The worker ends itself as soon as the file is in place. A disk that hangs is not waited for. */
static void kill_between_files(const SpWorker *worker)
{
    worker->shared->doomed = true;
    for (unsigned waits = 0; worker->shared->replaces_file && waits < REPLACING_WAITS; waits++)
        g_usleep(WATCH_MICROSECONDS);
    kill(worker->pid, SIGKILL);
}

int sp_worker_stop(SpWorker *worker)
{
    int status = 0;
    if (!worker->pid)
        return status;
    if (worker->busy)
        kill_between_files(worker);
    /* Later workers hold a copy of this end, so closing it would not be noticed. */
    shutdown(worker->socket, SHUT_RDWR);
    close(worker->socket);
    while (waitpid(worker->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    munmap(worker->shared, sizeof *worker->shared);
    g_string_free(worker->reply, TRUE);
    *worker = (SpWorker){0};
    return status;
}

void sp_worker_assign(SpWorker *worker, SpAssignment assignment)
{
    worker->busy = true;
    worker->assignment = assignment;
    g_string_truncate(worker->reply, 0);
    SpSupervision *shared = worker->shared;
    shared->late = shared->waits_for_tool = false;
    shared->renewals = shared->bytes_left = 0;
    shared->fatal = assignment.fatal;
    /* If the worker is dead, the next read says so. */
    send_all(worker->socket, (const char *)&assignment.task, sizeof assignment.task);
}

SpReplyState sp_worker_read(SpWorker *worker)
{
    char buffer[1 << 16];
    ssize_t length = receive(worker->socket, buffer, sizeof buffer, 0);
    if (length <= 0)
        return SP_REPLY_NEVER;
    bool whole = buffer[length - 1] == '\n';
    g_string_append_len(worker->reply, buffer, length - whole);
    worker->busy = !whole;
    return whole ? SP_REPLY_WHOLE : SP_REPLY_PARTIAL;
}

unsigned sp_worker_mebibytes(const SpWorker *worker)
{
    unsigned mebibytes = 0;
    return sp_system_mebibytes_of(worker->pid, &mebibytes) ? mebibytes
                                                           : worker->shared->peak_mebibytes;
}
