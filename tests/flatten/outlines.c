/* The passes that replace things by plain shapes, `prune`, and the presets made of them. */
#include "rewriting.h"
#include "support.h"

#define LINE(attributes) "<path d='M20 20H60' stroke='red' stroke-width='10' " attributes "/>"
#define CORNER(attributes)                                                                         \
    "<path d='M20 20H60V60' fill='none' stroke='red' stroke-width='10' " attributes "/>"
#define WORDS(attributes, content)                                                                 \
    "<text x='20' y='40' font-size='20' " attributes ">" content "</text>"
#define SANS "font-family='DejaVu Sans' "
#define BOX_CLIP                                                                                   \
    "<clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='.5' height='2'/></clipPath>"

static const Case CASES[] = {
    /* Strokes. */
    {"butt", "outline-strokes", LINE(""), "<path d='M20 15h40v10h-40z' stroke='none' fill='red'"},
    {"square", "outline-strokes", LINE("stroke-linecap='square'"), "d='M65 15v10h-50v-10z'"},
    {"round", "outline-strokes", LINE("stroke-linecap='round'"),
     "d='M20 15h40a5 5 0 0 1 0 10h-40a5 5 0 0 1 0-10z'"},
    {"miter", "outline-strokes", CORNER(""), "d='M20 15h45v45h-10v-35h-35z'"},
    {"miter-limit", "outline-strokes", CORNER("stroke-miterlimit='1.4'"), "h40l5 5v40"},
    {"round-join", "outline-strokes", CORNER("stroke-linejoin='round'"), "h40a5 5 0 0 1 5 5v40"},
    {"dashes", "outline-strokes", LINE("stroke-dasharray='15 10'"),
     "d='M20 15h15v10h-15zM45 15h15v10h-15z'"},
    {"path-length", "outline-strokes", LINE("stroke-dasharray='3 2' pathLength='8'"),
     "d='M20 15h15v10h-15zM45 15h15v10h-15z'|!pathLength", NULL, "repaired"},
    {"dot", "outline-strokes",
     "<path d='M20 20z' stroke='red' stroke-width='10' stroke-linecap='round'/>",
     "d='M20 15a5 5 0 0 1 0 10 5 5 0 0 1 0-10z'"},
    {"circle-stays-arcs", "outline-strokes",
     "<circle cx='50' cy='50' r='20' fill='none' stroke='red' stroke-width='10'/>",
     "a25 25 0 0 1-25 25|a15 15 0 0 0-15-15|!<circle"},
    {"pen-wider-than-its-curve", "outline-strokes",
     "<circle cx='50' cy='50' r='5' fill='none' stroke='red' stroke-width='50'/>", "a30 30|a20 20"},
    {"fill-and-opacity", "outline-strokes",
     BOX("x='9' y='9' fill='gold' fill-rule='evenodd' stroke='red' stroke-opacity='.5' "
         "opacity='.8'"),
     "<g fill='gold'|opacity='.8'><rect x=\"9\"|fill=\"red\" fill-opacity=\"0.5\" "
     "fill-rule=\"nonzero\""},
    {"stroke-first", "outline-strokes", BOX("stroke='red' paint-order='stroke'"), "/><rect"},
    {"current-color", "outline-strokes", "<g stroke='currentColor'><path d='M9 9H90'/></g>",
     "fill='currentColor'"},
    {"box-paint", "outline-strokes",
     RAMP("") BOX("x='10' y='10' fill='none' stroke='url(#g)' stroke-width='8'"),
     "gradientUnits='userSpaceOnUse'|matrix(40 0 0 20 10 10)|fill='url(#g)'"},
    {"box-above", "outline-strokes", BOX_CLIP "<g clip-path='url(#c)'>" CORNER("") "</g>",
     "!objectBoundingBox"},
    {"filter-region", "outline-strokes",
     BLUR "<path d='M20 20H65V65' fill='none' stroke='red' filter='url(#f)'/>",
     "filterUnits='userSpaceOnUse' x='15.5' y='15.5' width='54' height='54'"},
    {"markers-stay", "outline-strokes", FLAG("") BEND("stroke-width='2' marker-end='url(#m)'"),
     "stroke-width='2' marker-end='url(#m)'><path|marker-end=\"none\""},
    {"rule-for-all", "outline-strokes",
     "<style>*{stroke-linejoin:round}</style>" BOX("x='9' y='9' stroke='red' stroke-width='4'"),
     "a2 2 0 0 1"},
    {"rule-for-paths", "outline-strokes", "<style>path{opacity:.5}</style>" BOX("stroke='red'"),
     "stroke='red'", "selector"},
    {"non-scaling", "outline-strokes", LINE("vector-effect='non-scaling-stroke'"), "stroke='red'",
     "non-scaling-stroke"},
    {"crisp-hairline", "outline-strokes", BEND("stroke-width='.5' shape-rendering='crispEdges'"),
     "stroke='red'", "crisp-hairline"},
    {"hover", "outline-strokes", "<style>path:hover{stroke:blue}</style>" LINE(""), "stroke='red'",
     "css-state"},
    {"colours-differ", "outline-strokes",
     "<defs><path id='a' d='M5 5H40'/></defs><use href='#a' stroke='red'/><use href='#a' "
     "stroke='blue' y='9'/>",
     "M5 5H40", "instances-differ"},

    /* Text. */
    {"words", "outline-text",
     WORDS(SANS "id='t' fill='teal'", " A &amp; <tspan fill='red'>B</tspan>"),
     "<g|id=\"t\"|aria-label=\"A &amp; B\"|fill=\"red\"|!<text|!font-family"},
    {"lines", "outline-text", WORDS(SANS, "a<tspan x='20' y='60'>b</tspan><title>T</title>"),
     "aria-label=\"a b\"><title>T</title><path"},
    {"styled-by-a-sheet", "outline-text",
     "<style>text.a{fill:red}.b path{fill:blue}</style><g class='b'>" WORDS(SANS "class='a'",
                                                                            "a") "</g>",
     "style=\"fill:red|!<text"},
    {"in-a-clip", "outline-text",
     "<clipPath id='c'>" WORDS(
         SANS, "ab") "</clipPath><rect width='90' height='90' clip-path='url(#c)'/>",
     "<clipPath id='c'><path"},
    {"dark-mode", "outline-text",
     "<style>@media (prefers-color-scheme:dark){text{fill:white}}</style>" WORDS(SANS, "a"),
     "<text", "css-state"},
    {"generic-family", "outline-text", WORDS("font-family='No Such Font, serif'", "a"), "!<text"},
    {"missing-family", "outline-text", WORDS("font-family='No Such Font'", "a"), "<text",
     "missing-font"},
    {"web-font", "outline-text",
     "<style>@font-face{font-family:Own;src:url(own.woff)}</style>" WORDS(
         "font-family='Own, serif'", "a"),
     "<text", "web-font"},
    {"hidden", "outline-text", WORDS(SANS "display='none'", "a") BOX(""), "<text", "hidden-text"},

    /* Markers. */
    {"marker", "expand-markers", FLAG("") BEND("stroke-width='2' marker-end='url(#m)'"),
     "transform=\"matrix(2 0 0 2 50 58)\"|stroke='none'|!clip-path"},
    {"marker-is-cut", "expand-markers",
     "<marker id='m'>" DISC BOX("") "</marker>" BEND("stroke-width='4' marker-mid='url(#m)'"),
     "width=\"3\" height=\"3\""},
    {"context-paint", "expand-markers",
     "<marker id='m'><path d='M0 0H3V3Z' fill='context-stroke'/></marker>" BEND(
         "stroke-width='4' marker-end='url(#m)'"),
     "<path d='M0 0H3V3Z' fill='red'/>"},
    {"markers-between", "expand-markers",
     FLAG("") BEND("marker-mid='url(#m)' paint-order='stroke markers'"),
     "!marker-mid|fill=\"none\"/><g|</g><path"},

    /* Shapes. */
    {"rect", "shapes-to-paths", BOX("x='5'"), "<path d='M5 0h40v20h-40z'/>"},
    {"circle", "shapes-to-paths", "<circle cx='20' cy='20' r='9'/>", "d='M29 20a9 9 0 0 1-9 9"},
    {"polyline-keeps-markers", "shapes-to-paths",
     FLAG("") "<polyline points='9 9 40 9 40 40' marker-mid='url(#m)'/>",
     "<path marker-mid='url(#m)' d='M9 9h31v31'/>"},
    {"rect-gains-none", "shapes-to-paths", FLAG("") BOX("marker-mid='url(#m)'"), "!marker-mid"},

    /* prune. */
    {"unused", "prune", "<defs>" RAMP("") FLAG("") "</defs>" BOX("fill='url(#g)'"),
     "<linearGradient|!<marker"},
    {"used-through-a-template", "prune",
     RAMP("") "<linearGradient id='h' href='#g'/>" BOX("fill='url(#h)'"), "id='g'|id='h'"},
    {"needed-by-views", "prune",
     "<symbol id='s'>" DISC "</symbol><view id='v' viewBox='0 0 9 9'/>" RAMP(
         "") "<g display='none'>" BOX("fill='url(#g)'") "</g>" BOX(""),
     "<symbol|<view|id='g'|<g display"},
    {"idle-groups", "prune",
     "<defs/><g id='a'><g fill='red'>" BOX("") BOX("fill='blue'") "<g/></g></g>",
     "height='20' fill='red'|height='20' fill='blue'/>|!<g|!<defs"},
    {"group-on-its-own-lines", "prune", BOX("") "\n  <g fill='red'>\n  " BOX("y='30'") "\n  </g>",
     "/>\n  <rect width='40' height='20' y='30' fill='red'/>\n</svg>"},
    {"rule-for-all-groups", "prune", "<style>*{stroke-linejoin:round}</style><g>" BEND("") "</g>",
     "</style><path"},
    {"colour-on-hover", "prune", "<style>g:hover{fill:red}</style><g>" BOX("") "</g>", "<g>"},
    {"working-groups", "prune",
     "<g opacity='.5'>" BOX("") "</g><g><title>T</title></g><g id='a'>" BOX(
         "") "</g><use href='#a'/>"
             "<g font-size='9'>" WORDS("", "a") "</g>",
     "<g opacity|<g><title>|<g id='a'>|<g font-size"},

    /* Presets. */
    {"only-what-blocks", "flatten-all",
     "<g transform='translate(9)'>" LINE("transform='scale(1 2)'") BEND("") WORDS(SANS, "a")
         WORDS(SANS "transform='rotate(9)'", "b") "</g>",
     "d='M29 30h40v20h-40z'|stroke='red'|>a</text>|aria-label=\"b\"|" FLAT},
    {"stretched-marker", "flatten-all",
     FLAG("orient='auto'") BEND("marker-end='url(#m)' transform='scale(2 1)'"),
     "stroke=\"none\" fill=\"red\"|!marker-end|" FLAT},
    {"stretched-stroked-text", "flatten-all",
     WORDS(SANS "stroke='red' transform='scale(2 1)'", "a"), "!<text|" FLAT},
    {"paths", "paths",
     FLAG("") "<defs>" BOX("id='a'") "</defs><g transform='scale(2)'><use href='#a' x='9' "
                                     "stroke='red'/>" BEND("marker-end='url(#m)'") "</g>",
     "stroke-width='2'|!<g|!<use|!<rect|!<marker|!<defs|" FLAT},
};

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_cases("/outlines", CASES, G_N_ELEMENTS(CASES));
    return g_test_run();
}
