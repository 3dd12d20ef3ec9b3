/* A node's `filter` property becomes one graph. Each item of the list takes the result of the one
 * before as its source graphic. */
#include "base/limits.h"
#include "scene/filter/builder.h"

SpPrimitive sp_primitive_new(SpFeKind kind)
{
    return (SpPrimitive){
        .fe = sp_fe_new(kind), .noise_space = SP_MATRIX_IDENTITY, .crop = SP_BOX_EVERYWHERE};
}

/* Black is the same in both colour spaces. */
static bool only_scales_alpha(const SpPrimitive *primitive)
{
    if (primitive->fe.kind != SP_FE_COLOR_MATRIX)
        return false;
    for (unsigned i = 0; i < 18; i++)
        if (primitive->fe.color_matrix.values.values[i] != 0)
            return false;
    return true;
}

unsigned sp_builder_add(SpFilterBuilder *builder, SpPrimitive primitive, const unsigned *inputs,
                        unsigned count)
{
    SpEvaluator *evaluator = builder->evaluator;
    if (builder->primitives->len == SP_LIMIT_FILTER_PRIMITIVES)
        sp_evaluator_refuse(evaluator, builder->space->node->element, "primitives in a filter",
                            SP_LIMIT_FILTER_PRIMITIVES);
    primitive.inputs =
        count ? sp_arena_copy(evaluator->arena, inputs, count * sizeof *inputs) : NULL;
    primitive.input_count = count;
    primitive.linear = primitive.linear && sp_fe_info(primitive.fe.kind)->traits & SP_FE_MIXES &&
                       !only_scales_alpha(&primitive);
    g_array_append_val(builder->primitives, primitive);
    return builder->primitives->len - 1;
}

unsigned sp_builder_add_crop(SpFilterBuilder *builder, unsigned input, SpBox crop)
{
    SpPrimitive primitive = sp_primitive_new(SP_FE_OFFSET);
    primitive.crop = crop;
    return sp_builder_add(builder, primitive, &input, 1);
}

unsigned sp_builder_add_alpha(SpFilterBuilder *builder, unsigned input)
{
    static const double ALPHA_ONLY[20] = {[18] = 1};
    SpPrimitive primitive = sp_primitive_new(SP_FE_COLOR_MATRIX);
    primitive.fe.color_matrix.values = (SpNumbers){ALPHA_ONLY, G_N_ELEMENTS(ALPHA_ONLY)};
    return sp_builder_add(builder, primitive, &input, 1);
}

static SpPrimitive step_of(const SpPrimitive *shadow, SpFeKind kind)
{
    SpPrimitive step = sp_primitive_new(kind);
    step.element = shadow->element;
    step.linear = shadow->linear;
    return step;
}

unsigned sp_builder_add_shadow(SpFilterBuilder *builder, SpPrimitive shadow, unsigned input)
{
    SpPrimitive blur = step_of(&shadow, SP_FE_GAUSSIAN_BLUR),
                offset = step_of(&shadow, SP_FE_OFFSET), flood = step_of(&shadow, SP_FE_FLOOD),
                tint = step_of(&shadow, SP_FE_COMPOSITE), merge = step_of(&shadow, SP_FE_MERGE);
    blur.fe.deviation = shadow.fe.deviation;
    offset.fe.offset = shadow.fe.offset;
    flood.color = shadow.color;
    tint.fe.composite.operation = SP_COMPOSITE_IN;
    merge.crop = shadow.crop;
    unsigned last = sp_builder_add_alpha(builder, input);
    last = sp_builder_add(builder, blur, &last, 1);
    last = sp_builder_add(builder, offset, &last, 1);
    unsigned color = sp_builder_add(builder, flood, NULL, 0);
    last = sp_builder_add(builder, tint, (unsigned[]){color, last}, 2);
    return sp_builder_add(builder, merge, (unsigned[]){last, input}, 2);
}

/* What is known while the items of the property are added. */
typedef struct {
    const SpElement *source;
    unsigned result;
    bool has_missing, is_ignored;
} Chain;

static void add_reference(SpFilterBuilder *builder, const char *url, Chain *chain)
{
    const SpElement *filter =
        sp_draw_find(builder->evaluator, builder->space->node, url, SP_TAG_FILTER);
    chain->has_missing |= !filter;
    if (!filter)
        return;
    chain->source = chain->source ? chain->source : filter;
    chain->is_ignored |= !sp_builder_add_element(builder, filter, &chain->result);
}

static void add_list(SpFilterBuilder *builder, const char *text, Chain *chain)
{
    SpEvaluator *evaluator = builder->evaluator;
    SpCssUnits units = sp_cascade_units(evaluator->cascade, builder->space->node->style);
    /* The cascade has checked the text by the dialect's grammar. */
    const SpSize *lax = &builder->space->node->viewport;
    SpCssCursor cursor = sp_css_cursor(text);
    SpFilterFunction function;
    while (!evaluator->error &&
           sp_css_take_filter_function(&cursor, &units, lax, evaluator->arena, &function)) {
        if (function.kind == SP_FILTER_URL)
            add_reference(builder, function.url, chain);
        else
            chain->result = sp_builder_add_function(builder, &function, chain->result);
    }
}

/* Drops the primitives that `result` does not depend on, but for the source graphic. */
static void keep_used(SpFilterBuilder *builder, unsigned result)
{
    g_autofree bool *used = g_new0(bool, result + 1);
    g_autofree unsigned *moved_to = g_new(unsigned, result + 1);
    used[0] = used[result] = true;
    for (unsigned i = result; i > 0; i--)
        for (unsigned k = 0; used[i] && k < sp_builder_at(builder, i)->input_count; k++)
            used[sp_builder_at(builder, i)->inputs[k]] = true;
    unsigned count = 0;
    for (unsigned i = 0; i <= result; i++) {
        if (!used[i])
            continue;
        SpPrimitive *primitive = sp_builder_at(builder, i);
        for (unsigned k = 0; k < primitive->input_count; k++)
            ((unsigned *)primitive->inputs)[k] = moved_to[primitive->inputs[k]];
        *sp_builder_at(builder, count) = *primitive;
        moved_to[i] = count++;
    }
    g_array_set_size(builder->primitives, count);
}

const SpFilter *sp_draw_filter(SpEvaluator *evaluator, const SpUserSpace *space,
                               const SpItem *content)
{
    const SpStyle *style = space->node->style;
    SpMatrix matrix = sp_user_space_matrix(space), from_device;
    if ((!style->filter && !style->filter_functions) || !sp_matrix_invert(matrix, &from_device))
        return NULL;
    g_autoptr(GArray) primitives = g_array_new(false, false, sizeof(SpPrimitive));
    SpFilterBuilder builder = {evaluator, space, primitives, matrix,
                               sp_group_extent(content, from_device)};
    Chain chain = {.result =
                       sp_builder_add(&builder, sp_primitive_new(SP_FE_SOURCE_GRAPHIC), NULL, 0)};
    if (style->filter)
        add_reference(&builder, style->filter, &chain);
    else
        add_list(&builder, style->filter_functions, &chain);
    if (chain.result == 0 || chain.is_ignored || evaluator->error ||
        (chain.has_missing &&
         sp_builder_deviates(&builder, SP_DEVIATION_FILTER_LIST_IGNORED, NULL)))
        return NULL;

    keep_used(&builder, chain.result);
    sp_builder_measure(&builder);
    sp_builder_apply_dialect(&builder);
    SpFilter *filter = SP_ARENA_NEW(evaluator->arena, SpFilter, 1);
    *filter = (SpFilter){
        .source = chain.source,
        .matrix = builder.matrix,
        .primitives = sp_arena_copy(evaluator->arena, primitives->data,
                                    primitives->len * sizeof(SpPrimitive)),
        .count = primitives->len,
    };
    return filter;
}
