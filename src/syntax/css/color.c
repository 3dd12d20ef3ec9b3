/* Parses CSS colours: names, hexadecimal notation and the colour functions. */
#include "syntax/css/color.h"

#include "syntax/css/color-space.h"
#include "syntax/css/numeric.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const char *name;
    guint32 rgb;
} Named;

static const Named NAMES[] = {
#include "syntax/css/color-names.def"
};

/* As Chromium has them in its light scheme. */
static const Named SYSTEM_NAMES[] = {
    {"activeborder", 0x000000},  {"activecaption", 0xffffff},
    {"activetext", 0xff0000},    {"appworkspace", 0xffffff},
    {"background", 0xffffff},    {"buttonborder", 0x000000},
    {"buttonface", 0xefefef},    {"buttonhighlight", 0xefefef},
    {"buttonshadow", 0xefefef},  {"buttontext", 0x000000},
    {"canvas", 0xffffff},        {"canvastext", 0x000000},
    {"captiontext", 0x000000},   {"field", 0xffffff},
    {"fieldtext", 0x000000},     {"graytext", 0x808080},
    {"highlighttext", 0xffffff}, {"infobackground", 0xffffff},
    {"infotext", 0x000000},      {"linktext", 0x0000ee},
    {"mark", 0xffff00},          {"marktext", 0x000000},
    {"menu", 0xffffff},          {"menutext", 0x000000},
    {"scrollbar", 0xffffff},     {"threedface", 0xefefef},
    {"visitedtext", 0x551a8b},   {"window", 0xffffff},
    {"windowframe", 0x000000},   {"windowtext", 0x000000},
};

static int compare_name(const void *name, const void *row)
{
    return strcmp(name, ((const Named *)row)->name);
}

static const Named *find_system_color(const char *name)
{
    return bsearch(name, SYSTEM_NAMES, G_N_ELEMENTS(SYSTEM_NAMES), sizeof(Named), compare_name);
}

bool sp_css_is_system_color(const SpCssToken *token)
{
    return token->kind == SP_CSS_IDENT && find_system_color(token->word);
}

static SpColor from_rgba(guint32 rgba)
{
    return (SpColor){(rgba >> 24) / 255.0, (rgba >> 16 & 255) / 255.0, (rgba >> 8 & 255) / 255.0,
                     (rgba & 255) / 255.0};
}

static bool read_name(const char *name, SpColor *color)
{
    const Named *named = bsearch(name, NAMES, G_N_ELEMENTS(NAMES), sizeof(Named), compare_name);
    if (!named)
        named = find_system_color(name);
    *color = from_rgba(named ? named->rgb << 8 | 255 : 0);
    return named || g_str_equal(name, "transparent");
}

static bool read_hex(const char *digits, SpColor *color)
{
    size_t length = strlen(digits);
    bool brief = length == 3 || length == 4;
    if ((!brief && length != 6 && length != 8) || strspn(digits, "0123456789abcdef") != length)
        return false;
    guint32 value = 0;
    for (size_t i = 0; i < length; i++) {
        guint32 digit = (guint32)g_ascii_xdigit_value(digits[i]);
        value = brief ? value << 8 | digit * 17 : value << 4 | digit;
    }
    *color = from_rgba(length % 3 ? value : value << 8 | 255);
    return true;
}

static void from_bytes(double channels[3])
{
    for (int i = 0; i < 3; i++)
        channels[i] = round(channels[i]) / 255;
}

/* In place of the value of 100%, for a channel that is an angle. */
#define HUE 0

typedef struct {
    const char *name;
    double wholes[3];
    void (*convert)(double channels[3]);
    bool allows_commas;
} Notation;

static const Notation NOTATIONS[] = {
    {"rgb", {255, 255, 255}, from_bytes, true},
    {"rgba", {255, 255, 255}, from_bytes, true},
    {"hsl", {HUE, 100, 100}, sp_color_from_hsl, true},
    {"hsla", {HUE, 100, 100}, sp_color_from_hsl, true},
    {"hwb", {HUE, 100, 100}, sp_color_from_hwb},
    {"lab", {100, 125, 125}, sp_color_from_lab},
    {"lch", {100, 150, HUE}, sp_color_from_lch},
    {"oklab", {1, 0.4, 0.4}, sp_color_from_oklab},
    {"oklch", {1, 0.4, HUE}, sp_color_from_oklch},
    {"color", {1, 1, 1}},
};

typedef enum { CHANNEL_INVALID, CHANNEL_NONE, CHANNEL_NUMBER, CHANNEL_PERCENTAGE } ChannelKind;

static ChannelKind take_channel(SpCssCursor *cursor, double whole, double *value)
{
    SpCssUnits units = {.unitless_angles = true};
    *value = 0;
    if (whole == HUE ? sp_css_take_angle(cursor, &units, value)
                     : sp_css_take_number(cursor, &units, value))
        return CHANNEL_NUMBER;
    if (whole != HUE && sp_css_take_fraction(cursor, &units, whole, value))
        return CHANNEL_PERCENTAGE;
    return sp_css_take_word(cursor, "none") ? CHANNEL_NONE : CHANNEL_INVALID;
}

/* The form with commas has no `none`, and does not mix numbers with percentages. */
static bool fits_comma_form(const Notation *notation, const ChannelKind kinds[4])
{
    ChannelKind expected = notation->wholes[0] == HUE ? CHANNEL_PERCENTAGE : kinds[0];
    return notation->allows_commas && kinds[0] != CHANNEL_NONE && kinds[1] == expected &&
           kinds[2] == expected && kinds[3] != CHANNEL_NONE;
}

static bool read_channels(const Notation *notation, SpCssCursor inside, double channels[4])
{
    ChannelKind kinds[4] = {[3] = CHANNEL_NUMBER};
    bool commas = false;
    for (int i = 0; i < 3; i++) {
        if (i == 1)
            commas = sp_css_take_delim(&inside, ',');
        if (i == 2 && commas && !sp_css_take_delim(&inside, ','))
            return false;
        kinds[i] = take_channel(&inside, notation->wholes[i], &channels[i]);
        if (!kinds[i])
            return false;
    }
    channels[3] = 1;
    if (sp_css_take_delim(&inside, commas ? ',' : '/'))
        kinds[3] = take_channel(&inside, 1, &channels[3]);
    return kinds[3] && sp_css_at_end(inside) && (!commas || fits_comma_form(notation, kinds));
}

static bool read_notation(const Notation *notation, SpCssCursor inside, SpColor *color)
{
    double channels[4];
    SpCssToken space = notation->convert ? (SpCssToken){0} : sp_css_next(&inside);
    if (!read_channels(notation, inside, channels))
        return false;
    if (notation->convert)
        notation->convert(channels);
    else if (space.kind != SP_CSS_IDENT || !sp_color_from_space(space.word, channels))
        return false;
    for (int i = 0; i < 4; i++)
        channels[i] = fmin(fmax(channels[i], 0), 1);
    /* A picture has 8 bits for a channel, so a colour is the same as its nearest #rrggbb. */
    for (int i = 0; i < 3; i++)
        channels[i] = round(channels[i] * 255) / 255;
    *color = (SpColor){channels[0], channels[1], channels[2], channels[3]};
    return true;
}

/* Documents are shown in the light scheme. */
static bool read_light_dark(SpCssCursor inside, SpColor *color)
{
    SpColor dark;
    return sp_css_take_color(&inside, color) && sp_css_take_delim(&inside, ',') &&
           sp_css_take_color(&inside, &dark) && sp_css_at_end(inside);
}

static bool read_color(const SpCssToken *token, SpColor *color)
{
    if (token->kind == SP_CSS_HASH)
        return read_hex(token->word, color);
    if (token->kind == SP_CSS_IDENT)
        return read_name(token->word, color);
    for (size_t i = 0; i < G_N_ELEMENTS(NOTATIONS); i++)
        if (sp_css_is(token, SP_CSS_FUNCTION, NOTATIONS[i].name))
            return read_notation(&NOTATIONS[i], token->inside, color);
    return sp_css_is(token, SP_CSS_FUNCTION, "light-dark") && read_light_dark(token->inside, color);
}

bool sp_css_take_color(SpCssCursor *cursor, SpColor *color)
{
    SpCssCursor after = *cursor;
    SpCssToken token = sp_css_next(&after);
    SpColor read;
    if (!read_color(&token, &read))
        return false;
    *color = read;
    *cursor = after;
    return true;
}

bool sp_color_parse(const char *text, SpColor *color)
{
    SpCssCursor cursor = sp_css_cursor(text);
    return sp_css_take_color(&cursor, color) && sp_css_at_end(cursor);
}
