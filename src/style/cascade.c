/* The cascade of one document in one view: it matches every element once, and shares styles. */
#include "base/limits.h"
#include "style/page.h"
#include "style/quirks.h"
#include "style/state.h"

static guint hash_inputs(const void *key)
{
    const SpStyleInputs *inputs = key;
    const void *const parts[] = {inputs->winners, inputs->parent, inputs->scope,
                                 inputs->transform_attribute};
    guint hash = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        hash = hash * 2654435761U + g_direct_hash(parts[i]);
    return hash;
}

static gboolean equal_inputs(const void *first, const void *second)
{
    const SpStyleInputs *a = first, *b = second;
    return a->winners == b->winners && a->parent == b->parent && a->scope == b->scope &&
           a->transform_attribute == b->transform_attribute && a->is_use == b->is_use &&
           a->ignores_origin == b->ignores_origin && a->ignores_box == b->ignores_box &&
           a->clips_by_default == b->clips_by_default && a->can_unbox == b->can_unbox;
}

static const SpWinners *match(SpCascade *cascade, const SpElement *element, const SpElement *scope)
{
    SpStyleContext *context = &cascade->context;
    const SpWinners *winners =
        sp_sorter_winners(cascade->sorter, element, scope, context->switches);
    if (sp_rule_index_is_spent(cascade->index))
        sp_style_exceed(context, element->line, "matching the selectors takes too many steps",
                        SP_LIMIT_CSS_MATCHING);
    return winners;
}

SpCascade *sp_cascade_new(const SpDocument *document, const SpView *view, SpSize window,
                          SpSwitches *switches, GError **error)
{
    g_autoptr(SpCascade) cascade = g_new0(SpCascade, 1);
    SpStyleContext *context = &cascade->context;
    *context = (SpStyleContext){document,       window, switches,
                                sp_arena_new(), view,   sp_page_media(view, window)};
    context->page = sp_page_style(context);
    cascade->styles = g_hash_table_new(hash_inputs, equal_inputs);
    cascade->sheets = sp_sheets_load(context);
    cascade->index = sp_rule_index_new(context, cascade->sheets);
    cascade->sorter = sp_sorter_new(context, cascade->index);
    cascade->winners = SP_ARENA_NEW(context->arena, const SpWinners *, document->element_count);
    for (unsigned i = 0; i < document->element_count && !context->failure; i++)
        cascade->winners[i] = match(cascade, document->elements[i], NULL);
    return sp_cascade_check(cascade, error) ? g_steal_pointer(&cascade) : NULL;
}

void sp_cascade_free(SpCascade *cascade)
{
    if (!cascade)
        return;
    g_hash_table_unref(cascade->styles);
    g_clear_error(&cascade->context.failure);
    sp_arena_free(cascade->context.arena);
    g_free(cascade);
}

bool sp_cascade_check(const SpCascade *cascade, GError **error)
{
    if (cascade->context.failure)
        g_propagate_error(error, g_error_copy(cascade->context.failure));
    return !cascade->context.failure;
}

/* The user agent's sheet (SVG 2, 6.8). */
static bool clips_by_default(const SpElement *element)
{
    SpTag tag = element->tag;
    return (tag == SP_TAG_SVG && element->parent) || tag == SP_TAG_SYMBOL || tag == SP_TAG_MARKER ||
           tag == SP_TAG_PATTERN || tag == SP_TAG_IMAGE || tag == SP_TAG_FOREIGN_OBJECT;
}

/* CSS Display 3, appendix B. */
static bool can_unbox(const SpElement *element)
{
    SpTag tag = element->tag;
    return tag == SP_TAG_G || tag == SP_TAG_USE || tag == SP_TAG_TSPAN ||
           (tag == SP_TAG_SVG && element->parent);
}

static const SpElement *find_scope(const SpCascade *cascade, const SpElement *element,
                                   const SpComputed *parent)
{
    if (!parent || !sp_cascade_tests_structure(cascade))
        return NULL;
    bool is_target =
        parent->inputs.is_use && !(element->parent && element->parent->tag == SP_TAG_USE);
    return is_target ? element : parent->inputs.scope;
}

static const SpWinners *find_winners(SpCascade *cascade, const SpElement *element,
                                     const SpElement *scope)
{
    SpSwitches *switches = cascade->context.switches;
    const SpWinners *original = cascade->winners[element->index];
    const SpWinners *copy =
        scope && !cascade->context.failure ? match(cascade, element, scope) : original;
    return copy != original && sp_deviates(switches, SP_DEVIATION_USE_SELECTORS, element) ? original
                                                                                          : copy;
}

static const SpComputed *find_style(SpCascade *cascade, const SpStyleInputs *inputs, unsigned line)
{
    const SpComputed *computed = g_hash_table_lookup(cascade->styles, inputs);
    if (!computed) {
        computed = sp_computed_new(&cascade->context, inputs, line);
        g_hash_table_insert(cascade->styles, (void *)&computed->inputs, (void *)computed);
    }
    return computed;
}

static bool shows_text(const SpElement *element)
{
    if (element->tag != SP_TAG_TEXT && element->tag != SP_TAG_TSPAN &&
        element->tag != SP_TAG_TEXT_PATH)
        return false;
    const char *text = element->text;
    for (const SpElement *child = element->first_child; !sp_next_word(&text) && child;
         child = child->next)
        text = child->tail;
    return sp_next_word(&text);
}

/* These switches have done their work when the style was computed, for all that share it. */
static void note_font_sites(SpSwitches *switches, const SpComputed *computed,
                            const SpElement *element)
{
    if (computed->uses_default_size || (computed->has_default_size && shows_text(element)))
        sp_deviates(switches, SP_DEVIATION_DEFAULT_FONT_SIZE, element);
    if (computed->uses_ex)
        sp_deviates(switches, SP_DEVIATION_EX_UNIT, element);
    if (computed->inherits_other_em && (computed->style.stroke.kind || computed->style.stroke.url))
        sp_deviates(switches, SP_DEVIATION_INHERITED_EM, element);
}

const SpStyle *sp_cascade_compute(SpCascade *cascade, const SpElement *element,
                                  const SpStyle *parent)
{
    SpSwitches *switches = cascade->context.switches;
    SpStyleInputs inputs = {
        .parent = (const SpComputed *)parent,
        .scope = find_scope(cascade, element, (const SpComputed *)parent),
        .is_use = element->tag == SP_TAG_USE,
        .clips_by_default = clips_by_default(element),
        .can_unbox = can_unbox(element),
    };
    inputs.winners = find_winners(cascade, element, inputs.scope);
    if (cascade->context.inherits_transform)
        inputs.transform_attribute = sp_element_get(element, "transform");
    const SpComputed *computed = find_style(cascade, &inputs, element->line);
    note_font_sites(switches, computed, element);

    inputs.ignores_origin = sp_origin_matters(&computed->style, element) &&
                            sp_deviates(switches, SP_DEVIATION_TRANSFORM_ORIGIN, element);
    inputs.ignores_box = sp_box_matters(&computed->style, element) &&
                         sp_deviates(switches, SP_DEVIATION_TRANSFORM_BOX, element);
    if (inputs.ignores_origin || inputs.ignores_box)
        computed = find_style(cascade, &inputs, element->line);
    if (cascade->animate)
        computed = cascade->animate(cascade->player, element, computed);
    return &computed->style;
}

bool sp_cascade_has_own_winners(const SpCascade *cascade, const SpElement *element,
                                const SpStyle *style)
{
    return ((const SpComputed *)style)->inputs.winners == cascade->winners[element->index];
}
