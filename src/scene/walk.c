/* The two walks that make the nodes of a subtree and give them their CTMs. */
#include "scene/walk.h"

#include "scene/bounds.h"
#include "scene/canvas.h"
#include "scene/conditions.h"
#include "scene/frame.h"
#include "scene/strict.h"
#include "scene/use.h"
#include "scene/viewport.h"
#include "style/page.h"
#include "syntax/view-box.h"

/* What a node takes from above. */
typedef struct {
    const SpNode *parent, *via, *owner;
    SpRole role;
    SpSize viewport;
    bool rendered;
    bool measured; /* someone needs its bounding box */
} Context;

static SpNode *build(SpEvaluator *evaluator, const SpElement *element, Context context);

static bool is_text_part(SpTag tag)
{
    return tag == SP_TAG_TSPAN || tag == SP_TAG_TEXT_PATH || tag == SP_TAG_TREF;
}

static bool is_in_text(const SpNode *node)
{
    while (node->parent && node->element->tag == SP_TAG_A)
        node = node->parent;
    return node->element->tag == SP_TAG_TEXT || is_text_part(node->element->tag);
}

/* Whether the content model lets an element with this tag be drawn below `parent`. */
static bool is_drawn_below(const SpNode *parent, SpTag tag)
{
    SpTag above = parent->element->tag;
    if (is_in_text(parent))
        return is_text_part(tag) || tag == SP_TAG_A;
    if (sp_tag_is_shape(above) || above == SP_TAG_IMAGE || above == SP_TAG_FOREIGN_OBJECT)
        return false;
    if (sp_tag_is_shape(tag) || tag == SP_TAG_TEXT)
        return true;
    if (parent->role == SP_ROLE_CLIP)
        return tag == SP_TAG_USE && above == SP_TAG_CLIP_PATH;
    if (tag == SP_TAG_SYMBOL)
        return above == SP_TAG_USE;
    return tag == SP_TAG_G || tag == SP_TAG_USE || tag == SP_TAG_SVG || tag == SP_TAG_A ||
           tag == SP_TAG_SWITCH || tag == SP_TAG_IMAGE || tag == SP_TAG_FOREIGN_OBJECT;
}

static bool is_displayed(SpEvaluator *evaluator, const SpNode *node)
{
    if (node->style->display_none)
        return sp_use_deviates_as_symbol(evaluator, SP_DEVIATION_SYMBOL_EFFECTS, node);
    return !node->parent || node->parent->element->tag == SP_TAG_SWITCH ||
           sp_conditions_hold(evaluator, node);
}

static SpNode *node_new(SpEvaluator *evaluator, const SpElement *element, const SpStyle *style,
                        const Context *context)
{
    SpNode *node = SP_ARENA_NEW(evaluator->arena, SpNode, 1);
    node->element = element;
    node->style = style;
    node->parent = context->parent;
    node->via = context->via;
    node->owner = context->owner;
    node->role = context->role;
    node->viewport = context->viewport;
    node->rendered = context->rendered;
    node->number = evaluator->scene->node_count++;
    node->transform = SP_MATRIX_IDENTITY;
    node->bbox = SP_BOX_NONE;
    if (context->via || context->owner)
        evaluator->copies++;
    else
        evaluator->scene->instances[element->index] = evaluator->last_instances[element->index] =
            node;
    return node;
}

/* Returns the link at which the next child goes. */
static const SpNode **add_child(SpEvaluator *evaluator, const SpNode **link,
                                const SpElement *element, Context context)
{
    SpNode *child = build(evaluator, element, context);
    *link = child;
    return child ? &child->next : link;
}

static void build_children(SpEvaluator *evaluator, SpNode *node, SpSize viewport, bool measured)
{
    SpTag tag = node->element->tag;
    Context context = {node, node->via, node->owner, node->role, viewport, false, measured};
    const SpNode **link = &node->first_child;
    const SpElement *target = tag == SP_TAG_USE ? sp_use_target(evaluator, node) : NULL;
    if (target) {
        Context shadow = context;
        shadow.via = node;
        shadow.rendered = node->rendered && is_drawn_below(node, target->tag);
        link = add_child(evaluator, link, target, shadow);
    }
    const SpElement *chosen = tag == SP_TAG_SWITCH ? sp_conditions_choose(evaluator, node) : NULL;
    SP_FOR_CHILDREN (SpElement, child, node->element) {
        context.rendered = node->rendered && tag != SP_TAG_USE &&
                           (tag != SP_TAG_SWITCH || child == chosen ||
                            sp_conditions_reveal(evaluator, chosen, child)) &&
                           is_drawn_below(node, child->tag);
        link = add_child(evaluator, link, child, context);
    }
}

static void keep_steps(SpEvaluator *evaluator, SpNode *node, const SpSteps *steps)
{
    node->step_count = steps->count;
    node->local = sp_steps_product(steps);
    if (steps->count)
        node->steps = sp_arena_copy(evaluator->arena, steps->steps, steps->count * sizeof(SpStep));
}

static void resolve_steps(SpEvaluator *evaluator, SpNode *node)
{
    SpSteps steps;
    steps.count = 0;
    sp_frame_transform(evaluator, node, &steps);
    if (node->element->tag == SP_TAG_USE)
        sp_steps_add(&steps, SP_STEP_POSITION, sp_use_position(evaluator, node));
    if (node->inner) {
        SpBox box = node->inner->box;
        sp_steps_add(&steps, SP_STEP_POSITION, sp_matrix_translate(box.x, box.y));
        sp_steps_add(&steps, SP_STEP_VIEW_BOX, node->inner->fit);
    }
    keep_steps(evaluator, node, &steps);
}

static SpNode *build(SpEvaluator *evaluator, const SpElement *element, Context context)
{
    if (!sp_evaluator_descend(evaluator, element))
        return NULL;
    const SpStyle *inherited = context.parent ? context.parent->style : NULL;
    const SpStyle *style = sp_cascade_compute(evaluator->cascade, element, inherited);
    SpNode *node = node_new(evaluator, element, style, &context);
    node->rendered =
        node->rendered && is_displayed(evaluator, node) && !sp_strict_hides(evaluator, node);
    node->inner = sp_viewport_new(evaluator, node);
    bool measured = context.measured || sp_frame_needs_box(style);
    build_children(evaluator, node, node->inner ? node->inner->size : node->viewport, measured);
    if (measured && !evaluator->error)
        sp_bounds_measure(evaluator, node);
    resolve_steps(evaluator, node);
    sp_evaluator_ascend(evaluator);
    return node;
}

/* The evaluator made these nodes, so it may finish them through the links that users see const. */
static void place(SpEvaluator *evaluator, SpNode *node, SpMatrix parent_ctm)
{
    node->ctm = node->step_count ? sp_matrix_multiply(parent_ctm, node->local) : parent_ctm;
    if (node->inner) {
        bool scaled = node->step_count && node->steps[0].source == SP_STEP_PICTURE;
        ((SpViewport *)node->inner)->matrix =
            sp_matrix_multiply(scaled ? node->steps[0].matrix : parent_ctm, node->transform);
    }
    if (node->via || node->owner) {
        SpNode **last = &evaluator->last_instances[node->element->index];
        (*last)->next_instance = node;
        *last = node;
    }
    SP_FOR_CHILDREN (SpNode, child, node)
        place(evaluator, (SpNode *)child, node->ctm);
}

static void prepend_picture_step(SpEvaluator *evaluator, SpNode *root, SpMatrix to_device)
{
    SpSteps steps = {0};
    sp_steps_add(&steps, SP_STEP_PICTURE, to_device);
    for (unsigned i = 0; i < root->step_count; i++)
        steps.steps[steps.count++] = root->steps[i];
    keep_steps(evaluator, root, &steps);
}

const SpNode *sp_walk_document(SpEvaluator *evaluator, SpMatrix to_device)
{
    const SpScene *scene = evaluator->scene;
    Context context = {
        .viewport = scene->canvas.css,
        .rendered = true,
        .measured = !scene->options.frames_only,
    };
    SpNode *root = build(evaluator, evaluator->document->root, context);
    if (!root || evaluator->error)
        return NULL;
    prepend_picture_step(evaluator, root, to_device);
    place(evaluator, root, SP_MATRIX_IDENTITY);
    return root;
}

const SpNode *sp_walk_from_outside(SpEvaluator *evaluator, const SpElement *element)
{
    static const SpAttribute SIDES[] = {{"width", "100%"}, {"height", "100%"}};
    static const SpElement USE = {.tag = SP_TAG_USE,
                                  .name = "use",
                                  .prefix = "",
                                  .text = "",
                                  .tail = "",
                                  .attributes = SIDES,
                                  .attribute_count = G_N_ELEMENTS(SIDES)};
    SpScene *scene = evaluator->scene;
    SpBox page;
    bool fits = sp_tag_has(element->tag, SP_ELEMENT_VIEWPORT) &&
                sp_view_box_parse(sp_element_get(element, "viewBox"), &page) &&
                sp_box_has_area(page);
    SpSize usual = scene->root->inner->size;
    SpNode *use = SP_ARENA_NEW(evaluator->arena, SpNode, 1);
    *use = (SpNode){.element = &USE,
                    .number = scene->node_count++,
                    .rendered = true,
                    .style = sp_page_use_style(evaluator->cascade),
                    .viewport = fits ? (SpSize){page.width, page.height}
                                : usual.width > 0 && usual.height > 0 ? usual
                                                                      : SP_DEFAULT_WINDOW,
                    .transform = SP_MATRIX_IDENTITY,
                    .local = SP_MATRIX_IDENTITY,
                    .bbox = SP_BOX_NONE};
    Context context = {
        use, use, NULL, SP_ROLE_CANVAS, use->viewport, true, !scene->options.frames_only};
    use->first_child = build(evaluator, element, context);
    if (evaluator->error)
        return NULL;
    /* Without a viewBox, the page is as small as what the element draws may make it. */
    SpBox box = use->first_child->bbox;
    double side = fmax(use->viewport.width, use->viewport.height);
    if (!fits && sp_box_has_area(box) && !(scene->drawing && scene->drawing->first_child)) {
        box = sp_box_transform(box, use->first_child->local);
        side = fmin(side, fmax(box.width, box.height));
    }
    double scale = scene->options.size && isnormal(side) ? scene->options.size / side : 1;
    place(evaluator, use, sp_matrix_scale(scale, scale));
    return use;
}

const SpNode *sp_evaluator_instantiate(SpEvaluator *evaluator, const SpElement *definition,
                                       const SpPlacement *placement)
{
    if (!sp_evaluator_descend(evaluator, definition))
        return NULL;
    /* A definition inherits from its own ancestors, not from what refers to it. */
    const SpStyle *style = placement->shown ? placement->inherited
                                            : evaluator->scene->instances[definition->index]->style;
    Context context = {NULL, NULL, placement->owner, placement->role, placement->viewport,
                       true, true};
    SpNode *node = node_new(evaluator, definition, style, &context);
    if (placement->shown) {
        context.parent = node;
        context.rendered = is_drawn_below(node, placement->shown->tag);
        node->first_child = build(evaluator, placement->shown, context);
    } else {
        build_children(evaluator, node, placement->viewport, true);
    }
    sp_evaluator_ascend(evaluator);
    if (evaluator->error)
        return NULL;
    sp_bounds_measure(evaluator, node);

    SpSteps steps = {0};
    sp_steps_add(&steps, SP_STEP_PLACEMENT, placement->outer);
    if (definition->tag == SP_TAG_CLIP_PATH)
        sp_frame_transform(evaluator, node, &steps);
    sp_steps_add(&steps, SP_STEP_PLACEMENT, placement->inner);
    keep_steps(evaluator, node, &steps);
    place(evaluator, node, placement->owner->ctm);
    return node;
}
