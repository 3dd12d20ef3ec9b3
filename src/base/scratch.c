/* Makes and removes temporary folders. */
#include "base/scratch.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

/* A program that has just been killed may still finish making a file. */
enum { REMOVAL_TRIES = 5, REMOVAL_PAUSE_MICROSECONDS = 20000 };

static char *run_folder;

static bool remove_tree(const char *path)
{
    struct stat info;
    if (lstat(path, &info) != 0)
        return true;
    if (!S_ISDIR(info.st_mode))
        return unlink(path) == 0;
    g_autoptr(GDir) entries = g_dir_open(path, 0, NULL);
    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        g_autofree char *entry = g_build_filename(path, name, NULL);
        remove_tree(entry);
    }
    return rmdir(path) == 0;
}

/* Another user could have taken the name, once it has shown in a list of processes. */
static bool has_run_folder(void)
{
    struct stat info;
    return run_folder && lstat(run_folder, &info) == 0 && S_ISDIR(info.st_mode) &&
           info.st_uid == geteuid();
}

static bool make_run_folder(void)
{
    return run_folder && (mkdir(run_folder, 0700) == 0 || (errno == EEXIST && has_run_folder()));
}

void sp_scratch_begin_run(void)
{
    g_autofree char *name =
        g_strdup_printf("svgproof-%08x%04x", g_random_int(), g_random_int() >> 16);
    run_folder = g_canonicalize_filename(name, g_path_is_absolute(g_get_tmp_dir()) ? g_get_tmp_dir()
                                                                                   : "/tmp");
}

void sp_scratch_end_run(void)
{
    if (has_run_folder())
        sp_scratch_free(g_steal_pointer(&run_folder));
    g_clear_pointer(&run_folder, g_free);
}

SpScratch *sp_scratch_new(GError **error)
{
    g_autofree char *path = run_folder ? g_build_filename(run_folder, "XXXXXX", NULL)
                                       : g_build_filename(g_get_tmp_dir(), "svgproof-XXXXXX", NULL);
    if ((!run_folder || make_run_folder()) && g_mkdtemp_full(path, 0700))
        return g_canonicalize_filename(path, NULL);
    sp_fail(error, SVGPROOF_ERROR_IO, NULL, 0, 0, "cannot make a temporary folder in %s: %s",
            g_get_tmp_dir(), g_strerror(errno));
    return NULL;
}

void sp_scratch_free(SpScratch *folder)
{
    for (unsigned tries = 1; !remove_tree(folder) && tries < REMOVAL_TRIES; tries++)
        g_usleep(REMOVAL_PAUSE_MICROSECONDS);
    g_free(folder);
}

static char *place_of_input(const char *path)
{
    g_autofree char *name = g_compute_checksum_for_string(G_CHECKSUM_SHA256, path, -1);
    return g_build_filename(run_folder, name, NULL);
}

void sp_scratch_keep_input(const char *path, GBytes *bytes)
{
    if (!make_run_folder())
        return;
    g_autofree char *place = place_of_input(path);
    g_file_set_contents_full(place, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes),
                             G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_ONLY_EXISTING,
                             0600, NULL);
}

GBytes *sp_scratch_recall_input(const char *path)
{
    g_autofree char *place = has_run_folder() ? place_of_input(path) : NULL;
    char *data = NULL;
    gsize length = 0;
    return place && g_file_get_contents(place, &data, &length, NULL)
               ? g_bytes_new_take(data, length)
               : NULL;
}
