/* The walk down the tree that hands each matrix to the elements that can take it. */
#include "normalize/flatten/mover.h"

static const SpObstacle SINGULAR = {
    "singular-matrix", "Its matrix has no inverse and hides it, which coordinates would not."};
static const SpObstacle BOXED = {
    "bounding-box", "A clip, mask or filter above it depends on a bounding box that would change."};
static const SpObstacle MISMEASURED = {
    "bounding-box", "A clip, mask or filter depends on its bounding box, and librsvg would measure "
                    "that without a matrix that is pushed down."};
static const SpObstacle GUIDE = {"guide-path", "Text or an animation runs along it."};
static const SpObstacle CLIP_TRANSFORM = {
    "definition-transform", "Renderers disagree on where the transform of this clip applies."};

static const SpObstacle MORE = {"more-transforms",
                                "Handing its matrix down would leave more transforms than it has."};

static void refuse(SpMover *mover, const SpElement *element, SpDescent descent,
                   const SpObstacle *obstacle)
{
    if (mover->blockers)
        mover->blockers[element->index] = obstacle;
    else if (descent.walk != SP_WALK_FORECAST)
        mover->refused |= sp_refuse_for(mover->rewrite, element, obstacle);
}

/* Returns how many transforms that leaves on the element. */
static unsigned keep(SpMover *mover, const SpElement *element, SpDescent descent, SpMatrix total)
{
    if (descent.walk == SP_WALK_EDIT)
        sp_mover_keep_transform(mover, element, descent, total);
    return sp_matrix_is_identity(descent.pending)
               ? sp_node_has_transform(sp_mover_facts(mover, element)->node)
               : !sp_matrix_is_identity(total);
}

/* A group's box is the union of the bounds of its children's boxes, not of their outlines. It
 * changes when a matrix that does not keep the axes moves. */
static const SpObstacle *guard_matrix(const SpFacts *facts, SpDescent descent, SpMatrix total)
{
    if (sp_matrix_is_singular(total))
        return &SINGULAR;
    if ((descent.boxed || facts->boxed_by_use) && !sp_matrix_keeps_axes(total))
        return &BOXED;
    return facts->is_guide && !sp_matrix_is_identity(total) ? &GUIDE : NULL;
}

/* Groups. */

/* librsvg takes a box without the transform of an image, or of the child of a switch. Neither
 * matters if the children bake all that they are handed. */
static const SpObstacle *guard_measure(const SpFacts *facts, SpDescent descent, bool reads_box)
{
    bool boxed = reads_box || descent.boxed || facts->boxed_by_use;
    bool is_switch = facts->node->element->tag == SP_TAG_SWITCH;
    return (boxed && facts->holds_image) || (reads_box && is_switch) ? &MISMEASURED : NULL;
}

/* Takes the matrix off the group, or says why not. `below` becomes what its children are handed. */
static const SpObstacle *push(SpMover *mover, const SpElement *group, SpDescent descent,
                              SpMatrix total, SpDescent *below, unsigned *left)
{
    const SpFacts *facts = sp_mover_facts(mover, group);
    bool reads_box = sp_node_reads_box(mover->rewrite->scene, facts->node);
    bool box_changes =
        reads_box && (facts->turned_group || (facts->turned_shape && mover->moves & SP_MOVE_BAKE));
    *below = descent;
    below->pending = total;
    below->boxed |= reads_box;
    if (sp_matrix_is_identity(total) && !box_changes && !sp_node_has_transform(facts->node))
        return NULL;
    const SpObstacle *obstacle = guard_matrix(facts, descent, total);
    if (!sp_matrix_is_identity(total))
        SP_OR_ELSE(obstacle, sp_mover_guard_children(mover, group, false));
    if (obstacle)
        return obstacle;
    /* Where the box cannot be written down, the turned matrices below stay instead. */
    bool box_is_free = box_changes && !sp_mover_dissolve(mover, group, descent, total, true, left);
    if (!box_is_free)
        obstacle = sp_mover_dissolve(mover, group, descent, total, false, left);
    if (box_is_free || !sp_matrix_keeps_axes(total))
        below->boxed = descent.boxed;
    return obstacle;
}

static SpDescent past_kept_matrix(const SpMover *mover, const SpElement *group, SpDescent descent)
{
    descent.pending = SP_MATRIX_IDENTITY;
    descent.boxed |= sp_node_reads_box(mover->rewrite->scene, sp_mover_facts(mover, group)->node);
    return descent;
}

/* Objects to pushing a matrix that would then lie on more elements than the group alone. */
static const SpObstacle *weigh(SpMover *mover, const SpElement *group, SpDescent *descent,
                               SpMatrix total)
{
    const SpFacts *facts = sp_mover_facts(mover, group);
    const SpObstacle *measure =
        guard_measure(facts, *descent, sp_node_reads_box(mover->rewrite->scene, facts->node));
    if (!sp_mover_flattens(mover))
        return measure;
    if (descent->is_clear || descent->walk == SP_WALK_REPORT)
        return NULL;
    SpDescent trial = *descent, below;
    trial.walk = SP_WALK_FORECAST;
    unsigned pushed = 0;
    const SpObstacle *obstacle = push(mover, group, trial, total, &below, &pushed);
    if (obstacle)
        return obstacle;
    pushed += sp_mover_forecast_children(mover, group, below);
    descent->is_clear = pushed == 0 && descent->walk == SP_WALK_EDIT;
    if (pushed == 0 || (pushed == 1 && !measure))
        return NULL;
    unsigned kept =
        1 + sp_mover_forecast_children(mover, group, past_kept_matrix(mover, group, trial));
    return measure ? measure : pushed > kept ? &MORE : NULL;
}

static unsigned visit_group(SpMover *mover, const SpElement *group, SpDescent descent,
                            SpMatrix total)
{
    SpDescent below;
    unsigned left = 0;
    if (mover->moves & SP_MOVE_PUSH) {
        const SpObstacle *obstacle =
            sp_matrix_is_identity(total) ? NULL : weigh(mover, group, &descent, total);
        if (!SP_OR_ELSE(obstacle, push(mover, group, descent, total, &below, &left)))
            return left + sp_mover_visit_children(mover, group, below);
        /* What the user can act on is why the children cannot take the matrix. */
        SpDescent report = descent;
        report.walk = SP_WALK_REPORT;
        if (descent.walk == SP_WALK_EDIT && (obstacle == &MORE || obstacle == &MISMEASURED) &&
            sp_mover_flattens(mover))
            visit_group(mover, group, report, total);
        refuse(mover, group, descent, obstacle);
    }
    return keep(mover, group, descent, total) +
           sp_mover_visit_children(mover, group, past_kept_matrix(mover, group, descent));
}

/* Everything else. */

static unsigned visit_leaf(SpMover *mover, const SpElement *element, SpDescent descent,
                           SpMatrix total)
{
    const SpFacts *facts = sp_mover_facts(mover, element);
    bool moves = !sp_matrix_is_identity(total);
    if (mover->moves & SP_MOVE_BAKE && (moves || sp_node_has_transform(facts->node))) {
        unsigned left = 0;
        const SpObstacle *obstacle = guard_matrix(facts, descent, total);
        if (!SP_OR_ELSE(obstacle, sp_mover_dissolve(mover, element, descent, total, false, &left)))
            return left;
        refuse(mover, element, descent, obstacle);
    }
    return keep(mover, element, descent, total);
}

static bool some_instance_reads_box(const SpScene *scene, const SpElement *element)
{
    SP_FOR_INSTANCES (node, scene, element)
        if (sp_node_reads_box(scene, node))
            return true;
    return false;
}

static unsigned visit(SpMover *mover, const SpElement *element, SpDescent descent)
{
    const SpScene *scene = mover->rewrite->scene;
    SpDescent afresh = descent;
    afresh.pending = SP_MATRIX_IDENTITY;
    if (sp_element_is_graphic(element)) {
        const SpNode *node = sp_mover_facts(mover, element)->node;
        SpMatrix total = sp_matrix_tidy(sp_matrix_multiply(descent.pending, node->transform));
        if (sp_tag_is_group(element->tag))
            return visit_group(mover, element, descent, total);
        unsigned left = visit_leaf(mover, element, descent, total);
        if (element->tag == SP_TAG_TEXT || element->tag == SP_TAG_FOREIGN_OBJECT ||
            element->tag == SP_TAG_OTHER)
            return left;
        afresh.boxed |= element->tag == SP_TAG_SVG && some_instance_reads_box(scene, element);
        return left + sp_mover_visit_children(mover, element, afresh);
    }
    /* A clone has no definitions in it, and those of a group are the same whatever it does. */
    if (descent.edits != mover->rewrite->edits ||
        (descent.walk != SP_WALK_EDIT && !mover->blockers))
        return 0;
    if (sp_tag_is_drawn_definition(element->tag))
        g_ptr_array_add(mover->definitions, (SpElement *)element);
    else if (element->tag == SP_TAG_DEFS || element->tag == SP_TAG_SYMBOL)
        sp_mover_visit_children(mover, element,
                                (SpDescent){descent.edits, SP_MATRIX_IDENTITY,
                                            some_instance_reads_box(scene, element),
                                            .walk = descent.walk});
    return 0;
}

unsigned sp_mover_visit_children(SpMover *mover, const SpElement *element, SpDescent descent)
{
    if (descent.walk == SP_WALK_FORECAST)
        return sp_mover_forecast_children(mover, element, descent);
    unsigned left = 0;
    SP_FOR_CHILDREN (SpElement, child, element)
        left += visit(mover, child, descent);
    return left;
}

unsigned sp_mover_forecast_children(SpMover *mover, const SpElement *element, SpDescent descent)
{
    struct SpForecast *known =
        &mover->notes[element->index].forecasts[!sp_matrix_is_identity(descent.pending)];
    if (known->is_known && known->boxed == descent.boxed &&
        sp_matrix_equal(known->pending, descent.pending))
        return known->left;
    descent.walk = SP_WALK_FORECAST;
    unsigned left = 0;
    SP_FOR_CHILDREN (SpElement, child, element)
        left += visit(mover, child, descent);
    *known = (struct SpForecast){true, descent.boxed, descent.pending, left};
    return left;
}

/* Definitions. */

/* Hands the transform of a clipPath to its children, and returns it. */
static SpMatrix push_clip_transform(SpMover *mover, const SpElement *clip, SpDescent descent)
{
    const SpNode *node = mover->rewrite->scene->instances[clip->index];
    if (!(mover->moves & SP_MOVE_PUSH) || !sp_node_has_transform(node))
        return SP_MATRIX_IDENTITY;
    const SpObstacle *obstacle = sp_guard_transform(mover->rewrite, clip);
    if (sp_style_shapes_transform(node->style) || node->style->clip_path ||
        sp_has_box_units(clip, "clipPathUnits", false))
        SP_OR_ELSE(obstacle, &CLIP_TRANSFORM);
    SP_OR_ELSE(obstacle, sp_matrix_is_singular(node->transform) ? &SINGULAR : NULL);
    SP_OR_ELSE(obstacle, sp_mover_guard_children(mover, clip, false));
    SpDescent pushed = descent;
    pushed.pending = node->transform;
    if (!obstacle && sp_mover_flattens(mover) && descent.walk == SP_WALK_EDIT &&
        sp_mover_forecast_children(mover, clip, pushed) >
            1 + sp_mover_forecast_children(mover, clip, descent))
        obstacle = &MORE;
    if (obstacle) {
        refuse(mover, clip, descent, obstacle);
        return SP_MATRIX_IDENTITY;
    }
    if (descent.walk == SP_WALK_EDIT) {
        sp_mover_clear_transform(mover, clip, mover->rewrite->edits);
        sp_rewrite_count(mover->rewrite, clip);
    }
    return node->transform;
}

SpMover *sp_mover_new(SpRewrite *rewrite, SpMoves moves)
{
    SpArena *arena = rewrite->arena;
    SpMover mover = {
        .rewrite = rewrite,
        .survey = sp_survey_new(rewrite),
        .moves = moves,
        .notes = SP_ARENA_NEW(arena, SpMoverNotes, rewrite->document->element_count),
        .definitions = sp_arena_adopt(arena, g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref),
        .clones =
            sp_arena_adopt(arena, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                           (GDestroyNotify)g_hash_table_unref),
    };
    return sp_arena_copy(arena, &mover, sizeof mover);
}

static void walk_document(SpMover *mover, SpWalk walk)
{
    SpRewrite *rewrite = mover->rewrite;
    SpDescent start = {rewrite->edits, SP_MATRIX_IDENTITY, .walk = walk};
    visit(mover, rewrite->document->root, start);
    for (unsigned i = 0; i < mover->definitions->len; i++) {
        const SpElement *definition = mover->definitions->pdata[i];
        if (mover->notes[definition->index].done)
            continue;
        SpDescent descent = start;
        descent.in_clip = definition->tag == SP_TAG_CLIP_PATH;
        if (descent.in_clip)
            descent.pending = push_clip_transform(mover, definition, descent);
        sp_mover_visit_children(mover, definition, descent);
    }
}

bool sp_move_transforms(SpRewrite *rewrite, SpMoves moves)
{
    SpMover *mover = sp_mover_new(rewrite, moves);
    walk_document(mover, SP_WALK_EDIT);
    return mover->refused;
}

const SpObstacle *const *sp_move_find_blockers(SpRewrite *rewrite)
{
    SpMover *mover = sp_mover_new(rewrite, SP_MOVE_PUSH | SP_MOVE_BAKE);
    mover->blockers =
        SP_ARENA_NEW(rewrite->arena, const SpObstacle *, rewrite->document->element_count);
    walk_document(mover, SP_WALK_REPORT);
    return mover->blockers;
}
