/* The geometry check of a proof: the canvas, and then all that the two scenes draw (content.c). */
#include "verify/geometry/geometry.h"

#include "verify/geometry/difference.h"

/* No pass has a reason to touch a colour, so this only lets opacities be multiplied out. */
#define COLOR_TOLERANCE 1e-3

SpGeometryResult sp_geometry_check(const SpScene *before, const SpScene *after)
{
    g_auto(SpMeasurer) measurer = {before, after, SP_GEOMETRY_TOLERANCE, COLOR_TOLERANCE};
    SpDifference difference = sp_canvas_difference(&measurer);
    if (difference.kind != SP_DIFFERENCE_NONE)
        return (SpGeometryResult){
            false,        NULL,       difference.shift, sp_difference_cause(difference.kind),
            before->root, after->root};

    const SpItem *worst[2];
    difference =
        sp_content_difference(&measurer, before->drawing, after->drawing, SP_LEAVES_PAINT, worst);
    return (SpGeometryResult){difference.kind == SP_DIFFERENCE_NONE,
                              sp_difference_doubt(difference.kind),
                              difference.shift,
                              sp_difference_cause(difference.kind),
                              sp_item_host(worst[0]),
                              sp_item_host(worst[1])};
}
