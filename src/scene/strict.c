/* Reads attributes as strictly as librsvg does, by their types in the table of attributes. */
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
    while (*words && g_ascii_strcasecmp(*words, token.word) != 0)
        words++;
    return unless(token.kind == SP_CSS_IDENT && *words);
}

static Reading read_angle(const char *value, const char *const *keywords)
{
    SpCssToken token = first_token(value);
    if (sp_css_is(&token, SP_CSS_DIMENSION, "turn"))
        return READ_BY_BROWSERS;
    return token.kind == SP_CSS_IDENT ? read_word(value, keywords) : read_length(value);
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

static Reading read_as(const SpAttributeType *type, const char *value)
{
    switch (type->type) {
    case SP_TYPE_LENGTH:
    case SP_TYPE_LENGTHS:
        return type->flags & SP_ATTRIBUTE_NOT_NEGATIVE ? read_extent(value) : read_length(value);
    case SP_TYPE_KEYWORD:
        return read_word(value, type->keywords);
    case SP_TYPE_ANGLE:
        return read_angle(value, type->keywords);
    case SP_TYPE_ASPECT:
        return read_aspect(value);
    case SP_TYPE_VIEW_BOX:
        return read_view_box(value);
    case SP_TYPE_TRANSFORM:
        return read_list(value);
    case SP_TYPE_POINTS:
        return read_points(value);
    default:
        return READ;
    }
}

/* NULL for an attribute whose faults librsvg passes over. */
static const SpAttributeType *rule_for(const SpElement *element, const SpAttribute *attribute)
{
    SP_FOR_ATTRIBUTE_TYPES (type, element->tag)
        if (type->flags & SP_ATTRIBUTE_STRICT && g_str_equal(type->name, attribute->name))
            return type;
    return NULL;
}

/* The attribute's place in the order in which librsvg reads. */
static size_t turn_of(const SpElement *element, const SpAttribute *attribute)
{
    bool late = rule_for(element, attribute)->flags & SP_ATTRIBUTE_READ_LATE;
    return (size_t)(attribute - element->attributes) + (late ? element->attribute_count : 0);
}

SpUnreadAttribute sp_strict_find(const SpElement *element)
{
    SpUnreadAttribute first = {0};
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        const SpAttributeType *rule = rule_for(element, attribute);
        Reading reading = rule ? read_as(rule, attribute->value) : READ;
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
