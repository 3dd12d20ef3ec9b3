/* Says of each finding whether `normalize` repairs it. So that the two commands cannot disagree, it
 * runs `portable`, lints the result, and takes the reasons from its refusals. */
#include "normalize/normalize.h"
#include "verify/lint/rules.h"

/* By "line code". Lines are all that is known of a place after a rewrite. */
typedef struct {
    unsigned before, after;
    const char *reason;
} Tally;

static Tally *tally_of(GHashTable *tallies, unsigned line, const char *code)
{
    g_autofree char *key = g_strdup_printf("%u %s", line, code);
    Tally *tally = g_hash_table_lookup(tallies, key);
    if (!tally) {
        tally = g_new0(Tally, 1);
        g_hash_table_insert(tallies, g_steal_pointer(&key), tally);
    }
    return tally;
}

/* A refusal repeats the finding's message and its fix around the reason. */
static char *reason_alone(const SpLintFinding *finding, const char *refusal)
{
    if (g_str_has_prefix(refusal, finding->message))
        refusal += strlen(finding->message);
    size_t length = strlen(refusal);
    if (g_str_has_suffix(refusal, finding->fix))
        length -= strlen(finding->fix);
    return g_strstrip(g_strndup(refusal, length));
}

/* False if the result is the original, or cannot be linted. */
static bool count_remaining(const SpLint *lint, const SpNormalized *normalized, GHashTable *tallies)
{
    for (unsigned i = 0; i < normalized->refusals->len; i++) {
        const SpRefusal *refusal = &g_array_index(normalized->refusals, SpRefusal, i);
        tally_of(tallies, refusal->line, refusal->code)->reason = refusal->reason;
    }
    g_autoptr(SpScene) scene = normalized->rewritten
                                   ? sp_scene_new(normalized->document, &lint->scene->options, NULL)
                                   : NULL;
    g_autoptr(GArray) remaining =
        scene ? sp_lint_find(lint->verifier, scene, lint->all_deviations, NULL) : NULL;
    for (unsigned i = 0; remaining && i < remaining->len; i++) {
        const SpLintFinding *finding = &g_array_index(remaining, SpLintFinding, i);
        tally_of(tallies, finding->origin_line, finding->code)->after++;
    }
    return remaining != NULL;
}

void sp_lint_try_repairs(SpLint *lint)
{
    const SpPass *portable = sp_pass_find("portable");
    SpNormalizeOptions options = {.librsvg =
                                      sp_verifier_to_repair(lint->verifier, lint->all_deviations)};
    g_autoptr(SpNormalized) normalized = sp_normalize(lint->scene, &portable, 1, &options, NULL);
    if (!normalized)
        return;
    g_autoptr(GHashTable) tallies = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    SpLintFinding *findings = (SpLintFinding *)(void *)lint->findings->data;
    for (unsigned i = 0; i < lint->findings->len; i++)
        tally_of(tallies, findings[i].origin_line, findings[i].code)->before++;
    bool changed = count_remaining(lint, normalized, tallies);
    for (unsigned i = 0; i < lint->findings->len; i++) {
        SpLintFinding *finding = &findings[i];
        const Tally *tally = tally_of(tallies, finding->origin_line, finding->code);
        if (changed && tally->after < tally->before)
            finding->repair = tally->after ? SP_LINT_REPAIRS_SOME : SP_LINT_REPAIRS;
        if (tally->reason && finding->repair != SP_LINT_REPAIRS)
            finding->refusal = reason_alone(finding, tally->reason);
    }
}
