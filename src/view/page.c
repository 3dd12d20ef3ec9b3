/* The views in which a page styles the file. In `page`, it gives an unusual value to each thing
 * that the file leaves open. In `host`, it has the user's own style sheet. */
#include "style/page.h"
#include "style/conditions.h"
#include "style/match.h"
#include "view/survey.h"

#define KDE_CLASS_PREFIX "ColorScheme-"

/* What the files leave open. */
typedef struct {
    bool color, context_paint, kde_sheet, stroke;
    GHashTable *variables; /* from names to the values chosen for them */
} Open;

static bool has_open_context(const SpScene *scene, const SpNode *node)
{
    const SpElement *page_use = sp_view_part(scene->options.view, SP_VIEW_SYMBOL)
                                    ? scene->document->root->last_child
                                    : NULL;
    return node->rendered && node->role != SP_ROLE_MARKER &&
           (!node->via || node->via->element == page_use) &&
           sp_style_has_context_paint(node->style);
}

static bool is_only_lines(SpPath path)
{
    for (unsigned i = 0; i < path.count; i++)
        if (path.segments[i].verb != (i % 2 ? SP_LINE : SP_MOVE))
            return false;
    return path.count > 0;
}

/* Whether a symbol has a line that nothing gives a stroke. It is then meant to take the page's, as
 * the sprites of line icons are. */
static bool needs_stroke(const SpScene *scene, const SpNode *node)
{
    if (!node->rendered || sp_cascade_winner(scene->cascade, node->element, "stroke"))
        return false;
    SP_FOR_CHILDREN (SpNode, child, node)
        if (needs_stroke(scene, child))
            return true;
    return sp_tag_is_shape(node->element->tag) && is_only_lines(node->outline);
}

static void survey_scene(const SpScene *scene, Open *open)
{
    const SpDocument *document = scene->document;
    open->color |= sp_cascade_leaves_color_open(scene->cascade);
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        open->kde_sheet |= sp_page_replaces_sheet(element);
        SP_FOR_INSTANCES (node, scene, element) {
            open->context_paint |= has_open_context(scene, node);
            sp_cascade_choose_variables(scene->cascade, element, node->style, open->variables);
        }
    }
}

static void append_kde_rules(GString *sheet, const SpDocument *document, GHashTable *seen)
{
    for (unsigned i = 0; i < document->element_count; i++) {
        const char *classes = sp_element_get(document->elements[i], "class");
        for (size_t length; classes && (length = sp_next_word(&classes)); classes += length) {
            g_autofree char *name = g_strndup(classes, length);
            if (!g_str_has_prefix(name, KDE_CLASS_PREFIX) ||
                !g_hash_table_add(seen, g_strdup(name)))
                continue;
            g_autofree char *color = sp_unusual_color(name);
            g_string_append_printf(sheet, ".%s{color:%s}", name, color);
        }
    }
}

static char *kde_sheet(const SpViewSurvey *survey)
{
    GString *sheet = g_string_new(NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (unsigned side = 0; side < survey->count; side++)
        append_kde_rules(sheet, survey->scenes[side]->document, seen);
    return g_string_free(sheet, FALSE);
}

static void append_variable(void *name, void *value, void *declarations)
{
    g_string_append_printf(declarations, ";%s:%s", (char *)name, (char *)value);
}

/* NULL where nothing is open, unless the view is asked for by name. */
static SpView *make_page(const SpViewSurvey *survey, bool always)
{
    g_autoptr(GHashTable) variables =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Open open = {.variables = variables};
    for (unsigned side = 0; side < survey->count; side++)
        survey_scene(survey->scenes[side], &open);
    open.stroke = sp_view_kind(survey->base) == SP_VIEW_SYMBOL &&
                  needs_stroke(survey->scenes[0], survey->scenes[0]->root);
    if (!(always || open.color || open.stroke || open.context_paint || open.kde_sheet ||
          g_hash_table_size(variables)))
        return NULL;
    SpView *view = sp_view_new(SP_VIEW_PAGE, NULL, survey->base);
    GString *declarations = g_string_new(open.stroke ? "color:#c36;stroke:#36c" : "color:#c36");
    g_hash_table_foreach(variables, append_variable, declarations);
    view->inherited = g_string_free(declarations, FALSE);
    view->sheet = open.kde_sheet ? kde_sheet(survey) : NULL;
    return view;
}

SpView *sp_make_page(const SpViewSurvey *survey)
{
    return make_page(survey, true);
}

void sp_declare_page(SpViewSurvey *survey)
{
    SpView *view = make_page(survey, false);
    if (view)
        sp_survey_add(survey, view);
}

static bool selects_page(SpCssCursor selectors)
{
    static const char *const PAGE[] = {"html", "body", NULL};
    for (bool more = true; more;) {
        SpCssCursor selector;
        more = sp_css_split(&selectors, ',', &selector);
        if (sp_css_take_one_of(&selector, PAGE) >= 0 && sp_css_at_end(selector))
            return true;
    }
    return false;
}

/* The root inherits what the sheet gives to html and body. */
SpView *sp_make_host(const SpViewSurvey *survey)
{
    SpView *view = sp_view_new(SP_VIEW_HOST, NULL, survey->base);
    view->sheet = g_strdup(survey->options->host_css);
    GString *declarations = g_string_new(NULL);
    SpCssItem rule;
    for (SpCssCursor text = sp_css_cursor(view->sheet); sp_css_next_rule(&text, &rule);)
        if (rule.kind == SP_CSS_STYLE_RULE && selects_page(rule.value))
            g_string_append_printf(declarations, "%.*s;", (int)(rule.block.end - rule.block.at),
                                   rule.block.at);
    view->inherited = g_string_free(declarations, !declarations->len);
    return view;
}

void sp_declare_host(SpViewSurvey *survey)
{
    if (survey->options->host_css)
        sp_survey_add(survey, sp_make_host(survey));
}
