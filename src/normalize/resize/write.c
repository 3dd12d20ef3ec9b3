/* Writes the new box as the lengths of the element's type. */
#include "normalize/resize/job.h"
#include "syntax/number.h"

#include <math.h>

/* The error of one written number, in CSS pixels. */
static const double NUMBER_ERROR = 1e-5;

double sp_resize_round(const SpResizeJob *job, double value)
{
    double stretch = fmax(sp_rewrite_sensitivity(job->rewrite, job->element).stretch,
                          sp_matrix_max_stretch(job->node->ctm));
    return sp_rewrite_round(job->rewrite, value, NUMBER_ERROR / fmax(1, stretch));
}

/* A length that keeps its value keeps its spelling and its unit. */
static void write_length(const SpResizeJob *job, const char *name, double before, double after)
{
    SpRewrite *rewrite = job->rewrite;
    if (fabs(after - before) <= 1e-12 * fabs(after) ||
        sp_refuse_for(rewrite, job->element, sp_guard_property(rewrite, job->element, name)))
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    sp_number_print(text, after);
    sp_rewrite_set_property(rewrite, rewrite->edits, job->element, name, text->str);
}

/* A size that the element does not state may follow the other one, so it is always written. */
static void write_size(const SpResizeJob *job, const char *name, double after)
{
    write_length(job, name,
                 sp_scene_length(job->rewrite->scene, job->node, name,
                                 strpbrk(name, "xw") ? SP_AXIS_X : SP_AXIS_Y, NAN),
                 after);
}

static void write_radii(const SpResizeJob *job)
{
    SpRewrite *rewrite = job->rewrite;
    const SpElement *element = job->element;
    if (element->tag == SP_TAG_CIRCLE && job->after.width == job->after.height) {
        write_length(job, "r", job->before.width / 2, job->after.width / 2);
        return;
    }
    if (element->tag == SP_TAG_CIRCLE) {
        sp_refuse_for(rewrite, element, sp_guard_rename(rewrite, element, "ellipse"));
        sp_refuse_for(rewrite, element, sp_guard_attribute(rewrite, element, "r"));
        sp_edits_rename(rewrite->edits, element, "ellipse");
        sp_edits_remove(rewrite->edits, element, "r");
    }
    write_size(job, "rx", job->after.width / 2);
    write_size(job, "ry", job->after.height / 2);
}

void sp_resize_write(const SpResizeJob *job)
{
    bool round = sp_tag_is_round(job->element->tag);
    SpResizeAnchor handle = round ? SP_RESIZE_CENTER : SP_RESIZE_NW;
    SpPoint shift =
        sp_point_subtract(sp_box_anchor(job->after, handle), sp_box_anchor(job->before, handle));
    SpPoint at = sp_resize_position(job->rewrite->scene, job->node);
    if (sp_resize_round(job, shift.x) != 0)
        write_length(job, round ? "cx" : "x", at.x, sp_resize_round(job, at.x + shift.x));
    if (sp_resize_round(job, shift.y) != 0)
        write_length(job, round ? "cy" : "y", at.y, sp_resize_round(job, at.y + shift.y));
    if (round) {
        write_radii(job);
    } else {
        write_size(job, "width", job->after.width);
        write_size(job, "height", job->after.height);
    }
}
