/* Puts a symbol or an unused definition on a page of its own. */
#include "view/stage.h"

#include "document/edits.h"
#include "scene/canvas.h"
#include "svg/element.h"
#include "syntax/number.h"
#include "syntax/view-box.h"
#include "view/declared.h"
#include "view/references.h"
#include "view/stack.h"

struct SpStage {
    const SpDocument *document;
    SpReferences *references;
    /* These wait for the first fragment. */
    bool has_fragments;
    bool only_moves;  /* a `view` changes nothing but the root's matrix and viewport */
    GPtrArray *stack; /* as sp_stack_frame() gives it */
};

SpStage *sp_stage_new(const SpDocument *document)
{
    SpStage *stage = g_new0(SpStage, 1);
    stage->document = document;
    return stage;
}

void sp_stage_free(SpStage *stage)
{
    if (!stage)
        return;
    sp_references_free(stage->references);
    g_clear_pointer(&stage->stack, g_ptr_array_unref);
    g_free(stage);
}

bool sp_view_is_part(const SpView *view)
{
    SpViewKind kind = sp_view_kind(view);
    return kind == SP_VIEW_SYMBOL || kind == SP_VIEW_FRAGMENT ||
           (kind == SP_VIEW_HIDDEN && view->argument);
}

static void prepare_fragments(SpStage *stage)
{
    if (stage->has_fragments)
        return;
    const SpDocument *document = stage->document;
    stage->has_fragments = true;
    bool may_target = strstr(document->text, ":target") || strstr(document->text, "@import") ||
                      (document->stylesheets && *document->stylesheets);
    stage->stack = may_target ? sp_stack_frame(document) : NULL;
    /* A filter is measured only as far as the picture shows it. */
    stage->only_moves = !may_target && !strstr(document->text, "filter");
}

static bool read_window(SpStage *stage, const char *id, SpBox *box, const char **fit)
{
    const SpElement *view = sp_document_find(stage->document, id);
    if (!view || view->tag != SP_TAG_VIEW)
        return false;
    prepare_fragments(stage);
    *fit = sp_element_get(view, "preserveAspectRatio");
    return stage->only_moves && sp_view_box_parse(sp_element_get(view, "viewBox"), box);
}

char *sp_stage_window(SpStage *before, SpStage *after, const SpView *part)
{
    SpBox first, second;
    const char *fits[2];
    if (!read_window(before, part->argument, &first, &fits[0]) ||
        !read_window(after, part->argument, &second, &fits[1]) ||
        sp_box_edge_shift(first, second) != 0 || g_strcmp0(fits[0], fits[1]) != 0)
        return NULL;
    return g_strdup_printf("%a %a %s", first.width, first.height, fits[0] ? fits[0] : "");
}

SpExcerpt *sp_stage_cut(SpStage *stage, const SpView *part)
{
    bool is_fragment = part->kind == SP_VIEW_FRAGMENT;
    if (is_fragment)
        prepare_fragments(stage);
    if (is_fragment && !stage->stack)
        return NULL;
    if (!stage->references)
        stage->references = sp_references_new(stage->document);
    return sp_references_cut(stage->references, sp_document_find(stage->document, part->argument),
                             is_fragment ? stage->stack : NULL);
}

/* The property through which a shape shows a definition, or NULL for one that a `use` shows. */
static const char *referring_property(const SpView *view, const SpElement *target)
{
    SpTag tag = target && view->kind == SP_VIEW_HIDDEN ? target->tag : SP_TAG_SYMBOL;
    if (sp_tag_is_gradient(tag) || tag == SP_TAG_PATTERN)
        return "fill";
    return tag == SP_TAG_CLIP_PATH ? "clip-path"
           : tag == SP_TAG_MASK    ? "mask"
           : tag == SP_TAG_FILTER  ? "filter"
           : tag == SP_TAG_MARKER  ? "marker-end"
                                   : NULL;
}

static void append_numbers(GString *out, const char *name, const double *numbers, size_t count)
{
    g_string_append_printf(out, " %s=\"", name);
    for (size_t i = 0; i < count; i++)
        sp_number_print(i ? g_string_append_c(out, ' ') : out, numbers[i]);
    g_string_append_c(out, '"');
}

/* A page without a viewBox leaves it to the symbol's own to scale it in the `size` view. */
static char *page_opening(SpBox frame)
{
    GString *out = g_string_new("<svg xmlns=\"" SP_NAMESPACE_SVG "\"");
    append_numbers(out, "width", &frame.width, 1);
    append_numbers(out, "height", &frame.height, 1);
    if (frame.x != 0 || frame.y != 0)
        append_numbers(out, "viewBox", (double[]){frame.x, frame.y, frame.width, frame.height}, 4);
    return g_string_free(g_string_append(out, "><defs>"), FALSE);
}

/* Whether a definition scales with the shape that refers to it. On a shape of one user unit, it is
 * drawn as large as the rest of its file. */
static bool has_box_units(const SpElement *definition)
{
    if (sp_tag_is_gradient(definition->tag) && !sp_element_get(definition, "gradientUnits"))
        return true;
    for (unsigned i = 0; i < definition->attribute_count; i++)
        if (g_str_equal(definition->attributes[i].value, "objectBoundingBox"))
            return true;
    return false;
}

static char *page_closing(const SpView *view, const SpElement *target)
{
    const char *property = referring_property(view, target);
    g_autofree char *url = g_strdup_printf(property ? "url(\"#%s\")" : "#%s", view->argument);
    GString *out = g_string_new("</defs>");
    g_string_append(out, property ? "<polygon" : "<use width=\"100%\" height=\"100%\"");
    SpBox box = property && has_box_units(target) ? (SpBox){0, 0, 1, 1} : view->frame;
    double right = box.x + box.width, bottom = box.y + box.height;
    if (property)
        append_numbers(out, "points",
                       (double[]){box.x, box.y, right, box.y, right, bottom, box.x, bottom}, 8);
    sp_markup_append_attribute(out, property ? property : "href", url);
    return g_string_free(g_string_append(out, "/></svg>"), FALSE);
}

SpDocument *sp_stage_show(SpStage *stage, const SpView *framed, GError **error)
{
    g_autoptr(SpExcerpt) excerpt = sp_stage_cut(stage, framed);
    if (!excerpt)
        return sp_document_ref(stage->document);
    if (framed->kind == SP_VIEW_FRAGMENT)
        return sp_excerpt_parse(excerpt, "", "", 1, error);
    const SpElement *target = sp_document_find(stage->document, framed->argument);
    g_autofree char *opening = page_opening(framed->frame);
    g_autofree char *closing = page_closing(framed, target);
    return sp_excerpt_parse(excerpt, opening, closing, target ? target->line : 1, error);
}

static SpScene *open_in(SpStage *stage, const SpView *part, SpBox frame, int size, GError **error)
{
    g_autoptr(SpView) view = sp_view_new(part->kind, part->argument, NULL);
    view->frame = frame;
    g_autoptr(SpDocument) document = sp_stage_show(stage, view, error);
    SpSceneOptions options = {.size = size, .view = view};
    return document ? sp_scene_new(document, &options, error) : NULL;
}

/* The root's own user space, where a file that draws a picture would use the part. */
static SpBox root_frame(const SpScene *still)
{
    SpSize size = still->root->inner->size;
    if (size.width <= 0 || size.height <= 0)
        size = SP_DEFAULT_WINDOW;
    return (SpBox){0, 0, size.width, size.height};
}

/* A symbol with a viewBox gets a page of that size. Anything else gets one that holds its origin
 * and all that it draws, and is no smaller than the file's own picture if there is one. */
SpScene *sp_stage_open(SpStage *stage, const SpView *part, const SpScene *still, GError **error)
{
    int size = still->options.size;
    if (part->kind == SP_VIEW_FRAGMENT)
        return open_in(stage, part, SP_BOX_NONE, size, error);
    const SpElement *target = sp_document_find(stage->document, part->argument);
    SpBox box, usual = root_frame(still);
    if (sp_tag_has(target->tag, SP_ELEMENT_VIEWPORT) && !referring_property(part, target) &&
        sp_view_box_parse(sp_element_get(target, "viewBox"), &box) && sp_box_has_area(box))
        return open_in(stage, part, (SpBox){0, 0, box.width, box.height}, size, error);

    g_autoptr(SpScene) trial = open_in(stage, part, usual, size, error);
    if (!trial || part->kind == SP_VIEW_HIDDEN)
        return g_steal_pointer(&trial);
    double unit = 1 / trial->canvas.scale;
    box = sp_box_transform(trial->drawing->bounds, (SpMatrix){unit, 0, 0, unit, 0, 0});
    if (!sp_box_has_area(box) || !isfinite(box.width + box.height))
        return g_steal_pointer(&trial);
    box = sp_box_union(box, sp_scene_is_sprite(still) ? (SpBox){0} : usual);
    if (sp_box_edge_shift(box, usual) < unit)
        return g_steal_pointer(&trial);
    return open_in(stage, part, box, size, error);
}
