/* Reads and writes whole files, pipes and the standard streams. */
#include "document/file.h"

#include "base/limits.h"
#include "base/scratch.h"
#include "base/supervision.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* The second is the kernel's own limit on a chain of symlinks. */
enum { READ_BLOCK = 1 << 16, LONGEST_CHAIN = 40 };

static bool fail_errno(GError **error, const char *path, const char *verb, int code)
{
    return sp_fail(error, SVGPROOF_ERROR_IO, path, 0, 0, "cannot %s: %s", verb, g_strerror(code));
}

static GBytes *read_all(int descriptor, const char *path, GError **error)
{
    struct stat status;
    size_t expected = fstat(descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    size_t length = 0, room = 0;
    g_autofree char *data = NULL;
    while (MAX(length, expected) <= SP_LIMIT_FILE_BYTES) {
        if (length == room) {
            room = room ? room * 2 : expected ? expected + 1 : READ_BLOCK;
            data = g_realloc(data, room);
        }
        ssize_t count = read(descriptor, data + length, room - length);
        if (count == 0) {
            data[length] = '\0';
            return g_bytes_new_take(g_steal_pointer(&data), length);
        }
        if (count < 0 && errno != EINTR) {
            fail_errno(error, path, "read", errno);
            return NULL;
        }
        length += (size_t)MAX(count, 0);
    }
    sp_fail(error, SVGPROOF_ERROR_LIMIT, path, 0, 0, "past the file size limit of %d MiB",
            SP_LIMIT_FILE_BYTES >> 20);
    return NULL;
}

static GBytes *open_and_read(const char *path, int flags, GError **error)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | flags);
    if (descriptor < 0) {
        fail_errno(error, path, "read", errno);
        return NULL;
    }
    GBytes *bytes = read_all(descriptor, path, error);
    close(descriptor);
    return bytes;
}

static bool is_special(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

static GBytes *read_standard_input(const char *path, GError **error)
{
    if ((fcntl(STDIN_FILENO, F_GETFL) & O_ACCMODE) != O_WRONLY)
        return read_all(STDIN_FILENO, path, error);
    sp_fail(error, SVGPROOF_ERROR_IO, path, 0, 0, "cannot read: standard input is closed");
    return NULL;
}

GBytes *sp_file_read(const char *path, GError **error)
{
    bool is_standard = strcmp(path, "-") == 0;
    if (!is_standard && !is_special(path))
        return open_and_read(path, 0, error);
    GBytes *bytes = sp_scratch_recall_input(path);
    if (bytes)
        return bytes;
    bytes = is_standard ? read_standard_input(path, error) : open_and_read(path, 0, error);
    if (bytes)
        sp_scratch_keep_input(path, bytes);
    return bytes;
}

GBytes *sp_file_read_regular(const char *path, GError **error)
{
    if (is_special(path)) {
        sp_fail(error, SVGPROOF_ERROR_IO, path, 0, 0, "not a regular file");
        return NULL;
    }
    return open_and_read(path, O_NONBLOCK, error);
}

/* The functions below return 0, an errno, or this. */
enum { READ_ONLY = -1 };

static int write_all(int descriptor, GBytes *bytes)
{
    size_t length;
    const char *data = g_bytes_get_data(bytes, &length);
    for (size_t done = 0; done < length;) {
        ssize_t count = write(descriptor, data + done, length - done);
        if (count < 0 && errno != EINTR)
            return errno;
        done += (size_t)MAX(count, 0);
    }
    return 0;
}

static int close_after(int descriptor, int code)
{
    return close(descriptor) != 0 && !code ? errno : code;
}

static int write_directly(const char *path, GBytes *bytes)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, bytes));
}

/* Only root may give a file away, and the mode matters more than the owner. */
static int inherit_access(int descriptor, const struct stat *old)
{
    bool same_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                      fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    mode_t mode = old->st_mode & (same_group ? 07777 : 0777);
    return fchmod(descriptor, mode) == 0 || errno == EPERM || errno == ENOTSUP ? 0 : errno;
}

static int write_and_rename(const char *path, GBytes *bytes)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    /* A rename asks only for the folder's permission, and access() lets root write anything. */
    if (exists && !(old.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)))
        return READ_ONLY;
    if (exists && access(path, W_OK) != 0)
        return errno;
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *draft = g_build_filename(folder, ".svgproof-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, exists ? 0600 : 0666);
    if (descriptor < 0)
        return errno;

    int code = write_all(descriptor, bytes);
    if (!code && exists)
        code = inherit_access(descriptor, &old);
    /* Without this, a power cut after the rename could leave neither version. */
    if (!code && exists && fsync(descriptor) != 0 && errno != EINVAL)
        code = errno;
    code = close_after(descriptor, code);
    if (!code && rename(draft, path) != 0)
        code = errno;
    if (code)
        unlink(draft);
    return code;
}

static int replace(const char *path, GBytes *bytes)
{
    sp_supervision_set_replacing(true);
    int code = write_and_rename(path, bytes);
    sp_supervision_set_replacing(false);
    return code;
}

int sp_file_output_descriptor(const char *path)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    guint64 number = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(folders); i++)
        if (g_str_has_prefix(path, folders[i]) &&
            g_ascii_string_to_unsigned(path + strlen(folders[i]), 10, 0, G_MAXINT, &number, NULL))
            return (int)number;
    return -1;
}

/* Unlike realpath(), this follows a link whose target is yet to be made. */
static int write_through_links(const char *path, GBytes *bytes, int links)
{
    int descriptor = sp_file_output_descriptor(path);
    if (descriptor >= 0)
        return fflush(stdout) == 0 ? write_all(descriptor, bytes) : errno;
    g_autofree char *target = g_file_read_link(path, NULL);
    if (!target)
        return is_special(path) ? write_directly(path, bytes) : replace(path, bytes);
    if (links == LONGEST_CHAIN)
        return ELOOP;
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *beside = g_build_filename(folder, target, NULL);
    return write_through_links(g_path_is_absolute(target) ? target : beside, bytes, links + 1);
}

bool sp_file_write(const char *path, GBytes *bytes, GError **error)
{
    int code = write_through_links(path, bytes, 0);
    if (code == READ_ONLY)
        return sp_fail(error, SVGPROOF_ERROR_IO, path, 0, 0, "cannot write: the file is read-only");
    return !code || fail_errno(error, path, "write", code);
}
