/* What svgproof asks of the operating system beyond plain files. Each call that POSIX lacks is in
 * system.c, behind a check of meson's, with a fallback that -Dposix_only=true forces. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <sys/types.h>

/* The cores that this process may run on, which in a container are fewer than the machine's. */
unsigned sp_system_cores(void);

/* The width of the terminal on this descriptor; or else $COLUMNS, or 80. */
unsigned sp_system_terminal_columns(int descriptor);

/* Has the system kill the calling process when its parent ends. False if it cannot. */
bool sp_system_die_with_parent(void);

/* The resident memory of another process. False if the system does not tell. */
bool sp_system_mebibytes_of(pid_t pid, unsigned *mebibytes);
/* The most memory that the calling process has had resident. */
unsigned sp_system_own_peak_mebibytes(void);

/* A pair of connected sockets that no program inherits. Returns false with errno set. */
bool sp_system_socket_pair(int ends[2]);

/* Zeroed memory that forked processes share with this one, for munmap(); or NULL with errno set. */
void *sp_system_shared_memory(size_t size);
