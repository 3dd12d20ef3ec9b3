/* The size of the root, and of its picture. */
#include "scene/canvas.h"

#include "syntax/view-box.h"

#include <math.h>

typedef struct {
    SpCascade *cascade;
    const SpElement *element;
    const SpStyle *style;
    const char *view_box;
} Root;

static SpMeasure root_length(const Root *root, const char *name)
{
    SpMeasure length;
    if (sp_cascade_length(root->cascade, root->element, root->style, name, &length))
        return length;
    return (SpMeasure){0, 100};
}

static SpSize fill_window(SpMeasure width, SpMeasure height, SpSize window)
{
    return (SpSize){fmax(0, sp_measure_resolve(width, window.width)),
                    fmax(0, sp_measure_resolve(height, window.height))};
}

static bool read_view_box(const Root *root, SpBox *box)
{
    return sp_view_box_parse(root->view_box, box) && sp_box_has_area(*box);
}

static const char *declared(const Root *root, const char *property)
{
    const SpDeclaration *winner = sp_cascade_winner(root->cascade, root->element, property);
    return winner ? winner->value : NULL;
}

/* NAN where `text` is no length. */
static double length_in(const Root *root, const char *text, double whole)
{
    SpMeasure length;
    if (!text || !sp_cascade_parse_length(root->cascade, root->element, root->style, text, &length))
        return NAN;
    return length.percent != 0 ? sp_measure_resolve(length, whole) : length.pixels;
}

static double bounded(const Root *root, double side, const char *least, const char *most,
                      double whole)
{
    return fmax(fmin(side, length_in(root, declared(root, most), whole)),
                length_in(root, declared(root, least), whole));
}

/* Of width to height: that of the attributes, or else of the viewBox; or NAN. */
static double natural_ratio(const Root *root, SpSize natural)
{
    SpBox view_box;
    if (natural.width > 0 && natural.height > 0)
        return natural.width / natural.height;
    return read_view_box(root, &view_box) ? view_box.width / view_box.height : NAN;
}

/* The root is a replaced element, whose attributes give its natural size (CSS 2, 10.3.2 and 10.4).
 * Chromium does not bound a height that is a percentage. */
static SpSize size_in_window(const Root *root, SpSize window)
{
    SpMeasure height = root_length(root, "height");
    SpSize size = fill_window(root_length(root, "width"), height, window);
    bool auto_width = g_strcmp0(declared(root, "width"), "auto") == 0;
    bool auto_height = g_strcmp0(declared(root, "height"), "auto") == 0;
    SpSize natural = {length_in(root, sp_element_get(root->element, "width"), NAN),
                      length_in(root, sp_element_get(root->element, "height"), NAN)};
    double ratio = natural_ratio(root, natural);

    if (auto_width && auto_height && natural.width > 0)
        size.width = natural.width;
    else if (auto_width && !auto_height && isnormal(ratio))
        size.width = size.height * ratio;
    size.width = bounded(root, size.width, "min-width", "max-width", window.width);
    if (auto_height && isnormal(ratio))
        size.height = size.width / ratio;
    if (auto_height || height.percent == 0)
        size.height = bounded(root, size.height, "min-height", "max-height", window.height);
    return size;
}

/* By itself, a root takes what it does not state from its viewBox. */
static SpSize own_size(const Root *root)
{
    SpMeasure width = root_length(root, "width"), height = root_length(root, "height");
    SpSize size = fill_window(width, height, SP_DEFAULT_WINDOW);
    SpBox view_box;
    if (!read_view_box(root, &view_box))
        return size;
    if (width.percent != 0 && height.percent != 0)
        return (SpSize){view_box.width, view_box.height};
    if (width.percent != 0)
        size.width = size.height * view_box.width / view_box.height;
    if (height.percent != 0)
        size.height = size.width * view_box.height / view_box.width;
    return size;
}

/* Rounding in the scale must not add a row of pixels. */
static int whole_pixels(double length)
{
    return (int)fmax(1, fmin(ceil(length - 1e-6), G_MAXINT));
}

/* In the `size` view the page gives the root its box, and the picture shows a part of that. */
static SpCanvas canvas_of_box(const SpView *view, int size)
{
    double scale = size ? size / view->extent : 1;
    SpBox shown = size ? view->frame : (SpBox){0, 0, view->viewport.width, view->viewport.height};
    return (SpCanvas){view->viewport, scale, whole_pixels(shown.width * scale),
                      whole_pixels(shown.height * scale)};
}

SpCanvas sp_canvas_measure(const SpDocument *document, SpCascade *cascade,
                           const SpSceneOptions *options)
{
    if (sp_view_kind(options->view) == SP_VIEW_SIZE)
        return canvas_of_box(options->view, options->size);
    Root root = {cascade, document->root, sp_cascade_compute(cascade, document->root, NULL),
                 sp_view_fit_attribute(options->view, document, document->root, "viewBox")};
    SpSize window = options->window;
    SpSize css =
        window.width > 0 && window.height > 0 ? size_in_window(&root, window) : own_size(&root);
    double scale = options->size / fmax(css.width, css.height);
    if (!isnormal(scale))
        scale = 1;
    if (options->width > 0 && options->height > 0)
        return (SpCanvas){css, scale, options->width, options->height};
    return (SpCanvas){css, scale, whole_pixels(css.width * scale),
                      whole_pixels(css.height * scale)};
}
