/* Where librsvg's cascade parts from a browser's, and the browser's value in plain CSS. */
#include "style/state.h"
#include "style/value.h"
#include "syntax/number.h"

#include <math.h>

static bool print_measure(GString *out, SpMeasure measure)
{
    sp_number_print(out, measure.percent != 0 ? measure.percent : measure.pixels);
    g_string_append(out, measure.percent != 0 ? "%" : "px");
    return measure.percent == 0 || measure.pixels == 0;
}

static bool print_color(GString *out, SpColorValue value)
{
    const SpColor color = value.color;
    if (value.is_current) {
        g_string_append(out, "currentColor");
        return true;
    }
    g_string_append_printf(out, color.alpha == 1 ? "#%02lx%02lx%02lx" : "rgba(%ld,%ld,%ld,",
                           lround(color.red * 255), lround(color.green * 255),
                           lround(color.blue * 255));
    if (color.alpha != 1) {
        sp_number_print(out, sp_number_round(color.alpha, 4));
        g_string_append_c(out, ')');
    }
    return true;
}

static bool print_url(GString *out, const char *url)
{
    g_string_append_printf(out, url ? "url(%s)" : "none%s", url ? url : "");
    return !url || !strpbrk(url, " \t\n()'\"\\");
}

static bool print_ink(GString *out, const SpPaintValue *ink)
{
    static const char *const KINDS[] = {"none", "", "context-fill", "context-stroke"};
    if (ink->url && !print_url(out, ink->url))
        return false;
    if (ink->url && ink->kind == SP_PAINT_VALUE_NONE)
        return true;
    g_string_append_printf(out, "%s%s", ink->url ? " " : "", KINDS[ink->kind]);
    return ink->kind != SP_PAINT_VALUE_COLOR || print_color(out, ink->color);
}

static bool print_dashes(GString *out, const SpStyle *style)
{
    g_string_append(out, style->dash_count ? "" : "none");
    for (unsigned i = 0; i < style->dash_count; i++)
        if (!print_measure(g_string_append(out, i ? " " : ""), style->dashes[i]))
            return false;
    return true;
}

static bool print_keyword(GString *out, const SpProperty *property, const void *field)
{
    int value = property->size == sizeof(bool) ? *(const bool *)field : *(const int *)field;
    const SpKeyword *keyword = property->keywords;
    while (keyword->value != value)
        keyword++;
    g_string_append(out, keyword->name);
    return true;
}

static bool print_number(GString *out, double number, const char *unit)
{
    sp_number_print(out, number);
    g_string_append(out, unit);
    return true;
}

static bool print_text(GString *out, const char *text)
{
    return text && g_string_append(out, text);
}

/* Returns whether plain CSS can say the value. */
static bool print_value(GString *out, const SpProperty *property, const SpValues *values)
{
    const void *field = sp_property_field(property, values);
    bool (*read)(SpValueReader *) = property->read;
    const SpGeometryValue *geometry = field;
    if (read == sp_read_extra)
        return false;
    if (property->keywords)
        return print_keyword(out, property, field);
    if (read == sp_read_ink)
        return print_ink(out, field);
    if (read == sp_read_color || read == sp_read_color_value)
        return print_color(out, read == sp_read_color ? (SpColorValue){false, values->style.color}
                                                      : *(const SpColorValue *)field);
    if (read == sp_read_opacity || read == sp_read_miter_limit)
        return print_number(out, *(const double *)field, "");
    if (read == sp_read_font_size || read == sp_read_spacing)
        return print_number(out, *(const double *)field, "px");
    if (read == sp_read_font_weight)
        return print_number(out, values->font.weight, "");
    if (read == sp_read_measure)
        return print_measure(out, *(const SpMeasure *)field);
    if (read == sp_read_geometry)
        return geometry->is_auto ? print_text(out, "auto") : print_measure(out, geometry->length);
    if (read == sp_read_dashes)
        return print_dashes(out, &values->style);
    if (read == sp_read_reference || (read == sp_read_clip_path && !values->style.clip_shape) ||
        (read == sp_read_filter && !values->style.filter_functions))
        return print_url(out, *(const char *const *)field);
    if (read == sp_read_display)
        return print_text(out, values->style.display_none ? "none"
                               : values->hidden.display   ? NULL
                                                          : "inline");
    return read == sp_read_path_data && print_text(out, values->style.path_data);
}

static const SpWinners *librsvg_winners(const SpCascade *cascade, const SpElement *element)
{
    SpDialect all = SP_DIALECT_SPEC;
    for (int i = 0; i < SP_DEVIATION_COUNT; i++)
        all = sp_dialect_with(all, (SpDeviation)i);
    g_autoptr(SpSwitches) switches = sp_switches_new(all);
    return sp_sorter_winners(cascade->sorter, element, NULL, switches);
}

static bool has_other_em(const SpComputed *computed, SpPropertyId property)
{
    unsigned length = property - SP_PROPERTY_STROKE_WIDTH;
    return length < SP_STROKE_LENGTH_COUNT && computed->inherits_other_em &&
           computed->stroke_in_em[length];
}

static const char *plain_value(const SpComputed *computed, SpPropertyId property, SpArena *arena)
{
    const SpSpecified *winner = sp_winners_find(computed->inputs.winners, property);
    const SpValues values = {computed->style, *computed->style.font, *computed->hidden};
    if (!winner && sp_property(property)->flags & SP_INHERITED && !has_other_em(computed, property))
        return "inherit";
    if ((property >= SP_PROPERTY_TRANSFORM && property <= SP_PROPERTY_TRANSFORM_BOX) ||
        (!winner && property >= SP_PROPERTY_X))
        return NULL;
    if (winner && !winner->quirk.readers && !winner->written->longhand_count)
        return winner->text;
    g_autoptr(GString) text = g_string_new(NULL);
    return print_value(text, sp_property(property), &values) ? sp_arena_strdup(arena, text->str)
                                                             : NULL;
}

GArray *sp_cascade_disagreements(const SpCascade *cascade, const SpElement *element,
                                 const SpStyle *style)
{
    const SpComputed *computed = (const SpComputed *)style;
    const SpWinners *theirs = librsvg_winners(cascade, element);
    GArray *disagreements = g_array_new(false, false, sizeof(SpDisagreement));
    for (SpPropertyId id = 0; sp_property(id)->size; id++) {
        if (!has_other_em(computed, id) &&
            sp_winners_find(computed->inputs.winners, id) == sp_winners_find(theirs, id))
            continue;
        SpDisagreement disagreement = {sp_property(id)->name,
                                       plain_value(computed, id, cascade->context.arena)};
        g_array_append_val(disagreements, disagreement);
    }
    return disagreements;
}
