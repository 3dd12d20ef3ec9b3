/* https://www.w3.org/TR/smil-animation/#TimingAttrValGrammars */
#include "animation/clock.h"

#include "syntax/number.h"

/* A number with an optional unit. */
static bool parse_timecount(const char *text, SpTime *time)
{
    static const struct {
        const char *name;
        double seconds;
    } UNITS[] = {{"", 1}, {"s", 1}, {"ms", 0.001}, {"min", 60}, {"h", 3600}};
    double count;
    sp_skip_space(&text);
    if (!sp_scan_number_as(&text, SP_NUMBER_BARE_POINT, &count))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(UNITS); i++) {
        if (g_str_equal(text, UNITS[i].name)) {
            *time = sp_time_from_seconds(count * UNITS[i].seconds);
            return true;
        }
    }
    return false;
}

/* Minutes and seconds have two digits each, and are below 60. */
static bool is_sexagesimal(const char *text)
{
    return text[0] >= '0' && text[0] <= '5' && g_ascii_isdigit(text[1]);
}

/* [hours:]minutes:seconds[.fraction] */
static bool parse_full_clock(const char *text, SpTime *time)
{
    static const char DIGITS[] = "0123456789";
    double hours = 0, seconds;
    if (strchr(text, ':') != strrchr(text, ':')) {
        if (text[strspn(text, DIGITS)] != ':' || !sp_scan_number(&text, &hours))
            return false;
        text++;
    }
    if (!is_sexagesimal(text) || text[2] != ':' || !is_sexagesimal(text + 3) ||
        (text[5] && (text[5] != '.' || text[6 + strspn(text + 6, DIGITS)])) ||
        !sp_number_parse(text + 3, &seconds))
        return false;
    double minutes = (text[0] - '0') * 10 + (text[1] - '0');
    *time = sp_time_from_seconds((hours * 60 + minutes) * 60 + seconds);
    return true;
}

bool sp_clock_parse(const char *text, SpTime *time)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(text ? text : ""));
    if (g_str_equal(trimmed, "indefinite")) {
        *time = INFINITY;
        return true;
    }
    return strchr(trimmed, ':') ? parse_full_clock(trimmed, time) : parse_timecount(trimmed, time);
}

/* Reads up to one of `stops`. A backslash makes the next character part of the name. */
static char *scan_name(const char **cursor, const char *stops, SpArena *arena)
{
    char *name = sp_arena_strdup(arena, *cursor), *end = name;
    for (; **cursor && !strchr(stops, **cursor); ++*cursor) {
        *cursor += (*cursor)[0] == '\\' && (*cursor)[1];
        *end++ = **cursor;
    }
    *end = '\0';
    return g_strstrip(name);
}

/* The events that an animation itself sends come at the times that their names say. */
static bool classify(SpCondition *condition, const char *name)
{
    guint64 iteration = 0;
    if (g_str_has_prefix(name, "repeat(") && g_str_has_suffix(name, ")")) {
        g_autofree char *digits = g_strndup(name + strlen("repeat("), strlen(name) - 8);
        condition->kind = SP_CONDITION_REPEAT;
        bool valid = g_ascii_string_to_unsigned(digits, 10, 1, G_MAXINT, &iteration, NULL);
        condition->iteration = (unsigned)iteration;
        return valid && condition->id;
    }
    if (g_str_equal(name, "repeatEvent"))
        condition->kind = SP_CONDITION_REPEAT;
    else if (g_str_equal(name, "begin") || g_str_equal(name, "beginEvent"))
        condition->kind = SP_CONDITION_BEGIN;
    else if (g_str_equal(name, "end") || g_str_equal(name, "endEvent"))
        condition->kind = SP_CONDITION_END;
    else
        condition->event = name;
    return condition->event ? *name != '\0' : condition->id != NULL;
}

/* [id.]name[±offset] */
static bool parse_condition(const char *text, SpArena *arena, SpCondition *condition)
{
    *condition = (SpCondition){SP_CONDITION_EVENT};
    const char *name = scan_name(&text, ".+-", arena);
    if (*text == '.') {
        text++;
        condition->id = name;
        name = scan_name(&text, "+-", arena);
    }
    if (*text && !parse_timecount(text + 1, &condition->offset))
        return false;
    if (*text == '-')
        condition->offset = -condition->offset;
    return classify(condition, name);
}

void sp_conditions_parse(const char *text, SpArena *arena, GArray *conditions)
{
    g_auto(GStrv) items = g_strsplit(text, ";", -1);
    for (char **item = items; *item; item++) {
        SpCondition condition = {SP_CONDITION_OFFSET};
        if (sp_clock_parse(g_strstrip(*item), &condition.offset) ||
            parse_condition(*item, arena, &condition))
            g_array_append_val(conditions, condition);
    }
}
