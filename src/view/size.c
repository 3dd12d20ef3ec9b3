/* The `size` view: the file inline, in a box of another size and shape. The picture shows only
 * where the viewBox lands, and no larger than the still picture does. */
#include "view/size.h"

#include "syntax/view-box.h"
#include "view/survey.h"

/* The box, in widths and heights of the file's own. */
#define WIDER 1.75
#define TALLER 1.25

const SpNode *sp_scene_fitted_node(const SpScene *scene)
{
    const SpNode *node = scene->root;
    if (sp_view_part(scene->options.view, SP_VIEW_SYMBOL))
        node = scene->instances[scene->document->root->last_child->index]->first_child;
    return node && node->inner && !sp_box_is_none(node->inner->view_box) ? node : NULL;
}

static SpAspect aspect_of(const SpScene *scene, const SpNode *fitted)
{
    return sp_aspect_parse(sp_view_fit_attribute(scene->options.view, scene->document,
                                                 fitted->element, "preserveAspectRatio"));
}

static SpMatrix fit_into(const SpScene *scene, const SpNode *fitted, SpSize viewport)
{
    return sp_box_fit(fitted->inner->view_box, (SpBox){0, 0, viewport.width, viewport.height},
                      aspect_of(scene, fitted));
}

static bool has_non_scaling_stroke(const SpScene *scene)
{
    for (unsigned i = 0; i < scene->document->element_count; i++)
        SP_FOR_INSTANCES (node, scene, scene->document->elements[i])
            if (node->style->non_scaling_stroke)
                return true;
    return false;
}

/* A stop's offset is a percentage of its gradient, and many files have no other. */
static bool has_percentage(const SpDocument *document)
{
    for (unsigned i = 1; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        if (element->tag == SP_TAG_STYLE && strchr(element->text, '%'))
            return true;
        if (element->tag == SP_TAG_STOP || element->tag == SP_TAG_FOREIGN)
            continue;
        for (unsigned k = 0; k < element->attribute_count; k++)
            if (strchr(element->attributes[k].value, '%'))
                return true;
    }
    return false;
}

SpView *sp_make_size(const SpViewSurvey *survey)
{
    const SpScene *scene = survey->scenes[0];
    SpSize own = scene->canvas.css;
    if (own.width <= 0 || own.height <= 0)
        own = SP_DEFAULT_WINDOW;
    SpView *view = sp_view_new(SP_VIEW_SIZE, NULL, survey->base);
    view->viewport = (SpSize){own.width * WIDER, own.height * TALLER};
    view->frame = (SpBox){0, 0, view->viewport.width, view->viewport.height};
    view->extent = MAX(view->viewport.width, view->viewport.height);
    const SpNode *fitted = sp_scene_fitted_node(scene);
    if (fitted) {
        SpMatrix now = fit_into(scene, fitted, own), then = fit_into(scene, fitted, view->viewport);
        view->frame =
            sp_box_intersect(view->frame, sp_box_transform(fitted->inner->view_box, then));
        view->extent = MAX(own.width, own.height) * MAX(then.a / now.a, then.d / now.d);
    }
    return view;
}

void sp_declare_size(SpViewSurvey *survey)
{
    const SpScene *original = survey->scenes[0];
    if (!original->drawing->first_child && !original->left_out)
        return;
    bool fits = false, depends = false;
    for (unsigned side = 0; side < survey->count; side++)
        fits |= sp_scene_fitted_node(survey->scenes[side]) != NULL;
    for (unsigned side = 0; !fits && !survey->base && side < survey->count; side++)
        depends |= has_percentage(survey->scenes[side]->document) ||
                   has_non_scaling_stroke(survey->scenes[side]);
    /* A file that gains a viewBox gains a way to be shown, and loses none. */
    if (fits ? sp_scene_fitted_node(original) != NULL : depends)
        sp_survey_add(survey, sp_make_size(survey));
}

/* From the scene's picture to its page in the `size` view. False if no one matrix does that. */
static bool find_map(const SpView *size, const SpScene *scene, SpMatrix *map)
{
    const SpNode *fitted = sp_scene_fitted_node(scene);
    if (!fitted || aspect_of(scene, fitted).slice || has_non_scaling_stroke(scene) ||
        !sp_matrix_is_identity(fitted->transform) || !sp_matrix_invert(fitted->ctm, map))
        return false;
    *map = sp_matrix_multiply(fit_into(scene, fitted, size->viewport), *map);
    return true;
}

bool sp_size_follows(const SpView *size, const SpScene *before, const SpScene *after)
{
    SpMatrix first, second;
    SpBox picture = {0, 0, before->canvas.width, before->canvas.height};
    return find_map(size, before, &first) && find_map(size, after, &second) &&
           sp_box_shift(picture, first, second) < 1e-9 * size->extent;
}
