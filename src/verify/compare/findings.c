/* Files the findings of one comparison under their elements, and delivers them in order, each with
 * a sentence that starts with its element. */
#include "verify/compare/findings.h"

#include <math.h>

/* All that was added under one element and rank. */
typedef struct {
    SpFinding finding;  /* the weightiest */
    GArray *footprints; /* of SpFootprint */
} Entry;

struct SpFindings {
    GPtrArray *list;   /* of Entry, each of which starts with its SpFinding */
    GHashTable *filed; /* the same, by subject and rank */
};

static guint finding_hash(gconstpointer key)
{
    const SpFinding *finding = key;
    return finding->subject->index * 8 + finding->rank;
}

static gboolean finding_equal(gconstpointer first, gconstpointer second)
{
    const SpFinding *a = first;
    const SpFinding *b = second;
    return a->subject == b->subject && a->rank == b->rank;
}

static void entry_free(gpointer data)
{
    Entry *entry = data;
    g_free(entry->finding.culprit.message);
    g_array_unref(entry->footprints);
    g_free(entry);
}

SpFindings *sp_findings_new(void)
{
    SpFindings *findings = g_new(SpFindings, 1);
    *findings = (SpFindings){g_ptr_array_new_with_free_func(entry_free),
                             g_hash_table_new(finding_hash, finding_equal)};
    return findings;
}

void sp_findings_free(SpFindings *findings)
{
    g_hash_table_unref(findings->filed);
    g_ptr_array_unref(findings->list);
    g_free(findings);
}

static bool is_instance(SpSide side)
{
    return side.node && (side.node->via || side.node->owner);
}

/* A definition in either file gathers what its copies in the other would spread. */
static const SpElement *subject_of(const SpCulprit *culprit)
{
    bool after =
        !culprit->before.element || (is_instance(culprit->after) && !is_instance(culprit->before));
    return after ? culprit->after.element : culprit->before.element;
}

static SpFinding *find(const SpFindings *findings, const SpElement *subject, SpRank rank)
{
    return g_hash_table_lookup(findings->filed, &(SpFinding){.subject = subject, .rank = rank});
}

static void absorb(SpFinding *known, SpFinding finding)
{
    SpCulprit *own = &known->culprit;
    SpBox before = sp_box_union(own->before.bounds, finding.culprit.before.bounds);
    SpBox after = sp_box_union(own->after.bounds, finding.culprit.after.bounds);
    if (finding.weight > known->weight ||
        (finding.weight == known->weight && finding.culprit.shift > own->shift)) {
        g_free(own->message);
        *known = finding;
    } else {
        g_free(finding.culprit.message);
    }
    own->before.bounds = before;
    own->after.bounds = after;
}

void sp_findings_add(SpFindings *findings, SpFinding finding)
{
    if (!finding.subject)
        finding.subject = subject_of(&finding.culprit);
    Entry *entry = (Entry *)find(findings, finding.subject, finding.rank);
    if (entry) {
        absorb(&entry->finding, finding);
    } else {
        entry = g_new(Entry, 1);
        *entry = (Entry){finding, g_array_new(FALSE, FALSE, sizeof(SpFootprint))};
        g_ptr_array_add(findings->list, entry);
        g_hash_table_add(findings->filed, entry);
    }
    if (finding.weight == SP_WEIGHT_CULPRIT)
        g_array_append_vals(entry->footprints, finding.footprints,
                            G_N_ELEMENTS(finding.footprints));
}

unsigned sp_findings_count(const SpFindings *findings)
{
    return findings->list->len;
}

SpFinding *sp_findings_at(const SpFindings *findings, unsigned position, const GArray **footprints)
{
    Entry *entry = findings->list->pdata[position];
    if (footprints)
        *footprints = entry->footprints;
    return &entry->finding;
}

const SpFinding *sp_findings_first(const SpFindings *findings, SpWeight weight)
{
    for (unsigned i = 0; i < findings->list->len; i++) {
        const SpFinding *finding = findings->list->pdata[i];
        if (finding->weight == weight && finding->rank != SP_RANK_FORM)
            return finding;
    }
    return NULL;
}

static bool follows_from_another(const SpFindings *findings, const SpFinding *finding)
{
    if (finding->rank != SP_RANK_PLACE && finding->rank != SP_RANK_FRAME)
        return false;
    for (SpRank rank = SP_RANK_CANVAS; rank < finding->rank; rank++) {
        const SpFinding *cause = find(findings, finding->subject, rank);
        if (cause && cause->weight >= finding->weight &&
            cause->culprit.visible >= finding->culprit.visible)
            return true;
    }
    return false;
}

static int by_importance(gconstpointer first, gconstpointer second)
{
    const SpFinding *a = *(SpFinding *const *)first;
    const SpFinding *b = *(SpFinding *const *)second;
    if (a->culprit.visible != b->culprit.visible)
        return a->culprit.visible ? -1 : 1;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    if (a->culprit.pixels != b->culprit.pixels)
        return a->culprit.pixels > b->culprit.pixels ? -1 : 1;
    return (a->culprit.shift < b->culprit.shift) - (a->culprit.shift > b->culprit.shift);
}

/* Where a group came or went, the two sides are different elements. The root stands in for a group
 * that was not there. */
static char *label_of(const SpCulprit *culprit)
{
    const SpElement *before = culprit->before.element, *after = culprit->after.element;
    if (!before || (after && !before->parent && after->parent))
        return sp_element_label(after);
    g_autofree char *label = sp_element_label(before);
    if (!after || g_str_equal(before->name, after->name))
        return g_steal_pointer(&label);
    if (before->tag == SP_TAG_G)
        return g_strconcat(label, ", now dissolved,", NULL);
    return g_strdup_printf("%s, now <%s>,", label, after->name);
}

void sp_findings_deliver(SpFindings *findings, SpComparison *comparison)
{
    /* Pictures of two sizes are compared only where both have pixels. */
    SpCanvas first = comparison->before->scene->canvas, second = comparison->after->scene->canvas;
    bool all_seen = first.width == second.width && first.height == second.height;
    g_ptr_array_sort(findings->list, by_importance);
    for (unsigned i = 0; i < findings->list->len; i++) {
        const SpFinding *finding = findings->list->pdata[i];
        if (follows_from_another(findings, finding))
            continue;
        SpCulprit culprit = finding->culprit;
        g_autofree char *label = label_of(&culprit);
        bool unseen = all_seen && !culprit.visible && finding->weight == SP_WEIGHT_NOTE &&
                      finding->rank != SP_RANK_FORM;
        culprit.message =
            g_strconcat(label, " ", culprit.message, unseen ? "; no pixel shows it." : ".", NULL);
        g_array_append_val(finding->weight == SP_WEIGHT_CULPRIT ? comparison->culprits
                                                                : comparison->notes,
                           culprit);
    }
}

char *sp_element_label(const SpElement *element)
{
    if (element->id)
        return g_strdup_printf("<%s id=\"%s\">", element->name, element->id);
    return g_strdup_printf("<%s>", element->name);
}

SpFigure sp_figure(double value)
{
    SpFigure figure;
    bool whole = fabs(value) >= 100 && fabs(value) < 1e9;
    g_ascii_formatd(figure.text, sizeof figure.text, whole ? "%.0f" : "%.3g", value + 0.0);
    return figure;
}
