/* Text, images and foreignObject under `flatten`, and the groups that keep their matrix. */
#include "rewriting.h"
#include "support.h"

#define TEXT(attributes, content)                                                                  \
    "<text font-family='DejaVu Sans' font-size='10' " attributes ">" content "</text>"
#define TURNED_TEXT(y) TEXT("y='" y "'", "Label")
/* Two pixels by two. */
#define IMAGE(attributes)                                                                          \
    "<image href='data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAIAAAD91JpzAAAAFklEQVR4n" \
    "GM4IScnt8CGQc7mxIc7GgAfRAUVrqESeQAAAABJRU5ErkJggg==' " attributes "/>"
#define HTML(attributes)                                                                           \
    "<foreignObject width='90' height='40' " attributes                                            \
    "><p xmlns='http://www.w3.org/1999/xhtml'>Label</p></foreignObject>" BOX("")
#define ON_PATH(attributes) "<textPath href='#p' " attributes ">Label</textPath>"

static const Case CASES[] = {
    /* Text. */
    {"moved", "bake", TEXT("transform='translate(20 30)'", "Label"),
     "font-size='10' x='20' y='30'"},
    {"lists", "bake",
     TEXT("x='1 9' y='20' dx='0 2' dy='3' transform='translate(5) scale(2)'", "ab"),
     "font-size='20' x='7 23' y='40' dx='0 4' dy='6'"},
    {"spans", "bake",
     TEXT("y='20' transform='translate(4 6) scale(2)'",
          "a<tspan font-size='15'>b</tspan><tspan x='0' dy='1.2em' font-size='50%'>c</tspan>"),
     "<tspan font-size='30'>|<tspan x='4' dy='1.2em' font-size='50%'>"},
    {"spacing", "bake",
     TEXT("y='20' letter-spacing='1' word-spacing='2' transform='scale(2)'",
          "a b<tspan baseline-shift='3'>c</tspan>"),
     "letter-spacing='2px' word-spacing='4px'|baseline-shift='6px'"},
    {"text-length", "bake", TEXT("y='20' textLength='50' transform='scale(2)'", "ab"),
     "textLength='100'"},
    {"position-in-em", "bake", TEXT("y='2em' transform='translate(0 5)'", "ab"), "y='25'"},
    {"position-in-the-pages-em", "bake", "<text y='2em' transform='translate(0 5)'>ab</text>",
     "y='2em'", "relative-length"},
    {"size-from-a-sheet", "bake",
     "<style>text{font:8px serif}</style><text y='20' transform='scale(3)'>ab</text>",
     "style='font-size:24px'"},
    {"stroke-and-paint", "bake",
     USER_RAMP TEXT("y='20' fill='url(#g)' transform='scale(3)'",
                    "a<tspan stroke='red' stroke-width='.5'>b</tspan>"),
     "stroke-width='1.5'|gradientTransform='scale(3)'"},
    {"rotated", "flatten", TEXT("y='20' transform='rotate(9)'", "Label"), "rotate(9)", "text"},
    {"stretched", "flatten", TEXT("y='20' transform='scale(2 1)'", "Label"), "scale(2 1)", "text"},
    {"mirrored", "flatten", TEXT("y='-20' transform='scale(1 -1)'", "Label"), "scale(1 -1)",
     "text"},
    {"too-small", "flatten", TEXT("y='200' transform='scale(.3)'", "Label"), "scale(.3)",
     "font-size"},
    {"rounded-metrics", "flatten",
     TEXT("y='20' text-rendering='geometricPrecision' dominant-baseline='hanging' "
          "transform='scale(2)'",
          "Label"),
     "scale(2)", "font-size"},
    {"on-a-path", "flatten",
     "<g transform='matrix(0 2 -2 0 100 0)'><path id='p' d='M0 9H90' stroke='red'/>" TEXT(
         "", ON_PATH("startOffset='5'")) "</g>",
     "href='#p-1' startOffset='10'|<path id=\"p-1\" d=\"M82 0V180\"/>|" FLAT},
    {"partly-on-a-path", "flatten",
     "<defs><path id='p' d='M0 30H90'/></defs>" TEXT("y='9' transform='scale(2)'", "a" ON_PATH("")),
     "scale(2)", "text-path"},

    /* Images and HTML. */
    {"image-scaled", "bake", IMAGE("x='5' width='30' height='20' transform='scale(2)'"),
     "x='10' width='60' height='40'|!preserveAspectRatio"},
    {"image-stretched", "bake", IMAGE("width='30' height='20' transform='scale(3 2)'"),
     "width='60' height='40' preserveAspectRatio='none' x='15'"},
    {"image-without-a-size", "bake", IMAGE("transform='scale(20)'"), "width='40' height='40'"},
    {"image-sliced", "bake",
     IMAGE("width='30' height='20' preserveAspectRatio='xMidYMid slice' transform='scale(3 2)'"),
     "scale(3 2)", "image"},
    {"image-mirrored", "bake", IMAGE("y='-20' width='20' height='20' transform='scale(1 -1)'"),
     "scale(1 -1)", "image"},
    {"html-moved", "bake", HTML("x='3' transform='translate(9 8)'"), "x='12' y='8'"},
    {"html-moved-by-a-fraction", "flatten",
     "<switch transform='translate(9.5 1)'>" HTML("systemLanguage='en'") "</switch>",
     "<svg x=\"9.5\" y=\"1\" overflow=\"visible\" systemLanguage=\"en\"><foreignObject|" FLAT},
    {"holder-moved", "flatten",
     "<g transform='translate(2)'><svg x='.5' overflow='visible'><foreignObject width='9' "
     "height='9'>"
     "<p xmlns='http://www.w3.org/1999/xhtml'>a</p></foreignObject></svg>" BOX("") "</g>",
     "<svg x='2.5'|" FLAT},
    {"html-scaled", "bake", HTML("transform='scale(2)'"), "scale(2)", "foreign-object"},

    /* No more transforms than before. */
    {"group-keeps-its-matrix", "flatten",
     "<g transform='rotate(9)'>" TURNED_TEXT("20") TURNED_TEXT("40")
         BOX("transform='scale(2)'") "</g>",
     "<g transform='rotate(9)'>|width='80'|!scale", "text"},
    {"one-child-takes-it", "flatten", "<g transform='rotate(9)'>" TURNED_TEXT("20") BOX("") "</g>",
     "<g><text|<path", "text"},
    {"children-have-their-own", "flatten",
     "<g transform='translate(9)'>" TEXT("transform='rotate(60)'", "a")
         TEXT("transform='rotate(70)'", "b") "</g>",
     "<g><text", "text"},
    {"clip-would-take-it-twice", "flatten",
     "<clipPath id='c'>" TURNED_TEXT("9")
         TURNED_TEXT("19") "</clipPath>" BOX("clip-path='url(#c)' transform='rotate(9)'"),
     "rotate(9)|!matrix", "more-transforms"},
    {"copies-would-add-some", "flatten",
     "<defs>" TEXT("id='t' transform='rotate(60)'",
                   "a") "</defs><use href='#t' x='20'/>"
                        "<use href='#t' x='40'/>" BOX("transform='scale(2)'"),
     "<use href='#t' x='20'/>|width='80'", "text"},
    {"idle-viewport-clip", "flatten",
     "<svg x='9' width='60' height='70'>" BEND("stroke-width='9'") "</svg>", "!clip|" FLAT},
    {"cutting-viewport-clip", "flatten",
     "<svg x='9' width='52' height='70'>" BEND("stroke-width='9'") "</svg>", "clip-path|" FLAT},
    {"pen-nearly-round", "bake", BEND("stroke-width='.1' transform='scale(1.04 1)'"),
     "stroke-width='0.102'"},
    {"pen-stays-under-a-stretch", "bake",
     "<g transform='scale(1 1.1)'>" BEND("stroke-width='.1' transform='scale(1.04 1)'") "</g>",
     "scale(1.04 1)", "non-uniform-stroke"},
    {"pen-not-round-enough", "bake", BEND("stroke-width='.4' transform='scale(1.04 1)'"),
     "scale(1.04 1)", "non-uniform-stroke"},
};

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_cases("/labels", CASES, G_N_ELEMENTS(CASES));
    return g_test_run();
}
