/* Reads one item of the `filter` property. The cascade uses this to tell a valid declaration, and
 * the evaluator to build the filter. */
#include "syntax/css/filter.h"

static const char *const NAMES[] = {"blur",      "brightness", "contrast", "drop-shadow",
                                    "grayscale", "hue-rotate", "invert",   "opacity",
                                    "saturate",  "sepia",      NULL};

/* A negative literal is invalid, and a negative calc() counts as 0. */
static bool take_radius(SpCssCursor *inside, SpCssUnits *units, double *radius)
{
    if (sp_css_peek(*inside).number < 0 || !sp_css_take_length(inside, units, radius))
        return false;
    *radius = fmax(*radius, 0);
    return true;
}

static bool take_shadow_color(SpCssCursor *inside, SpFilterFunction *shadow)
{
    shadow->has_color = sp_css_take_color(inside, &shadow->color);
    return shadow->has_color || sp_css_take_word(inside, "currentcolor");
}

static bool take_shadow(SpCssCursor *inside, SpCssUnits *units, SpFilterFunction *shadow)
{
    bool colored = take_shadow_color(inside, shadow);
    if (!sp_css_take_length(inside, units, &shadow->offset.x) ||
        !sp_css_take_length(inside, units, &shadow->offset.y))
        return false;
    take_radius(inside, units, &shadow->amount);
    if (!colored)
        take_shadow_color(inside, shadow);
    return true;
}

static bool take_factor(SpCssCursor *inside, SpCssUnits *units, SpFilterFunction *function)
{
    bool may_exceed_one = function->kind == SP_FILTER_BRIGHTNESS ||
                          function->kind == SP_FILTER_CONTRAST ||
                          function->kind == SP_FILTER_SATURATE;
    function->amount = 1;
    if (sp_css_peek(*inside).number < 0)
        return false;
    sp_css_take_fraction(inside, units, 1, &function->amount);
    function->amount = CLAMP(function->amount, 0, may_exceed_one ? G_MAXFLOAT : 1);
    return true;
}

/* An angle needs its unit here even in an attribute, unless it is 0. */
static void take_hue(SpCssCursor *inside, SpCssUnits *units, double *degrees)
{
    SpCssToken token = sp_css_peek(*inside);
    if (token.kind != SP_CSS_NUMBER)
        sp_css_take_angle(inside, units, degrees);
    else if (token.number == 0)
        sp_css_next(inside);
}

static bool read_arguments(SpCssCursor inside, SpCssUnits *units, SpFilterFunction *function)
{
    bool valid = true;
    if (function->kind == SP_FILTER_BLUR)
        take_radius(&inside, units, &function->amount);
    else if (function->kind == SP_FILTER_HUE_ROTATE)
        take_hue(&inside, units, &function->amount);
    else if (function->kind == SP_FILTER_DROP_SHADOW)
        valid = take_shadow(&inside, units, function);
    else
        valid = take_factor(&inside, units, function);
    return valid && sp_css_at_end(inside);
}

bool sp_css_take_filter_function(SpCssCursor *cursor, SpCssUnits *units, SpArena *arena,
                                 SpFilterFunction *function)
{
    *function = (SpFilterFunction){SP_FILTER_URL, .url = sp_css_take_url(cursor, arena)};
    if (function->url)
        return true;
    SpCssCursor after = *cursor;
    SpCssToken token = sp_css_next(&after);
    int kind = token.kind == SP_CSS_FUNCTION ? sp_css_find_word(token.word, NAMES) : -1;
    if (kind < 0)
        return false;
    function->kind = (SpFilterFunctionKind)kind;
    if (!read_arguments(token.inside, units, function))
        return false;
    *cursor = after;
    return true;
}
