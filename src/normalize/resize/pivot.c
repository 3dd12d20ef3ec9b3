/* Finds the pivot of a list, and moves it to the new centre. */
#include "normalize/lists/lists.h"
#include "normalize/resize/job.h"

#include <math.h>

/* A pivot is "the centre" within this part of the longer side: editors round what they write. */
static const double CENTRE_TOLERANCE = 1e-3;

/* How a list holds its pivot, and which of its functions is the first to take part. */
typedef enum { PIVOT_NONE, PIVOT_ARGUMENTS, PIVOT_DESUGARED, PIVOT_ORIGIN } PivotKind;

typedef struct {
    PivotKind kind;
    unsigned first, count;
} Pivot;

static Pivot find_pivot(const SpOp *ops, unsigned count)
{
    if (sp_transform_list_form(ops, count) == SP_FORM_TRANSLATE_ROTATE)
        return (Pivot){PIVOT_ORIGIN, 0, 2};
    for (unsigned i = count; i-- > 0;) {
        if (ops[i].kind == SP_OP_ROTATE && ops[i].count == 3)
            return (Pivot){PIVOT_ARGUMENTS, i, 1};
        if (i + 3 <= count && sp_ops_are_desugared(&ops[i]))
            return (Pivot){PIVOT_DESUGARED, i, 3};
    }
    return (Pivot){PIVOT_NONE};
}

static bool units_are(const SpDocument *document, const char *url, const char *attribute,
                      bool user_space_by_default)
{
    const SpElement *definition = sp_document_resolve(document, url);
    if (!definition)
        return false;
    const SpElement *holder = sp_template_holder(document, definition, attribute);
    const char *units = sp_element_get(holder ? holder : definition, attribute);
    return units ? g_str_equal(units, "userSpaceOnUse") : user_space_by_default;
}

/* Tracking moves the user space under the shape, and with it all that is laid out in that space. */
static bool is_tied_to_user_space(const SpDocument *document, const SpStyle *style)
{
    const char *paints[] = {style->fill.url, style->stroke.url};
    for (unsigned i = 0; i < G_N_ELEMENTS(paints); i++)
        if (units_are(document, paints[i], "gradientUnits", false) ||
            units_are(document, paints[i], "patternUnits", false))
            return true;
    return units_are(document, style->clip_path, "clipPathUnits", true) ||
           units_are(document, style->mask, "maskContentUnits", true) ||
           units_are(document, style->mask, "maskUnits", false) ||
           units_are(document, style->filter, "filterUnits", false);
}

/* `inner` is the product of the functions that follow the pivot's. */
static bool wants_tracking(const SpResizeJob *job, Pivot pivot, const SpOp *op, SpMatrix inner)
{
    bool tied = is_tied_to_user_space(job->rewrite->document, job->node->style);
    if (job->options->pivot == SP_PIVOT_TRACK) {
        if (tied)
            sp_refuse(job->rewrite, job->element, "user-space",
                      "Moving the pivot would drag along a paint, clip, mask or filter in user "
                      "space. Keep the pivot instead.");
        return !tied;
    }
    const double *at = &op->args[pivot.kind == PIVOT_ARGUMENTS];
    SpPoint centre = sp_matrix_apply(inner, sp_box_anchor(job->before, SP_RESIZE_CENTER));
    double side = fmax(job->before.width, job->before.height) * sp_matrix_max_stretch(inner);
    return !tied && pivot.kind != PIVOT_ORIGIN &&
           sp_point_distance(centre, (SpPoint){at[0], at[1]}) <= CENTRE_TOLERANCE * side;
}

/* The new centre is to stay where the old rotation puts it. A rotation about that very point leaves
 * it there, so the point is both the new pivot and the new place of the centre. */
static SpPoint move_pivot(const SpResizeJob *job, Pivot pivot, SpOp *ops, SpPoint centre)
{
    SpPoint at = sp_matrix_apply(sp_transform_list_matrix(ops, pivot.count), centre);
    at = (SpPoint){sp_resize_round(job, at.x), sp_resize_round(job, at.y)};
    if (pivot.kind == PIVOT_ARGUMENTS)
        ops[0] = (SpOp){SP_OP_ROTATE, 3, {ops[0].args[0], at.x, at.y}};
    else
        ops[0] = (SpOp){SP_OP_TRANSLATE, 2, {at.x, at.y}};
    if (pivot.kind == PIVOT_DESUGARED)
        ops[2] = (SpOp){SP_OP_TRANSLATE, 2, {-at.x, -at.y}};
    return pivot.kind == PIVOT_ORIGIN ? (SpPoint){0, 0} : at;
}

bool sp_resize_track_pivot(SpResizeJob *job)
{
    const char *text = sp_element_get(job->element, "transform");
    g_autoptr(GArray) list = g_array_new(false, false, sizeof(SpOp));
    sp_transform_list_parse(text, SP_GRAMMAR_BROWSER, list, NULL);
    const SpOp *old = (const SpOp *)list->data;
    Pivot pivot = find_pivot(old, list->len);
    if (pivot.kind == PIVOT_NONE || job->options->pivot == SP_PIVOT_KEEP)
        return false;
    unsigned rest = pivot.first + pivot.count;
    SpMatrix inner = sp_transform_list_matrix(old + rest, list->len - rest), inverse;
    if (!sp_matrix_invert(inner, &inverse) ||
        !wants_tracking(job, pivot, &old[pivot.first], inner) ||
        sp_refuse_for(job->rewrite, job->element,
                      sp_guard_attribute(job->rewrite, job->element, "transform")))
        return false;

    g_autofree SpOp *ops = g_memdup2(old, list->len * sizeof *old);
    SpPoint centre = sp_box_anchor(job->after, SP_RESIZE_CENTER);
    SpPoint place = move_pivot(job, pivot, &ops[pivot.first], sp_matrix_apply(inner, centre));
    job->after =
        sp_box_moved(job->after, sp_point_subtract(sp_matrix_apply(inverse, place), centre));
    g_autofree char *spliced = sp_list_splice(text, old, list->len, ops, list->len);
    sp_edits_set(job->rewrite->edits, job->element, "transform", spliced);
    return true;
}
