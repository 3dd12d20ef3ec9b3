/* The tables of properties and attributes agree with what Chromium says of itself. */
#include "hosts.h"
#include "style/value.h"
#include "svg/primitive.h"

#include <math.h>

static void complain(const char *name, const char *what)
{
    g_test_message("%s %s", name, what);
    g_test_fail();
}

/* A row under an SVG 1.1 name, such as `mask`, stands for one of Chromium's longhands. */
static const SpProperty *row_for(const char *longhand)
{
    const SpProperty *property = sp_property_find(longhand);
    return property && property->is_shorthand ? sp_property_aliased(property) : property;
}

static void check_longhands(const SpProperty *property, const char *theirs)
{
    SpPropertyId ids[SP_PROPERTY_COUNT];
    unsigned count = sp_property_longhands(property, ids);
    g_auto(GStrv) names = g_strsplit(theirs, " ", -1);
    bool agree = g_strv_length(names) == count;
    for (char **name = names; *name; name++) {
        unsigned i = 0;
        while (i < count && sp_property(ids[i]) != row_for(*name))
            i++;
        agree &= i < count;
    }
    if (!agree)
        complain(property->name, "sets other longhands than in Chromium");
}

static void test_properties(void)
{
    g_autoptr(GPtrArray) rows = read_table("properties.tsv");
    g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < rows->len; i++) {
        char **fields = rows->pdata[i];
        const SpProperty *property = sp_property_find(fields[0]);
        g_hash_table_add(known, fields[0]);
        if (!property) {
            complain(fields[0], "is missing from the table");
            continue;
        }
        if (!g_str_equal(fields[0], "all"))
            check_longhands(property, fields[1]);
        if (strstr(fields[2], "attribute") && !(property->flags & SP_PRESENTATION))
            complain(fields[0], "is a presentation attribute");
        /* The computed `display` of a child depends on its parent's, without inheriting. */
        if (strstr(fields[2], "inherited") && !property->is_shorthand &&
            !(property->flags & SP_INHERITED) && !g_str_equal(fields[0], "display"))
            complain(fields[0], "inherits");
    }
    for (SpPropertyId id = 0; id < SP_PROPERTY_CUSTOM; id++)
        if (!g_hash_table_contains(known, sp_property(id)->name))
            complain(sp_property(id)->name, "is unknown to Chromium");
}

static bool has_parameter(const SpElement *primitive, const char *name)
{
    const SpFeInfo *info = sp_fe_info_of(primitive);
    SP_FOR_PARAMETERS(parameter, info)
    if (g_str_equal(parameter->name, name) || g_strcmp0(parameter->y_name, name) == 0)
        return true;
    /* These are no parameters: they tie the primitive to others, and an feImage to its picture. */
    static const char *const LINKS[] = {"in", "in2", "result", "href", "preserveAspectRatio", NULL};
    return g_strv_contains(LINKS, name);
}

/* Whatever Chromium shows has a row, and that row does not say that it never draws. */
static void test_drawn(void)
{
    g_autoptr(GPtrArray) changes = read_table("changes.tsv");
    for (unsigned i = 0; i < changes->len; i++) {
        Change change = change_at(changes, i);
        if (change.is_css) {
            if (sp_property_find(change.name)->reach == SP_REACH_NOTHING)
                complain(change.name, "draws");
            continue;
        }
        g_autoptr(SpDocument) host = host_document(change.host);
        const SpElement *it = sp_document_find(host, "it");
        const SpAttributeType *type = sp_attribute_type(it->tag, change.name);
        if (type ? type->flags & SP_ATTRIBUTE_NEVER_DRAWS
                 : it->tag != SP_TAG_FILTER_PRIMITIVE || !has_parameter(it, change.name))
            complain(change.name, "is an attribute that draws");
    }
}

/* The recording tries every row that is said to draw, or else the other tests prove nothing of it.
 */
static void test_every_row_is_tried(void)
{
    g_autoptr(GPtrArray) changes = read_table("changes.tsv");
    g_autoptr(GHashTable) shown = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < changes->len; i++)
        g_hash_table_add(shown, (void *)change_at(changes, i).name);
    /* These need a second change beside them, or are another name for a row that is tried. */
    static const char *const UNTRIED[] = {"unicode-bidi", "xlink:href", "maskUnits",
                                          "patternContentUnits", "title"};
    for (size_t i = 0; i < G_N_ELEMENTS(UNTRIED); i++)
        g_hash_table_add(shown, (void *)UNTRIED[i]);
    SP_FOR_COMPUTED_PROPERTIES (property)
        if (!g_hash_table_contains(shown, property->name))
            complain(property->name, "has no change that Chromium shows");
    /* Animations are held to Chromium by the tests of time. */
    for (SpTag tag = 0; tag < (SpTag)SP_TAG_COUNT; tag++)
        SP_FOR_ATTRIBUTE_TYPES (type, tag)
            if (!sp_tag_is_animation(tag) && !(type->flags & SP_ATTRIBUTE_NEVER_DRAWS) &&
                !g_hash_table_contains(shown, type->name))
                complain(type->name, "has no change that Chromium shows");
}

/* Inkscape writes dozens of initial values on everything. */
static void test_initial_values_are_idle(void)
{
    g_autoptr(GPtrArray) rows = read_table("properties.tsv");
    for (unsigned i = 0; i < rows->len; i++) {
        char **fields = rows->pdata[i];
        const SpProperty *property = sp_property_find(fields[0]);
        /* Chromium reports these two keywords as what they come to. */
        const char *initial = g_str_equal(fields[3], "rgb(0, 0, 0)") ? "currentColor"
                              : g_str_equal(fields[3], "3px")        ? "medium"
                                                                     : fields[3];
        if (!property || property->is_shorthand || !sp_property_is_left_out(property) || !*initial)
            continue;
        g_autofree char *text = g_strdup_printf(SVG("<g style='%s:%s'/>"), property->name, initial);
        g_autoptr(SpScene) scene = test_scene(text, 0);
        if (scene->root->first_child->style->undrawn)
            complain(property->name, "is left out at its initial value");
    }
}

/* A computed value, printed and read again, is the same value. */
static void test_printing(void)
{
    g_autoptr(GPtrArray) changes = read_table("changes.tsv");
    for (unsigned i = 0; i < changes->len; i++) {
        Change change = change_at(changes, i);
        const SpProperty *property = change.is_css ? sp_property_find(change.name) : NULL;
        if (!property || property->is_shorthand || !property->kind ||
            (property->kind->type == SP_TYPE_TRANSFORM && property->kind != &SP_KIND_TRANSFORM))
            continue;
        g_autofree char *first =
            g_markup_printf_escaped("<svg xmlns='" SP_NAMESPACE_SVG "'><g style=\"%s:%s\"/></svg>",
                                    change.name, change.value);
        g_autoptr(SpScene) read = test_scene(first, 0);
        g_autoptr(GString) printed = g_string_new(NULL);
        sp_property_print(printed, property, read->root->first_child->style, NAN);
        g_autofree char *second =
            g_markup_printf_escaped("<svg xmlns='" SP_NAMESPACE_SVG "'><g style=\"%s:%s\"/></svg>",
                                    change.name, printed->str);
        g_autoptr(SpScene) again = test_scene(second, 0);
        if (!sp_property_equal(property, read->root->first_child->style,
                               again->root->first_child->style))
            complain(property->name, printed->str);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/names/properties", test_properties);
    g_test_add_func("/names/drawn", test_drawn);
    g_test_add_func("/names/every-row-is-tried", test_every_row_is_tried);
    g_test_add_func("/names/initial-values-are-idle", test_initial_values_are_idle);
    g_test_add_func("/names/printing", test_printing);
    return g_test_run();
}
