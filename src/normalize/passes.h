/* The functions behind the rows of the table of passes. Each stands in the file of its name. */
#pragma once

#include "normalize/engine/rewrite.h"

void sp_pass_drop_identity(SpRewrite *rewrite);
void sp_pass_matrix(SpRewrite *rewrite);
void sp_pass_explicit_pivot(SpRewrite *rewrite);
void sp_pass_desugar(SpRewrite *rewrite);
void sp_pass_refold(SpRewrite *rewrite);
void sp_pass_merge_pivot(SpRewrite *rewrite);
void sp_pass_decompose(SpRewrite *rewrite);
void sp_pass_css_to_attribute(SpRewrite *rewrite);
void sp_pass_fold_use(SpRewrite *rewrite);
void sp_pass_expand_use(SpRewrite *rewrite);
void sp_pass_expand_viewport(SpRewrite *rewrite);
void sp_pass_push_down(SpRewrite *rewrite);
void sp_pass_bake(SpRewrite *rewrite);
void sp_pass_outline_strokes(SpRewrite *rewrite);
void sp_pass_outline_text(SpRewrite *rewrite);
void sp_pass_expand_markers(SpRewrite *rewrite);
void sp_pass_shapes_to_paths(SpRewrite *rewrite);
void sp_pass_prune(SpRewrite *rewrite);

void sp_preset_portable(SpChain *chain);
void sp_preset_flatten(SpChain *chain);
void sp_preset_flatten_all(SpChain *chain);
void sp_preset_paths(SpChain *chain);
