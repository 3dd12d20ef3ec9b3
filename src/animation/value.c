/* Arithmetic on animated values. Reading and printing them is in value-text.c. */
#include "animation/value.h"

/* CSS repeats two lists of dashes until they are equally long, but not without bound. */
enum { MAX_REPEATED_NUMBERS = 1 << 16 };

bool sp_type_is_discrete(SpValueType type)
{
    return type == SP_TYPE_TEXT || type == SP_TYPE_KEYWORD || type == SP_TYPE_ASPECT ||
           type == SP_TYPE_REFERENCE;
}

static guint64 least_common_multiple(guint64 first, guint64 second)
{
    guint64 divisor = first;
    for (guint64 rest = second; rest;) {
        guint64 next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return first / divisor * second;
}

/* The count of numbers in a mix, or 0 if there is none. In SMIL, an empty list is one of zeros. */
static unsigned mixed_count(const SpValueContext *context, SpAnimatedValue first,
                            SpAnimatedValue second)
{
    if (!first.form || !second.form)
        return 0;
    if (!first.count && !context->is_css)
        return second.count;
    if (!first.count || !second.count || !g_str_equal(first.form, second.form))
        return 0;
    if (first.count == second.count)
        return first.count;
    guint64 count = least_common_multiple(first.count, second.count);
    /* In a filter primitive, one number stands for a pair. */
    bool repeats = context->is_css ? first.type == SP_TYPE_LENGTHS
                                   : count == 2 && first.type != SP_TYPE_POINTS;
    return repeats && count <= MAX_REPEATED_NUMBERS ? (unsigned)count : 0;
}

/* CSS weighs each colour by its alpha (CSS Color 4, 12.3). */
static void mix_premultiplied(const double *first, double first_weight, const double *second,
                              double second_weight, double *sum)
{
    double alpha = sum[3] = CLAMP(sum[3], 0, 1);
    for (int i = 0; i < 3 && alpha > 0; i++)
        sum[i] =
            (first[i] * first[3] * first_weight + second[i] * second[3] * second_weight) / alpha;
}

bool sp_animated_value_mix(const SpValueContext *context, SpAnimatedValue first,
                           double first_weight, SpAnimatedValue second, double second_weight,
                           SpAnimatedValue *sum)
{
    unsigned count = mixed_count(context, first, second);
    if (!count)
        return false;
    double *numbers = SP_ARENA_NEW(context->arena, double, count);
    for (unsigned i = 0; i < count; i++)
        numbers[i] = (first.count ? first.numbers[i % first.count] * first_weight : 0) +
                     second.numbers[i % second.count] * second_weight;
    if (context->is_css && (first.type == SP_TYPE_COLOR || first.type == SP_TYPE_PAINT))
        mix_premultiplied(first.numbers, first_weight, second.numbers, second_weight, numbers);
    *sum = (SpAnimatedValue){second.type, NULL, second.form, numbers, count};
    return true;
}

double sp_animated_value_distance(SpAnimatedValue first, SpAnimatedValue second, double whole)
{
    bool is_list = first.type == SP_TYPE_LENGTHS || first.type == SP_TYPE_POINTS ||
                   first.type == SP_TYPE_PATH || first.type == SP_TYPE_VIEW_BOX;
    if (is_list || !first.form || !second.form || first.count != second.count)
        return NAN;
    double distance = 0;
    if (first.type == SP_TYPE_LENGTH) {
        const double pixels[] = {1, whole / 100, 16, 16};
        for (size_t i = 0; i < G_N_ELEMENTS(pixels); i++)
            distance += (first.numbers[i] - second.numbers[i]) * pixels[i];
        return fabs(distance);
    }
    bool is_color = first.type == SP_TYPE_COLOR || first.type == SP_TYPE_PAINT;
    for (unsigned i = 0; i < first.count - is_color; i++)
        distance = hypot(distance, first.numbers[i] - second.numbers[i]);
    return distance;
}

bool sp_animated_value_equal(SpAnimatedValue first, SpAnimatedValue second, double error)
{
    if (!first.form || !second.form)
        return !first.form && !second.form && g_str_equal(first.text, second.text);
    if (first.count != second.count || !g_str_equal(first.form, second.form))
        return false;
    for (unsigned i = 0; i < first.count; i++)
        if (!(fabs(first.numbers[i] - second.numbers[i]) <= error * (fabs(first.numbers[i]) + 0.1)))
            return false;
    return true;
}
