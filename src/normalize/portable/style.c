/* Repairs of what librsvg reads otherwise in CSS and in lengths. Whatever the syntax at fault, the
 * cure is the same: evaluate the document as librsvg would, and where a value of the site's element
 * comes out differently, write the browser's plainly. */
#include "normalize/portable/repair.h"
#include "style/conditions.h"
#include "style/property.h"

#include <math.h>

/* One instance, as a browser and as librsvg have it. */
typedef struct {
    const SpNode *browser, *librsvg;
} Pair;

typedef struct {
    const SpRepair *repair;
    const SpScene *librsvg;
    GArray *pairs; /* those that are drawn, or else the one at the element's own place */
    GString *value, *other;
    const SpObstacle *obstacle;
    bool differs;
} Comparison;

static const SpScene *librsvg_scene(const SpRepair *repair)
{
    SpRewrite *rewrite = repair->rewrite;
    if (!g_hash_table_contains(repair->memo, "librsvg")) {
        SpSceneOptions options = rewrite->scene->options;
        options.frames_only = true;
        options.dialect =
            sp_dialect_intersect(rewrite->options->librsvg, sp_repair_style_dialect());
        SpScene *scene = sp_scene_new(rewrite->document, &options, NULL);
        g_hash_table_insert(repair->memo, (void *)"librsvg",
                            sp_arena_adopt(rewrite->arena, scene, (GDestroyNotify)sp_scene_free));
    }
    return g_hash_table_lookup(repair->memo, "librsvg");
}

/* Instances inside clips, masks, patterns and markers inherit as at their own place. */
static GArray *find_pairs(const SpRepair *repair, const SpScene *librsvg)
{
    GArray *pairs = g_array_new(false, false, sizeof(Pair));
    Pair own = {repair->rewrite->scene->instances[repair->element->index],
                librsvg->instances[repair->element->index]};
    const SpNode *other = own.librsvg;
    for (const SpNode *node = own.browser; node && other; node = node->next_instance) {
        if (node->owner)
            continue;
        bool in_definition = node == own.browser && repair->node->owner;
        if (sp_node_is_reached(node) || other->rendered || in_definition)
            g_array_append_vals(pairs, &(Pair){node, other}, 1);
        other = other->next_instance;
    }
    if (pairs->len == 0)
        g_array_append_val(pairs, own);
    return pairs;
}

static Pair pair_at(const Comparison *comparison, unsigned position)
{
    return g_array_index(comparison->pairs, Pair, position);
}

/* Whether the edit may go ahead. */
static bool allow(Comparison *comparison, const SpObstacle *obstacle)
{
    comparison->differs = true;
    if (obstacle)
        comparison->obstacle = obstacle;
    return !obstacle;
}

static void print_value(GString *out, const SpProperty *row, const SpNode *node)
{
    sp_property_print(g_string_truncate(out, 0), row, node->style,
                      sp_axis_extent(SP_AXIS_DIAGONAL, node->viewport));
}

/* Whether a number may stand for the value. */
static bool allow_number(Comparison *comparison, const char *name)
{
    static const SpObstacle PAGE_FONT = {
        "follows-page-font", "The length follows the font of the page, and a number would not."};
    const SpNode *node = pair_at(comparison, 0).browser;
    return allow(comparison,
                 sp_cascade_follows_page_font(comparison->repair->rewrite->scene->cascade,
                                              node->element, node->style, name)
                     ? &PAGE_FONT
                     : NULL);
}

static bool same_value(Comparison *comparison, const SpProperty *row, const SpNode *first,
                       const SpNode *second)
{
    print_value(comparison->other, row, second);
    print_value(comparison->value, row, first);
    return g_string_equal(comparison->value, comparison->other);
}

/* The element's other declarations of the property stay. */
static void append_declaration(SpEdits *edits, const SpElement *element, const char *property,
                               const char *value)
{
    const char *before = sp_edits_get(edits, element, "style");
    const char *separator = before && *before && !g_str_has_suffix(before, ";") ? ";" : "";
    g_autofree char *after =
        g_strconcat(before ? before : "", separator, property, ":", value, NULL);
    sp_edits_set(edits, element, "style", after);
}

/* librsvg gets the plain value, and browsers keep the var() or light-dark() that they have. */
static void write_fallback(Comparison *comparison, const SpDeclaration *ours,
                           const SpDeclaration *theirs, const char *value)
{
    SpRewrite *rewrite = comparison->repair->rewrite;
    const SpElement *element = comparison->repair->element;
    const char *property = ours->property;
    bool is_attribute = ours->source == SP_FROM_ATTRIBUTE;
    bool attribute_serves = sp_property_find(property)->flags & SP_PRESENTATION &&
                            (!theirs || theirs->source == SP_FROM_ATTRIBUTE);
    const SpObstacle *obstacle = sp_guard_fallback(rewrite, element, property);
    if (!obstacle && (is_attribute || !attribute_serves)) {
        obstacle = sp_guard_fallback(rewrite, element, "style");
        /* In the style attribute, it would beat the rules of other states. */
        if (!obstacle && ours->source != SP_FROM_STYLE_ATTRIBUTE &&
            sp_cascade_varies(rewrite->scene->cascade, element, property,
                              SP_VARY_ON_SCREEN | SP_VARY_RULES_ALONE))
            obstacle = sp_guard_varying(rewrite, element, property);
    }
    if (!allow(comparison, obstacle))
        return;
    bool important = ours->important || (theirs && theirs->important);
    if (attribute_serves)
        sp_edits_set(rewrite->edits, element, property, value);
    else
        sp_edits_declare(rewrite->edits, element, property, value, theirs && theirs->important);
    g_autofree char *kept = g_strconcat(ours->value, important ? " !important" : "", NULL);
    if (is_attribute || !attribute_serves)
        append_declaration(rewrite->edits, element, property, kept);
}

static void write_property(Comparison *comparison, const char *property, const char *value)
{
    SpRewrite *rewrite = comparison->repair->rewrite;
    const SpElement *element = comparison->repair->element;
    const SpDeclaration *ours = sp_cascade_winner(rewrite->scene->cascade, element, property);
    const SpDeclaration *theirs =
        sp_cascade_winner(comparison->librsvg->cascade, element, property);
    if (ours && sp_value_is_open(ours->value)) {
        write_fallback(comparison, ours, theirs, value);
        return;
    }
    bool in_css = (ours && ours->source != SP_FROM_ATTRIBUTE) ||
                  (theirs && theirs->source != SP_FROM_ATTRIBUTE);
    const SpObstacle *obstacle = sp_guard_attribute(rewrite, element, property);
    if (!allow(comparison,
               obstacle || !in_css ? obstacle : sp_guard_attribute(rewrite, element, "style")))
        return;
    bool important = theirs && theirs->important;
    /* Browsers go on obeying theirs, and librsvg might drop another important one. */
    if (ours && ours->important && !important)
        append_declaration(rewrite->edits, element, property, value);
    else if (in_css)
        sp_edits_declare(rewrite->edits, element, property, value, important);
    else
        sp_edits_set(rewrite->edits, element, property, value);
}

/* Browsers draw these, and the computed text-decoration does not hold them. */
static bool is_line_style(const SpCssToken *token)
{
    static const char *const STYLES[] = {"wavy", "dotted", "dashed", "double", NULL};
    return token->kind == SP_CSS_IDENT && sp_css_find_word(token->word, STYLES) >= 0;
}

static void compare_property(Comparison *comparison, const SpProperty *row)
{
    const SpElement *element = comparison->repair->element;
    const char *property = row->name;
    bool differs = false, steady = true;
    for (unsigned i = 0; i < comparison->pairs->len; i++) {
        Pair pair = pair_at(comparison, i);
        differs |= !same_value(comparison, row, pair.browser, pair.librsvg);
        steady &=
            i == 0 || same_value(comparison, row, pair.browser, pair_at(comparison, 0).browser);
    }
    if (!differs)
        return;
    static const SpObstacle SHAPE = {"css-shape",
                                     "The value is a CSS shape, which librsvg ignores."};
    if (row == sp_property(SP_PROPERTY_CLIP_PATH) &&
        pair_at(comparison, 0).browser->style->clip_shape) {
        allow(comparison, &SHAPE);
        return;
    }
    static const SpObstacle LINE_STYLE = {"text", "The plain value would lose the line's style."};
    const SpDeclaration *winner =
        sp_cascade_winner(comparison->repair->rewrite->scene->cascade, element, property);
    if (row == sp_property(SP_PROPERTY_TEXT_DECORATION) && winner &&
        sp_css_contains(sp_css_cursor(winner->value), is_line_style)) {
        allow(comparison, &LINE_STYLE);
        return;
    }
    bool remeasured = comparison->repair->site->deviation == SP_DEVIATION_INHERITED_EM;
    if (row->flags & SP_INHERITED && !remeasured &&
        !sp_cascade_winner(comparison->repair->rewrite->scene->cascade, element, property)) {
        /* With no declaration in either, the fault is an ancestor's, and is repaired there. */
        if (sp_cascade_winner(comparison->librsvg->cascade, element, property))
            write_property(comparison, property, "inherit");
    } else if (steady) {
        if (allow_number(comparison, property))
            write_property(comparison, property, comparison->value->str);
    } else {
        allow(comparison, &SP_REPAIR_VARIES);
    }
}

/* Empty when the length is absent. */
static void print_length(GString *out, const SpScene *scene, const SpNode *node,
                         const SpAttributeType *attribute)
{
    SpMeasure length;
    g_string_truncate(out, 0);
    if (sp_repair_length(scene, node, attribute->name, &length))
        sp_measure_print(out, length, sp_axis_extent(attribute->axis, node->viewport));
}

static void write_attribute(Comparison *comparison, const char *name, const char *value)
{
    allow(comparison,
          sp_repair_set_attribute(comparison->repair, name, value && *value ? value : NULL));
}

/* No attribute can beat CSS that only librsvg heeds, so the same value goes into CSS too. */
static void write_length(Comparison *comparison, const SpAttributeType *attribute)
{
    const SpRepair *repair = comparison->repair;
    const char *name = attribute->name, *value = comparison->value->str;
    const SpDeclaration *theirs =
        sp_cascade_winner(comparison->librsvg->cascade, repair->element, name);
    if (!theirs || repair->element->tag != SP_TAG_SVG) {
        write_attribute(comparison, name, value);
    } else if (allow(comparison, sp_guard_property(repair->rewrite, repair->element, name))) {
        value = *value ? value : attribute->initial;
        sp_rewrite_set_property(repair->rewrite, repair->rewrite->edits, repair->element, name,
                                value ? value : "0");
    }
}

static void compare_length(Comparison *comparison, const SpAttributeType *attribute)
{
    const SpScene *scene = comparison->repair->rewrite->scene;
    bool differs = false, steady = true;
    print_length(comparison->value, scene, pair_at(comparison, 0).browser, attribute);
    for (unsigned i = 0; i < comparison->pairs->len; i++) {
        print_length(comparison->other, scene, pair_at(comparison, i).browser, attribute);
        steady &= g_string_equal(comparison->value, comparison->other);
        print_length(comparison->other, comparison->librsvg, pair_at(comparison, i).librsvg,
                     attribute);
        differs |= !g_string_equal(comparison->value, comparison->other);
    }
    if (differs && !steady)
        allow(comparison, &SP_REPAIR_VARIES);
    else if (differs && allow_number(comparison, attribute->name))
        write_length(comparison, attribute);
}

static void compare_path(Comparison *comparison)
{
    Pair pair = pair_at(comparison, 0);
    const char *data = pair.browser->style->path_data;
    const char *attribute = sp_element_get(pair.browser->element, "d");
    if (data && !pair.librsvg->style->path_data && !g_str_equal(data, attribute ? attribute : ""))
        write_attribute(comparison, "d", data);
}

static void compare_transform(Comparison *comparison)
{
    const SpRepair *repair = comparison->repair;
    SpEdits *edits = repair->rewrite->edits;
    bool differs = false;
    for (unsigned i = 0; i < comparison->pairs->len; i++)
        differs |= !sp_matrix_near(pair_at(comparison, i).browser->transform,
                                   pair_at(comparison, i).librsvg->transform, 1e-9);
    if (!differs || !allow(comparison, sp_repair_transform(repair)))
        return;
    /* A declaration that only librsvg obeys may stay in a sheet. There it loses to any attribute.
     */
    const SpDeclaration *theirs =
        sp_cascade_winner(comparison->librsvg->cascade, repair->element, "transform");
    if (theirs && theirs->source == SP_FROM_SHEET &&
        !sp_edits_get(edits, repair->element, "transform") && !repair->node->style->transform)
        sp_edits_set(edits, repair->element, "transform", "scale(1)");
}

const SpObstacle *sp_repair_style(const SpRepair *repair)
{
    const SpScene *librsvg = librsvg_scene(repair);
    if (!librsvg)
        return &SP_REPAIR_UNKNOWN;
    g_autoptr(GArray) pairs = find_pairs(repair, librsvg);
    g_autoptr(GString) value = g_string_new(NULL);
    g_autoptr(GString) other = g_string_new(NULL);
    Comparison comparison = {repair, librsvg, pairs, value, other};
    SP_FOR_COMPUTED_PROPERTIES (row)
        if (!(row->flags & (SP_TRANSFORMS | SP_GEOMETRY)))
            compare_property(&comparison, row);
    SP_FOR_LENGTH_ATTRIBUTES (each, repair->element->tag)
        compare_length(&comparison, each);
    if (repair->element->tag == SP_TAG_PATH)
        compare_path(&comparison);
    compare_transform(&comparison);
    return comparison.differs ? comparison.obstacle : &SP_REPAIR_NEEDLESS;
}
