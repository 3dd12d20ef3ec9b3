/* Repairs of symbols and nested svg elements. */
#include "normalize/flatten/copy.h"
#include "normalize/flatten/percent.h"
#include "normalize/portable/repair.h"

static const SpObstacle FILTER_ORDER = {
    "effects", "On a group inside, the filter would act before the viewport's clip."};

static const SpObstacle SVG_SELECTOR = {
    "selector", "A selector for a symbol or an svg would treat an svg in its place otherwise."};

static const char *const SIDES[] = {"width", "height"};

/* An svg that a use shows would turn about the centre, where a symbol turns about the origin. */
static bool needs_origin(const SpScene *scene, const SpElement *symbol)
{
    SP_FOR_INSTANCES (node, scene, symbol)
        if (!node->style->has_origin && !sp_matrix_is_identity(node->transform))
            return true;
    return false;
}

static bool is_used_directly(const SpNode *node)
{
    return node->parent && node->parent->element->tag == SP_TAG_USE;
}

/* The `use` of the document that shows this instance of a symbol or an svg, or NULL. */
static const SpElement *own_use(const SpRewrite *rewrite, const SpNode *node)
{
    return is_used_directly(node) && sp_document_holds(rewrite->document, node->parent->element)
               ? node->parent->element
               : NULL;
}

static const char *href_name(const SpElement *use)
{
    return sp_element_get(use, "href") ? "href" : "xlink:href";
}

/* References in a copy go on naming the originals. Returns the copy's id. */
static const char *add_copy(const SpRepair *repair, const SpElement *target, SpEdits *copy)
{
    SpRewrite *rewrite = repair->rewrite;
    const char *id = sp_rewrite_fresh_id(rewrite, target->id);
    sp_rewrite_keep_sheets(rewrite);
    sp_edits_set(copy, target, "id", id);
    g_autofree char *markup = sp_edits_markup(copy, target);
    const char *prefix = target->parent->prefix;
    sp_edits_insert_after(
        rewrite->edits, target,
        target->parent->tag == SP_TAG_DEFS
            ? markup
            : sp_repair_format(repair, "<%sdefs>%s</%sdefs>", prefix, markup, prefix));
    return id;
}

static const SpObstacle *guard_symbol_copy(SpRewrite *rewrite, const SpElement *symbol)
{
    const SpCascade *cascade = rewrite->scene->cascade;
    if (sp_cascade_tests_type(cascade, "symbol") ||
        (sp_cascade_tests_type(cascade, "svg") && sp_cascade_tests_structure(cascade)))
        return &SVG_SELECTOR;
    const SpObstacle *obstacle = sp_guard_copy(rewrite, symbol);
    SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, symbol, "svg"));
    SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, symbol, "defs"));
    SP_FOR_INSTANCES (node, rewrite->scene, symbol) {
        const SpElement *use = own_use(rewrite, node);
        if (use)
            SP_OR_ELSE(obstacle, sp_guard_attribute(rewrite, use, href_name(use)));
    }
    return obstacle;
}

/* For a librsvg that treats a used svg as it treats a symbol. */
static const SpObstacle *expand_uses(const SpRepair *repair, const SpElement *symbol)
{
    const SpObstacle *obstacle = NULL;
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    SP_FOR_INSTANCES (node, repair->rewrite->scene, symbol) {
        SpRepair of_use = *repair;
        of_use.element = own_use(repair->rewrite, node);
        if (!obstacle && of_use.element && g_hash_table_add(done, (void *)of_use.element))
            obstacle = sp_repair_content_box(&of_use);
    }
    return obstacle;
}

/* To a browser, a symbol is an svg that only a use draws, and librsvg gets the latter right. The
 * symbol stays for other files that use it, and this file's uses take such a copy of it. */
const SpObstacle *sp_repair_symbol(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpElement *symbol = repair->element;
    if (symbol->tag == SP_TAG_USE)
        symbol = repair->node->first_child->element;
    const char *key = sp_repair_format(repair, "symbol %u", symbol->index);
    if (g_hash_table_contains(repair->memo, key))
        return NULL;
    if (sp_dialect_has(rewrite->options->librsvg, SP_DEVIATION_USED_SVG_AS_SYMBOL)) {
        const SpObstacle *refusal = expand_uses(repair, symbol);
        if (!refusal)
            g_hash_table_add(repair->memo, (void *)key);
        return refusal;
    }
    const SpObstacle *obstacle = guard_symbol_copy(rewrite, symbol);
    if (obstacle)
        return obstacle;
    g_autoptr(SpEdits) copy = sp_copy_new(rewrite->document, symbol);
    sp_edits_rename(copy, symbol, "svg");
    if (needs_origin(rewrite->scene, symbol))
        sp_edits_set(copy, symbol, "transform-origin", "0 0");
    const char *href = sp_repair_format(repair, "#%s", add_copy(repair, symbol, copy));
    SP_FOR_INSTANCES (node, rewrite->scene, symbol) {
        const SpElement *use = own_use(rewrite, node);
        if (use)
            sp_edits_set(rewrite->edits, use, href_name(use), href);
    }
    g_hash_table_add(repair->memo, (void *)key);
    return NULL;
}

/* The width or height that a use or its target states, as the other would have to; or NULL. Both
 * measure percentages against the same viewport. */
static const char *stated_side(const SpRepair *repair, const SpNode *node, SpAxis axis)
{
    SpMeasure side;
    if (!sp_repair_length(repair->rewrite->scene, node, SIDES[axis], &side))
        return NULL;
    if (side.pixels == 0 && side.percent != 0)
        return sp_repair_format(repair, "%s%%", sp_repair_number(repair, side.percent));
    return sp_repair_number(repair, sp_measure_resolve(side, sp_axis_extent(axis, node->viewport)));
}

static const SpObstacle *guard_sides(SpRewrite *rewrite, const SpElement *element)
{
    const SpObstacle *obstacle = sp_guard_property(rewrite, element, "width");
    return obstacle ? obstacle : sp_guard_property(rewrite, element, "height");
}

const SpObstacle *sp_repair_symbol_size(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpObstacle *obstacle = guard_sides(rewrite, repair->element);
    SP_FOR_INSTANCES (node, rewrite->scene, repair->element)
        if (!obstacle && own_use(rewrite, node))
            obstacle = guard_sides(rewrite, node->parent->element);
    if (obstacle)
        return obstacle;
    SP_FOR_INSTANCES (node, rewrite->scene, repair->element) {
        for (SpAxis axis = SP_AXIS_X; axis <= SP_AXIS_Y && own_use(rewrite, node); axis++) {
            const char *side = stated_side(repair, node, axis);
            if (side && !stated_side(repair, node->parent, axis))
                sp_rewrite_set_property(rewrite, rewrite->edits, node->parent->element, SIDES[axis],
                                        side);
        }
    }
    return NULL;
}

/* What a use says of the size of this instance, as text to compare. */
static const char *given_size(const SpRepair *repair, const SpNode *node)
{
    if (!is_used_directly(node))
        return "";
    const char *width = stated_side(repair, node->parent, SP_AXIS_X);
    const char *height = stated_side(repair, node->parent, SP_AXIS_Y);
    return sp_repair_format(repair, "%s,%s", width ? width : "", height ? height : "");
}

static bool has_one_size(const SpRepair *repair, const SpNode *instance)
{
    const char *key = sp_repair_format(repair, "sizes %u", instance->element->index);
    if (g_hash_table_contains(repair->memo, key))
        return g_hash_table_lookup(repair->memo, key) != NULL;
    const char *size = given_size(repair, instance);
    SP_FOR_INSTANCES (node, repair->rewrite->scene, instance->element)
        if (size && sp_node_is_reached(node) && !g_str_equal(given_size(repair, node), size))
            size = NULL;
    g_hash_table_insert(repair->memo, (void *)key, (void *)size);
    return size != NULL;
}

static void take_size(const SpRepair *repair, SpEdits *edits, const SpElement *target)
{
    for (SpAxis axis = SP_AXIS_X; axis <= SP_AXIS_Y; axis++) {
        const char *side = stated_side(repair, repair->node, axis);
        if (side)
            sp_rewrite_set_property(repair->rewrite, edits, target, SIDES[axis], side);
    }
}

/* Returns the id of the copy. */
static const char *add_sized_copy(const SpRepair *repair, const SpElement *target)
{
    g_autoptr(SpEdits) copy = sp_copy_new(repair->rewrite->document, target);
    take_size(repair, copy, target);
    return add_copy(repair, target, copy);
}

static const SpObstacle *guard_given_size(const SpRepair *repair)
{
    const char *size = given_size(repair, repair->node->first_child);
    SP_FOR_INSTANCES (use, repair->rewrite->scene, repair->element)
        if (use->rendered && use->first_child &&
            !g_str_equal(given_size(repair, use->first_child), size))
            return &SP_REPAIR_VARIES;
    return guard_sides(repair->rewrite, repair->element);
}

const SpObstacle *sp_repair_size_in_em(const SpRepair *repair)
{
    const SpObstacle *obstacle = guard_given_size(repair);
    if (!obstacle)
        take_size(repair, repair->rewrite->edits, repair->element);
    return obstacle;
}

/* The svg takes the use's size. Where it is drawn at several sizes, each gets one copy. */
const SpObstacle *sp_repair_use_size(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpNode *instance = repair->node->first_child;
    const SpElement *target = instance->element;
    const char *href = href_name(repair->element);
    const SpObstacle *obstacle = guard_sides(rewrite, target);
    if (obstacle || (obstacle = guard_given_size(repair)) ||
        (obstacle = sp_guard_attribute(rewrite, repair->element, href)))
        return obstacle;
    if (has_one_size(repair, instance)) {
        take_size(repair, rewrite->edits, target);
        return NULL;
    }
    const char *key =
        sp_repair_format(repair, "copy %u %s", target->index, given_size(repair, instance));
    if (!g_hash_table_contains(repair->memo, key)) {
        if ((obstacle = sp_guard_copy(rewrite, target)) ||
            (obstacle = sp_guard_structure(rewrite, target, "defs")))
            return obstacle;
        g_hash_table_insert(repair->memo, (void *)key, (void *)add_sized_copy(repair, target));
    }
    const char *id = g_hash_table_lookup(repair->memo, key);
    sp_edits_set(rewrite->edits, repair->element, href, sp_repair_format(repair, "#%s", id));
    return NULL;
}

/* Whether a percentage in one of its effects would come to something else inside the svg. A clip of
 * the clip is taken to have one. */
static bool effects_read_viewport(const SpScene *scene, const SpNode *svg)
{
    const char *urls[] = {svg->style->clip_path, svg->style->mask, svg->style->filter};
    SpSize inner = svg->inner->size;
    if (inner.width == svg->viewport.width && inner.height == svg->viewport.height)
        return false;
    for (unsigned i = 0; i < G_N_ELEMENTS(urls); i++) {
        const SpElement *definition = sp_document_resolve(scene->document, urls[i]);
        const SpNode *node = definition ? scene->instances[definition->index] : NULL;
        if (node && (node->style->clip_path || sp_definition_reads_viewport(scene, definition)))
            return true;
    }
    return false;
}

/* The clip, mask and filter go to a group inside, whose user space both renderers agree on. */
const SpObstacle *sp_repair_viewport_effects(const SpRepair *repair)
{
    static const char *const NAMES[] = {"clip-path", "mask", "filter"};
    SpRewrite *rewrite = repair->rewrite;
    const SpStyle *style = repair->node->style;
    const char *urls[] = {style->clip_path, style->mask, style->filter};
    if (style->filter_functions || (style->filter && repair->node->inner->clips))
        return &FILTER_ORDER;
    if (effects_read_viewport(rewrite->scene, repair->node))
        return &SP_OBSTACLE_SHARED_PERCENTAGE;
    const SpObstacle *obstacle = sp_guard_structure(rewrite, repair->element, "g");
    for (unsigned i = 0; i < G_N_ELEMENTS(NAMES) && !obstacle; i++)
        obstacle = sp_guard_property(rewrite, repair->element, NAMES[i]);
    if (obstacle)
        return obstacle;
    g_autoptr(GString) open =
        g_string_new(sp_repair_format(repair, "<%sg", repair->element->prefix));
    for (unsigned i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        if (!urls[i])
            continue;
        sp_markup_append_attribute(open, NAMES[i], sp_repair_format(repair, "url(%s)", urls[i]));
        sp_rewrite_set_property(rewrite, rewrite->edits, repair->element, NAMES[i], "none");
    }
    sp_repair_wrap_children(repair, g_string_append_c(open, '>')->str);
    return NULL;
}

const SpObstacle *sp_repair_negative_viewport(const SpRepair *repair)
{
    bool narrow = sp_scene_length(repair->rewrite->scene, repair->node, "width", SP_AXIS_X, 0) < 0;
    return sp_repair_set_property(repair, narrow ? "width" : "height", "0");
}

const SpObstacle *sp_repair_invalid_view_box(const SpRepair *repair)
{
    return sp_repair_set_attribute(repair, "viewBox", NULL);
}
