/* Whole files, read within a limit and written atomically. */
#pragma once

#include "base/error.h"

/* "-" is standard input. A NUL follows the bytes. */
GBytes *sp_file_read(const char *path, GError **error);
/* As `sp_file_read`, but refuses a pipe or a device, where reading could block for ever. */
GBytes *sp_file_read_regular(const char *path, GError **error);

/* Replaces the file whole or not at all, through symlinks, keeping its mode. It refuses a read-only
 * file. A device, a pipe or an open descriptor is written to directly. */
bool sp_file_write(const char *path, GBytes *bytes, GError **error);
/* The open descriptor that an output's path stands for, as "-", /dev/stdout and /dev/fd/3 do; or
 * -1.
 */
int sp_file_output_descriptor(const char *path);
