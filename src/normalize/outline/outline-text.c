/* outline-text: a text becomes a group with one path for each run of characters in one style. The
 * glyphs are those that the evaluator has laid out, and the words stay in aria-label. */
#include "normalize/flatten/percent.h"
#include "normalize/outline/outline.h"
#include "normalize/passes.h"
#include "scene/text/family.h"
#include "scene/text/layout.h"
#include "svg/attribute.h"

static const SpObstacle NO_FONT = {
    "missing-font", "None of the families in its font-family is installed. Install one, or end the "
                    "list with a generic family such as sans-serif."};
static const SpObstacle WEB_FONT = {
    "web-font", "It asks for a font of @font-face, which svgproof does not load."};
static const SpObstacle HIDDEN = {
    "hidden-text", "It is hidden or unused, wholly or in part, so it has no glyphs."};
static const SpObstacle LEFT_OUT = {"text-layout",
                                    "Browsers draw something of its text that svgproof does not."};
static const SpObstacle STATE = {
    "css-state", "A rule for another state or medium styles it, and would not match its outlines."};
static const SpObstacle LINK = {"text-link",
                                "A part of its text is a link, or is named by an id in use."};

static bool is_text(G_GNUC_UNUSED const SpScene *scene, const SpNode *node)
{
    return node->element->tag == SP_TAG_TEXT;
}

static const SpTextSpan *spans_of(const SpNode *text)
{
    return text->content;
}

/* Guards. */

static bool has_characters(const SpElement *element)
{
    bool found = element->text[strspn(element->text, " \t\r\n")] != '\0';
    SP_FOR_CHILDREN (SpElement, child, element)
        found = found || child->tail[strspn(child->tail, " \t\r\n")] != '\0' ||
                (!sp_tag_has(child->tag, SP_ELEMENT_NEVER_DRAWS) && has_characters(child));
    return found;
}

static const SpObstacle *guard_parts(const SpCarry *carry, const SpNode *node)
{
    const SpElement *element = node->element;
    if (sp_tag_has(element->tag, SP_ELEMENT_NEVER_DRAWS))
        return NULL;
    if (has_characters(element) && (!node->rendered || !node->style->visible))
        return &HIDDEN;
    if (sp_cascade_may_vary(carry->rewrite->scene->cascade, element, NULL))
        return &STATE;
    if (element->tag == SP_TAG_A ||
        (node != carry->node && sp_survey_facts(carry->survey, element)->references > 0))
        return &LINK;
    const SpObstacle *obstacle = NULL;
    SP_FOR_CHILDREN (SpNode, child, node)
        SP_OR_ELSE(obstacle, guard_parts(carry, child));
    return obstacle;
}

static const SpObstacle *guard_omissions(const SpScene *scene, const SpElement *text)
{
    for (unsigned i = 0; i < scene->omissions->len; i++) {
        const SpOmission *omission = &g_array_index(scene->omissions, SpOmission, i);
        if (!(omission->what & SP_LEFT_OUT_HARMLESS) &&
            sp_element_contains(text, omission->element))
            return &LEFT_OUT;
    }
    return NULL;
}

static const SpObstacle *guard_fonts(const SpCarry *carry)
{
    const char *faces = sp_cascade_font_faces(carry->rewrite->scene->cascade);
    for (const SpTextSpan *span = spans_of(carry->node); span; span = span->next) {
        SpFamilyState state = sp_family_find(span->node->style->font->family, faces);
        if (state != SP_FAMILY_INSTALLED)
            return state == SP_FAMILY_WEB_FONT ? &WEB_FONT : &NO_FONT;
    }
    return NULL;
}

static const SpObstacle *guard_text(const SpCarry *carry)
{
    SpRewrite *rewrite = carry->rewrite;
    const SpNode *text = carry->node;
    const SpObstacle *obstacle = sp_guard_content(rewrite, text);
    SP_FOR_COMPUTED_PROPERTIES (property) {
        if (property->reach != SP_REACH_TEXT && property != sp_property(SP_PROPERTY_FONT_SIZE))
            continue;
        SP_OR_ELSE(obstacle, sp_guard_inherited(rewrite, text->element, property->name));
        SP_FOR_INSTANCES (other, rewrite->scene, text->element)
            if (other->rendered && !sp_property_equal(property, text->style, other->style))
                return &SP_OBSTACLE_INSTANCES_DIFFER;
    }
    if (sp_node_is_fluid(text) && sp_node_reads_viewport(rewrite->scene, text))
        SP_OR_ELSE(obstacle, &SP_OBSTACLE_FLUID);
    SP_OR_ELSE(obstacle, guard_parts(carry, text));
    SP_OR_ELSE(obstacle, guard_omissions(rewrite->scene, text->element));
    SP_OR_ELSE(obstacle, guard_fonts(carry));
    SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, text->element, "path"));
    SP_OR_ELSE(obstacle, sp_guard_structure(rewrite, text->element, "g"));
    /* Rules that matched the text will not match its outlines, so the driver has to check. */
    return SP_OR_ELSE(obstacle, sp_guard_rename(rewrite, text->element, "g"));
}

/* Each part of a text takes its bounding-box paints from the box of the whole. */
static const SpObstacle *pin_paints(const SpCarry *carry, const SpNode *node, SpPlan *plan)
{
    SpNode boxed = *node;
    boxed.bbox = carry->node->bbox;
    SpCarry part = *carry;
    part.node = &boxed;
    part.plan = plan;
    const SpObstacle *obstacle = sp_carry_paints(&part);
    SP_FOR_CHILDREN (SpNode, child, node)
        if (sp_tag_has(child->element->tag, SP_ELEMENT_TEXT_PART))
            SP_OR_ELSE(obstacle, pin_paints(carry, child, sp_plan_add_part(plan, child->element)));
    return obstacle;
}

static const SpObstacle *pin_text_paints(const SpCarry *carry)
{
    return spans_of(carry->node) ? pin_paints(carry, carry->node, carry->plan) : NULL;
}

/* The words. */

static void append_words(GString *words, const char *characters)
{
    for (const char *at = characters; *at; at++)
        if (!g_ascii_isspace(*at) || (words->len > 0 && words->str[words->len - 1] != ' '))
            g_string_append_c(words, g_ascii_isspace(*at) ? ' ' : *at);
}

/* A part with a y of its own is a new line, and so a new word. */
static void collect_words(const SpElement *element, GString *words)
{
    append_words(words, sp_element_get(element, "y") ? " " : "");
    append_words(words, element->text);
    SP_FOR_CHILDREN (SpElement, child, element) {
        if (child->tag == SP_TAG_TSPAN || child->tag == SP_TAG_TEXT_PATH)
            collect_words(child, words);
        append_words(words, child->tail);
    }
}

/* The group. */

static bool matters_to_shapes(const SpProperty *property)
{
    return property->reach == SP_REACH_ANY && !(property->flags & SP_GEOMETRY);
}

static bool is_kept(const SpElement *text, const SpAttribute *attribute, bool meets_rules)
{
    const char *name = attribute->name;
    const SpProperty *property = sp_property_find(name);
    const SpAttributeType *type = sp_attribute_type(text->tag, name);
    if (type && !sp_attribute_type(SP_TAG_G, name))
        return false;
    return !(property && property->reach == SP_REACH_TEXT) && !g_str_equal(name, "style") &&
           !(meets_rules && g_str_equal(name, "class")) && !sp_attribute_is_mark(name);
}

/* The text's attributes, and in its style whatever a sheet gave it. */
static SpStartTag open_group(const SpCarry *carry, const char *name, GString *markup)
{
    const SpElement *text = carry->node->element;
    const SpCascade *cascade = carry->rewrite->scene->cascade;
    SpStartTag tag = sp_start_tag_open(carry->rewrite, text, name, markup);
    for (unsigned i = 0; i < text->attribute_count; i++)
        if (is_kept(text, &text->attributes[i], sp_cascade_match_digest(cascade, text) != 0))
            sp_markup_append_attribute(markup, text->attributes[i].name, text->attributes[i].value);
    char *style = g_strdup(sp_element_get(text, "style"));
    SP_FOR_COMPUTED_PROPERTIES (property) {
        const SpDeclaration *winner = sp_cascade_winner(cascade, text, property->name);
        if (!winner || winner->source != SP_FROM_SHEET || !matters_to_shapes(property))
            continue;
        const char *value = property->flags & SP_TRANSFORMS
                                ? winner->value
                                : sp_node_value(carry->rewrite, carry->node, property);
        g_autofree char *before = style;
        style = sp_style_attribute_edit(before, property->name, value, winner->important);
    }
    g_string_append(tag.style, style ? style : "");
    g_free(style);
    return tag;
}

static void label(const SpElement *text, GString *markup)
{
    g_autoptr(GString) words = g_string_new(NULL);
    collect_words(text, words);
    if (!sp_element_get(text, "aria-label") && *g_strchomp(words->str))
        sp_markup_append_attribute(markup, "aria-label", words->str);
}

/* The paths. */

static void style_span(const SpCarry *carry, const SpNode *node, SpStartTag *tag)
{
    const SpNode *text = carry->node;
    const SpStyle *style = node->style;
    SP_FOR_COMPUTED_PROPERTIES (property) {
        SpPropertyId id = (SpPropertyId)(property - sp_property(0));
        bool is_paint = id == SP_PROPERTY_FILL || id == SP_PROPERTY_STROKE;
        bool is_set_below = id == SP_PROPERTY_FILL_RULE || id == SP_PROPERTY_SHAPE_RENDERING ||
                            id == SP_PROPERTY_FONT_SIZE ||
                            property->targets.tags == SP_TAG_BIT(MARKER);
        if (property->flags & SP_INHERITED && matters_to_shapes(property) && !is_set_below &&
            ((tag->meets_rules && is_paint) || !sp_property_equal(property, style, text->style)))
            sp_start_tag_set(tag, property->name, sp_node_value(carry->rewrite, node, property));
    }
    if (text->style->fill_rule != SP_NONZERO)
        sp_start_tag_set(tag, "fill-rule", "nonzero");
    if (style->font->crisp != text->style->crisp_edges)
        sp_start_tag_set(tag, "shape-rendering", style->font->crisp ? "crispEdges" : "auto");
    if (style->non_scaling_stroke)
        sp_start_tag_set(tag, "vector-effect", "non-scaling-stroke");
    sp_start_tag_unmark(tag, text->style);
    double opacity = 1;
    for (; node != text; node = node->parent)
        opacity *= node->style->opacity;
    if (opacity < 1)
        sp_start_tag_set(tag, "opacity", sp_plan_numbers(carry->plan, &opacity, 1, 1e-6));
}

static const char *data_of(const SpCarry *carry, const SpTextSpan *span)
{
    return sp_outline_data(carry, span->path,
                           sp_carry_digits(carry, sp_node_stroke_reach(span->node)));
}

static bool append_group(const SpCarry *carry, GString *markup)
{
    const SpElement *text = carry->node->element;
    SpStartTag group = open_group(carry, "g", markup);
    label(text, markup);
    sp_start_tag_close(&group, ">");
    SP_FOR_CHILDREN (SpElement, child, text)
        if (sp_tag_has(child->tag, SP_ELEMENT_NEVER_DRAWS))
            g_string_append_len(markup, carry->rewrite->document->text + child->range.start,
                                child->range.end - child->range.start);
    for (const SpTextSpan *span = spans_of(carry->node); span; span = span->next) {
        const char *data = data_of(carry, span);
        if (!data)
            return false;
        SpStartTag path = sp_start_tag_open(carry->rewrite, text, "path", markup);
        sp_markup_append_attribute(markup, "d", data);
        style_span(carry, span->node, &path);
        sp_start_tag_close(&path, "/>");
    }
    g_string_append_printf(markup, "</%sg>", text->prefix);
    return true;
}

/* A clipPath allows no group, and needs no styles. */
static bool append_clip_shape(const SpCarry *carry, GString *markup)
{
    g_autoptr(GString) all = g_string_new(NULL);
    for (const SpTextSpan *span = spans_of(carry->node); span; span = span->next) {
        const char *data = data_of(carry, span);
        if (!data)
            return false;
        g_string_append(all, data);
    }
    SpStartTag path = open_group(carry, "path", markup);
    label(carry->node->element, markup);
    sp_markup_append_attribute(markup, "d", all->str);
    if (carry->node->style->clip_rule != SP_NONZERO)
        g_string_append(path.style, ";clip-rule:nonzero");
    sp_start_tag_close(&path, "/>");
    return true;
}

static const SpObstacle *replace_text(const SpCarry *carry, G_GNUC_UNUSED void *unused)
{
    const SpElement *text = carry->node->element;
    bool clips = text->parent->tag == SP_TAG_CLIP_PATH || carry->node->role == SP_ROLE_CLIP;
    g_autoptr(GString) markup = g_string_new(NULL);
    if (!(clips ? append_clip_shape : append_group)(carry, markup))
        return &SP_OBSTACLE_INVALID_GEOMETRY;
    sp_survey_spend(carry->survey, markup->len);
    const SpObstacle *obstacle = sp_survey_guard_size(carry->survey);
    if (!obstacle)
        sp_edits_replace(carry->rewrite->edits, text, markup->str);
    return obstacle;
}

static const SpReplacement TEXT = {is_text, pin_text_paints, guard_text, replace_text,
                                   SP_CURE_OUTLINE_TEXT};

void sp_pass_outline_text(SpRewrite *rewrite)
{
    sp_replace_elements(rewrite, &TEXT, SP_REPLACE_ALL, NULL);
}

void sp_outline_blocking_text(SpRewrite *rewrite)
{
    sp_replace_elements(rewrite, &TEXT, SP_REPLACE_BLOCKERS, NULL);
}
