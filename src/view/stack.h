/* Fragments of large sprites, which would each cost as much as the whole file. */
#pragma once

#include "document/document.h"

/* A stack is a file of many icons that are hidden until one is the :target. This returns the
 * SpElement that a fragment of it needs besides its target: all but those icons. It returns NULL
 * for any other file, and for a stack whose rules could tell that icons are missing. */
GPtrArray *sp_stack_frame(const SpDocument *document);
