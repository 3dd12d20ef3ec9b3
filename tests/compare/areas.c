/* Pairs whose outlines do not match: outlined strokes, clips cut into shapes, and merged or united
 * paths. Each right one is `same` with no note, and each wrong one has one culprit. */
#include "pairs.h"

typedef struct {
    const char *name, *before, *after;
    const char *cause; /* NULL for a pair that is the same */
    double shift;      /* calculated, or 0 to leave it unchecked */
    unsigned line;     /* of the culprit before, or 0 to leave it unchecked */
} Row;

#define FILL(d, more) "\n<path d='" d "' fill='teal' " more "/>"
#define STROKE(d, more) "\n<path d='" d "' fill='none' stroke='teal' " more "/>"
#define CORNER STROKE("M20 20H100V100", "stroke-width='10'")
#define CROSS                                                                                      \
    STROKE("M20 20L80 80", "stroke-width='1.41421'")                                               \
    STROKE("M20 80L80 20", "stroke-width='1.41421'")
#define CUT(body)                                                                                  \
    "<clipPath id='c'><rect width='200' height='140'/></clipPath><g clip-path='url(#c)'>" body     \
    "</g>"
#define BARS(more) FILL("M20 20H90V45H20Z", more) FILL("M20 20H45V120H20Z", more)
#define HALF "fill-opacity='.5'"
#define HAIR(d) STROKE(d, "stroke-width='.6'")
#define BAND "\n<rect x='30' width='60' height='99' fill='gold'/>"

static const Row ROWS[] = {
    {"outlined", CORNER, FILL("M20 15H105V100H95V25H20Z", "")},
    {"outlined-in-pieces", CORNER, FILL("M20 15H105V25H20Z", "") FILL("M95 20H105V100H95Z", "")},
    {"outlined-too-wide", CORNER, FILL("M20 14.8H105V100H95V25H20Z", ""), "outline", 0.2},
    {"outlined-with-equal-bounds", CROSS,
     FILL("M19.5 20.5l1-1 60 60-1 1z", "") FILL("M19.5 79.5l1 1 60-60-1-1z", "")},
    {"outlined-second-too-long", CROSS,
     FILL("M19.5 20.5l1-1 60 60-1 1z", "") FILL("M19.5 79.5l1 1 61-61-1-1z", ""), "outline", 1.414,
     3},
    {"clip-cut", CUT(DISC("fill='teal'")), FILL("M115 140a25 25 0 0 1 50 0z", "")},
    {"clip-cut-too-low", CUT(DISC("fill='teal'")), FILL("M115 140a25 25 0 0 1 50 0v.3h-50z", ""),
     "outline", 0.3},
    {"united", BARS(""), ELL("fill='teal'")},
    {"united-with-a-dent", BARS(""), FILL("M20 20H90V45H45V119.7H20Z", ""), "outline", 0.3, 3},
    {"united-in-a-faded-group", GROUP("opacity='.5'", BARS("")), ELL("fill='teal' " HALF)},
    {"united-though-translucent", BARS(HALF), ELL("fill='teal' " HALF), "missing"},
    {"abutting-fills", FILL("M20 20H50.5V60H20Z", "") FILL("M50.5 20H90V60H50.5Z", ""),
     FILL("M20 20H90V60H20Z", "")},
    {"overlap-removed", FILL("M20 20H90V45H20ZM20 20H45V120H20Z", ""), ELL("fill='teal'")},
    {"idle-fill-rule", ELL(""), ELL("fill-rule='evenodd'")},
    {"merged-across-another", HAIR("M20 20H25V60") BAND HAIR("M20 50H99"),
     HAIR("M20 20H25V60M20 50H99") BAND, "outline"},
};

static void test_row(const void *data)
{
    const Row *row = data;
    g_autofree char *before = g_strdup_printf(SVG("%s"), row->before);
    g_autofree char *after = g_strdup_printf(SVG("%s"), row->after);
    g_autoptr(SpComparison) comparison = compare_texts(before, after, PAIR_OPTIONS);
    assert_verdict(comparison, row->cause ? SP_COMPARE_DIFFERENT : SP_COMPARE_SAME);
    if (!row->cause) {
        g_assert_cmpuint(comparison->notes->len, ==, 0);
        return;
    }
    const SpCulprit *culprit = &g_array_index(comparison->culprits, SpCulprit, 0);
    g_assert_cmpstr(culprit->cause, ==, row->cause);
    if (row->shift > 0) {
        g_assert_cmpuint(comparison->culprits->len, ==, 1);
        g_assert_cmpfloat_with_epsilon(culprit->shift, row->shift, 0.01 + 0.03 * row->shift);
    }
    if (row->line > 0)
        g_assert_cmpuint(culprit->before.element->line, ==, row->line);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(ROWS); i++)
        test_add_row("/areas", ROWS[i].name, &ROWS[i], test_row);
    return g_test_run();
}
