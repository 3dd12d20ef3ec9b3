/* A document whose attributes have other values than its text says, as animations give them. */
#pragma once

#include "document/document.h"

typedef struct {
    const SpElement *element;
    const char *name, *value;
} SpAttributeChange;

/* A copy with the same text, places and element indexes. It is for the evaluator only: to edit or
 * save it would bring the written values back. */
SpDocument *sp_document_copy_with(const SpDocument *document, const SpAttributeChange *changes,
                                  unsigned count);
