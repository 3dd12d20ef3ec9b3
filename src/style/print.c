/* Computed values by their row in the table: printing them, comparing them, and finding the
 * references and lengths in them. */
#include "style/computed.h"
#include "style/value.h"
#include "syntax/number.h"

#include <math.h>

/* Past what a 32-bit float holds. */
static const double RELATIVE_ERROR = 1e-8;

void sp_value_print_number(GString *out, double number)
{
    sp_number_print(out, sp_number_shorten(number, fabs(number) * RELATIVE_ERROR));
}

void sp_measure_print(GString *out, SpMeasure measure, double whole)
{
    if (measure.percent == 0) {
        sp_value_print_number(out, measure.pixels);
    } else if (measure.pixels == 0) {
        sp_value_print_number(out, measure.percent);
        g_string_append_c(out, '%');
    } else if (isnan(whole)) {
        sp_value_print_number(g_string_append(out, "calc("), measure.pixels);
        sp_value_print_number(g_string_append(out, "px + "), measure.percent);
        g_string_append(out, "%)");
    } else {
        sp_value_print_number(out, sp_measure_resolve(measure, whole));
    }
}

void sp_print_keyword(const SpValuePrinter *printer)
{
    int value = 0;
    if (printer->property->size == sizeof(bool))
        value = *(const bool *)printer->field;
    else
        memcpy(&value, printer->field, sizeof value);
    const SpKeyword *keyword = printer->property->keywords;
    while (keyword[1].name && keyword->value != value)
        keyword++;
    g_string_append(printer->out, keyword->name);
}

const void *sp_property_value(const SpProperty *property, const SpStyle *style)
{
    size_t offset = property->offset;
    if (offset >= offsetof(SpValues, hidden))
        return (const char *)((const SpComputed *)style)->hidden +
               (offset - offsetof(SpValues, hidden));
    if (offset >= offsetof(SpValues, font))
        return (const char *)style->font + (offset - offsetof(SpValues, font));
    return (const char *)style + offset;
}

void sp_property_print(GString *out, const SpProperty *property, const SpStyle *style, double whole)
{
    property->kind->print(&(SpValuePrinter){out, property, style, style->font,
                                            sp_property_value(property, style), whole});
}

bool sp_property_equal(const SpProperty *property, const SpStyle *first, const SpStyle *second)
{
    if (memcmp(sp_property_value(property, first), sp_property_value(property, second),
               property->size) == 0)
        return true;
    g_autoptr(GString) one = g_string_new(NULL);
    g_autoptr(GString) other = g_string_new(NULL);
    sp_property_print(one, property, first, NAN);
    sp_property_print(other, property, second, NAN);
    return g_string_equal(one, other);
}

bool sp_property_is_initial(const SpProperty *property, const SpStyle *style)
{
    return memcmp(sp_property_value(property, style),
                  sp_property_field(property, &SP_INITIAL_VALUES), property->size) == 0;
}

/* Each kind that can hold a URL has it at the start of its field. */
G_STATIC_ASSERT(offsetof(SpPaintValue, url) == 0);

const char *sp_property_url(const SpProperty *property, const SpStyle *style)
{
    return property->targets.tags ? *(const char *const *)sp_property_value(property, style) : NULL;
}

unsigned sp_property_measures(const SpProperty *property, const SpStyle *style,
                              const SpMeasure **measures)
{
    if (property->kind == &SP_KIND_DASHES) {
        *measures = style->dashes;
        return style->dash_count;
    }
    *measures = sp_property_value(property, style);
    return property->kind == &SP_KIND_MEASURE;
}
