/* Places in one file that will not do what their author meant, or that librsvg and a browser draw
 * differently. */
#pragma once

#include "verify/verifier.h"

/* What `normalize` does about a finding. SOME is for a line with several findings of one code. */
typedef enum { SP_LINT_LEAVES, SP_LINT_REPAIRS_SOME, SP_LINT_REPAIRS } SpLintRepair;

typedef struct {
    unsigned line, column;
    const char *code; /* stable and static */
    char *message;
    const char *fix;      /* static */
    unsigned origin_line; /* of its element */
    SpLintRepair repair;
    char *refusal; /* the reason that `normalize` gives, or NULL */
} SpLintFinding;

/* An array of SpLintFinding, by line, that frees their strings. With `all_deviations`, it also
 * warns of those that the linked librsvg does not have. */
GArray *sp_lint(SpVerifier *verifier, const SpDocument *document, bool all_deviations,
                GError **error);
