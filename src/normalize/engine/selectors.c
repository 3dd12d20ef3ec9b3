/* Keeps the matches of selectors. Whether an edit changes one is hard to foresee and easy to see:
 * the round is run on a copy whose elements carry their numbers, and the matches are compared. */
#include "normalize/engine/round.h"
#include "scene/conditions.h"

#define MARK "svgproof-index"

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

/* The element of `before` that `element` is, or is a copy of; NULL for a new one. */
static const SpElement *source_of(const SpDocument *before, const SpElement *element)
{
    const char *mark = sp_element_get(element, MARK);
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

/* Notes in `changed` the elements of `before` whose matches differ in `after`. */
static bool same_matches(const SpScene *before, const SpDocument *after, const SpCascade *cascade,
                         bool *changed)
{
    bool same = entity_digest(before->document, before->cascade) == entity_digest(after, cascade);
    for (unsigned i = 0; i < after->element_count; i++) {
        const SpElement *element = after->elements[i];
        const SpElement *source = source_of(before->document, element);
        guint64 expected = source ? sp_cascade_match_digest(before->cascade, source) : 0;
        if (element->from_entity || sp_cascade_match_digest(cascade, element) == expected ||
            (!source && is_in_fallback(element)))
            continue;
        same = false;
        if (source)
            changed[source->index] = true;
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
