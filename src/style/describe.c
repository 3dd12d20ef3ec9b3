/* Prints left-out declarations in the order of the table, and the styles of HTML. */
#include "style/describe.h"

#include "style/canonical.h"
#include "style/state.h"
#include "style/undrawn.h"

#include <math.h>

/* GLib's sort is stable, so the declarations of one property stay in their order of strength. */
static int compare_entries(const void *first, const void *second)
{
    const SpUndrawn *a = *(const SpUndrawn *const *)first, *b = *(const SpUndrawn *const *)second;
    return (a->property > b->property) - (a->property < b->property);
}

void sp_style_describe_undrawn(GString *out, const SpStyle *style, unsigned reaches)
{
    if (!style->undrawn)
        return;
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    SP_FOR_UNDRAWN (entry, style)
        if (reaches >> entry->property->reach & 1)
            g_ptr_array_add(entries, (void *)entry);
    g_ptr_array_sort(entries, compare_entries);
    for (unsigned i = 0; i < entries->len; i++) {
        const SpUndrawn *entry = entries->pdata[i];
        g_string_append_printf(out, "%s:%s;", entry->property->name, entry->value);
    }
}

static int compare_declarations(const void *first, const void *second)
{
    const SpSpecified *a = *(const SpSpecified *const *)first;
    const SpSpecified *b = *(const SpSpecified *const *)second;
    return (a->property > b->property) - (a->property < b->property);
}

/* HTML has a user agent's sheet of its own, so a declaration at its initial value counts too. */
static void describe_declarations(GString *out, SpStyleContext *context, const SpWinners *winners,
                                  const SpVariables *variables, unsigned line)
{
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    for (unsigned i = 0; i < winners->count; i++) {
        const SpProperty *property = sp_property(winners->declarations[i]->property);
        if (property->reach != SP_REACH_NOTHING || property->flags & SP_TIMING)
            g_ptr_array_add(sorted, (void *)winners->declarations[i]);
    }
    g_ptr_array_sort(sorted, compare_declarations);
    for (unsigned i = 0; i < sorted->len; i++) {
        const SpSpecified *declaration = sorted->pdata[i];
        g_autofree char *text =
            sp_variables_substitute(context, variables, declaration->text, line);
        g_string_append_printf(out, "%s:", sp_property(declaration->property)->name);
        sp_css_append_canonical(out, sp_css_cursor(text ? text : "unset"));
        g_string_append_c(out, ';');
    }
}

static void describe_children(GString *out, SpCascade *cascade, const SpElement *parent,
                              const SpVariables *inherited, SpSwitches *switches)
{
    SpStyleContext *context = &cascade->context;
    SP_FOR_CHILDREN (SpElement, child, parent) {
        const SpWinners *winners = sp_sorter_any_winners(cascade->sorter, child, NULL, switches);
        const SpVariables *variables = sp_variables_derive(
            context, inherited, winners->declarations, winners->count, child->line);
        describe_declarations(g_string_append_c(out, '{'), context, winners, variables,
                              child->line);
        describe_children(out, cascade, child, variables, switches);
        g_string_append_c(out, '}');
    }
}

void sp_cascade_describe_html(GString *out, SpCascade *cascade, const SpElement *foreign_object,
                              const SpStyle *style)
{
    SP_FOR_COMPUTED_PROPERTIES (property)
        if (property->flags & SP_INHERITED) {
            sp_property_print(out, property, style, NAN);
            g_string_append_c(out, ';');
        }
    g_string_append_printf(out, "%u;", style->font->decorations);
    sp_style_describe_undrawn(out, style, G_MAXUINT);
    g_string_append(out, cascade->sheets->html_rules->str);
    /* librsvg draws no HTML, so its deviations have no sites here. */
    g_autoptr(SpSwitches) switches = sp_switches_new(SP_DIALECT_SPEC);
    describe_children(out, cascade, foreign_object, ((const SpComputed *)style)->variables,
                      switches);
}
