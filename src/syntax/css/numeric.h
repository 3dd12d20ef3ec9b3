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

/* What relative units refer to, and what reading a value found out. */
typedef struct {
    double font_size, root_font_size;
    SpSize window;
    bool unitless_lengths, unitless_angles; /* a bare number is in px or deg */

    bool used_font;    /* the value depends on a font size */
    bool used_glyphs;  /* and on the shapes of a font, as ex does, which are only estimated */
    bool used_percent; /* a length held a percentage */
    /* A percentage met min() or the like before its whole was known: the value is a guess. */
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
