/* What the painter's files share. */
#pragma once

#include "scene/item.h"

/* What the filters of one picture have used of their limits. */
typedef struct {
    double work, held;         /* in pixels */
    const SpNode *exceeded_at; /* the first node at which a limit was passed, or NULL */
} SpFilterBudget;

/* A surface that is being drawn on. Its context's matrix is the identity between calls. */
typedef struct SpPainter {
    cairo_t *cr;
    /* From the scene's device to the surface: the identity, except in a tile or a rotated filter.
     */
    SpMatrix view;
    SpBox visible;          /* whole pixels of the surface outside which nothing can show */
    bool clipped;           /* the context has a clip */
    cairo_status_t *status; /* the first failure on any surface */
    SpFilterBudget *budget;
    const struct SpPainter *beneath; /* the one that this is a layer of, or NULL */
} SpPainter;

/* A painter on a new, clear surface that covers the whole pixels of `area`. */
SpPainter sp_painter_layer(const SpPainter *parent, cairo_format_t format, SpBox area);
/* Ends the painter and hands over its surface. */
cairo_surface_t *sp_painter_finish(SpPainter *painter);
/* The visible whole pixels that a box on the scene's device touches. */
SpBox sp_painter_area(const SpPainter *painter, SpBox bounds);

void sp_paint_item(const SpPainter *painter, const SpItem *item);
cairo_operator_t sp_blend_operator(SpBlendMode mode);

/* The image of `path` under `matrix`, which maps to the surface, with its far parts brought near:
 * an array of SpSegment. It paints the same visible pixels with `stroke`, or as a fill for NULL. */
GArray *sp_confine(const SpPainter *painter, SpPath path, SpMatrix matrix, const SpStroke *stroke);

/* Adds a shape's outline to the context's path, for `stroke`, or to be filled for NULL. */
void sp_trace_outline(const SpPainter *painter, const SpItem *item, const SpStroke *stroke);
void sp_trace_box(const SpPainter *painter, SpBox box, SpMatrix matrix);
void sp_trace_use_rule(const SpPainter *painter, const SpShape *shape);

void sp_paint_shape(const SpPainter *painter, const SpItem *item, double opacity);

/* Makes `paint` the context's source. False when it would paint nothing. */
bool sp_paint_use(const SpPainter *painter, const SpPaint *paint, double opacity);
void sp_paint_image(const SpPainter *painter, const SpItem *item);

/* Narrows the painter to the plain clips of a chain: those that cairo can take as one path with
 * one rule. Returns whether that does without a layer. */
bool sp_clip_apply_plain(SpPainter *painter, const SpClip *clip);
/* Fades what the painter has drawn by the other clips of the chain. */
void sp_clip_cut(const SpPainter *painter, const SpClip *clip);
/* Fades what the painter has drawn by a mask whose region is in the space of `matrix`. */
void sp_mask_cut(const SpPainter *painter, const SpMask *mask, SpMatrix matrix);

static inline cairo_matrix_t sp_cairo_matrix(SpMatrix m)
{
    return (cairo_matrix_t){m.a, m.b, m.c, m.d, m.e, m.f};
}
