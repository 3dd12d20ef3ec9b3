/* Repairs of clips and masks. Their sites are the elements that refer to them. */
#include "normalize/portable/repair.h"

#include <math.h>

static const SpObstacle CLIPPED_PART = {
    "no-repair", "Only a part of the clip is clipped, and the parts cannot be united exactly."};
static const SpObstacle NO_GROUP = {"structure", "A group cannot stand around all that it clips."};

static const SpObstacle *guard_wrapping(const SpRepair *repair, const SpElement *element)
{
    SpRewrite *rewrite = repair->rewrite;
    SpTag tag = element->tag;
    if (!element->parent || element->parent->tag == SP_TAG_SWITCH ||
        element->parent->tag == SP_TAG_CLIP_PATH ||
        !(sp_tag_is_shape(tag) || tag == SP_TAG_G || tag == SP_TAG_IMAGE || tag == SP_TAG_TEXT ||
          tag == SP_TAG_USE))
        return &NO_GROUP;
    const char *clip = rewrite->scene->instances[element->index]->style->clip_path;
    SP_FOR_INSTANCES (node, rewrite->scene, element)
        if (node->parent->element->tag == SP_TAG_USE || node->style->blend != SP_BLEND_NORMAL ||
            !sp_matrix_equal(node->local, node->transform) ||
            g_strcmp0(node->style->clip_path, clip) != 0)
            return &NO_GROUP;
    const SpObstacle *obstacle = sp_guard_css_transform(rewrite, element);
    obstacle = obstacle ? obstacle : sp_guard_varying(rewrite, element, "clip-path");
    return obstacle ? obstacle : sp_guard_structure(rewrite, element, "g");
}

/* The group takes over the transform, so that it has the element's user space and its box. */
static void wrap_in_clip(const SpRepair *repair, const SpNode *node, const char *url)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpElement *element = node->element;
    const char *prefix = element->parent->prefix;
    g_autofree char *list =
        sp_rewrite_spell(rewrite, sp_rewrite_sensitivity(rewrite, element), node->transform);
    g_autoptr(GString) open = g_string_new(sp_repair_format(repair, "<%sg", prefix));
    if (*list)
        sp_markup_append_attribute(open, "transform", list);
    sp_markup_append_attribute(open, "clip-path", sp_repair_format(repair, "url(%s)", url));
    sp_edits_insert_before(rewrite->edits, element, g_string_append_c(open, '>')->str);
    sp_edits_insert_after(rewrite->edits, element, sp_repair_format(repair, "</%sg>", prefix));
    sp_rewrite_set_transform(rewrite, element, SP_MATRIX_IDENTITY);
}

/* Whether a child of the clipPath `outer` is clipped by `clip`. That circle is cut where it closes,
 * which depends on where it is entered. */
static bool leads_back(const SpScene *scene, const SpElement *outer, const SpElement *clip)
{
    for (const SpElement *child = outer ? outer->first_child : NULL; child; child = child->next)
        if (sp_document_resolve(scene->document,
                                scene->instances[child->index]->style->clip_path) == clip)
            return true;
    return false;
}

/* The clipPath's own clip goes to a group around each element that it clips. */
static const SpObstacle *lift_clip(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpElement *clip = repair->element;
    const char *url = repair->node->style->clip_path;
    if (!url || leads_back(rewrite->scene, sp_document_resolve(rewrite->document, url), clip))
        return &CLIPPED_PART;
    const SpObstacle *obstacle = sp_guard_property(rewrite, clip, "clip-path");
    g_autoptr(GHashTable) owners = g_hash_table_new(NULL, NULL);
    SP_FOR_INSTANCES (node, rewrite->scene, clip) {
        if (obstacle || !node->owner || !g_hash_table_add(owners, (void *)node->owner->element))
            continue;
        bool direct = sp_document_resolve(rewrite->document, node->owner->style->clip_path) == clip;
        obstacle = direct && sp_document_resolve(rewrite->document, url) != clip
                       ? guard_wrapping(repair, node->owner->element)
                       : &NO_GROUP;
    }
    if (obstacle)
        return obstacle;
    SP_FOR_INSTANCES (node, rewrite->scene, clip)
        if (node->owner && g_hash_table_remove(owners, node->owner->element))
            wrap_in_clip(repair, node->owner, url);
    sp_rewrite_set_property(rewrite, rewrite->edits, clip, "clip-path", "none");
    return NULL;
}

const SpObstacle *sp_repair_nested_clip(const SpRepair *repair)
{
    if (repair->node->role == SP_ROLE_CLIP)
        return &CLIPPED_PART;
    return sp_repair_definition(repair, repair->node->style->clip_path, lift_clip);
}

/* T·B·child is B·(B⁻¹·T·B)·child, for the box's matrix B. */
static bool in_box_units(const SpNode *clip, SpMatrix *matrix)
{
    SpMatrix box = sp_box_matrix(clip->owner->bbox), inverse;
    if (!sp_matrix_invert(box, &inverse))
        return false;
    *matrix = sp_matrix_multiply(inverse, sp_matrix_multiply(clip->transform, box));
    return true;
}

static const SpObstacle *lower_transform(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    const SpNode *clip = repair->node;
    SpMatrix matrix, other;
    if (!clip->owner || !in_box_units(clip, &matrix))
        return &SP_REPAIR_UNKNOWN;
    const SpObstacle *obstacle = sp_guard_transform(rewrite, clip->element);
    SP_FOR_INSTANCES (node, rewrite->scene, clip->element) {
        if (node->owner && !(in_box_units(node, &other) && sp_matrix_near(matrix, other, 1e-9)))
            return &SP_REPAIR_VARIES;
        if (node->owner && !obstacle)
            obstacle = sp_guard_content(rewrite, node->owner);
    }
    SP_FOR_CHILDREN (SpNode, child, clip) {
        SP_FOR_INSTANCES (node, rewrite->scene, child->element)
            if (node->parent->element != clip->element)
                return &SP_REPAIR_VARIES;
        obstacle = obstacle ? obstacle : sp_guard_css_transform(rewrite, child->element);
    }
    if (obstacle)
        return obstacle;
    SP_FOR_CHILDREN (SpNode, child, clip)
        if (sp_tag_is_transformable(child->element->tag))
            sp_rewrite_set_transform(rewrite, child->element,
                                     sp_matrix_multiply(matrix, child->transform));
    sp_rewrite_set_transform(rewrite, clip->element, SP_MATRIX_IDENTITY);
    return NULL;
}

const SpObstacle *sp_repair_clip_transform(const SpRepair *repair)
{
    return sp_repair_definition(repair, repair->node->style->clip_path, lower_transform);
}

const SpObstacle *sp_repair_isolation(const SpRepair *repair)
{
    const SpObstacle *obstacle = sp_guard_attribute(repair->rewrite, repair->element, "style");
    obstacle =
        obstacle ? obstacle : sp_guard_varying(repair->rewrite, repair->element, "clip-path");
    if (!obstacle)
        sp_edits_declare(repair->rewrite->edits, repair->element, "isolation", "isolate", false);
    return obstacle;
}

static const SpObstacle *drop_transform(const SpRepair *repair)
{
    return sp_repair_set_attribute(repair, "transform", NULL);
}

const SpObstacle *sp_repair_mask_transform(const SpRepair *repair)
{
    return sp_repair_definition(repair, repair->node->style->mask, drop_transform);
}

const SpObstacle *sp_repair_mask_percentages(const SpRepair *repair)
{
    return sp_repair_definition(repair, repair->node->style->mask, sp_repair_percentages);
}
