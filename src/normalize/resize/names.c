/* The names of anchors and policies. */
#include "normalize/resize/resize.h"

static const char *const ANCHORS[] = {"nw", "n", "ne", "w", "center", "e", "sw", "s", "se", NULL};
static const char *const POLICIES[] = {"auto", "keep", "track", NULL};

static int find_name(const char *const *names, const char *name)
{
    for (int i = 0; names[i]; i++)
        if (g_str_equal(names[i], name))
            return i;
    return -1;
}

bool sp_resize_anchor_parse(const char *name, SpResizeAnchor *anchor)
{
    int found = find_name(ANCHORS, name);
    if (found >= 0)
        *anchor = found;
    return found >= 0;
}

bool sp_pivot_policy_parse(const char *name, SpPivotPolicy *policy)
{
    int found = find_name(POLICIES, name);
    if (found >= 0)
        *policy = found;
    return found >= 0;
}

const char *sp_resize_anchor_name(SpResizeAnchor anchor)
{
    return ANCHORS[anchor];
}

const char *sp_pivot_policy_name(SpPivotPolicy policy)
{
    return POLICIES[policy];
}
