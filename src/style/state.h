/* The inside of a cascade. */
#pragma once

#include "style/computed.h"

struct SpCascade {
    SpStyleContext context;
    const SpSheets *sheets;
    SpRuleIndex *index;
    SpSorter *sorter;
    const SpWinners **winners; /* by element, at its own place in the document */
    GHashTable *styles;        /* from SpStyleInputs to SpComputed */
    /* In a `time` view: turns a style into the one that its animations make of it. Else NULL. */
    const SpComputed *(*animate)(void *player, const SpElement *element,
                                 const SpComputed *computed);
    void *player;
};

/* The line of a declaration that applies to the element. */
unsigned sp_cascade_line_of(const SpCascade *cascade, const SpElement *element,
                            const SpSpecified *specified);
