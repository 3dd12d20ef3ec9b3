/* The features of a device, and the search for a device on which a query holds. */
#include "syntax/css/media.h"

#include "base/limits.h"
#include "syntax/css/condition.h"
#include "syntax/css/numeric.h"

/* The first value of each is an ordinary screen's. */
static const struct {
    const char *name, *values[7];
} DISCRETE[] = {
    {"prefers-color-scheme", {"light", "dark"}},
    {"prefers-reduced-motion", {"no-preference", "reduce"}},
    {"prefers-contrast", {"no-preference", "more", "less", "custom"}},
    {"prefers-reduced-transparency", {"no-preference", "reduce"}},
    {"forced-colors", {"none", "active"}},
    {"inverted-colors", {"none", "inverted"}},
    {"hover", {"hover", "none"}},
    {"any-hover", {"hover", "none"}},
    {"pointer", {"fine", "coarse", "none"}},
    {"any-pointer", {"fine", "coarse", "none"}},
    {"color-gamut", {"srgb", "p3", "rec2020"}},
    {"dynamic-range", {"standard", "high"}},
    {"update", {"fast", "slow", "none"}},
    {"scripting", {"none", "enabled"}},
    {"overflow-block", {"scroll", "paged", "none"}},
    {"overflow-inline", {"scroll", "none"}},
    {"display-mode",
     {"browser", "standalone", "fullscreen", "minimal-ui", "picture-in-picture",
      "window-controls-overlay"}},
};
G_STATIC_ASSERT(G_N_ELEMENTS(DISCRETE) <= SP_MEDIA_DISCRETE_FEATURES);

typedef enum { WIDTH, HEIGHT, RATIO, RESOLUTION, PIXEL_RATIO, COLOR, MONOCHROME, GRID } Range;
static const char *const RANGES[] = {"width",      "height",      "aspect-ratio",
                                     "resolution", "pixel-ratio", "color",
                                     "monochrome", "grid",        NULL};

SpMedia sp_media_screen(SpSize window)
{
    return (SpMedia){window, .resolution = 1, .color = 8};
}

bool sp_media_equal(const SpMedia *a, const SpMedia *b)
{
    return a->window.width == b->window.width && a->window.height == b->window.height &&
           a->resolution == b->resolution && a->color == b->color &&
           a->monochrome == b->monochrome && a->print == b->print &&
           memcmp(a->choices, b->choices, sizeof a->choices) == 0;
}

static int find_discrete(const char *feature)
{
    for (int i = 0; i < (int)G_N_ELEMENTS(DISCRETE); i++)
        if (g_str_equal(feature, DISCRETE[i].name))
            return i;
    return -1;
}

static const char *without(const char *prefix, const char *name)
{
    return g_str_has_prefix(name, prefix) ? name + strlen(prefix) : name;
}

const char *sp_media_keyword(const SpMedia *media, const char *feature)
{
    if (g_str_equal(feature, "orientation"))
        return media->window.width > media->window.height ? "landscape" : "portrait";
    int found = find_discrete(feature);
    return found < 0 ? NULL : DISCRETE[found].values[media->choices[found]];
}

bool sp_media_amount(const SpMedia *media, const char *feature, double *amount)
{
    SpSize window = media->window;
    const double amounts[] = {window.width,
                              window.height,
                              window.width / window.height,
                              media->resolution,
                              media->resolution,
                              media->color,
                              media->monochrome,
                              0};
    int found = sp_css_find_word(without("device-", feature), RANGES);
    *amount = amounts[MAX(found, 0)];
    return found >= 0;
}

bool sp_media_take_amount(SpCssCursor *cursor, SpSize window, double *amount)
{
    static const char *const RESOLUTIONS[] = {"dppx", "x", "dpi", "dpcm", NULL};
    static const double PER_PIXEL[] = {1, 1, 96, 96 / 2.54};
    SpCssUnits units = {.font_size = 16, .root_font_size = 16, .window = window};
    SpCssToken token = sp_css_peek(*cursor);
    int resolution = sp_css_find_word(token.word, RESOLUTIONS);
    if (token.kind == SP_CSS_DIMENSION && resolution >= 0) {
        *amount = sp_css_next(cursor).number / PER_PIXEL[resolution];
        return true;
    }
    if (!sp_css_take_number(cursor, &units, amount))
        return sp_css_take_length(cursor, &units, amount);
    double divisor = 1;
    if (sp_css_take_delim(cursor, '/') && !sp_css_take_number(cursor, &units, &divisor))
        return false;
    *amount /= divisor;
    return true;
}

/* One change to a device. */
typedef struct {
    enum { SET_PRINT, SET_PORTRAIT, SET_CHOICE, SET_RANGE } what;
    int feature;
    double value;
} Setting;

static SpMedia with_setting(SpMedia media, Setting setting)
{
    double value = setting.value;
    if (setting.what == SET_PRINT)
        media.print = true;
    else if (setting.what == SET_PORTRAIT)
        media.window.height = media.window.width * 4 / 3;
    else if (setting.what == SET_CHOICE)
        media.choices[setting.feature] = (unsigned char)value;
    else if (setting.feature == WIDTH)
        media.window.width = value;
    else if (setting.feature == HEIGHT)
        media.window.height = value;
    else if (setting.feature == RATIO)
        media.window.width = media.window.height * value;
    else if (setting.feature == COLOR)
        media.color = value;
    else if (setting.feature == MONOCHROME)
        media.monochrome = value;
    else if (setting.feature != GRID)
        media.resolution = value;
    return media;
}

static void offer(GArray *settings, Setting setting)
{
    g_array_append_val(settings, setting);
}

/* Each amount in a feature's parentheses and its neighbours, and the two sides of zero. */
static void offer_amounts(GArray *settings, Range range, SpCssCursor test, SpSize window)
{
    double step = range >= RATIO && range <= PIXEL_RATIO ? 0.01 : 1;
    while (!sp_css_at_end(test)) {
        double amount;
        if (!sp_media_take_amount(&test, window, &amount)) {
            sp_css_next(&test);
            continue;
        }
        const double tried[] = {amount, amount - step, amount + step};
        for (size_t i = 0; i < G_N_ELEMENTS(tried); i++)
            if (tried[i] > 0)
                offer(settings, (Setting){SET_RANGE, (int)range, tried[i]});
    }
    if (range >= COLOR)
        offer(settings, (Setting){SET_RANGE, (int)range, range == COLOR ? 0 : 8});
}

static void offer_for_word(GArray *settings, const char *word, SpCssCursor test, SpSize window)
{
    if (g_str_equal(word, "print") || g_str_equal(word, "screen"))
        offer(settings, (Setting){SET_PRINT});
    if (g_str_equal(word, "orientation"))
        offer(settings, (Setting){SET_PORTRAIT});
    int discrete = find_discrete(word);
    for (int i = 1; discrete >= 0 && DISCRETE[discrete].values[i]; i++)
        offer(settings, (Setting){SET_CHOICE, discrete, i});
    word = without("device-", without("max-", without("min-", without("-webkit-", word))));
    int range = sp_css_find_word(word, RANGES);
    if (range >= 0)
        offer_amounts(settings, (Range)range, test, window);
}

static void offer_settings(GArray *settings, SpCssCursor text, SpSize window)
{
    SpCssCursor rest = text;
    for (SpCssToken token; (token = sp_css_next(&rest)).kind;) {
        if (token.kind == SP_CSS_BLOCK)
            offer_settings(settings, token.inside, window);
        else if (token.kind == SP_CSS_IDENT)
            offer_for_word(settings, token.word, text, window);
    }
}

static bool holds(SpCssCursor condition, const SpMedia *media)
{
    bool all = true;
    for (bool more = true; more && all;) {
        SpCssCursor part;
        more = sp_css_split(&condition, '&', &part);
        all = sp_css_media_holds(part, media);
    }
    return all;
}

typedef struct {
    SpCssCursor condition;
    const GArray *settings;
    unsigned trials;
} Search;

/* Tries every choice of `count` more settings from `first` on. */
static bool search_from(Search *search, SpMedia *media, unsigned first, unsigned count)
{
    if (!count) {
        search->trials++;
        return holds(search->condition, media);
    }
    for (unsigned i = first;
         i + count <= search->settings->len && search->trials < SP_LIMIT_MEDIA_TRIALS; i++) {
        SpMedia changed = with_setting(*media, g_array_index(search->settings, Setting, i));
        if (search_from(search, &changed, i + 1, count - 1)) {
            *media = changed;
            return true;
        }
    }
    return false;
}

bool sp_media_satisfy(SpMedia *media, const char *condition)
{
    g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(Setting));
    Search search = {sp_css_cursor(condition), settings};
    if (sp_css_is_too_deep(search.condition))
        return false;
    offer_settings(settings, search.condition, media->window);
    for (unsigned count = 0; count <= settings->len; count++)
        if (search_from(&search, media, 0, count))
            return true;
    return false;
}
