/* One small document for each kind of rewrite and of refusal. Each result is proven, and must also
 * hold the text that a calculation gives. */
#include "rewriting.h"
#include "support.h"

#define PICTURE "<filter id='f'><feImage href='#u'/></filter>"

static const Case CASES[] = {
    /* Shapes. */
    {"rect-stays", "bake", BOX("transform='matrix(0 2 -1 0 90 5)' rx='4'"),
     "<rect width='20' height='80' rx='4' x='70' y='5' ry='8'/>"},
    {"rect-turned", "bake", BOX("transform='skewX(45)'"), "<path d='M0 0H40L60 20H20Z'/>"},
    {"rect-clamped-radius", "bake", BOX("transform='scale(2)' rx='30'"), "rx='40'|ry='20'"},
    {"rect-inherits-marker", "bake",
     FLAG("") "<g marker-mid='url(#m)'>" BOX("transform='rotate(9)'") "</g>", "marker-mid='none'"},
    {"circle-turned", "bake", "<circle cx='50' r='9' transform='rotate(90)'/>",
     "<circle cx='0' r='9' cy='50'/>"},
    {"circle-stretched", "bake", "<circle cx='20' cy='20' r='9' transform='scale(1 2)'/>",
     "<ellipse|rx='9' ry='18'"},
    {"ellipse-turned", "bake", "<ellipse cx='60' rx='20' ry='9' transform='rotate(30)'/>",
     "<path|A20 9 30 0 1"},
    {"line", "bake", "<line x2='9' stroke='red' transform='translate(1 2)'/>",
     "x2='10'|x1='1'|y2='2'"},
    {"polygon", "bake", "<polygon points='0 0 9 0 9 9' transform='scale(2)'/>",
     "points='0,0 18,0 18,18'"},
    {"units", "bake", "<rect x='10%' width='1in' height='2em' font-size='9' transform='scale(2)'/>",
     "x='40' width='192' height='36'"},
    {"editor-parameters", "bake",
     "<path xmlns:sodipodi='urn:s' sodipodi:type='star' d='M0 0H9V9Z' transform='scale(2)'/>",
     "!sodipodi:type"},
    {"invalid-list", "bake", BOX("transform='translate(9) rotate(1 2)'"),
     "<rect width='40' height='20'/>"},
    {"invalid-path", "bake", "<path d='M0 0H9V9Zx' transform='scale(2)'/>", "Zx",
     "invalid-geometry"},
    {"singular", "flatten", "<g transform='scale(1 0)'>" BEND("") "</g>", "scale(1 0)",
     "singular-matrix", "faithful empty"},
    {"nearly-closed-arc", "bake",
     "<path d='M0-60a60 60 0 1 0 .000001 0z' transform='translate(100 100)'/>",
     "M100 40a60 60 0 0 0-51.96|" FLAT},
    {"nearly-closed-arc-with-markers", "bake",
     FLAG("") "<path d='M0-60a60 60 0 1 0 .000001 0z' marker-mid='url(#m)' "
              "transform='translate(100 100)'/>",
     "translate(100 100)", "float-precision"},
    {"arc-that-floats-lose", "bake",
     "<path d='M100 40a60 60 0 1 0 .00003 .00001z' transform='translate(-100)'/>",
     "translate(-100)", "float-precision"},
    {"far-coordinates", "bake",
     "<g transform='translate(-4e6)'><path d='M.1 0h9v9z' transform='translate(4e6)'/></g>",
     "M.1 0", "float-precision"},
    {"css-geometry", "bake", BOX("style='x:9px' transform='scale(2)'"), "scale(2)", "css-geometry"},
    {"text", "flatten", "<g transform='scale(2)'><text y='9' transform='translate(5)'>a</text></g>",
     "<g><text y='18' x='10' font-size='2em'>"},
    {"guide-path", "bake",
     "<path id='p' d='M0 9H90' transform='scale(2)'/><text><textPath href='#p'>a</textPath></text>",
     "scale(2)", "guide-path"},

    /* Strokes and markers. */
    {"default-width", "bake", BEND("transform='scale(3)'"), "stroke-width='3'"},
    {"width-in-sheet", "bake",
     "<style>path{stroke-width:2!important}</style>" BEND("transform='scale(3)'"),
     "style='stroke-width:6|important"},
    {"dashes", "bake",
     BEND("transform='scale(2)' stroke-dasharray='3 1' stroke-dashoffset='2' pathLength='30'"),
     "stroke-dasharray='6 2' stroke-dashoffset='4' pathLength='60'"},
    {"dashes-start", "bake",
     BOX("transform='matrix(-1 0 0 1 90 9)' stroke='red' stroke-dasharray='25 9'"),
     "d='M90 9H50V29H90Z'"},
    {"stretched-stroke", "bake", BEND("transform='scale(1 2)'"), "scale(1 2)",
     "non-uniform-stroke"},
    {"six-digit-rotation", "bake", BEND("transform='matrix(.866025 .5 -.500001 .866026 9 0)'"),
     FLAT},
    {"non-scaling", "bake", BEND("transform='scale(2)' vector-effect='non-scaling-stroke'"),
     "scale(2)", "non-scaling-stroke"},
    {"square-dot", "bake",
     "<path d='M50 9z' stroke='red' stroke-width='9' stroke-linecap='square' "
     "transform='rotate(30)'/>",
     "rotate(30)", "square-dot"},
    {"marker-follows", "bake",
     FLAG("orient='auto'") BEND("marker-end='url(#m)' transform='rotate(9) scale(2)'"),
     FLAG("orient='auto'") "<path"},
    {"marker-angle", "bake",
     FLAG("orient='10'") BEND("marker-end='url(#m)' transform='rotate(20)'"), "orient='30'"},
    {"marker-size", "bake",
     FLAG("markerUnits='userSpaceOnUse'") BEND("marker-end='url(#m)' transform='scale(2)'"),
     "markerWidth='16' markerHeight='12'|viewBox='0 0 8 6'"},
    {"marker-mirrored", "bake",
     FLAG("orient='auto'") BEND("marker-end='url(#m)' transform='matrix(1 0 0 -1 0 90)'"),
     "refY='-1'|viewBox='0 -6 8 6'|M0 0H8L0-5Z|" FLAT},
    {"marker-without-direction", "bake",
     FLAG("orient='auto'") "<path d='M50 9h0' marker-end='url(#m)' transform='rotate(20)'/>",
     "rotate(20)", "marker-direction"},

    /* Paints. */
    {"own-gradient", "bake", USER_RAMP BOX("fill='url(#g)' transform='translate(9)'"),
     "gradientTransform='translate(9 0)'|!g-1"},
    {"shared-gradient", "bake",
     USER_RAMP BOX("fill='url(#g)'") BOX("fill='url(#g) red' transform='translate(50)'"),
     USER_RAMP "|fill='url(#g-1) #ff0000'"},
    {"paint-through-variable", "bake",
     USER_RAMP BOX("fill='url(#g)'") BOX("style='fill:var(--p,url(#g))' transform='translate(50)'"),
     "translate(50)", "open-value"},
    {"one-clone-for-a-frame", "flatten",
     USER_RAMP "<g fill='url(#g)' transform='scale(2)'>" BOX("") BOX("y='20'") "</g>", "g-1|!g-2"},
    {"box-gradient-follows", "bake", RAMP("") BOX("fill='url(#g)' transform='scale(2 3)'"),
     RAMP("")},
    {"box-gradient-turned", "bake",
     RAMP("") BOX("fill='url(#g)' transform='matrix(0 1 -1 0 50 0)'"),
     "x2='1'|matrix(0 40 -20 0 50 0)"},
    {"template", "bake",
     RAMP("gradientUnits='userSpaceOnUse' x2='9' gradientTransform='scale(3)'") "<linearGradient "
                                                                                "id='h' "
                                                                                "href='#g'/>" BOX(
                                                                                    "fill='url(#h)'"
                                                                                    " transform='"
                                                                                    "scale(2)'"),
     "scale(3)|href='#g' gradientTransform='scale(6)'"},
    {"flat-box", "bake", RAMP("") "<path d='M9 9H90' stroke='url(#g)' transform='rotate(30)'/>",
     "rotate(30)", "empty-box"},
    {"box-pattern", "bake",
     "<pattern id='p' width='.5' height='.5' patternContentUnits='objectBoundingBox'><rect "
     "width='.25' height='.25'/></pattern>" BOX("fill='url(#p)' transform='translate(8 8)'"),
     "width='20' height='10'|viewBox='0 0 0.5 0.5'|patternTransform='translate(8 8)'"},

    /* Clips, masks and filters. */
    {"shared-clip", "push-down",
     "<clipPath id='c'>" DISC "</clipPath>" BOX(
         "clip-path='url(#c)'") "<g clip-path='url(#c)' transform='translate(60)'>" BOX("") "</g>",
     "<clipPath id='c'>" DISC "|<g clip-path='url(#c-1)'>"},
    {"box-clip-turned", "flatten",
     "<clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='.5' "
     "height='1'/></clipPath>" BOX("clip-path='url(#c)' transform='matrix(0 1 -1 0 50 0)'"),
     "<clipPath id='c'><rect width='20' height='20' x='30'/>"},
    {"clip-of-clip", "flatten",
     "<clipPath id='d'>" DISC "</clipPath><clipPath id='c' clip-path='url(#d)'>" BOX(
         "x='20'") "</clipPath>" BOX("clip-path='url(#c)' transform='translate(9)'"),
     "cx='29'|x='29'|" FLAT},
    {"inherited-clip", "push-down",
     "<clipPath id='c'>" DISC "</clipPath><g clip-path='url(#c)' transform='scale(2)'>"
     "<rect width='40' height='20' clip-path='inherit'/></g>",
     "<g clip-path='url(#c)' transform", "inherited-property"},
    {"clip-transform", "flatten",
     "<clipPath id='c' transform='translate(5)'>" DISC "</clipPath>" BOX("clip-path='url(#c)'"),
     "cx='25'|" FLAT},
    {"mask-region", "flatten",
     "<mask id='k' maskUnits='userSpaceOnUse' x='9' y='0' width='9' height='50'>" DISC
     "</mask>" BOX("mask='url(#k)' transform='scale(2)'"),
     "x='18' y='0' width='18' height='100'|r='24'"},
    {"idle-mask-region-turned", "flatten",
     "<mask id='k'>" DISC "</mask>" BOX("mask='url(#k)' transform='rotate(30)'"), FLAT},
    {"cutting-mask-region-turned", "flatten",
     "<mask id='k' width='.5'>" DISC "</mask>" BOX("mask='url(#k)' transform='rotate(30)'"),
     "rotate(30)", "turned-mask-region"},
    {"box-of-turned-child", "flatten",
     "<clipPath id='c' clipPathUnits='objectBoundingBox'><rect width='.5' "
     "height='1'/></clipPath><g clip-path='url(#c)'><circle cx='90' r='30' "
     "transform='rotate(45)'/></g>",
     "!objectBoundingBox|" FLAT},
    {"mask-cycle", "flatten",
     "<mask id='k'>" BOX("fill='white' mask='url(#k)'") "</mask>" BOX(
         "mask='url(#k)' transform='scale(2)'"),
     "scale(2)", "reference-cycle"},
    {"blur-shifted", "flatten",
     "<filter id='f'><feGaussianBlur stdDeviation='1'/></filter>" BOX(
         "filter='url(#f)' transform='translate(9 9)'"),
     "stdDeviation='1'|" FLAT},
    {"shadow-scaled", "flatten",
     "<filter id='f'><feGaussianBlur stdDeviation='1'/><feOffset dx='1'/></filter>" BOX(
         "filter='url(#f)' transform='scale(2)'"),
     "stdDeviation='2'|dx='2'|" FLAT},
    {"wide-region-magnifies-digits", "flatten",
     "<filter id='f' x='0' y='0' width='900' height='900'><feOffset/></filter><g filter='url(#f)'>"
     "<path d='M0 0H40V20Z' transform='scale(.3333333)'/></g>",
     "13.33333|" FLAT},
    {"filter-turned", "flatten",
     "<filter id='f'><feGaussianBlur stdDeviation='1'/></filter>" BOX(
         "filter='url(#f)' transform='rotate(9)'"),
     "rotate(9)", "turned-filter"},
    {"turbulence", "flatten",
     "<filter id='f'><feTurbulence baseFrequency='.1'/></filter>" BOX(
         "filter='url(#f)' transform='translate(9)'"),
     "translate(9)", "filter"},

    /* Groups. */
    {"opacity", "push-down",
     "<g opacity='.5' transform='translate(9)'>" BOX("transform='scale(2)'") "</g>",
     "<g opacity='.5'>|matrix(2 0 0 2 9 0)"},
    {"idle-origin", "push-down",
     "<g transform='scale(2)'>" BOX("style='transform-origin:9px 9px'") "</g>", "<g>|!origin"},
    {"css-on-child", "push-down",
     "<g transform='translate(9)'>" BOX("style='transform:scale(2)'") "</g>",
     "matrix(2 0 0 2 9 0)"},
    {"child-is-target", "push-down",
     "<g transform='translate(50)'>" BOX("id='a'") "</g><use href='#a'/>", "<g transform",
     "use-target"},
    {"target-freed", "flatten",
     "<g transform='translate(50)'>" BOX("id='a'") "</g><use href='#a'/>", "!<use|" FLAT},
    {"animated-child", "flatten",
     "<g transform='scale(2)'><rect width='9' height='9'><animateTransform "
     "attributeName='transform' type='rotate' to='9' dur='1s'/></rect></g>",
     "<g transform", "animation"},
    {"selector-on-type", "bake", "<style>rect{fill:red}</style>" BOX("transform='rotate(9)'"),
     "<rect", "selector"},

    /* Uses and viewports. */
    {"fold", "fold-use",
     "<defs>" BOX("id='a'") "</defs><use href='#a' x='4' y='3' transform='scale(2)'/>",
     "<use href='#a' transform='scale(2) translate(4 3)'/>"},
    {"fold-under-css-of-one-instance", "fold-use",
     "<style>use:last-of-type{transform:scale(2)}</style><rect id='a' width='9' height='9'/>"
     "<use id='b' href='#a' x='20'/><g><use href='#b' y='40'/><use/></g><use/>",
     "x='20'", "instances-differ"},
    {"inherited-style", "expand-use",
     "<defs>" BOX("id='a' fill='red'") "</defs><use href='#a' fill='blue' x='4'/>",
     "<g fill='blue' transform='translate(4 0)'><rect width='40' height='20' fill='red'/></g>"},
    {"use-of-use", "expand-use",
     "<defs>" BOX("id='a'") "<use id='b' href='#a' x='4'/></defs><use href='#b' y='9'/>", "!<use"},
    {"use-in-clip", "expand-use",
     "<defs>" BOX("id='a' transform='scale(2)'") "</defs><clipPath id='c'><use href='#a' x='4' "
                                                 "clip-rule='evenodd'/></clipPath>" BOX(
                                                     "clip-path='url(#c)'"),
     "<clipPath id='c'><rect|matrix(2 0 0 2 4 0)|clip-rule='evenodd'"},
    {"namespace-of-target", "expand-use",
     "<defs xmlns:e='urn:e'>" BOX("id='a' e:note='1'") "</defs><use href='#a'/>",
     "e:note='1' xmlns:e='urn:e'"},
    {"use-cycle", "expand-use", "<g id='a'>" BOX("") "<use href='#a' x='50'/></g>", "<use",
     "reference-cycle"},
    {"selector-on-id", "expand-use",
     "<style>#a{fill:red}</style>" BOX("id='a'") "<use href='#a' x='50'/>", "<use", "selector"},
    {"strokes-differ", "bake",
     "<defs><path id='a' d='M5 5H40' transform='scale(2)'/></defs><use href='#a' "
     "stroke='red'/><use href='#a' stroke='red' stroke-width='4' y='20'/>",
     "scale(2)", "instances-differ"},
    {"hidden-instance-differs", "bake",
     "<path id='a' d='M5 5H40' stroke='red' transform='scale(2)'/>"
     "<use href='#a' stroke-width='4' y='20' display='none'/>",
     "scale(2)", "instances-differ"},
    {"symbol", "expand-viewport",
     "<symbol id='s' viewBox='0 0 50 50'>" DISC
     "</symbol><use href='#s' width='100' height='100'/>",
     "transform='scale(2)'|width=\"50\"|!<use"},
    {"visible-overflow", "expand-viewport",
     "<svg x='9' width='9' height='9' overflow='visible'>" DISC "</svg>", "translate(9 0)|!clip"},
    {"percentages", "expand-viewport",
     "<svg width='60' height='60' viewBox='0 0 30 30' stroke='red' stroke-width='10%'><rect "
     "x='10%' width='50%' height='9'/></svg>",
     "x='3' width='15' height='9' stroke-width='3'"},
    {"percentage-from-use", "expand-viewport",
     "<defs><g id='a'><svg width='60' height='60'>" BEND("") "</svg></g></defs>"
                                                             "<use href='#a' stroke-width='10%'/>",
     "stroke-width='6'|!<svg width"},
    {"gradient-percentages", "expand-viewport",
     "<svg width='60' height='60'>" RAMP("gradientUnits='userSpaceOnUse'")
         BOX("fill='url(#g)'") "</svg>",
     "x2='60'"},
    {"percentage-in-shared-clip", "bake",
     "<clipPath id='c'><rect width='10%' height='9' transform='scale(2)'/></clipPath>"
     "<rect width='90' height='9' clip-path='url(#c)'/>"
     "<svg y='50' width='60'><rect width='90' height='9' clip-path='url(#c)'/></svg>",
     "width='10%'", "shared-percentage"},
    {"percentage-in-marker", "expand-viewport",
     "<svg width='60' height='40'><marker id='m' markerWidth='20%' markerHeight='10%' "
     "refX='5%'>" BOX("") "</marker>" BEND("marker-start='url(#m)'") "</svg>",
     "markerWidth='12' markerHeight='4' refX='3'", NULL, "repaired"},
    {"percentage-in-shared-marker", "expand-viewport",
     "<marker id='m' markerWidth='20%'>" BOX("") "</marker><svg width='60'>" BEND(
         "marker-start='url(#m)'") "</svg>",
     "<svg width='60'", "shared-percentage"},
    {"percentage-behind-use", "expand-viewport",
     "<clipPath id='c'><rect width='10%' height='9'/></clipPath>"
     "<defs><rect id='a' width='90' height='9' clip-path='url(#c)'/></defs>"
     "<svg width='60'><use href='#a'/></svg>",
     "<svg width='60'", "shared-percentage"},
    {"percentage-in-clip-of-clip", "expand-viewport",
     "<clipPath id='d'><rect width='10%' height='9'/></clipPath><clipPath id='c' "
     "clip-path='url(#d)'>" DISC "</clipPath>"
     "<svg width='60'>\n<svg clip-path='url(#c)'>" BOX("") "</svg></svg>",
     "<svg width='60'", "shared-percentage"},
    {"used-svg-turns-in-viewport", "expand-viewport",
     "<defs><svg id='s' width='50' height='50' transform='rotate(20)'>" BOX(
         "") "</svg></defs>"
             "<svg width='90' height='70'><use href='#s'/></svg>",
     "<svg width='90'", "varies-by-instance"},
    {"image-under-filter", "flatten",
     BLUR "<g filter='url(#f)' transform='translate(90)'><image width='40' height='40' "
          "href='data:image/svg+xml,%3Csvg xmlns=%22http://www.w3.org/2000/svg%22 width=%22200%22 "
          "height=%22200%22%3E%3Ccircle r=%22200%22/%3E%3C/svg%3E'/></g>",
     "<g filter='url(#f)'>|x='90'"},
    {"switch-under-filter", "push-down",
     BLUR "<switch filter='url(#f)' transform='translate(90)'>" BOX("") "</switch>",
     "transform='translate(90)'><rect", "bounding-box"},
    {"mask-without-region", "flatten",
     BLUR "<mask id='m'/><g mask='url(#m)' filter='url(#f)' transform='translate(9)'/>", FLAT, NULL,
     "faithful empty"},
    {"outline", "bake", BOX("transform='scale(2)' style='outline:2px solid'"), "scale(2)",
     "unknown-css"},
    {"prefixed-mask", "bake",
     "<mask id='m'>" DISC "</mask>" BOX("transform='scale(2)' style='-webkit-mask:url(#m)'"),
     "r='24'|" FLAT},
    {"rule-for-a-direction", "bake",
     "<style>rect:dir(ltr){transform:none}</style>" BOX("transform='scale(2)'"), "scale(2)",
     "css-state"},
    {"em-in-region", "bake",
     "<mask id='m' maskUnits='userSpaceOnUse' x='0' y='0' width='1em' height='9'>" DISC
     "</mask>" BOX("font-size='30' transform='scale(2)' mask='url(#m)'"),
     "width='1em'", "relative-length"},
    {"box-of-symbol", "bake",
     "<symbol id='s' style='transform-box:fill-box;transform-origin:center;scale:2'>"
     "<circle cx='90' r='30' transform='rotate(45)'/></symbol><use href='#s'/>",
     "rotate(45)", "bounding-box"},
    {"copy-needs-the-sheet", "flatten",
     "<style>.a{transform:scale(2)}</style><defs><rect id='a' width='9' height='9'/>"
     "<use id='b' class='a' href='#a' x='4'/></defs><use href='#b' y='9'/>",
     "x='8' y='9'|!transform"},
    {"pictured-by-filter", "bake",
     "<circle id='u' r='9' transform='translate(9 9)'/>" PICTURE BOX("filter='url(#f)'"),
     "translate(9 9)", "filter-image"},
    {"pictured-through-use", "flatten",
     "<defs><g id='u'><use href='#a' x='9'/></g><circle id='a' r='9'/></defs>" PICTURE BOX(
         "filter='url(#f)'"),
     "<use href='#a' x='9'/>", "filter-image"},
    {"pictured-percentage", "expand-viewport",
     "<svg width='60'><defs><circle id='u' r='10%'/></defs>" PICTURE BOX(
         "filter='url(#f)'") "</svg>",
     "<svg width='60'|r='10%'", "filter-image"},
    {"pictured-percentage-outside", "expand-viewport",
     "<defs><circle id='u' r='10%'/></defs>" PICTURE
     "<svg width='60'>" BOX("filter='url(#f)'") "</svg>",
     "<svg width='60'", "shared-percentage"},
    {"percentage-of-use-in-clip", "fold-use",
     "<symbol id='s' viewBox='0 0 50 50'><clipPath id='c'><use href='#a' x='5%'/></clipPath>" BOX(
         "clip-path='url(#c)'") "</symbol><circle id='a' r='9'/><use href='#s'/>",
     "x='5%'", "shared-percentage"},
    {"foreign-object-behind-use", "expand-use",
     "<defs><g id='a'><foreignObject width='9' height='9'/></g></defs><use href='#a'/>",
     "<use href='#a'/>", "use-content", "faithful empty"},
    {"outside-percentages", "expand-viewport",
     RAMP("gradientUnits='userSpaceOnUse'") "<svg width='60' height='60'>" BOX(
         "fill='url(#g)'") "</svg>",
     "<svg width='60'", "shared-percentage"},
};

/* Without a viewBox or a size, the picture follows the window. */
static void test_window_percentage(void)
{
    g_autoptr(SpScene) scene =
        test_scene("<svg xmlns='http://www.w3.org/2000/svg'>"
                   "<rect width='50%' height='9' transform='scale(2)'/></svg>",
                   0);
    g_autoptr(SpNormalized) result = rewrite_scene(scene, "flatten");
    g_assert_true(result->document == scene->document);
    g_assert_cmpstr(g_array_index(result->refusals, SpRefusal, 0).code, ==, "window-percentage");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_cases("/cases", CASES, G_N_ELEMENTS(CASES));
    g_test_add_func("/cases/window-percentage", test_window_percentage);
    return g_test_run();
}
