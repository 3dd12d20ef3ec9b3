/* What to do about markup that a web page accepts and XML does not. */
#pragma once

#include <stddef.h>

/* The cause and the fix for a reference to the entity `name`, which the file does not define. */
char *sp_advise_on_entity_name(const char *name);

/* Each looks at the place in `text` where the XML parser gave up, and returns the cause with its
 * fix, or NULL if it is not this fault. */
char *sp_advise_on_entity(const char *text, size_t offset);
char *sp_advise_on_token(const char *text, size_t offset);
