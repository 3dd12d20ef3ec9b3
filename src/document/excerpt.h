/* A document made of some elements of another, inside a page of its own. Its elements keep the
 * lines and columns that they have in the whole file. */
#pragma once

#include "document/document.h"

/* An element that goes into an excerpt. Its ancestors have to go in too. */
typedef struct {
    const SpElement *element;
    bool whole;       /* with all below it; else only its tags, around the parts below it */
    const char *text; /* character data to put between those tags, or NULL */
} SpExcerptPart;

typedef struct {
    const SpDocument *whole;
    GString *markup;    /* of the root */
    GPtrArray *sources; /* the SpElement behind each element of the markup */
} SpExcerpt;

/* Sorts `parts`, an array of SpExcerptPart. `whole` must outlive the excerpt. */
SpExcerpt *sp_excerpt_new(const SpDocument *whole, GArray *parts);
void sp_excerpt_free(SpExcerpt *excerpt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpExcerpt, sp_excerpt_free)

/* Whether the two would parse to the same elements. NULL equals nothing. */
bool sp_excerpt_equal(const SpExcerpt *first, const SpExcerpt *second);

/* Parses the excerpt between `opening`, which is two start tags or empty, and `closing`. The
 * elements that those bring count as standing on `line`. */
SpDocument *sp_excerpt_parse(const SpExcerpt *excerpt, const char *opening, const char *closing,
                             unsigned line, GError **error);

/* The element of the whole file that stands behind an element of `document`. That is the element
 * itself unless the document is an excerpt, and NULL for the page around one. */
const SpElement *sp_document_source(const SpDocument *document, const SpElement *element);
