/* What a SMIL element animates, and when: https://svgwg.org/specs/animations/. Where browsers
 * differ, this follows Chromium. */
#include "animation/smil.h"

#include "svg/attribute.h"
#include "svg/primitive.h"
#include "syntax/path-data.h"

/* What a script or a link does to an animation whose begin is `indefinite`. */
static const char BEGIN_ELEMENT[] = "beginElement";

static bool says(const SpElement *element, const char *name, const char *value)
{
    return g_strcmp0(sp_element_get(element, name), value) == 0;
}

const SpElement *sp_smil_target(const SpDocument *document, const SpElement *element)
{
    const char *href = sp_element_href(element);
    const SpElement *target = href && *href ? sp_document_resolve(document, href) : element->parent;
    return target && target->tag != SP_TAG_FOREIGN ? target : NULL;
}

static SpTime positive_time(const SpElement *element, const char *name, SpTime fallback)
{
    SpTime time;
    return sp_clock_parse(sp_element_get(element, name), &time) && time > 0 ? time : fallback;
}

static double count_iterations(const SpElement *element, SpTime duration)
{
    const char *text = sp_element_get(element, "repeatCount");
    double count = g_strcmp0(text, "indefinite") == 0 ? INFINITY : NAN;
    if (text && sp_number_parse(text, &count) && count <= 0)
        count = NAN;
    /* fmin passes over what is not given. */
    SpTime limit = positive_time(element, "repeatDur", NAN);
    count = fmin(count, isinf(duration) ? NAN : limit / duration);
    return isnan(count) ? 1 : count;
}

static void read_timing(SpAnimation *animation)
{
    const SpElement *element = animation->element;
    SpTiming *timing = &animation->timing;
    timing->duration = positive_time(element, "dur", INFINITY);
    timing->iterations = count_iterations(element, timing->duration);
    timing->fills_forwards = says(element, "fill", "freeze");
    timing->freezes_before_end = true;
    animation->min = positive_time(element, "min", 0);
    animation->max = positive_time(element, "max", INFINITY);
    if (animation->min > animation->max) {
        animation->min = 0;
        animation->max = INFINITY;
    }
    if (isinf(timing->duration))
        animation->unheeded_limit = positive_time(element, "repeatDur", 0);
    animation->restart = says(element, "restart", "never")           ? SP_RESTART_NEVER
                         : says(element, "restart", "whenNotActive") ? SP_RESTART_WHEN_NOT_ACTIVE
                                                                     : SP_RESTART_ALWAYS;
}

static void add_cues(const SpDocument *document, const SpAnimation *animation, bool ends,
                     SpArena *arena, GArray *cues)
{
    const char *text = sp_element_get(animation->element, ends ? "end" : "begin");
    g_autoptr(GArray) conditions = g_array_new(false, false, sizeof(SpCondition));
    sp_conditions_parse(text ? text : ends ? "" : "0", arena, conditions);
    for (unsigned i = 0; i < conditions->len; i++) {
        SpCue cue = {g_array_index(conditions, SpCondition, i), NULL, ends};
        if (!ends && isinf(cue.condition.offset)) {
            cue.condition = (SpCondition){SP_CONDITION_EVENT, .event = BEGIN_ELEMENT};
            cue.base = animation->element;
        } else if (cue.condition.kind != SP_CONDITION_OFFSET) {
            cue.base =
                cue.condition.id ? sp_document_find(document, cue.condition.id) : animation->target;
        }
        if (cue.base || cue.condition.kind == SP_CONDITION_OFFSET)
            g_array_append_val(cues, cue);
    }
}

static void read_cues(const SpDocument *document, SpAnimation *animation, SpArena *arena)
{
    g_autoptr(GArray) cues = g_array_new(false, false, sizeof(SpCue));
    add_cues(document, animation, false, arena, cues);
    add_cues(document, animation, true, arena, cues);
    animation->cues = sp_arena_copy(arena, cues->data, cues->len * sizeof(SpCue));
    animation->cue_count = cues->len;
}

static const char *motion_path_data(const SpDocument *document, const SpElement *element)
{
    SP_FOR_CHILDREN (SpElement, child, element) {
        const SpElement *path = sp_document_resolve(document, sp_element_href(child));
        if (child->tag == SP_TAG_MPATH && path && path->tag == SP_TAG_PATH)
            return sp_element_get(path, "d");
    }
    return sp_element_get(element, "path");
}

static bool read_motion(const SpDocument *document, SpAnimation *animation, SpArena *arena)
{
    const SpElement *element = animation->element;
    const char *data = motion_path_data(document, element);
    const char *rotate = sp_element_get(element, "rotate");
    g_autoptr(SpPathBuilder) builder = sp_path_builder_new();
    sp_path_data_parse(data ? data : "", builder);
    SpMotionPath *motion = &animation->motion;
    motion->path = sp_path_builder_take(builder, arena);
    motion->angle = says(element, "rotate", "auto-reverse") ? 180 : 0;
    motion->follows_tangent = motion->angle != 0 || says(element, "rotate", "auto");
    if (rotate && !motion->follows_tangent)
        sp_number_parse(rotate, &motion->angle);
    animation->kind = SP_ANIMATION_MOTION;
    animation->attribute = "transform";
    animation->type = SP_TYPE_NUMBERS;
    SpTag tag = animation->target->tag;
    return tag != SP_TAG_SVG && (sp_tag_has(tag, SP_ELEMENT_GRAPHIC) || tag == SP_TAG_CLIP_PATH);
}

static bool read_attribute(SpAnimation *animation, const SpAttributeType *type)
{
    animation->kind = SP_ANIMATION_ATTRIBUTE;
    animation->type = type->type;
    animation->initial = type->initial;
    animation->not_negative = type->flags & SP_ATTRIBUTE_NOT_NEGATIVE;
    bool is_transform = animation->element->tag == SP_TAG_ANIMATE_TRANSFORM;
    bool is_common = sp_attribute_type(SP_TAG_OTHER, type->name) == type;
    return is_transform == (type->type == SP_TYPE_TRANSFORM) &&
           !(type->flags & SP_ATTRIBUTE_NEVER_DRAWS) &&
           (!is_common || g_str_equal(type->name, "class")) &&
           (type->flags & SP_ATTRIBUTE_PROPERTY ||
            !says(animation->element, "attributeType", "CSS"));
}

static bool read_property(SpAnimation *animation, const SpProperty *property)
{
    animation->kind = SP_ANIMATION_PROPERTY;
    sp_animation_set_property(animation, property);
    return animation->element->tag != SP_TAG_ANIMATE_TRANSFORM &&
           (property->kind || sp_property_is_left_out(property));
}

/* What is not a parameter of a filter primitive, such as `in`, changes in steps. */
static bool read_parameter(SpAnimation *animation, const char *name)
{
    const SpFeInfo *info = sp_fe_info_of(animation->target);
    SpAttributeType type = {name, SP_TYPE_TEXT};
    if (!info)
        return false;
    SP_FOR_PARAMETERS(parameter, info)
    {
        if (parameter->type == SP_FE_KEYWORD ||
            (!g_str_equal(parameter->name, name) && g_strcmp0(parameter->y_name, name) != 0))
            continue;
        type.type = parameter->range & SP_FE_INTEGER ? SP_TYPE_INTEGER : SP_TYPE_NUMBERS;
        if (parameter->type != SP_FE_LIST && isfinite(parameter->fallback)) {
            g_autoptr(GString) text = g_string_new(NULL);
            sp_number_print(text, parameter->fallback);
            type.initial = g_intern_string(text->str);
        }
    }
    return read_attribute(animation, &type);
}

/* Returns whether the target has something of that name which this element can animate. */
static bool read_subject(SpAnimation *animation)
{
    const char *name = animation->attribute = sp_element_get(animation->element, "attributeName");
    SpTag tag = animation->target->tag;
    if (!name || sp_tag_is_animation(tag))
        return false;
    if (g_str_has_suffix(name, ":href"))
        name = animation->attribute = "href";
    const SpAttributeType *type = sp_attribute_type(tag, name);
    const SpProperty *property = sp_property_find(name);
    if (type)
        return read_attribute(animation, type);
    if (property && property->flags & SP_PRESENTATION && !property->is_shorthand)
        return read_property(animation, property);
    return tag == SP_TAG_FILTER_PRIMITIVE && read_parameter(animation, name);
}

static SpAnimation *read_element(const SpDocument *document, const SpElement *element,
                                 SpArena *arena)
{
    SpAnimation *animation = SP_ARENA_NEW(arena, SpAnimation, 1);
    animation->element = element;
    animation->target = sp_smil_target(document, element);
    animation->line = element->line;
    read_timing(animation);
    read_cues(document, animation, arena);
    if (animation->target &&
        (element->tag == SP_TAG_ANIMATE_MOTION ? read_motion(document, animation, arena)
                                               : read_subject(animation)))
        sp_smil_read_keyframes(animation, arena);
    animation->left_out |=
        sp_element_get(element, "systemLanguage") || sp_element_get(element, "requiredExtensions");
    return animation;
}

GPtrArray *sp_smil_parse(const SpDocument *document, SpArena *arena)
{
    GPtrArray *animations = g_ptr_array_new();
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        /* No browser has animateColor any more. */
        if (sp_tag_is_animation(element->tag) && element->tag != SP_TAG_ANIMATE_COLOR)
            g_ptr_array_add(animations, read_element(document, element, arena));
    }
    return sp_arena_adopt(arena, animations, (GDestroyNotify)g_ptr_array_unref);
}
