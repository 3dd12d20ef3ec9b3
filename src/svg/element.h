/* The table of SVG's elements: what kind each is, and which attributes it has. */
#pragma once

#include "document/tag.h"

#include <glib.h>

typedef enum {
    SP_ELEMENT_SHAPE = 1 << 0, /* a path or a basic shape */
    SP_ELEMENT_GROUP = 1 << 1, /* it draws its children in its own user space */
    /* It is drawn where it stands: a shape, a group, a text, an image, a use or an svg. */
    SP_ELEMENT_GRAPHIC = 1 << 2,
    SP_ELEMENT_TEXT_PART = 1 << 3, /* it is drawn only inside a text */
    SP_ELEMENT_GRADIENT = 1 << 4,
    /* Its children are drawn anew for each element that refers to it. */
    SP_ELEMENT_DRAWN_DEFINITION = 1 << 5,
    SP_ELEMENT_ANIMATION = 1 << 6,     /* a SMIL element */
    SP_ELEMENT_TRANSFORMABLE = 1 << 7, /* a transform has an effect on it */
    SP_ELEMENT_VIEWPORT = 1 << 8,      /* its children's percentages refer to it */
    SP_ELEMENT_CLIPS = 1 << 9,         /* the user agent's sheet gives it `overflow: hidden` */
    SP_ELEMENT_TEMPLATED = 1 << 10,    /* it takes missing attributes from what its href names */
    SP_ELEMENT_NEVER_DRAWS = 1 << 11,  /* nor does anything below it */
} SpElementTrait;

/* A set of tags. */
typedef guint64 SpTagSet;
#define SP_TAG_BIT(name) (G_GUINT64_CONSTANT(1) << SP_TAG_##name)

/* The elements that a reference may name. */
typedef struct {
    SpTagSet tags;
    const char *words; /* for messages: "a gradient" */
} SpTargets;

typedef struct SpAttributeType SpAttributeType;

typedef struct {
    unsigned traits; /* of SpElementTrait */
    /* Its own attributes, ended by one without a name. See svg/attribute.h. */
    const SpAttributeType *attributes;
    /* The attribute that makes its lengths fractions of a bounding box, or NULL. */
    const char *units;
    SpTargets href; /* empty unless its href has to name an element */
} SpElementType;

const SpElementType *sp_element_type(SpTag tag);

/* Whether the element has any of these traits. */
static inline bool sp_tag_has(SpTag tag, unsigned traits)
{
    return (sp_element_type(tag)->traits & traits) != 0;
}

static inline bool sp_tag_is_shape(SpTag tag)
{
    return sp_tag_has(tag, SP_ELEMENT_SHAPE);
}

static inline bool sp_tag_is_group(SpTag tag)
{
    return sp_tag_has(tag, SP_ELEMENT_GROUP);
}

static inline bool sp_tag_is_gradient(SpTag tag)
{
    return sp_tag_has(tag, SP_ELEMENT_GRADIENT);
}

static inline bool sp_tag_is_drawn_definition(SpTag tag)
{
    return sp_tag_has(tag, SP_ELEMENT_DRAWN_DEFINITION);
}

static inline bool sp_tag_is_transformable(SpTag tag)
{
    return sp_tag_has(tag, SP_ELEMENT_TRANSFORMABLE);
}

static inline bool sp_tag_is_animation(SpTag tag)
{
    return sp_tag_has(tag, SP_ELEMENT_ANIMATION);
}

/* "transform", "gradientTransform" or "patternTransform". */
const char *sp_tag_transform_attribute(SpTag tag);
