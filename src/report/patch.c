/* Finds the lines that differ by Myers's algorithm ("An O(ND) Difference Algorithm and Its
 * Variations", 1986), and prints them as unified hunks. */
#include "report/patch.h"

#include "base/limits.h"

#include <glib.h>
#include <stdbool.h>

enum { CONTEXT = 3 };

typedef struct {
    const char *text;
    size_t length; /* with its line end, if it has one */
    bool changed;
} Line;

typedef struct {
    Line *lines;
    int count;
} Text;

static Text split(const char *text)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(Line));
    while (*text) {
        size_t length = strcspn(text, "\n");
        Line line = {text, length + (text[length] != '\0'), false};
        g_array_append_val(lines, line);
        text += line.length;
    }
    int count = (int)lines->len;
    return (Text){(Line *)(void *)g_array_free(lines, FALSE), count};
}

static bool same_line(const Line *first, const Line *second)
{
    return first->length == second->length && memcmp(first->text, second->text, first->length) == 0;
}

/* A path that has passed x old lines and y new ones is on the diagonal x - y. A row holds the
 * furthest x that `edits` edits reach on each diagonal: -edits, -edits + 2, ..., edits. */
static bool comes_by_insertion(const int *previous, int edits, int slot)
{
    return slot == 0 || (slot < edits && previous[slot - 1] < previous[slot]);
}

/* Adds rows until one reaches the end of both texts. Returns its slot, or -1 at the limit. */
static int search(Text old, Text new, GPtrArray *rows)
{
    const int *previous = NULL;
    for (int edits = 0; edits <= SP_LIMIT_PATCH_EDITS; edits++) {
        int *row = g_new(int, (size_t)edits + 1);
        g_ptr_array_add(rows, row);
        for (int slot = 0; slot <= edits; slot++) {
            int x = !previous                                   ? 0
                    : comes_by_insertion(previous, edits, slot) ? previous[slot]
                                                                : previous[slot - 1] + 1;
            int y = x - (2 * slot - edits);
            while (x < old.count && y < new.count &&same_line(&old.lines[x], &new.lines[y]))
                x++, y++;
            row[slot] = x;
            if (x == old.count && y == new.count)
                return slot;
        }
        previous = row;
    }
    return -1;
}

/* Past the limit, every line counts as changed, which is a long patch but a right one. */
static void mark_changes(Text old, Text new)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_free);
    int slot = search(old, new, rows);
    for (int i = 0; slot < 0 && i < old.count + new.count; i++)
        (i < old.count ? &old.lines[i] : &new.lines[i - old.count])->changed = true;
    for (int edits = (int)rows->len - 1; slot >= 0 && edits > 0; edits--) {
        const int *previous = rows->pdata[edits - 1];
        if (comes_by_insertion(previous, edits, slot))
            new.lines[previous[slot] - (2 * slot - (edits - 1))].changed = true;
        else
            old.lines[previous[--slot]].changed = true;
    }
}

typedef struct {
    int x, y;
} Place;

/* Steps over one line, and returns its sign in the patch. */
static char step(Text old, Text new, Place *at)
{
    char sign = ' ';
    if (at->x < old.count && old.lines[at->x].changed)
        sign = '-';
    else if (at->y < new.count &&new.lines[at->y].changed)
        sign = '+';
    at->x += sign != '+';
    at->y += sign != '-';
    return sign;
}

static void print_hunk(GString *out, Text old, Text new, Place first, Place last)
{
    Place at = {first.x - MIN(first.x, CONTEXT), first.y - MIN(first.x, CONTEXT)};
    int after = MIN(old.count - last.x, CONTEXT);
    Place end = {last.x + after, last.y + after};
    g_string_append_printf(out, "@@ -%d,%d +%d,%d @@\n", at.x + (end.x > at.x), end.x - at.x,
                           at.y + (end.y > at.y), end.y - at.y);
    while (at.x < end.x || at.y < end.y) {
        char sign = step(old, new, &at);
        const Line *line = sign == '+' ? &new.lines[at.y - 1] : &old.lines[at.x - 1];
        g_string_append_len(g_string_append_c(out, sign), line->text, (gssize)line->length);
        if (line->text[line->length - 1] != '\n')
            g_string_append(out, "\n\\ No newline at end of file\n");
    }
}

static void print_hunks(GString *out, Text old, Text new)
{
    Place first = {-1, -1}, last = {0, 0};
    for (Place at = {0, 0}; at.x < old.count || at.y < new.count;) {
        Place here = at;
        if (step(old, new, &at) == ' ')
            continue;
        if (first.x >= 0 && here.x - last.x > 2 * CONTEXT)
            print_hunk(out, old, new, first, last);
        if (first.x < 0 || here.x - last.x > 2 * CONTEXT)
            first = here;
        last = at;
    }
    print_hunk(out, old, new, first, last);
}

char *sp_patch_new(const char *name, const char *before, const char *after)
{
    if (g_str_equal(before, after))
        return g_strdup("");
    /* patch and git read a name in quotes as a C string. */
    g_autofree char *escaped = g_strescape(name, NULL);
    const char *quote = g_str_equal(escaped, name) && !strchr(name, ' ') ? "" : "\"";
    GString *out = g_string_new(NULL);
    g_string_printf(out, "--- %s%s%s\n+++ %s%s%s\n", quote, escaped, quote, quote, escaped, quote);
    Text old = split(before), new = split(after);
    mark_changes(old, new);
    print_hunks(out, old, new);
    g_free(old.lines);
    g_free(new.lines);
    return g_string_free(out, FALSE);
}
