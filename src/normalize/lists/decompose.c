/* decompose: each matrix() becomes translate, rotate, skewX and scale. */
#include "normalize/lists/lists.h"
#include "normalize/passes.h"

static void append_parts(GArray *out, SpDecomposition parts)
{
    sp_ops_append(out, (SpOp){SP_OP_TRANSLATE, 2, {parts.translate.x, parts.translate.y}});
    sp_ops_append(out, (SpOp){SP_OP_ROTATE, 1, {parts.rotate}});
    sp_ops_append(out, (SpOp){SP_OP_SKEW_X, 1, {parts.skew_x}});
    sp_ops_append(out, (SpOp){SP_OP_SCALE, 2, {parts.scale.x, parts.scale.y}});
}

/* Leaves out the new functions that do nothing once rounded. One stays if no other would, since an
 * absent list lets an href template's through. */
static void tidy(GArray *out)
{
    SpOp *ops = (SpOp *)out->data;
    unsigned kept = 0;
    for (unsigned i = 0; i < out->len; i++) {
        SpOp op = ops[i];
        if (!op.end && op.kind == SP_OP_SCALE && op.args[0] == op.args[1])
            op = (SpOp){SP_OP_SCALE, 1, {op.args[0]}};
        if (op.end || !sp_matrix_is_identity(sp_op_matrix(&op)))
            ops[kept++] = op;
    }
    g_array_set_size(out, MAX(kept, 1));
}

static bool decompose(const SpList *list, GArray *out, G_GNUC_UNUSED void *data)
{
    for (unsigned i = 0; i < list->count; i++) {
        SpDecomposition parts;
        if (list->ops[i].kind != SP_OP_MATRIX) {
            sp_ops_append(out, list->ops[i]);
        } else if (sp_matrix_decompose(sp_op_matrix(&list->ops[i]), &parts)) {
            append_parts(out, parts);
        } else {
            sp_refuse(list->rewrite, list->element, "singular-matrix",
                      "The matrix is singular, so it has no decomposition.");
            return false;
        }
    }
    if (out->len == list->count)
        return false;
    sp_list_round(list, out);
    tidy(out);
    return true;
}

void sp_pass_decompose(SpRewrite *rewrite)
{
    sp_rewrite_lists(rewrite, decompose, NULL);
}
