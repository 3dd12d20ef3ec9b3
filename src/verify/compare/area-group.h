/* Parts of the two files that may paint the same region. areas.c finds such groups. */
#pragma once

#include "verify/compare/comparer.h"
#include "verify/geometry/area.h"

typedef struct {
    GPtrArray *parts[2]; /* of SpPart, by SpWhen, in paint order; all are shapes of one colour */
    /* These wait for `sp_area_group_measure`. */
    bool clipped; /* their clips differ, so the regions are those that the clips leave */
    SpAreaDistance result;
} SpAreaGroup;

SpAreaGroup *sp_area_group_new(void);
SpAreaGroup *sp_area_group_of_two(SpPart *before, SpPart *after);
void sp_area_group_free(void *data);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpAreaGroup, sp_area_group_free)

static inline SpPart *sp_area_group_at(const SpAreaGroup *group, SpWhen when, unsigned position)
{
    return group->parts[when]->pdata[position];
}

bool sp_parts_differ_in_clips(SpComparer *comparer, const SpPart *before, const SpPart *after);

/* Whether the two files paint the same region with it, and equally often where that shows. */
bool sp_area_group_measure(SpComparer *comparer, SpAreaGroup *group);
/* Gives each part a partner. Unless they are `alike`, the part at the worst point differs. */
void sp_area_group_bind(const SpAreaGroup *group, bool alike);
