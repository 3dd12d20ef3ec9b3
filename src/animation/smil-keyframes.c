/* SMIL's ways of giving values (values, from, to, by, a path) and of pacing them (calcMode,
 * keyTimes, keySplines, keyPoints), all brought to one form: a value and an easing at each key
 * time. https://www.w3.org/TR/smil-animation/#AnimFuncValues */
#include "animation/smil.h"
#include "svg/attribute.h"
#include "syntax/number.h"

typedef enum { DISCRETE, LINEAR, PACED, SPLINE } CalcMode;

typedef struct {
    SpAnimation *animation;
    const SpElement *element;
    SpArena *arena;
    CalcMode mode;
    GArray *keyframes; /* of SpKeyframe */
    GArray *times;     /* of double */
    GArray *splines;   /* of SpEasing */
} Reader;

static CalcMode read_mode(const SpElement *element)
{
    static const char *const NAMES[] = {"discrete", "linear", "paced", "spline", NULL};
    const char *text = sp_element_get(element, "calcMode");
    int found = text ? sp_css_find_word(text, NAMES) : -1;
    return found >= 0 ? (CalcMode)found : element->tag == SP_TAG_ANIMATE_MOTION ? PACED : LINEAR;
}

/* The trimmed items of a list with semicolons, of which the last may be followed by one. */
static GStrv split_list(const char *text)
{
    GStrv items = g_strsplit(text ? text : "", ";", -1);
    unsigned count = 0;
    for (; items[count]; count++)
        g_strstrip(items[count]);
    if (count && !*items[count - 1])
        g_clear_pointer(&items[count - 1], g_free);
    return items;
}

static void add_keyframe(Reader *reader, SpKeyframeKind kind, const char *text)
{
    const char *function = sp_element_get(reader->element, "type");
    g_autofree char *whole =
        text && reader->element->tag == SP_TAG_ANIMATE_TRANSFORM
            ? g_strdup_printf("%s(%s)", function ? function : "translate", text)
            : g_strdup(text);
    SpKeyframe keyframe = {kind, whole ? sp_arena_strdup(reader->arena, g_strstrip(whole)) : NULL};
    g_array_append_val(reader->keyframes, keyframe);
}

static const char *given(const SpElement *element, const char *name)
{
    const char *text = sp_element_get(element, name);
    return text && *text ? text : NULL;
}

static bool read_list(Reader *reader, const char *text)
{
    g_auto(GStrv) items = split_list(text);
    for (char **item = items; *item; item++) {
        if (!**item)
            return false;
        add_keyframe(reader, SP_KEYFRAME_VALUE, *item);
    }
    return *items != NULL;
}

static bool read_ends(Reader *reader)
{
    const SpElement *element = reader->element;
    const char *from = given(element, "from"), *to = given(element, "to");
    const char *by = given(element, "by");
    SpAnimation *animation = reader->animation;
    if (!to && (!by || sp_type_is_discrete(animation->type)))
        return false;
    /* Chromium gives a `to` that cannot be interpolated at once. */
    if (from || !to || !sp_type_is_discrete(animation->type))
        add_keyframe(reader,
                     from ? SP_KEYFRAME_VALUE
                     : to ? SP_KEYFRAME_UNDERLYING
                          : SP_KEYFRAME_ZERO,
                     from);
    add_keyframe(reader, to ? SP_KEYFRAME_VALUE : SP_KEYFRAME_BY, to ? to : by);
    if (!from) {
        animation->additive = !to;
        animation->timing.accumulates &= !to;
    }
    return true;
}

static bool read_values(Reader *reader)
{
    const SpElement *element = reader->element;
    const char *values = sp_element_get(element, "values");
    if (reader->animation->motion.path.count) {
        const char *points = sp_element_get(element, "keyPoints");
        reader->mode = reader->mode == PACED ? LINEAR : reader->mode;
        return read_list(reader, points ? points : "0;1") &&
               (!points || sp_element_get(element, "keyTimes"));
    }
    reader->animation->left_out |= sp_element_get(element, "keyPoints") != NULL;
    return values ? read_list(reader, values) : read_ends(reader);
}

static bool has_list(const Reader *reader)
{
    return sp_element_get(reader->element,
                          reader->animation->motion.path.count ? "keyPoints" : "values");
}

/* Without a list of values, Chromium takes little notice of keyTimes. */
static bool read_times(Reader *reader)
{
    const char *text = sp_element_get(reader->element, "keyTimes");
    g_auto(GStrv) items = split_list(text);
    double last = 0;
    for (char **item = items; *item; item++) {
        double time;
        if (!sp_number_parse(*item, &time) || time < last || time > (item == items ? 0 : 1))
            return false;
        g_array_append_val(reader->times, time);
        last = time;
    }
    if (!has_list(reader) && reader->mode != SPLINE) {
        if (reader->mode != DISCRETE || reader->times->len != 2)
            g_array_set_size(reader->times, 0);
        return true;
    }
    return !text || (reader->times->len == reader->keyframes->len &&
                     (last == 1 || reader->mode == DISCRETE));
}

static bool read_splines(Reader *reader)
{
    g_auto(GStrv) items = split_list(sp_element_get(reader->element, "keySplines"));
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(double));
    for (char **item = items; *item; item++)
        if (!sp_number_list_parse(*item, numbers) || numbers->len % 4)
            return false;
    const double *n = (const double *)numbers->data;
    for (unsigned i = 0; i < numbers->len; i++)
        if (n[i] < 0 || n[i] > 1)
            return false;
    for (unsigned i = 0; i < numbers->len; i += 4) {
        SpEasing spline =
            sp_easing_bezier((SpPoint){n[i], n[i + 1]}, (SpPoint){n[i + 2], n[i + 3]});
        g_array_append_val(reader->splines, spline);
    }
    return reader->splines->len && reader->splines->len + 1 == reader->keyframes->len;
}

static void space_evenly(Reader *reader)
{
    unsigned count = reader->keyframes->len;
    g_array_set_size(reader->times, count);
    for (unsigned i = 0; i < count; i++)
        g_array_index(reader->times, double, i) =
            i ? i / (count - (reader->mode != DISCRETE) + 0.0) : 0;
}

/* What 100% comes to, as far as the nearest viewport says so itself. */
static double percentage_base(const SpAnimation *animation)
{
    const SpElement *above = animation->target->parent;
    while (above && !sp_tag_has(above->tag, SP_ELEMENT_VIEWPORT))
        above = above->parent;
    const SpAttributeType *type = sp_attribute_type(animation->target->tag, animation->attribute);
    const char *view_box = above ? sp_element_get(above, "viewBox") : NULL;
    g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(double));
    SpSize size = {100, 100};
    if (view_box && sp_number_list_parse(view_box, numbers) && numbers->len == 4) {
        size = (SpSize){g_array_index(numbers, double, 2), g_array_index(numbers, double, 3)};
    } else if (above && sp_element_get(above, "width") && sp_element_get(above, "height")) {
        sp_number_parse(sp_element_get(above, "width"), &size.width);
        sp_number_parse(sp_element_get(above, "height"), &size.height);
    }
    return sp_axis_extent(type ? type->axis : SP_AXIS_DIAGONAL, size);
}

/* Values without a distance are spaced evenly. */
static void space_by_distance(Reader *reader)
{
    SpValueContext context = {reader->arena};
    SpAnimatedValue last = {0};
    double total = 0, whole = percentage_base(reader->animation);
    for (unsigned i = 0; i < reader->keyframes->len; i++) {
        SpAnimatedValue value =
            sp_animated_value_parse(&context, reader->animation->type,
                                    g_array_index(reader->keyframes, SpKeyframe, i).text);
        total += i ? sp_animated_value_distance(last, value, whole) : 0;
        g_array_append_val(reader->times, total);
        last = value;
    }
    for (unsigned i = 0; i < reader->times->len; i++)
        g_array_index(reader->times, double, i) /= total;
    if (!(total > 0 && isfinite(total)))
        space_evenly(reader);
}

/* Where Chromium departs from SMIL for an animation without `values`. */
static void pace_ends(Reader *reader)
{
    static const SpPoint FLAT[] = {{0, 0}, {1, 0}};
    static const SpEasing NEVER = {SP_EASING_POINTS, .count = 2, .points = FLAT};
    const SpKeyframe *keyframes = (const SpKeyframe *)reader->keyframes->data;
    if (reader->mode == SPLINE && !reader->times->len) {
        reader->animation->unheeded_spline = g_array_index(reader->splines, SpEasing, 0);
        g_array_set_size(reader->splines, 0);
    } else if (reader->mode == DISCRETE && reader->times->len == 2) {
        if (keyframes[1].kind == SP_KEYFRAME_BY || reader->animation->motion.path.count)
            g_array_set_size(reader->times, 0);
        else if (g_array_index(reader->times, double, 1) == 1)
            g_array_append_vals(reader->splines, &NEVER, 1);
    }
}

static bool read_pacing(Reader *reader)
{
    const SpElement *element = reader->element;
    if (reader->mode == PACED && element->tag == SP_TAG_ANIMATE_TRANSFORM)
        reader->animation->unheeded_pacing = reader->keyframes->len > 2;
    else if (reader->mode == PACED)
        space_by_distance(reader);
    else if (!read_times(reader) || (reader->mode == SPLINE && !read_splines(reader)))
        return false;
    if (!has_list(reader))
        pace_ends(reader);
    if (sp_type_is_discrete(reader->animation->type)) {
        reader->mode = DISCRETE;
        g_array_set_size(reader->splines, 0);
    }
    if (!reader->times->len)
        space_evenly(reader);
    return true;
}

/* A value that is held to the end of the iteration gets a key time there too. */
static void keep(Reader *reader)
{
    SpAnimation *animation = reader->animation;
    unsigned given_count = reader->keyframes->len;
    const double *times = (const double *)reader->times->data;
    unsigned count = given_count + (times[given_count - 1] < 1);
    SpKeyTime *keys = SP_ARENA_NEW(reader->arena, SpKeyTime, count);
    SpKeyframe *keyframes = SP_ARENA_NEW(reader->arena, SpKeyframe, count);
    for (unsigned i = 0; i < count; i++) {
        keys[i].offset = i < given_count ? times[i] : 1;
        keyframes[i] = g_array_index(reader->keyframes, SpKeyframe, MIN(i, given_count - 1));
        if (i < reader->splines->len)
            keys[i].easing = g_array_index(reader->splines, SpEasing, i);
        else if (reader->mode == DISCRETE || given_count == 1)
            keys[i].easing = SP_EASING_HOLD;
    }
    animation->timing.keys = keys;
    animation->timing.key_count = count;
    animation->keyframes = keyframes;
}

static bool has_valid_type(const SpElement *element)
{
    const SpAttributeType *type = sp_attribute_type(element->tag, "type");
    const char *text = sp_element_get(element, "type");
    return !type || !text || g_strv_contains(type->keywords, text);
}

static bool read_all(Reader *reader)
{
    const SpElement *element = reader->element;
    if (element->tag == SP_TAG_SET) {
        add_keyframe(reader, SP_KEYFRAME_VALUE, given(element, "to"));
        space_evenly(reader);
        return given(element, "to");
    }
    reader->animation->additive = g_strcmp0(sp_element_get(element, "additive"), "sum") == 0;
    reader->animation->timing.accumulates =
        g_strcmp0(sp_element_get(element, "accumulate"), "sum") == 0;
    return has_valid_type(element) && read_values(reader) && read_pacing(reader);
}

void sp_smil_read_keyframes(SpAnimation *animation, SpArena *arena)
{
    g_autoptr(GArray) keyframes = g_array_new(false, false, sizeof(SpKeyframe));
    g_autoptr(GArray) times = g_array_new(false, false, sizeof(double));
    g_autoptr(GArray) splines = g_array_new(false, false, sizeof(SpEasing));
    Reader reader = {
        animation, animation->element, arena, read_mode(animation->element), keyframes, times,
        splines};
    if (read_all(&reader))
        keep(&reader);
}
