/* Parses a length attribute: a number and its unit. */
#include "syntax/length.h"

#include "syntax/number.h"

/* CSS Values 4, 6.2. */
static const struct {
    const char *name;
    double pixels;
} UNITS[] = {
    [SP_UNIT_NONE] = {"", 1},         [SP_UNIT_PX] = {"px", 1},
    [SP_UNIT_IN] = {"in", 96},        [SP_UNIT_CM] = {"cm", 96 / 2.54},
    [SP_UNIT_MM] = {"mm", 96 / 25.4}, [SP_UNIT_Q] = {"q", 96 / 101.6},
    [SP_UNIT_PT] = {"pt", 96.0 / 72}, [SP_UNIT_PC] = {"pc", 16},
    [SP_UNIT_EM] = {"em", 0},         [SP_UNIT_EX] = {"ex", 0},
    [SP_UNIT_CH] = {"ch", 0},         [SP_UNIT_REM] = {"rem", 0},
    [SP_UNIT_VW] = {"vw", 0},         [SP_UNIT_VH] = {"vh", 0},
    [SP_UNIT_VMIN] = {"vmin", 0},     [SP_UNIT_VMAX] = {"vmax", 0},
    [SP_UNIT_PERCENT] = {"%", 0},
};

bool sp_unit_from_name(const char *name, size_t length, SpUnit *unit)
{
    for (size_t i = 0; i < G_N_ELEMENTS(UNITS); i++)
        if (strlen(UNITS[i].name) == length &&
            (!length || g_ascii_strncasecmp(UNITS[i].name, name, length) == 0)) {
            *unit = (SpUnit)i;
            return true;
        }
    return false;
}

const char *sp_unit_name(SpUnit unit)
{
    return UNITS[unit].name;
}

double sp_unit_pixels(SpUnit unit)
{
    return UNITS[unit].pixels;
}

bool sp_scan_length(const char **cursor, SpLength *length)
{
    const char *at = *cursor;
    SpLength found = {0, SP_UNIT_NONE};
    if (!sp_scan_number(&at, &found.value))
        return false;
    size_t letters = *at == '%';
    while (*at != '%' && g_ascii_isalpha(at[letters]))
        letters++;
    if (letters && !sp_unit_from_name(at, letters, &found.unit))
        return false;
    *length = found;
    *cursor = at + letters;
    return true;
}

bool sp_length_parse(const char *text, SpLength *length)
{
    SpLength found;
    if (!text)
        return false;
    sp_skip_space(&text);
    if (!sp_scan_length(&text, &found))
        return false;
    sp_skip_space(&text);
    if (!*text)
        *length = found;
    return !*text;
}

bool sp_length_list_parse(const char *text, GArray *lengths)
{
    SpLength length;
    if (!text)
        return false;
    sp_skip_space(&text);
    while (sp_scan_length(&text, &length)) {
        g_array_append_val(lengths, length);
        sp_skip_separator(&text);
    }
    return !*text;
}
