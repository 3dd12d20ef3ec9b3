/* Starts other programs. POSIX cannot tie a process group's life to another process, so a guard
 * leads each group: a fixed line of sh that waits on a pipe of which only the caller holds the
 * other end, and kills the group when that closes. Nothing of the user's ever reaches that shell.
 */
#include "base/child.h"

#include <errno.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

struct SpChild {
    GPid guard, program; /* the guard's is the group's id; each is 0 once it is waited for */
    int lifeline;
    int status;
};

static char **users_environment;
static struct {
    int resource;
    struct rlimit limit;
} users_limits[4];
static unsigned users_limit_count;

void sp_set_own_variable(const char *name, const char *value)
{
    if (!users_environment)
        users_environment = g_get_environ();
    g_setenv(name, value, TRUE);
}

void sp_lower_own_limit(int resource, rlim_t value)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur <= value)
        return;
    g_assert(users_limit_count < G_N_ELEMENTS(users_limits));
    users_limits[users_limit_count].resource = resource;
    users_limits[users_limit_count++].limit = limit;
    limit.rlim_cur = value;
    setrlimit(resource, &limit);
}

char **sp_words_split(const char *command, GError **error)
{
    g_auto(GStrv) words = NULL;
    if (!g_shell_parse_argv(command, NULL, &words, NULL)) {
        sp_fail(error, SVGPROOF_ERROR_ARGUMENT, NULL, 0, 0,
                "the command '%s' is empty, or has a quote that is not closed", command);
        return NULL;
    }
    g_autofree char *program = g_find_program_in_path(words[0]);
    if (program)
        return g_steal_pointer(&words);
    sp_fail(error, SVGPROOF_ERROR_ARGUMENT, NULL, 0, 0, "cannot run '%s': %s", words[0],
            strchr(words[0], '/') ? "it is not an executable file" : "it is not on the PATH");
    return NULL;
}

static char *fill_word(const char *word, const char *const *fills)
{
    GString *filled = g_string_new(NULL);
    while (*word) {
        const char *const *fill = fills;
        while (*fill && !g_str_has_prefix(word, fill[0]))
            fill += 2;
        g_string_append_len(filled, *fill ? fill[1] : word, *fill ? -1 : 1);
        word += *fill ? strlen(fill[0]) : 1;
    }
    return g_string_free(filled, FALSE);
}

char **sp_words_fill(const char *const *words, const char *const *fills)
{
    GPtrArray *filled = g_ptr_array_new();
    for (; *words; words++)
        g_ptr_array_add(filled, fill_word(*words, fills));
    g_ptr_array_add(filled, NULL);
    return (char **)g_ptr_array_free(filled, FALSE);
}

bool sp_words_mention(const char *const *words, const char *placeholder)
{
    for (; *words; words++)
        if (strstr(*words, placeholder))
            return true;
    return false;
}

/* Runs between fork() and exec(), where only system calls are safe. A group of 0 is a new one. */
static void prepare(void *group)
{
    static const int ignored_here[] = {SIGINT, SIGPIPE, SIGXFSZ};
    if (setpgid(0, *(const GPid *)group) != 0)
        _exit(EXIT_FAILURE);
    for (size_t i = 0; i < G_N_ELEMENTS(ignored_here); i++)
        signal(ignored_here[i], SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    for (unsigned i = users_limit_count; i-- > 0;)
        setrlimit(users_limits[i].resource, &users_limits[i].limit);
}

static const GSpawnFlags SPAWN_FLAGS = G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES;

static bool start_guard(SpChild *child, GError **error)
{
    static const char *const words[] = {"/bin/sh", "-c",
                                        "trap '' HUP INT TERM; read line; kill -s KILL 0", NULL};
    GPid group = 0;
    return g_spawn_async_with_pipes_and_fds(
        NULL, words, (const char *[]){NULL},
        SPAWN_FLAGS | G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL, prepare, &group, -1,
        -1, -1, NULL, NULL, 0, &child->guard, &child->lifeline, NULL, NULL, error);
}

static bool start_program(SpChild *child, const char *const *words,
                          const SpChildDescriptor *descriptors, unsigned count, GError **error)
{
    int standard[] = {-1, -1, -1};
    g_autofree int *from = g_new(int, count), *to = g_new(int, count);
    gsize further = 0;
    for (unsigned i = 0; i < count; i++) {
        if (descriptors[i].to <= STDERR_FILENO) {
            standard[descriptors[i].to] = descriptors[i].from;
        } else {
            from[further] = descriptors[i].from;
            to[further++] = descriptors[i].to;
        }
    }
    GSpawnFlags flags = SPAWN_FLAGS | G_SPAWN_SEARCH_PATH |
                        (standard[STDOUT_FILENO] < 0 ? G_SPAWN_STDOUT_TO_DEV_NULL : 0) |
                        (standard[STDERR_FILENO] < 0 ? G_SPAWN_STDERR_TO_DEV_NULL : 0);
    return g_spawn_async_with_pipes_and_fds(NULL, words, (const char *const *)users_environment,
                                            flags, prepare, &child->guard, standard[0], standard[1],
                                            standard[2], further ? from : NULL, further ? to : NULL,
                                            further, &child->program, NULL, NULL, NULL, error);
}

SpChild *sp_child_start(const char *const *words, const SpChildDescriptor *descriptors,
                        unsigned count, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(SpChild) child = g_new(SpChild, 1);
    *child = (SpChild){.lifeline = -1};
    if (start_guard(child, &cause) && start_program(child, words, descriptors, count, &cause))
        return g_steal_pointer(&child);
    sp_fail(error, SVGPROOF_ERROR_IO, NULL, 0, 0, "cannot run '%s': %s", words[0], cause->message);
    return NULL;
}

static void wait_for(GPid pid)
{
    while (pid && waitpid(pid, NULL, 0) < 0 && errno == EINTR)
        continue;
}

void sp_child_free(SpChild *child)
{
    if (child->guard)
        kill(-child->guard, SIGKILL);
    /* It may have left the group. */
    if (child->program)
        kill(child->program, SIGKILL);
    wait_for(child->program);
    wait_for(child->guard);
    if (child->lifeline >= 0)
        close(child->lifeline);
    g_free(child);
}

bool sp_child_has_ended(SpChild *child, int *status)
{
    if (child->program && waitpid(child->program, &child->status, WNOHANG) != 0)
        child->program = 0;
    *status = child->status;
    return !child->program;
}
