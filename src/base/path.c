/* Relative paths, and the patterns of --exclude. */
#include "base/path.h"

#include <fnmatch.h>
#include <glib.h>

char *sp_path_below(const char *path, const char *folder)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *top = g_canonicalize_filename(folder, NULL);
    size_t length = g_str_equal(top, "/") ? 0 : strlen(top);
    bool inside = strncmp(absolute, top, length) == 0 && absolute[length] == '/';
    return inside ? g_strdup(absolute + length + 1) : NULL;
}

/* The names of a path, without empty ones and ".". They point into `path`, which is cut up. */
static GPtrArray *names_of(char *path)
{
    GPtrArray *names = g_ptr_array_new();
    char *rest = NULL;
    for (char *name = strtok_r(path, "/", &rest); name; name = strtok_r(NULL, "/", &rest))
        if (!g_str_equal(name, "."))
            g_ptr_array_add(names, name);
    return names;
}

bool sp_path_matches(const char *path, const char *pattern)
{
    g_autofree char *pattern_copy = g_strdup(pattern), *path_copy = g_strdup(path);
    g_autoptr(GPtrArray) wanted = names_of(pattern_copy), names = names_of(path_copy);
    const char *slash = strchr(pattern, '/');
    /* As in any matching of wildcards, only the latest `**` ever needs to take more. */
    bool can_retry = !slash || !slash[1];
    unsigned next = 0, name = 0, retry_next = 0, retry_name = 0;
    while (next < wanted->len) {
        if (g_str_equal(wanted->pdata[next], "**")) {
            can_retry = true;
            retry_next = ++next;
            retry_name = name;
        } else if (name < names->len && fnmatch(wanted->pdata[next], names->pdata[name], 0) == 0) {
            next++;
            name++;
        } else if (can_retry && retry_name < names->len) {
            next = retry_next;
            name = ++retry_name;
        } else {
            return false;
        }
    }
    return wanted->len > 0;
}
