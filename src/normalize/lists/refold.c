/* refold: translate(cx cy) rotate(θ) translate(−cx −cy) becomes rotate(θ cx cy). */
#include "normalize/lists/lists.h"
#include "normalize/passes.h"

bool sp_ops_are_desugared(const SpOp ops[3])
{
    return ops[0].kind == SP_OP_TRANSLATE && ops[1].kind == SP_OP_ROTATE && ops[1].count == 1 &&
           ops[2].kind == SP_OP_TRANSLATE && ops[0].args[0] == -ops[2].args[0] &&
           ops[0].args[1] == -ops[2].args[1];
}

static bool refold(const SpList *list, GArray *out, G_GNUC_UNUSED void *data)
{
    for (unsigned i = 0; i < list->count; i++) {
        const SpOp *ops = &list->ops[i];
        if (i + 3 > list->count || !sp_ops_are_desugared(ops)) {
            sp_ops_append(out, ops[0]);
            continue;
        }
        sp_ops_append(out,
                      (SpOp){SP_OP_ROTATE, 3, {ops[1].args[0], ops[0].args[0], ops[0].args[1]}});
        i += 2;
    }
    return out->len != list->count;
}

void sp_pass_refold(SpRewrite *rewrite)
{
    sp_rewrite_lists(rewrite, refold, NULL);
}
