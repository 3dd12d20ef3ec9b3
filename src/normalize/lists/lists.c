/* Visits each transform list for a pass that respells lists, and writes what it returns. */
#include "normalize/lists/lists.h"

#include <float.h>
#include <math.h>

/* What reading numbers as 32-bit floats may add to a rewrite. It is about the least shift that
 * shows in the antialiasing of an edge. */
static const double FLOAT_SHIFT_PX = 0.02;

void sp_list_round(const SpList *list, GArray *out)
{
    sp_rewrite_round_ops(list->rewrite, sp_rewrite_sensitivity(list->rewrite, list->element),
                         (SpOp *)out->data, out->len);
}

char *sp_list_splice(const char *text, const SpOp *old, unsigned old_count, const SpOp *ops,
                     unsigned count)
{
    GString *out = g_string_new(NULL);
    unsigned place = 0; /* in `old`, of the latest function that was copied */
    for (unsigned i = 0; i < count; i++) {
        const SpOp *op = &ops[i];
        while (op->end && place + 1 < old_count && old[place].start < op->start)
            place++;
        bool follows = i > 0 && op->end && place > 0 && ops[i - 1].end == old[place - 1].end;
        unsigned start = follows ? ops[i - 1].end : op->start;
        if (i > 0 && !follows)
            g_string_append_c(out, ' ');
        if (op->end)
            g_string_append_len(out, text + start, op->end - start);
        else
            sp_op_print(out, op);
    }
    return g_string_free(out, false);
}

/* The matrix that librsvg and browsers get, which keep each argument in a 32-bit float. */
static SpMatrix float_matrix(const SpOp *ops, unsigned count)
{
    SpMatrix product = SP_MATRIX_IDENTITY;
    for (unsigned i = 0; i < count; i++) {
        SpOp op = ops[i];
        for (unsigned k = 0; k < op.count; k++)
            op.args[k] = fabs(op.args[k]) <= FLT_MAX ? (float)op.args[k] : NAN;
        product = sp_matrix_multiply(product, sp_op_matrix(&op));
    }
    return product;
}

static SpMatrix difference(SpMatrix m, SpMatrix n)
{
    return (SpMatrix){m.a - n.a, m.b - n.b, m.c - n.c, m.d - n.d, m.e - n.e, m.f - n.f};
}

static SpMatrix float_error(const SpOp *ops, unsigned count)
{
    return difference(float_matrix(ops, count), sp_transform_list_matrix(ops, count));
}

static bool refuse_for_floats(const SpList *list, const SpOp *ops, unsigned count)
{
    SpMatrix error = difference(float_error(ops, count), float_error(list->ops, list->count));
    if (sp_matrix_equal(error, (SpMatrix){0}))
        return false;
    SpSensitivity sensitivity = sp_rewrite_sensitivity(list->rewrite, list->element);
    double shift = sp_matrix_max_stretch(error) * sensitivity.extent + hypot(error.e, error.f);
    if (shift * sensitivity.stretch <= FLOAT_SHIFT_PX)
        return false;
    sp_refuse(list->rewrite, list->element, "float-precision",
              "Renderers keep numbers in 32-bit floats, which cannot hold the new list closely "
              "enough.");
    return true;
}

static void replace_list(const SpList *list, const SpOp *ops, unsigned count)
{
    SpRewrite *rewrite = list->rewrite;
    if (sp_refuse_for(rewrite, list->element,
                      sp_guard_respelling(rewrite, list->element, list->attribute)) ||
        sp_refuse_for(rewrite, list->element,
                      sp_guard_fallback(rewrite, list->element, list->attribute)) ||
        refuse_for_floats(list, ops, count))
        return;
    g_autofree char *text = sp_list_splice(list->text, list->ops, list->count, ops, count);
    if (count == 0)
        sp_edits_remove(rewrite->edits, list->element, list->attribute);
    else
        sp_edits_set(rewrite->edits, list->element, list->attribute, text);
    sp_rewrite_count(rewrite, list->element);
}

void sp_rewrite_lists(SpRewrite *rewrite, SpListFunc respell, void *data)
{
    g_autoptr(GArray) ops = g_array_new(false, false, sizeof(SpOp));
    g_autoptr(GArray) out = g_array_new(false, false, sizeof(SpOp));
    for (unsigned i = 0; i < rewrite->document->element_count; i++) {
        const SpElement *element = rewrite->document->elements[i];
        SpList list = {rewrite, element, sp_tag_transform_attribute(element->tag)};
        list.text = sp_element_get(element, list.attribute);
        if (!list.text || element->tag == SP_TAG_FOREIGN)
            continue;
        g_array_set_size(ops, 0);
        g_array_set_size(out, 0);
        list.form = sp_transform_list_parse(list.text, SP_GRAMMAR_BROWSER, ops, &list.matrix);
        list.ops = (const SpOp *)ops->data;
        list.count = ops->len;
        if (respell(&list, out, data))
            replace_list(&list, (const SpOp *)out->data, out->len);
    }
}
