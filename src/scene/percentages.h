/* Which lengths of an element are percentages of its viewport (SVG 2, 8.9). The evaluator asks this
 * to imitate librsvg, and passes ask it before they change a viewport or write numbers instead. */
#pragma once

#include "style/cascade.h"

/* An attribute or a property of which some length has a percentage. */
typedef struct {
    const char *name;
    bool is_property; /* CSS supplies it, or it is a presentation attribute */
    const SpMeasure *measures;
    unsigned count; /* more than one for a list */
    SpAxis axis;
} SpPercentage;

typedef void SpPercentageFunc(const SpPercentage *percentage, void *data);

/* Whether the instance of `element` with this style has such lengths: its own, a template's, a
 * default or an inherited one. Calls `visit`, which may be NULL, for each. */
bool sp_element_has_percentage(SpCascade *cascade, const SpDocument *document,
                               const SpElement *element, const SpStyle *style,
                               SpPercentageFunc *visit, void *data);
/* Whether anything below that instance has a percentage of the viewport that its children see. */
bool sp_content_has_percentage(SpCascade *cascade, const SpDocument *document,
                               const SpElement *element, const SpStyle *style);
