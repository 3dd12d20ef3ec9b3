/* Filters that librsvg cannot read. It skips a primitive with an invalid attribute, and ignores the
 * whole filter for one on the filter itself or on a primitive's child. Browsers take the
 * attribute's default and read on. */
#include "scene/filter/strict.h"

#include "scene/filter/builder.h"

/* librsvg looks no further than a value's first token. */
static SpCssToken first_token(const char *value)
{
    return sp_css_peek(sp_css_cursor(value));
}

static bool is_bad_name(const SpElement *element, const char *attribute)
{
    const char *value = sp_element_get(element, attribute);
    return value && first_token(value).kind != SP_CSS_IDENT;
}

static const char *bad_length(const SpElement *element)
{
    static const char *const SIDES[] = {"x", "y", "width", "height"};
    for (unsigned i = 0; i < G_N_ELEMENTS(SIDES); i++) {
        const char *value = sp_element_get(element, SIDES[i]);
        SpCssToken token = first_token(value ? value : "0");
        bool numeric = token.kind == SP_CSS_NUMBER || token.kind == SP_CSS_PERCENTAGE ||
                       token.kind == SP_CSS_DIMENSION;
        if (!numeric || (i >= 2 && token.number < 0))
            return SIDES[i];
    }
    return NULL;
}

static const char *bad_units(const SpElement *filter)
{
    static const char *const NAMES[] = {"filterUnits", "primitiveUnits"};
    static const char *const UNITS[] = {"userspaceonuse", "objectboundingbox", NULL};
    for (unsigned i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        const char *value = sp_element_get(filter, NAMES[i]);
        if (value && sp_css_find_word(first_token(value).word, UNITS) < 0)
            return NAMES[i];
    }
    return NULL;
}

/* Values that are valid by themselves, and do not fit the others. */
static const char *misfit(const SpElement *element, SpFe fe, SpArena *arena)
{
    if (fe.kind == SP_FE_CONVOLVE_MATRIX)
        return sp_fe_settle(&fe, arena) ? NULL : "kernelMatrix";
    if (fe.kind != SP_FE_COLOR_MATRIX || !sp_element_get(element, "values") ||
        fe.color_matrix.type == SP_MATRIX_LUMINANCE_TO_ALPHA)
        return NULL;
    unsigned count = fe.color_matrix.values.count;
    return (fe.color_matrix.type == SP_MATRIX_VALUES ? count == 20 : count > 0) ? NULL : "values";
}

const char *sp_filter_unread_attribute(const SpElement *element)
{
    const SpFeInfo *info = sp_fe_info_of(element);
    if (element->tag == SP_TAG_FILTER)
        return bad_length(element) ? bad_length(element) : bad_units(element);
    if (!info)
        return NULL;
    for (unsigned i = 0; i < info->input_count; i++)
        if (is_bad_name(element, sp_fe_input_attribute(i)))
            return sp_fe_input_attribute(i);
    if (info->traits & SP_FE_PRIMITIVE && is_bad_name(element, "result"))
        return "result";
    if (info->traits & SP_FE_PRIMITIVE && bad_length(element))
        return bad_length(element);
    g_autoptr(SpArena) arena = sp_arena_new();
    SpFe fe;
    const char *invalid = sp_fe_read(element, SP_GRAMMAR_LIBRSVG, arena, &fe);
    /* librsvg does not read the edge mode of a blur. */
    if (invalid && !(info->kind == SP_FE_GAUSSIAN_BLUR && g_str_equal(invalid, "edgeMode")))
        return invalid;
    return misfit(element, fe, arena);
}

bool sp_builder_skips(const SpFilterBuilder *builder, const SpElement *primitive)
{
    SpFeKind kind = sp_fe_info_of(primitive)->kind;
    if (kind == SP_FE_DROP_SHADOW &&
        sp_builder_deviates(builder, SP_DEVIATION_DROP_SHADOW, primitive))
        return true;
    if (kind == SP_FE_COMPOSITE &&
        g_strcmp0(sp_element_get(primitive, "operator"), "lighter") == 0 &&
        sp_builder_deviates(builder, SP_DEVIATION_COMPOSITE_LIGHTER, primitive))
        return true;
    return sp_filter_unread_attribute(primitive) &&
           sp_builder_deviates(builder, SP_DEVIATION_INVALID_PRIMITIVE, primitive);
}

/* Whether the dialect ignores the filter for the sake of this primitive's children. */
static bool has_faulty_children(const SpFilterBuilder *builder, const SpElement *primitive,
                                SpFeKind kind)
{
    bool is_lit = kind == SP_FE_DIFFUSE_LIGHTING || kind == SP_FE_SPECULAR_LIGHTING;
    unsigned lights = 0;
    SP_FOR_CHILDREN (SpElement, child, primitive) {
        const SpFeInfo *info = sp_fe_info_of(child);
        if (!info || info->traits & SP_FE_PRIMITIVE)
            continue;
        if (sp_filter_unread_attribute(child) && !sp_filter_unread_attribute(primitive) &&
            sp_builder_deviates(builder, SP_DEVIATION_INVALID_FILTER, child))
            return true;
        lights += sp_fe_is_light(info->kind);
    }
    return is_lit && lights != 1 &&
           sp_builder_deviates(builder, SP_DEVIATION_LIGHT_COUNT, primitive);
}

bool sp_builder_ignores(const SpFilterBuilder *builder, const SpElement *filter)
{
    bool ignores = sp_filter_unread_attribute(filter) &&
                   sp_builder_deviates(builder, SP_DEVIATION_INVALID_FILTER, filter);
    SP_FOR_CHILDREN (SpElement, child, filter) {
        const SpFeInfo *info = sp_fe_info_of(child);
        ignores |= info && has_faulty_children(builder, child, info->kind);
    }
    return ignores;
}
