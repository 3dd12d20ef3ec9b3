/* stroke-error BEFORE.svg AFTER.svg: prints how many strokes of the first file are fills in the
 * second, and how far such a fill lies from its stroke's true shape at most, in pixels of a picture
 * of 512. It prints nothing if the fills and strokes of the two files do not pair up in order. */
#include "verify/geometry/area.h"

#include <stdio.h>

/* Smaller distances are not told apart. */
static const double RESOLUTION = 0.002;

static SpScene *load(const char *path)
{
    g_autoptr(SpDocument) document = sp_document_load(path, NULL);
    SpSceneOptions options = {.size = SP_DEFAULT_PICTURE_SIDE};
    return document ? sp_scene_new(document, &options, NULL) : NULL;
}

static SpAreaDistance measure(const SpLeaf *before, const SpLeaf *after)
{
    g_auto(SpAreas) areas = sp_areas_new(RESOLUTION);
    sp_areas_add_leaf(&areas, SP_AREA_BEFORE, before, false);
    sp_areas_add_leaf(&areas, SP_AREA_AFTER, after, false);
    return sp_areas_measure(&areas, RESOLUTION);
}

int main(int argc, char **argv)
{
    g_autoptr(SpScene) before = argc == 3 ? load(argv[1]) : NULL;
    g_autoptr(SpScene) after = before ? load(argv[2]) : NULL;
    if (!after)
        return 2;
    g_auto(SpLeaves) strokes = sp_leaves_collect(before->drawing, SP_LEAVES_PARTS);
    g_auto(SpLeaves) fills = sp_leaves_collect(after->drawing, SP_LEAVES_PARTS);
    if (strokes.list->len != fills.list->len)
        return 1;
    unsigned count = 0;
    double worst = 0;
    for (unsigned i = 0; i < strokes.list->len; i++) {
        const SpLeaf *stroke = sp_leaves_at(&strokes, i), *fill = sp_leaves_at(&fills, i);
        if (!stroke->stroked || !fill->filled)
            continue;
        SpAreaDistance distance = measure(stroke, fill);
        if (!distance.measured)
            return 1;
        worst = MAX(worst, distance.distance);
        count++;
    }
    printf("%u %g\n", count, worst);
    return 0;
}
