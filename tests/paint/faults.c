/* Faults in the evaluator make `agrees` false on the corpus: no deviation explains them away. */
#include "scene/draw/draw.h"
#include "scene/frame.h"
#include "scene/viewport.h"
#include "support.h"
#include "verify/evidence.h"

#include <glob.h>

typedef enum {
    NO_FAULT,
    LIST_REVERSED,
    STEPS_REVERSED,
    VIEW_BOX_DROPPED,
    VIEWPORT_CLIP_DROPPED,
    GRADIENT_UPRIGHT,
    DEFINITION_UPRIGHT,
    DEFINITION_SHIFTED,
} Fault;

typedef struct {
    const char *name;
    const char *cases; /* a glob below corpus/; each of them must show the fault */
    Fault fault;
    SpRole role; /* of the definitions that have it */
} Row;

static const Row ROWS[] = {
    {"list-order", "order/*", LIST_REVERSED},
    {"use-order", "use/position-under-transform", STEPS_REVERSED},
    {"viewport-order", "viewports/nested-{transform,stretch}", STEPS_REVERSED},
    {"view-box", "{viewports/{*-view-box,*-letterbox,*-slice,*-stretch},symbols/view-box}",
     VIEW_BOX_DROPPED},
    {"viewport-clip", "viewports/nested-{position,slice}", VIEWPORT_CLIP_DROPPED},
    {"gradient-frame", "gradients/*", GRADIENT_UPRIGHT},
    {"pattern-frame", "patterns/*", DEFINITION_UPRIGHT, SP_ROLE_PATTERN},
    {"marker-frame", "markers/*", DEFINITION_UPRIGHT, SP_ROLE_MARKER},
    {"clip-frame", "clips/*", DEFINITION_UPRIGHT, SP_ROLE_CLIP},
    {"mask-frame", "masks/*", DEFINITION_UPRIGHT, SP_ROLE_MASK},
    {"pattern-shift", "patterns/*", DEFINITION_SHIFTED, SP_ROLE_PATTERN},
    {"marker-shift", "markers/*", DEFINITION_SHIFTED, SP_ROLE_MARKER},
    {"clip-shift", "clips/*", DEFINITION_SHIFTED, SP_ROLE_CLIP},
};

static Row injected;
static SpVerifier *verifier;

/* Declares the two ends of the linker's --wrap. */
#define WRAP(function)                                                                             \
    __typeof__(function) real_##function __asm__("__real_" #function);                             \
    __typeof__(function) faulty_##function __asm__("__wrap_" #function)

WRAP(sp_transform_list_parse);
WRAP(sp_steps_product);
WRAP(sp_viewport_new);
WRAP(sp_draw_gradient);
WRAP(sp_evaluator_instantiate);

SpForm faulty_sp_transform_list_parse(const char *text, SpGrammar grammar, GArray *ops,
                                      SpMatrix *matrix)
{
    SpForm form = real_sp_transform_list_parse(text, grammar, ops, matrix);
    if (injected.fault != LIST_REVERSED || !matrix)
        return form;
    g_autoptr(GArray) list = g_array_new(false, false, sizeof(SpOp));
    real_sp_transform_list_parse(text, grammar, list, NULL);
    *matrix = SP_MATRIX_IDENTITY;
    for (unsigned i = 0; i < list->len; i++)
        *matrix = sp_matrix_multiply(sp_op_matrix(&g_array_index(list, SpOp, i)), *matrix);
    return form;
}

/* The picture's own step stays outermost. */
SpMatrix faulty_sp_steps_product(const SpSteps *steps)
{
    SpSteps order = *steps;
    unsigned first = steps->count && steps->steps[0].source == SP_STEP_PICTURE;
    for (unsigned i = first; injected.fault == STEPS_REVERSED && i < steps->count; i++)
        order.steps[i] = steps->steps[steps->count - 1 - (i - first)];
    return real_sp_steps_product(&order);
}

SpViewport *faulty_sp_viewport_new(SpEvaluator *evaluator, SpNode *node)
{
    SpViewport *viewport = real_sp_viewport_new(evaluator, node);
    if (viewport && injected.fault == VIEW_BOX_DROPPED)
        viewport->fit = SP_MATRIX_IDENTITY;
    if (viewport && injected.fault == VIEWPORT_CLIP_DROPPED)
        viewport->clips = false;
    return viewport;
}

/* What keeps a definition from turning, skewing and mirroring with the node that refers to it. */
static SpMatrix uprighting(const SpEvaluator *evaluator, const SpNode *node)
{
    SpMatrix linear = sp_matrix_linear(node->ctm), inverse = SP_MATRIX_IDENTITY;
    double scale = evaluator->scene->canvas.scale;
    sp_matrix_invert(linear, &inverse);
    return sp_matrix_multiply(inverse, sp_matrix_scale(scale, scale));
}

bool faulty_sp_draw_gradient(SpEvaluator *evaluator, const SpElement *gradient,
                             const SpUserSpace *space, SpPaint *paint)
{
    SpUserSpace used = *space;
    if (injected.fault == GRADIENT_UPRIGHT)
        used.offset = sp_matrix_multiply(uprighting(evaluator, space->node), used.offset);
    return real_sp_draw_gradient(evaluator, gradient, &used, paint);
}

const SpNode *faulty_sp_evaluator_instantiate(SpEvaluator *evaluator, const SpElement *definition,
                                              const SpPlacement *placement)
{
    SpPlacement used = *placement;
    SpMatrix error = SP_MATRIX_IDENTITY;
    if (injected.fault == DEFINITION_UPRIGHT)
        error = uprighting(evaluator, used.owner);
    if (injected.fault == DEFINITION_SHIFTED)
        error = sp_matrix_translate(0.5 / evaluator->scene->canvas.scale, 0);
    if (used.role == injected.role)
        used.outer = sp_matrix_multiply(error, used.outer);
    return real_sp_evaluator_instantiate(evaluator, definition, &used);
}

static bool agrees(const char *path, Row row)
{
    injected = row;
    g_autoptr(SpDocument) document = sp_document_load(path, NULL);
    g_autoptr(SpEvidence) evidence = sp_evidence_new(document, SP_DEFAULT_PICTURE_SIDE, NULL);
    g_assert_nonnull(evidence->librsvg);
    sp_evidence_check_evaluator(evidence, verifier);
    injected = (Row){0};
    return evidence->agrees;
}

static void test_fault(const void *data)
{
    const Row *row = data;
    g_autofree char *relative = g_strconcat("corpus/", row->cases, ".svg", NULL);
    g_autofree char *pattern = test_source_path(relative);
    glob_t found;
    g_assert_cmpint(glob(pattern, GLOB_BRACE, NULL, &found), ==, 0);
    for (char **path = found.gl_pathv; *path; path++) {
        if (!agrees(*path, (Row){0}))
            g_test_fail_printf("%s disagrees without the fault", *path);
        if (agrees(*path, *row))
            g_test_fail_printf("%s does not show the fault", *path);
    }
    g_test_message("%zu cases", found.gl_pathc);
    globfree(&found);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(SpVerifier) shared = verifier = sp_verifier_new();
    /* The probes must run on a sound evaluator. */
    sp_verifier_dialect(verifier);
    for (unsigned i = 0; i < G_N_ELEMENTS(ROWS); i++)
        test_add_row("/faults", ROWS[i].name, &ROWS[i], test_fault);
    return g_test_run();
}
