/* Chooses which cuts to try together. A run of the user's tool costs far more than anything else,
 * so this is probabilistic delta debugging (Wang and others, ESEC/FSE 2021), weighted by bytes:
 * each try removes the set with the most bytes to expect, and a failure makes each of its members
 * more likely to be needed, by Bayes's rule. */
#include "batch/reduce/cuts.h"

/* What is inside a cut is tried only once the cut itself will probably stay. */
static const double PROBABLY_STAYS = 0.55;

int sp_cuts_add(GArray *cuts, SpRange range, int parent, double need)
{
    SpCut cut = {.ranges = {range}, .parent = parent, .need = need};
    g_array_append_val(cuts, cut);
    return (int)cuts->len - 1;
}

static int by_start(const void *first, const void *second)
{
    const SpRange *a = first, *b = second;
    return (a->start > b->start) - (a->start < b->start);
}

SpDocument *sp_cuts_apply(const SpDocument *document, const SpCut *cuts, unsigned count)
{
    g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(SpRange));
    for (unsigned i = 0; i < count; i++)
        if (cuts[i].removed)
            g_array_append_vals(gaps, cuts[i].ranges, G_N_ELEMENTS(cuts[i].ranges));
    g_array_sort(gaps, by_start);
    GString *text = g_string_new(NULL);
    guint32 copied = 0;
    for (unsigned i = 0; i < gaps->len; i++) {
        SpRange gap = g_array_index(gaps, SpRange, i);
        if (gap.start > copied)
            g_string_append_len(text, document->text + copied, gap.start - copied);
        copied = MAX(copied, gap.end);
    }
    g_autoptr(GBytes) bytes =
        g_string_free_to_bytes(g_string_append(text, document->text + copied));
    return sp_document_parse(bytes, document->name, document->folder, NULL);
}

static double bytes_of(const SpCut *cut)
{
    return cut->ranges[0].end - cut->ranges[0].start + cut->ranges[1].end - cut->ranges[1].start;
}

static bool is_open(const SpCut *cuts, const SpCut *cut)
{
    for (int above = cut->parent; above != SP_NO_CUT; above = cuts[above].parent)
        if (cuts[above].removed || cuts[above].need < PROBABLY_STAYS)
            return false;
    return !cut->removed && cut->need < 1 && bytes_of(cut) > 0;
}

static int cheapest_risk_first(const void *first, const void *second)
{
    const SpCut *a = *(const SpCut *const *)first, *b = *(const SpCut *const *)second;
    double risk_a = a->need / (1 - a->need) / bytes_of(a);
    double risk_b = b->need / (1 - b->need) / bytes_of(b);
    return (risk_a > risk_b) - (risk_a < risk_b);
}

/* Fills `chosen`, and returns the chance that the fault remains without them. */
static double choose(GArray *all, GPtrArray *chosen)
{
    SpCut *cuts = (SpCut *)(void *)all->data;
    g_ptr_array_set_size(chosen, 0);
    for (unsigned i = 0; i < all->len; i++)
        if (is_open(cuts, &cuts[i]))
            g_ptr_array_add(chosen, &cuts[i]);
    g_ptr_array_sort(chosen, cheapest_risk_first);
    double bytes = 0, chance = 1;
    unsigned count = 0;
    for (; count < chosen->len; count++) {
        const SpCut *cut = chosen->pdata[count];
        if ((bytes + bytes_of(cut)) * (1 - cut->need) <= bytes)
            break;
        bytes += bytes_of(cut);
        chance *= 1 - cut->need;
    }
    g_ptr_array_set_size(chosen, (int)count);
    return chance;
}

bool sp_cuts_search(const SpDocument *document, GArray *cuts, SpFaultTest test, void *data)
{
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    for (;;) {
        double chance = choose(cuts, chosen);
        if (!chosen->len)
            return true;
        for (unsigned i = 0; i < chosen->len; i++)
            ((SpCut *)chosen->pdata[i])->removed = true;
        g_autoptr(SpDocument) candidate =
            sp_cuts_apply(document, (const SpCut *)(void *)cuts->data, cuts->len);
        SpFaultState state = candidate ? test(candidate, data) : SP_FAULT_GONE;
        if (state == SP_OUT_OF_RUNS)
            return false;
        for (unsigned i = 0; state == SP_FAULT_GONE && i < chosen->len; i++) {
            SpCut *cut = chosen->pdata[i];
            cut->removed = false;
            cut->refuted = chosen->len == 1 && candidate;
            cut->need = chosen->len == 1 ? 1 : MIN(cut->need / (1 - chance), 0.999);
        }
    }
}
