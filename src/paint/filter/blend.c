/* feBlend (Filter Effects 1, 9.5). */
#include "paint/filter/step.h"

SpRaster sp_filter_blend(const SpFilterStep *step)
{
    return sp_step_compose(step, sp_blend_operator((SpBlendMode)step->primitive->fe.blend.mode));
}
