/* Outlines in absolute coordinates. Every segment is exact under any affine map. */
#pragma once

#include "base/arena.h"
#include "geometry/box.h"

typedef enum { SP_MOVE, SP_LINE, SP_CUBIC, SP_ARC, SP_CLOSE } SpVerb;

/* A segment starts where the one before it ends. Each subpath starts with SP_MOVE, also after
 * SP_CLOSE, whose `end` is the start of its subpath. */
typedef struct {
    SpVerb verb;
    /* No command of the source stands for this one: it is the SP_MOVE after an SP_CLOSE. */
    bool implied;
    /* SP_CUBIC: the control points. SP_ARC: the centre, and the point that lies a quarter turn of
     * the parameter ahead of the start, so that the arc is
     * centre + (start − centre)·cos t + (ahead − centre)·sin t for t from 0 to `sweep`. */
    SpPoint control[2];
    SpPoint end;
    double sweep; /* radians, positive */
} SpSegment;

/* A view of segments that something else owns. */
typedef struct {
    const SpSegment *segments;
    unsigned count;
} SpPath;

SpSegment sp_segment_transform(SpSegment segment, SpMatrix m);
/* The point at `t` from 0 to 1. */
SpPoint sp_segment_point(SpPoint start, const SpSegment *segment, double t);
/* The direction of travel at either end; zero for a segment without length. */
SpPoint sp_segment_start_direction(SpPoint start, const SpSegment *segment);
SpPoint sp_segment_end_direction(SpPoint start, const SpSegment *segment);
/* An arc as one cubic for each quarter turn or less. Returns their count. */
unsigned sp_segment_arc_cubics(SpPoint start, const SpSegment *arc, SpSegment cubics[4]);

/* The exact bounds of the path's image under `m`. */
SpBox sp_path_bounds(SpPath path, SpMatrix m);
double sp_path_length(SpPath path);
/* Finds the next subpath, from segment `*next` on, that is drawn but has no length. */
bool sp_path_next_dot(SpPath path, unsigned *next, SpPoint *dot);

/* Calls `visit` with the image under `m` of each vertex of a polyline that stays within
 * `tolerance` of the path's image. `verb` is SP_MOVE, SP_LINE or SP_CLOSE. */
typedef void (*SpVertexFunc)(SpVerb verb, SpPoint point, void *data);
void sp_path_flatten(SpPath path, SpMatrix m, double tolerance, SpVertexFunc visit, void *data);

typedef struct SpPathBuilder SpPathBuilder;

SpPathBuilder *sp_path_builder_new(void);
void sp_path_builder_free(SpPathBuilder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpPathBuilder, sp_path_builder_free)

void sp_path_move(SpPathBuilder *builder, SpPoint end);
void sp_path_line(SpPathBuilder *builder, SpPoint end);
void sp_path_quadratic(SpPathBuilder *builder, SpPoint control, SpPoint end);
void sp_path_cubic(SpPathBuilder *builder, SpPoint first, SpPoint second, SpPoint end);
/* The A command, with its out-of-range rules (SVG 2, B.2). */
void sp_path_arc(SpPathBuilder *builder, SpEllipse radii, bool large, bool sweep, SpPoint end);
void sp_path_close(SpPathBuilder *builder);
/* Adds the image of a whole path under `m`. */
void sp_path_append(SpPathBuilder *builder, SpPath path, SpMatrix m);
/* The outlines that SVG 2, chapter 10, gives these shapes. The radii are already clamped. */
void sp_path_rect(SpPathBuilder *builder, SpBox box, double rx, double ry);
void sp_path_ellipse(SpPathBuilder *builder, SpPoint centre, double rx, double ry);

/* The path so far. The view holds until the builder changes. */
SpPath sp_path_builder_peek(const SpPathBuilder *builder);
/* Moves the path into `arena` and empties the builder. */
SpPath sp_path_builder_take(SpPathBuilder *builder, SpArena *arena);
