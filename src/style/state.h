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
};

/* The line of a declaration that applies to the element. */
unsigned sp_cascade_line_of(const SpCascade *cascade, const SpElement *element,
                            const SpSpecified *specified);
