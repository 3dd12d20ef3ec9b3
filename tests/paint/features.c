/* Where librsvg deviates it cannot vouch for the painter. Each such feature must draw what a plain
 * spelling of it does, worked out from the specification. */
#include "pictures.h"

typedef struct {
    const char *name, *feature, *plain;
} Row;

#define STOPS "<stop stop-color='red'/><stop offset='1' stop-color='blue'/>"
#define BAR "<marker id='k' orient='auto' overflow='visible'><path d='M0-2H30V2H0z'/></marker>"
#define BOX_CLIP                                                                                   \
    "<clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='.5' height='1'/></clipPath>"
#define TEXT(attributes, body) "<text y='60' font-size='40' " attributes ">" body "</text>"

static const Row ROWS[] = {
    {"box-units-under-rotation",
     SVG("<linearGradient id='p'>" STOPS "</linearGradient>"
         "<rect x='80' width='60' height='40' fill='url(#p)' transform='rotate(30)'/>"),
     SVG("<linearGradient id='p' gradientUnits='userSpaceOnUse' x1='80' x2='140'>" STOPS
         "</linearGradient>"
         "<rect x='80' width='60' height='40' fill='url(#p)' transform='rotate(30)'/>")},
    {"far-line", SVG("<path d='M-1e6-1e6L1e6 1e6' stroke='red' stroke-width='9'/>"),
     SVG("<path d='M-50-50L250 250' stroke='red' stroke-width='9'/>")},
    {"far-triangle-left-open", SVG("<path d='M1e7 1e7H-1e7V-1e7'/>"),
     SVG("<path d='M200 200H0V0z'/>")},
    /* The line enters 1,000,000 units after its start, which is 10 into a period of 30. */
    {"far-dashes",
     SVG("<path d='M-6e5-8e5L6e5 8e5' stroke='red' stroke-width='9' stroke-dasharray='20 10'/>"),
     SVG("<path d='M-6-8L300 400' stroke='red' stroke-width='9' stroke-dasharray='20 10'/>")},
    /* Over 200 units, this circle sags by 0.005. */
    {"far-circle", SVG("<circle cx='100' cy='1000100' r='1e6'/>"),
     SVG("<rect y='100' width='200' height='100'/>")},
    {"far-clip",
     SVG("<clipPath id='c'><path d='M1e6 1e6H-1e6V-1e6z'/></clipPath>"
         "<rect width='200' height='200' clip-path='url(#c)'/>"),
     SVG("<path d='M200 200H0V0z'/>")},
    {"clip-along-an-edge",
     SVG(BOX_CLIP "<rect x='5.5' y='5.5' width='80' height='80' clip-path='url(#c)'/>"),
     SVG("<clipPath id='c'><rect x='5.5' y='5.5' width='40' height='80'/></clipPath>"
         "<rect x='5.5' y='5.5' width='80' height='80' clip-path='url(#c)'/>")},
    {"box-units-on-use",
     SVG(BOX_CLIP "<defs><rect id='r' width='40' height='40' transform='scale(2)'/></defs>"
                  "<use href='#r' x='10' clip-path='url(#c)'/>"),
     SVG("<rect x='10' width='40' height='80'/>")},
    {"context-gradient",
     SVG("<linearGradient id='p'>" STOPS "</linearGradient><defs><g id='g' fill='context-fill'>"
         "<rect width='50' height='40'/><rect x='50' width='50' height='40'/></g></defs>"
         "<use href='#g' fill='url(#p)'/>"),
     SVG("<linearGradient id='p'>" STOPS "</linearGradient>"
         "<rect width='100' height='40' fill='url(#p)'/>")},
    {"invalid-spread",
     SVG("<linearGradient id='p' spreadMethod='mirror' x2='.5'>" STOPS "</linearGradient>"
         "<rect width='100' height='40' fill='url(#p)'/>"),
     SVG("<linearGradient id='p' x2='.5'>" STOPS "</linearGradient>"
         "<rect width='100' height='40' fill='url(#p)'/>")},
    {"non-scaling-stroke",
     SVG("<path d='M5 1V9' stroke='black' stroke-width='4' transform='scale(8 3)' "
         "vector-effect='non-scaling-stroke'/>"),
     SVG("<rect x='38' y='3' width='4' height='24'/>")},
    {"path-length",
     SVG("<path d='M0 20H80' pathLength='4' stroke='black' stroke-width='10' "
         "stroke-dasharray='1'/>"),
     SVG("<path d='M0 15h20v10H0zM40 15h20v10H40z'/>")},
    {"square-dot",
     SVG("<path d='M90 20h0M50 50' stroke='black' stroke-width='20' stroke-linecap='square' "
         "transform='rotate(10)'/>"),
     SVG("<rect x='80' y='10' width='20' height='20' transform='rotate(10)'/>")},
    {"marker-on-closed-start",
     SVG(BAR "<path d='M50 50H90V90H50z' fill='none' marker-start='url(#k)'/>"),
     SVG("<path d='M0-2H30V2H0z' transform='translate(50 50) rotate(-45)'/>")},
    {"marker-on-subpath-end",
     SVG(BAR "<path d='M10 50H50M120 10V50' fill='none' marker-mid='url(#k)'/>"),
     SVG("<path d='M50 48h30v4H50zM118 10h4v30h-4z'/>")},
    {"clip-union",
     SVG("<clipPath id='c'><path d='M0 0H30V30H0z'/><path d='M10 10V40H40V10z'/></clipPath>"
         "<rect width='90' height='90' clip-path='url(#c)'/>"),
     SVG("<path d='M0 0H30V10H40V40H10V30H0z'/>")},
    {"clip-of-clip",
     SVG("<clipPath id='d'><rect width='90' height='20'/></clipPath>"
         "<clipPath id='c' clip-path='url(#d)'><rect width='30' height='90'/></clipPath>"
         "<rect width='90' height='90' clip-path='url(#c)'/>"),
     SVG("<rect width='30' height='20'/>")},
    {"text-position-list", SVG(TEXT("x='10 90' dy='0 20'", "HI")),
     SVG(TEXT("x='10'", "H") TEXT("x='90' dy='20'", "I"))},
    {"text-on-path",
     SVG("<path id='p' d='M40 10V190'/><text font-size='40'><textPath href='#p'>HI</textPath>"
         "</text>"),
     SVG("<text font-size='40' transform='translate(40 10) rotate(90)'>HI</text>")},
    /* The advance of H in DejaVu Sans is 1540 of 2048. */
    {"anchor-under-stretch",
     SVG(TEXT("x='200' font-family='DejaVu Sans' text-anchor='end' transform='scale(.5 1)'", "HH")),
     SVG(TEXT("x='139.84375' font-family='DejaVu Sans' transform='scale(.5 1)'", "HH"))},
};

static void test_row(const void *data)
{
    const Row *row = data;
    g_autoptr(SpPicture) feature = painted(row->feature);
    g_autoptr(SpPicture) plain = painted(row->plain);
    SpDiff diff = sp_diff(feature, plain);
    g_assert_true(diff.agree);
    g_assert_false(diff.both_empty);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(ROWS); i++)
        test_add_row("/features", ROWS[i].name, &ROWS[i], test_row);
    return g_test_run();
}
