/* desugar: rotate(θ cx cy) becomes translate(cx cy) rotate(θ) translate(−cx −cy). */
#include "normalize/lists/lists.h"
#include "normalize/passes.h"

static bool desugar(const SpList *list, GArray *out, G_GNUC_UNUSED void *data)
{
    for (unsigned i = 0; i < list->count; i++) {
        SpOp op = list->ops[i];
        if (op.kind != SP_OP_ROTATE || op.count != 3) {
            sp_ops_append(out, op);
            continue;
        }
        sp_ops_append(out, (SpOp){SP_OP_TRANSLATE, 2, {op.args[1], op.args[2]}});
        sp_ops_append(out, (SpOp){SP_OP_ROTATE, 1, {op.args[0]}});
        sp_ops_append(out, (SpOp){SP_OP_TRANSLATE, 2, {-op.args[1], -op.args[2]}});
    }
    return out->len != list->count;
}

void sp_pass_desugar(SpRewrite *rewrite)
{
    sp_rewrite_lists(rewrite, desugar, NULL);
}
