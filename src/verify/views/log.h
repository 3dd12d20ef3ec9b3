/* The views that a check or a comparison has taken, for its record, and the limits on them. */
#pragma once

#include "verify/evidence.h"
#include "view/declared.h"

typedef struct {
    GPtrArray *names;    /* each once, `still` first */
    GHashTable *drawn;   /* from a name to whether librsvg drew that view */
    size_t instances;    /* in the scenes of all views but `still` */
    const char *overrun; /* the limit that was passed, as the end of a sentence; or NULL */
    unsigned limit;
} SpViewLog;

SpViewLog *sp_view_log_new(void);
void sp_view_log_free(SpViewLog *log);

/* Returns false, now and from now on, once a limit is passed. */
bool sp_view_log_add(SpViewLog *log, const SpView *view);
void sp_view_log_mark_drawn(SpViewLog *log, const SpView *view);
bool sp_view_log_was_drawn(const SpViewLog *log, const char *name);
/* Counts a scene towards the limit. It takes NULL. */
void sp_view_log_count(SpViewLog *log, const SpScene *scene);
/* The same for a view whose pictures were drawn, which costs as much as many scenes. */
void sp_view_log_count_pictures(SpViewLog *log, const SpEvidence *evidence);
/* The scene of a variation, of the document and at the size of `base`. It is counted. */
SpScene *sp_view_log_evaluate(SpViewLog *log, const SpScene *base, const SpView *view,
                              GError **error);
/* A sentence that names the limit that was passed, or NULL. */
char *sp_view_log_explain(const SpViewLog *log);

/* The sentence with the view's words before it, as "in dark mode: …". */
char *sp_view_qualify(const SpView *view, const char *sentence);
