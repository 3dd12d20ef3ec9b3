/* Reads one item of the `filter` property. The cascade uses this to tell a valid declaration, and
 * the evaluator to build the filter. */
#include "syntax/css/filter.h"

static const char *const NAMES[] = {"blur",      "brightness", "contrast", "drop-shadow",
                                    "grayscale", "hue-rotate", "invert",   "opacity",
                                    "saturate",  "sepia",      NULL};

/* The arguments of one function. */
typedef struct {
    SpCssCursor text;
    SpCssUnits *units;
    const SpSize *lax_viewport;
} Arguments;

static bool take_length(Arguments *arguments, bool vertical, double *length)
{
    const SpSize *viewport = arguments->lax_viewport;
    if (!viewport)
        return sp_css_take_length(&arguments->text, arguments->units, length);
    SpCssUnits lax = *arguments->units;
    lax.unitless_lengths = true;
    return sp_css_take_length_of(&arguments->text, &lax,
                                 vertical ? viewport->height : viewport->width, length);
}

/* A negative literal is invalid, and a negative calc() counts as 0. */
static void take_radius(Arguments *arguments, double *radius)
{
    bool negative = sp_css_peek(arguments->text).number < 0;
    if ((!negative || arguments->lax_viewport) && take_length(arguments, false, radius))
        *radius = negative ? -*radius : fmax(*radius, 0);
}

static bool take_shadow_color(SpCssCursor *inside, SpFilterFunction *shadow)
{
    shadow->has_color = sp_css_take_color(inside, &shadow->color);
    return shadow->has_color || sp_css_take_word(inside, "currentcolor");
}

static bool take_shadow(Arguments *arguments, SpFilterFunction *shadow)
{
    bool colored = take_shadow_color(&arguments->text, shadow);
    if (arguments->lax_viewport && sp_css_at_end(arguments->text))
        return true;
    if (!take_length(arguments, false, &shadow->offset.x) ||
        !take_length(arguments, true, &shadow->offset.y))
        return false;
    take_radius(arguments, &shadow->amount);
    if (!colored)
        take_shadow_color(&arguments->text, shadow);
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

static void take_hue(Arguments *arguments, double *degrees)
{
    SpCssToken token = sp_css_peek(arguments->text);
    if (token.kind == SP_CSS_NUMBER)
        *degrees = sp_css_next(&arguments->text).number;
    else
        sp_css_take_angle(&arguments->text, arguments->units, degrees);
}

static bool read_arguments(Arguments arguments, SpFilterFunction *function)
{
    /* Even in an attribute, only the lengths of a shadow may go without a unit. */
    SpCssToken first = sp_css_peek(arguments.text);
    bool has_units = first.kind != SP_CSS_NUMBER || first.number == 0 || arguments.lax_viewport;
    bool valid = has_units;
    if (function->kind == SP_FILTER_BLUR)
        take_radius(&arguments, &function->amount);
    else if (function->kind == SP_FILTER_HUE_ROTATE)
        take_hue(&arguments, &function->amount);
    else if (function->kind == SP_FILTER_DROP_SHADOW)
        valid = take_shadow(&arguments, function);
    else
        valid = take_factor(&arguments.text, arguments.units, function);
    return valid && sp_css_at_end(arguments.text);
}

bool sp_css_take_filter_function(SpCssCursor *cursor, SpCssUnits *units, const SpSize *lax_viewport,
                                 SpArena *arena, SpFilterFunction *function)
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
    if (!read_arguments((Arguments){token.inside, units, lax_viewport}, function))
        return false;
    *cursor = after;
    return true;
}
