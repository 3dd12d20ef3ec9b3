/* What an element is at one moment. Each expected value is calculated from SMIL Animation, CSS
 * Animations or CSS Transforms, unless its row says that it is Chromium's. */
#include "style/property.h"
#include "support.h"

#define RECT(attributes, children)                                                                 \
    "<rect id='r' width='10' height='10' " attributes ">" children "</rect>"
#define MOVE(more) "<animateTransform attributeName='transform' " more "/>"
#define SLIDE(more) RECT("", MOVE("values='0;100' dur='1s' " more))
#define GLIDE(more) RECT("", "<animateMotion dur='1s' " more "/>")
#define ANIMATE(name, more) "<animate attributeName='" name "' dur='1s' " more "/>"
#define STYLE(text) "<style>" text "</style>"
#define KEYFRAMES(frames, timing)                                                                  \
    STYLE("@keyframes k{" frames "} rect{animation:k 1s linear;" timing "}")
#define CSS_SLIDE(timing) KEYFRAMES("to{translate:100px}", timing) RECT("", "")
#define MIX(from, to) KEYFRAMES("from{transform:" from "}to{transform:" to "}", "") RECT("", "")
#define AT(x, y)                                                                                   \
    {                                                                                              \
        1, 0, 0, 1, x, y                                                                           \
    }

typedef struct {
    const char *name, *view, *body;
    SpMatrix ctm;
} Placed;

static const Placed PLACED[] = {
    {"before-begin", "time:0.5", SLIDE("begin='1s'"), AT(0, 0)},
    {"repeat", "time:2.25", SLIDE("repeatCount='3'"), AT(25, 0)},
    {"removed", "time:1", SLIDE(""), AT(0, 0)},
    {"frozen", "time:9", SLIDE("repeatCount='2' fill='freeze'"), AT(100, 0)},
    {"frozen-midway", "time:9", SLIDE("repeatDur='1.5s' fill='freeze'"), AT(50, 0)},
    {"end", "time:9", SLIDE("end='0.3s' fill='freeze'"), AT(30, 0)},
    {"max", "time:9", SLIDE("max='0.4s' fill='freeze'"), AT(40, 0)},
    {"restart", "time:0.75", SLIDE("begin='0s;0.5s'"), AT(25, 0)},
    {"no-restart", "time:0.75", SLIDE("begin='0s;0.5s' restart='whenNotActive'"), AT(75, 0)},
    {"two-past-begins", "time:0.1", SLIDE("begin='-0.4s;-0.2s'"), AT(30, 0)},
    {"loop", "time:1000.25", SLIDE("id='a' begin='0s;a.end+1s'"), AT(25, 0)},
    {"follows", "time:2.75", SLIDE("begin='b.end-0.5s'") "<set id='b' dur='3s'/>", AT(25, 0)},
    {"follows-repeat", "time:4.5",
     SLIDE("begin='b.repeat(2)'") "<set id='b' dur='2s' repeatCount='5'/>", AT(50, 0)},
    {"event", "time:0.5@click", SLIDE("begin='click'"), AT(50, 0)},
    {"event-not-fired", "time:0.5", SLIDE("begin='click'"), AT(0, 0)},
    {"accumulate", "time:2.5", SLIDE("repeatCount='3' accumulate='sum'"), AT(250, 0)},
    {"discrete", "time:0.4", RECT("", MOVE("values='1;2;3' calcMode='discrete' dur='1s'")),
     AT(2, 0)},
    {"key-times", "time:0.6", RECT("", MOVE("values='0;10;30' keyTimes='0;.2;1' dur='1s'")),
     AT(20, 0)},
    {"wrong-key-times", "time:0.6", SLIDE("keyTimes='0;.5;1'"), AT(0, 0)},
    {"spline", "time:0.25", SLIDE("calcMode='spline' keySplines='.333333 0 .666667 1'"),
     AT(15.625, 0)},
    {"by", "time:0.5", RECT("transform='scale(2)'", MOVE("by='10' dur='1s'")), {2, 0, 0, 2, 10, 0}},
    {"replaces", "time:0.5", RECT("transform='scale(2)'", MOVE("from='2' by='10' dur='1s'")),
     AT(7, 0)},
    {"later-begin-wins", "time:0.5",
     RECT("", MOVE("values='1' begin='.1s'") MOVE("values='2' begin='0s'")), AT(1, 0)},
    {"pivot",
     "time:0.25",
     RECT("", MOVE("type='rotate' from='0 5 5' to='360 5 5' dur='1s'")),
     {0, 1, -1, 0, 10, 0}},

    {"paced-motion", "time:0.5", GLIDE("values='0,0;10,0;10,30'"), AT(10, 10)},
    {"path", "time:0.75", GLIDE("path='M0 0H20V20' rotate='auto'"), {0, 1, -1, 0, 20, 10}},
    {"key-points", "time:0.25", GLIDE("path='M0 0H80' keyPoints='1;0' keyTimes='0;1'"), AT(60, 0)},
    {"mpath",
     "time:0.5",
     "<path id='p' d='M0 0A10 10 0 0 1 20 0'/>" RECT(
         "transform='scale(2)'", "<animateMotion dur='1s'><mpath href='#p'/></animateMotion>"),
     {2, 0, 0, 2, 10, -10}},
    {"view-box",
     "time:0.5",
     "<svg viewBox='0 0 1 1'>" ANIMATE("viewBox", "values='0 0 50 50;20 0 150 150'")
         RECT("", "") "</svg>",
     {2, 0, 0, 2, -20, 0}},
    {"percent-to-pixels", "time:0.5",
     "<svg>" ANIMATE("x", "from='10%' to='40'") RECT("", "") "</svg>", AT(30, 0)},

    {"css-delay", "time:0", CSS_SLIDE("animation-delay:calc(-1 * 250ms)"), AT(25, 0)},
    {"css-alternate", "time:1.25", CSS_SLIDE("animation:k 1s linear 2 alternate"), AT(75, 0)},
    {"css-backwards", "time:0", CSS_SLIDE("animation:k 1s 1s reverse backwards"), AT(100, 0)},
    {"css-forwards", "time:9", CSS_SLIDE("animation:k 1s linear 1.5 forwards"), AT(50, 0)},
    {"css-paused", "time:9", CSS_SLIDE("animation:k 1s -.5s linear paused"), AT(50, 0)},
    {"css-variable", "time:1", CSS_SLIDE("--d:4s;animation-duration:var(--d)"), AT(25, 0)},
    {"css-invalid-duration", "time:0.5", CSS_SLIDE("animation-duration:4"), AT(50, 0)},
    {"css-important", "time:0.5", CSS_SLIDE("translate:3px!important"), AT(3, 0)},
    {"css-add", "time:0.5", CSS_SLIDE("translate:10px;animation-composition:add"), AT(60, 0)},
    {"css-last-rule", "time:0.5", CSS_SLIDE("") STYLE("@keyframes k{to{translate:8px}}"), AT(4, 0)},
    {"css-from-attribute", "time:0.5",
     KEYFRAMES("to{transform:translate(30px)}", "") RECT("transform='translate(10)'", ""),
     AT(20, 0)},
    {"css-custom-property", "time:0.6",
     KEYFRAMES("from{--x:1px}to{--x:9px}", "translate:var(--x)") RECT("", ""), AT(9, 0)},
    {"css-percent", "time:0.5", MIX("none", "translateY(50%)"), AT(0, 50)},
    {"css-whole-turn", "time:0.25", MIX("none", "rotate(360deg)"), {0, 1, -1, 0, 0, 0}},
    {"css-matching-start", "time:0.5", MIX("rotate(0)", "rotate(360deg) scale(3)"), {-2, 0, 0, -2}},
    /* As matrices, the rotation takes the shorter way. */
    {"css-as-matrices",
     "time:0.5",
     MIX("scale(2)", "rotate(270deg) scale(2)"),
     {M_SQRT2, -M_SQRT2, M_SQRT2, M_SQRT2, 0, 0}},
    {"css-singular", "time:0.6", MIX("scale(0)", "translate(5px)"), AT(5, 0)},
    {"transition", "time:0.5@:hover",
     STYLE("rect{transition:all 2s linear}rect:hover{transform:translate(40px)}") RECT("", ""),
     AT(10, 0)},
    {"animation-on-hover", "time:0.5@:hover",
     STYLE("@keyframes k{to{translate:8px}}rect:hover{animation:k 1s linear}") RECT("", ""),
     AT(4, 0)},
    /* Chromium's. */
    {"chromium-start-easing", "time:0.5",
     KEYFRAMES("0%{animation-timing-function:step-start}to{translate:100px}", "") RECT("", ""),
     AT(100, 0)},
    {"chromium-key-times", "time:0.25",
     RECT("", MOVE("from='0' to='100' keyTimes='0;.5;1' dur='1s'")), AT(25, 0)},
};

typedef struct {
    const char *name, *body, *property, *value; /* the value at 0.25 s */
} Styled;

static const Styled STYLED[] = {
    {"colour", RECT("", ANIMATE("fill", "values='#000;#c00'")), "fill", "#330000"},
    {"inherited", "<g opacity='.5'>" ANIMATE("stroke-width", "to='9'") RECT("", "") "</g>",
     "stroke-width", "3"},
    {"beats-css", RECT("style='opacity:.2'", ANIMATE("opacity", "by='.4'")), "opacity", "0.3"},
    {"set", RECT("", "<set attributeName='visibility' to='hidden'/>"), "visibility", "hidden"},
    {"paced", RECT("", ANIMATE("stroke-width", "values='0;1;8' calcMode='paced'")), "stroke-width",
     "2"},
    {"class", STYLE(".a{opacity:.5}") RECT("", "<set attributeName='class' to='a'/>"), "opacity",
     "0.5"},
    {"premultiplied", KEYFRAMES("from{fill:red}to{fill:transparent}", "") RECT("", ""), "fill",
     "rgba(255,0,0,0.75)"},
    {"added-colour",
     KEYFRAMES("to{fill:#c00}", "animation-composition:add") RECT("fill='#008'", ""), "fill",
     "#330088"},
    {"dashes", KEYFRAMES("from{stroke-dasharray:4}to{stroke-dasharray:8 12}", "") RECT("", ""),
     "stroke-dasharray", "5 6"},
    {"geometry", KEYFRAMES("to{width:50px}", "") RECT("", ""), "width", "20px"},
    {"visible-between", KEYFRAMES("from{visibility:hidden}", "") RECT("", ""), "visibility",
     "visible"},
};

static SpScene *scene_at(const char *body, const char *view_name)
{
    g_autofree char *text = g_strdup_printf(SVG("%s"), body);
    g_autoptr(SpDocument) document = test_document(text);
    g_autoptr(SpView) view = sp_view_parse(view_name, NULL);
    g_autoptr(GError) error = NULL;
    SpScene *scene = sp_scene_new(document, &(SpSceneOptions){.view = view}, &error);
    g_assert_no_error(error);
    return scene;
}

static const SpNode *subject_of(const SpScene *scene)
{
    return scene->instances[sp_document_find(scene->document, "r")->index];
}

static void test_placed(const void *data)
{
    const Placed *row = data;
    g_autoptr(SpScene) scene = scene_at(row->body, row->view);
    assert_matrix_near(subject_of(scene)->ctm, row->ctm, 1e-3);
}

static void test_styled(const void *data)
{
    const Styled *row = data;
    g_autofree char *written =
        g_strdup_printf(RECT("style='%s:%s'", ""), row->property, row->value);
    g_autoptr(SpScene) scene = scene_at(row->body, "time:0.25");
    g_autoptr(SpScene) expected = scene_at(written, "still");
    g_autoptr(GString) actual = g_string_new(NULL);
    g_autoptr(GString) wanted = g_string_new(NULL);
    sp_property_print(actual, sp_property_find(row->property), subject_of(scene)->style, NAN);
    sp_property_print(wanted, sp_property_find(row->property), subject_of(expected)->style, NAN);
    g_assert_cmpstr(actual->str, ==, wanted->str);
}

/* Relative and absolute commands mix. */
static void test_path(void)
{
    g_autoptr(SpScene) scene = scene_at(
        "<path id='r'>" ANIMATE("d", "values='M0 0L8 8;m4 4l20 0'") "</path>", "time:0.25");
    assert_box_near(subject_of(scene)->bbox, (SpBox){1, 1, 11, 6}, 1e-9);
}

static void test_endless_schedule(void)
{
    g_autoptr(SpDocument) document = test_document(SVG("<set id='a' begin='0;a.end' dur='1ms'/>"));
    g_autoptr(SpView) view = sp_view_new_time(1e9, NULL, NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(sp_scene_new(document, &(SpSceneOptions){.view = view}, &error));
    g_assert_error(error, SVGPROOF_ERROR, SVGPROOF_ERROR_LIMIT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(PLACED); i++)
        test_add_row("/placed", PLACED[i].name, &PLACED[i], test_placed);
    for (size_t i = 0; i < G_N_ELEMENTS(STYLED); i++)
        test_add_row("/styled", STYLED[i].name, &STYLED[i], test_styled);
    g_test_add_func("/path", test_path);
    g_test_add_func("/endless-schedule", test_endless_schedule);
    return g_test_run();
}
