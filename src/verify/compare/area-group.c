/* Measures a group of parts as one region in each file, and pairs its parts. */
#include "verify/compare/area-group.h"

/* How many translucent parts of one group may lie on top of each other. */
enum { MOST_DEPTH = 8 };

SpAreaGroup *sp_area_group_new(void)
{
    SpAreaGroup *group = g_new(SpAreaGroup, 1);
    *group = (SpAreaGroup){{g_ptr_array_new(), g_ptr_array_new()}};
    return group;
}

void sp_area_group_free(void *data)
{
    SpAreaGroup *group = data;
    g_ptr_array_unref(group->parts[SP_BEFORE]);
    g_ptr_array_unref(group->parts[SP_AFTER]);
    g_free(group);
}

static bool is_one_to_one(const SpAreaGroup *group)
{
    return group->parts[SP_BEFORE]->len == 1 && group->parts[SP_AFTER]->len == 1;
}

bool sp_parts_differ_in_clips(SpComparer *comparer, const SpPart *before, const SpPart *after)
{
    return sp_clips_difference(&comparer->measurer, before->leaf, after->leaf).kind !=
           SP_DIFFERENCE_NONE;
}

static bool is_translucent(const SpPaint *paint)
{
    if (paint->opacity < 1 || paint->kind == SP_PAINT_PATTERN)
        return true;
    for (unsigned i = 0; paint->kind != SP_PAINT_COLOR && i < paint->gradient->stop_count; i++)
        if (paint->gradient->stops[i].color.alpha < 1)
            return true;
    return paint->kind == SP_PAINT_COLOR && paint->color.alpha < 1;
}

/* What the place shows where two parts of one file overlap. From the simplest. */
typedef enum { AS_ONE, DARKER, UNKNOWN } Overlap;

static Overlap overlap_in(const SpComparer *comparer, const SpAreaGroup *group, SpWhen when)
{
    const SpPart *parts = comparer->files[when].parts;
    unsigned count = group->parts[when]->len;
    unsigned first = sp_area_group_at(group, when, 0) - parts,
             last = sp_area_group_at(group, when, count - 1) - parts;
    Overlap overlap = AS_ONE;
    for (unsigned i = 0; count > 1 && i < count; i++) {
        const SpLeaf *leaf = sp_area_group_at(group, when, i)->leaf;
        if (is_translucent(sp_leaf_paint(leaf)))
            overlap = DARKER;
        for (const SpScope *scope = leaf->scope; scope; scope = scope->outer) {
            bool holds_all = scope->first <= first && last < scope->first + scope->count;
            if (holds_all || scope->kind == SP_SCOPE_CLIP)
                continue;
            if (scope->kind == SP_SCOPE_FILTER || scope->kind == SP_SCOPE_BLEND)
                return UNKNOWN;
            overlap = DARKER;
        }
    }
    return overlap;
}

/* Translucent parts must also cover the same region twice, three times, and so on. */
static bool same_overlaps(const SpComparer *comparer, const SpAreaGroup *group, SpAreas *areas)
{
    Overlap before = overlap_in(comparer, group, SP_BEFORE);
    Overlap after = overlap_in(comparer, group, SP_AFTER);
    if (MAX(before, after) != DARKER)
        return MAX(before, after) == AS_ONE;
    for (int depth = 2; depth <= MOST_DEPTH; depth++) {
        sp_areas_set_depth(areas, SP_AREA_BEFORE, before == DARKER ? depth : G_MAXINT);
        sp_areas_set_depth(areas, SP_AREA_AFTER, after == DARKER ? depth : G_MAXINT);
        SpAreaDistance result = sp_areas_measure(areas, comparer->measurer.tolerance);
        if (!result.measured || result.distance > comparer->measurer.tolerance)
            return false;
        if (result.common == 0)
            return true;
    }
    return false;
}

bool sp_area_group_measure(SpComparer *comparer, SpAreaGroup *group)
{
    for (unsigned i = 0; i < group->parts[SP_BEFORE]->len && !group->clipped; i++)
        group->clipped = sp_parts_differ_in_clips(comparer, sp_area_group_at(group, SP_BEFORE, i),
                                                  sp_area_group_at(group, SP_AFTER, 0));
    for (unsigned i = 1; i < group->parts[SP_AFTER]->len && !group->clipped; i++)
        group->clipped = sp_parts_differ_in_clips(comparer, sp_area_group_at(group, SP_BEFORE, 0),
                                                  sp_area_group_at(group, SP_AFTER, i));

    double tolerance = comparer->measurer.tolerance;
    g_auto(SpAreas) areas = sp_areas_new(tolerance);
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++)
        for (unsigned i = 0; i < group->parts[when]->len; i++)
            sp_areas_add_leaf(&areas, when == SP_BEFORE ? SP_AREA_BEFORE : SP_AREA_AFTER,
                              sp_area_group_at(group, when, i)->leaf, group->clipped);
    SpAreaDistance result = group->result = sp_areas_measure(&areas, tolerance);
    return result.measured && !result.empty[SP_AREA_BEFORE] && !result.empty[SP_AREA_AFTER] &&
           result.distance <= tolerance && same_overlaps(comparer, group, &areas);
}

/* The part of one file that lies nearest to a point, and of several that hold it the smallest. */
static SpPart *member_at(const SpAreaGroup *group, SpWhen when, SpPoint point)
{
    const double weight_of_size = 1e-3;
    SpPart *best = NULL;
    double least = INFINITY;
    for (unsigned i = 0; i < group->parts[when]->len; i++) {
        SpPart *part = sp_area_group_at(group, when, i);
        double remoteness = sp_box_edge_shift(part->box, sp_box_add_point(part->box, point)) +
                            weight_of_size * (part->box.width + part->box.height);
        if (!best || remoteness < least) {
            best = part;
            least = remoteness;
        }
    }
    return best;
}

void sp_area_group_bind(const SpAreaGroup *group, bool alike)
{
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++)
        for (unsigned i = 0; i < group->parts[when]->len; i++) {
            SpPart *part = sp_area_group_at(group, when, i);
            SpBox box = part->box;
            part->pairing = is_one_to_one(group) ? SP_PAIRING_CERTAIN : SP_PAIRING_MERGED;
            part->partner = member_at(group, sp_other(when),
                                      (SpPoint){box.x + box.width / 2, box.y + box.height / 2});
            part->outline = SP_DIFFERENCE_NONE;
            part->shift = 0;
            part->area =
                (SpAreaMatch){sp_area_group_at(group, SP_BEFORE, 0), alike, group->clipped};
        }
    if (alike)
        return;
    SpPart *blamed = member_at(group, SP_BEFORE, group->result.where);
    blamed->partner = member_at(group, SP_AFTER, group->result.where);
    blamed->outline = SP_DIFFERENCE_AREA;
    blamed->shift = group->result.distance;
}

SpAreaGroup *sp_area_group_of_two(SpPart *before, SpPart *after)
{
    SpAreaGroup *group = sp_area_group_new();
    g_ptr_array_add(group->parts[SP_BEFORE], before);
    g_ptr_array_add(group->parts[SP_AFTER], after);
    return group;
}
