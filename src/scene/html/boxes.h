/* The tree of CSS boxes of one label (CSS 2, 9.2), and the stages that lay it out. */
#pragma once

#include "scene/text/layout.h"

typedef enum {
    SP_HTML_INLINE,
    SP_HTML_BLOCK,
    SP_HTML_INLINE_BLOCK, /* one that is alone on its line */
    SP_HTML_FLEX,         /* a row with one item */
    SP_HTML_TABLE,        /* with one cell */
    SP_HTML_CELL,
    SP_HTML_LINES, /* the anonymous block around a run of text */
    SP_HTML_NONE,
} SpHtmlKind;

enum { SP_SIDE_TOP, SP_SIDE_RIGHT, SP_SIDE_BOTTOM, SP_SIDE_LEFT, SP_SIDE_COUNT };

/* How far something reaches above and below its baseline. */
typedef struct {
    double above, below;
} SpLineReach;

typedef struct SpHtmlBox SpHtmlBox;
struct SpHtmlBox {
    /* First, so that a character's node leads back here. Its parents are the enclosing elements. */
    SpNode node;
    SpHtmlKind kind;
    SpHtmlBox *first, *last, *next; /* block-level children, and the next sibling */

    /* Inherited. An alignment is the share of the free space that goes in front. */
    double text_align;
    double line_factor, line_pixels; /* line-height is one of the two; both NAN for `normal` */
    bool wraps, keeps_spaces, keeps_breaks;
    bool counts_spaces; /* those at which a line breaks take room on it */

    double margin[SP_SIDE_COUNT], padding[SP_SIDE_COUNT];
    SpMeasure width, height, max_width; /* `pixels` is NAN for auto and none */
    bool border_box;
    SpPoint item_align; /* of a flex item, or of a cell's content */
    SpColor background;
    SpLineReach glyphs, line; /* of its font, and with the leading that line-height adds */

    unsigned start, end; /* of SP_HTML_LINES: first its characters, and once shaped its clusters */
    SpBox place;         /* the padding box, from the corner of its parent's */
    double baseline;     /* of its last line, from its top; NAN without one */
};

typedef enum { SP_BREAK_NEVER, SP_BREAK_ALLOWED, SP_BREAK_FORCED } SpLineBreak;

typedef struct {
    SpEvaluator *evaluator;
    SpTextLayout *text;  /* the characters of the whole label */
    GByteArray *breaks;  /* of SpLineBreak: what may follow each character */
    GArray *backgrounds; /* of SpPlacedBox, in paint order */
    double top;          /* of the foreignObject, from which baselines lie whole pixels apart */
} SpLabel;

/* Fills in all up to `line`, from the box's style and from `parent`, which is NULL for the
 * foreignObject. False if the style asks for something that is not laid out. */
bool sp_html_read_style(SpLabel *label, SpHtmlBox *box, const SpHtmlBox *parent);

/* The boxes of the foreignObject with their text shaped, or NULL if it is no label. */
SpHtmlBox *sp_html_build(SpLabel *label, const SpNode *foreign_object);

/* Lays the boxes out in `viewport`, places the clusters, and collects the backgrounds. */
void sp_html_flow(SpLabel *label, SpHtmlBox *root, SpBox viewport);

/* Breaks a box of lines at `width`, and returns the size that they take. With an `origin`, it also
 * places their clusters from there. It sets the box's baseline. */
SpSize sp_html_lines(SpLabel *label, SpHtmlBox *box, double width, const SpPoint *origin);
