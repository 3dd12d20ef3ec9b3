/* Cuts long values one by one, since a transform often stands after pages of path data. */
#include "report/source.h"

enum { VALUE_BYTES = 200, CONTEXT_BYTES = 60, SOURCE_BYTES = 2000 };

static const char *character_start(const char *first, const char *at)
{
    while (at > first && (*at & 0xc0) == 0x80)
        at--;
    return at;
}

static void append_cut(GString *out, const char *start, const char *end, size_t limit)
{
    const char *stop = end - start > (ptrdiff_t)limit ? character_start(start, start + limit) : end;
    g_string_append_len(out, start, stop - start);
    if (stop < end)
        g_string_append(out, "…");
}

/* How many bytes to pass over, so that what is kept starts a little before the first difference. */
static size_t equal_lead(const SpAttribute *attribute, const SpElement *twin)
{
    const char *own = attribute->value,
               *other = twin ? sp_element_get(twin, attribute->name) : NULL;
    size_t length = 0;
    if (!other || g_str_equal(own, other))
        return 0;
    while (own[length] == other[length])
        length++;
    return length > VALUE_BYTES - CONTEXT_BYTES ? length - CONTEXT_BYTES : 0;
}

char *sp_start_tag_source(const SpDocument *document, const SpElement *element,
                          const SpElement *twin)
{
    GString *source = g_string_new(NULL);
    const char *text = document->text;
    guint32 at = element->start_tag.start;
    for (unsigned i = 0; i < element->attribute_count && source->len < SOURCE_BYTES; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        SpRange range = attribute->value_range;
        if (range.start < at || range.end > element->start_tag.end)
            continue;
        append_cut(source, text + at, text + range.start, SOURCE_BYTES);
        size_t lead = equal_lead(attribute, twin);
        if (lead) {
            const char *kept = character_start(attribute->value, attribute->value + lead);
            append_cut(g_string_append(source, "…"), kept, kept + strlen(kept), VALUE_BYTES);
        } else {
            append_cut(source, text + range.start, text + range.end, VALUE_BYTES);
        }
        at = range.end;
    }
    append_cut(source, text + at, text + element->start_tag.end, VALUE_BYTES);
    return g_string_free(source, FALSE);
}
