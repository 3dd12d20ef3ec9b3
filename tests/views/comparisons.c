/* `compare` over views: each row gives all culprits as "view cause", and the causes of all notes.
 */
#include "base/limits.h"
#include "files.h"

#define MOVED "transform='translate(3)'"
#define HOVER(rule, more) SVG(SHEET(rule) BOX(more))
#define BREAKPOINT(query) SVG(SHEET("@media " query "{rect{fill:red}}") BOX(""))
#define KDE(sheet, more)                                                                           \
    SVG("<style id='current-color-scheme'>" sheet "</style>" BOX("fill='currentColor' " more))
#define WITH_PICTURE(symbols) SVG(symbols DISC(""))
#define PAINTED(ramp)                                                                              \
    SPRITE(RAMP(ramp) SYMBOL("a", BOX("fill='url(#g)'")) SYMBOL("b", ELL("fill='url(#g)'")))
#define USED(more) SVG(SYMBOL("a", BOX(more)) "<use href='#a'/>")

static const struct Row {
    const char *name, *before, *after, *culprits, *notes;
} ROWS[] = {
    {"symbol-moved", SPRITE(SYMBOL("a", BOX("")) SYMBOL("b", ELL(""))),
     SPRITE(SYMBOL("a", BOX("")) SYMBOL("b", ELL(MOVED))), "symbol:b moved"},
    {"symbols-reordered", SPRITE(SYMBOL("a", BOX("")) SYMBOL("b", ELL(""))),
     SPRITE("<defs>" SYMBOL("b", ELL("")) SYMBOL("a", "<path d='M120 30h50v30h-50z'/>") "</defs>"),
     ""},
    {"symbol-renamed", SPRITE(SYMBOL("a", BOX(""))), SPRITE(SYMBOL("b", BOX(""))),
     "symbol:a symbol-removed"},
    {"symbol-added", SPRITE(SYMBOL("a", BOX(""))),
     SPRITE(SYMBOL("a", BOX("")) SYMBOL("b", ELL(""))), ""},
    {"empty-symbol-dropped", SPRITE(SYMBOL("a", BOX("")) SYMBOL("b", "")),
     SPRITE(SYMBOL("a", BOX(""))), ""},
    {"symbol-lost-its-view-box", SPRITE(SYMBOL("a", BOX(""))),
     SPRITE("<symbol id='a'>" BOX("") "</symbol>"), "symbol:a+size view-box-removed"},
    {"symbol-lost-current-color", SPRITE(SYMBOL("a", BOX("fill='currentColor'"))),
     SPRITE(SYMBOL("a", BOX(""))), "symbol:a+page colour"},
    {"line-that-takes-the-pages-stroke", SPRITE(SYMBOL("a", "<line x2='90' y2='90'/>")),
     SPRITE(SYMBOL("a", "<line x2='90' y2='90' " MOVED "/>")), "symbol:a+page moved"},
    {"defs-child-above-its-origin", SPRITE("<defs><path id='a' d='M0 0h9v-9z'/></defs>"),
     SPRITE("<defs><path id='a' d='M0 0h9v-8z'/></defs>"), "symbol:a outline"},
    {"shared-gradient-is-one-culprit", PAINTED(""), PAINTED("gradientTransform='translate(40)'"),
     "symbol:a paint-frame"},
    {"used-symbol-is-one-culprit", USED(""), USED(MOVED), "symbol:a moved"},
    {"spare-symbol-changed", WITH_PICTURE(SYMBOL("a", BOX(""))),
     WITH_PICTURE(SYMBOL("a", BOX(MOVED))), "symbol:a moved"},
    {"spare-symbols-swap-ids", WITH_PICTURE(SYMBOL("a", BOX("")) SYMBOL("b", ELL(""))),
     WITH_PICTURE(SYMBOL("b", BOX("")) SYMBOL("a", ELL(""))), "", "symbol-removed"},
    {"view-changed", ICON("<view id='v' viewBox='0 0 99 99'/>" ELL("")),
     ICON("<view id='v' viewBox='9 0 99 99'/>" ELL("")), "fragment:v moved"},
    {"view-gone", ICON("<view id='v' viewBox='0 0 99 99'/>" ELL("")), ICON(ELL("")),
     "fragment:v fragment-removed"},
    {"idle-target-gone", SVG(SHEET(":target{fill:red}") "<defs id='d'/>" ELL("")),
     SVG(SHEET(":target{fill:red}") ELL("")), ""},
    {"view-box-gone", ICON(ELL("")), SVG(ELL("")), "size view-box-removed"},
    {"view-box-gained", SVG(ELL("")), ICON(ELL("")), "", "view-box-added"},
    {"view-box-rescaled", ICON(BOX("")),
     ROOT("viewBox='0 0 20 20'", "<rect x='12' y='3' width='5' height='3'/>"), ""},
    {"alignment-changed", ICON(ELL("")),
     ROOT("viewBox='0 0 200 200' preserveAspectRatio='xMinYMin'", ELL("")), "size moved"},
    {"outside-the-view-box", ICON(ELL("") "<rect x='-30' width='20' height='20'/>"), ICON(ELL("")),
     "", "missing"},
    {"percentage-resolved", SVG("<rect width='50%' height='9'/>"),
     SVG("<rect width='100' height='9'/>"), "size outline"},
    {"variable-resolved", SVG(BOX("style='fill:var(--a,red)'")), SVG(BOX("fill='red'")),
     "page colour"},
    {"variable-renamed", SVG(BOX("style='fill:var(--a,red)'")),
     SVG(BOX("style='fill:var(--b,red)'")), "page colour"},
    {"fallback-respelled", SVG(BOX("style='opacity:var(--a,.5)'")),
     SVG(BOX("style='opacity:var(--a,50%)'")), ""},
    {"kde-sheet-inlined", KDE(".ColorScheme-Text{color:red}", "class='ColorScheme-Text'"),
     KDE("", "color='red'"), "page colour"},
    {"scheme-dropped", ROOT("style='color-scheme:light dark'", BOX("fill='light-dark(red,blue)'")),
     SVG(BOX("fill='light-dark(red,blue)'")), "dark colour"},
    {"colour-in-all-views-is-one-culprit", ICON(SHEET(DARK("path{fill:red}")) BOX("fill='red'")),
     ICON(SHEET(DARK("path{fill:red}")) BOX("fill='blue'")), "still colour"},
    {"query-respelled", BREAKPOINT("(max-width: 480px)"), BREAKPOINT("(width&lt;=30em)"), ""},
    {"breakpoint-lowered", BREAKPOINT("(max-width:600px)"), BREAKPOINT("(max-width:599px)"),
     "media:(max-width: 600px) colour"},
    {"breakpoint-raised", BREAKPOINT("(max-width:600px)"), BREAKPOINT("(max-width:601px)"),
     "media:(max-width: 601px) colour"},
    {"hover-minified", HOVER("rect:hover { fill: #ff0000 }", ""), HOVER("rect:hover{fill:red}", ""),
     ""},
    {"hover-edited", HOVER("rect:hover{fill:red}", ""), HOVER("rect:hover{fill:blue}", ""),
     "state:hover colour"},
    {"hover-became-focus", HOVER("rect:hover{fill:red}", ""), HOVER("rect:focus{fill:red}", ""),
     "state:hover colour"},
    {"language-dropped", SVG(BOX("systemLanguage='de'") ELL("")), SVG(ELL("")), "lang:de missing"},
    {"hidden-layer-dropped", SVG(GROUP("display='none'", BOX("")) ELL("")), SVG(ELL("")), ""},
    {"em-size-fixed",
     "<svg xmlns='http://www.w3.org/2000/svg' width='12.5em' height='200' viewBox='0 0 200 "
     "200'>" ELL("") "</svg>",
     ICON(ELL("")), "", "root-size"},
    {"overflow-dropped", ROOT("overflow='visible'", ELL("")), SVG(ELL("")), "", "root-overflow"},
    {"link-dropped", SVG("<a href='b.html'>" ELL("") "</a>"), SVG(ELL("")), "", "link-removed"},
    {"title-trimmed", SVG("<title> A  b </title>" ELL("")), SVG("<title>A b</title>" ELL("")), ""},
};

static char *list(const GArray *entries, bool with_views)
{
    GString *text = g_string_new(NULL);
    for (unsigned i = 0; i < entries->len; i++) {
        const SpCulprit *entry = &g_array_index(entries, SpCulprit, i);
        g_string_append(text, i ? "|" : "");
        if (with_views)
            g_string_append_printf(text, "%s ", sp_view_name(entry->view));
        g_string_append(text, entry->cause);
    }
    return g_string_free(text, FALSE);
}

static void test_row(const void *data)
{
    const struct Row *row = data;
    g_autoptr(SpComparison) comparison = compare_texts(row->before, row->after, PAIR_OPTIONS);
    assert_verdict(comparison, *row->culprits ? SP_COMPARE_DIFFERENT : SP_COMPARE_SAME);
    g_autofree char *culprits = list(comparison->culprits, true);
    g_autofree char *notes = list(comparison->notes, false);
    g_assert_cmpstr(culprits, ==, row->culprits);
    if (!*row->culprits)
        g_assert_cmpstr(notes, ==, row->notes ? row->notes : "");
}

static char *sprite_of(unsigned count, const char *content)
{
    GString *text = g_string_new("<svg xmlns='http://www.w3.org/2000/svg'>");
    for (unsigned i = 0; i < count; i++)
        g_string_append_printf(text, "\n<symbol id='s%u' viewBox='0 0 200 200'>%s</symbol>", i,
                               content);
    return g_string_free(g_string_append(text, "</svg>"), FALSE);
}

/* Only the first views keep their scenes, and the culprits of the rest still have their lines. */
static void test_many_culprits(void)
{
    g_autofree char *before = sprite_of(30, BOX(""));
    g_autofree char *after = sprite_of(30, BOX(MOVED));
    g_autoptr(SpComparison) comparison = compare_texts(before, after, PAIR_OPTIONS);
    g_assert_cmpuint(comparison->culprits->len, ==, 30);
    for (unsigned i = 0; i < 30; i++)
        g_assert_cmpuint(g_array_index(comparison->culprits, SpCulprit, i).after.element->line, ==,
                         i + 2);
    g_assert_true(g_str_has_prefix(g_array_index(comparison->culprits, SpCulprit, 29).message,
                                   "in symbol `s29`: <rect> moved by 3 px"));
}

/* In a stack, and in a sheet of views, of so many icons that each no longer takes the whole file.
 */
static char *icons_of(bool stacked, const char *eleventh)
{
    GString *text = g_string_new("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8000 200'>");
    g_string_append(text, stacked ? SHEET(":root>svg:not(:target){display:none}") : "");
    for (int i = 0; i < 40; i++) {
        if (!stacked)
            g_string_append_printf(text, "<view id='i%d' viewBox='%d 0 200 200'/>", i, 200 * i);
        g_string_append_printf(text,
                               "\n<svg id='%s%d' viewBox='0 0 200 200' x='%d' width='%d'>%s</svg>",
                               stacked ? "i" : "n", i, stacked ? 0 : 200 * i, stacked ? 8000 : 200,
                               i == 10 ? eleventh : ELL(""));
    }
    return g_string_free(g_string_append(text, "</svg>"), FALSE);
}

static void test_fragments(const void *stacked)
{
    g_autofree char *before = icons_of(stacked != NULL, ELL(""));
    g_autofree char *alike = icons_of(stacked != NULL, GROUP("", ELL("")));
    g_autofree char *moved =
        icons_of(stacked != NULL, stacked ? ELL("transform='translate(60)'") : ELL(MOVED));
    g_autoptr(SpComparison) same = compare_texts(before, alike, PAIR_OPTIONS);
    assert_verdict(same, SP_COMPARE_SAME);
    g_assert_cmpuint(same->views->instances, <, 1000);
    g_autoptr(SpComparison) different = compare_texts(before, moved, PAIR_OPTIONS);
    g_autofree char *culprits = list(different->culprits, true);
    g_assert_cmpstr(culprits, ==, "fragment:i10 moved");
    g_assert_cmpuint(g_array_index(different->culprits, SpCulprit, 0).after.element->line, ==, 12);
}

static void test_limit(void)
{
    g_autofree char *text = sprite_of(SP_LIMIT_VIEWS, "");
    g_autoptr(SpComparison) comparison = compare_texts(text, text, PAIR_OPTIONS);
    assert_verdict(comparison, SP_COMPARE_UNPROVEN);
    g_autofree char *limit = g_strdup_printf("limit of %d views", SP_LIMIT_VIEWS);
    g_assert_nonnull(strstr(comparison->reason, limit));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ADD_ROWS("/pairs", ROWS, test_row);
    g_test_add_func("/many-culprits", test_many_culprits);
    g_test_add_data_func("/stack", "stacked", test_fragments);
    g_test_add_data_func("/sheet-of-views", NULL, test_fragments);
    g_test_add_func("/limit", test_limit);
    return g_test_run();
}
