/* What neither items nor pictures show. It is the same in two files only when it is written the
 * same and stands in the same frame. */
#include "verify/compare/comparer.h"

#include "base/limits.h"
#include "normalize/portable/departure.h"
#include "style/describe.h"
#include "style/property.h"
#include "verify/omissions.h"

/* Digests of what one file's elements say. */
typedef struct {
    const SpScene *scene;
    guint64 *known; /* by element index; 0 until it is asked for */
    guint64 sheets;
} Wording;

static guint64 add_text(guint64 digest, const char *text)
{
    bool in_space = true;
    for (; *text; text++) {
        if (!g_ascii_isspace(*text))
            digest = sp_digest_add(digest, (guchar)*text + (in_space ? 256 : 0));
        in_space = g_ascii_isspace(*text);
    }
    return sp_digest_add(digest, 0);
}

static guint64 subtree_digest(Wording *wording, const SpElement *element, unsigned depth);

/* What the value refers to, which no picture need show. */
static guint64 add_references(Wording *wording, guint64 digest, const char *value, unsigned depth)
{
    for (const char *hash = strchr(value, '#'); hash; hash = strchr(hash + 1, '#')) {
        g_autofree char *id = g_strndup(hash + 1, strcspn(hash + 1, ")'\"; #"));
        const SpElement *target = sp_document_find(wording->scene->document, id);
        if (target)
            digest = sp_digest_add(digest, subtree_digest(wording, target, depth + 1));
    }
    return digest;
}

/* Attributes count in any order. `passed_over` names those that do not count. */
static guint64 attributes_digest(Wording *wording, const SpElement *element,
                                 const char *const *passed_over, unsigned depth)
{
    guint64 sum = 0;
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        if (g_str_has_prefix(attribute->name, "xmlns") ||
            g_strv_contains(passed_over, attribute->name))
            continue;
        guint64 own = add_text(add_text(0, attribute->name), attribute->value);
        sum += add_references(wording, own, attribute->value, depth);
    }
    return sum;
}

static guint64 subtree_digest(Wording *wording, const SpElement *element, unsigned depth)
{
    guint64 *known = &wording->known[element->index];
    if (*known || depth > SP_LIMIT_INSTANCE_DEPTH)
        return *known;
    *known = 1; /* what a loop of references finds */
    guint64 digest = attributes_digest(wording, element, (const char *[]){NULL}, depth);
    digest = add_text(add_text(digest, element->name), element->text);
    SP_FOR_CHILDREN (SpElement, child, element)
        digest =
            add_text(sp_digest_add(digest, subtree_digest(wording, child, depth + 1)), child->tail);
    return *known = digest;
}

/* What an element may inherit. The transforms above it are compared as matrices. */
static guint64 ancestry_digest(Wording *wording, const SpNode *node)
{
    static const char *const passed_over[] = {"id", "transform", "version", NULL};
    guint64 digest = 0;
    for (node = node->parent; node; node = node->parent) {
        guint64 own = attributes_digest(wording, node->element, passed_over, 0);
        digest = own ? sp_digest_add(digest, own) : digest;
    }
    return digest;
}

static Wording wording_new(const SpScene *scene)
{
    const SpDocument *document = scene->document;
    Wording wording = {scene, g_new0(guint64, document->element_count)};
    for (const char *const *href = document->stylesheets; href && *href; href++)
        wording.sheets = add_text(wording.sheets, *href);
    for (unsigned i = 0; i < document->element_count; i++)
        if (document->elements[i]->tag == SP_TAG_STYLE)
            wording.sheets =
                add_references(&wording, add_text(wording.sheets, document->elements[i]->text),
                               document->elements[i]->text, 0);
    return wording;
}

static void wording_clear(Wording *wording)
{
    g_free(wording->known);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Wording, wording_clear)

/* Those of the scene that go by their wording. */
static GArray *list_omissions(const SpScene *scene)
{
    GArray *list = g_array_new(FALSE, FALSE, sizeof(SpOmission));
    for (unsigned i = 0; i < scene->omissions->len; i++) {
        const SpOmission *omission = &g_array_index(scene->omissions, SpOmission, i);
        if (!(omission->what & SP_LEFT_OUT_HARMLESS) && !sp_omission_is_local(omission))
            g_array_append_vals(list, omission, 1);
    }
    return list;
}

/* The element that has to be the same for the omission to be. */
static const SpElement *subject_of(const SpScene *scene, const SpOmission *omission)
{
    const SpElement *element = omission->element;
    bool reaches_all = omission->what == SP_LEFT_OUT_SCRIPT ||
                       (omission->what == SP_LEFT_OUT_EXTERNAL_REFERENCE && !omission->node);
    if (!element || reaches_all)
        return scene->document->root;
    return element;
}

static bool same_surroundings(const SpComparer *comparer, Wording wordings[2], const SpNode *a,
                              const SpNode *b)
{
    SpCanvas canvas = comparer->files[SP_BEFORE].scene->canvas;
    SpBox picture = {0, 0, canvas.width, canvas.height};
    for (; a && b; a = a->next_instance, b = b->next_instance)
        if (sp_carried_shift(picture, sp_node_parent_ctm(a), sp_node_parent_ctm(b)) >
                comparer->measurer.tolerance ||
            ancestry_digest(&wordings[SP_BEFORE], a) != ancestry_digest(&wordings[SP_AFTER], b))
            return false;
    return !a && !b;
}

static guint64 own_digest(Wording *wording, const SpOmission *omission)
{
    return omission->element ? subtree_digest(wording, omission->element, 0) : 0;
}

/* `settled` holds the subjects before that were found the same, each with its partner. */
static bool same_omission(const SpComparer *comparer, Wording wordings[2], GHashTable *settled,
                          const SpOmission *before, const SpOmission *after)
{
    const SpScene *first = wordings[SP_BEFORE].scene;
    const SpScene *second = wordings[SP_AFTER].scene;
    const SpElement *a = subject_of(first, before);
    const SpElement *b = subject_of(second, after);
    if (before->what != after->what || wordings[SP_BEFORE].sheets != wordings[SP_AFTER].sheets ||
        own_digest(&wordings[SP_BEFORE], before) != own_digest(&wordings[SP_AFTER], after))
        return false;
    if (g_hash_table_lookup(settled, a) == b)
        return true;
    g_hash_table_insert(settled, (gpointer)a, (gpointer)b);
    return subtree_digest(&wordings[SP_BEFORE], a, 0) ==
               subtree_digest(&wordings[SP_AFTER], b, 0) &&
           sp_cascade_match_digest(first->cascade, a) ==
               sp_cascade_match_digest(second->cascade, b) &&
           same_surroundings(comparer, wordings, first->instances[a->index],
                             second->instances[b->index]);
}

static char *explain(const SpOmission *omission, SpWhen when)
{
    g_autofree char *name = sp_omission_describe(omission);
    return g_strdup_printf("The files differ in what no picture shows: %s, on line %u %s.", name,
                           sp_omission_line(omission), when == SP_BEFORE ? "before" : "after");
}

static const char *font_faces_of(const SpScene *scene)
{
    return scene->left_out & SP_LEFT_OUT_WEB_FONT ? sp_cascade_font_faces(scene->cascade) : NULL;
}

/* What differs of the root's box and the fonts, which do not depend on the rest; or 0. */
static SpLeftOut compare_settings(const SpScene *before, const SpScene *after)
{
    const unsigned reaches = 1 << SP_REACH_ANY | 1 << SP_REACH_SIZED | 1 << SP_REACH_BOX |
                             (before->root->style->mask ? 1 << SP_REACH_MASK : 0);
    g_autoptr(GString) first = g_string_new(NULL);
    g_autoptr(GString) second = g_string_new(NULL);
    sp_style_describe_undrawn(first, before->root->style, reaches);
    sp_style_describe_undrawn(second, after->root->style, reaches);
    if (!g_string_equal(first, second))
        return SP_LEFT_OUT_ROOT_BOX;
    return g_strcmp0(font_faces_of(before), font_faces_of(after)) != 0 ? SP_LEFT_OUT_WEB_FONT : 0;
}

static const SpOmission *find_setting(const SpScene *scene, SpLeftOut what, const char *name)
{
    for (unsigned i = 0; i < scene->omissions->len; i++) {
        const SpOmission *omission = &g_array_index(scene->omissions, SpOmission, i);
        if (omission->what == what && (!name || g_strcmp0(omission->name, name) == 0))
            return omission;
    }
    return NULL;
}

/* Names one that only one of the files has, or else the first. */
static char *explain_setting(const SpComparer *comparer, SpLeftOut what)
{
    for (SpWhen when = SP_BEFORE; when <= SP_AFTER; when++) {
        const GArray *omissions = comparer->files[when].scene->omissions;
        for (unsigned i = 0; i < omissions->len; i++) {
            const SpOmission *omission = &g_array_index(omissions, SpOmission, i);
            if (omission->what == what &&
                !find_setting(comparer->files[sp_other(when)].scene, what, omission->name))
                return explain(omission, when);
        }
    }
    const SpScene *scene = comparer->files[SP_BEFORE].scene;
    const SpOmission *first = find_setting(scene, what, NULL);
    return explain(first ? first : &(SpOmission){what, scene->document->root}, SP_BEFORE);
}

/* The definitions that are in use, and that Chromium ignores since they are not displayed. The
 * evaluator follows the specification and draws them. Returns their count, and the first. */
static unsigned count_undisplayed(const SpScene *scene, const SpElement **first)
{
    g_autoptr(SpSwitches) switches = sp_switches_new(SP_DIALECT_SPEC);
    SpScene scratch = *scene;
    scratch.switches = switches;
    sp_departures_of_definitions(&scratch);
    unsigned count = 0;
    for (unsigned i = 0; i < switches->sites->len; i++) {
        const SpSite *site = &g_array_index(switches->sites, SpSite, i);
        if (site->deviation == SP_DEVIATION_UNDISPLAYED_DEFINITION && count++ == 0)
            *first = site->element;
    }
    return count;
}

static char *explain_undisplayed(const SpScene *before, const SpScene *after)
{
    const SpElement *first = NULL, *second = NULL;
    unsigned in_before = count_undisplayed(before, &first);
    unsigned in_after = count_undisplayed(after, &second);
    if (in_before == in_after)
        return NULL;
    const SpElement *named = in_before > in_after ? first : second;
    return g_strdup_printf("Chromium ignores a definition that is not displayed, and only one file "
                           "has one: <%s>, on line %u %s.",
                           named->name, named->line, in_before > in_after ? "before" : "after");
}

char *sp_find_unexplained(const SpComparer *comparer)
{
    const SpScene *original = comparer->files[SP_BEFORE].scene;
    const SpScene *rewritten = comparer->files[SP_AFTER].scene;
    SpLeftOut setting = compare_settings(original, rewritten);
    if (setting)
        return explain_setting(comparer, setting);
    char *undisplayed = explain_undisplayed(original, rewritten);
    if (undisplayed)
        return undisplayed;
    bool is_after;
    const SpOmission *changed =
        sp_omissions_differ(original, rewritten, comparer->measurer.tolerance, &is_after);
    if (changed)
        return explain(changed, is_after ? SP_AFTER : SP_BEFORE);
    g_autoptr(GArray) before = list_omissions(comparer->files[SP_BEFORE].scene);
    g_autoptr(GArray) after = list_omissions(comparer->files[SP_AFTER].scene);
    if (before->len == 0 && after->len == 0)
        return NULL;
    g_auto(Wording) first = wording_new(comparer->files[SP_BEFORE].scene);
    g_auto(Wording) second = wording_new(comparer->files[SP_AFTER].scene);
    Wording wordings[2] = {first, second};
    g_autoptr(GHashTable) settled = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < before->len; i++) {
        const SpOmission *omission = &g_array_index(before, SpOmission, i);
        if (i >= after->len || !same_omission(comparer, wordings, settled, omission,
                                              &g_array_index(after, SpOmission, i)))
            return explain(omission, SP_BEFORE);
    }
    if (after->len > before->len)
        return explain(&g_array_index(after, SpOmission, before->len), SP_AFTER);
    return NULL;
}
