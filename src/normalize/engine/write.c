/* Writes properties and transforms where they win the cascade. */
#include "normalize/engine/round.h"
#include "style/property.h"
#include "syntax/number.h"

static bool is_geometry(const char *name)
{
    const SpProperty *property = sp_property_find(name);
    return property && property->flags & SP_GEOMETRY;
}

void sp_edits_declare(SpEdits *edits, const SpElement *element, const char *property,
                      const char *value, bool important)
{
    const char *before = sp_edits_get(edits, element, "style");
    g_autofree char *after = sp_style_attribute_edit(before, property, value, important);
    if (g_str_equal(after, before ? before : ""))
        return;
    if (after[strspn(after, " ;")])
        sp_edits_set(edits, element, "style", after);
    else
        sp_edits_remove(edits, element, "style");
}

static char *css_spelling(const char *property, const char *value)
{
    double number;
    if (g_str_equal(property, "d"))
        return g_strdup_printf("path('%s')", value);
    const SpProperty *row = sp_property_find(property);
    bool needs_unit = row && row->flags & (SP_GEOMETRY | SP_UNITLESS_INLINE);
    return g_strconcat(value, needs_unit && sp_number_parse(value, &number) ? "px" : "", NULL);
}

void sp_rewrite_set_property(SpRewrite *rewrite, SpEdits *edits, const SpElement *element,
                             const char *property, const char *value)
{
    const SpDeclaration *winner = sp_cascade_winner(rewrite->scene->cascade, element, property);
    bool in_css = winner && winner->source != SP_FROM_ATTRIBUTE;
    if (in_css) {
        g_autofree char *spelling = css_spelling(property, value);
        sp_edits_declare(edits, element, property, spelling, winner->important);
    }
    /* librsvg reads geometry from attributes alone. */
    if (!in_css || is_geometry(property))
        sp_edits_set(edits, element, property, value);
}

/* The root is a CSS box, whose attribute turns about its centre (CSS Transforms 1, 4). */
static SpMatrix about_default_origin(const SpScene *scene, const SpElement *element,
                                     SpMatrix matrix)
{
    if (element->parent)
        return matrix;
    double x = scene->canvas.css.width / 2, y = scene->canvas.css.height / 2;
    return sp_matrix_multiply(sp_matrix_translate(-x, -y),
                              sp_matrix_multiply(matrix, sp_matrix_translate(x, y)));
}

void sp_rewrite_set_transform(SpRewrite *rewrite, const SpElement *element, SpMatrix matrix)
{
    const char *attribute = sp_tag_transform_attribute(element->tag);
    g_autofree char *text = sp_rewrite_spell(rewrite, sp_rewrite_sensitivity(rewrite, element),
                                             about_default_origin(rewrite->scene, element, matrix));
    bool has_template = !g_str_equal(attribute, "transform") && sp_element_href(element);
    if (*text || has_template)
        sp_edits_set(rewrite->edits, element, attribute, *text ? text : "scale(1)");
    else if (sp_edits_get(rewrite->edits, element, attribute))
        sp_edits_remove(rewrite->edits, element, attribute);
    /* librsvg obeys some declarations that browsers drop. */
    const char *style = sp_element_get(element, "style");
    if (sp_rewrite_has_css_transform(rewrite, element) || (style && strstr(style, "transform")))
        g_hash_table_add(rewrite->round->losing_css, (void *)element);
}
