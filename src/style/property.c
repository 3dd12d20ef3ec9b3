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
KEYWORDS(WHITE_SPACES, {"normal"}, {"nowrap"}, {"pre-line"}, {"pre", true}, {"pre-wrap", true},
         {"break-spaces", true});
KEYWORDS(TEXT_RENDERINGS, {"auto"}, {"optimizelegibility"}, {"geometricprecision"},
         {"optimizespeed", true});
KEYWORDS(BASELINES, {"auto"}, {"baseline"}, {"use-script"}, {"no-change"}, {"reset-size"},
         {"alphabetic", SP_BASELINE_ALPHABETIC}, {"ideographic", SP_BASELINE_IDEOGRAPHIC},
         {"middle", SP_BASELINE_MIDDLE}, {"central", SP_BASELINE_CENTRAL},
         {"mathematical", SP_BASELINE_MATHEMATICAL}, {"hanging", SP_BASELINE_HANGING},
         {"text-before-edge", SP_BASELINE_TEXT_TOP}, {"before-edge", SP_BASELINE_TEXT_TOP},
         {"text-after-edge", SP_BASELINE_TEXT_BOTTOM}, {"after-edge", SP_BASELINE_TEXT_BOTTOM});
KEYWORDS(BIDIS, {"normal"}, {"embed", SP_BIDI_EMBED}, {"isolate", SP_BIDI_ISOLATE},
         {"bidi-override", SP_BIDI_OVERRIDE}, {"isolate-override", SP_BIDI_ISOLATE_OVERRIDE},
         {"plaintext", SP_BIDI_PLAINTEXT});
KEYWORDS(PLAIN_NONE, {"none"});
KEYWORDS(PLAIN_NORMAL, {"normal"}, {"auto"});
KEYWORDS(PLAIN_COLLAPSE, {"collapse"});
KEYWORDS(PLAIN_MIXED, {"mixed"}, {"auto"});
KEYWORDS(FILL_RULES, {"nonzero", SP_NONZERO}, {"evenodd", SP_EVENODD});
KEYWORDS(CAPS, {"butt", SP_CAP_BUTT}, {"round", SP_CAP_ROUND}, {"square", SP_CAP_SQUARE});
KEYWORDS(JOINS, {"miter", SP_JOIN_MITER}, {"round", SP_JOIN_ROUND}, {"bevel", SP_JOIN_BEVEL});
KEYWORDS(VISIBILITIES, {"visible", true}, {"hidden"}, {"collapse"});
KEYWORDS(SHAPE_RENDERINGS, {"auto"}, {"geometricprecision"}, {"optimizespeed", true},
         {"crispedges", true});
KEYWORDS(IMAGE_RENDERINGS, {"auto"}, {"optimizequality"}, {"optimizespeed"}, {"pixelated", true},
         {"crisp-edges", true});
KEYWORDS(INTERPOLATIONS, {"auto"}, {"srgb"}, {"linearrgb", true});
/* Chromium takes `auto` for sRGB. */
KEYWORDS(FILTER_INTERPOLATIONS, {"linearrgb"}, {"srgb", true}, {"auto", true});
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
#define SPAN(first, last)                                                                          \
    offsetof(SpValues, first),                                                                     \
        offsetof(SpValues, last) + sizeof SP_INITIAL_VALUES.last - offsetof(SpValues, first)
#define AT(field) SPAN(field, field)
#define ONE_OF(field, keywords) sp_read_keyword, AT(field), keywords
#define EXTRA(index, plain) sp_read_extra, AT(font.extras[index]), plain
#define GEOMETRY(id) sp_read_geometry, AT(hidden.geometry[SP_PROPERTY_##id - SP_PROPERTY_X])

static const SpProperty LONGHANDS[] = {
#define SP_PROPERTY(id, ...) {__VA_ARGS__},
#include "style/property.def"
#undef SP_PROPERTY
};

#define SETS(id, count) .first = SP_PROPERTY_##id, .longhand_count = (count)

/* A shorthand without a reader reads its text as each of its longhands. */
static const SpProperty SHORTHANDS[] = {
    {"font", SP_INHERITED, sp_read_font, SETS(FONT_SIZE, 6)},
    {"marker", SP_INHERITED, SETS(MARKER_START, 3)},
    {"all", 0, sp_read_nothing, SETS(FONT_SIZE, SP_PROPERTY_CUSTOM)},
    {"font-variant-caps", SP_INHERITED, SETS(FONT_VARIANT, 1)},
    {"text-decoration-line", SETS(TEXT_DECORATION, 1)},
    {"mask-image", SETS(MASK, 1)},
    {"overflow-x", SETS(OVERFLOW, 1)},
    {"offset", SETS(OFFSET_PATH, 1)},
    {"animation", SETS(ANIMATION_NAME, 1)},
    {"-webkit-animation", SETS(ANIMATION_NAME, 1)},
    {"-webkit-animation-name", SETS(ANIMATION_NAME, 1)},
    {"-webkit-clip-path", SETS(CLIP_PATH, 1)},
    {"-webkit-filter", SETS(FILTER, 1)},
    {"-webkit-mask", SETS(MASK, 1)},
    {"-webkit-mask-image", SETS(MASK, 1)},
    {"-webkit-opacity", SETS(OPACITY, 1)},
    {"-webkit-writing-mode", SP_INHERITED, SETS(WRITING_MODE, 1)},
    {"-webkit-transform", SETS(TRANSFORM, 1)},
    {"-webkit-transform-origin", SETS(TRANSFORM_ORIGIN, 1)},
    /* These stand for their family, of which it is enough to know that it is there. */
    {"border-style", SETS(BORDER, 1)},
    {"margin-left", SETS(MARGIN, 1)},
    {"margin-top", SETS(MARGIN, 1)},
    {"padding-left", SETS(PADDING, 1)},
    {"padding-top", SETS(PADDING, 1)},
    {"left", SETS(INSET, 1)},
    {"top", SETS(INSET, 1)},
    {"outline-style", SETS(OUTLINE, 1)},
    {"block-size", SETS(LOGICAL_SIZE, 1)},
};

const SpProperty *sp_property(SpPropertyId id)
{
    return &LONGHANDS[id];
}

static const SpProperty *find_in(const SpProperty *table, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (table[i].name[0] == name[0] && g_str_equal(table[i].name, name))
            return &table[i];
    return NULL;
}

const SpProperty *sp_property_find(const char *name)
{
    const SpProperty *longhand = find_in(LONGHANDS, SP_PROPERTY_CUSTOM, name);
    return longhand ? longhand : find_in(SHORTHANDS, G_N_ELEMENTS(SHORTHANDS), name);
}

void sp_property_list_attributes(GHashTable *table)
{
    for (size_t i = 0; i < G_N_ELEMENTS(LONGHANDS); i++)
        if (LONGHANDS[i].flags & SP_PRESENTATION)
            g_hash_table_insert(table, (void *)LONGHANDS[i].name, (void *)&LONGHANDS[i]);
}

unsigned sp_property_longhands(const SpProperty *property, SpPropertyId *first)
{
    *first = property->longhand_count ? property->first : (SpPropertyId)(property - LONGHANDS);
    return MAX(property->longhand_count, 1);
}

bool sp_property_inherits(const char *property)
{
    const SpProperty *found = sp_property_find(property);
    return found ? (found->flags & SP_INHERITED) != 0 : g_str_has_prefix(property, "--");
}

void sp_property_copy(const SpProperty *property, SpValues *to, const SpValues *from)
{
    memcpy(sp_property_field(property, to), sp_property_field(property, from), property->size);
}

bool sp_property_read(SpValueReader *reader)
{
    return reader->property->read(reader) && sp_css_at_end(reader->text);
}
