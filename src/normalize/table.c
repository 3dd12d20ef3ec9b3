/* The table of passes and presets, in the order in which they are listed and checked. */
#include "normalize/table.h"
#include "normalize/passes.h"

static const SpPass PASSES[] = {
    {"drop-identity", "Remove empty and identity lists", sp_pass_drop_identity},
    {"matrix", "Write each list as one matrix()", sp_pass_matrix},
    {"explicit-pivot", "Write rotate(a) as rotate(a 0 0)", sp_pass_explicit_pivot},
    {"desugar", "Write rotate(a x y) as translate, rotate, translate", sp_pass_desugar},
    {"refold", "Write translate, rotate, translate as rotate(a x y)", sp_pass_refold},
    {"merge-pivot", "Write translate, rotate as one rotate(a x y)", sp_pass_merge_pivot},
    {"decompose", "Write matrix() as translate, rotate, skewX, scale", sp_pass_decompose},
    {"css-to-attribute", "Move CSS transforms, origins and boxes into the attribute",
     sp_pass_css_to_attribute},
    {"fold-use", "Move x and y of each use into its transform", sp_pass_fold_use},
    {"expand-use", "Replace each use by a copy of its target", sp_pass_expand_use},
    {"expand-viewport", "Replace nested viewports by a group, a matrix and a clip",
     sp_pass_expand_viewport},
    {"push-down", "Move the transform of each group onto its children", sp_pass_push_down},
    {"bake", "Move the transform of each shape into its coordinates, stroke and paint",
     sp_pass_bake},
    {"portable", "Make the least change after which librsvg draws what a browser draws",
     .preset = sp_preset_portable},
    {"flatten", "Leave as few transforms as can be", .preset = sp_preset_flatten},
    /* From here on they replace what the author wrote by plain shapes, or remove it. */
    {"outline-strokes", "Replace each stroke by a filled path", sp_pass_outline_strokes},
    {"outline-text", "Replace each text by the outlines of its glyphs", sp_pass_outline_text},
    {"expand-markers", "Replace each marker by a copy of its content", sp_pass_expand_markers},
    {"shapes-to-paths", "Write each basic shape as a path", sp_pass_shapes_to_paths},
    {"prune", "Remove idle groups and unused definitions", sp_pass_prune},
    {"flatten-all", "Leave no transform, with outlines for what cannot take one",
     .preset = sp_preset_flatten_all},
    {"paths", "Leave only paths: no transform, use, text, marker or idle group",
     .preset = sp_preset_paths},
};

unsigned sp_pass_default_count(void)
{
    return (unsigned)(sp_pass_find("flatten") - PASSES) + 1;
}

unsigned sp_pass_count(void)
{
    return G_N_ELEMENTS(PASSES);
}

const SpPass *sp_pass_at(unsigned position)
{
    return &PASSES[position];
}

const SpPass *sp_pass_find(const char *name)
{
    for (unsigned i = 0; i < sp_pass_count(); i++)
        if (g_str_equal(PASSES[i].name, name))
            return &PASSES[i];
    return NULL;
}

bool sp_passes_add(GPtrArray *passes, const char *name)
{
    unsigned before = passes->len;
    for (unsigned i = 0; i < sp_pass_count(); i++)
        if (g_str_equal(name, "all") || g_str_equal(PASSES[i].name, name))
            g_ptr_array_add(passes, (void *)&PASSES[i]);
    return passes->len > before;
}

const char *sp_pass_name(const SpPass *pass)
{
    return pass->name;
}

const char *sp_pass_summary(const SpPass *pass)
{
    return pass->summary;
}

bool sp_pass_repairs(const SpPass *pass)
{
    return pass->preset == sp_preset_portable;
}
