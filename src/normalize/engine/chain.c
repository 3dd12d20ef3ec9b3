/* The driver: runs passes round by round, and evaluates the document again between them. */
#include "base/limits.h"
#include "normalize/engine/round.h"
#include "normalize/table.h"
#include "view/declared.h"

/* The refusals of a pass's latest round. */
typedef struct {
    SpPassFunc pass;
    GArray *refusals;
} Outcome;

struct SpChain {
    const SpScene *original;
    const SpNormalizeOptions *options;
    SpDocument *document;
    SpScene *scene; /* of an edited `document`, once a pass has asked for it */
    unsigned rewritten;
    GArray *outcomes;
    GError *error;
};

static const SpScene *current_scene(SpChain *chain)
{
    if (chain->document == chain->original->document)
        return chain->original;
    if (!chain->scene)
        chain->scene = sp_scene_new(chain->document, &chain->original->options, &chain->error);
    return chain->scene;
}

static void clear_outcome(void *outcome)
{
    g_array_unref(((Outcome *)outcome)->refusals);
}

static void keep_refusals(SpChain *chain, SpPassFunc pass, GArray *refusals)
{
    for (unsigned i = chain->outcomes->len; i-- > 0;)
        if (g_array_index(chain->outcomes, Outcome, i).pass == pass)
            g_array_remove_index(chain->outcomes, i);
    g_array_append_vals(chain->outcomes, &(Outcome){pass, g_array_ref(refusals)}, 1);
}

/* The edited document, or NULL when there is no edit or an error. */
static SpDocument *run_round(SpChain *chain, SpPassFunc pass, bool *again)
{
    const SpScene *scene = current_scene(chain);
    g_autoptr(SpRewrite) rewrite =
        scene ? sp_rewrite_run_checked(scene, chain->options, pass, &chain->error) : NULL;
    if (!rewrite)
        return NULL;
    keep_refusals(chain, pass, rewrite->round->refusals);
    if (sp_edits_is_empty(rewrite->edits))
        return NULL;
    g_autoptr(SpDocument) edited = sp_edits_apply(rewrite->edits, &chain->error);
    if (!edited || g_str_equal(edited->text, scene->document->text))
        return NULL;
    *again = rewrite->round->again;
    chain->rewritten += g_hash_table_size(rewrite->round->counted);
    return g_steal_pointer(&edited);
}

bool sp_chain_run(SpChain *chain, SpPassFunc pass)
{
    unsigned rounds = 0;
    for (bool again = true; again && !chain->error && rounds < SP_LIMIT_ROUNDS; rounds++) {
        SpDocument *edited = run_round(chain, pass, &again);
        if (!edited)
            break;
        g_clear_pointer(&chain->scene, sp_scene_free);
        sp_document_unref(chain->document);
        chain->document = edited;
    }
    return rounds > 0 && !chain->error;
}

bool sp_chain_has_refusals(const SpChain *chain)
{
    for (unsigned i = 0; i < chain->outcomes->len; i++)
        if (g_array_index(chain->outcomes, Outcome, i).refusals->len > 0)
            return true;
    return false;
}

SpCheckpoint sp_chain_checkpoint(const SpChain *chain)
{
    return (SpCheckpoint){sp_document_ref(chain->document), chain->rewritten};
}

void sp_chain_rewind(SpChain *chain, SpCheckpoint checkpoint)
{
    g_clear_pointer(&chain->scene, sp_scene_free);
    sp_document_unref(chain->document);
    chain->document = sp_document_ref(checkpoint.document);
    chain->rewritten = checkpoint.rewritten;
}

const SpDocument *sp_chain_document(const SpChain *chain)
{
    return chain->document;
}

static int compare_lines(const void *first, const void *second)
{
    unsigned a = ((const SpRefusal *)first)->line, b = ((const SpRefusal *)second)->line;
    return (a > b) - (a < b);
}

/* Passes in a row often stop at the same obstacle, which is worth saying once. */
static GArray *gather_refusals(const SpChain *chain)
{
    GArray *all = sp_refusals_new();
    g_autoptr(GHashTable) first_said = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (unsigned i = 0; i < chain->outcomes->len; i++) {
        const GArray *refusals = g_array_index(chain->outcomes, Outcome, i).refusals;
        for (unsigned k = 0; k < refusals->len; k++) {
            SpRefusal refusal = g_array_index(refusals, SpRefusal, k);
            g_autofree char *key = g_strdup_printf("%u %s", refusal.line, refusal.reason);
            const GArray *speaker = g_hash_table_lookup(first_said, key);
            if (speaker && speaker != refusals)
                continue;
            g_hash_table_insert(first_said, g_steal_pointer(&key), (void *)refusals);
            refusal.reason = g_strdup(refusal.reason);
            g_array_append_val(all, refusal);
        }
    }
    g_array_sort(all, compare_lines);
    return all;
}

static bool offers_symbols(const SpScene *scene)
{
    for (unsigned i = 0; i < scene->document->element_count; i++)
        if (sp_scene_offers_symbol(scene, scene->document->elements[i]))
            return true;
    return false;
}

SpNormalized *sp_normalize(const SpScene *original, const SpPass *const *passes, unsigned count,
                           const SpNormalizeOptions *options, GError **error)
{
    /* Passes see each symbol as other files use it, too. */
    g_autoptr(SpScene) with_symbols = NULL;
    if (!original->options.is_offered && offers_symbols(original)) {
        SpSceneOptions offering = original->options;
        offering.is_offered = sp_scene_offers_symbol;
        with_symbols = sp_scene_new(original->document, &offering, error);
        if (!with_symbols)
            return NULL;
        original = with_symbols;
    }
    g_autoptr(GArray) outcomes = g_array_new(false, false, sizeof(Outcome));
    g_array_set_clear_func(outcomes, clear_outcome);
    SpChain chain = {original, options, sp_document_ref(original->document), .outcomes = outcomes};
    for (unsigned i = 0; i < count; i++) {
        if (passes[i]->preset)
            passes[i]->preset(&chain);
        else
            sp_chain_run(&chain, passes[i]->run);
    }
    g_clear_pointer(&chain.scene, sp_scene_free);
    if (chain.error) {
        sp_document_unref(chain.document);
        g_propagate_error(error, chain.error);
        return NULL;
    }
    SpNormalized *normalized = g_new(SpNormalized, 1);
    *normalized = (SpNormalized){chain.document, chain.rewritten, gather_refusals(&chain)};
    return normalized;
}

void sp_normalized_withdraw(SpNormalized *normalized, const SpDocument *original, const char *code,
                            char *reason)
{
    sp_document_unref(normalized->document);
    normalized->document = sp_document_ref(original);
    normalized->rewritten = 0;
    SpRefusal refusal = {.line = original->root->origin_line, .code = code};
    refusal.reason = reason;
    g_array_set_size(normalized->refusals, 0);
    g_array_append_val(normalized->refusals, refusal);
}

void sp_normalized_free(SpNormalized *normalized)
{
    if (!normalized)
        return;
    sp_document_unref(normalized->document);
    g_array_unref(normalized->refusals);
    g_free(normalized);
}
