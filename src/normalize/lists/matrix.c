/* matrix: any list becomes one matrix(). */
#include "normalize/lists/lists.h"
#include "normalize/passes.h"

static bool to_matrix(const SpList *list, GArray *out, G_GNUC_UNUSED void *data)
{
    if (list->form == SP_FORM_INVALID) {
        sp_refuse(list->rewrite, list->element, "invalid-list",
                  "The list is invalid, so browsers ignore it and it has no matrix.");
        return false;
    }
    /* Renderers differ on whether an empty list hides that of an href template. */
    bool may_inherit = list->form == SP_FORM_EMPTY && !g_str_equal(list->attribute, "transform");
    if (list->form == SP_FORM_MATRIX || may_inherit)
        return false;
    sp_ops_append(out, sp_op_from_matrix(list->matrix));
    sp_list_round(list, out);
    return true;
}

void sp_pass_matrix(SpRewrite *rewrite)
{
    sp_rewrite_lists(rewrite, to_matrix, NULL);
}
