/* The rules of lint, and what they share. */
#pragma once

#include "scene/scene.h"
#include "verify/lint/lint.h"

typedef struct {
    const char *code, *fix;
} SpLintKind;

typedef struct {
    const SpScene *scene; /* as a browser sees the document */
    GArray *findings;
} SpLint;

void sp_lint_report(SpLint *lint, const SpElement *element, SpLintKind kind, const char *format,
                    ...) G_GNUC_PRINTF(4, 5);

/* The start of a long value, on one line. */
char *sp_lint_excerpt(const char *value);

/* Each of these looks at one SVG element. */
void sp_lint_transform_list(SpLint *lint, const SpElement *element);
void sp_lint_css(SpLint *lint, const SpElement *element);
void sp_lint_singular(SpLint *lint, const SpElement *element);
void sp_lint_dead_attributes(SpLint *lint, const SpElement *element);
void sp_lint_references(SpLint *lint, const SpElement *element);

/* The sites of the deviations that the linked librsvg has. */
bool sp_lint_deviations(SpLint *lint, SpVerifier *verifier, GError **error);
