/* The kinds of value that the table of properties names, and what their readers and printers share.
 * A reader stores into the field of its property. */
#pragma once

#include "style/property.h"

static inline void *sp_reader_field(const SpValueReader *reader)
{
    return sp_property_field(reader->property, reader->values);
}

/* The value of the keyword at the cursor, which moves only on success. */
bool sp_take_keyword(SpCssCursor *cursor, const SpKeyword *keywords, int *value);
/* As sp_css_take_measure. A negative literal is invalid, and a negative calc() is 0. */
bool sp_take_extent(SpValueReader *reader, SpMeasure *measure);
/* Takes the rest of the text, as written. */
const char *sp_take_rest(SpValueReader *reader);

/* Appends a number, without the digits that no 32-bit float holds. */
void sp_value_print_number(GString *out, double number);
/* The first of the property's keywords that has the value of its field. */
void sp_print_keyword(const SpValuePrinter *printer);

/* The comments give the type of the field, where that is not a member of SpStyle for itself. */

/* value.c */
extern const SpPropertyKind SP_KIND_NOTHING;  /* only the CSS-wide keywords are valid */
extern const SpPropertyKind SP_KIND_KEYWORD;  /* a bool or an enum */
extern const SpPropertyKind SP_KIND_MEASURE;  /* SpMeasure */
extern const SpPropertyKind SP_KIND_GEOMETRY; /* SpGeometryValue */
extern const SpPropertyKind SP_KIND_PATH_DATA, SP_KIND_DISPLAY, SP_KIND_OVERFLOW,
    SP_KIND_OFFSET_PATH;

/* value-paint.c */
extern const SpPropertyKind SP_KIND_COLOR;                        /* SpColor */
extern const SpPropertyKind SP_KIND_COLOR_VALUE;                  /* SpColorValue */
extern const SpPropertyKind SP_KIND_PAINT;                        /* SpPaintValue */
extern const SpPropertyKind SP_KIND_OPACITY, SP_KIND_MITER_LIMIT; /* double */
extern const SpPropertyKind SP_KIND_REFERENCE;                    /* a URL, or NULL */
extern const SpPropertyKind SP_KIND_DASHES, SP_KIND_PAINT_ORDER, SP_KIND_CLIP_PATH, SP_KIND_MASK,
    SP_KIND_FILTER;

/* value-text.c */
extern const SpPropertyKind SP_KIND_FONT_SIZE, SP_KIND_FONT_STRETCH, SP_KIND_SPACING; /* double */
extern const SpPropertyKind SP_KIND_FONT_WEIGHT;                                      /* int */
extern const SpPropertyKind SP_KIND_FONT, SP_KIND_FONT_FAMILY, SP_KIND_FONT_STYLE,
    SP_KIND_FONT_VARIANT, SP_KIND_DECORATION, SP_KIND_BASELINE_SHIFT;

/* value-transform.c. The first four print as a matrix, which only `transform` could read again. */
extern const SpPropertyKind SP_KIND_TRANSFORM, SP_KIND_TRANSLATE, SP_KIND_ROTATE, SP_KIND_SCALE;
extern const SpPropertyKind SP_KIND_ORIGIN;

const SpCssTransform *sp_css_transform_new(SpMatrix matrix, SpArena *arena);
/* Appends the functions of a transform, which is NULL for `none`, to an array of SpCssFunction.
 * Percentages refer to `box`. */
void sp_css_transform_list(const SpCssTransform *transform, SpSize box, GArray *functions);
/* A transform whose functions are worked out for each box, as those of an animation are. */
typedef void (*SpCssTransformLister)(void *data, SpSize box, GArray *functions);
const SpCssTransform *sp_css_transform_defer(SpCssTransformLister list, void *data, SpArena *arena);
