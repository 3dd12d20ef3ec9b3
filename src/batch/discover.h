/* Paths on a command line become the files of a run, in a stable order. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char *file;
    char *before;        /* the first of a pair, or NULL */
    const char *problem; /* static: why there is nothing to do; or NULL */
    char *output;        /* where a command that writes puts its result, or NULL */
} SpTask;

typedef struct {
    const char *const *excluded; /* patterns for `sp_path_matches`, or NULL */
    const char *base;            /* the folder in which they were written */
    bool skip_unpaired;          /* leave out a file that only one of two folders has */
    /* Gives each task an `output` below this folder, which is itself not searched; or NULL. */
    const char *outputs;
} SpSearch;

/* Each returns an array of SpTask that frees their names. Paths keep their order. A folder stands
 * for the .svg and .svgz files below it, sorted by their bytes; links to folders are not followed,
 * and a link to one of those files is not a second file. */
GArray *sp_discover(const char *const *paths, const SpSearch *search);
/* Two files, a file and the folder that holds its namesake, or two folders, paired by name. */
GArray *sp_discover_pairs(const char *before, const char *after, const SpSearch *search);

/* "-" is none. */
bool sp_is_folder(const char *path);

/* Keeps every `count`th task, from the `index`th on, which counts from 1. */
void sp_keep_shard(GArray *tasks, unsigned index, unsigned count);
