/* The last stage of `reduce`: the subpaths and segments of `d`, and the pairs of `points`. */
#include "batch/reduce/cuts.h"

#include "document/edits.h"
#include "syntax/path-data.h"

/* Enough to hide the error of adding up relative coordinates. */
enum { DECIMALS = 9 };

typedef struct {
    SpPoint current, start; /* of the subpath */
} Pen;

static void make_absolute(SpPathCommand *command, Pen *pen)
{
    char letter = g_ascii_toupper(command->letter);
    unsigned count = sp_path_command_arity(letter);
    /* Only the last two arguments of an arc are a point. */
    for (unsigned i = letter == 'A' ? count - 2 : 0; letter != command->letter && i < count; i++) {
        bool is_y = letter == 'V' || (letter != 'H' && (count - i) % 2 == 1);
        command->args[i] =
            sp_number_round(command->args[i] + (is_y ? pen->current.y : pen->current.x), DECIMALS);
    }
    command->letter = letter;
    if (letter == 'Z')
        pen->current = pen->start;
    else if (letter == 'H')
        pen->current.x = command->args[0];
    else if (letter == 'V')
        pen->current.y = command->args[0];
    else
        pen->current = (SpPoint){command->args[count - 2], command->args[count - 1]};
    if (letter == 'M')
        pen->start = pen->current;
}

static bool is_command(char letter)
{
    return g_ascii_isalpha(letter) && g_ascii_tolower(letter) != 'e';
}

/* NULL if the data has an error, which may be the very cause; or if nothing would be gained. */
static char *respell(const char *data, bool absolute)
{
    g_autoptr(GString) out = g_string_new(NULL);
    SpPathScanner scanner = {data};
    Pen pen = {{0, 0}, {0, 0}};
    int implied = 0;
    bool relative = false;
    for (SpPathCommand command; sp_path_scan(&scanner, &command); implied++) {
        relative = relative || (g_ascii_islower(command.letter) && command.letter != 'z');
        if (absolute)
            make_absolute(&command, &pen);
        g_string_append_c(out, command.letter);
        for (unsigned i = 0; i < sp_path_command_arity(command.letter); i++)
            sp_number_print(g_string_append(out, i ? " " : ""), command.args[i]);
    }
    for (const char *at = data; *at; at++)
        implied -= is_command(*at);
    return !scanner.failed && (implied > 0 || (absolute && relative)) ? g_strdup(out->str) : NULL;
}

SpDocument *sp_respell_paths(const SpDocument *document, bool absolute)
{
    g_autoptr(SpEdits) edits = sp_edits_new(document);
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        const char *data = element->from_entity ? NULL : sp_element_get(element, "d");
        g_autofree char *respelled = data ? respell(data, absolute) : NULL;
        if (respelled)
            sp_edits_set(edits, element, "d", respelled);
    }
    return sp_edits_is_empty(edits) ? NULL : sp_edits_apply(edits, NULL);
}

static bool is_move(char letter)
{
    return g_ascii_toupper(letter) == 'M';
}

/* The offset of the next letter after `at` that passes the test, or the range's end. */
static guint32 next_letter(const char *text, guint32 at, SpRange range, bool (*test)(char letter))
{
    while (++at < range.end && !test(text[at]))
        continue;
    return at;
}

static unsigned count_letters(const char *text, SpRange range, bool (*test)(char letter))
{
    unsigned count = 0;
    for (guint32 at = range.start; at < range.end; at++)
        count += test(text[at]);
    return count;
}

/* It takes about two segments to enclose an area. The move that opens a subpath stays. */
static void list_subpath(const char *text, SpRange subpath, int parent, GArray *cuts)
{
    double need = MIN(2 * sp_need_among(count_letters(text, subpath, is_command)), 0.5);
    for (guint32 at = next_letter(text, subpath.start, subpath, is_command); at < subpath.end;) {
        guint32 end = next_letter(text, at, subpath, is_command);
        sp_cuts_add(cuts, (SpRange){at, end}, parent, need);
        at = end;
    }
}

static void list_path(const char *text, SpRange data, GArray *cuts)
{
    unsigned count = count_letters(text, data, is_move);
    for (guint32 at = next_letter(text, data.start - 1, data, is_move); at < data.end;) {
        SpRange subpath = {at, next_letter(text, at, data, is_move)};
        int cut = sp_cuts_add(cuts, subpath, SP_NO_CUT, count > 1 ? sp_need_among(count) : 1);
        list_subpath(text, subpath, cut, cuts);
        at = subpath.end;
    }
}

static bool scan_pair(const char **cursor)
{
    double value = 0;
    for (unsigned i = 0; i < 2; i++) {
        if (!sp_scan_number(cursor, &value))
            return false;
        sp_skip_separator(cursor);
    }
    return true;
}

static void list_points(const char *text, SpRange points, GArray *cuts)
{
    unsigned first = cuts->len;
    const char *cursor = text + points.start;
    sp_skip_space(&cursor);
    for (const char *pair = cursor; scan_pair(&cursor); pair = cursor)
        sp_cuts_add(cuts, (SpRange){(guint32)(pair - text), (guint32)(cursor - text)}, SP_NO_CUT,
                    0);
    for (unsigned i = first; i < cuts->len; i++)
        g_array_index(cuts, SpCut, i).need = MIN(3 * sp_need_among(cuts->len - first), 0.5);
}

void sp_cut_segments(const SpDocument *document, const SpCulprit *culprit G_GNUC_UNUSED,
                     GArray *cuts)
{
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        const SpAttribute *data = sp_element_attribute(element, "d");
        const SpAttribute *points = sp_element_attribute(element, "points");
        if (data && !element->from_entity && data->value_range.end)
            list_path(document->text, data->value_range, cuts);
        if (points && !element->from_entity && points->value_range.end)
            list_points(document->text, points->value_range, cuts);
    }
}
