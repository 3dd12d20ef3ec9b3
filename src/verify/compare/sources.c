/* Traces a difference between two parts back to the element that was edited: the content of a
 * definition, the definition itself, the group that a value is inherited from, or the one that has
 * the effect. Many parts that show one edit thus become one culprit. */
#include "verify/compare/sources.h"

#include "verify/compare/counterparts.h"

#include "style/property.h"

/* Longer chains of templates than this are loops. */
enum { MOST_TEMPLATES = 32 };

static bool has_attributes_of(const SpElement *a, const SpElement *b)
{
    for (unsigned i = 0; i < a->attribute_count; i++) {
        const char *name = a->attributes[i].name;
        bool names_something =
            strcmp(name, "id") == 0 || strcmp(name, "href") == 0 || strchr(name, ':');
        if (!names_something && g_strcmp0(a->attributes[i].value, sp_element_get(b, name)) != 0)
            return false;
    }
    return true;
}

static bool same_attributes(const SpElement *a, const SpElement *b)
{
    return has_attributes_of(a, b) && has_attributes_of(b, a);
}

static bool same_children(const SpElement *a, const SpElement *b)
{
    for (a = a->first_child, b = b->first_child; a && b; a = a->next, b = b->next)
        if (!same_attributes(a, b) || !same_children(a, b))
            return false;
    return !a && !b;
}

static void point_at_nodes(SpCulprit *culprit, const SpNode *before, const SpNode *after)
{
    culprit->before = sp_side_of(before, culprit->before.bounds);
    culprit->after = sp_side_of(after, culprit->after.bounds);
}

/* The first of two definitions, or of their templates, that was edited. */
static bool locate_definition(const SpComparer *comparer, const SpDifference *difference,
                              SpCulprit *culprit)
{
    const SpDocument *first = comparer->files[SP_BEFORE].scene->document;
    const SpDocument *second = comparer->files[SP_AFTER].scene->document;
    const SpElement *a = difference->before_source;
    const SpElement *b = difference->after_source;
    if (!a || !b || !sp_document_holds(first, a) || !sp_document_holds(second, b))
        return false;
    /* When the old one is still there as it was, the reference is what changed. */
    const SpElement *kept = a->id ? sp_document_find(second, a->id) : NULL;
    if (kept && kept != b && b->id && sp_document_find(first, b->id) && same_attributes(a, kept))
        return false;
    for (unsigned i = 0; a && b && i < MOST_TEMPLATES; i++) {
        if (!same_attributes(a, b) || !same_children(a, b)) {
            culprit->before = (SpSide){a, NULL, culprit->before.bounds};
            culprit->after = (SpSide){b, NULL, culprit->after.bounds};
            return true;
        }
        a = sp_document_resolve(first, sp_element_href(a));
        b = sp_document_resolve(second, sp_element_href(b));
    }
    return false;
}

/* The outermost node that was edited in the content of a clip, a mask or a tile. */
static bool locate_content(const SpDifference *difference, SpCulprit *culprit)
{
    const SpNode *a = sp_item_host(difference->before);
    const SpNode *b = sp_item_host(difference->after);
    if (!a || !b || !a->owner || !b->owner)
        return false;
    bool found = !same_attributes(a->element, b->element);
    if (found)
        point_at_nodes(culprit, a, b);
    for (; a && b; a = a->parent, b = b->parent)
        if (!sp_matrix_near(a->transform, b->transform, 1e-9)) {
            point_at_nodes(culprit, a, b);
            found = true;
        }
    return found;
}

/* How many of the two nodes' ancestors they inherit the property from, both alike. */
static unsigned inherited_levels(const SpProperty *property, const SpNode *a, const SpNode *b)
{
    unsigned levels = 0;
    for (; a->parent && b->parent && sp_property_equal(property, a->style, a->parent->style) &&
           sp_property_equal(property, b->style, b->parent->style);
         a = a->parent, b = b->parent)
        levels++;
    return levels;
}

static bool uses_current_color(const SpStyle *style)
{
    return style->fill.color.is_current || style->stroke.color.is_current;
}

/* Climbs for as long as both nodes inherit the values that differ, among those of `family`: "fill"
 * stands for fill, fill-opacity and fill-rule. */
static void locate_inherited(SpCulprit *culprit, const char *family)
{
    const SpNode *a = culprit->before.node;
    const SpNode *b = culprit->after.node;
    unsigned levels = G_MAXUINT;
    SP_FOR_COMPUTED_PROPERTIES (property) {
        bool bears = property == sp_property(SP_PROPERTY_COLOR)
                         ? uses_current_color(a->style) && uses_current_color(b->style)
                         : g_str_has_prefix(property->name, family);
        if (bears && !sp_property_equal(property, a->style, b->style)) {
            unsigned own = inherited_levels(property, a, b);
            levels = MIN(levels, own);
        }
    }
    for (; levels != G_MAXUINT && levels > 0; levels--) {
        a = a->parent;
        b = b->parent;
    }
    point_at_nodes(culprit, a, b);
}

/* The node that has the effect with this definition, or NULL. */
static const SpNode *holder_of(const SpPart *part, const SpElement *source)
{
    for (const SpScope *scope = part->leaf->scope; source && scope; scope = scope->outer)
        if (sp_scope_source(scope) == source)
            return sp_item_host(scope->group);
    return NULL;
}

/* Sets both sides from a node in either file or in both. */
static void locate_holders(const SpComparer *comparer, const SpNode *before, const SpNode *after,
                           SpCulprit *culprit)
{
    const SpNode *nodes[2] = {before, after};
    if (!before && !after)
        return;
    if (!before || !after) {
        SpWhen known = before ? SP_BEFORE : SP_AFTER;
        if (sp_part_range_of(&comparer->files[known], nodes[known])->paired == 0)
            return;
        g_auto(SpCounterparts) counterparts = sp_counterparts_find(comparer, known, nodes[known]);
        nodes[sp_other(known)] = sp_counterparts_best(&counterparts, known, nodes[known]);
    }
    point_at_nodes(culprit, nodes[SP_BEFORE], nodes[SP_AFTER]);
}

static const SpScope *outer_opacity(const SpScope *scope)
{
    return sp_scope_find(scope->outer, SP_SCOPE_OPACITY);
}

static unsigned opacity_count(const SpScope *scope)
{
    unsigned count = 0;
    for (; scope; scope = outer_opacity(scope))
        count++;
    return count;
}

static void locate_opacity(const SpComparer *comparer, const SpPart *before, const SpPart *after,
                           SpCulprit *culprit)
{
    const SpScope *a = sp_scope_find(before->leaf->scope, SP_SCOPE_OPACITY);
    const SpScope *b = sp_scope_find(after->leaf->scope, SP_SCOPE_OPACITY);
    while (a && b && fabs(a->opacity - b->opacity) <= comparer->measurer.color_tolerance) {
        a = outer_opacity(a);
        b = outer_opacity(b);
    }
    unsigned in_before = opacity_count(a), in_after = opacity_count(b);
    locate_holders(comparer, a && in_before >= in_after ? sp_item_host(a->group) : NULL,
                   b && in_after >= in_before ? sp_item_host(b->group) : NULL, culprit);
}

void sp_locate_source(const SpComparer *comparer, const SpPart *before, const SpPart *after,
                      const SpDifference *difference, SpFinding *finding)
{
    SpCulprit *culprit = &finding->culprit;
    if (locate_content(difference, culprit) || locate_definition(comparer, difference, culprit))
        return;
    switch (difference->kind) {
    case SP_DIFFERENCE_COLOR:
        locate_inherited(culprit, before->leaf->filled ? "fill" : "stroke");
        break;
    case SP_DIFFERENCE_PEN:
    case SP_DIFFERENCE_DASHES:
    case SP_DIFFERENCE_STROKE_STYLE:
        locate_inherited(culprit, "stroke");
        break;
    case SP_DIFFERENCE_OPACITY:
        locate_opacity(comparer, before, after, culprit);
        break;
    case SP_DIFFERENCE_PAINT_FRAME:
    case SP_DIFFERENCE_PATTERN:
        /* A paint that stayed behind is one fault, however many shapes have left it. */
        finding->subject = difference->before_source;
        break;
    default:
        locate_holders(comparer, holder_of(before, difference->before_source),
                       holder_of(after, difference->after_source), culprit);
    }
}
