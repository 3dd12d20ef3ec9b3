/* From the winning declarations and the parent's style to computed values. */
#pragma once

#include "style/variables.h"
#include "style/winners.h"

enum { SP_STROKE_LENGTH_COUNT = SP_PROPERTY_STROKE_DASHARRAY - SP_PROPERTY_STROKE_WIDTH + 1 };

typedef struct SpComputed SpComputed;

/* All that a style depends on. Instances with equal inputs share it. */
typedef struct {
    const SpWinners *winners;
    const SpComputed *parent; /* or NULL */
    /* The root of the copied tree that the instance lies in; NULL if no selector could tell. */
    const SpElement *scope;
    const char *transform_attribute; /* NULL unless some element inherits a transform */
    bool is_use;
    bool ignores_origin, ignores_box; /* as librsvg does */
    bool clips_by_default;
    bool can_unbox; /* display: contents shows its children, and does not hide it */
} SpStyleInputs;

struct SpComputed {
    SpStyle style; /* first, so that a style leads back here */
    SpStyleInputs inputs;
    const SpHiddenValues *hidden;
    const SpVariables *variables;
    const SpFont *root_font;
    unsigned schemes; /* of SpScheme: what color-scheme lists */
    /* The declarations behind the lengths of a stroke, where they are in em. */
    const SpSpecified *stroke_in_em[SP_STROKE_LENGTH_COUNT];
    bool inherits_other_em; /* one of them was declared under another font size */
    bool has_default_size;  /* the font size follows from the initial one */
    bool uses_default_size; /* so does some other value */
    bool uses_ex;
    unsigned declared_geometry; /* a bit for each property from SP_PROPERTY_X on */
};

/* The context's arena owns the result. `line` is for errors. */
const SpComputed *sp_computed_new(SpStyleContext *context, const SpStyleInputs *inputs,
                                  unsigned line);

/* What a style whose computed values are finished leaves out, given what its parent does. */
const struct SpUndrawn *sp_undrawn_compute(SpStyleContext *context, const SpComputed *computed,
                                           const struct SpUndrawn *parents, unsigned line);

SpCssUnits sp_computed_units(const SpStyleContext *context, const SpComputed *computed);
