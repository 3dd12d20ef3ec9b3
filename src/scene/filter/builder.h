/* What the files of this folder share while they turn a node's `filter` property into a graph. */
#pragma once

#include "scene/draw/draw.h"
#include "syntax/css/filter.h"

typedef struct {
    SpEvaluator *evaluator;
    const SpUserSpace *space;
    GArray *primitives; /* of SpPrimitive */
    SpMatrix matrix;    /* from the filter's space to the device */
    SpBox source;       /* the bounds of the source graphic, in the filter's space */
} SpFilterBuilder;

static inline SpPrimitive *sp_builder_at(const SpFilterBuilder *builder, unsigned position)
{
    return &g_array_index(builder->primitives, SpPrimitive, position);
}

/* graph.c. Each function that adds primitives returns the position of its result. */

/* One with its defaults, in sRGB, without inputs, that crops nothing. */
SpPrimitive sp_primitive_new(SpFeKind kind);
unsigned sp_builder_add(SpFilterBuilder *builder, SpPrimitive primitive, const unsigned *inputs,
                        unsigned count);
/* Hands `input` on, cut to `crop`. */
unsigned sp_builder_add_crop(SpFilterBuilder *builder, unsigned input, SpBox crop);
unsigned sp_builder_add_alpha(SpFilterBuilder *builder, unsigned input);
/* Spells out an feDropShadow (Filter Effects 1, 9.12). Only the last step is cropped. */
unsigned sp_builder_add_shadow(SpFilterBuilder *builder, SpPrimitive shadow, unsigned input);

/* element.c and functions.c. These take the result so far as their source graphic. */

/* False, perhaps with primitives added, if the dialect ignores the whole property for its sake. */
bool sp_builder_add_element(SpFilterBuilder *builder, const SpElement *filter, unsigned *result);
unsigned sp_builder_add_function(SpFilterBuilder *builder, const SpFilterFunction *function,
                                 unsigned input);

/* values.c */

/* Brings the parameters to the one spelling that SpPrimitive promises. Returns false for those
 * that make the result transparent. */
bool sp_fe_settle(SpFe *fe, SpArena *arena);
/* A primitive from the twenty numbers of a colour matrix, which it copies. */
SpFe sp_fe_color_matrix(const double values[20], SpArena *arena);

/* picture.c. Each returns a group, or NULL where there is nothing to draw. */

/* `units` is the matrix of primitiveUnits. */
const SpItem *sp_builder_draw_image(SpFilterBuilder *builder, const SpElement *image,
                                    SpBox subregion, SpMatrix units);
/* The node's fill or stroke, spread over `region`. */
const SpItem *sp_builder_draw_paint(SpFilterBuilder *builder, SpPaintPart part, SpBox region);

/* extent.c */

/* Sets `extent` and `cuts` of every primitive. */
void sp_builder_measure(SpFilterBuilder *builder);
/* Whether the primitive, or one of the passes of a blur, would bring something from outside `box`
 * to a place within it that shows. */
bool sp_builder_reads_outside(const SpFilterBuilder *builder, unsigned position, SpBox box);

/* strict.c: what librsvg gives up for a value that it cannot read. */

/* Whether the dialect skips the primitive. */
bool sp_builder_skips(const SpFilterBuilder *builder, const SpElement *primitive);
/* Whether the dialect ignores the filter, and any list that it stands in. */
bool sp_builder_ignores(const SpFilterBuilder *builder, const SpElement *filter);

/* dialect.c */

bool sp_builder_deviates(const SpFilterBuilder *builder, SpDeviation deviation,
                         const SpElement *element);
/* A region or subregion that `element` gives in `units`, as the dialect rounds it to pixels. */
SpBox sp_builder_round_region(const SpFilterBuilder *builder, const SpElement *element,
                              SpBox region, SpMatrix units);
/* Changes the measured graph by the switches that bear on how its primitives are computed. */
void sp_builder_apply_dialect(SpFilterBuilder *builder);
