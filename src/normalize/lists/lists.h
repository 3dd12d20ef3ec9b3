/* What the passes that respell one list at a time share. */
#pragma once

#include "normalize/engine/rewrite.h"

/* An element's transform, gradientTransform or patternTransform. */
typedef struct {
    SpRewrite *rewrite;
    const SpElement *element;
    const char *attribute, *text;
    SpForm form;
    const SpOp *ops;
    unsigned count;
    SpMatrix matrix;
} SpList;

/* Appends the new list to `out`, an array of SpOp, and returns whether it is to replace the old. A
 * function that is copied keeps its bytes, and an empty list removes the attribute. */
typedef bool (*SpListFunc)(const SpList *list, GArray *out, void *data);

/* Calls `respell` for each list, and makes the edits that the guards allow. */
void sp_rewrite_lists(SpRewrite *rewrite, SpListFunc respell, void *data);

/* Rounds the functions in `out` that were made. */
void sp_list_round(const SpList *list, GArray *out);

/* `text` with its functions `old` replaced by `ops`. Those that were copied keep their bytes, and
 * the separators between them. */
char *sp_list_splice(const char *text, const SpOp *old, unsigned old_count, const SpOp *ops,
                     unsigned count);

/* Whether the three are translate(c) rotate(θ) translate(−c). */
bool sp_ops_are_desugared(const SpOp ops[3]);

static inline void sp_ops_append(GArray *ops, SpOp op)
{
    g_array_append_val(ops, op);
}
