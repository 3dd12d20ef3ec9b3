/* The public context: a caller's options, checked before each use, and its verifier. */
#include "api/handles.h"

#include "base/limits.h"
#include "verify/compare/compare.h"

#include <float.h>
#include <math.h>

SvgproofContext *svgproof_context_new(void)
{
    SvgproofContext *context = g_new(SvgproofContext, 1);
    *context = (SvgproofContext){
        .verifier = sp_verifier_new(),
        .size = SP_DEFAULT_PICTURE_SIDE,
        .precision = -1,
        .max_shift = SP_DEFAULT_MAX_SHIFT,
    };
    return context;
}

void svgproof_context_free(SvgproofContext *context)
{
    if (!context)
        return;
    sp_verifier_free(context->verifier);
    g_free(context->views);
    g_free(context->host_css);
    g_free(context->view);
    g_free(context);
}

void svgproof_context_set_size(SvgproofContext *context, int pixels)
{
    context->size = pixels;
}

void svgproof_context_set_precision(SvgproofContext *context, int digits)
{
    context->precision = digits;
}

void svgproof_context_set_all_deviations(SvgproofContext *context, gboolean all)
{
    context->all_deviations = all;
}

void svgproof_context_set_max_shift(SvgproofContext *context, double pixels)
{
    context->max_shift = pixels;
}

void svgproof_context_set_only_visible(SvgproofContext *context, gboolean only_visible)
{
    context->only_visible = only_visible;
}

static void replace(char **held, const char *text)
{
    char *copy = text ? g_utf8_make_valid(text, -1) : NULL;
    g_free(*held);
    *held = copy;
}

void svgproof_context_set_views(SvgproofContext *context, const char *kinds)
{
    replace(&context->views, kinds);
}

void svgproof_context_set_host_css(SvgproofContext *context, const char *css)
{
    replace(&context->host_css, css);
}

void svgproof_context_set_view(SvgproofContext *context, const char *name)
{
    replace(&context->view, name);
}

SpViewOptions sp_context_views(const SvgproofContext *context)
{
    SpViewOptions options = {.host_css = context->host_css};
    if (context->views)
        sp_views_parse_kinds(context->views, &options.skipped, NULL);
    return options;
}

gboolean svgproof_context_set_reference(SvgproofContext *context, const char *value, GError **error)
{
    return sp_verifier_set_reference(context->verifier, value, error);
}

void svgproof_context_set_viewport(SvgproofContext *context, double width, double height)
{
    context->viewport = (SpSize){width, height};
}

void svgproof_context_set_dialect(SvgproofContext *context, SvgproofDialect dialect)
{
    context->dialect = dialect;
}

static bool is_amount(double value)
{
    return isfinite(value) && value >= 0;
}

static const char *fault_of(const SvgproofContext *context)
{
    SpSize viewport = context->viewport;
    if (context->precision < -1 || context->precision > DBL_DECIMAL_DIG)
        return "the precision must be from -1 to 17";
    if (!is_amount(context->max_shift))
        return "the largest shift must be finite and not negative";
    if (!is_amount(viewport.width) || !is_amount(viewport.height) ||
        (viewport.width > 0) != (viewport.height > 0))
        return "the viewport's sides must be finite and positive, or both 0";
    return (unsigned)context->dialect > SVGPROOF_DIALECT_LIBRSVG ? "unknown dialect" : NULL;
}

bool sp_context_validate(const SvgproofContext *context, GError **error)
{
    if (context->size < 1 || context->size > SP_LIMIT_PICTURE_SIDE)
        return sp_fail(error, SVGPROOF_ERROR_ARGUMENT, "", 0, 0,
                       "the size must be from 1 to the limit of %d", SP_LIMIT_PICTURE_SIDE);
    unsigned skipped;
    if (context->views && !sp_views_parse_kinds(context->views, &skipped, error))
        return false;
    const char *fault = fault_of(context);
    return !fault || sp_fail(error, SVGPROOF_ERROR_ARGUMENT, "", 0, 0, "%s", fault);
}
