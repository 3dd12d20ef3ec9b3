/* All style sheets of a document, as one list of rules. */
#pragma once

#include "style/specified.h"
#include "syntax/css/selector.h"

/* A cascade layer. The sheets themselves are the outermost, which has the highest rank. */
typedef struct SpLayer {
    unsigned rank; /* from 1 */
    struct SpLayer *first_child, *last_child, *next;
} SpLayer;

/* The query list of an @media rule, an @import or a media attribute. */
typedef struct SpMediaRule {
    const char *queries;
    const struct SpMediaRule *outer; /* or NULL */
} SpMediaRule;

/* What the at-rules around a rule make of it. */
typedef struct {
    bool holds;            /* in this window */
    bool varies;           /* with the window or the device */
    bool varies_on_screen; /* the same, but for a rule that holds on every screen */
    SpQuirk quirk;
    SpLayer *layer;
    const SpMediaRule *media; /* the innermost, or NULL */
} SpRuleCondition;

/* One selector of a list, with the list's declarations. */
typedef struct {
    const SpSelector *selector;
    const SpSpecified *const *declarations; /* longhands, in their order in the sheet */
    unsigned count;
    unsigned order;
    SpRuleCondition condition;
} SpRule;

typedef struct SpKeyframesRule {
    const char *text; /* between its braces */
    unsigned line;
    const SpLayer *layer;
    bool has_prefix;                       /* it is an @-webkit-keyframes */
    const struct SpKeyframesRule *earlier; /* of the same name */
} SpKeyframesRule;

typedef struct {
    GArray *rules;         /* of SpRule */
    GHashTable *keyframes; /* from an animation's name to a GPtrArray of SpSpecified */
    /* From a name to the last SpKeyframesRule of those whose conditions hold. */
    GHashTable *keyframes_rules;
    GPtrArray *keyframes_media; /* the SpMediaRule around each @keyframes that has one */
    GHashTable *font_families;  /* those that @font-face rules name, case-folded */
    GString *font_faces;        /* see sp_cascade_font_faces() */
    /* The rules that only HTML can match, such as those for ::before, as text to be compared. */
    GString *html_rules;
    GHashTable *tested_types, *tested_attributes; /* sets of names */
    unsigned traits;                              /* of all selectors */
    bool variables_vary;     /* a custom property is animated, or set under a condition */
    bool styles_any_element; /* see sp_cascade_styles_any_element() */
} SpSheets;

/* The context's arena owns the result. */
const SpSheets *sp_sheets_load(SpStyleContext *context);
