/* Turns an @keyframes rule into one animation for each property that it names:
 * https://drafts.csswg.org/css-animations-2/#keyframe-processing */
#include "animation/css.h"
#include "style/state.h"

/* One declaration at one offset, with those of its block that say how it is applied. */
typedef struct {
    const SpSpecified *specified;
    double offset;
    const SpSpecified *easing, *composition; /* or NULL */
} Entry;

typedef struct {
    GArray *entries; /* by property, then by offset, and then as they were written */
    const SpSpecified *start_easing; /* of the last block for 0%, or NULL */
} Rule;

/* The last rule of the highest layer wins, but one with a prefix only if all have one. */
static const SpKeyframesRule *find_rule(const SpSheets *sheets, const char *name)
{
    const SpKeyframesRule *best = g_hash_table_lookup(sheets->keyframes_rules, name);
    for (const SpKeyframesRule *rule = best; rule; rule = rule->earlier)
        if (rule->layer != best->layer ? rule->layer->rank > best->layer->rank
                                       : best->has_prefix && !rule->has_prefix)
            best = rule;
    return best;
}

static bool read_offsets(SpCssCursor selectors, GArray *offsets)
{
    for (bool more = true; more;) {
        SpCssCursor selector;
        more = sp_css_split(&selectors, ',', &selector);
        SpCssToken token = sp_css_next(&selector);
        double offset = token.kind == SP_CSS_PERCENTAGE           ? token.number / 100
                        : sp_css_is(&token, SP_CSS_IDENT, "from") ? 0
                        : sp_css_is(&token, SP_CSS_IDENT, "to")   ? 1
                                                                  : -1;
        if (offset < 0 || offset > 1 || !sp_css_at_end(selector))
            return false;
        g_array_append_val(offsets, offset);
    }
    return true;
}

static bool can_be_animated(const SpSpecified *specified)
{
    const SpProperty *property = sp_property(specified->property);
    return specified->quirk.readers != SP_ONLY_LIBRSVG_READS &&
           (property->kind || sp_property_is_left_out(property) || specified->custom_name);
}

static void read_block(SpStyleContext *context, SpCssItem block, unsigned line, Rule *rule)
{
    g_autoptr(GArray) offsets = g_array_new(false, false, sizeof(double));
    g_autoptr(GPtrArray) declarations = g_ptr_array_new();
    if (block.kind != SP_CSS_STYLE_RULE || !read_offsets(block.value, offsets))
        return;
    Entry entry = {0};
    for (SpCssItem item; sp_css_next_declaration(&block.block, &item);) {
        const SpSpecified *specified =
            item.important ? NULL : sp_specified_from_item(context, &item, SP_FROM_SHEET, line);
        for (; specified; specified = specified->next) {
            if (specified->property == SP_PROPERTY_ANIMATION_TIMING_FUNCTION)
                entry.easing =
                    strstr(specified->written->name, "timing") ? specified : entry.easing;
            else if (specified->written == sp_property(SP_PROPERTY_ANIMATION_COMPOSITION))
                entry.composition = specified;
            else if (can_be_animated(specified))
                g_ptr_array_add(declarations, (void *)specified);
        }
    }
    for (unsigned i = 0; i < offsets->len; i++)
        if (g_array_index(offsets, double, i) == 0)
            rule->start_easing = entry.easing;
    for (unsigned i = 0; i < offsets->len * declarations->len; i++) {
        entry.offset = g_array_index(offsets, double, i / declarations->len);
        entry.specified = declarations->pdata[i % declarations->len];
        g_array_append_val(rule->entries, entry);
    }
}

static int compare_properties(const Entry *a, const Entry *b)
{
    if (a->specified->property != b->specified->property)
        return a->specified->property < b->specified->property ? -1 : 1;
    return g_strcmp0(a->specified->custom_name, b->specified->custom_name);
}

static int compare_entries(const void *first, const void *second)
{
    const Entry *a = first, *b = second;
    int by_property = compare_properties(a, b);
    return by_property ? by_property : (a->offset > b->offset) - (a->offset < b->offset);
}

static const Rule *read_rule(SpCssAnimations *reader, const SpKeyframesRule *written)
{
    Rule *rule = g_hash_table_lookup(reader->rules, written);
    if (rule)
        return rule;
    rule = SP_ARENA_NEW(reader->arena, Rule, 1);
    rule->entries = sp_arena_adopt(reader->arena, g_array_new(false, false, sizeof(Entry)),
                                   (GDestroyNotify)g_array_unref);
    SpCssCursor text = sp_css_cursor(written->text);
    for (SpCssItem block; sp_css_next_rule(&text, &block);)
        read_block(&reader->cascade->context, block, written->line, rule);
    g_array_sort(rule->entries, compare_entries);
    g_hash_table_insert(reader->rules, (void *)written, rule);
    return rule;
}

static SpCssTiming own_item(SpCssAnimations *reader, const SpComputed *computed,
                            const SpSpecified *specified, const SpCssTiming *fallback)
{
    g_autoptr(GArray) items = specified ? sp_css_timing_items(reader, computed, specified) : NULL;
    return items && items->len ? g_array_index(items, SpCssTiming, 0) : *fallback;
}

/* Where the rule has no value at 0% or 100%, the element's own stands there. In Chromium, it
 * takes the easing of a block for 0% that has other properties. */
static void fill_keyframes(SpCssAnimations *reader, const SpComputed *computed, const Rule *rule,
                           const Entry *entries, unsigned entry_count, const SpCssTiming *item,
                           SpAnimation *animation)
{
    static const SpKeyframeKind KINDS[] = {SP_KEYFRAME_VALUE, SP_KEYFRAME_ADDED,
                                           SP_KEYFRAME_ACCUMULATED};
    SpKeyTime *keys = SP_ARENA_NEW(reader->arena, SpKeyTime, entry_count + 2);
    SpKeyframe *keyframes = SP_ARENA_NEW(reader->arena, SpKeyframe, entry_count + 2);
    keys[0].easing = own_item(reader, computed, rule->start_easing, item).easing;
    keyframes[0].kind = SP_KEYFRAME_UNDERLYING;
    unsigned last = 0;
    for (const Entry *entry = entries; entry < entries + entry_count; entry++) {
        SpKeyTime key = {entry->offset, own_item(reader, computed, entry->easing, item).easing};
        SpKeyframeKind kind =
            KINDS[own_item(reader, computed, entry->composition, item).composition];
        /* Blocks of one offset are one keyframe only if they are applied in the same way. */
        last += key.offset > keys[last].offset ||
                (entry > entries && (kind != keyframes[last].kind ||
                                     !sp_easing_equal(&key.easing, &keys[last].easing)));
        keys[last] = key;
        keyframes[last] = (SpKeyframe){kind, entry->specified->text, entry->specified};
        animation->left_out |= entry->specified->left_out;
    }
    if (keys[last].offset < 1) {
        keys[++last].offset = 1;
        keyframes[last].kind = SP_KEYFRAME_UNDERLYING;
    }
    animation->timing.keys = keys;
    animation->timing.key_count = last + 1;
    animation->keyframes = keyframes;
}

void sp_keyframes_list(SpCssAnimations *reader, const SpComputed *computed,
                       const SpAnimation *model, const SpCssTiming *item, GPtrArray *animations)
{
    const SpKeyframesRule *written = find_rule(reader->cascade->sheets, model->name);
    const Rule *rule = written ? read_rule(reader, written) : NULL;
    const GArray *array = rule ? rule->entries : NULL;
    for (unsigned first = 0, end = 0; array && first < array->len; first = end) {
        const Entry *entries = (const Entry *)array->data;
        while (end < array->len && compare_properties(&entries[first], &entries[end]) == 0)
            end++;
        const SpSpecified *specified = entries[first].specified;
        SpAnimation *animation = sp_arena_copy(reader->arena, model, sizeof *model);
        animation->line = written->line;
        sp_animation_set_property(animation, sp_property(specified->property));
        if (specified->custom_name)
            animation->attribute = specified->custom_name;
        fill_keyframes(reader, computed, rule, entries + first, end - first, item, animation);
        g_ptr_array_add(animations, animation);
    }
}
