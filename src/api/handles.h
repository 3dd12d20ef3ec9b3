/* What stands behind the opaque types of svgproof.h. */
#pragma once

#include "verify/check.h"

struct SvgproofContext {
    SpVerifier *verifier;
    int size, precision;
    bool all_deviations, only_visible;
    double max_shift;
    SpSize viewport;
    SvgproofDialect dialect;
    char *views, *host_css, *view; /* or NULL */
};

/* Setters cannot fail, so each call that takes a context starts with this. */
bool sp_context_validate(const SvgproofContext *context, GError **error);

/* Of a valid context, whose strings they borrow. */
SpViewOptions sp_context_views(const SvgproofContext *context);

/* A public document is an SpDocument under another name. */
static inline const SpDocument *sp_document_unwrap(const SvgproofDocument *document)
{
    return (const SpDocument *)document;
}

static inline SvgproofDocument *sp_document_wrap(SpDocument *document)
{
    return (SvgproofDocument *)document;
}

/* Takes the text of a record, which may be NULL after a failure. */
SvgproofResult *sp_result_new(char *record, GError **error);
/* The result of a chain of passes, which has their outcome and the verdict of `normalize`. */
void sp_result_set_rewrite(SvgproofResult *result, const SpCheck *check);
