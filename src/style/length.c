/* Lengths in attributes, and the geometry properties that override them. */
#include "syntax/length.h"
#include "style/quirks.h"
#include "style/state.h"

/* As Chromium has it: CSS places a `use` but does not size it, and sizes only the outermost svg. */
static bool has_geometry_property(const SpElement *element, SpPropertyId property)
{
    const SpAttributeType *attribute = sp_attribute_type(element->tag, sp_property(property)->name);
    if (element->parent)
        return attribute && attribute->flags & SP_ATTRIBUTE_PROPERTY;
    return property == SP_PROPERTY_WIDTH || property == SP_PROPERTY_HEIGHT;
}

static bool applies(SpCascade *cascade, const SpElement *element, SpPropertyId property)
{
    bool in_browsers = has_geometry_property(element, property);
    bool disagrees = element->tag == SP_TAG_USE ? in_browsers
                                                : element->tag == SP_TAG_SVG && element->parent &&
                                                      property <= SP_PROPERTY_HEIGHT;
    return in_browsers != (disagrees && sp_deviates(cascade->context.switches,
                                                    SP_DEVIATION_CSS_GEOMETRY, element));
}

bool sp_cascade_length(SpCascade *cascade, const SpElement *element, const SpStyle *style,
                       const char *name, SpMeasure *length)
{
    const SpComputed *computed = (const SpComputed *)style;
    for (unsigned i = 0; computed->declared_geometry >> i; i++) {
        const SpGeometryValue *value = &computed->hidden->geometry[i];
        if (!(computed->declared_geometry >> i & 1) ||
            !g_str_equal(sp_property(SP_PROPERTY_X + i)->name, name) ||
            !applies(cascade, element, SP_PROPERTY_X + i))
            continue;
        if (!value->is_auto)
            *length = value->length;
        return !value->is_auto;
    }
    return sp_cascade_parse_length(cascade, element, style, sp_element_get(element, name), length);
}

/* Nearly all lengths are of this kind. */
static bool parse_absolute(const char *text, SpMeasure *measure)
{
    SpLength length;
    if (!sp_length_parse(text, &length))
        return false;
    double pixels = length.unit == SP_UNIT_NONE ? 1 : sp_unit_pixels(length.unit);
    if (pixels != 0)
        *measure = (SpMeasure){length.value * pixels, 0};
    return pixels != 0;
}

bool sp_cascade_parse_length(SpCascade *cascade, const SpElement *element, const SpStyle *style,
                             const char *text, SpMeasure *length)
{
    if (!text)
        return false;
    if (parse_absolute(text, length))
        return true;
    SpStyleContext *context = &cascade->context;
    const SpComputed *computed = (const SpComputed *)style;
    g_autofree char *expanded = NULL;
    if (sp_variables_are_used(text) &&
        !(expanded = sp_variables_substitute(context, computed->variables, text, element->line)))
        return false;
    SpCssCursor cursor = sp_css_cursor(expanded ? expanded : text);
    SpCssUnits units = sp_computed_units(context, computed);
    SpMeasure measure;
    units.unitless_lengths = true;
    if (!sp_css_take_measure(&cursor, &units, &measure) || !sp_css_at_end(cursor) ||
        !sp_quirk_admits(sp_quirk_of_length(text), context->switches, element))
        return false;
    if (units.used_font && computed->has_default_size)
        sp_deviates(context->switches, SP_DEVIATION_DEFAULT_FONT_SIZE, element);
    if (units.used_ex)
        sp_deviates(context->switches, SP_DEVIATION_EX_UNIT, element);
    if (units.guessed)
        sp_style_note_unknown(context, text, element->line);
    *length = measure;
    return true;
}

SpCssUnits sp_cascade_units(SpCascade *cascade, const SpStyle *style)
{
    return sp_computed_units(&cascade->context, (const SpComputed *)style);
}

bool sp_cascade_follows_page_font(SpCascade *cascade, const SpElement *element,
                                  const SpStyle *style, const char *name)
{
    const SpComputed *computed = (const SpComputed *)style;
    const SpDeclaration *winner = sp_cascade_winner(cascade, element, name);
    const char *text = winner ? winner->value : sp_element_get(element, name);
    g_autofree char *expanded =
        text ? sp_variables_substitute(&cascade->context, computed->variables, text, element->line)
             : NULL;
    SpCssCursor cursor = sp_css_cursor(expanded ? expanded : "");
    SpCssUnits units = sp_style_units(&cascade->context);
    sp_css_take_measure(&cursor, &units, &(SpMeasure){0});
    return (units.used_glyphs && (!style->font->family || computed->has_default_size)) ||
           (units.used_font && computed->has_default_size && !element->parent);
}
