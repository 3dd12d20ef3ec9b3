/* merge-pivot: translate(t) rotate(θ c) becomes rotate(θ p), with p = c + (I − R)⁻¹·t. */
#include "normalize/lists/lists.h"
#include "normalize/passes.h"

#include <math.h>

/* The pivot lies |t| / (2 sin(θ/2)) from c. Past this many times |t|, which is within 0.057° of no
 * turn at all, it is no longer a point that anyone could edit. */
static const double MAX_PIVOT_GAIN = 1000;

static bool merge_pivot(const SpList *list, GArray *out, G_GNUC_UNUSED void *data)
{
    if (list->form != SP_FORM_TRANSLATE_ROTATE && list->form != SP_FORM_TRANSLATE_ROTATE_PIVOT)
        return false;
    SpPoint shift = {list->ops[0].args[0], list->ops[0].args[1]};
    SpOp rotate = {
        SP_OP_ROTATE, 3, {list->ops[1].args[0], list->ops[1].args[1], list->ops[1].args[2]}};
    if (shift.x != 0 || shift.y != 0) {
        SpMatrix half_turn = sp_matrix_rotate(rotate.args[0] / 2);
        if (2 * fabs(half_turn.b) * MAX_PIVOT_GAIN < 1) {
            sp_refuse(list->rewrite, list->element, "runaway-pivot",
                      "The angle is so near 0 that the pivot runs away.");
            return false;
        }
        /* (I − R)⁻¹ is half of I plus cot(θ/2) times a quarter turn. */
        double cotangent = half_turn.a / half_turn.b;
        double error =
            SP_TRANSFORM_ERROR_PX / sp_rewrite_sensitivity(list->rewrite, list->element).stretch;
        double x = rotate.args[1] + (shift.x - cotangent * shift.y) / 2;
        double y = rotate.args[2] + (shift.y + cotangent * shift.x) / 2;
        rotate.args[1] = sp_rewrite_round(list->rewrite, x, error);
        rotate.args[2] = sp_rewrite_round(list->rewrite, y, error);
    }
    sp_ops_append(out, rotate);
    return true;
}

void sp_pass_merge_pivot(SpRewrite *rewrite)
{
    sp_rewrite_lists(rewrite, merge_pivot, NULL);
}
