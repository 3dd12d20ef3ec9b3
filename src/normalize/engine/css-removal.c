/* Takes CSS transforms away from elements whose attribute now says all. */
#include "normalize/engine/round.h"
#include "normalize/engine/sheets.h"
#include "syntax/number.h"

/* The properties that take part in an element's transform. */
typedef enum { TRANSFORM, TRANSLATE, ROTATE, SCALE, ORIGIN, BOX, PART_COUNT } Part;

/* With the value that keeps each out of it. No value lets the attribute through `transform`. */
static const struct {
    const char *name, *neutral;
} PARTS[] = {
    {"transform", NULL}, {"translate", "none"},       {"rotate", "none"},
    {"scale", "none"},   {"transform-origin", "0 0"}, {"transform-box", "view-box"},
};

static bool style_has(const SpStyle *style, Part part)
{
    const bool has[] = {style->transform, style->translate,  style->rotate,
                        style->scale,     style->has_origin, style->transform_box != SP_VIEW_BOX};
    return has[part];
}

/* Below a use, a selector may match that does not at the element's own place. */
static bool has_part(const SpScene *scene, const SpElement *element, Part part)
{
    SP_FOR_INSTANCES (node, scene, element)
        if (style_has(node->style, part))
            return true;
    return sp_cascade_winner(scene->cascade, element, PARTS[part].name);
}

bool sp_rewrite_has_css_transform(const SpRewrite *rewrite, const SpElement *element)
{
    for (Part part = 0; part < PART_COUNT; part++)
        if (has_part(rewrite->scene, element, part))
            return true;
    return false;
}

bool sp_rewrite_has_inheriting_child(const SpRewrite *rewrite, const SpElement *element)
{
    for (Part part = 0; part < PART_COUNT; part++)
        if (sp_scene_child_inherits(rewrite->scene, element, PARTS[part].name))
            return true;
    return false;
}

/* An origin and a box are idle where there is no transform. */
static bool is_idle(const SpRewrite *rewrite, const SpElement *element, Part part)
{
    if (part != ORIGIN && part != BOX)
        return false;
    for (Part other = 0; other < ORIGIN; other++)
        if (has_part(rewrite->scene, element, other))
            return false;
    return !sp_edits_get(rewrite->edits, element, sp_tag_transform_attribute(element->tag));
}

/* Whether the element would miss the sheets' declarations of this part. */
static bool needs_sheets(SpRewrite *rewrite, const SpElement *element, Part part)
{
    const SpCascade *cascade = rewrite->scene->cascade;
    if (g_hash_table_contains(rewrite->round->losing_css, element))
        return false;
    if (element->tag == SP_TAG_FOREIGN_OBJECT ||
        sp_cascade_may_vary(cascade, element, PARTS[part].name))
        return true;
    if (!sp_tag_is_transformable(element->tag) || !has_part(rewrite->scene, element, part))
        return false;
    SP_FOR_INSTANCES (node, rewrite->scene, element)
        if (!sp_cascade_has_own_winners(cascade, element, node->style))
            return true;
    const SpDeclaration *winner = sp_cascade_winner(cascade, element, PARTS[part].name);
    if (winner && winner->source != SP_FROM_SHEET)
        return false;
    return !is_idle(rewrite, element, part) || sp_guard_varying(rewrite, element, "transform");
}

void sp_rewrite_keep_sheets(SpRewrite *rewrite)
{
    rewrite->round->keeps_sheets = true;
}

/* Returns whether the sheets are free of the part afterwards. */
static bool clear_sheets(SpRewrite *rewrite, Part part)
{
    g_autoptr(GArray) ranges = sp_sheets_find(rewrite->document, PARTS[part].name);
    if (!ranges || ranges->len == 0)
        return ranges != NULL;
    /* A trial compares matches, which holds only between documents with the same sheets. */
    if (rewrite->round->is_trial || rewrite->round->keeps_sheets)
        return false;
    for (unsigned i = 0; i < rewrite->document->element_count; i++)
        if (needs_sheets(rewrite, rewrite->document->elements[i], part))
            return false;
    for (unsigned i = 0; i < ranges->len; i++)
        sp_edits_replace_range(rewrite->edits, g_array_index(ranges, SpRange, i), "");
    return true;
}

/* The element's new attribute as a value of the property, in the one spelling that librsvg reads.
 */
static char *attribute_as_css(const SpRewrite *rewrite, const SpElement *element)
{
    const char *name = sp_tag_transform_attribute(element->tag);
    SpMatrix m;
    sp_transform_list_parse(sp_edits_get(rewrite->edits, element, name), SP_GRAMMAR_BROWSER, NULL,
                            &m);
    if (sp_matrix_is_identity(m))
        return g_strdup("none");
    SpOp op = sp_op_from_matrix(m);
    GString *text = g_string_new("matrix(");
    for (unsigned i = 0; i < op.count; i++) {
        sp_number_print(text, op.args[i]);
        g_string_append_c(text, i + 1 < op.count ? ',' : ')');
    }
    return g_string_free(text, false);
}

static void override_part(SpRewrite *rewrite, const SpElement *element, Part part)
{
    const char *name = PARTS[part].name;
    const char *neutral = part == ORIGIN && !element->parent ? "50% 50%" : PARTS[part].neutral;
    const SpDeclaration *winner = sp_cascade_winner(rewrite->scene->cascade, element, name);
    g_autofree char *value = neutral ? g_strdup(neutral) : attribute_as_css(rewrite, element);
    sp_edits_declare(rewrite->edits, element, name, value, winner && winner->important);
}

static void remove_part(SpRewrite *rewrite, const SpElement *element, Part part, bool sheets_clear)
{
    const SpDeclaration *winner =
        sp_cascade_winner(rewrite->scene->cascade, element, PARTS[part].name);
    if (part == ORIGIN && sp_element_get(element, "transform-origin"))
        sp_edits_remove(rewrite->edits, element, "transform-origin");
    if (sheets_clear || !has_part(rewrite->scene, element, part) ||
        (winner && winner->source == SP_FROM_ATTRIBUTE))
        sp_edits_declare(rewrite->edits, element, PARTS[part].name, NULL, false);
    else
        override_part(rewrite, element, part);
}

void sp_rewrite_remove_css_transforms(SpRewrite *rewrite)
{
    GHashTable *losing_css = rewrite->round->losing_css;
    for (Part part = 0; part < PART_COUNT && g_hash_table_size(losing_css) > 0; part++) {
        bool sheets_clear = clear_sheets(rewrite, part);
        GHashTableIter iterator;
        void *element;
        g_hash_table_iter_init(&iterator, losing_css);
        while (g_hash_table_iter_next(&iterator, &element, NULL))
            remove_part(rewrite, element, part, sheets_clear);
    }
}
