/* Cascade sorting: the declaration that wins for each property of an element (CSS Cascade 5, 6). */
#pragma once

#include "style/rule-index.h"

/* Elements with the same winners share one of these. */
typedef struct {
    unsigned count;
    /* In falling order of priority. Custom properties may occur more than once. */
    const SpSpecified *const *declarations;
} SpWinners;

typedef struct SpSorter SpSorter;

/* The context's arena owns the result. */
SpSorter *sp_sorter_new(SpStyleContext *context, SpRuleIndex *index);
/* `scope` is as in sp_matcher_matches. */
const SpWinners *sp_sorter_winners(SpSorter *sorter, const SpElement *element,
                                   const SpElement *scope, SpSwitches *switches);
/* The same for an element outside SVG too, which otherwise has none. */
const SpWinners *sp_sorter_any_winners(SpSorter *sorter, const SpElement *element,
                                       const SpElement *scope, SpSwitches *switches);

const SpSpecified *sp_winners_find(const SpWinners *winners, SpPropertyId property);
