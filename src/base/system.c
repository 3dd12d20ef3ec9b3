/* The only file that uses extensions of the C library. tools/lint compiles every other file of src
 * with POSIX alone in sight. */
#define _GNU_SOURCE 1
#include "base/system.h"

#include "base/system-config.h"

#ifdef SP_POSIX_ONLY
#undef HAVE_MAP_ANONYMOUS
#undef HAVE_PROC_STATM
#undef HAVE_PR_SET_PDEATHSIG
#undef HAVE_SCHED_GETAFFINITY
#undef HAVE_SOCK_CLOEXEC
#undef HAVE_TIOCGWINSZ
#endif

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>
#ifdef HAVE_PR_SET_PDEATHSIG
#include <sys/prctl.h>
#endif
#ifdef HAVE_TIOCGWINSZ
#include <sys/ioctl.h>
#endif

unsigned sp_system_cores(void)
{
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return (unsigned)CPU_COUNT(&cores);
#endif
    return g_get_num_processors();
}

unsigned sp_system_terminal_columns(int descriptor G_GNUC_UNUSED)
{
#ifdef HAVE_TIOCGWINSZ
    struct winsize size;
    if (ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col)
        return size.ws_col;
#endif
    guint64 columns = 80;
    const char *given = g_getenv("COLUMNS");
    g_ascii_string_to_unsigned(given ? given : "", 10, 1, G_MAXUINT16, &columns, NULL);
    return (unsigned)columns;
}

bool sp_system_die_with_parent(void)
{
#ifdef HAVE_PR_SET_PDEATHSIG
    return prctl(PR_SET_PDEATHSIG, SIGKILL) == 0;
#else
    return false;
#endif
}

bool sp_system_mebibytes_of(pid_t pid G_GNUC_UNUSED, unsigned *mebibytes)
{
    *mebibytes = 0;
#ifdef HAVE_PROC_STATM
    g_autofree char *path = g_strdup_printf("/proc/%d/statm", (int)pid);
    g_autofree char *text = NULL;
    const char *resident = g_file_get_contents(path, &text, NULL, NULL) ? strchr(text, ' ') : NULL;
    guint64 pages = resident ? g_ascii_strtoull(resident, NULL, 10) : 0;
    *mebibytes = (unsigned)(pages * (guint64)sysconf(_SC_PAGESIZE) >> 20);
    return resident != NULL;
#else
    return false;
#endif
}

unsigned sp_system_own_peak_mebibytes(void)
{
#ifdef HAVE_RU_MAXRSS
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) == 0)
        return (unsigned)((guint64)usage.ru_maxrss * RU_MAXRSS_BYTES >> 20);
#endif
    return 0;
}

bool sp_system_socket_pair(int ends[2])
{
#ifdef HAVE_SOCK_CLOEXEC
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
#else
    return socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0 &&
           fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
#endif
}

void *sp_system_shared_memory(size_t size)
{
#ifdef HAVE_MAP_ANONYMOUS
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
#else
    FILE *file = tmpfile();
    if (!file)
        return NULL;
    void *memory = ftruncate(fileno(file), (off_t)size) == 0
                       ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fileno(file), 0)
                       : MAP_FAILED;
    int code = errno;
    fclose(file);
    errno = code;
#endif
    return memory == MAP_FAILED ? NULL : memory;
}
