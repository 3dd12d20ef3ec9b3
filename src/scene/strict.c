#include "scene/strict.h"

#include "syntax/css/token.h"
#include "syntax/number.h"
#include "syntax/view-box.h"

typedef enum { READ, IGNORED_BY_BOTH, READ_BY_BROWSERS } Reading;

static Reading unless(bool valid)
{
    return valid ? READ : IGNORED_BY_BOTH;
}

/* librsvg looks no further than a value's first token. Functions and newer units are the matter of
 * other deviations. */
static SpCssToken first_token(const char *value)
{
    return sp_css_peek(sp_css_cursor(value));
}

static Reading read_length(const char *value)
{
    SpCssTokenKind kind = first_token(value).kind;
    return unless(kind == SP_CSS_NUMBER || kind == SP_CSS_PERCENTAGE || kind == SP_CSS_DIMENSION ||
                  kind == SP_CSS_FUNCTION);
}

static Reading read_extent(const char *value)
{
    return first_token(value).number < 0 ? READ_BY_BROWSERS : read_length(value);
}

static Reading read_word(const char *value, const char *const *words)
{
    SpCssToken token = first_token(value);
    return unless(token.kind == SP_CSS_IDENT && sp_css_find_word(token.word, words) >= 0);
}

static Reading read_units(const char *value)
{
    return read_word(value, (const char *const[]){"userspaceonuse", "objectboundingbox", NULL});
}

static Reading read_marker_units(const char *value)
{
    return read_word(value, (const char *const[]){"userspaceonuse", "strokewidth", NULL});
}

static Reading read_spread(const char *value)
{
    return read_word(value, (const char *const[]){"pad", "reflect", "repeat", NULL});
}

static Reading read_orient(const char *value)
{
    SpCssToken token = first_token(value);
    if (sp_css_is(&token, SP_CSS_DIMENSION, "turn"))
        return READ_BY_BROWSERS;
    return token.kind == SP_CSS_IDENT
               ? read_word(value, (const char *const[]){"auto", "auto-start-reverse", NULL})
               : read_length(value);
}

static Reading read_aspect(const char *value)
{
    static const char *const FIRST[] = {"defer",    "none",     "xminymin", "xmidymin",
                                        "xmaxymin", "xminymid", "xmidymid", "xmaxymid",
                                        "xminymax", "xmidymax", "xmaxymax", NULL};
    return read_word(value, FIRST);
}

static Reading read_view_box(const char *value)
{
    SpBox box;
    return unless(sp_view_box_parse(value, &box));
}

/* A list that browsers alone accept is the matter of transform-list-grammar. */
static Reading read_list(const char *value)
{
    SpMatrix matrix;
    return unless(
        sp_transform_list_parse(value, SP_GRAMMAR_LIBRSVG, NULL, &matrix) != SP_FORM_INVALID ||
        sp_transform_list_parse(value, SP_GRAMMAR_BROWSER, NULL, &matrix) != SP_FORM_INVALID);
}

static Reading read_points(const char *value)
{
    const char *comma = strrchr(value, ',');
    if (!comma)
        return READ;
    comma++;
    sp_skip_space(&comma);
    return *comma ? READ : READ_BY_BROWSERS;
}

static Reading read_anything(const char *value G_GNUC_UNUSED)
{
    return READ;
}

typedef struct {
    const char *name;
    Reading (*read)(const char *value);
    bool late; /* librsvg reads it in a second round over the attributes */
} Rule;

static const Rule LINE[] = {
    {"x1", read_length}, {"y1", read_length}, {"x2", read_length}, {"y2", read_length}, {NULL}};
static const Rule POLY[] = {{"points", read_points}, {NULL}};
static const Rule USE[] = {{"x", read_length},
                           {"y", read_length},
                           {"width", read_length},
                           {"height", read_length},
                           {NULL}};
static const Rule TEXT[] = {
    {"x", read_length}, {"y", read_length}, {"dx", read_length}, {"dy", read_length}, {NULL}};
static const Rule FITTED[] = {{"preserveAspectRatio", read_aspect}, {NULL}};
static const Rule GRADIENT[] = {
    {"gradientUnits", read_units}, {"gradientTransform", read_list},
    {"spreadMethod", read_spread}, {"href", read_anything},
    {"xlink:href", read_anything}, {"x1", read_length, true},
    {"y1", read_length, true},     {"x2", read_length, true},
    {"y2", read_length, true},     {"cx", read_length, true},
    {"cy", read_length, true},     {"r", read_length, true},
    {"fx", read_length, true},     {"fy", read_length, true},
    {"fr", read_length, true},     {NULL},
};
static const Rule PATTERN[] = {
    {"patternUnits", read_units},
    {"patternContentUnits", read_units},
    {"patternTransform", read_list},
    {"viewBox", read_view_box},
    {"preserveAspectRatio", read_aspect},
    {"href", read_anything},
    {"xlink:href", read_anything},
    {"x", read_length},
    {"y", read_length},
    {"width", read_length},
    {"height", read_length},
    {NULL},
};
static const Rule MARKER[] = {
    {"markerUnits", read_marker_units},
    {"refX", read_length},
    {"refY", read_length},
    {"markerWidth", read_extent},
    {"markerHeight", read_extent},
    {"orient", read_orient},
    {"viewBox", read_view_box},
    {"preserveAspectRatio", read_aspect},
    {NULL},
};
static const Rule MASK[] = {
    {"maskUnits", read_units},
    {"maskContentUnits", read_units},
    {"x", read_length},
    {"y", read_length},
    {"width", read_extent},
    {"height", read_extent},
    {NULL},
};

static const Rule *rules_of(SpTag tag)
{
    static const Rule *const RULES[] = {
        [SP_TAG_LINE] = LINE,
        [SP_TAG_POLYLINE] = POLY,
        [SP_TAG_POLYGON] = POLY,
        [SP_TAG_USE] = USE,
        [SP_TAG_TEXT] = TEXT,
        [SP_TAG_IMAGE] = FITTED,
        [SP_TAG_SVG] = FITTED,
        [SP_TAG_LINEAR_GRADIENT] = GRADIENT,
        [SP_TAG_RADIAL_GRADIENT] = GRADIENT,
        [SP_TAG_PATTERN] = PATTERN,
        [SP_TAG_MARKER] = MARKER,
        [SP_TAG_MASK] = MASK,
    };
    return tag < G_N_ELEMENTS(RULES) ? RULES[tag] : NULL;
}

static const Rule *rule_for(const SpElement *element, const SpAttribute *attribute)
{
    for (const Rule *rule = rules_of(element->tag); rule && rule->name; rule++)
        if (rule->name[0] == attribute->name[0] && g_str_equal(rule->name, attribute->name))
            return rule;
    return NULL;
}

/* The attribute's place in the order in which librsvg reads. */
static size_t turn_of(const SpElement *element, const SpAttribute *attribute)
{
    bool late = rule_for(element, attribute)->late;
    return (size_t)(attribute - element->attributes) + (late ? element->attribute_count : 0);
}

SpUnreadAttribute sp_strict_find(const SpElement *element)
{
    SpUnreadAttribute first = {0};
    for (unsigned i = 0; rules_of(element->tag) && i < element->attribute_count; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        const Rule *rule = rule_for(element, attribute);
        Reading reading = rule ? rule->read(attribute->value) : READ;
        if (reading != READ &&
            (!first.attribute || turn_of(element, attribute) < turn_of(element, first.attribute)))
            first = (SpUnreadAttribute){attribute, reading == IGNORED_BY_BOTH};
    }
    return first;
}

bool sp_strict_hides(SpEvaluator *evaluator, const SpNode *node)
{
    return sp_strict_find(node->element).attribute &&
           sp_evaluator_deviates(evaluator, SP_DEVIATION_INVALID_HIDES, node);
}

const SpElement *sp_strict_read(SpEvaluator *evaluator, const SpElement *definition)
{
    SpUnreadAttribute unread = sp_strict_find(definition);
    if (!unread.attribute)
        return definition;
    SpElement *copy = sp_arena_copy(evaluator->arena, definition, sizeof *definition);
    SpAttribute *kept = SP_ARENA_NEW(evaluator->arena, SpAttribute, definition->attribute_count);
    copy->attributes = kept;
    copy->attribute_count = 0;
    for (unsigned i = 0; i < definition->attribute_count; i++) {
        const SpAttribute *attribute = &definition->attributes[i];
        if (!rule_for(definition, attribute) ||
            turn_of(definition, attribute) < turn_of(definition, unread.attribute))
            kept[copy->attribute_count++] = *attribute;
    }
    bool differs = !unread.idle || copy->attribute_count + 1 < definition->attribute_count;
    return differs && sp_deviates(evaluator->scene->switches, SP_DEVIATION_INVALID_ENDS, definition)
               ? copy
               : definition;
}
