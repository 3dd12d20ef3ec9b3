/* What a document's styles leave to the way in which it is shown: the queries, states and languages
 * that its rules ask about, and the values that it takes from a page. src/view makes views of them.
 */
#pragma once

#include "style/cascade.h"

typedef void (*SpNameFunc)(const char *name, void *data);

/* Each may name the same thing more than once. */

/* Conditions for sp_media_satisfy(), each of which turns some rule on or off. */
void sp_cascade_list_media(const SpCascade *cascade, SpNameFunc found, void *data);
/* Pseudo-classes such as "hover", but not "target". */
void sp_cascade_list_states(const SpCascade *cascade, SpNameFunc found, void *data);
/* The arguments of :lang(). */
void sp_cascade_list_languages(const SpCascade *cascade, SpNameFunc found, void *data);
/* Whether some selector looks at the siblings or the children of an element. */
bool sp_cascade_tests_siblings(const SpCascade *cascade);
/* The ids that a :target in some rule may match. */
void sp_cascade_list_targets(const SpCascade *cascade, SpNameFunc found, void *data);

typedef enum {
    SP_VARY_ON_SCREEN = 1 << 0,      /* a rule that holds on every screen counts as fixed */
    SP_VARY_BEYOND_COLOR = 1 << 1,   /* a change of colour or opacity alone does not count */
    SP_VARY_BY_PAGE = 1 << 2,        /* a colour from light-dark() or var() counts */
    SP_VARY_OPEN_VARIABLES = 1 << 3, /* with that, so does any other value from var() */
    SP_VARY_RULES_ALONE = 1 << 4,    /* only whether another declaration may win */
} SpVaryFlag;

/* sp_cascade_may_vary(), with SpVaryFlag. */
bool sp_cascade_varies(const SpCascade *cascade, const SpElement *element, const char *property,
                       unsigned flags);

/* These look at the styles that have been computed so far. */

/* Whether some value depends on the colour scheme, and whether `color-scheme` is declared. */
bool sp_cascade_uses_scheme(const SpCascade *cascade);
bool sp_cascade_declares_scheme(const SpCascade *cascade);
/* Whether currentColor is used where the document declares no `color`. */
bool sp_cascade_leaves_color_open(const SpCascade *cascade);

/* Whether a value, as written, holds var() or light-dark(). */
bool sp_value_is_open(const char *text);
/* Whether its fill or its stroke is context-fill or context-stroke. */
bool sp_style_has_context_paint(const SpStyle *style);
/* Adds to `values` each custom property that an instance uses and the document does not define for
 * it, unless it is there, with an unusual value of a kind that suits its use. The table frees both
 * strings. */
void sp_cascade_choose_variables(SpCascade *cascade, const SpElement *element, const SpStyle *style,
                                 GHashTable *values);
/* A colour that no author would pick, and that follows from the name alone. */
char *sp_unusual_color(const char *name);
