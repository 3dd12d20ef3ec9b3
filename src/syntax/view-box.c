/* Parses viewBox and preserveAspectRatio. */
#include "syntax/view-box.h"

#include "syntax/number.h"

bool sp_view_box_parse(const char *text, SpBox *box)
{
    double numbers[4];
    if (!text)
        return false;
    sp_skip_space(&text);
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        if (i)
            sp_skip_separator(&text);
        if (!sp_scan_number(&text, &numbers[i]))
            return false;
    }
    sp_skip_space(&text);
    if (*text || numbers[2] < 0 || numbers[3] < 0)
        return false;
    *box = (SpBox){numbers[0], numbers[1], numbers[2], numbers[3]};
    return true;
}

static bool scan_word(const char **cursor, const char *word)
{
    if (strncmp(*cursor, word, strlen(word)) != 0)
        return false;
    *cursor += strlen(word);
    return true;
}

static bool scan_alignment(const char **cursor, const char *axis, double *alignment)
{
    static const char *const PLACES[] = {"Min", "Mid", "Max"};
    if (!scan_word(cursor, axis))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(PLACES); i++)
        if (scan_word(cursor, PLACES[i])) {
            *alignment = i / 2.0;
            return true;
        }
    return false;
}

/* SVG 2 dropped "defer", and Chromium takes it for an error. */
SpAspect sp_aspect_parse(const char *text)
{
    SpAspect aspect = SP_ASPECT_DEFAULT;
    if (!text)
        return aspect;
    sp_skip_space(&text);
    aspect.stretch = scan_word(&text, "none");
    if (!aspect.stretch && !(scan_alignment(&text, "x", &aspect.align_x) &&
                             scan_alignment(&text, "Y", &aspect.align_y)))
        return SP_ASPECT_DEFAULT;
    sp_skip_space(&text);
    if (!scan_word(&text, "meet"))
        aspect.slice = scan_word(&text, "slice") && !aspect.stretch;
    sp_skip_space(&text);
    return *text ? SP_ASPECT_DEFAULT : aspect;
}
