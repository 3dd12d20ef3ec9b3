/* Whether each culprit can be seen, and in how many pixels.
 *
 * A pixel counts for a culprit when it changed past the tolerance of `sp_diff`, and lies where the
 * culprit's change can act: along the edges of a plain shape that shifted, or else anywhere on the
 * parts. Culprits that overlap share their pixels, so none hides behind another. */
#include "verify/compare/comparer.h"

/* No picture here shows a page around the file, where a size that is off by this much shows. */
#define VISIBLE_CSS_PIXELS 0.5

static bool is_resized_visibly(const SpComparer *comparer)
{
    SpCanvas before = comparer->files[SP_BEFORE].scene->canvas;
    SpCanvas after = comparer->files[SP_AFTER].scene->canvas;
    return sp_canvas_shift(before, after) >= VISIBLE_CSS_PIXELS * before.scale;
}

/* HTML is in no picture here, so a change to it counts as visible, unless it is a slight shift. */
static bool changes_html(const GArray *footprints)
{
    const double slight = 0.25;
    for (unsigned i = 0; i < footprints->len; i++) {
        SpFootprint footprint = g_array_index(footprints, SpFootprint, i);
        for (unsigned k = 0; k < footprint.count; k++)
            if (sp_leaf_is_foreign(&footprint.first[k]) &&
                (footprint.edge_shift == 0 || footprint.edge_shift > slight))
                return true;
    }
    return false;
}

static void count_pixels(const SpComparer *comparer, const SpRegion *region, SpFinding *finding,
                         const GArray *footprints)
{
    SpCulprit *culprit = &finding->culprit;
    bool is_canvas = finding->rank == SP_RANK_CANVAS;
    culprit->pixels = is_canvas ? sp_region_size(region) : sp_region_count(region, footprints);
    culprit->visible = culprit->pixels > 0 ||
                       (is_canvas ? is_resized_visibly(comparer) : changes_html(footprints));
}

/* librsvg may see its own deviations, so it is asked only where the painter sees nothing at all. */
static SpRegion *visible_region(const SpComparison *comparison)
{
    const SpEvidence *before = comparison->before, *after = comparison->after;
    SpAllowance tolerance_alone = {G_MAXUINT8};
    if (comparison->cairo.max_delta == 0 && !comparison->librsvg.agree)
        return sp_region_new(before->librsvg, after->librsvg, tolerance_alone);
    return sp_region_new(comparison->cairo.agree ? NULL : before->cairo, after->cairo,
                         tolerance_alone);
}

bool sp_weigh_visibility(const SpComparer *comparer, const SpComparison *comparison,
                         bool only_visible)
{
    if (!sp_findings_first(comparer->findings, SP_WEIGHT_CULPRIT))
        return false;
    g_autoptr(SpRegion) region = visible_region(comparison);
    bool any = false;
    for (unsigned i = 0; i < sp_findings_count(comparer->findings); i++) {
        const GArray *footprints;
        SpFinding *finding = sp_findings_at(comparer->findings, i, &footprints);
        if (finding->weight != SP_WEIGHT_CULPRIT)
            continue;
        count_pixels(comparer, region, finding, footprints);
        any = any || finding->culprit.visible;
        if (only_visible && !finding->culprit.visible)
            finding->weight = SP_WEIGHT_NOTE;
    }
    return any;
}
