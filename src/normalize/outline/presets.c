/* The presets that go on where `flatten` stops, by replacing what is in its way with plain shapes.
 */
#include "base/limits.h"
#include "normalize/outline/outline.h"
#include "normalize/passes.h"

static bool run_each(SpChain *chain, const SpPassFunc *stages, unsigned count)
{
    bool changed = false;
    for (unsigned i = 0; i < count; i++)
        changed |= sp_chain_run(chain, stages[i]);
    return changed;
}

/* Markers go before strokes, whose paint they may borrow, and so does text, which may have one.
 * The stages run once more on a file that has become flat, so that their refusals are current. */
void sp_preset_flatten_all(SpChain *chain)
{
    static const SpPassFunc STAGES[] = {sp_prune_transformed_definitions,
                                        sp_expand_blocking_markers, sp_outline_blocking_text,
                                        sp_outline_blocking_strokes};
    for (unsigned turn = 0; turn < SP_LIMIT_ROUNDS; turn++) {
        sp_flatten_fully(chain);
        bool is_done = sp_document_count_transforms(sp_chain_document(chain)) == 0 &&
                       !sp_chain_has_refusals(chain);
        if (is_done || !run_each(chain, STAGES, G_N_ELEMENTS(STAGES)))
            return;
    }
}

/* Text becomes outlines before anything is baked into it, which keeps its glyphs exact. */
void sp_preset_paths(SpChain *chain)
{
    static const SpPassFunc FIRST[] = {sp_pass_expand_use, sp_pass_outline_text,
                                       sp_pass_expand_markers};
    static const SpPassFunc LAST[] = {sp_pass_shapes_to_paths, sp_pass_prune};
    for (unsigned turn = 0; turn < SP_LIMIT_ROUNDS; turn++) {
        const SpCheckpoint start = sp_chain_checkpoint(chain);
        run_each(chain, FIRST, G_N_ELEMENTS(FIRST));
        sp_preset_flatten_all(chain);
        run_each(chain, LAST, G_N_ELEMENTS(LAST));
        bool changed = sp_chain_document(chain) != start.document;
        sp_document_unref(start.document);
        if (!changed)
            return;
    }
}
