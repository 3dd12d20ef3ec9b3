/* Lists what a style leaves out, with the same cascade and inheritance as computed values have. */
#include "style/undrawn.h"

#include "style/canonical.h"
#include "style/state.h"
#include "style/value.h"

typedef struct {
    SpStyleContext *context;
    const SpUndrawn *first;
    const SpUndrawn **link; /* at which the next entry goes */
} List;

static void append(List *list, SpUndrawn entry)
{
    entry.next = NULL;
    SpUndrawn *copy = sp_arena_copy(list->context->arena, &entry, sizeof entry);
    *list->link = copy;
    list->link = &copy->next;
}

static bool is_relative_length(const SpCssToken *token)
{
    return token->kind == SP_CSS_DIMENSION && !g_str_equal(token->word, "px");
}

/* A length in em inherits as it was computed, so the font size becomes a part of the value. */
static const char *spell(SpStyleContext *context, const char *text, double font_size)
{
    g_autoptr(GString) value = g_string_new(NULL);
    sp_css_append_canonical(value, sp_css_cursor(text));
    if (sp_css_contains(sp_css_cursor(value->str), is_relative_length))
        sp_value_print_number(g_string_append(value, " @"), font_size);
    return sp_arena_strdup(context->arena, value->str);
}

/* The declaration as it stands on this element, with var() replaced. */
static SpSpecified resolve(SpStyleContext *context, const SpComputed *computed,
                           const SpSpecified *declaration, unsigned line)
{
    SpSpecified resolved = *declaration;
    if (resolved.kind != SP_VALUE_VARIABLE || resolved.custom_name ||
        sp_property(resolved.property)->reach == SP_REACH_NOTHING)
        return resolved;
    g_autofree char *text =
        sp_variables_substitute(context, computed->variables, resolved.text, line);
    resolved.text = text ? sp_arena_strdup(context->arena, text) : "unset";
    if (!sp_specified_check(context, &resolved))
        resolved.kind = SP_VALUE_UNSET;
    return resolved;
}

typedef enum { BY_DEFAULT, INHERITS, REPLACED } Fate;

static Fate fate_under(SpValueKind kind)
{
    if (kind == SP_VALUE_INHERIT)
        return INHERITS;
    return kind == SP_VALUE_INITIAL || kind == SP_VALUE_FIXED || kind == SP_VALUE_RELATIVE
               ? REPLACED
               : BY_DEFAULT;
}

static bool is_handed_down(const SpUndrawn *entry, const guint8 fates[SP_PROPERTY_COUNT])
{
    Fate fate = fates[entry->property - sp_property(0)];
    return fate == INHERITS || (fate == BY_DEFAULT && entry->property->flags & SP_INHERITED);
}

const SpUndrawn *sp_undrawn_compute(SpStyleContext *context, const SpComputed *computed,
                                    const SpUndrawn *parents, unsigned line)
{
    if (!context->declares_undrawn)
        return NULL;
    List list = {context, NULL, &list.first};
    guint8 fates[SP_PROPERTY_COUNT] = {BY_DEFAULT};
    const SpWinners *winners = computed->inputs.winners;
    for (unsigned i = 0; i < winners->count; i++) {
        SpSpecified own = resolve(context, computed, winners->declarations[i], line);
        fates[own.property] = (guint8)fate_under(own.kind);
        if (own.left_out)
            append(&list, (SpUndrawn){sp_property(own.property), own.written->name,
                                      spell(context, own.text, computed->style.font->size),
                                      winners->declarations[i]});
    }
    /* The end of the parent's list is shared as far as all of it is handed down. */
    const SpUndrawn *shared = parents;
    for (const SpUndrawn *entry = parents; entry; entry = entry->next)
        if (!is_handed_down(entry, fates))
            shared = entry->next;
    for (const SpUndrawn *entry = parents; entry != shared; entry = entry->next)
        if (is_handed_down(entry, fates))
            append(&list, *entry);
    *list.link = shared;
    return list.first;
}

static bool holds(const SpWinners *winners, const SpSpecified *declaration)
{
    for (unsigned i = 0; i < winners->count; i++)
        if (winners->declarations[i] == declaration)
            return true;
    return false;
}

bool sp_undrawn_is_own(const SpUndrawn *undrawn, const SpStyle *style)
{
    return !(undrawn->property->flags & SP_INHERITED) ||
           holds(((const SpComputed *)style)->inputs.winners, undrawn->declaration);
}

static bool reaches(SpReach reach, const SpElement *element, bool has_mask)
{
    const SpAttributeType *width;
    switch (reach) {
    case SP_REACH_ANY:
        return true;
    case SP_REACH_SIZED:
        width = sp_attribute_type(element->tag, "width");
        return element->tag == SP_TAG_SVG || (width && width->flags & SP_ATTRIBUTE_PROPERTY);
    case SP_REACH_IMAGE:
        return element->tag == SP_TAG_IMAGE || element->tag == SP_TAG_FILTER_PRIMITIVE;
    case SP_REACH_MASK:
        return has_mask;
    case SP_REACH_BOX:
        return !element->parent;
    default:
        return false;
    }
}

bool sp_undrawn_reaches(const SpUndrawn *undrawn, const SpElement *element, const SpStyle *style)
{
    return reaches(undrawn->property->reach, element, style->mask != NULL);
}

unsigned sp_undrawn_line(const SpUndrawn *undrawn, const SpCascade *cascade,
                         const SpElement *element)
{
    const SpElement *holder = element;
    do {
        if (holds(cascade->winners[holder->index], undrawn->declaration))
            return sp_cascade_line_of(cascade, holder, undrawn->declaration);
        holder = holder->parent;
    } while (holder);
    return element->line;
}

bool sp_cascade_has_undrawn_style(const SpCascade *cascade, const SpElement *element)
{
    if (!cascade->context.declares_undrawn)
        return false;
    const SpWinners *winners = cascade->winners[element->index];
    for (unsigned i = 0; i < winners->count; i++) {
        const SpSpecified *own = winners->declarations[i];
        const SpProperty *property = sp_property(own->property);
        bool left_out =
            own->left_out || (own->kind == SP_VALUE_VARIABLE && sp_property_is_left_out(property));
        /* No transform inside the root bears on the root's box. */
        if (left_out && (element->parent || property->kind) &&
            reaches(property->reach, element, sp_winners_find(winners, SP_PROPERTY_MASK)))
            return true;
    }
    return false;
}

const char *sp_cascade_font_faces(const SpCascade *cascade)
{
    const GString *faces = cascade->sheets->font_faces;
    return faces->len ? faces->str : NULL;
}

bool sp_cascade_has_font_face(const SpCascade *cascade, const char *family)
{
    g_autofree char *folded = g_utf8_casefold(family, -1);
    return g_hash_table_contains(cascade->sheets->font_families, folded);
}

bool sp_cascade_has_unknown_css(const SpCascade *cascade)
{
    return cascade->context.unknown_name != NULL;
}

const char *sp_cascade_unknown_css(const SpCascade *cascade, unsigned *line)
{
    *line = cascade->context.unknown_line;
    return cascade->context.unknown_name;
}
