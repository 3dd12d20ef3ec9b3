/* The stages of text layout (SVG 2, 11.5): characters, shaped clusters, places, outlines. */
#pragma once

#include "scene/text/placed.h"
#include "scene/text/text.h"

#include <pango/pangocairo.h>

/* An addressable character. The numbers are NAN where no attribute gives one. */
typedef struct {
    gunichar code;
    const SpNode *node;   /* whose style it has */
    const SpNode *opener; /* whose x or y starts a chunk here, or NULL */
    const SpNode *path;   /* the textPath above it, or NULL */
    unsigned span;        /* counts the runs of character data */
    double x, y, dx, dy, rotate;
} SpCharacter;

/* The characters below an element that has a textLength. */
typedef struct {
    const SpNode *node;
    unsigned start, end;
    double length;
} SpTextRange;

/* A font as pango found it, with its metrics in user units and y upwards. */
typedef struct {
    PangoFont *font;
    double scale; /* user units in one of the font's pixels */
    double ascent, descent;
    double underline, underline_thickness, strike, strike_thickness;
} SpFace;

/* Glyphs that move as one. Its own space has the origin on the baseline at its left edge. */
typedef struct {
    unsigned character; /* its first */
    unsigned first_glyph, glyph_count;
    SpFace face;
    double advance; /* of the glyphs alone */
    double gap;     /* the spacing after them */
    double stretch;
    double offset;  /* from the left end of its chunk */
    SpPoint origin; /* along the line and across it */
    SpMatrix place; /* to the text's user space */
    bool hidden;
    SpTextAnchor anchor; /* of its chunk or line */
} SpCluster;

typedef struct {
    SpEvaluator *evaluator;
    const SpNode *text;
    PangoContext *context;
    double widening; /* what librsvg takes a span's width times, or 1 before the CTM is known */
    SpDialect dialect;
    SpDialect met;      /* the switches that might change this layout */
    GArray *characters; /* of SpCharacter */
    GArray *ranges;     /* of SpTextRange, inner ones first */
    GArray *clusters;   /* of SpCluster: chunk after chunk, each from left to right */
    GArray *glyphs;     /* of PangoGlyphInfo */
    bool lacks_glyphs;  /* no font has some character */
    cairo_t *cr;        /* on which glyphs are traced, while sp_text_outline runs */
} SpTextLayout;

/* Whether to do as librsvg does. It only notes a candidate: sp_text_measure finds the sites. */
static inline bool sp_text_deviates(SpTextLayout *layout, SpDeviation deviation)
{
    layout->met = sp_dialect_with(layout->met, deviation);
    return sp_dialect_has(layout->dialect, deviation);
}

static inline SpCharacter *sp_text_character(const SpTextLayout *layout, unsigned index)
{
    return &g_array_index(layout->characters, SpCharacter, index);
}

static inline SpCluster *sp_text_cluster(const SpTextLayout *layout, unsigned index)
{
    return &g_array_index(layout->clusters, SpCluster, index);
}

static inline bool sp_text_is_vertical(const SpTextLayout *layout)
{
    return layout->text->style->font->writing_mode != SP_WRITING_HORIZONTAL;
}

/* An empty layout. The context must outlive it. */
SpTextLayout *sp_text_layout_new(SpEvaluator *evaluator, const SpNode *text, PangoContext *context);
void sp_text_layout_free(SpTextLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpTextLayout, sp_text_layout_free)

/* What text-transform makes of `code` after the character `before`. Returns the count. */
enum { SP_TRANSFORMED_LENGTH = 4 };
unsigned sp_text_transform(const SpFont *font, gunichar before, gunichar code,
                           gunichar codes[SP_TRANSFORMED_LENGTH]);
/* Fills in `characters` and `ranges`. */
void sp_text_collect(SpTextLayout *layout);

PangoContext *sp_text_context_new(bool vertical);
/* Fills in `clusters` and `glyphs`. */
void sp_text_shape(SpTextLayout *layout);
void sp_text_cluster_clear(void *cluster);
/* The metrics of the first font that `font` asks for, without the font itself. `gap` receives the
 * space that it wants between lines. */
SpFace sp_text_primary_face(SpTextLayout *layout, const SpFont *font, double *gap);
double sp_face_x_height(const SpFace *face);

/* Gives each cluster its `place`. */
void sp_text_position(SpTextLayout *layout);

/* Those places, in the evaluator's arena. */
SpPlacedText *sp_text_keep_places(const SpTextLayout *layout, const SpTextSpan *spans);
/* Whether all clusters run from left to right, on horizontal lines. */
bool sp_text_is_in_order(const SpTextLayout *layout);

/* The path of a textPath, as a polyline that can be walked by length. */
typedef struct SpTextTrack SpTextTrack;

SpTextTrack *sp_text_track_new(SpEvaluator *evaluator, const SpNode *text_path);
void sp_text_track_free(SpTextTrack *track);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpTextTrack, sp_text_track_free)
/* The frame whose x axis is the tangent at `distance` past startOffset. False off the path. */
bool sp_text_track_frame(const SpTextTrack *track, double distance, SpMatrix *frame);
SpPoint sp_text_track_end(const SpTextTrack *track);

/* The spans in paint order, in the evaluator's arena. */
const SpTextSpan *sp_text_outline(SpTextLayout *layout);
/* The union of the glyphs' cells, or of their ink. */
SpBox sp_text_cell_box(const SpTextLayout *layout);
SpBox sp_text_ink_box(const SpTextLayout *layout);
/* The ink and the outline of one cluster, in its own space. The ink of a blank is none. */
SpBox sp_text_cluster_ink(const SpTextLayout *layout, const SpCluster *cluster);
void sp_text_cluster_trace(const SpTextLayout *layout, const SpCluster *cluster,
                           SpPathBuilder *builder);
/* Adds one line over clusters of one element to the evaluator's builder. */
void sp_text_trace_decoration(const SpTextLayout *layout, const SpCluster *clusters, unsigned count,
                              SpDecoration kind);

/* Notes a site at `node` if one of the spans asks for a font that only @font-face supplies. */
void sp_text_note_web_font(SpEvaluator *evaluator, const SpNode *node, const SpTextSpan *spans);
