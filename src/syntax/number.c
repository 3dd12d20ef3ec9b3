/* Reads numbers without the C library, whose result would depend on the locale. */
#include "syntax/number.h"

#include <float.h>
#include <math.h>

/* Digits that fit in 64 bits, the last power of ten that a double holds exactly, and an exponent
 * past which more digits change nothing. */
enum { WIDE_DIGITS = 19, EXACT_POWER = 22, HUGE_EXPONENT = 100000 };

static const double POWERS_OF_TEN[EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

void sp_skip_space(const char **cursor)
{
    const char *at = *cursor;
    while (*at == ' ' || *at == '\n' || *at == '\t' || *at == '\r' || *at == '\f')
        at++;
    *cursor = at;
}

bool sp_skip_separator(const char **cursor)
{
    sp_skip_space(cursor);
    if (**cursor != ',')
        return false;
    ++*cursor;
    sp_skip_space(cursor);
    return true;
}

/* Appends digits to `mantissa`, which wraps past WIDE_DIGITS. Returns their count. */
static long scan_digits(const char **cursor, guint64 *mantissa)
{
    const char *start = *cursor, *at = start;
    guint64 sum = *mantissa;
    for (; is_digit(*at); at++)
        sum = sum * 10 + (guint64)(*at - '0');
    *mantissa = sum;
    *cursor = at;
    return at - start;
}

/* An "e" without digits is left alone: it may start "em" or "ex". */
static long scan_exponent(const char **cursor)
{
    const char *at = *cursor;
    if (*at != 'e' && *at != 'E')
        return 0;
    bool negative = *++at == '-';
    at += negative || *at == '+';
    if (!is_digit(*at))
        return 0;
    long exponent = 0;
    for (; is_digit(*at); at++)
        exponent = MIN(exponent * 10 + (*at - '0'), HUGE_EXPONENT);
    *cursor = at;
    return negative ? -exponent : exponent;
}

static double times_power_of_ten(double value, long power)
{
    return power < 0 ? value / POWERS_OF_TEN[-power] : value * POWERS_OF_TEN[power];
}

bool sp_scan_number_as(const char **cursor, unsigned syntax, double *value)
{
    bool negative = **cursor == '-';
    const char *start = *cursor + (negative || **cursor == '+'), *at = start;
    guint64 mantissa = 0;
    long digits = scan_digits(&at, &mantissa), decimals = 0;
    if (*at == '.') {
        at++;
        decimals = scan_digits(&at, &mantissa);
        if (!decimals && !(syntax & SP_NUMBER_BARE_POINT))
            return false;
    }
    if (!digits && !decimals)
        return false;
    long exponent = scan_exponent(&at), power = exponent - decimals;

    /* With two exact operands, the one rounding of a product or quotient is the right one. */
    bool exact = digits + decimals <= WIDE_DIGITS && mantissa <= G_GUINT64_CONSTANT(1) << 53 &&
                 labs(power) <= EXACT_POWER;
    double size = exact ? times_power_of_ten((double)mantissa, power) : g_ascii_strtod(start, NULL);
    if (syntax & SP_NUMBER_ANY_SIZE ? isinf(size) : size > FLT_MAX || exponent > FLT_MAX_10_EXP)
        return false;
    *value = negative ? -size : size;
    *cursor = at;
    return true;
}

bool sp_scan_number(const char **cursor, double *value)
{
    return sp_scan_number_as(cursor, SP_NUMBER_STRICT, value);
}

bool sp_number_parse(const char *text, double *value)
{
    double number;
    if (!text)
        return false;
    sp_skip_space(&text);
    if (!sp_scan_number(&text, &number))
        return false;
    sp_skip_space(&text);
    if (!*text)
        *value = number;
    return !*text;
}

bool sp_number_list_parse(const char *text, GArray *values)
{
    double number;
    if (!text)
        return false;
    sp_skip_space(&text);
    while (sp_scan_number(&text, &number)) {
        g_array_append_val(values, number);
        sp_skip_separator(&text);
    }
    return !*text;
}

static double round_significant(double value, int digits)
{
    char format[16], text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%de", digits - 1);
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL);
}

/* The power of ten of the first digit. */
static int magnitude(double value)
{
    return (int)floor(log10(fabs(value)));
}

double sp_number_round(double value, int decimals)
{
    if (value == 0 || !isfinite(value))
        return value + 0.0;
    if (abs(decimals) <= EXACT_POWER) {
        double scaled = times_power_of_ten(value, decimals);
        if (fabs(scaled) < 0x1p52)
            return times_power_of_ten(round(scaled), -decimals) + 0.0;
    }
    long digits = (long)magnitude(value) + 1 + decimals;
    if (digits >= DBL_DECIMAL_DIG)
        return value;
    if (digits > 0)
        return round_significant(value, (int)digits);
    double unit = round_significant(pow(10, magnitude(value) + 1), 1);
    return digits == 0 && fabs(value) >= unit / 2 ? copysign(unit, value) : 0;
}

double sp_number_shorten(double value, double error)
{
    if (fabs(value) <= error)
        return 0;
    if (!isfinite(value) || !(error > 0))
        return value + 0.0;
    /* Whole numbers keep their digits, since 120 is no shorter than 123. */
    int first = magnitude(value);
    for (int decimals = MAX(-first - 1, 0); decimals < DBL_DECIMAL_DIG - first; decimals++) {
        double rounded = sp_number_round(value, decimals);
        if (fabs(rounded - value) <= error)
            return rounded;
    }
    return value;
}
