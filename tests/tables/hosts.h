/* Chromium's recorded answers, and the small files that it was asked about. tools/record-tables.mjs
 * writes the answers. */
#pragma once

#include "support.h"

/* A row of changes.tsv: a change to the element "it" of a host, which Chromium shows. */
typedef struct {
    const char *host;
    bool is_css; /* a declaration in the style attribute; else an attribute */
    const char *name;
    const char *value; /* "" drops an attribute */
} Change;

/* The rows of a file of tests/tables, each a vector of its fields. */
GPtrArray *read_table(const char *name);
Change change_at(const GPtrArray *changes, unsigned position);

SpDocument *host_document(const char *host);
/* The host with an attribute of "it" set, or dropped for "". */
SpDocument *host_with(const char *host, const char *attribute, const char *value);
