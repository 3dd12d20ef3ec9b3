/* Searches folders, leaves out what is excluded, pairs files, and names their outputs. */
#include "batch/discover.h"

#include "base/path.h"

#include <stdlib.h>
#include <sys/stat.h>

static void task_clear(void *data)
{
    SpTask *task = data;
    g_free(task->file);
    g_free(task->before);
    g_free(task->output);
}

static GArray *tasks_new(void)
{
    GArray *tasks = g_array_new(FALSE, FALSE, sizeof(SpTask));
    g_array_set_clear_func(tasks, task_clear);
    return tasks;
}

static void add(GArray *tasks, SpTask task)
{
    g_array_append_val(tasks, task);
}

bool sp_is_folder(const char *path)
{
    return !g_str_equal(path, "-") && g_file_test(path, G_FILE_TEST_IS_DIR);
}

static bool is_listed(const char *path)
{
    return g_file_test(path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK);
}

static bool has_svg_suffix(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && (g_ascii_strcasecmp(dot, ".svg") == 0 || g_ascii_strcasecmp(dot, ".svgz") == 0);
}

/* Whether a link leads to a file that the search finds anyway, or to what is no file. Icon themes
 * have more such links than files. A broken link is neither, and fails when it is read. */
static bool adds_nothing(const char *link, const char *top)
{
    g_autofree char *target = realpath(link, NULL), *folder = realpath(top, NULL);
    if (!target || !folder)
        return false;
    bool inside = g_str_has_prefix(target, folder) && target[strlen(folder)] == '/';
    return (inside && has_svg_suffix(target)) || !g_file_test(target, G_FILE_TEST_IS_REGULAR);
}

static bool is_wanted(const char *path, mode_t mode, const char *top)
{
    return has_svg_suffix(path) && (S_ISREG(mode) || (S_ISLNK(mode) && !adds_nothing(path, top)));
}

static bool matches_any(const char *path, const char *const *patterns, bool anchored_only)
{
    for (; path && *patterns; patterns++) {
        const char *slash = strchr(*patterns, '/');
        if (((slash && slash[1]) || !anchored_only) && sp_path_matches(path, *patterns))
            return true;
    }
    return false;
}

/* `relative` is the path below the folder that is searched, or NULL for a file that was named. A
 * folder that was named is searched even if a pattern has its name. */
static bool is_excluded(const SpSearch *search, const char *path, const char *relative)
{
    if (!search->excluded || g_str_equal(path, "-"))
        return false;
    g_autofree char *from_base = sp_path_below(path, search->base);
    g_autofree char *name = g_path_get_basename(path);
    return matches_any(relative    ? relative
                       : from_base ? from_base
                                   : name,
                       search->excluded, false) ||
           (relative && matches_any(from_base, search->excluded, true));
}

static bool holds_outputs(const SpSearch *search, const struct stat *folder)
{
    struct stat outputs;
    return search->outputs && stat(search->outputs, &outputs) == 0 &&
           outputs.st_dev == folder->st_dev && outputs.st_ino == folder->st_ino;
}

/* Adds paths relative to `top`. A folder that cannot be read is added itself, so that it fails. */
static void walk(GPtrArray *found, const SpSearch *search, const char *top, const char *below)
{
    g_autofree char *folder = g_build_filename(top, below, NULL);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    if (!entries)
        g_ptr_array_add(found, g_strdup(below));
    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *relative = g_build_filename(below, name, NULL);
        struct stat info;
        mode_t mode = lstat(path, &info) == 0 ? info.st_mode : S_IFREG;
        if (S_ISDIR(mode) && !holds_outputs(search, &info) && !is_excluded(search, path, relative))
            walk(found, search, top, relative);
        else if (is_wanted(path, mode, top))
            g_ptr_array_add(found, g_steal_pointer(&relative));
    }
}

static int by_bytes(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

static void add_found(GArray *tasks, const SpSearch *search, const char *before, const char *folder,
                      const char *relative)
{
    SpTask task = {g_build_filename(folder, relative, NULL),
                   before ? g_build_filename(before, relative, NULL) : NULL, NULL,
                   search->outputs ? g_build_filename(search->outputs, relative, NULL) : NULL};
    bool unpaired = before && !(is_listed(task.file) && is_listed(task.before));
    if (sp_is_folder(task.file))
        task.problem = "the folder cannot be read";
    else if (unpaired && is_listed(task.before))
        task.problem =
            "the file is only in the first folder; --skip-unpaired passes over such files";
    else if (unpaired)
        task.problem =
            "the file is only in the second folder; --skip-unpaired passes over such files";
    if ((unpaired && search->skip_unpaired) || is_excluded(search, task.file, relative) ||
        (before && is_excluded(search, task.before, relative)))
        task_clear(&task);
    else
        add(tasks, task);
}

static void add_folder(GArray *tasks, const SpSearch *search, const char *before,
                       const char *folder)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(g_free);
    walk(found, search, folder, "");
    if (before)
        walk(found, search, before, "");
    g_ptr_array_sort(found, by_bytes);
    for (unsigned i = 0; i < found->len; i++)
        if (i == 0 || !g_str_equal(found->pdata[i], found->pdata[i - 1]))
            add_found(tasks, search, before, folder, found->pdata[i]);
    /* A wrong path, or a tool that wrote nothing at all, must not pass as an empty run. */
    if (!found->len || (before && !tasks->len))
        add(tasks, (SpTask){g_strdup(folder), g_strdup(before),
                            found->len ? "the two folders have no pair of files left to compare"
                                       : "the folder has no SVG file (.svg or .svgz) in it"});
}

/* A result must replace neither another result nor another task's input. */
static void refuse_clashes(GArray *tasks)
{
    g_autoptr(GHashTable) owners = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    SpTask *all = (SpTask *)(void *)tasks->data;
    for (unsigned i = 0; i < tasks->len; i++)
        g_hash_table_insert(owners, g_canonicalize_filename(all[i].file, NULL), &all[i]);
    for (unsigned i = 0; i < tasks->len; i++) {
        if (all[i].problem)
            continue;
        g_autofree char *output = g_canonicalize_filename(all[i].output, NULL);
        const SpTask *owner = g_hash_table_lookup(owners, output);
        if (owner && !g_str_equal(owner->file, all[i].file))
            all[i].problem = "its result would replace another file of this run; give each path an "
                             "output folder of its own";
        else
            g_hash_table_insert(owners, g_steal_pointer(&output), &all[i]);
    }
}

GArray *sp_discover(const char *const *paths, const SpSearch *search)
{
    GArray *tasks = tasks_new();
    for (; *paths; paths++) {
        g_autofree char *name = g_path_get_basename(*paths);
        if (sp_is_folder(*paths))
            add_folder(tasks, search, NULL, *paths);
        else if (!is_excluded(search, *paths, NULL))
            add(tasks,
                (SpTask){g_strdup(*paths), NULL, NULL,
                         search->outputs ? g_build_filename(search->outputs, name, NULL) : NULL});
    }
    if (search->outputs)
        refuse_clashes(tasks);
    return tasks;
}

static char *partner(const char *path, const char *other)
{
    g_autofree char *name = g_path_get_basename(other);
    return sp_is_folder(path) ? g_build_filename(path, name, NULL) : g_strdup(path);
}

GArray *sp_discover_pairs(const char *before, const char *after, const SpSearch *search)
{
    GArray *tasks = tasks_new();
    if (sp_is_folder(before) && sp_is_folder(after))
        add_folder(tasks, search, before, after);
    else
        add(tasks, (SpTask){partner(after, before), partner(before, after)});
    return tasks;
}

void sp_keep_shard(GArray *tasks, unsigned index, unsigned count)
{
    SpTask *all = (SpTask *)(void *)tasks->data;
    unsigned kept = 0;
    for (gsize i = index - 1; i < tasks->len; i += count) {
        SpTask dropped = all[kept];
        all[kept++] = all[i];
        all[i] = dropped;
    }
    g_array_set_size(tasks, kept);
}
