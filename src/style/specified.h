/* Declarations that have been checked: the specified value of one longhand each. */
#pragma once

#include "style/cascade.h"
#include "style/property.h"
#include "syntax/css/media.h"
#include "syntax/css/rule.h"

typedef enum {
    SP_VALUE_INHERIT,
    SP_VALUE_INITIAL,
    SP_VALUE_UNSET,
    SP_VALUE_REVERT,
    SP_VALUE_REVERT_LAYER,
    SP_VALUE_FIXED,    /* the same on every element */
    SP_VALUE_RELATIVE, /* to a font */
    SP_VALUE_VARIABLE, /* it holds var() */
    SP_VALUE_UNREAD,   /* svgproof has only its text, and cannot tell whether that is valid */
} SpValueKind;

/* How librsvg takes a declaration or a rule otherwise than a browser does. */
typedef struct {
    enum { SP_BOTH_READ, SP_ONLY_BROWSERS_READ, SP_ONLY_LIBRSVG_READS } readers;
    SpDeviation deviation;
} SpQuirk;

typedef struct SpSpecified {
    SpPropertyId property;
    SpValueKind kind;
    const SpProperty *written; /* the property as declared, perhaps a shorthand */
    const char *custom_name;
    const char *text;
    const void *fixed; /* the bytes of a fixed value */
    SpDeclarationSource source;
    bool important;
    bool left_out; /* browsers draw the value, or a part of it, and svgproof does not */
    unsigned line; /* in a sheet */
    SpQuirk quirk;
    const struct SpSpecified *substitute; /* what librsvg reads in its place, or NULL */
    bool bare_numbers;                    /* they stand for px and deg, as in a substitute */
    const struct SpSpecified *next;       /* the next longhand of the same shorthand */
} SpSpecified;

/* Whether the property is computed as if this declaration were not there. */
static inline bool sp_specified_is_passed_over(const SpSpecified *specified)
{
    return specified->kind == SP_VALUE_UNREAD && sp_property(specified->property)->kind;
}

/* What all parts of one cascade share. */
typedef struct {
    const SpDocument *document;
    SpSize window;
    SpSwitches *switches;
    SpArena *arena;
    const SpView *view;
    SpMedia media;
    const struct SpComputed *page; /* what the root inherits from, or NULL */
    bool lacks_sheet;              /* one could not be read */
    const char *unknown_name;      /* see sp_cascade_unknown_css() */
    unsigned unknown_line;
    bool declares_undrawn;   /* some declaration is left out, or may be once var() is replaced */
    bool declares_timing;    /* some declaration is of an animation or a transition */
    bool inherits_transform; /* some declaration is `transform: inherit` */
    size_t expanded_bytes;   /* through var() */
    GError *failure;         /* the first limit that was passed */
} SpStyleContext;

/* Keeps the first failure only. */
void sp_style_exceed(SpStyleContext *context, unsigned line, const char *what, int limit);

/* Notes CSS that is beyond svgproof and may bear on any element. Keeps the first only. */
void sp_style_note_unknown(SpStyleContext *context, const char *name, unsigned line);
/* Notes whether reading the value took a guess that could misplace an element. */
void sp_style_note_guesses(SpStyleContext *context, const SpSpecified *specified,
                           const SpCssUnits *units);

/* Units for the initial font. */
SpCssUnits sp_style_units(const SpStyleContext *context);

/* Each returns a list of longhands, or NULL for a declaration that no one reads. An attribute's
 * text must outlive the context. */
const SpSpecified *sp_specified_from_attribute(SpStyleContext *context, const SpProperty *property,
                                               const char *text, unsigned line);
const SpSpecified *sp_specified_from_item(SpStyleContext *context, const SpCssItem *item,
                                          SpDeclarationSource source, unsigned line);

/* Sets `kind`, `left_out` and `fixed` from the text. Returns whether browsers may take it. */
bool sp_specified_check(SpStyleContext *context, SpSpecified *specified);
/* A CSS-wide keyword, or else SP_VALUE_RELATIVE. */
SpValueKind sp_specified_classify(const SpSpecified *specified, const char *text);
/* Reads `text` as the value of the longhand, with the units and into the values of `reader`. Other
 * fields of those values may change. */
bool sp_specified_read(const SpSpecified *specified, const char *text, SpValueReader *reader);
