/* A view is one way in which a file is shown: as it is, one symbol of it, in dark mode, at some
 * moment. It is an input of the cascade and the evaluator, beside the size and the dialect, so
 * every later stage works on any view unchanged. NULL is the `still` view everywhere. src/view
 * finds the views that a document declares. */
#pragma once

#include "document/document.h"
#include "geometry/box.h"

typedef enum {
    SP_VIEW_STILL,
    SP_VIEW_SYMBOL,
    SP_VIEW_FRAGMENT,
    SP_VIEW_SIZE,
    SP_VIEW_PAGE,
    SP_VIEW_HOST,
    SP_VIEW_DARK,
    SP_VIEW_MEDIA,
    SP_VIEW_STATE,
    SP_VIEW_LANG,
    SP_VIEW_TIME,
    SP_VIEW_HIDDEN,
    SP_VIEW_KIND_COUNT
} SpViewKind;

/* It is counted by reference, owns what it points to, and does not change once it is shared. */
typedef struct SpView {
    SpViewKind kind;
    /* As "dark", "symbol:arrow", "time:0.7@click", or "symbol:arrow+dark" where it has a base. */
    char *name;
    char *argument; /* what follows the colon: an id, a query, a state or a language; or NULL */
    struct SpView *base; /* the symbol or fragment that it varies, `page` for a moment, or NULL */

    double seconds; /* for `time` */
    char *event;    /* for `time`: one that is taken to fire at 0 s, or NULL */

    /* What the page around the file supplies. The two files of a pair get the same. */
    char *inherited; /* declarations whose values the root inherits, or NULL */
    char *sheet;     /* rules, or NULL. For `page` they replace KDE's current-color-scheme. */
    /* For `size`: the box that the root is put in, in CSS pixels. */
    SpSize viewport;
    /* The part of the page that the picture shows, or none for all of it. */
    SpBox frame;
    double extent; /* for `size`: the length on the page that is as long as a picture's side */
} SpView;

/* `argument` and `base` may be NULL. */
SpView *sp_view_new(SpViewKind kind, const char *argument, const SpView *base);
SpView *sp_view_new_time(double seconds, const char *event, const SpView *base);
/* The inverse of `name`. It leaves out what the page supplies; sp_view_find() adds that. */
SpView *sp_view_parse(const char *name, GError **error);
SpView *sp_view_ref(const SpView *view);
void sp_view_unref(SpView *view);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpView, sp_view_unref)

const char *sp_view_kind_name(SpViewKind kind);
bool sp_view_kind_parse(const char *name, SpViewKind *kind, GError **error);

const char *sp_view_name(const SpView *view);
/* The words that open a finding, as "in symbol `arrow`, in dark mode". NULL for `still`. */
char *sp_view_describe(const SpView *view);

static inline SpViewKind sp_view_kind(const SpView *view)
{
    return view ? view->kind : SP_VIEW_STILL;
}

/* The view or its base, whichever is of this kind; or NULL. */
const SpView *sp_view_part(const SpView *view, SpViewKind kind);
/* The state that is on, as "hover", or NULL. In a `time` view, the event ":hover" turns it on. */
const char *sp_view_state(const SpView *view);
/* The element that :target matches, or NULL. */
const SpElement *sp_view_target(const SpView *view, const SpDocument *document);
/* An element's viewBox or preserveAspectRatio. A <view> that is the target replaces the root's. */
const char *sp_view_fit_attribute(const SpView *view, const SpDocument *document,
                                  const SpElement *element, const char *name);
