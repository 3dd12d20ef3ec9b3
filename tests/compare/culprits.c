/* Pairs with one fault each, which must be the one culprit. Shifts come from a calculation. */
#include "pairs.h"

typedef struct {
    const char *name;
    const char *before, *after;
    const char *cause;
    unsigned lines[2]; /* 0 where the file has no such element */
    double shift;      /* 0 to leave it unchecked */
    const char *mistake;
} Fault;

/* The subject stands on line 2, beside a shape that stays. */
#define BESIDE(body) SVG(DISC("fill='gold'") "\n" body)
#define LISTED(list) BESIDE(ELL("transform='" list "'"))
#define STROKED(more) BESIDE(ELL("fill='none' stroke='teal' " more))
#define HAIRLINE(width) BESIDE("<path d='M10 50.5H90' stroke='black' stroke-width='" width "'/>")
#define TWO "\n" ELL("fill='teal'") "\n" BOX("fill='navy'")
#define CLIP(more) "\n<clipPath id='c'>\n<rect width='200' height='40' " more "/></clipPath>\n"
#define MASK(more) "\n<mask id='m'>\n<rect width='200' height='40' fill='white' " more "/></mask>\n"
#define TILE(more)                                                                                 \
    "\n<pattern id='p' patternUnits='userSpaceOnUse' width='10' height='10' " more                 \
    "><rect width='5' height='5'/></pattern>\n"
#define BLUR(radius) "\n<filter id='f'><feGaussianBlur stdDeviation='" radius "'/></filter>\n"
#define PAINTED(id) "\n" ELL("fill='url(#" id ")'") "\n" BOX("fill='url(#" id ")'")
#define USES "\n<use href='#a'/>\n<use href='#a' x='100'/>\n<use href='#a' y='70'/>"
#define DEFINED(more) "<defs>\n" ELL("id='a' " more) "</defs>"
#define SIZED(size) "<svg xmlns='http://www.w3.org/2000/svg' " size ">\n" ELL("") "</svg>"
#define TEXT(words) BESIDE("<text x='10' y='50' font-size='30'>" words "</text>")

static const Fault CAUSES[] = {
    {"moved", LISTED("translate(1 1)"), LISTED("translate(4 5)"), "moved", {2, 2}, 5},
    {"moved-when-baked",
     LISTED("translate(10 10)"),
     BESIDE("<path d='M33 34h70v25H58v75H33z'/>"),
     "moved",
     {2, 2},
     5},
    /* The corner (45, 120) lies 128.16 from the origin, and 2·sin(5°) of that is 22.34. */
    {"rotated", BESIDE(ELL("")), LISTED("rotate(10)"), "rotated", {2, 2}, 22.34},
    {"scaled", BESIDE(ELL("")), LISTED("scale(1.1)"), "scaled", {2, 2}, 12.816},
    {"skewed", BESIDE(ELL("")), LISTED("skewX(10)"), "skewed", {2, 2}, 21.16},
    {"mirrored", BESIDE(ELL("")), LISTED("matrix(-1 0 0 1 110 0)"), "mirrored", {2, 2}, 70},
    {"outline",
     BESIDE(ELL("")),
     BESIDE("<path d='M20 20H90V45H52V120H20Z'/>"),
     "outline",
     {2, 2},
     7},
    {"fill-rule",
     BESIDE("<path d='M0 0H90V90H0ZM20 20H60V60H20Z'/>"),
     BESIDE("<path d='M0 0H90V90H0ZM20 20H60V60H20Z' fill-rule='evenodd'/>"),
     "outline",
     {2, 2}},
    {"text", TEXT("abc"), TEXT("abd"), "outline", {2, 2}},
    {"stroke-width", STROKED("stroke-width='4'"), STROKED("stroke-width='8'"), "stroke", {2, 2}, 2},
    {"hairline", HAIRLINE(".2"), HAIRLINE(".39"), "stroke", {2, 2}},
    {"stroke-join",
     STROKED("stroke-width='14'"),
     STROKED("stroke-width='14' stroke-linejoin='bevel'"),
     "stroke",
     {2, 2}},
    {"stroke-dashes",
     STROKED("stroke-dasharray='9'"),
     STROKED("stroke-dasharray='9' stroke-dashoffset='3'"),
     "stroke",
     {2, 2},
     3},
    {"stroke-lost",
     BESIDE(ELL("stroke='red' stroke-width='4'")),
     BESIDE(ELL("")),
     "stroke",
     {2, 2}},
    {"colour", BESIDE(ELL("fill='teal'")), BESIDE(ELL("fill='navy'")), "colour", {2, 2}},
    {"colour-slightly",
     BESIDE(ELL("fill='#808080'")),
     BESIDE(ELL("fill='#848080'")),
     "colour",
     {2, 2}},
    {"opacity", BESIDE(ELL("opacity='.5'")), BESIDE(ELL("opacity='.7'")), "colour", {2, 2}},
    {"clip",
     SVG(CLIP("") GROUP("clip-path='url(#c)'", TWO)),
     SVG(CLIP("y='5'") GROUP("clip-path='url(#c)'", TWO)),
     "clip",
     {3, 3},
     5},
    {"clip-lost",
     SVG(CLIP("") GROUP("clip-path='url(#c)'", TWO)),
     SVG(CLIP("") GROUP("", TWO)),
     "clip",
     {4, 4}},
    {"mask",
     SVG(MASK("") GROUP("mask='url(#m)'", TWO)),
     SVG(MASK("y='5'") GROUP("mask='url(#m)'", TWO)),
     "mask",
     {3, 3},
     5},
    {"filter",
     SVG(BLUR("1") ELL("filter='url(#f)'")),
     SVG(BLUR("3") ELL("filter='url(#f)'")),
     "filter",
     {2, 2},
     2},
    {"order",
     SVG("\n" ELL("fill='teal'") "\n" ELL("transform='translate(9 9)'")),
     SVG("\n" ELL("transform='translate(9 9)'") "\n" ELL("fill='teal'")),
     "order",
     {2, 3}},
    {"missing", BESIDE(ELL("")), BESIDE(""), "missing", {2, 0}},
    {"added", BESIDE(""), BESIDE(ELL("")), "added", {0, 2}},
    {"canvas-size",
     SIZED("width='200' height='200'"),
     SIZED("width='200' height='150'"),
     "canvas-size",
     {1, 1},
     50},
    {"canvas-scale",
     SIZED("width='200' height='200'"),
     SIZED("width='400' height='400'"),
     "canvas-size",
     {1, 1}},
};

/* An SVG image with more elements and lines than the file that shows it. */
#define SHOWN(more, colour)                                                                        \
    BESIDE("<image width='99' height='99' " more " href=\"data:image/svg+xml,"                     \
           "%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'>%0A%0A%3Cg>%3Cg>%3Cg>"     \
           "%3ClinearGradient id='g'>%3Cstop/>%3Cstop offset='1' stop-color='" colour "'/>"        \
           "%3C/linearGradient>%3Ccircle r='7' fill='url(%23g)'/>%3C/g>%3C/g>%3C/g>%3C/svg>\"/>")

static const Fault ROOTS[] = {
    {"svg-image-moved", SHOWN("", "red"), SHOWN("x='3' y='4'", "red"), "moved", {2, 2}, 5},
    {"svg-image-edited", SHOWN("", "red"), SHOWN("", "blue"), "colour", {2, 2}},
    {"group",
     BESIDE(GROUP("", TWO)),
     BESIDE(GROUP("transform='translate(3 4)'", TWO)),
     "moved",
     {2, 2},
     5},
    {"inner-group",
     SVG(GROUP("", "\n" GROUP("transform='scale(.5)'", TWO))),
     SVG(GROUP("", "\n" GROUP("transform='translate(3 4) scale(.5)'", TWO))),
     "moved",
     {2, 2},
     5},
    {"only-child",
     BESIDE(GROUP("transform='scale(.5)'", "\n" ELL(""))),
     BESIDE(GROUP("transform='scale(.5)'", "\n" ELL("transform='translate(6 8)'"))),
     "moved",
     {3, 3},
     5},
    {"dissolved-group",
     BESIDE(GROUP("transform='translate(3 4)'", TWO)),
     BESIDE(TWO),
     "moved",
     {2, 3},
     5},
    {"missing-group", BESIDE(GROUP("", TWO)), BESIDE(""), "missing", {2, 0}},
    {"inherited-colour",
     BESIDE(GROUP("fill='teal'", "\n" ELL("") "\n" BOX(""))),
     BESIDE(GROUP("fill='navy'", "\n" ELL("") "\n" BOX(""))),
     "colour",
     {2, 2}},
    {"gradient",
     SVG("\n" RAMP("") PAINTED("g")),
     SVG("\n" RAMP("gradientTransform='translate(20)'") PAINTED("g")),
     "paint-frame",
     {2, 2},
     20},
    {"pattern",
     SVG(TILE("") PAINTED("p")),
     SVG(TILE("patternTransform='translate(2)'") PAINTED("p")),
     "paint-frame",
     {2, 2},
     2},
    {"target-of-uses",
     SVG(DEFINED("") USES),
     SVG(DEFINED("transform='translate(3 4)'") USES),
     "moved",
     {2, 2},
     5},
    {"one-use",
     SVG(DEFINED("") USES "\n<use href='#a' x='50'/>"),
     SVG(DEFINED("") USES "\n<use href='#a' x='55'/>"),
     "moved",
     {6, 6},
     5},
    {"view-box",
     SIZED("width='200' height='200' viewBox='0 0 200 200'"),
     SIZED("width='200' height='200' viewBox='3 4 200 200'"),
     "moved",
     {1, 1},
     5},
    {"row-moved-by-one-step",
     BESIDE(GROUP("", "\n" BOX("") BOX("transform='translate(0 40)'")
                          BOX("transform='translate(0 80)'"))),
     BESIDE(GROUP("transform='translate(0 40)'", "\n" BOX("") BOX("transform='translate(0 40)'")
                                                     BOX("transform='translate(0 80)'"))),
     "moved",
     {2, 2},
     40},
};

/* The frames say nothing here: the outlines are spelled in another way. */
static const Fault RESPELLED[] = {
    {"rotated",
     BESIDE(ELL("")),
     BESIDE("<path d='M-4 28L14 52L38 84L18 99L-9 63L-69 108L-84 88Z'/>"),
     "rotated",
     {2, 2}},
    {"skewed",
     LISTED("translate(0 10)"),
     BESIDE("<path d='M47.4 130L45.9 55H90.9L90.4 30H50H20.4L22.4 130Z'/>"),
     "skewed",
     {2, 2},
     2.4},
    {"group-moved-and-rounded",
     BESIDE(GROUP("transform='translate(10)'", TWO)),
     BESIDE("\n<path d='M30 28H100.3V53H55V128H30Z' fill='teal'/>\n<path d='M130 38h50v30h-50z' "
            "fill='navy'/>"),
     "moved",
     {2, 3},
     8},
    {"faint-line-lost",
     SVG(DISC("") "\n<path d='M10 50.5H90' stroke='black' opacity='.06'/>"),
     SVG(DISC("transform='translate(.05)'")),
     "missing",
     {2, 0}},
};

static const Fault HIDDEN[] = {
    {"under-a-cover",
     SVG("\n" ELL("") COVER),
     SVG("\n" ELL("transform='translate(3 4)'") COVER),
     "moved",
     {2, 2},
     5},
    {"off-the-canvas", LISTED("translate(500)"), LISTED("translate(503 4)"), "moved", {2, 2}, 5},
    {"transparent",
     BESIDE(ELL("opacity='0'")),
     BESIDE(ELL("opacity='0' transform='translate(3 4)'")),
     "moved",
     {2, 2},
     5},
    {"baked-under-a-cover",
     SVG("\n" ELL("transform='translate(10 10)'") COVER),
     SVG("\n<path d='M33 34h70v25H58v75H33z'/>" COVER),
     "moved",
     {2, 2},
     5},
    {"shape-as-path-under-a-cover",
     SVG("\n" BOX("") COVER),
     SVG("\n<path d='M123 34h50v30h-50z'/>" COVER),
     "moved",
     {2, 2},
     5},
    {"an-eighth-of-a-pixel",
     LISTED("translate(1)"),
     LISTED("translate(1.125 0)"),
     "moved",
     {2, 2},
     0.125},
};

#define USED(more) SVG(DEFINED("") "\n<use href='#a' " more "/>")
#define NESTED "<svg x='20' y='10' width='100' height='100' viewBox='0 0 200 200'>" TWO "</svg>"

static const Fault MISTAKES[] = {
    {"reversed-list",
     LISTED("translate(40 10) scale(.5)"),
     LISTED("scale(.5) translate(40 10)"),
     "moved",
     {2, 2},
     20.616,
     "reversed-order"},
    {"reversed-in-a-matrix",
     LISTED("translate(40 10) scale(.5)"),
     LISTED("matrix(.5 0 0 .5 20 5)"),
     "moved",
     {2, 2},
     20.616,
     "reversed-order"},
    {"reversed-when-baked",
     LISTED("translate(40 10) scale(.5)"),
     BESIDE("<path d='M30 15H65V27.5H42.5V65H30Z'/>"),
     "moved",
     {2, 2},
     20.616,
     "reversed-order"},
    {"reversed-when-joined",
     BESIDE(GROUP("transform='translate(40 10)'", ELL("transform='scale(.5)'"))),
     LISTED("scale(.5) translate(40 10)"),
     "moved",
     {2, 2},
     20.616,
     "reversed-order"},
    /* A turn of 60° about a point 50 away moves the origin by 50. */
    {"dropped-pivot",
     LISTED("rotate(60 30 40)"),
     LISTED("rotate(60)"),
     "moved",
     {2, 2},
     50,
     "dropped-pivot"},
    /* 2·sin(¼°) of 50, which is less than half a unit. */
    {"dropped-pivot-of-a-small-angle",
     LISTED("rotate(.5 30 40)"),
     LISTED("rotate(.5)"),
     "moved",
     {2, 2},
     0.4363,
     "dropped-pivot"},
    {"dropped-pivot-in-a-matrix",
     LISTED("rotate(60 30 40)"),
     LISTED("matrix(.5 .866025 -.866025 .5 0 0)"),
     "moved",
     {2, 2},
     50,
     "dropped-pivot"},
    {"dropped-origin",
     BESIDE(ELL("transform='rotate(60)' style='transform-origin:30px 40px'")),
     LISTED("rotate(60)"),
     "moved",
     {2, 2},
     50,
     "dropped-pivot"},
    {"wrong-pivot",
     LISTED("rotate(60 30 40)"),
     LISTED("rotate(60 40 40)"),
     "moved",
     {2, 2},
     10,
     "wrong-pivot"},
    {"negated-pivot",
     LISTED("rotate(60 30 40)"),
     LISTED("translate(-30 -40) rotate(60) translate(30 40)"),
     "moved",
     {2, 2},
     100,
     "wrong-pivot"},
    {"pivot-as-translation",
     LISTED("rotate(60 30 40)"),
     LISTED("translate(30 40) rotate(60)"),
     "moved",
     {2, 2},
     50,
     "wrong-pivot"},
    {"translation-as-pivot",
     LISTED("translate(30 40) rotate(60)"),
     LISTED("rotate(60 30 40)"),
     "moved",
     {2, 2},
     50,
     "wrong-pivot"},
    {"use-xy-order",
     USED("x='30' y='40' transform='scale(.5)'"),
     USED("transform='translate(30 40) scale(.5)'"),
     "moved",
     {3, 3},
     25,
     "use-xy-order"},
    {"use-xy-order-when-expanded",
     USED("x='30' y='40' transform='scale(.5)'"),
     SVG("\n" GROUP("transform='matrix(.5 0 0 .5 30 40)'", ELL(""))),
     "moved",
     {3, 2},
     25,
     "use-xy-order"},
    {"use-xy-dropped", USED("x='30' y='40'"), USED(""), "moved", {3, 3}, 50, "use-xy-dropped"},
    {"ignored-css",
     BESIDE(ELL("transform='translate(3 4)' style='transform:translate(33px,44px)'")),
     LISTED("translate(3 4)"),
     "moved",
     {2, 2},
     50,
     "ignored-css"},
    {"ignored-css-property",
     BESIDE(ELL("transform='scale(.5)' style='translate:30px 40px'")),
     LISTED("scale(.5)"),
     "moved",
     {2, 2},
     50,
     "ignored-css"},
    {"lost-viewport",
     BESIDE(NESTED),
     BESIDE(GROUP("transform='translate(20 10)'", TWO)),
     "scaled",
     {2, 2},
     0,
     "lost-viewport"},
    {"lost-viewport-clip",
     BESIDE("<svg width='200' height='40'>" TWO "</svg>"),
     BESIDE(GROUP("", TWO)),
     "clip",
     {2, 2},
     0,
     "lost-viewport"},
    {"lost-symbol-scale",
     SVG("\n<symbol id='s' viewBox='-50 -50 400 400'>" TWO "</symbol><use href='#s'/>"),
     SVG("\n" GROUP("transform='translate(50 50)'", TWO)),
     "scaled",
     {2, 2},
     0,
     "lost-viewport"},
    {"few-digits-in-a-matrix",
     LISTED("rotate(30)"),
     LISTED("matrix(.87 .5 -.5 .87 0 0)"),
     "scaled",
     {2, 2},
     0,
     "too-few-digits"},
    {"unit-in-a-list",
     LISTED("translate(30)"),
     LISTED("translate(30deg)"),
     "moved",
     {2, 2},
     30,
     "invalid-list"},
    {"few-digits-in-a-path",
     BESIDE("<path d='M20.4 20.3H90.1V45.8H45.3V119.6H20.4Z'/>"),
     BESIDE("<path d='M20 20H90V46H45V120H20Z'/>"),
     "outline",
     {2, 2},
     0,
     "too-few-digits"},
};

static unsigned line_of(SpSide side)
{
    return side.element ? side.element->line : 0;
}

static void test_fault(const void *data)
{
    const Fault *fault = data;
    g_autoptr(SpComparison) comparison = compare_texts(fault->before, fault->after, PAIR_OPTIONS);
    assert_verdict(comparison, SP_COMPARE_DIFFERENT);
    g_assert_cmpuint(comparison->culprits->len, ==, 1);
    const SpCulprit *culprit = &g_array_index(comparison->culprits, SpCulprit, 0);
    g_assert_cmpstr(culprit->cause, ==, fault->cause);
    g_assert_cmpstr(culprit->mistake, ==, fault->mistake);
    g_assert_cmpuint(line_of(culprit->before), ==, fault->lines[0]);
    g_assert_cmpuint(line_of(culprit->after), ==, fault->lines[1]);
    if (fault->shift > 0)
        g_assert_cmpfloat_with_epsilon(culprit->shift, fault->shift, fault->shift / 100);
}

/* Ten rows of ten specks in three colours, each of which lands where another one was. */
static char *crowd(bool baked)
{
    static const char *const colours[] = {"red", "teal", "navy"};
    GString *text = g_string_new(baked ? "" : "<g transform='translate(1)'>");
    for (int i = 0; i < 100; i++)
        g_string_append_printf(text,
                               baked ? "\n<path d='M%d %dv2h2v-2z' fill='%s'/>"
                                     : "\n<rect x='%d' y='%d' width='2' height='2' fill='%s'/>",
                               i % 10 * 5 + (baked ? 6 : 0), i / 10 * 5, colours[i % 3]);
    g_autofree char *body = g_string_free(g_string_append(text, baked ? "" : "</g>"), FALSE);
    return g_strdup_printf(BESIDE("%s"), body);
}

static void test_crowd(void)
{
    g_autofree char *before = crowd(false);
    g_autofree char *after = crowd(true);
    test_fault(&(Fault){"crowd", before, after, "moved", {2, 3}, 5});
}

static void assert_first_words(const char *before, const char *after, const char *words)
{
    g_autoptr(SpComparison) comparison = compare_texts(before, after, PAIR_OPTIONS);
    assert_verdict(comparison, SP_COMPARE_DIFFERENT);
    const char *message = g_array_index(comparison->culprits, SpCulprit, 0).message;
    g_autofree char *start = g_strndup(message, strlen(words));
    g_assert_cmpstr(start, ==, words);
}

static void test_group_comes_or_goes(void)
{
    const char *bare = SVG(TWO), *grouped = SVG(GROUP("transform='translate(9)'", TWO));
    assert_first_words(bare, grouped, "<g> moved");
    assert_first_words(grouped, bare, "<g>, now dissolved, moved");
}

static void add_faults(const char *group, const Fault *faults, size_t count)
{
    for (size_t i = 0; i < count; i++)
        test_add_row(group, faults[i].name, &faults[i], test_fault);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_faults("/cause", CAUSES, G_N_ELEMENTS(CAUSES));
    add_faults("/root", ROOTS, G_N_ELEMENTS(ROOTS));
    add_faults("/respelled", RESPELLED, G_N_ELEMENTS(RESPELLED));
    g_test_add_func("/respelled/crowd", test_crowd);
    g_test_add_func("/words/group-comes-or-goes", test_group_comes_or_goes);
    add_faults("/hidden", HIDDEN, G_N_ELEMENTS(HIDDEN));
    add_faults("/mistake", MISTAKES, G_N_ELEMENTS(MISTAKES));
    return g_test_run();
}
