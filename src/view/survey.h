/* What a row of the table of views is written against. Private to src/view. */
#pragma once

#include "scene/canvas.h"
#include "view/declared.h"

typedef struct {
    const SpScene *const *scenes; /* the original first */
    unsigned count;
    const SpView *base; /* the part that the scenes show, or NULL for `still` */
    const SpViewOptions *options;
    GPtrArray *views;
    GHashTable *names; /* private */
} SpViewSurvey;

/* Takes `view`, and drops it if one of that name is there already. */
void sp_survey_add(SpViewSurvey *survey, SpView *view);

/* parts.c */
void sp_declare_symbols(SpViewSurvey *survey);
void sp_declare_fragments(SpViewSurvey *survey);
/* size.c */
void sp_declare_size(SpViewSurvey *survey);
SpView *sp_make_size(const SpViewSurvey *survey);
/* page.c */
void sp_declare_page(SpViewSurvey *survey);
SpView *sp_make_page(const SpViewSurvey *survey);
void sp_declare_host(SpViewSurvey *survey);
SpView *sp_make_host(const SpViewSurvey *survey);
/* conditions.c */
void sp_declare_dark(SpViewSurvey *survey);
SpView *sp_make_dark(const SpViewSurvey *survey);
void sp_declare_media(SpViewSurvey *survey);
void sp_declare_states(SpViewSurvey *survey);
void sp_declare_languages(SpViewSurvey *survey);
/* time.c */
void sp_declare_time(SpViewSurvey *survey);
/* needs.c */
void sp_declare_hidden(SpViewSurvey *survey);
void sp_declare_unused(SpViewSurvey *survey);
