/* Pixels changed although every part matches: they are traced to what is drawn there, starting with
 * the parts that give most reason for it. */
#include "verify/compare/mistakes.h"

/* Past this many, further culprits only repeat that the picture changed. */
enum { MOST_CULPRITS = 10 };

/* From the least telling. */
typedef enum { DRAWN_THERE, FILTERED, SHIFTED, THICKENED, MERGED, REGROUPED } Reason;

typedef struct {
    const SpPart *part;
    Reason reason;
} Candidate;

/* The innermost group that is composited as one and holds more than this part's element. */
static const SpScope *layer_of(const SpPart *part)
{
    const SpScope *scope = part->leaf->scope;
    while (scope && (scope->kind == SP_SCOPE_CLIP || scope->count == 1))
        scope = scope->outer;
    return scope;
}

static Reason reason_of(const SpMeasurer *measurer, const SpPart *part)
{
    /* Less than this cannot move an edge by a step of cairo's grid. */
    const double least_shift = 0.004;
    if (!part->partner)
        return DRAWN_THERE;
    if (part->pairing == SP_PAIRING_MERGED)
        return MERGED;
    const SpScope *a = layer_of(part);
    const SpScope *b = layer_of(part->partner);
    if (!a != !b)
        return REGROUPED;
    if (!part->area.group && sp_stroke_difference(measurer, part->leaf, part->partner->leaf).shift >
                                 MAX(part->shift, least_shift))
        return THICKENED;
    if (part->shift > least_shift && part->outline != SP_DIFFERENCE_OUTLINE)
        return SHIFTED;
    if (a && a->count != b->count)
        return REGROUPED;
    return sp_scope_find(part->leaf->scope, SP_SCOPE_FILTER) ? FILTERED : DRAWN_THERE;
}

static int likeliest_first(gconstpointer first, gconstpointer second)
{
    const Candidate *a = first;
    const Candidate *b = second;
    if (a->reason != b->reason)
        return a->reason > b->reason ? -1 : 1;
    if (a->part->shift != b->part->shift)
        return a->part->shift > b->part->shift ? -1 : 1;
    return (a->part < b->part) - (a->part > b->part);
}

static SpSide side_for(const SpPart *part, Reason reason)
{
    if (!part)
        return SP_NO_SIDE;
    const SpScope *layer = reason == REGROUPED ? layer_of(part) : NULL;
    return sp_side_of(layer ? sp_item_host(layer->group) : sp_part_node(part),
                      part->leaf->item->bounds);
}

static void report(SpComparer *comparer, Candidate candidate, unsigned pixels)
{
    static const struct {
        const char *cause, *words;
    } reasons[] = {
        [DRAWN_THERE] = {"pixels", "is drawn"},
        [FILTERED] = {"filter", "is drawn through a filter"},
        [SHIFTED] = {"outline", "is within the allowed shift, but lies"},
        [THICKENED] = {"stroke", "has a slightly different stroke, and lies"},
        [MERGED] = {"outline", "was merged or split, and lies"},
        [REGROUPED] = {"compositing", "no longer composites the same items as one, and lies"},
    };
    const SpPart *part = candidate.part;
    const SpMistake *mistake =
        candidate.reason == SHIFTED ? sp_mistake_in_coordinates(part, part->partner) : NULL;
    SpCulprit culprit = {side_for(part, candidate.reason),
                         side_for(part->partner, candidate.reason),
                         reasons[candidate.reason].cause,
                         mistake ? mistake->name : NULL,
                         g_strdup_printf("%s where the picture changed%s%s",
                                         reasons[candidate.reason].words, mistake ? ": " : "",
                                         mistake ? mistake->words : ""),
                         part->shift,
                         true,
                         pixels};
    sp_findings_add(comparer->findings, (SpFinding){culprit, SP_RANK_PIXELS, SP_WEIGHT_CULPRIT});
}

static void report_root(SpComparer *comparer, unsigned pixels)
{
    SpCulprit culprit = {sp_side_of(comparer->files[SP_BEFORE].scene->root, SP_BOX_NONE),
                         sp_side_of(comparer->files[SP_AFTER].scene->root, SP_BOX_NONE),
                         "pixels",
                         NULL,
                         g_strdup("has pixels that changed where no item is drawn"),
                         0,
                         true,
                         pixels};
    sp_findings_add(comparer->findings, (SpFinding){culprit, SP_RANK_PIXELS, SP_WEIGHT_CULPRIT});
}

void sp_blame_region(SpComparer *comparer, SpRegion *region)
{
    const SpComparedFile *file = &comparer->files[SP_BEFORE];
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    for (const SpPart *part = file->parts; part < file->parts + file->count; part++) {
        Candidate candidate = {part, reason_of(&comparer->measurer, part)};
        if (!sp_leaf_is_foreign(part->leaf))
            g_array_append_val(candidates, candidate);
    }
    g_array_sort(candidates, likeliest_first);

    unsigned reported = 0;
    for (unsigned i = 0; i < candidates->len && reported < MOST_CULPRITS; i++) {
        Candidate candidate = g_array_index(candidates, Candidate, i);
        unsigned pixels = sp_region_remove(region, candidate.part->leaf);
        if (pixels > 0) {
            report(comparer, candidate, pixels);
            reported++;
        }
    }
    if (reported == 0)
        report_root(comparer, sp_region_size(region));
}

/* The smallest element with something left out whose box meets the region, or else the root. */
static SpSide side_left_out(const SpScene *scene, SpBox region)
{
    SpSide side = sp_side_of(scene->root, SP_BOX_NONE);
    double least = INFINITY;
    for (unsigned i = 0; i < scene->omissions->len; i++) {
        const SpNode *node = g_array_index(scene->omissions, SpOmission, i).node;
        SpBox box = node ? sp_box_transform(node->bbox, node->ctm) : SP_BOX_NONE;
        if (sp_box_has_area(sp_box_intersect(box, region)) && box.width * box.height < least) {
            least = box.width * box.height;
            side = sp_side_of(node, box);
        }
    }
    return side;
}

void sp_blame_witness(SpComparer *comparer, const SpWitnessEdge *edge)
{
    SpCulprit culprit = {side_left_out(comparer->files[SP_BEFORE].scene, edge->diff.region),
                         side_left_out(comparer->files[SP_AFTER].scene, edge->diff.region),
                         "reference-differs",
                         .message = g_strdup_printf("is drawn differently by %s", edge->name),
                         .visible = true,
                         .pixels = edge->diff.pixels};
    sp_findings_add(comparer->findings, (SpFinding){culprit, SP_RANK_PIXELS, SP_WEIGHT_CULPRIT});
}
