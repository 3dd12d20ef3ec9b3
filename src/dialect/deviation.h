/* The places where librsvg and browsers draw a file differently. Each is a row of table.def, and a
 * switch that makes the evaluator do as the deviating renderer does. Blame, lint, `portable` and
 * the `deviations` command all read this one table. */
#pragma once

#include "document/document.h"

typedef enum {
#define SP_DEVIATION(id, ...) SP_DEVIATION_##id,
#include "dialect/table.def"
#undef SP_DEVIATION
    SP_DEVIATION_COUNT
} SpDeviation;

typedef enum { SP_RENDERER_LIBRSVG, SP_RENDERER_CHROMIUM } SpRenderer;

const char *sp_renderer_name(SpRenderer renderer);

typedef struct {
    const char *name;          /* stable: it stands in results and baselines */
    SpRenderer renderer;       /* the one that departs from the specification */
    const char *specification; /* a URL */
    const char *sentence;      /* what librsvg does, and what a browser does */
    const char *fix;           /* what an author can do about it */
    /* A whole document, which the switch alone changes visibly. */
    const char *probe;
    /* Only for a row whose browser side the painter cannot draw, such as an HTML label: a plain
     * document that looks as the probe does in Chromium. */
    const char *in_browser;
    const char *source; /* the URL of the renderer's code or issue, or NULL */
    /* It changes antialiasing alone. Blame needs it, and lint and `portable` pass over it. */
    bool edges_only;
} SpDeviationInfo;

const SpDeviationInfo *sp_deviation_info(SpDeviation deviation);

/* A set of switches. The empty one, {0}, is the specification. */
typedef struct {
    guint64 words[(SP_DEVIATION_COUNT + 63) / 64];
} SpDialect;

#define SP_DIALECT_SPEC ((SpDialect){{0}})

/* Every row of one renderer. */
SpDialect sp_dialect_of(SpRenderer renderer);
/* `dialect` less the rows that change antialiasing alone. */
SpDialect sp_dialect_visible(SpDialect dialect);
bool sp_dialect_has(SpDialect dialect, SpDeviation deviation);
bool sp_dialect_is_empty(SpDialect dialect);
bool sp_dialect_equal(SpDialect first, SpDialect second);
SpDialect sp_dialect_with(SpDialect dialect, SpDeviation deviation);
SpDialect sp_dialect_without(SpDialect dialect, SpDeviation deviation);
SpDialect sp_dialect_union(SpDialect first, SpDialect second);
SpDialect sp_dialect_intersect(SpDialect first, SpDialect second);
SpDialect sp_dialect_subtract(SpDialect first, SpDialect second);
/* Its deviations' names, joined by commas. */
char *sp_dialect_names(SpDialect dialect);

/* An element at which a switch makes a difference. */
typedef struct {
    SpDeviation deviation;
    const SpElement *element;
    bool embedded; /* it lies in the SVG document that this image element shows */
} SpSite;

/* The switches of one evaluation, and where they were consulted. */
typedef struct {
    SpDialect on;
    SpDialect met;    /* those with a site */
    GArray *sites;    /* of SpSite, each once */
    GHashTable *seen; /* private */
} SpSwitches;

SpSwitches *sp_switches_new(SpDialect on);
void sp_switches_free(SpSwitches *switches);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpSwitches, sp_switches_free)

/* Whether the switch is on. It notes a site either way, so call it only once it is known that the
 * two behaviours differ for this element: lint, `portable` and blame all start from the sites. */
bool sp_deviates(SpSwitches *switches, SpDeviation deviation, const SpElement *element);

/* Notes what the evaluation of an embedded document met, as sites at the image that shows it. */
void sp_switches_embed(SpSwitches *host, const SpSwitches *embedded, const SpElement *image);
