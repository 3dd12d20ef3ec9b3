/* The views that documents declare. A table has one row for each kind. */
#pragma once

#include "scene/scene.h"

/* Which views to take. All zeroes takes every one. */
typedef struct {
    unsigned skipped;     /* a bit for each SpViewKind that is left out */
    const char *host_css; /* the text of the sheet that declares `host`, or NULL */
    const char
        *host_path; /* where that text was read from, for the commands in a report; or NULL */
} SpViewOptions;

static inline bool sp_views_include(const SpViewOptions *options, SpViewKind kind)
{
    return !(options->skipped >> kind & 1);
}

/* Reads a list such as "symbol,dark", "still" or "all". `still` is always taken. */
bool sp_views_parse_kinds(const char *list, unsigned *skipped, GError **error);
/* The inverse, or NULL where nothing is skipped. */
char *sp_views_print_kinds(unsigned skipped);

/* Each returns an array of SpView: those that any of the scenes declares, each once. The scenes are
 * full ones of the same view, the original first. Past SP_LIMIT_VIEWS an array has one view more
 * than that. */

/* The views that show one part of a file: its symbols and its fragments. */
GPtrArray *sp_views_of_parts(const SpScene *const *scenes, unsigned count,
                             const SpViewOptions *options);
/* The views that vary one thing from the scenes' own view, which is `still` or a part's. */
GPtrArray *sp_views_of_variations(const SpScene *const *scenes, unsigned count,
                                  const SpViewOptions *options);
/* The `hidden` views cover what a pass may edit though no other view draws it. The first is a
 * variation that shows hidden layers. The others are parts, one for each unused definition. */
GPtrArray *sp_views_of_hidden(const SpScene *scene, const SpViewOptions *options);
GPtrArray *sp_views_of_unused(const SpScene *still, const SpViewOptions *options);

/* Whether the root draws nothing, so that the file is there for its parts. */
bool sp_scene_is_sprite(const SpScene *still);
/* Whether the element declares a `symbol` view. */
bool sp_scene_offers_symbol(const SpScene *still, const SpElement *element);

/* The scene of the view that has this name, with what a page supplies to it. The document need not
 * declare the view, but it must have the id that the name gives. */
SpScene *sp_view_open(const SpDocument *document, const char *name, const SpViewOptions *views,
                      const SpSceneOptions *options, GError **error);
