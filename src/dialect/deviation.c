/* The rows of table.def as data, sets of switches, and the sites that an evaluation meets. */
#include "dialect/deviation.h"

#define W3C(path) "https://www.w3.org/TR/" path
#define SVG2(path) W3C("SVG2/" path)
#define LIBRSVG_SOURCE(path) "https://gitlab.gnome.org/GNOME/librsvg/-/blob/main/" path

/* A probe is 40 by 40. The first form lets it give the root more attributes. */
#define SP_PROBE_WITH(attributes, body)                                                            \
    "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='40'" attributes ">" body "</svg>"
#define SP_PROBE(body) SP_PROBE_WITH("", body)

static const SpDeviationInfo TABLE[] = {
#define SP_DEVIATION(id, name, renderer, repair, ...) {name, SP_RENDERER_##renderer, __VA_ARGS__},
#include "dialect/table.def"
#undef SP_DEVIATION
};

const SpDeviationInfo *sp_deviation_info(SpDeviation deviation)
{
    return &TABLE[deviation];
}

const char *sp_renderer_name(SpRenderer renderer)
{
    return renderer == SP_RENDERER_LIBRSVG ? "librsvg" : "chromium";
}

static SpDialect only(SpDeviation deviation)
{
    SpDialect dialect = SP_DIALECT_SPEC;
    dialect.words[deviation / 64] = G_GUINT64_CONSTANT(1) << (deviation % 64);
    return dialect;
}

SpDialect sp_dialect_of(SpRenderer renderer)
{
    SpDialect dialect = SP_DIALECT_SPEC;
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++)
        if (TABLE[deviation].renderer == renderer)
            dialect = sp_dialect_with(dialect, deviation);
    return dialect;
}

SpDialect sp_dialect_visible(SpDialect dialect)
{
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++)
        if (TABLE[deviation].edges_only)
            dialect = sp_dialect_without(dialect, deviation);
    return dialect;
}

bool sp_dialect_has(SpDialect dialect, SpDeviation deviation)
{
    return dialect.words[deviation / 64] >> (deviation % 64) & 1;
}

bool sp_dialect_is_empty(SpDialect dialect)
{
    return sp_dialect_equal(dialect, SP_DIALECT_SPEC);
}

bool sp_dialect_equal(SpDialect first, SpDialect second)
{
    return memcmp(first.words, second.words, sizeof first.words) == 0;
}

SpDialect sp_dialect_with(SpDialect dialect, SpDeviation deviation)
{
    return sp_dialect_union(dialect, only(deviation));
}

SpDialect sp_dialect_without(SpDialect dialect, SpDeviation deviation)
{
    return sp_dialect_subtract(dialect, only(deviation));
}

SpDialect sp_dialect_union(SpDialect first, SpDialect second)
{
    for (size_t i = 0; i < G_N_ELEMENTS(first.words); i++)
        first.words[i] |= second.words[i];
    return first;
}

SpDialect sp_dialect_intersect(SpDialect first, SpDialect second)
{
    for (size_t i = 0; i < G_N_ELEMENTS(first.words); i++)
        first.words[i] &= second.words[i];
    return first;
}

SpDialect sp_dialect_subtract(SpDialect first, SpDialect second)
{
    for (size_t i = 0; i < G_N_ELEMENTS(first.words); i++)
        first.words[i] &= ~second.words[i];
    return first;
}

char *sp_dialect_names(SpDialect dialect)
{
    GString *names = g_string_new("");
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++)
        if (sp_dialect_has(dialect, deviation))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", TABLE[deviation].name);
    return g_string_free(names, false);
}

SpSwitches *sp_switches_new(SpDialect on)
{
    SpSwitches *switches = g_new0(SpSwitches, 1);
    switches->on = on;
    switches->sites = g_array_new(false, false, sizeof(SpSite));
    switches->seen = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    return switches;
}

void sp_switches_free(SpSwitches *switches)
{
    if (!switches)
        return;
    g_array_unref(switches->sites);
    g_hash_table_unref(switches->seen);
    g_free(switches);
}

static void note(SpSwitches *switches, SpSite site)
{
    /* For each element, two sets: its own sites, and those of the document that it shows. */
    SpDialect *seen = g_hash_table_lookup(switches->seen, site.element);
    if (!seen) {
        seen = g_new0(SpDialect, 2);
        g_hash_table_insert(switches->seen, (void *)site.element, seen);
    }
    if (sp_dialect_has(seen[site.embedded], site.deviation))
        return;
    seen[site.embedded] = sp_dialect_with(seen[site.embedded], site.deviation);
    switches->met = sp_dialect_with(switches->met, site.deviation);
    g_array_append_val(switches->sites, site);
}

bool sp_deviates(SpSwitches *switches, SpDeviation deviation, const SpElement *element)
{
    note(switches, (SpSite){deviation, element, false});
    return sp_dialect_has(switches->on, deviation);
}

void sp_switches_embed(SpSwitches *host, const SpSwitches *embedded, const SpElement *image)
{
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++)
        if (sp_dialect_has(embedded->met, deviation))
            note(host, (SpSite){deviation, image, true});
}
