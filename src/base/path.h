/* Questions about paths that are answered from their spelling, without following links. */
#pragma once

#include <stdbool.h>

/* The path from `folder` down to `path`, or NULL if it does not lie below. */
char *sp_path_below(const char *path, const char *folder);

/* Whether a pattern, which reads like a line of .gitignore, matches a relative path or one of the
 * folders on the way to it. A pattern with a slash before its end starts where the path starts; any
 * other may match at any depth. `*`, `?` and `[a-z]` stay within one name, and the name `**` stands
 * for any number of folders. */
bool sp_path_matches(const char *path, const char *pattern);
