/* Finds the sites of a document's deviations, and keeps those that can be seen. The painter draws
 * the document as a browser does and as librsvg does. A deviation counts where its switch changes
 * pixels in which those two pictures differ, and a site counts if it paints near such a pixel. */
#include "verify/lint/visible.h"

#include "normalize/portable/departure.h"
#include "raster/diff.h"
#include "verify/lint/ink.h"

#include <math.h>

/* A document is painted at its own size if that is larger than usual, up to this many pixels. */
enum { LARGEST_SIDE = 2048 };

static int compare_sites(const void *first, const void *second)
{
    const SpSite *a = first, *b = second;
    if (a->element->index != b->element->index)
        return a->element->index < b->element->index ? -1 : 1;
    return (int)a->deviation - (int)b->deviation;
}

typedef struct {
    SpVerifier *verifier;
    bool all;
    const SpScene *browser;
    SpDialect dialect; /* the deviations of librsvg that the document meets */
    GArray *sites;     /* of SpSite, with repeats */
    SpBox *ink;        /* by element index: where it paints in either renderer */
} Search;

static SpScene *scene_in(const Search *search, SpDialect dialect, GError **error)
{
    SpSceneOptions options = search->browser->options;
    options.dialect = dialect;
    options.width = search->browser->canvas.width;
    options.height = search->browser->canvas.height;
    return sp_scene_new(search->browser->document, &options, error);
}

static void collect(Search *search, const SpScene *scene)
{
    const SpSwitches *switches = scene->switches;
    SpDialect met = sp_dialect_intersect(switches->met, sp_dialect_of(SP_RENDERER_LIBRSVG));
    met = sp_dialect_visible(search->all ? met : sp_verifier_probe(search->verifier, met));
    search->dialect = sp_dialect_union(search->dialect, met);
    g_array_append_vals(search->sites, switches->sites->data, switches->sites->len);
    if (switches->sites->len)
        sp_ink_add(scene, search->ink);
}

/* librsvg may draw what a browser does not, and meet more deviations in there. So the document is
 * evaluated again with the switches found so far, until no new one turns up. */
static bool explore(Search *search, GError **error)
{
    sp_departures_of_definitions(search->browser);
    collect(search, search->browser);
    for (SpDialect tried = SP_DIALECT_SPEC; !sp_dialect_equal(tried, search->dialect);) {
        tried = search->dialect;
        g_autoptr(SpScene) scene = scene_in(search, tried, error);
        if (!scene)
            return false;
        collect(search, scene);
    }
    return true;
}

/* The two renderers' pictures, and the pixels in which they differ. */
typedef struct {
    SpPicture *browser, *librsvg;
    cairo_surface_t *differing;
} Pictures;

static SpPicture *paint_in(const Search *search, SpDialect dialect)
{
    g_autoptr(SpScene) scene = scene_in(search, dialect, NULL);
    return scene ? sp_picture_paint(scene, NULL) : NULL;
}

/* The pixels in which the renderers differ, and in which `dialect` changes `picture` too. */
static SpPixelSet *changed_by(const Search *search, const Pictures *pictures, SpPicture *picture,
                              SpDialect dialect)
{
    g_autoptr(SpPicture) other = paint_in(search, dialect);
    g_autoptr(SpPicture) mask = other ? sp_diff_mask(picture, other) : NULL;
    return sp_pixel_set_new(pictures->differing, mask);
}

/* Two deviations may each hide the same element, so one that librsvg's picture does not need is
 * tried by itself too. */
static SpPixelSet *pixels_of(const Search *search, const Pictures *pictures, SpDeviation deviation)
{
    SpDialect others = sp_dialect_without(search->dialect, deviation);
    if (sp_dialect_is_empty(others))
        return sp_pixel_set_new(pictures->differing, NULL);
    g_autoptr(SpPixelSet) needed = changed_by(search, pictures, pictures->librsvg, others);
    if (!sp_pixel_set_is_empty(needed))
        return g_steal_pointer(&needed);
    return changed_by(search, pictures, pictures->browser,
                      sp_dialect_with(SP_DIALECT_SPEC, deviation));
}

/* An element can change pixels far from its own, as through a bounding box. So if none of the
 * sites lies at the pixels, all are kept. */
static void keep_sites_at(const Search *search, SpDeviation deviation, const SpPixelSet *pixels,
                          GArray *kept)
{
    unsigned before = kept->len;
    for (int anywhere = 0; anywhere < 2 && kept->len == before; anywhere++)
        for (unsigned i = 0; i < search->sites->len; i++) {
            const SpSite *site = &g_array_index(search->sites, SpSite, i);
            if (site->deviation == deviation &&
                (anywhere || sp_pixel_set_meets(pixels, search->ink[site->element->index])))
                g_array_append_val(kept, *site);
        }
}

static void keep_painted(const Search *search, GArray *kept)
{
    g_autoptr(SpPicture) browser = sp_picture_paint(search->browser, NULL);
    g_autoptr(SpPicture) librsvg = paint_in(search, search->dialect);
    if (browser && librsvg && sp_diff(browser, librsvg).agree)
        return;
    g_autoptr(SpPicture) differing = browser && librsvg ? sp_diff_mask(browser, librsvg) : NULL;
    Pictures pictures = {browser, librsvg, differing};
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++) {
        if (!sp_dialect_has(search->dialect, deviation))
            continue;
        /* If the painter fails, nothing can be ruled out. */
        g_autoptr(SpPixelSet) pixels = differing ? pixels_of(search, &pictures, deviation) : NULL;
        if (!sp_pixel_set_is_empty(pixels))
            keep_sites_at(search, deviation, pixels, kept);
    }
}

/* A departure of Chromium's that the painter can draw counts where its switch changes pixels. */
static void keep_painted_departures(const Search *search, GArray *kept)
{
    SpDialect met =
        sp_dialect_intersect(search->browser->switches->met, sp_dialect_of(SP_RENDERER_CHROMIUM));
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++) {
        if (!sp_dialect_has(met, deviation) || sp_deviation_info(deviation)->in_browser)
            continue;
        g_autoptr(SpPicture) plain = sp_picture_paint(search->browser, NULL);
        g_autoptr(SpPicture) other = paint_in(search, sp_dialect_with(SP_DIALECT_SPEC, deviation));
        g_autoptr(SpPicture) differing = plain && other ? sp_diff_mask(plain, other) : NULL;
        g_autoptr(SpPixelSet) pixels = differing ? sp_pixel_set_new(differing, NULL) : NULL;
        if (!sp_pixel_set_is_empty(pixels))
            keep_sites_at(search, deviation, pixels, kept);
    }
}

/* Where the painter cannot draw the browser's side, a site counts unless it is hidden. */
static void keep_unpainted(const Search *search, GArray *kept)
{
    SpDialect known = sp_dialect_union(search->dialect, sp_dialect_of(SP_RENDERER_CHROMIUM));
    for (unsigned i = 0; i < search->sites->len; i++) {
        const SpSite *site = &g_array_index(search->sites, SpSite, i);
        if (sp_dialect_has(known, site->deviation) &&
            sp_deviation_info(site->deviation)->in_browser &&
            !sp_box_is_none(search->ink[site->element->index]))
            g_array_append_val(kept, *site);
    }
}

static GArray *without_repeats(GArray *sites)
{
    g_array_sort(sites, compare_sites);
    SpSite *all = (SpSite *)(void *)sites->data;
    unsigned kept = 0;
    for (unsigned i = 0; i < sites->len; i++)
        if (!kept || compare_sites(&all[kept - 1], &all[i]) != 0)
            all[kept++] = all[i];
    return g_array_set_size(sites, kept);
}

/* Small print in a large diagram would vanish in a picture of the usual size. */
static SpScene *enlarged(const SpScene *scene)
{
    SpSceneOptions options = scene->options;
    double side = ceil(fmax(scene->canvas.css.width, scene->canvas.css.height));
    options.size = (int)fmin(side, LARGEST_SIDE);
    return options.size > scene->options.size && !sp_dialect_is_empty(scene->switches->met)
               ? sp_scene_new(scene->document, &options, NULL)
               : NULL;
}

GArray *sp_visible_sites(SpVerifier *verifier, const SpScene *browser, bool all, GError **error)
{
    g_autoptr(SpScene) larger = enlarged(browser);
    g_autoptr(GArray) sites = g_array_new(false, false, sizeof(SpSite));
    g_autofree SpBox *ink = sp_ink_new(browser->document);
    Search search = {verifier, all, larger ? larger : browser, SP_DIALECT_SPEC, sites, ink};
    if (!explore(&search, error))
        return NULL;
    GArray *kept = g_array_new(false, false, sizeof(SpSite));
    if (!sp_dialect_is_empty(search.dialect))
        keep_painted(&search, kept);
    keep_painted_departures(&search, kept);
    keep_unpainted(&search, kept);
    return without_repeats(kept);
}
