/* Tries each classic mistake on a node: computes the CTM that the mistake would give it, and sees
 * whether that is the motion that was found. A mistake is tried only where its precondition holds,
 * such as a pivot to drop or a viewport to lose. */
#include "verify/compare/mistakes.h"

static const SpMistake reversed_order = {
    "reversed-order",
    "the transforms are in reversed order, and a list applies from right to left"};
static const SpMistake dropped_pivot = {
    "dropped-pivot", "the pivot was dropped, so the transform acts about the origin"};
static const SpMistake wrong_pivot = {"wrong-pivot", "the angle is right but the pivot is wrong"};
static const SpMistake use_order = {
    "use-xy-order", "x and y of the use are on the wrong side: they belong at the right end of its "
                    "transform list"};
static const SpMistake use_dropped = {"use-xy-dropped", "x and y of the use were dropped"};
static const SpMistake ignored_css = {
    "ignored-css", "a CSS override was ignored: the transform property replaces the attribute, and "
                   "translate, rotate and scale apply on top"};
static const SpMistake lost_viewport = {
    "lost-viewport",
    "the viewport was lost: its position and viewBox fit are part of the transform"};
const SpMistake sp_lost_viewport_clip = {
    "lost-viewport", "the viewport was lost: it clips its content, and a plain group does not"};
static const SpMistake invalid_list = {"invalid-list",
                                       "the transform list has an error, so all of it is dropped"};

/* Longer lists are not searched for the one function at fault. */
enum { MOST_OPS = 16 };

/* One node, and the motion that a mistake in it has to explain. */
typedef struct {
    const SpNode *node;
    GArray *ops; /* of its transform attribute */
    SpMatrix motion;
    SpBox box;
    double limit;
    const GPtrArray *others; /* the nodes of the other file that draw the same parts */
} Attempt;

#define STEP(source) (1U << (source))

enum {
    ORIGIN_STEPS = STEP(SP_STEP_ORIGIN) | STEP(SP_STEP_ORIGIN_INVERSE),
    CSS_STEPS = STEP(SP_STEP_CSS_TRANSLATE) | STEP(SP_STEP_CSS_ROTATE) | STEP(SP_STEP_CSS_SCALE) |
                STEP(SP_STEP_CSS_TRANSFORM),
    PLACING_STEPS = STEP(SP_STEP_POSITION) | STEP(SP_STEP_VIEW_BOX),
};

static SpMatrix product_of(const SpNode *node, unsigned steps)
{
    SpMatrix product = SP_MATRIX_IDENTITY;
    for (unsigned i = 0; i < node->step_count; i++)
        if (steps & STEP(node->steps[i].source))
            product = sp_matrix_multiply(product, node->steps[i].matrix);
    return product;
}

static bool has_step(const SpNode *node, unsigned steps)
{
    for (unsigned i = 0; i < node->step_count; i++)
        if (steps & STEP(node->steps[i].source))
            return true;
    return false;
}

static bool fits_ctm(const Attempt *attempt, SpMatrix wrong)
{
    SpMatrix inverse;
    return sp_matrix_invert(attempt->node->ctm, &inverse) &&
           sp_frame_shift(attempt->box, sp_matrix_multiply(wrong, inverse), attempt->motion) <=
               attempt->limit;
}

static bool fits_local(const Attempt *attempt, SpMatrix wrong)
{
    /* A node whose steps the other file still has made no mistake in them. */
    for (unsigned i = 0; i < attempt->others->len; i++) {
        const SpNode *other = attempt->others->pdata[i];
        if (sp_matrix_near(other->local, attempt->node->local, 1e-9))
            return false;
    }
    return fits_ctm(attempt, sp_matrix_multiply(sp_node_parent_ctm(attempt->node), wrong));
}

static bool fits_without(const Attempt *attempt, unsigned steps)
{
    return has_step(attempt->node, steps) && fits_local(attempt, product_of(attempt->node, ~steps));
}

/* With `wrong` in the place of the steps from origin through origin⁻¹. */
static bool fits_transform(const Attempt *attempt, SpMatrix wrong)
{
    SpMatrix outer = product_of(attempt->node, STEP(SP_STEP_PICTURE));
    SpMatrix inner = product_of(attempt->node, PLACING_STEPS);
    return fits_local(attempt, sp_matrix_multiply(outer, sp_matrix_multiply(wrong, inner)));
}

static bool fits_list(const Attempt *attempt, const SpOp *ops)
{
    return fits_transform(attempt, sp_transform_list_matrix(ops, attempt->ops->len));
}

static unsigned copy_ops(const Attempt *attempt, SpOp ops[MOST_OPS])
{
    unsigned count = attempt->ops->len <= MOST_OPS ? attempt->ops->len : 0;
    for (unsigned i = 0; i < count; i++)
        ops[i] = g_array_index(attempt->ops, SpOp, i);
    return count;
}

static SpOp matrix_op(SpMatrix m)
{
    return (SpOp){SP_OP_MATRIX, 6, {m.a, m.b, m.c, m.d, m.e, m.f}};
}

static void swap_ops(SpOp *a, SpOp *b)
{
    SpOp first = *a;
    *a = *b;
    *b = first;
}

static bool is_reversed(const Attempt *attempt)
{
    SpOp ops[MOST_OPS];
    unsigned count = copy_ops(attempt, ops);
    for (unsigned i = 1; i < count; i++) {
        swap_ops(&ops[i - 1], &ops[i]);
        if (fits_list(attempt, ops))
            return true;
        swap_ops(&ops[i - 1], &ops[i]);
    }
    for (unsigned i = 0; i < count / 2; i++)
        swap_ops(&ops[i], &ops[count - 1 - i]);
    return count > 2 && fits_list(attempt, ops);
}

/* The parent's transform was put after the child's when the two were joined. */
static bool is_joined_backwards(const Attempt *attempt)
{
    const SpNode *parent = attempt->node->parent;
    if (!parent || !parent->parent)
        return false;
    SpMatrix joined = sp_matrix_multiply(attempt->node->local, parent->local);
    return fits_ctm(attempt, sp_matrix_multiply(sp_node_parent_ctm(parent), joined));
}

/* With the pivot of one rotation, written in either way, multiplied by `factor`. */
static bool fits_pivot_times(const Attempt *attempt, double factor)
{
    SpOp ops[MOST_OPS];
    for (unsigned i = 0; i < copy_ops(attempt, ops); i++) {
        bool own = ops[i].kind == SP_OP_ROTATE && ops[i].count == 3;
        bool around = i > 0 && i + 1 < attempt->ops->len && ops[i - 1].kind == SP_OP_TRANSLATE &&
                      ops[i + 1].kind == SP_OP_TRANSLATE &&
                      ops[i - 1].args[0] == -ops[i + 1].args[0] &&
                      ops[i - 1].args[1] == -ops[i + 1].args[1];
        for (unsigned axis = 0; axis < 2 && own; axis++)
            ops[i].args[1 + axis] *= factor;
        for (unsigned axis = 0; axis < 2 && around; axis++) {
            ops[i - 1].args[axis] *= factor;
            ops[i + 1].args[axis] *= factor;
        }
        if ((own || around) && fits_list(attempt, ops))
            return true;
    }
    return false;
}

static bool lacks_pivot(const Attempt *attempt)
{
    return fits_pivot_times(attempt, 0) || fits_without(attempt, ORIGIN_STEPS);
}

static bool has_negated_pivot(const Attempt *attempt)
{
    return fits_pivot_times(attempt, -1);
}

/* rotate(θ cx cy) was taken for translate(cx cy) rotate(θ), without the way back. */
static bool has_pivot_as_shift(const Attempt *attempt)
{
    SpOp ops[MOST_OPS];
    for (unsigned i = 0; i < copy_ops(attempt, ops); i++) {
        if (ops[i].kind != SP_OP_ROTATE || ops[i].count != 3)
            continue;
        SpMatrix shift = sp_matrix_translate(ops[i].args[1], ops[i].args[2]);
        ops[i] = matrix_op(sp_matrix_multiply(shift, sp_matrix_rotate(ops[i].args[0])));
        if (fits_list(attempt, ops))
            return true;
    }
    return false;
}

static bool has_position_first(const Attempt *attempt)
{
    const SpNode *node = attempt->node;
    SpMatrix position = product_of(node, STEP(SP_STEP_POSITION));
    return node->element->tag == SP_TAG_USE &&
           fits_local(attempt, sp_matrix_multiply(position, node->transform));
}

static bool lacks_position(const Attempt *attempt)
{
    return attempt->node->element->tag == SP_TAG_USE &&
           fits_without(attempt, STEP(SP_STEP_POSITION));
}

static bool ignores_css(const Attempt *attempt)
{
    const SpNode *node = attempt->node;
    if (!has_step(node, CSS_STEPS) && !node->style->transform)
        return false;
    SpMatrix attribute =
        sp_transform_list_matrix((SpOp *)(void *)attempt->ops->data, attempt->ops->len);
    return fits_transform(attempt, attribute) ||
           fits_transform(attempt, sp_matrix_multiply(attribute, node->transform)) ||
           fits_transform(attempt, sp_matrix_multiply(node->transform, attribute)) ||
           fits_without(attempt, CSS_STEPS & ~STEP(SP_STEP_CSS_TRANSFORM));
}

static bool lacks_viewport(const Attempt *attempt)
{
    const SpViewport *viewport = attempt->node->inner;
    if (!viewport)
        return false;
    /* The root cannot be lost. Only its viewBox can. */
    const SpNode *other = attempt->others->len > 0 ? attempt->others->pdata[0] : NULL;
    if (!attempt->node->parent &&
        (!other || !other->inner || !sp_box_is_none(other->inner->view_box)))
        return false;
    if (fits_without(attempt, STEP(SP_STEP_VIEW_BOX)) || fits_without(attempt, PLACING_STEPS) ||
        fits_without(attempt, STEP(SP_STEP_POSITION)))
        return true;
    SpMatrix corner_only = sp_matrix_translate(-viewport->view_box.x, -viewport->view_box.y);
    return !sp_box_is_none(viewport->view_box) &&
           fits_local(
               attempt,
               sp_matrix_multiply(product_of(attempt->node, ~STEP(SP_STEP_VIEW_BOX)), corner_only));
}

static const struct {
    bool (*fits)(const Attempt *attempt);
    const SpMistake *mistake;
    bool either_file; /* it also shows when undoing it in the file after gives the one before */
} trials[] = {
    {ignores_css, &ignored_css, true},        {has_position_first, &use_order, true},
    {lacks_position, &use_dropped, false},    {lacks_viewport, &lost_viewport, false},
    {lacks_pivot, &dropped_pivot, false},     {has_negated_pivot, &wrong_pivot, true},
    {is_reversed, &reversed_order, true},     {is_joined_backwards, &reversed_order, false},
    {has_pivot_as_shift, &wrong_pivot, true},
};

static GArray *ops_of(const SpNode *node)
{
    GArray *ops = g_array_new(FALSE, FALSE, sizeof(SpOp));
    sp_transform_list_parse(sp_element_get(node->element, "transform"), SP_GRAMMAR_BROWSER, ops,
                            NULL);
    return ops;
}

static const SpMistake *try_node(Attempt attempt, const SpNode *node, SpWhen when)
{
    g_autoptr(GArray) ops = ops_of(node);
    attempt.node = node;
    attempt.ops = ops;
    for (unsigned i = 0; i < G_N_ELEMENTS(trials); i++)
        if ((when == SP_BEFORE || trials[i].either_file) && trials[i].fits(&attempt))
            return trials[i].mistake;
    return NULL;
}

/* The point that the node's list or its transform-origin names; false if there is none. */
static bool pivot_of(const SpNode *node, SpPoint *pivot)
{
    g_autoptr(GArray) ops = ops_of(node);
    for (unsigned i = 0; i < ops->len; i++) {
        const SpOp *op = &g_array_index(ops, SpOp, i);
        *pivot = (SpPoint){op->args[1], op->args[2]};
        if (op->kind == SP_OP_ROTATE && op->count == 3)
            return true;
    }
    *pivot = sp_matrix_apply(product_of(node, STEP(SP_STEP_ORIGIN)), (SpPoint){0, 0});
    return has_step(node, STEP(SP_STEP_ORIGIN));
}

/* Whatever the pivot is changed to, the result is the right one moved along. */
static bool has_other_pivot(const SpNode *before, const SpNode *after, const SpMotion *motion)
{
    const double slack = 1e-4;
    SpMatrix linear = sp_matrix_linear(after->transform);
    SpPoint a, b;
    pivot_of(before, &a);
    return pivot_of(after, &b) && (a.x != b.x || a.y != b.y) &&
           sp_matrix_near(sp_matrix_linear(motion->matrix), SP_MATRIX_IDENTITY, slack) &&
           sp_matrix_near(linear, sp_matrix_linear(before->transform), slack) &&
           !sp_matrix_near(linear, SP_MATRIX_IDENTITY, slack);
}

static bool has_few_digits(const Attempt *attempt, const SpNode *before, const SpNode *after)
{
    SpMatrix inverse;
    if (!fits_ctm(attempt, after->ctm) || !sp_matrix_invert(sp_node_parent_ctm(after), &inverse))
        return false;
    g_autoptr(GArray) full = ops_of(before);
    g_autoptr(GArray) cut = ops_of(after);
    bool each = full->len == cut->len && cut->len > 0 &&
                !has_step(before, CSS_STEPS | ORIGIN_STEPS) && !before->style->transform &&
                !sp_matrix_equal(before->transform, after->transform);
    for (unsigned i = 0; each && i < cut->len; i++)
        each = sp_op_is_rounded(&g_array_index(full, SpOp, i), &g_array_index(cut, SpOp, i));
    SpOp wanted = matrix_op(sp_matrix_multiply(inverse, before->ctm));
    SpOp written = matrix_op(after->local);
    /* A lone rotation, scale or skew has no translation to round, so it has lost one. */
    const SpOp *only = cut->len == 1 ? &g_array_index(cut, SpOp, 0) : NULL;
    bool translates =
        only && (only->kind == SP_OP_MATRIX || only->kind == SP_OP_TRANSLATE || only->count == 3);
    return each || (translates && sp_op_is_rounded(&wanted, &written));
}

const SpMistake *sp_mistake_in_motion(const SpCounterparts *counterparts, const SpMotion *motion,
                                      double tolerance, const SpNode *blamed[2])
{
    double limit = motion->exact ? motion->shift / 100 : MIN(2 * tolerance, motion->shift / 4);
    Attempt attempt = {blamed[SP_BEFORE], NULL,  motion->matrix,
                       motion->box,       limit, counterparts->nodes[SP_AFTER]};
    if (blamed[SP_AFTER]->form == SP_FORM_INVALID &&
        fits_without(&attempt, STEP(SP_STEP_ATTRIBUTE)))
        return &invalid_list;
    if (has_few_digits(&attempt, blamed[SP_BEFORE], blamed[SP_AFTER]))
        return &sp_too_few_digits;
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++) {
        const SpMistake *mistake = try_node(attempt, blamed[when], when);
        for (unsigned level = 0; !mistake && level < counterparts->nodes[when]->len; level++)
            if ((mistake = try_node(attempt, sp_counterparts_at(counterparts, when, level), when)))
                blamed[when] = sp_counterparts_at(counterparts, when, level);
        if (mistake)
            return mistake;
        attempt.box = sp_box_transform(motion->box, motion->matrix);
        sp_matrix_invert(motion->matrix, &attempt.motion);
        attempt.others = counterparts->nodes[SP_BEFORE];
    }
    return has_other_pivot(blamed[SP_BEFORE], blamed[SP_AFTER], motion) ? &wrong_pivot : NULL;
}
