/* The path that a textPath follows (SVG 2, 11.8). */
#include "scene/frame.h"
#include "scene/text/layout.h"
#include "syntax/path-data.h"

#include <math.h>

/* Of the path's length: how closely the polyline follows it. Glyphs take their direction from its
 * pieces, which then turn by about 1e-4 of a radian each. */
static const double FLATNESS = 1e-9;

typedef struct {
    SpPoint from, to;
    double start, length; /* along the path */
} Piece;

struct SpTextTrack {
    GArray *pieces; /* of Piece, none without length */
    SpPoint end;
    double length, offset;
};

static void add_vertex(SpVerb verb, SpPoint point, void *data)
{
    SpTextTrack *track = data;
    Piece piece = {track->end, point, track->length, sp_point_distance(track->end, point)};
    if (verb != SP_MOVE && piece.length > 0) {
        g_array_append_val(track->pieces, piece);
        track->length += piece.length;
    }
    track->end = point;
}

static const SpStyle *style_in_place(SpCascade *cascade, const SpElement *element)
{
    return sp_cascade_compute(cascade, element,
                              element->parent ? style_in_place(cascade, element->parent) : NULL);
}

/* The path's whole transform counts, CSS included. Its own node may not have been made yet. */
static SpMatrix transform_of(SpEvaluator *evaluator, const SpElement *path, SpPath outline,
                             SpSize viewport)
{
    SpNode above = {.element = path->parent};
    SpNode node = {
        .element = path,
        .parent = &above,
        .style = style_in_place(evaluator->cascade, path),
        .viewport = viewport,
        .outline = outline,
        .bbox = sp_path_bounds(outline, SP_MATRIX_IDENTITY),
    };
    sp_frame_transform(evaluator, &node, &(SpSteps){0});
    return node.transform;
}

static void follow(SpEvaluator *evaluator, SpTextTrack *track, const SpElement *path,
                   SpSize viewport)
{
    bool is_own = path->tag == SP_TAG_TEXT_PATH;
    const char *data = sp_element_get(path, is_own ? "path" : "d");
    g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
    sp_path_data_parse(data ? data : "", builder);
    SpPath outline = sp_path_builder_peek(builder);
    SpMatrix matrix =
        is_own ? SP_MATRIX_IDENTITY : transform_of(evaluator, path, outline, viewport);
    double tolerance = FLATNESS * sp_path_length(outline) * sp_matrix_max_stretch(matrix);
    if (tolerance > 0 && isfinite(tolerance))
        sp_path_flatten(outline, matrix, tolerance, add_vertex, track);
}

static double start_offset(SpEvaluator *evaluator, const SpNode *node, const SpElement *path,
                           double length)
{
    const char *text = sp_element_get(node->element, "startOffset");
    const char *stated = sp_element_get(path, "pathLength");
    SpMeasure offset;
    if (!text ||
        !sp_cascade_parse_length(evaluator->cascade, node->element, node->style, text, &offset))
        return 0;
    double stated_length;
    if (stated && sp_number_parse(stated, &stated_length) && stated_length > 0)
        offset.pixels *= length / stated_length;
    return sp_measure_resolve(offset, length);
}

SpTextTrack *sp_text_track_new(SpEvaluator *evaluator, const SpNode *text_path)
{
    SpTextTrack *track = g_new0(SpTextTrack, 1);
    track->pieces = g_array_new(false, false, sizeof(Piece));
    /* The path attribute wins over href. */
    const SpElement *element = text_path->element;
    const SpElement *path =
        sp_element_get(element, "path")
            ? element
            : sp_evaluator_resolve(evaluator, text_path, sp_element_href(element));
    if (path && (path == element || path->tag == SP_TAG_PATH)) {
        follow(evaluator, track, path, text_path->viewport);
        track->offset = start_offset(evaluator, text_path, path, track->length);
    }
    return track;
}

void sp_text_track_free(SpTextTrack *track)
{
    g_array_unref(track->pieces);
    g_free(track);
}

bool sp_text_track_frame(const SpTextTrack *track, double distance, SpMatrix *frame)
{
    distance += track->offset;
    if (!track->pieces->len || !(distance >= 0 && distance <= track->length))
        return false;
    unsigned low = 0;
    for (unsigned high = track->pieces->len; high - low > 1;) {
        unsigned middle = (low + high) / 2;
        if (g_array_index(track->pieces, Piece, middle).start <= distance)
            low = middle;
        else
            high = middle;
    }
    const Piece *piece = &g_array_index(track->pieces, Piece, low);
    SpPoint along = sp_point_scale(sp_point_subtract(piece->to, piece->from), 1 / piece->length);
    SpPoint at = sp_point_add(piece->from, sp_point_scale(along, distance - piece->start));
    *frame = (SpMatrix){along.x, along.y, -along.y, along.x, at.x, at.y};
    return true;
}

SpPoint sp_text_track_end(const SpTextTrack *track)
{
    return track->end;
}
