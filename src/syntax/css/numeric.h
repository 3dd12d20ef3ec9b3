/* Numbers, lengths and angles in CSS, with calc() and the other math functions (CSS Values 4). */
#pragma once

#include "geometry/box.h"
#include "syntax/css/token.h"

/* A length with all units but percentages resolved. calc() can give both parts. */
typedef struct {
    double pixels, percent;
} SpMeasure;

static inline double sp_measure_resolve(SpMeasure measure, double whole)
{
    return measure.pixels + measure.percent * whole / 100;
}

/* The units that depend on the shapes of a font. */
typedef enum { SP_GLYPH_EX, SP_GLYPH_CH, SP_GLYPH_IC, SP_GLYPH_CAP, SP_GLYPH_LH } SpGlyphUnit;

/* What chooses a font, as in SpFont. */
typedef struct {
    const char *family;
    int weight, style;
    double stretch;
} SpCssFont;

/* What relative units refer to, and what reading a value found out. */
typedef struct {
    double font_size, root_font_size;
    SpSize window;
    SpCssFont font, root_font;
    /* Gives a unit in em, or 0 if it cannot. Then, and where this is NULL, a usual value stands in.
     */
    double (*measure)(const SpCssFont *font, SpGlyphUnit unit);
    bool ex_is_half_em;                     /* as in librsvg */
    bool unitless_lengths, unitless_angles; /* a bare number is in px or deg */

    bool used_font;   /* the value depends on a font size */
    bool used_glyphs; /* and on the shapes of a font, as ex does */
    bool used_ex;
    bool used_percent; /* a length held a percentage */
    /* A percentage met min() or the like before its whole was known, or the unit is lh, which
     * follows line-height: the value is a guess. */
    bool guessed;
} SpCssUnits;

/* Each of these moves the cursor only on success. */
bool sp_css_take_number(SpCssCursor *cursor, SpCssUnits *units, double *number);
bool sp_css_take_percentage(SpCssCursor *cursor, SpCssUnits *units, double *percent);
/* A number, or a percentage of `whole`. */
bool sp_css_take_fraction(SpCssCursor *cursor, SpCssUnits *units, double whole, double *number);
bool sp_css_take_angle(SpCssCursor *cursor, SpCssUnits *units, double *degrees);
bool sp_css_take_time(SpCssCursor *cursor, SpCssUnits *units, double *seconds);
/* A length without percentages. */
bool sp_css_take_length(SpCssCursor *cursor, SpCssUnits *units, double *pixels);
/* A length or a percentage of `whole`. */
bool sp_css_take_length_of(SpCssCursor *cursor, SpCssUnits *units, double whole, double *pixels);
/* A length or a percentage of a whole that is not known yet. */
bool sp_css_take_measure(SpCssCursor *cursor, SpCssUnits *units, SpMeasure *measure);

/* Whether the token is calc() or another math function. */
bool sp_css_is_math(const SpCssToken *token);
