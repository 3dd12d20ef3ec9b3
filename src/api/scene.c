/* The public view of a scene: its instances in document order, each with its steps and CTM. */
#include "api/handles.h"

#include "report/ctm.h"

struct SvgproofScene {
    SpScene *scene;
    SpListing *listing;
};

/* A public node is an SpNode under another name. */
static const SpNode *unwrap(const SvgproofNode *node)
{
    return (const SpNode *)node;
}

static const SvgproofNode *wrap(const SpNode *node)
{
    return (const SvgproofNode *)node;
}

static SvgproofMatrix public_matrix(SpMatrix m)
{
    return (SvgproofMatrix){m.a, m.b, m.c, m.d, m.e, m.f};
}

SvgproofScene *svgproof_evaluate(SvgproofContext *context, const SvgproofDocument *document,
                                 GError **error)
{
    g_return_val_if_fail(context && document, NULL);
    if (!sp_context_validate(context, error))
        return NULL;
    SpSceneOptions options = {.window = context->viewport, .frames_only = true};
    if (context->dialect == SVGPROOF_DIALECT_LIBRSVG)
        options.dialect = sp_verifier_dialect(context->verifier);
    SpViewOptions views = sp_context_views(context);
    SpScene *evaluated =
        sp_view_open(sp_document_unwrap(document), context->view ? context->view : "still", &views,
                     &options, error);
    if (!evaluated)
        return NULL;
    SvgproofScene *scene = g_new(SvgproofScene, 1);
    *scene = (SvgproofScene){evaluated, sp_listing_new(evaluated, NULL)};
    return scene;
}

void svgproof_scene_free(SvgproofScene *scene)
{
    if (!scene)
        return;
    sp_listing_free(scene->listing);
    sp_scene_free(scene->scene);
    g_free(scene);
}

double svgproof_scene_width(const SvgproofScene *scene)
{
    return scene->scene->canvas.css.width;
}

double svgproof_scene_height(const SvgproofScene *scene)
{
    return scene->scene->canvas.css.height;
}

guint svgproof_scene_node_count(const SvgproofScene *scene)
{
    return scene->listing->nodes->len;
}

const SvgproofNode *svgproof_scene_node_at(const SvgproofScene *scene, guint position)
{
    const GPtrArray *nodes = scene->listing->nodes;
    return position < nodes->len ? wrap(nodes->pdata[position]) : NULL;
}

const SvgproofNode *svgproof_scene_find(const SvgproofScene *scene, const char *id)
{
    g_return_val_if_fail(scene && id, NULL);
    const SpElement *element = sp_document_find(scene->scene->document, id);
    if (!element)
        return NULL;
    const SpNode *own = scene->scene->instances[element->index];
    /* A symbol's page draws the file only through its `use`. */
    bool is_symbol = sp_view_part(scene->scene->options.view, SP_VIEW_SYMBOL) != NULL;
    return wrap(is_symbol && own->next_instance ? own->next_instance : own);
}

const SvgproofNode *svgproof_node_parent(const SvgproofNode *node)
{
    return wrap(unwrap(node)->parent);
}

const SvgproofNode *svgproof_node_via(const SvgproofNode *node)
{
    return wrap(unwrap(node)->via);
}

guint svgproof_node_index(const SvgproofNode *node)
{
    return unwrap(node)->element->index;
}

guint svgproof_node_line(const SvgproofNode *node)
{
    return unwrap(node)->element->line;
}

const char *svgproof_node_tag(const SvgproofNode *node)
{
    return unwrap(node)->element->name;
}

const char *svgproof_node_id(const SvgproofNode *node)
{
    return unwrap(node)->element->id;
}

const char *svgproof_node_form(const SvgproofNode *node)
{
    return sp_form_name(unwrap(node)->form);
}

gboolean svgproof_node_is_rendered(const SvgproofNode *node)
{
    return unwrap(node)->rendered;
}

SvgproofMatrix svgproof_node_ctm(const SvgproofNode *node)
{
    return public_matrix(unwrap(node)->ctm);
}

guint svgproof_node_step_count(const SvgproofNode *node)
{
    return unwrap(node)->step_count;
}

const char *svgproof_node_step_at(const SvgproofNode *node, guint position, SvgproofMatrix *matrix)
{
    if (position >= unwrap(node)->step_count)
        return NULL;
    const SpStep *step = &unwrap(node)->steps[position];
    if (matrix)
        *matrix = public_matrix(step->matrix);
    return sp_step_source_name(step->source);
}
