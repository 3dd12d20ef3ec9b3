/* The rules of lint, and what they share. */
#pragma once

#include "scene/scene.h"
#include "verify/lint/lint.h"
#include "view/timeline.h"

typedef struct {
    const char *code, *fix;
} SpLintKind;

typedef struct {
    const SpScene *scene; /* as a browser sees the document */
    GArray *findings;
    SpVerifier *verifier;
    bool all_deviations;
    SpTimeline *timeline; /* made on first use */
} SpLint;

/* The findings of all rules, in no order and without `repair`. */
GArray *sp_lint_find(SpVerifier *verifier, const SpScene *scene, bool all_deviations,
                     GError **error);

void sp_lint_report(SpLint *lint, const SpElement *element, SpLintKind kind, const char *format,
                    ...) G_GNUC_PRINTF(4, 5);

/* The start of a long value, on one line. */
char *sp_lint_excerpt(const char *value);

/* Each of these looks at one SVG element. */
void sp_lint_transform_list(SpLint *lint, const SpElement *element);
void sp_lint_case(SpLint *lint, const SpElement *element);
void sp_lint_css(SpLint *lint, const SpElement *element);
void sp_lint_singular(SpLint *lint, const SpElement *element);
void sp_lint_dead_attributes(SpLint *lint, const SpElement *element);
void sp_lint_references(SpLint *lint, const SpElement *element);

/* What only browsers draw, and svgproof leaves out. */
void sp_lint_omissions(SpLint *lint);
void sp_lint_animation(SpLint *lint);
/* Whether an animation gives the element another transform. */
bool sp_lint_animates_transform(SpLint *lint, const SpElement *element);
/* Whether librsvg draws the document at all. */
void sp_lint_drawable(SpLint *lint);
bool sp_lint_deviations(SpLint *lint, GError **error);
/* Fills in `repair` and `refusal` of the findings so far. */
void sp_lint_try_repairs(SpLint *lint);
