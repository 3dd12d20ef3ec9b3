/* The table of each element's attributes. Presentation attributes are not in it: they are rows of
 * style/property.def. Nor are the parameters of filter primitives, which have a table of their own.
 * An attribute that is in none of the three is unknown to browsers too, and is ignored. */
#pragma once

#include "document/document.h"
#include "svg/element.h"
#include "svg/value-type.h"

typedef enum {
    SP_ATTRIBUTE_GEOMETRY = 1 << 0, /* it gives the element its place, size or outline */
    SP_ATTRIBUTE_PROPERTY = 1 << 1, /* the CSS property of its name replaces it (SVG 2, 7) */
    SP_ATTRIBUTE_NOT_NEGATIVE = 1 << 2,
    SP_ATTRIBUTE_NEVER_DRAWS = 1 << 3,
    SP_ATTRIBUTE_ALONG_PATH = 1 << 4, /* its percentages refer to a path, not to the viewport */
    /* librsvg gives up the element at an invalid value; see scene/strict.h. */
    SP_ATTRIBUTE_STRICT = 1 << 5,
    SP_ATTRIBUTE_READ_LATE = 1 << 6, /* by librsvg, in a second round over the attributes */
} SpAttributeFlag;

struct SpAttributeType {
    const char *name;
    SpValueType type;
    SpAxis axis;         /* of a length */
    const char *initial; /* what holds without it; NULL where no one value does, as for `auto` */
    unsigned flags;      /* of SpAttributeFlag */
    const char *const *keywords; /* ended by NULL; or NULL */
};

/* Walks the attributes that elements of one type have, apart from those common to all. */
#define SP_FOR_ATTRIBUTE_TYPES(attribute, tag)                                                     \
    for (const SpAttributeType *attribute = sp_element_type(tag)->attributes; attribute->name;     \
         attribute++)

/* The attributes that any element may have, ended by one without a name. */
extern const SpAttributeType SP_COMMON_ATTRIBUTES[];

/* The row for an attribute of this element, whether its own or a common one; or NULL. */
const SpAttributeType *sp_attribute_type(SpTag tag, const char *name);

/* The first attribute from `attribute` on that is a length or a list of them, or else the end. */
const SpAttributeType *sp_attribute_next_length(const SpAttributeType *attribute);

#define SP_FOR_LENGTH_ATTRIBUTES(attribute, tag)                                                   \
    for (const SpAttributeType *attribute =                                                        \
             sp_attribute_next_length(sp_element_type(tag)->attributes);                           \
         attribute->name; attribute = sp_attribute_next_length(attribute + 1))

/* Whether the value of a …Units attribute, which may be NULL, means the bounding box. */
bool sp_units_are_box(const char *value, bool fallback);

/* The nearest xml:lang or lang from the element upwards, or NULL. */
const char *sp_element_language(const SpElement *element);
