/* Keeps the matches of selectors. Whether an edit changes one is hard to foresee and easy to see:
 * the round is run on a copy whose elements carry their numbers, and the matches are compared. */
#include "normalize/engine/round.h"
#include "scene/conditions.h"
#include "style/property.h"

#define MARK "svgproof-index"
/* On a new element that styles itself: the index of the element that it replaces. */
#define SELF_STYLED_MARK "svgproof-replaces"

bool sp_attribute_is_mark(const char *name)
{
    return g_str_equal(name, MARK);
}

void sp_rewrite_mark_self_styled(SpRewrite *rewrite, const SpElement *source, GString *markup)
{
    if (rewrite->round->is_trial)
        g_string_append_printf(markup, " " SELF_STYLED_MARK "=\"%u\"", source->index);
}

bool sp_rewrite_has_rules_for(const SpRewrite *rewrite, const char *local_name)
{
    const SpCascade *cascade = rewrite->scene->cascade;
    return sp_cascade_tests_type(cascade, local_name) || sp_cascade_styles_any_element(cascade);
}

static SpScene *marked_scene(const SpScene *scene, GError **error)
{
    const SpDocument *document = scene->document;
    g_autoptr(SpEdits) edits = sp_edits_new(document);
    for (unsigned i = 0; i < document->element_count; i++) {
        char number[16];
        g_snprintf(number, sizeof number, "%u", i);
        if (!document->elements[i]->from_entity)
            sp_edits_set(edits, document->elements[i], MARK, number);
    }
    g_autoptr(SpDocument) marked = sp_edits_apply(edits, error);
    return marked ? sp_scene_new(marked, &scene->options, error) : NULL;
}

/* The element of `before` that the mark `name` of `element` stands for, or NULL. */
static const SpElement *marked_as(const SpDocument *before, const SpElement *element,
                                  const char *name)
{
    const char *mark = sp_element_get(element, name);
    guint64 index = mark ? g_ascii_strtoull(mark, NULL, 10) : G_MAXUINT64;
    return index < before->element_count ? before->elements[index] : NULL;
}

/* Markup in an entity takes no mark, so its matches are compared in sum. */
static guint64 entity_digest(const SpDocument *document, const SpCascade *cascade)
{
    guint64 digest = 0;
    for (unsigned i = 0; i < document->element_count; i++)
        if (document->elements[i]->from_entity)
            digest = digest * 31 + sp_cascade_match_digest(cascade, document->elements[i]);
    return digest;
}

/* Browsers draw nothing of a fallback, so rules may match its new elements. */
static bool is_in_fallback(const SpElement *element)
{
    while (element && !sp_element_get(element, SP_FALLBACK_MARK))
        element = element->parent;
    return element != NULL;
}

static bool is_unstroked(const SpCascade *cascade, const SpElement *element)
{
    for (; element; element = element->parent) {
        const SpDeclaration *winner = sp_cascade_winner(cascade, element, "stroke");
        if (winner)
            return g_str_equal(winner->value, "none");
    }
    return true;
}

/* Whether the rules that win on a new element set only what cannot show. An svg may hold text. */
static bool has_idle_rules(const SpCascade *cascade, const SpElement *element)
{
    for (unsigned id = 0; id < SP_PROPERTY_COUNT; id++) {
        const SpProperty *property = sp_property((SpPropertyId)id);
        const SpDeclaration *winner = sp_cascade_winner(cascade, element, property->name);
        if (winner && winner->source == SP_FROM_SHEET &&
            (property->reach == SP_REACH_ANY || element->tag == SP_TAG_SVG) &&
            !(g_str_has_prefix(property->name, "stroke-") && is_unstroked(cascade, element)))
            return false;
    }
    return !sp_cascade_may_vary(cascade, element, NULL);
}

/* Notes in `changed` the elements of `before` whose matches differ in `after`. */
static bool same_matches(const SpScene *before, const SpDocument *after, const SpCascade *cascade,
                         bool *changed)
{
    bool same = entity_digest(before->document, before->cascade) == entity_digest(after, cascade);
    for (unsigned i = 0; i < after->element_count; i++) {
        const SpElement *element = after->elements[i];
        const SpElement *source = marked_as(before->document, element, MARK);
        const SpElement *replaced = marked_as(before->document, element, SELF_STYLED_MARK);
        guint64 expected = source ? sp_cascade_match_digest(before->cascade, source) : 0;
        if (element->from_entity || sp_cascade_match_digest(cascade, element) == expected ||
            (!source && is_in_fallback(element)) || (replaced && has_idle_rules(cascade, element)))
            continue;
        same = false;
        if (source || replaced)
            changed[(source ? source : replaced)->index] = true;
    }
    return same;
}

/* A round that cannot be applied counts as one that changes a match. */
static bool try_round(const SpScene *marked, const SpNormalizeOptions *options, SpPassFunc pass,
                      SpCaution caution)
{
    g_autoptr(SpRewrite) trial = sp_rewrite_run(marked, options, pass, caution, true);
    g_autoptr(SpDocument) after = sp_edits_apply(trial->edits, NULL);
    if (!after)
        return false;
    g_autoptr(SpSwitches) switches = sp_switches_new(SP_DIALECT_SPEC);
    g_autoptr(SpCascade) cascade = sp_cascade_new(after, NULL, marked->canvas.css, switches, NULL);
    return cascade && same_matches(marked, after, cascade, caution.suspects);
}

SpRewrite *sp_rewrite_run_checked(const SpScene *scene, const SpNormalizeOptions *options,
                                  SpPassFunc pass, GError **error)
{
    g_autoptr(SpRewrite) bold = sp_rewrite_run(scene, options, pass, (SpCaution){0}, false);
    if (!bold->round->doubtful || sp_edits_is_empty(bold->edits))
        return g_steal_pointer(&bold);

    g_autoptr(SpScene) marked = marked_scene(scene, error);
    if (!marked)
        return NULL;
    g_autofree bool *suspects = g_new0(bool, scene->document->element_count);
    SpCaution caution = {.suspects = suspects};
    if (try_round(marked, options, pass, caution))
        return g_steal_pointer(&bold);
    /* The first try has named the suspects. Sparing them is not enough where an edit of one element
     * changes the matches of another. */
    caution.refuse_all = !try_round(marked, options, pass, caution);
    return sp_rewrite_run(scene, options, pass, caution, false);
}
