/* The worker's side of its supervision. batch/pool.c has the other side. */
#include "base/supervision.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

SpSupervision *sp_supervision;

/* Rust prints a panic with a backtrace, which says nothing to a user. */
static void silence_messages(bool silent)
{
    static int messages = -1, nowhere = -1;
    if (messages < 0) {
        messages = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    }
    if (messages >= 0 && nowhere >= 0)
        dup2(silent ? nowhere : messages, STDERR_FILENO);
}

bool sp_attempt_begin(GBytes *input, guint32 variant)
{
    if (!sp_supervision)
        return true;
    guint32 digest = g_bytes_hash(input) * 33 + variant;
    digest += !digest;
    for (unsigned i = 0; i < sp_supervision->fatal.count; i++)
        if (sp_supervision->fatal.digests[i] == digest)
            return false;
    silence_messages(true);
    sp_supervision->attempt = digest;
    return true;
}

void sp_attempt_end(void)
{
    if (!sp_supervision)
        return;
    sp_supervision->attempt = 0;
    silence_messages(false);
}

void sp_supervision_set_replacing(bool replacing)
{
    if (!sp_supervision)
        return;
    /* SIGTERM may be sent to the whole process group, and the supervisor then acts on it. */
    signal(SIGTERM, replacing ? SIG_IGN : SIG_DFL);
    sp_supervision->replaces_file = replacing;
    if (sp_supervision->doomed) {
        sp_supervision->replaces_file = false;
        raise(SIGKILL);
    }
}

void sp_supervision_next_round(size_t bytes_left)
{
    if (!sp_supervision)
        return;
    sp_supervision->bytes_left = (guint32)bytes_left;
    sp_supervision->renewals++;
    sp_supervision->late = false;
}
