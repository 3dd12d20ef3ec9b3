/* Declarations that browsers draw and svgproof does not: those of a property that the table marks
 * as left out, and values of a computed property that its reader does not follow. Each style lists
 * its own, so that nothing is claimed about them. */
#pragma once

#include "style/cascade.h"
#include "style/property.h"

/* Values at their initial state are not listed. Since a value is not checked, a property may occur
 * several times, the strongest declaration first. */
typedef struct SpUndrawn {
    const SpProperty *property; /* a longhand */
    const char *name;           /* as the file has it: perhaps a shorthand */
    const char *value;          /* in canonical spelling, with var() replaced */
    const struct SpSpecified *declaration;
    const struct SpUndrawn *next;
} SpUndrawn;

#define SP_FOR_UNDRAWN(entry, style)                                                               \
    for (const SpUndrawn *entry = (style)->undrawn; entry; entry = entry->next)

/* Whether the style has the entry from a declaration of its own, and not only from its parent. */
bool sp_undrawn_is_own(const SpUndrawn *undrawn, const SpStyle *style);
/* Whether the entry makes a difference on an element that has it in `style`. That is never so for
 * what reaches only text or HTML, which is for the text or the foreignObject to judge. */
bool sp_undrawn_reaches(const SpUndrawn *undrawn, const SpElement *element, const SpStyle *style);
/* The line of its declaration, which `element` has or inherits. */
unsigned sp_undrawn_line(const SpUndrawn *undrawn, const SpCascade *cascade,
                         const SpElement *element);
