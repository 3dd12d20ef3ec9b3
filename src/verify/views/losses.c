/* Culprits and notes for what the second file of a pair has lost. */
#include "verify/views/losses.h"

#include "svg/element.h"
#include "verify/compare/findings.h"
#include "view/size.h"

static SpSide side_of(const SpElement *element)
{
    return (SpSide){element, NULL, SP_BOX_NONE};
}

G_GNUC_PRINTF(4, 5)
static SpCulprit make(const char *cause, const SpElement *before, const SpElement *after,
                      const char *format, ...)
{
    g_autofree char *label = sp_element_label(before ? before : after);
    GString *message = g_string_append_c(g_string_new(label), ' ');
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(message, format, arguments);
    va_end(arguments);
    return (SpCulprit){.before = side_of(before),
                       .after = side_of(after),
                       .cause = cause,
                       .message = g_string_free(message, FALSE)};
}

static SpCulprit as_loss(SpCulprit culprit)
{
    culprit.visible = true;
    return culprit;
}

SpCulprit sp_loss_of_view_box(const SpScene *before, const SpScene *after)
{
    const SpNode *fitted = sp_scene_fitted_node(before);
    if (!fitted || sp_scene_fitted_node(after))
        return (SpCulprit){0};
    const SpElement *element = fitted->element;
    const SpElement *now =
        element->parent ? sp_document_find(after->document, element->id) : after->document->root;
    return as_loss(
        make("view-box-removed", element, now, "has lost its viewBox, so it no longer scales."));
}

SpCulprit sp_loss_of_part(const SpDocument *document, const SpView *view)
{
    return as_loss(make(view->kind == SP_VIEW_SYMBOL ? "symbol-removed" : "fragment-removed",
                        sp_document_find(document, view->argument), NULL,
                        "is gone or has another id, so what refers to #%s no longer shows it.",
                        view->argument));
}

static void note(SpComparison *comparison, SpCulprit culprit)
{
    g_array_append_val(comparison->notes, culprit);
}

void sp_note_spare_symbols(SpComparison *comparison, const GPtrArray *symbols)
{
    if (!symbols->len)
        return;
    g_autofree char *others =
        symbols->len > 1 ? g_strdup_printf(", as are %u more symbols", symbols->len - 1) : NULL;
    note(comparison,
         make("symbol-removed", symbols->pdata[0], NULL,
              "is gone or has another id%s. That matters only to other files that use it.",
              others ? others : ""));
}

/* How a side of the root responds to a page. */
static const char *sizing_of(const SpScene *scene, const char *name)
{
    const SpElement *root = scene->document->root;
    const SpDeclaration *winner = sp_cascade_winner(scene->cascade, root, name);
    const char *text = winner ? winner->value : sp_element_get(root, name);
    if (!text || g_str_equal(text, "auto") || strchr(text, '%'))
        return "follows the page";
    return strstr(text, "em") || strstr(text, "ex") ? "follows the font size" : "is fixed";
}

static void note_root(SpComparison *comparison, const SpScene *before, const SpScene *after)
{
    static const char *const SIDES[] = {"width", "height"};
    const SpElement *first = before->document->root, *second = after->document->root;
    if (!sp_scene_fitted_node(before) && sp_scene_fitted_node(after))
        note(comparison, make("view-box-added", first, second,
                              "has gained a viewBox, so it now scales with its box."));
    for (size_t i = 0; i < G_N_ELEMENTS(SIDES); i++) {
        const char *was = sizing_of(before, SIDES[i]), *is = sizing_of(after, SIDES[i]);
        if (g_str_equal(was, is))
            continue;
        note(comparison, make("root-size", first, second,
                              "is sized otherwise on a page: its %s %s, where the original's %s.",
                              SIDES[i], is, was));
        break;
    }
    const SpDeclaration *declared[] = {sp_cascade_winner(before->cascade, first, "overflow"),
                                       sp_cascade_winner(after->cascade, second, "overflow")};
    bool spilled = declared[0] && !before->root->style->overflow_clips;
    if (spilled != (declared[1] && !after->root->style->overflow_clips))
        note(comparison, make("root-overflow", first, second, "%s draws outside its box on a page.",
                              spilled ? "no longer" : "now"));
}

/* The declaration that an instance takes an inherited property from, or NULL for the page's. */
static const SpDeclaration *inherited_winner(const SpScene *scene, const SpNode *node,
                                             const char *property)
{
    for (; node; node = node->parent) {
        const SpDeclaration *winner = sp_cascade_winner(scene->cascade, node->element, property);
        if (winner && !g_str_equal(winner->value, "inherit"))
            return winner;
    }
    return NULL;
}

/* Something that elements of a file have, and the first that has it. */
typedef struct {
    unsigned count;
    const SpElement *first;
} Tally;

static void count(Tally *tally, const SpElement *element)
{
    if (!tally->count++)
        tally->first = element;
}

typedef struct {
    Tally declared_black, inherited_black, hit_areas;
} Shapes;

static void count_shapes(const SpScene *scene, const SpNode *node, Shapes *shapes)
{
    if (!node->rendered)
        return;
    SP_FOR_CHILDREN (SpNode, child, node)
        count_shapes(scene, child, shapes);
    if (!sp_tag_is_shape(node->element->tag))
        return;
    const SpPaintValue *fill = &node->style->fill, *stroke = &node->style->stroke;
    SpColor color = fill->color.color;
    if (fill->kind == SP_PAINT_VALUE_COLOR && !fill->url && !fill->color.is_current &&
        color.red + color.green + color.blue == 0 && color.alpha == 1)
        count(inherited_winner(scene, node, "fill") ? &shapes->declared_black
                                                    : &shapes->inherited_black,
              node->element);
    bool has_paint = fill->kind || fill->url || stroke->kind || stroke->url;
    bool is_clear = node->style->opacity == 0 ||
                    (fill->kind == SP_PAINT_VALUE_COLOR && !fill->color.is_current && !fill->url &&
                     !stroke->kind && color.alpha * node->style->fill_opacity == 0);
    if (has_paint && node->style->visible && !is_clear)
        return;
    const SpDeclaration *events = inherited_winner(scene, node, "pointer-events");
    bool takes_unpainted = events && !g_str_equal(events->value, "none") &&
                           !g_str_equal(events->value, "auto") && !strstr(events->value, "ainted");
    if (takes_unpainted || (is_clear && !events))
        count(&shapes->hit_areas, node->element);
}

static void note_shapes(SpComparison *comparison, const SpScene *before, const SpScene *after)
{
    Shapes first = {0}, second = {0};
    count_shapes(before, before->root, &first);
    count_shapes(after, after->root, &second);
    if (second.declared_black.count < first.declared_black.count &&
        second.inherited_black.count > first.inherited_black.count)
        note(comparison, make("inherited-paint", first.declared_black.first, NULL,
                              "had a black fill of its own. A shape that only inherits one takes a "
                              "page's fill."));
    if (second.hit_areas.count < first.hit_areas.count)
        note(comparison, make("hit-area-removed", first.hit_areas.first, NULL,
                              "painted nothing but took the pointer, and such a shape is gone."));
}

static char *title_of(const SpElement *element)
{
    return element->tag == SP_TAG_TITLE ? g_strdup(element->text) : NULL;
}

static char *aria_name_of(const SpElement *element)
{
    const char *label = sp_element_get(element, "aria-label");
    /* An id may be renamed along with its target. */
    return g_strdup(label ? label : sp_element_get(element, "aria-labelledby") ? "#" : NULL);
}

static char *link_of(const SpElement *element)
{
    const char *href = element->tag == SP_TAG_A ? sp_element_href(element) : NULL;
    return g_strdup(href && *href == '#' ? "#" : href);
}

/* What never draws, and is there for readers all the same. */
static const struct {
    const char *cause, *words;
    char *(*read)(const SpElement *element); /* NULL for an element without it */
} MEANINGS[] = {
    {"title-removed", "is gone, and with it a tooltip and an accessible name.", title_of},
    {"aria-name-removed", "has lost its ARIA name.", aria_name_of},
    {"link-removed", "has lost its link.", link_of},
};

/* Without any white space, which minifiers trim. NULL for an element without the meaning. */
static char *read_meaning(size_t kind, const SpElement *element)
{
    char *text = MEANINGS[kind].read(element), *end = text;
    for (const char *at = text; at && *at; at++)
        if (!g_ascii_isspace(*at))
            *end++ = *at;
    if (end == text)
        g_clear_pointer(&text, g_free);
    else
        *end = '\0';
    return text;
}

static GHashTable *gather_meanings(size_t kind, const SpDocument *document)
{
    GHashTable *all = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (unsigned i = 0; i < document->element_count; i++) {
        char *text = read_meaning(kind, document->elements[i]);
        if (text)
            g_hash_table_add(all, text);
    }
    return all;
}

static void note_meaning(SpComparison *comparison, size_t kind, const SpDocument *before,
                         const SpDocument *after)
{
    g_autoptr(GHashTable) kept = NULL;
    Tally lost = {0};
    for (unsigned i = 0; i < before->element_count; i++) {
        g_autofree char *text = read_meaning(kind, before->elements[i]);
        if (text && !kept)
            kept = gather_meanings(kind, after);
        if (text && !g_hash_table_contains(kept, text))
            count(&lost, before->elements[i]);
    }
    g_autofree char *others =
        lost.count > 1 ? g_strdup_printf(" The same holds for %u more.", lost.count - 1) : NULL;
    if (lost.count)
        note(comparison, make(MEANINGS[kind].cause, lost.first, NULL, "%s%s", MEANINGS[kind].words,
                              others ? others : ""));
}

void sp_note_losses(SpComparison *comparison, const SpViewOptions *options)
{
    const SpScene *before = comparison->before->scene, *after = comparison->after->scene;
    if (sp_views_include(options, SP_VIEW_SIZE) && !sp_scene_is_sprite(before))
        note_root(comparison, before, after);
    note_shapes(comparison, before, after);
    for (size_t kind = 0; kind < G_N_ELEMENTS(MEANINGS); kind++)
        note_meaning(comparison, kind, before->document, after->document);
}
