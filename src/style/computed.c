/* Computes the style of one instance from its winners and the style that it inherits. */
#include "style/computed.h"

#include "style/font.h"
#include "style/page.h"
#include "style/value.h"
#include "syntax/transform-list.h"

typedef struct {
    SpStyleContext *context;
    SpComputed *computed;
    SpValues parent, values;
    unsigned line;
    bool is_dark;
    bool used_font; /* by the value that was read last */
} Computation;

static void inherit(SpValues *values, const SpValues *parent)
{
    *values = SP_INITIAL_VALUES;
    memcpy(&values->style, &parent->style, offsetof(SpStyle, font));
    memcpy(&values->font, &parent->font, offsetof(SpFont, baseline));
    values->hidden.dominant_baseline = parent->hidden.dominant_baseline;
}

static SpCssUnits units_for(const SpStyleContext *context, const SpFont *font, const SpFont *root)
{
    return (SpCssUnits){
        .font_size = font->size,
        .root_font_size = root->size,
        .window = context->window,
        .font = sp_font_choice(font),
        .root_font = sp_font_choice(root),
        .measure = sp_font_measure,
        .ex_is_half_em = sp_dialect_has(context->switches->on, SP_DEVIATION_EX_UNIT),
    };
}

static bool read_value(Computation *work, const SpSpecified *specified, const char *text)
{
    SpValues scratch = SP_INITIAL_VALUES;
    g_autofree char *dark = work->is_dark ? sp_scheme_resolve(text, true) : NULL;
    SpValueReader reader = {
        .units = units_for(work->context, &work->values.font, work->computed->root_font),
        .parent_weight = work->parent.font.weight,
        .values = &scratch,
        .arena = work->context->arena};
    if (!sp_specified_read(specified, dark ? dark : text, &reader))
        return false;
    sp_style_note_guesses(work->context, specified, &reader.units);
    work->computed->uses_ex |= reader.units.used_ex;
    work->used_font = reader.units.used_font;
    sp_property_copy(sp_property(specified->property), &work->values, &scratch);
    return true;
}

/* A value that turns out invalid once var() is replaced counts as `unset`. */
static SpValueKind read_variable_value(Computation *work, const SpSpecified *specified)
{
    g_autofree char *text = sp_variables_substitute(work->context, work->computed->variables,
                                                    specified->text, work->line);
    SpValueKind kind = text ? sp_specified_classify(specified, text) : SP_VALUE_UNSET;
    return kind == SP_VALUE_RELATIVE && !read_value(work, specified, text) ? SP_VALUE_UNSET : kind;
}

static const SpCssTransform *parent_attribute(const Computation *work)
{
    const SpComputed *parent = work->computed->inputs.parent;
    SpMatrix matrix;
    sp_transform_list_parse(parent ? parent->inputs.transform_attribute : NULL, SP_GRAMMAR_BROWSER,
                            NULL, &matrix);
    return sp_css_transform_new(matrix, work->context->arena);
}

/* For the properties whose being declared at all makes a difference. */
static void note_declared(Computation *work, SpPropertyId property, SpValueKind kind)
{
    SpStyle *style = &work->values.style;
    if (property == SP_PROPERTY_TRANSFORM && !style->transform)
        style->transform = kind == SP_VALUE_INHERIT
                               ? parent_attribute(work)
                               : sp_css_transform_new(SP_MATRIX_IDENTITY, work->context->arena);
    if (property == SP_PROPERTY_D && !style->path_data)
        style->path_data = "";
    if (property >= SP_PROPERTY_X && sp_property(property)->kind == &SP_KIND_GEOMETRY)
        work->computed->declared_geometry |= 1U << (property - SP_PROPERTY_X);
    if (property != SP_PROPERTY_TRANSFORM_ORIGIN || kind == SP_VALUE_REVERT)
        return;
    style->has_origin = true;
    /* The origin of 0 0 is the user agent's rule for SVG, not the initial value. */
    if (kind == SP_VALUE_INITIAL || kind == SP_VALUE_UNSET)
        style->origin_x = style->origin_y = (SpMeasure){0, 50};
}

/* librsvg and browsers part on what an em is, so styles keep track of what depends on one. */
static void note_font_use(Computation *work, const SpSpecified *specified, SpValueKind kind)
{
    SpComputed *computed = work->computed;
    unsigned stroke_length = specified->property - SP_PROPERTY_STROKE_WIDTH;
    bool inherits = kind == SP_VALUE_INHERIT || (kind >= SP_VALUE_UNSET && kind < SP_VALUE_FIXED);
    if (stroke_length < SP_STROKE_LENGTH_COUNT && !inherits)
        computed->stroke_in_em[stroke_length] =
            work->used_font && specified->kind == SP_VALUE_RELATIVE ? specified : NULL;
    if (specified->property == SP_PROPERTY_FONT_SIZE)
        computed->has_default_size &= inherits || work->used_font;
    else if (specified->property > SP_PROPERTY_FONT_VARIANT)
        computed->uses_default_size |= work->used_font && computed->has_default_size;
}

static void apply(Computation *work, const SpSpecified *specified)
{
    const SpProperty *property = sp_property(specified->property);
    SpValueKind kind = specified->kind;
    work->used_font = false;
    if (!property->kind || kind == SP_VALUE_UNREAD)
        return;
    if (kind == SP_VALUE_FIXED && work->is_dark && sp_scheme_matters(specified->text))
        kind = SP_VALUE_RELATIVE;
    if (kind == SP_VALUE_VARIABLE)
        kind = read_variable_value(work, specified);
    else if (kind == SP_VALUE_RELATIVE)
        read_value(work, specified, specified->text);
    if (kind == SP_VALUE_FIXED)
        memcpy(sp_property_field(property, &work->values), specified->fixed, property->size);
    else if (kind == SP_VALUE_INHERIT)
        sp_property_copy(property, &work->values, &work->parent);
    else if (kind == SP_VALUE_INITIAL ||
             (kind == SP_VALUE_UNSET && !(property->flags & SP_INHERITED)))
        sp_property_copy(property, &work->values, &SP_INITIAL_VALUES);
    note_declared(work, specified->property, kind);
    note_font_use(work, specified, kind);
}

/* Other values depend on the font. Its size is measured in the parent's, so that comes first. */
static void apply_font(Computation *work)
{
    const SpWinners *winners = work->computed->inputs.winners;
    for (SpPropertyId id = SP_PROPERTY_FONT_SIZE; id <= SP_PROPERTY_FONT_STYLE; id++) {
        const SpSpecified *specified = sp_winners_find(winners, id);
        if (specified)
            apply(work, specified);
    }
}

static void remeasure_stroke(Computation *work)
{
    SpComputed *computed = work->computed;
    const SpComputed *parent = computed->inputs.parent;
    if (!parent || (work->values.font.size == work->parent.font.size && !parent->inherits_other_em))
        return;
    for (int i = 0; i < SP_STROKE_LENGTH_COUNT; i++) {
        const SpSpecified *specified = computed->stroke_in_em[i];
        if (!specified ||
            sp_winners_find(computed->inputs.winners, specified->property) == specified)
            continue;
        computed->inherits_other_em = true;
        if (sp_dialect_has(work->context->switches->on, SP_DEVIATION_INHERITED_EM))
            read_value(work, specified, specified->text);
    }
}

/* An element without a box passes on what inherits, and has no transform or effect of its own. */
static void unbox(SpStyle *style, SpArena *arena)
{
    size_t start = offsetof(SpStyle, display_none);
    memcpy((char *)style + start, (const char *)&SP_INITIAL_VALUES.style + start,
           sizeof *style - start);
    style->transform = sp_css_transform_new(SP_MATRIX_IDENTITY, arena);
}

static void ignore_as_librsvg(SpStyle *style, const SpStyleInputs *inputs)
{
    if (inputs->ignores_box)
        style->transform_box = SP_VIEW_BOX;
    if (inputs->ignores_origin) {
        style->origin_x = style->origin_y = (SpMeasure){0};
        style->origin_z = 0;
    }
}

/* Padding may tell equal values apart, which costs no more than a copy. */
static const void *share(SpArena *arena, const void *value, const void *parents, size_t size)
{
    return memcmp(value, parents, size) == 0 ? parents : sp_arena_copy(arena, value, size);
}

/* The `hidden` view shows whatever CSS hides. */
static void reveal(SpValues *values, const SpComputed *computed)
{
    if (values->hidden.display == SP_DISPLAY_NONE || !computed->inputs.can_unbox)
        values->hidden.display = SP_DISPLAY_SHOWN;
    values->style.visible = true;
    if (values->style.opacity == 0)
        values->style.opacity = 1;
}

static unsigned color_schemes(const Computation *work, const SpComputed *above)
{
    const SpComputed *computed = work->computed;
    const SpSpecified *own = sp_winners_find(computed->inputs.winners, SP_PROPERTY_COLOR_SCHEME);
    if (!own || (own->kind < SP_VALUE_FIXED && own->kind != SP_VALUE_INITIAL))
        return above ? above->schemes : 0;
    g_autofree char *text =
        sp_variables_substitute(work->context, computed->variables, own->text, work->line);
    return text ? sp_scheme_parse(text) : 0;
}

static void finish(Computation *work)
{
    SpComputed *computed = work->computed;
    const SpComputed *parent = computed->inputs.parent;
    SpValues *values = &work->values;
    SpHiddenValues *hidden = &values->hidden;
    values->font.baseline =
        hidden->alignment_baseline ? hidden->alignment_baseline : hidden->dominant_baseline;
    if (sp_view_kind(work->context->view) == SP_VIEW_HIDDEN)
        reveal(values, computed);
    values->style.display_none =
        hidden->display == SP_DISPLAY_NONE ||
        (hidden->display == SP_DISPLAY_CONTENTS && !computed->inputs.can_unbox);
    if (hidden->display == SP_DISPLAY_CONTENTS && computed->inputs.can_unbox)
        unbox(&values->style, work->context->arena);
    ignore_as_librsvg(&values->style, &computed->inputs);
    computed->style = values->style;
    computed->style.font =
        share(work->context->arena, &values->font,
              parent ? parent->style.font : &SP_INITIAL_VALUES.font, sizeof(SpFont));
    computed->hidden = share(work->context->arena, hidden,
                             parent ? parent->hidden : &SP_INITIAL_VALUES.hidden, sizeof *hidden);
}

const SpComputed *sp_computed_new(SpStyleContext *context, const SpStyleInputs *inputs,
                                  unsigned line)
{
    const SpComputed *parent = inputs->parent;
    const SpComputed *above = parent ? parent : context->page;
    const SpWinners *winners = inputs->winners;
    SpComputed *computed = SP_ARENA_NEW(context->arena, SpComputed, 1);
    computed->inputs = *inputs;
    computed->root_font = parent ? parent->root_font : &SP_INITIAL_VALUES.font;
    computed->variables = sp_variables_derive(context, above ? above->variables : NULL,
                                              winners->declarations, winners->count, line);

    Computation work = {context, computed, SP_INITIAL_VALUES, .line = line};
    computed->has_default_size = !parent || parent->has_default_size;
    computed->schemes = color_schemes(&work, above);
    work.is_dark = sp_scheme_is_dark(&context->media, computed->schemes);
    if (work.is_dark)
        work.parent.style.color = (SpColor){1, 1, 1, 1}; /* the initial value, CanvasText */
    if (above) {
        work.parent = (SpValues){above->style, *above->style.font, *above->hidden};
        memcpy(computed->stroke_in_em, above->stroke_in_em, sizeof computed->stroke_in_em);
    } else if (sp_dialect_has(context->switches->on, SP_DEVIATION_DEFAULT_FONT_SIZE)) {
        work.parent.font.size = 12;
    }
    inherit(&work.values, &work.parent);
    work.values.style.overflow_clips = inputs->clips_by_default;

    apply_font(&work);
    if (!parent)
        computed->root_font = sp_arena_copy(context->arena, &work.values.font, sizeof(SpFont));
    for (unsigned i = 0; i < winners->count; i++)
        if (winners->declarations[i]->property > SP_PROPERTY_FONT_STYLE)
            apply(&work, winners->declarations[i]);
    remeasure_stroke(&work);
    finish(&work);
    computed->style.undrawn =
        sp_undrawn_compute(context, computed, above ? above->style.undrawn : NULL, line);
    return computed;
}

SpCssUnits sp_computed_units(const SpStyleContext *context, const SpComputed *computed)
{
    return units_for(context, computed->style.font, computed->root_font);
}
