/* All that sets two parts apart but their place, and the parts that have no partner. A distance
 * past the tolerance is a difference by itself where it moves an edge. For the rest, the pixels
 * decide between a culprit and a note. */
#include "verify/compare/descriptions.h"
#include "verify/compare/mistakes.h"
#include "verify/compare/sources.h"

typedef enum { BY_PIXELS, ALWAYS } Rule;

static const struct {
    SpRank rank;
    Rule rule;
    const char *words;
} aspects[] = {
    [SP_DIFFERENCE_WINDING] =
        {SP_RANK_FRAME, BY_PIXELS,
         "encloses another area: its fill rule or a subpath's direction changed"},
    [SP_DIFFERENCE_AREA] = {SP_RANK_FRAME, ALWAYS, "paints another area"},
    [SP_DIFFERENCE_UNMEASURED] =
        {SP_RANK_FRAME, BY_PIXELS,
         "has other outlines in its mask, too complex to measure as areas"},
    [SP_DIFFERENCE_PEN] = {SP_RANK_FRAME, ALWAYS, "has a stroke of another width on the canvas"},
    [SP_DIFFERENCE_DASHES] = {SP_RANK_FRAME, ALWAYS, "has its dashes in other places"},
    [SP_DIFFERENCE_STROKE_STYLE] = {SP_RANK_FRAME, BY_PIXELS, "has other caps, joins or dashes"},
    [SP_DIFFERENCE_COLOR] = {SP_RANK_COLOR, BY_PIXELS, "paints in another colour"},
    [SP_DIFFERENCE_OPACITY] = {SP_RANK_COLOR, BY_PIXELS, "has another opacity"},
    [SP_DIFFERENCE_PAINT_FRAME] = {SP_RANK_FRAME, BY_PIXELS,
                                   "puts a gradient or pattern in another place"},
    [SP_DIFFERENCE_PATTERN] = {SP_RANK_FRAME, BY_PIXELS, "gives a pattern's tile other content"},
    [SP_DIFFERENCE_CLIP] = {SP_RANK_FRAME, BY_PIXELS, "changes what is clipped"},
    [SP_DIFFERENCE_MASK] = {SP_RANK_FRAME, BY_PIXELS, "changes what is masked"},
    [SP_DIFFERENCE_FILTER_REGION] = {SP_RANK_FRAME, BY_PIXELS,
                                     "puts a filter's region in another place"},
    [SP_DIFFERENCE_FILTER_EFFECT] = {SP_RANK_FRAME, BY_PIXELS, "changes a filter's effect"},
    [SP_DIFFERENCE_LAYERS] = {SP_RANK_COLOR, BY_PIXELS, "is blended or antialiased in another way"},
    [SP_DIFFERENCE_IMAGE] = {SP_RANK_COLOR, BY_PIXELS, "shows another picture"},
    [SP_DIFFERENCE_HTML_TEXT] = {SP_RANK_HTML_TEXT, ALWAYS, "has other text"},
    [SP_DIFFERENCE_HTML] = {SP_RANK_COLOR, BY_PIXELS, "has other markup or styles in its HTML"},
};

static bool is_transparent(const SpLeaf *leaf)
{
    if (leaf->item->kind != SP_ITEM_SHAPE || sp_scope_find(leaf->scope, SP_SCOPE_FILTER))
        return false;
    const SpPaint *paint = sp_leaf_paint(leaf);
    double alpha = paint->kind == SP_PAINT_COLOR ? paint->color.alpha : 1;
    return alpha * paint->opacity * sp_scope_opacity(leaf->scope) == 0;
}

/* librsvg is not asked, since it may see its own deviations. No picture has HTML in it, so that is
 * taken to show. */
static bool shows(const SpComparer *comparer, const SpPart *part)
{
    if (sp_leaf_is_foreign(part->leaf))
        return true;
    return !is_transparent(part->leaf) && sp_region_meets(comparer->changes.cairo, part->leaf);
}

static SpWeight weight_by_pixels(const SpComparer *comparer, const SpPart *part,
                                 const SpPart *other)
{
    return shows(comparer, part) || (other && shows(comparer, other)) ? SP_WEIGHT_CULPRIT
                                                                      : SP_WEIGHT_NOTE;
}

static bool is_viewport(const SpElement *element)
{
    return element && (element->tag == SP_TAG_SVG || element->tag == SP_TAG_SYMBOL);
}

/* A shape inside a clip or a mask that is paired beyond doubt moves like any other item. */
static bool moves_content(const SpDifference *difference)
{
    const SpItem *a = difference->before;
    const SpItem *b = difference->after;
    return difference->shift > 0 && a && b && a->kind == SP_ITEM_SHAPE &&
           b->kind == SP_ITEM_SHAPE && a->node->owner && b->node->owner &&
           sp_outline_shift_in_step(a->shape.path, SP_MATRIX_IDENTITY, b->shape.path,
                                    SP_MATRIX_IDENTITY) == 0 &&
           sp_outline_shift_in_step(a->shape.path, a->matrix, b->shape.path, b->matrix) >=
               difference->shift;
}

static SpWeight weigh(const SpComparer *comparer, const SpPart *before, const SpPart *after,
                      const SpDifference *difference)
{
    Rule rule = aspects[difference->kind].rule;
    if (before->pairing != SP_PAIRING_GUESSED && (rule == ALWAYS || moves_content(difference)))
        return SP_WEIGHT_CULPRIT;
    if (sp_leaf_is_foreign(before->leaf))
        return difference->kind == SP_DIFFERENCE_HTML_TEXT ? SP_WEIGHT_CULPRIT : SP_WEIGHT_DOUBT;
    return weight_by_pixels(comparer, before, after);
}

static void report_difference(SpComparer *comparer, const SpPart *before, const SpPart *after,
                              SpDifference difference)
{
    if (difference.kind == SP_DIFFERENCE_NONE)
        return;
    GString *words = g_string_new(aspects[difference.kind].words);
    if (difference.shift > 0)
        g_string_append_printf(words, ", by up to %s px", sp_figure(difference.shift).text);
    sp_describe_values(words, &comparer->measurer, &difference, before->leaf, after->leaf);
    bool lost_viewport = difference.kind == SP_DIFFERENCE_CLIP &&
                         is_viewport(difference.before_source) && !difference.after_source;
    if (lost_viewport)
        g_string_append_printf(words, ": %s", sp_lost_viewport_clip.words);
    SpFinding finding = {{sp_side_of_part(before), sp_side_of_part(after),
                          sp_difference_cause(difference.kind),
                          lost_viewport ? sp_lost_viewport_clip.name : NULL,
                          g_string_free(words, FALSE), difference.shift},
                         aspects[difference.kind].rank,
                         weigh(comparer, before, after, &difference),
                         .doubt = SP_HTML_DOUBT,
                         .footprints = {{before->leaf, 1}, {after->leaf, 1}}};
    sp_locate_source(comparer, before, after, &difference, &finding);
    sp_findings_add(comparer->findings, finding);
}

/* The bounding box of a group follows its children, and so may its clip, mask or filter. */
static bool follows_a_move(const SpComparedFile *file, const SpPart *part,
                           const SpDifference *difference)
{
    for (const SpScope *scope = part->leaf->scope; scope && difference->shift > 0;
         scope = scope->outer)
        if (sp_scope_source(scope) && sp_part_range_of(file, sp_item_host(scope->group))->moved > 0)
            return true;
    return false;
}

static void compare_pair(SpComparer *comparer, const SpPart *before, const SpPart *after)
{
    SpMeasurer *measurer = &comparer->measurer;
    SpDifference paint = sp_paint_difference(measurer, before->leaf, after->leaf);
    SpDifference effects =
        before->area.clipped || after->area.clipped
            ? sp_effects_difference_but_clips(measurer, before->leaf, after->leaf)
            : sp_effects_difference(measurer, before->leaf, after->leaf);
    bool moved = before->outline == SP_DIFFERENCE_OUTLINE;
    if (!moved) {
        double area_shift = before->outline == SP_DIFFERENCE_AREA ? before->shift : 0;
        report_difference(comparer, before, after, (SpDifference){before->outline, area_shift});
        if (!before->area.group && !after->area.group)
            report_difference(comparer, before, after,
                              sp_stroke_difference(measurer, before->leaf, after->leaf));
        sp_doubt_pair(comparer, before, after);
    }
    if (!moved || paint.shift == 0)
        report_difference(comparer, before, after, paint);
    if (!moved && !follows_a_move(&comparer->files[SP_BEFORE], before, &effects))
        report_difference(comparer, before, after, effects);
}

static void report_order(SpComparer *comparer, const SpPart *part)
{
    const SpNode *nodes[2] = {sp_part_node(part), sp_part_node(part->partner)};
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++)
        for (const SpNode *up = sp_node_above(nodes[when]); up; up = sp_node_above(up)) {
            const SpPartRange *range = sp_part_range_of(&comparer->files[when], up);
            if (range->out_of_order == range->paired)
                nodes[when] = up;
        }
    SpCulprit culprit = {sp_side_of(nodes[SP_BEFORE], part->leaf->item->bounds),
                         sp_side_of(nodes[SP_AFTER], part->partner->leaf->item->bounds), "order",
                         NULL, g_strdup("comes at another place in the paint order")};
    sp_findings_add(comparer->findings,
                    (SpFinding){culprit, SP_RANK_ORDER, weight_by_pixels(comparer, part, NULL),
                                .footprints = {{part->leaf, 1}}});
}

/* The partner of the same shape's other part, or NULL. */
static const SpPart *partner_of_twin(const SpComparedFile *file, const SpPart *part)
{
    if (part > file->parts && part[-1].leaf->item == part->leaf->item)
        return part[-1].partner;
    if (part + 1 < file->parts + file->count && part[1].leaf->item == part->leaf->item)
        return part[1].partner;
    return NULL;
}

static void report_unpaired(SpComparer *comparer, SpWhen when, const SpPart *part)
{
    const SpComparedFile *file = &comparer->files[when];
    const SpPart *twin = partner_of_twin(file, part);
    const SpNode *node = sp_part_node(part);
    for (const SpNode *up = sp_node_above(node);
         up && sp_node_above(up) && sp_part_range_of(file, up)->paired == 0; up = sp_node_above(up))
        node = up;

    SpSide sides[2];
    sides[when] = sp_side_of(node, part->leaf->item->bounds);
    sides[sp_other(when)] = twin ? sp_side_of_part(twin) : SP_NO_SIDE;
    SpCulprit culprit = {sides[SP_BEFORE], sides[SP_AFTER]};
    if (twin) {
        culprit.cause = part->leaf->stroked ? "stroke" : "colour";
        culprit.message = g_strdup_printf("%s %s", when == SP_BEFORE ? "lost its" : "gained a",
                                          part->leaf->stroked ? "stroke" : "fill");
    } else {
        culprit.cause = when == SP_BEFORE ? "missing" : "added";
        culprit.message =
            g_strdup(when == SP_BEFORE ? "is no longer drawn" : "was not drawn before");
    }
    SpFinding finding = {culprit, SP_RANK_PRESENCE, weight_by_pixels(comparer, part, NULL)};
    finding.footprints[when] = (SpFootprint){part->leaf, 1};
    sp_findings_add(comparer->findings, finding);
}

void sp_settle_guessed_pairs(SpComparer *comparer)
{
    const SpComparedFile *file = &comparer->files[SP_BEFORE];
    for (SpPart *part = file->parts; part < file->parts + file->count; part++) {
        if (part->pairing != SP_PAIRING_GUESSED || part->outline != SP_DIFFERENCE_OUTLINE ||
            weight_by_pixels(comparer, part, part->partner) == SP_WEIGHT_CULPRIT)
            continue;
        *part->partner = (SpPart){part->partner->leaf, part->partner->box};
        *part = (SpPart){part->leaf, part->box};
    }
}

void sp_blame_aspects(SpComparer *comparer)
{
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++) {
        const SpComparedFile *file = &comparer->files[when];
        for (const SpPart *part = file->parts; part < file->parts + file->count; part++) {
            if (!part->partner)
                report_unpaired(comparer, when, part);
            else if (when == SP_BEFORE)
                compare_pair(comparer, part, part->partner);
            else if (part->partner->partner != part && part->outline == SP_DIFFERENCE_NONE &&
                     !part->area.group)
                compare_pair(comparer, part->partner, part);
            if (when == SP_BEFORE && part->partner && part->out_of_order &&
                !sp_leaf_is_foreign(part->leaf))
                report_order(comparer, part);
        }
    }
    sp_doubt_stacking_of_html(comparer);
}
