/* The inside of a round, which the driver, the guards and the writers share. Passes do not. */
#pragma once

#include "normalize/engine/rewrite.h"

/* Which of the edits that might change a selector's matches the guards let through. */
typedef struct {
    bool refuse_all;
    bool *suspects; /* by element index: those that are refused in any case; or NULL */
} SpCaution;

typedef struct SpVariations SpVariations;
typedef struct SpSensitivities SpSensitivities;
typedef struct SpIds SpIds;

struct SpRound {
    SpCaution caution;
    bool is_trial; /* its edits serve only to see what selectors match afterwards */
    bool doubtful; /* a guard let through an edit that might change a match */
    bool again;
    bool keeps_sheets;
    bool on_screen;      /* a rule for every screen counts as fixed */
    GHashTable *counted; /* a set of elements */
    GHashTable *refused; /* from an element to a GSList of its codes */
    GArray *refusals;
    GHashTable *losing_css; /* the set of elements whose CSS transforms are to go */
    /* Made on first use, so that a pass with nothing to do pays for none. */
    SpVariations *variations;
    SpSensitivities *sensitivities;
    SpIds *ids;
    SpScene *other_window;
};

/* Calls the pass once. `sp_rewrite_free` ends the round. */
SpRewrite *sp_rewrite_run(const SpScene *scene, const SpNormalizeOptions *options, SpPassFunc pass,
                          SpCaution caution, bool is_trial);
void sp_rewrite_free(SpRewrite *rewrite);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpRewrite, sp_rewrite_free)

/* The same, with as little caution as keeps every selector's matches. */
SpRewrite *sp_rewrite_run_checked(const SpScene *scene, const SpNormalizeOptions *options,
                                  SpPassFunc pass, GError **error);

/* Takes the CSS transforms away from the elements in `losing_css`. */
void sp_rewrite_remove_css_transforms(SpRewrite *rewrite);

/* An empty array of SpRefusal that frees their reasons. */
GArray *sp_refusals_new(void);
