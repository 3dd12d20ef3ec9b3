/* Prints left-out declarations in the order of the table. */
#include "style/describe.h"

#include "style/undrawn.h"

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
