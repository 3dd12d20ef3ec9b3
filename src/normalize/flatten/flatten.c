/* The passes that are made of the expansions and of the walk, and the preset that chains them. */
#include "base/limits.h"
#include "normalize/flatten/expand.h"
#include "normalize/flatten/guide.h"
#include "normalize/flatten/move.h"
#include "normalize/passes.h"

/* The instance of a symbol first becomes a nested svg, and the next round takes it from there. */
void sp_pass_expand_viewport(SpRewrite *rewrite)
{
    sp_expand_uses(rewrite, sp_use_holds_viewport, NULL);
    if (sp_edits_is_empty(rewrite->edits))
        sp_expand_viewports(rewrite, NULL, NULL);
    else
        sp_rewrite_again(rewrite);
}

/* An edit can clear the way for what was refused, as when a clone leaves a definition one user. */
static void move(SpRewrite *rewrite, SpMoves moves)
{
    if (sp_move_transforms(rewrite, moves))
        sp_rewrite_again(rewrite);
}

void sp_pass_push_down(SpRewrite *rewrite)
{
    move(rewrite, SP_MOVE_PUSH);
}

void sp_pass_bake(SpRewrite *rewrite)
{
    move(rewrite, SP_MOVE_BAKE);
}

static bool is_no_holder(G_GNUC_UNUSED SpRewrite *rewrite, const SpElement *svg,
                         G_GNUC_UNUSED void *unused)
{
    return !sp_element_is_holder(svg);
}

static void expand_nested_svgs(SpRewrite *rewrite)
{
    sp_expand_viewports(rewrite, is_no_holder, NULL);
}

static void push_and_bake(SpRewrite *rewrite)
{
    sp_move_transforms(rewrite, SP_MOVE_PUSH | SP_MOVE_BAKE);
}

/* A stage that finds nothing to do costs no evaluation, so most files take a single one. */
static void run_stages(SpChain *chain, const SpPassFunc *stages, unsigned count)
{
    for (unsigned turn = 0; turn < SP_LIMIT_ROUNDS; turn++) {
        bool changed = false;
        for (unsigned i = 0; i < count; i++)
            changed |= sp_chain_run(chain, stages[i]);
        if (!changed || !sp_chain_has_refusals(chain))
            return;
    }
}

void sp_flatten_fully(SpChain *chain)
{
    static const SpPassFunc STAGES[] = {sp_pass_expand_use, sp_pass_css_to_attribute,
                                        expand_nested_svgs, sp_copy_guides, push_and_bake};
    run_stages(chain, STAGES, G_N_ELEMENTS(STAGES));
}

static void flatten_without_copies(SpChain *chain)
{
    static const SpPassFunc STAGES[] = {sp_copy_guides, push_and_bake};
    run_stages(chain, STAGES, G_N_ELEMENTS(STAGES));
}

/* The walk adds no transform, but an expansion does if what it copies cannot be baked. That shows
 * only afterwards, so the preset then starts again and expands less. */
void sp_preset_flatten(SpChain *chain)
{
    static const SpPresetFunc ATTEMPTS[] = {sp_flatten_fully, flatten_without_copies};
    SpCheckpoint start = sp_chain_checkpoint(chain);
    unsigned found = sp_document_count_transforms(start.document);
    for (unsigned i = 0; i < G_N_ELEMENTS(ATTEMPTS); i++) {
        ATTEMPTS[i](chain);
        const SpDocument *result = sp_chain_document(chain);
        if (result == start.document || sp_document_count_transforms(result) <= found)
            break;
        sp_chain_rewind(chain, start);
    }
    sp_document_unref(start.document);
}
