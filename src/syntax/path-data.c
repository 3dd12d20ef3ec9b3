/* Parses the d attribute (SVG 2, 9.3), as browsers do and as librsvg does. */
#include "syntax/path-data.h"

/* Positions among the arguments of an arc. */
enum { ARC_LARGE = 3, ARC_SWEEP = 4 };

static char upper(char letter)
{
    return (char)(letter & ~0x20);
}

unsigned sp_path_command_arity(char letter)
{
    static const guint8 ARITIES[256] = {['M'] = 2, ['L'] = 2, ['H'] = 1, ['V'] = 1, ['C'] = 6,
                                        ['S'] = 4, ['Q'] = 4, ['T'] = 2, ['A'] = 7};
    return ARITIES[(guchar)upper(letter)];
}

/* The letter that is written next, else the one that is implied, else 0. */
static char scan_letter(const SpPathScanner *scanner, const char **cursor)
{
    char letter = **cursor, previous = scanner->previous;
    if (!sp_path_command_arity(letter) && upper(letter) != 'Z') {
        if (upper(previous) == 'M')
            return previous == 'M' ? 'L' : 'l';
        return upper(previous) == 'Z' ? '\0' : previous;
    }
    if (!previous && upper(letter) != 'M')
        return '\0';
    if (scanner->after_comma && scanner->grammar == SP_GRAMMAR_LIBRSVG)
        return '\0';
    ++*cursor;
    sp_skip_space(cursor);
    return letter;
}

/* A flag is one digit, and needs no separator after it. */
static bool scan_flag(const char **cursor, double *value)
{
    if (**cursor != '0' && **cursor != '1')
        return false;
    *value = *(*cursor)++ - '0';
    return true;
}

/* An "e" that starts no exponent spoils the number before it. Chromium's scanner, which also
 * serves lengths, makes an exception of "em", "ex" and the last letter of the text. */
static bool scan_coordinate(const char **cursor, SpGrammar grammar, double *value)
{
    bool librsvg = grammar == SP_GRAMMAR_LIBRSVG;
    unsigned syntax = librsvg ? SP_NUMBER_BARE_POINT | SP_NUMBER_ANY_SIZE : SP_NUMBER_STRICT;
    if (!sp_scan_number_as(cursor, syntax, value))
        return false;
    const char *next = *cursor;
    return upper(next[0]) != 'E' || (!librsvg && (!next[1] || next[1] == 'm' || next[1] == 'x'));
}

bool sp_path_scan(SpPathScanner *scanner, SpPathCommand *command)
{
    const char *at = scanner->cursor;
    if (!at || scanner->failed)
        return false;
    sp_skip_space(&at);
    if (!*at)
        return false;

    *command = (SpPathCommand){scan_letter(scanner, &at)};
    bool valid = command->letter, comma = false;
    unsigned arity = sp_path_command_arity(command->letter);
    for (unsigned i = 0; valid && i < arity; i++) {
        bool flag = upper(command->letter) == 'A' && (i == ARC_LARGE || i == ARC_SWEEP);
        valid = flag ? scan_flag(&at, &command->args[i])
                     : scan_coordinate(&at, scanner->grammar, &command->args[i]);
        comma = sp_skip_separator(&at);
    }
    scanner->failed = !valid;
    if (valid) {
        scanner->cursor = at;
        scanner->previous = command->letter;
        scanner->after_comma = comma;
    }
    return valid;
}

/* What one command leaves for the next. */
typedef struct {
    SpPathBuilder *builder;
    SpPoint current, subpath_start;
    SpPoint control; /* the last one of a curve */
    char curve;      /* 'C' or 'Q' after a curve of that degree, else 0 */
} Pen;

static SpPoint point_at(const Pen *pen, const SpPathCommand *command, unsigned first)
{
    SpPoint point = {command->args[first], command->args[first + 1]};
    return command->letter == upper(command->letter) ? point : sp_point_add(pen->current, point);
}

static SpPoint end_point(const Pen *pen, const SpPathCommand *command)
{
    switch (command->letter) {
    case 'Z':
    case 'z':
        return pen->subpath_start;
    case 'H':
        return (SpPoint){command->args[0], pen->current.y};
    case 'h':
        return (SpPoint){pen->current.x + command->args[0], pen->current.y};
    case 'V':
        return (SpPoint){pen->current.x, command->args[0]};
    case 'v':
        return (SpPoint){pen->current.x, pen->current.y + command->args[0]};
    default:
        return point_at(pen, command, sp_path_command_arity(command->letter) - 2);
    }
}

/* SVG 2, 9.5.2. */
static SpPoint reflected_control(const Pen *pen, char curve)
{
    if (pen->curve != curve)
        return pen->current;
    return sp_point_add(pen->current, sp_point_subtract(pen->current, pen->control));
}

static void draw(Pen *pen, const SpPathCommand *command)
{
    const double *args = command->args;
    SpPoint end = end_point(pen, command);
    char letter = upper(command->letter), curve = '\0';
    if (letter == 'M') {
        sp_path_move(pen->builder, end);
        pen->subpath_start = end;
    } else if (letter == 'Z') {
        sp_path_close(pen->builder);
    } else if (letter == 'C' || letter == 'S') {
        curve = 'C';
        SpPoint first = letter == 'C' ? point_at(pen, command, 0) : reflected_control(pen, curve);
        pen->control = point_at(pen, command, letter == 'C' ? 2 : 0);
        sp_path_cubic(pen->builder, first, pen->control, end);
    } else if (letter == 'Q' || letter == 'T') {
        curve = 'Q';
        pen->control = letter == 'Q' ? point_at(pen, command, 0) : reflected_control(pen, curve);
        sp_path_quadratic(pen->builder, pen->control, end);
    } else if (letter == 'A') {
        sp_path_arc(pen->builder, (SpEllipse){args[0], args[1], args[2]}, args[ARC_LARGE] != 0,
                    args[ARC_SWEEP] != 0, end);
    } else {
        sp_path_line(pen->builder, end);
    }
    pen->current = end;
    pen->curve = curve;
}

bool sp_path_data_parse_as(const char *text, SpGrammar grammar, SpPathBuilder *builder)
{
    SpPathScanner scanner = {text, .grammar = grammar};
    Pen pen = {builder};
    for (SpPathCommand command; sp_path_scan(&scanner, &command);)
        draw(&pen, &command);
    return !scanner.failed;
}

bool sp_path_data_parse(const char *text, SpPathBuilder *builder)
{
    return sp_path_data_parse_as(text, SP_GRAMMAR_BROWSER, builder);
}

static size_t count_commands(SpPathScanner *scanner)
{
    size_t count = 0;
    for (SpPathCommand command; sp_path_scan(scanner, &command);)
        count++;
    return count;
}

/* The grammars read the same commands until one of them stops. */
bool sp_path_data_grammars_differ(const char *text)
{
    SpPathScanner browser = {text}, librsvg = {text, .grammar = SP_GRAMMAR_LIBRSVG};
    return count_commands(&browser) != count_commands(&librsvg);
}
