/* explicit-pivot: rotate(θ) becomes rotate(θ 0 0). */
#include "normalize/lists/lists.h"
#include "normalize/passes.h"

static bool add_pivots(const SpList *list, GArray *out, G_GNUC_UNUSED void *data)
{
    bool changed = false;
    for (unsigned i = 0; i < list->count; i++) {
        SpOp op = list->ops[i];
        if (op.kind == SP_OP_ROTATE && op.count == 1) {
            op = (SpOp){SP_OP_ROTATE, 3, {op.args[0], 0, 0}};
            changed = true;
        }
        sp_ops_append(out, op);
    }
    return changed;
}

void sp_pass_explicit_pivot(SpRewrite *rewrite)
{
    sp_rewrite_lists(rewrite, add_pivots, NULL);
}
