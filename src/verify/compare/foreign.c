/* No picture here shows the HTML of a foreignObject. So where a shape changes places with it in the
 * paint order, or is no longer composited with it, the pixels cannot say that this is harmless. */
#include "verify/compare/comparer.h"

static bool may_overlap(const SpPart *a, const SpPart *b)
{
    return !sp_box_is_none(sp_box_intersect(a->leaf->item->bounds, b->leaf->item->bounds));
}

/* Whether some group above the part fades or blends the other one with it. */
static bool shares_layer(const SpComparedFile *file, const SpPart *part, const SpPart *other)
{
    unsigned position = other - file->parts;
    for (const SpScope *scope = part->leaf->scope; scope; scope = scope->outer)
        if (scope->kind != SP_SCOPE_CLIP && position - scope->first < scope->count)
            return true;
    return false;
}

/* A merged part has many partners, so any of its colour that it touches on that side will do. */
static bool stays_on_its_side(const SpComparedFile *other_file, const SpPart *part,
                              const SpPart *foreign)
{
    bool below = part < foreign;
    if (below == (part->partner < foreign->partner))
        return true;
    const SpPart *first = below ? other_file->parts : foreign->partner;
    const SpPart *end = below ? foreign->partner : other_file->parts + other_file->count;
    for (const SpPart *piece = first; part->pairing == SP_PAIRING_MERGED && piece < end; piece++)
        if (piece->pairing == SP_PAIRING_MERGED && piece->color == part->color &&
            may_overlap(piece, part))
            return true;
    return false;
}

static bool is_stacked_otherwise(const SpComparer *comparer, SpWhen when, const SpPart *foreign)
{
    const SpComparedFile *file = &comparer->files[when];
    const SpComparedFile *other_file = &comparer->files[sp_other(when)];
    for (const SpPart *part = file->parts; part < file->parts + file->count; part++)
        if (part->partner && part != foreign && may_overlap(foreign, part) &&
            (!stays_on_its_side(other_file, part, foreign) ||
             shares_layer(file, foreign, part) !=
                 shares_layer(other_file, foreign->partner, part->partner)))
            return true;
    return false;
}

void sp_doubt_stacking_of_html(SpComparer *comparer)
{
    const SpComparedFile *file = &comparer->files[SP_BEFORE];
    for (const SpPart *part = file->parts; part < file->parts + file->count; part++) {
        if (!sp_leaf_is_foreign(part->leaf) || !part->partner ||
            !(is_stacked_otherwise(comparer, SP_BEFORE, part) ||
              is_stacked_otherwise(comparer, SP_AFTER, part->partner)))
            continue;
        SpCulprit culprit = {sp_side_of_part(part), sp_side_of_part(part->partner), "order", NULL,
                             g_strdup("is stacked in another way with what it may overlap")};
        sp_findings_add(comparer->findings, (SpFinding){culprit, SP_RANK_ORDER, SP_WEIGHT_DOUBT,
                                                        .doubt = SP_HTML_DOUBT});
    }
}
