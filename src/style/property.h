/* The table of properties, whose rows are in property.def and shorthand.def: where each keeps its
 * computed value, how that is read, printed and compared, or else why it has none. */
#pragma once

#include "style/style.h"

typedef enum {
#define SP_PROPERTY(id, ...) SP_PROPERTY_##id,
#include "style/property.def"
#undef SP_PROPERTY
    SP_PROPERTY_COUNT
} SpPropertyId;

enum { SP_COMPUTED_COUNT = SP_PROPERTY_D + 1 };
enum { SP_GEOMETRY_COUNT = SP_PROPERTY_RY - SP_PROPERTY_X + 1 };

typedef struct {
    SpMeasure length;
    bool is_auto;
} SpGeometryValue;

typedef enum { SP_DISPLAY_SHOWN, SP_DISPLAY_NONE, SP_DISPLAY_CONTENTS } SpDisplay;

/* Computed values that only the cascade itself reads. */
typedef struct {
    SpGeometryValue geometry[SP_GEOMETRY_COUNT]; /* from SP_PROPERTY_X on */
    SpBaseline dominant_baseline, alignment_baseline;
    SpDisplay display;
} SpHiddenValues;

/* Every computed property has a run of bytes in here. `style.font` is not used. */
typedef struct {
    SpStyle style;
    SpFont font;
    SpHiddenValues hidden;
} SpValues;

extern const SpValues SP_INITIAL_VALUES;

typedef struct SpProperty SpProperty;

/* One value being read. A reader need not reach the end of `text`: its caller checks that. */
typedef struct {
    SpCssCursor text;
    SpCssUnits units; /* with the parent's font size while font-size is read */
    int parent_weight;
    const SpProperty *property;
    SpValues *values;
    SpArena *arena;
    bool left_out; /* the reader passed over a part of the value that browsers draw */
} SpValueReader;

/* One value being printed. */
typedef struct {
    GString *out;
    const SpProperty *property;
    const SpStyle *style;
    const SpFont *font;
    const void *field;
    /* What 100% comes to in a length that also has pixels; NAN to print such a sum as calc(). */
    double whole;
} SpValuePrinter;

/* What properties with the same syntax share. style/value.h names them all. */
typedef struct {
    SpValueType type;
    bool (*read)(SpValueReader *reader);
    /* Equal values give equal texts, so this serves to compare them too. */
    void (*print)(const SpValuePrinter *printer);
} SpPropertyKind;

typedef struct {
    const char *name;
    int value;
} SpKeyword;

typedef enum {
    SP_INHERITED = 1 << 0,
    SP_PRESENTATION = 1 << 1, /* it may be set by an attribute of its name */
    /* A number will do for a length: anywhere, or also in a style attribute. In a presentation
     * attribute it always does. */
    SP_UNITLESS = 1 << 2,
    SP_UNITLESS_INLINE = 1 << 3,
    SP_NOT_NEGATIVE = 1 << 4,
    SP_ALLOWS_AUTO = 1 << 5,
    /* Its value is in user units, or names something that is placed in the user space, so it has to
     * follow when a transform is baked. */
    SP_FRAMED = 1 << 6,
    SP_TRANSFORMS = 1 << 7, /* it has a part in the element's transform */
    SP_GEOMETRY = 1 << 8,   /* it replaces the attribute of its name (SVG 2, 7) */
    SP_TIMING = 1 << 9,     /* a longhand of `animation` or `transition` */
} SpPropertyFlag;

/* The elements on which browsers draw a property. */
typedef enum {
    SP_REACH_ANY,
    SP_REACH_SIZED, /* those whose width and height are properties */
    SP_REACH_IMAGE,
    SP_REACH_MASK, /* those that have one */
    SP_REACH_TEXT,
    SP_REACH_DECORATION, /* text that has one */
    SP_REACH_BOX,        /* the root, a foreignObject, and HTML */
    SP_REACH_HTML,
    SP_REACH_NOTHING,
} SpReach;

struct SpProperty {
    const char *name;
    unsigned flags;             /* of SpPropertyFlag */
    const SpPropertyKind *kind; /* NULL unless svgproof computes it */
    size_t offset, size;        /* in SpValues */
    const SpKeyword *keywords;  /* ended by a NULL name; the first of each value is printed */
    SpReach reach;
    SpTargets targets; /* of a reference */
    /* These two hold words with spaces between them, or are NULL. */
    const char *unread; /* keywords that browsers accept, and the kind does not read */
    const char *also;   /* the other rows that a declaration of it sets */
    /* For one that is left out: its initial value, and after each "|" another that draws alike. */
    const char *initial;
    bool is_shorthand; /* or an alias: it sets only the rows in `also` */
};

const SpProperty *sp_property(SpPropertyId id);
/* By its name in lower case. NULL for a name that browsers do not know either. */
const SpProperty *sp_property_find(const char *name);
/* The rows that a declaration of `property` sets. Returns their count. */
unsigned sp_property_longhands(const SpProperty *property, SpPropertyId ids[SP_PROPERTY_COUNT]);
/* The row for which `property` is only another name, or NULL. */
const SpProperty *sp_property_aliased(const SpProperty *property);

#define SP_FOR_COMPUTED_PROPERTIES(property)                                                       \
    for (const SpProperty *property = sp_property(0); property->kind; property++)

static inline bool sp_property_is_left_out(const SpProperty *property)
{
    return !property->kind && property->reach != SP_REACH_NOTHING;
}

static inline void *sp_property_field(const SpProperty *property, const SpValues *values)
{
    return (char *)values + property->offset;
}

void sp_property_copy(const SpProperty *property, SpValues *to, const SpValues *from);
/* Reads the whole text into the fields of the reader's property. */
bool sp_property_read(SpValueReader *reader);

/* These take a computed property, and styles that come from a cascade. */
const void *sp_property_value(const SpProperty *property, const SpStyle *style);
/* Appends the value in CSS that librsvg reads too. `whole` is as in SpValuePrinter. */
void sp_property_print(GString *out, const SpProperty *property, const SpStyle *style,
                       double whole);
bool sp_property_equal(const SpProperty *property, const SpStyle *first, const SpStyle *second);
/* It may say no for a value that only draws like the initial one. */
bool sp_property_is_initial(const SpProperty *property, const SpStyle *style);
/* The URL in the value, or NULL. */
const char *sp_property_url(const SpProperty *property, const SpStyle *style);
/* The lengths in a value of SP_KIND_MEASURE or SP_KIND_DASHES. Returns their count. */
unsigned sp_property_measures(const SpProperty *property, const SpStyle *style,
                              const SpMeasure **measures);

/* A number, or a percentage where it is purely one. `whole` is as in SpValuePrinter. */
void sp_measure_print(GString *out, SpMeasure measure, double whole);
void sp_color_print(GString *out, SpColor color);
void sp_paint_value_print(GString *out, const SpPaintValue *paint);
