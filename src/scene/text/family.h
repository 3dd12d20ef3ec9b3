/* Whether text is drawn in a font that it asks for, or in a substitute. */
#pragma once

typedef enum {
    SP_FAMILY_INSTALLED, /* or generic, or none was asked for */
    SP_FAMILY_WEB_FONT,
    SP_FAMILY_MISSING,
} SpFamilyState;

/* The state of the first family in the list that a browser would find. `families` is as in SpFont,
 * and `faces` is the text of the @font-face rules. Both may be NULL. */
SpFamilyState sp_family_find(const char *families, const char *faces);
