/* The table of properties, with the keywords and the initial values that its rows name. */
#include "style/property.h"

#include "style/cascade.h"
#include "style/value.h"

const SpValues SP_INITIAL_VALUES = {
    .style =
        {
            .fill = {.kind = SP_PAINT_VALUE_COLOR, .color.color.alpha = 1},
            .color.alpha = 1,
            .fill_opacity = 1,
            .stroke_opacity = 1,
            .stroke_width.pixels = 1,
            .miter_limit = 4,
            .paint_order = {SP_PART_FILL, SP_PART_STROKE, SP_PART_MARKERS},
            .visible = true,
            .opacity = 1,
            .stop_color.color.alpha = 1,
            .flood_color.color.alpha = 1,
            .lighting_color.color = {1, 1, 1, 1},
            .stop_opacity = 1,
            .flood_opacity = 1,
        },
    .font = {.size = 16, .weight = 400, .stretch = 100},
    .hidden.geometry =
        {
            [SP_PROPERTY_WIDTH - SP_PROPERTY_X].is_auto = true,
            [SP_PROPERTY_HEIGHT - SP_PROPERTY_X].is_auto = true,
            [SP_PROPERTY_RX - SP_PROPERTY_X].is_auto = true,
            [SP_PROPERTY_RY - SP_PROPERTY_X].is_auto = true,
        },
};

#define KEYWORDS(name, ...) static const SpKeyword name[] = {__VA_ARGS__, {NULL}}

KEYWORDS(ANCHORS, {"start", SP_ANCHOR_START}, {"middle", SP_ANCHOR_MIDDLE}, {"end", SP_ANCHOR_END});
KEYWORDS(WRITING_MODES, {"horizontal-tb"}, {"lr"}, {"lr-tb"}, {"rl"}, {"rl-tb"},
         {"vertical-rl", SP_WRITING_VERTICAL_RL}, {"tb", SP_WRITING_VERTICAL_RL},
         {"tb-rl", SP_WRITING_VERTICAL_RL}, {"vertical-lr", SP_WRITING_VERTICAL_LR});
KEYWORDS(DIRECTIONS, {"ltr"}, {"rtl", true});
KEYWORDS(WHITE_SPACES, {"normal"}, {"nowrap"}, {"pre-line"}, {"collapse"}, {"preserve-breaks"},
         {"pre", true}, {"pre-wrap", true}, {"preserve", true}, {"break-spaces", true});
KEYWORDS(LETTER_CASES, {"none"}, {"uppercase", SP_CASE_UPPER}, {"lowercase", SP_CASE_LOWER},
         {"capitalize", SP_CASE_CAPITALIZE});
KEYWORDS(TEXT_RENDERINGS, {"auto"}, {"optimizeLegibility"}, {"geometricPrecision"},
         {"optimizeSpeed", true});
KEYWORDS(BASELINES, {"auto"}, {"baseline"}, {"use-script"}, {"no-change"}, {"reset-size"},
         {"alphabetic", SP_BASELINE_ALPHABETIC}, {"ideographic", SP_BASELINE_IDEOGRAPHIC},
         {"middle", SP_BASELINE_MIDDLE}, {"central", SP_BASELINE_CENTRAL},
         {"mathematical", SP_BASELINE_MATHEMATICAL}, {"hanging", SP_BASELINE_HANGING},
         {"text-before-edge", SP_BASELINE_TEXT_TOP}, {"before-edge", SP_BASELINE_TEXT_TOP},
         {"text-after-edge", SP_BASELINE_TEXT_BOTTOM}, {"after-edge", SP_BASELINE_TEXT_BOTTOM});
KEYWORDS(BIDIS, {"normal"}, {"embed", SP_BIDI_EMBED}, {"isolate", SP_BIDI_ISOLATE},
         {"bidi-override", SP_BIDI_OVERRIDE}, {"isolate-override", SP_BIDI_ISOLATE_OVERRIDE},
         {"plaintext", SP_BIDI_PLAINTEXT});
KEYWORDS(FONT_STYLES, {"normal"}, {"italic", SP_FONT_ITALIC}, {"oblique", SP_FONT_OBLIQUE});
KEYWORDS(FONT_VARIANTS, {"normal"}, {"small-caps", true});
KEYWORDS(DECORATIONS, {"none"}, {"blink"}, {"underline", SP_UNDERLINE}, {"overline", SP_OVERLINE},
         {"line-through", SP_LINE_THROUGH});
KEYWORDS(DISPLAYS, {"inline"}, {"none", SP_DISPLAY_NONE}, {"contents", SP_DISPLAY_CONTENTS});
KEYWORDS(FILL_RULES, {"nonzero", SP_NONZERO}, {"evenodd", SP_EVENODD});
KEYWORDS(CAPS, {"butt", SP_CAP_BUTT}, {"round", SP_CAP_ROUND}, {"square", SP_CAP_SQUARE});
KEYWORDS(JOINS, {"miter", SP_JOIN_MITER}, {"round", SP_JOIN_ROUND}, {"bevel", SP_JOIN_BEVEL});
KEYWORDS(VISIBILITIES, {"visible", true}, {"hidden"}, {"collapse"});
KEYWORDS(SHAPE_RENDERINGS, {"auto"}, {"geometricPrecision"}, {"crispEdges", true},
         {"optimizeSpeed", true});
KEYWORDS(IMAGE_RENDERINGS, {"auto"}, {"optimizeQuality"}, {"optimizeSpeed"}, {"pixelated", true},
         {"crisp-edges", true});
KEYWORDS(INTERPOLATIONS, {"sRGB"}, {"auto"}, {"linearRGB", true});
/* Chromium takes `auto` for sRGB. */
KEYWORDS(FILTER_INTERPOLATIONS, {"linearRGB"}, {"sRGB", true}, {"auto", true});
KEYWORDS(OVERFLOWS, {"visible"}, {"auto"}, {"hidden", true}, {"scroll", true}, {"clip", true});
KEYWORDS(VECTOR_EFFECTS, {"none"}, {"non-scaling-stroke", true});
KEYWORDS(ISOLATIONS, {"auto"}, {"isolate", true});
KEYWORDS(MASK_TYPES, {"luminance"}, {"alpha", true});
KEYWORDS(BLEND_MODES, {"normal"}, {"multiply", SP_BLEND_MULTIPLY}, {"screen", SP_BLEND_SCREEN},
         {"overlay", SP_BLEND_OVERLAY}, {"darken", SP_BLEND_DARKEN}, {"lighten", SP_BLEND_LIGHTEN},
         {"color-dodge", SP_BLEND_COLOR_DODGE}, {"color-burn", SP_BLEND_COLOR_BURN},
         {"hard-light", SP_BLEND_HARD_LIGHT}, {"soft-light", SP_BLEND_SOFT_LIGHT},
         {"difference", SP_BLEND_DIFFERENCE}, {"exclusion", SP_BLEND_EXCLUSION},
         {"hue", SP_BLEND_HUE}, {"saturation", SP_BLEND_SATURATION}, {"color", SP_BLEND_COLOR},
         {"luminosity", SP_BLEND_LUMINOSITY});
KEYWORDS(TRANSFORM_BOXES, {"view-box", SP_VIEW_BOX}, {"fill-box", SP_FILL_BOX},
         {"content-box", SP_FILL_BOX}, {"stroke-box", SP_STROKE_BOX},
         {"border-box", SP_STROKE_BOX});

#define USUAL (SP_INHERITED | SP_PRESENTATION)
#define OF_SPAN(kind, first, last)                                                                 \
    &SP_KIND_##kind, offsetof(SpValues, first),                                                    \
        offsetof(SpValues, last) + sizeof SP_INITIAL_VALUES.last - offsetof(SpValues, first)
#define OF(kind, field) OF_SPAN(kind, field, field)
#define ONE_OF(field, keywords) OF(KEYWORD, field), keywords
#define GEOMETRY(id) OF(GEOMETRY, hidden.geometry[SP_PROPERTY_##id - SP_PROPERTY_X])
#define ON_TEXT .reach = SP_REACH_TEXT
#define NAMES(tag, words) .targets = {SP_TAG_BIT(tag), words}
#define PAINT_SERVERS                                                                              \
    {                                                                                              \
        SP_TAG_BIT(LINEAR_GRADIENT) | SP_TAG_BIT(RADIAL_GRADIENT) | SP_TAG_BIT(PATTERN),           \
            "a gradient or a pattern"                                                              \
    }
#define INTRINSIC_SIZES "min-content max-content fit-content stretch -webkit-fill-available"
#define LEFT_OUT(where, value) .reach = SP_REACH_##where, .initial = (value)
#define NEVER_DRAWS .reach = SP_REACH_NOTHING

static const SpProperty LONGHANDS[] = {
#define SP_PROPERTY(id, ...) {__VA_ARGS__},
#include "style/property.def"
#undef SP_PROPERTY
};

static const SpProperty SHORTHANDS[] = {
    {"all", .kind = &SP_KIND_NOTHING, .is_shorthand = true},
#define SP_SHORTHAND(text, ...) {.is_shorthand = true, .name = text, SETS(__VA_ARGS__, NULL, 0)},
#define SETS(rows, syntax, ...) .also = (rows), .kind = (syntax)
#include "style/shorthand.def"
#undef SP_SHORTHAND
};

const SpProperty *sp_property(SpPropertyId id)
{
    return &LONGHANDS[id];
}

static void *index_names(G_GNUC_UNUSED void *data)
{
    GHashTable *names = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < SP_PROPERTY_CUSTOM; i++)
        g_hash_table_insert(names, (void *)LONGHANDS[i].name, (void *)&LONGHANDS[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(SHORTHANDS); i++)
        g_hash_table_insert(names, (void *)SHORTHANDS[i].name, (void *)&SHORTHANDS[i]);
    return names;
}

const SpProperty *sp_property_find(const char *name)
{
    static GOnce names = G_ONCE_INIT;
    return g_hash_table_lookup(g_once(&names, index_names, NULL), name);
}

unsigned sp_property_longhands(const SpProperty *property, SpPropertyId ids[SP_PROPERTY_COUNT])
{
    unsigned count = 0;
    if (!property->is_shorthand)
        ids[count++] = (SpPropertyId)(property - LONGHANDS);
    if (property->also) {
        g_auto(GStrv) names = g_strsplit(property->also, " ", -1);
        for (char **name = names; *name; name++)
            ids[count++] = (SpPropertyId)(sp_property_find(*name) - LONGHANDS);
    } else if (property->is_shorthand) {
        /* `all` leaves these two alone (CSS Cascade 5, 3.2). */
        for (SpPropertyId id = 0; id < SP_PROPERTY_CUSTOM; id++)
            if (id != SP_PROPERTY_DIRECTION && id != SP_PROPERTY_UNICODE_BIDI)
                ids[count++] = id;
    }
    return count;
}

const SpProperty *sp_property_aliased(const SpProperty *property)
{
    return property->is_shorthand && property->also ? sp_property_find(property->also) : NULL;
}

bool sp_property_inherits(const char *property)
{
    const SpProperty *found = sp_property_find(property);
    if (!found)
        return g_str_has_prefix(property, "--");
    SpPropertyId ids[SP_PROPERTY_COUNT];
    bool inherits = true;
    for (unsigned i = sp_property_longhands(found, ids); i-- > 0;)
        inherits &= (LONGHANDS[ids[i]].flags & SP_INHERITED) != 0;
    return inherits;
}

void sp_property_copy(const SpProperty *property, SpValues *to, const SpValues *from)
{
    memcpy(sp_property_field(property, to), sp_property_field(property, from), property->size);
}

bool sp_property_read(SpValueReader *reader)
{
    return reader->property->kind->read(reader) && sp_css_at_end(reader->text);
}
