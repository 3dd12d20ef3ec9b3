/* Whether a change is no more than numbers that were rounded or cut off. It is the simplest
 * explanation of a motion, so mistakes.c and moves.c try it before any other. */
#include "verify/compare/mistakes.h"

#include "syntax/number.h"

const SpMistake sp_too_few_digits = {"too-few-digits", "the numbers have too few digits"};

enum { MOST_DECIMALS = 8 };

/* Whether `cut` is `full` rounded or cut off, by no more than `most`. */
static bool is_rounded(double full, double cut, double most)
{
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
        double unit = pow(10, -decimals);
        if (sp_number_round(cut, decimals) == cut)
            return fabs(full - cut) <= MIN(most, unit / 2 * (1 + 1e-9)) ||
                   (decimals > 0 && fabs(cut) < fabs(full) && fabs(full - cut) < unit * 0.999);
    }
    return fabs(full - cut) < pow(10, -MOST_DECIMALS);
}

bool sp_op_is_rounded(const SpOp *full, const SpOp *cut)
{
    /* A factor that is off by more than this was changed, not rounded. */
    const double most_in_factor = 0.05;
    bool same = full->kind == cut->kind;
    for (unsigned i = 0; same && i < MAX(full->count, cut->count); i++) {
        bool factor = full->kind == SP_OP_SCALE || (full->kind == SP_OP_MATRIX && i < 4);
        same = is_rounded(full->args[i], cut->args[i], factor ? most_in_factor : 1);
    }
    return same;
}

/* The most digits after a point in the attributes that give a shape its outline. */
static int decimals_in(const SpElement *shape)
{
    size_t most = 0;
    SP_FOR_ATTRIBUTE_TYPES (attribute, shape->tag)
        for (const char *text = sp_element_get(shape, attribute->name);
             attribute->flags & SP_ATTRIBUTE_GEOMETRY && text && (text = strchr(text, '.'));) {
            size_t digits = strspn(++text, "0123456789");
            most = MAX(most, digits);
        }
    return (int)MIN(most, MOST_DECIMALS);
}

const SpMistake *sp_mistake_in_coordinates(const SpPart *before, const SpPart *after)
{
    const SpItem *a = before->leaf->item;
    const SpItem *b = after->leaf->item;
    SpMatrix inverse;
    if (b->kind != SP_ITEM_SHAPE || !sp_tag_is_shape(b->node->element->tag) ||
        before->source == after->source || !sp_matrix_invert(b->matrix, &inverse))
        return NULL;
    /* Half a unit of the last digit on each axis, and twice that where a size adds to a corner. */
    double unit = pow(10, -decimals_in(b->node->element));
    double slack = unit * (b->node->element->tag == SP_TAG_PATH ? 0.51 : 0.99);
    if (before->verbs != after->verbs || a->shape.path.count != b->shape.path.count)
        return unit < 1 && before->shift <= unit * sp_matrix_max_stretch(b->matrix)
                   ? &sp_too_few_digits
                   : NULL;

    SpMatrix into_after = sp_matrix_multiply(inverse, a->matrix);
    double worst = 0;
    for (unsigned i = 0; i < a->shape.path.count; i++) {
        SpPoint off = sp_point_subtract(sp_matrix_apply(into_after, a->shape.path.segments[i].end),
                                        b->shape.path.segments[i].end);
        worst = sp_farther(worst, sp_farther(fabs(off.x), fabs(off.y)));
    }
    return worst > unit * 1e-3 && worst <= slack ? &sp_too_few_digits : NULL;
}
