/* What a document owns, for the files that build one. */
#pragma once

#include "base/arena.h"
#include "document/encoding.h"

struct SpStorage {
    SpDocument document;
    gatomicrefcount references;
    SpArena *arena;
    GBytes *text;
    GBytes *stored; /* the file that `text` was read from, or NULL after an edit */
    SpEncoding encoding;
    GPtrArray *elements;
    GPtrArray *stylesheets;
    GHashTable *ids;           /* made on first use */
    const SpElement **sources; /* of an excerpt, by element index; else NULL */
};

/* Takes `text`: UTF-8 with a NUL after it. The tree is yet to be parsed. */
SpDocument *sp_document_new(GBytes *text, const char *name, const char *folder,
                            const SpEncoding *encoding);

/* Builds the tree from the text. */
bool sp_document_parse_text(SpDocument *document, GError **error);
