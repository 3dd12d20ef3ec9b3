/* Transforms that are invalid, singular or without effect. */
#include "verify/lint/rules.h"

static const SpLintKind INVALID_LIST = {
    "invalid-list",
    "Correct the list, or remove it. Units and 3D functions work only in the CSS property."};
static const SpLintKind SINGULAR = {
    "singular-matrix", "Correct the transform, or hide the element with display=\"none\"."};
static const SpLintKind DEAD = {
    "dead-attribute", "Remove the attribute, or move the value that is meant into it from CSS."};
static const SpLintKind MISPLACED = {
    "misplaced-transform",
    "Put the transform on a group, or write gradientTransform or patternTransform."};

/* The name of the element's own transform attribute, or NULL if it takes none. */
static const char *list_name(const SpElement *element)
{
    return sp_tag_is_transformable(element->tag) ? sp_tag_transform_attribute(element->tag) : NULL;
}

static void lint_misplaced(SpLint *lint, const SpElement *element)
{
    SpMatrix matrix;
    sp_transform_list_parse(sp_element_get(element, "transform"), SP_GRAMMAR_BROWSER, NULL,
                            &matrix);
    if (element->tag != SP_TAG_OTHER && !sp_matrix_is_identity(matrix))
        sp_lint_report(lint, element, MISPLACED, "The transform attribute has no effect on <%s>.",
                       element->name);
}

/* "none" is no list either, but it does what its author meant. */
void sp_lint_transform_list(SpLint *lint, const SpElement *element)
{
    const char *name = list_name(element);
    if (g_strcmp0(name, "transform") != 0)
        lint_misplaced(lint, element);
    const char *text = name ? sp_element_get(element, name) : NULL;
    unsigned offset;
    const char *fault = text ? sp_transform_list_fault(text, &offset) : NULL;
    if (!fault || strcmp(text, "none") == 0)
        return;
    g_autofree char *rest = sp_lint_excerpt(text + offset);
    g_autofree char *place = *rest ? g_strdup_printf("\"%s\"", rest) : g_strdup("its end");
    sp_lint_report(lint, element, INVALID_LIST, "Browsers drop the whole %s list: at %s, %s.", name,
                   place, fault);
}

void sp_lint_singular(SpLint *lint, const SpElement *element)
{
    SP_FOR_INSTANCES (node, lint->scene, element)
        if (sp_matrix_is_singular(node->transform) && !sp_lint_animates_transform(lint, element)) {
            sp_lint_report(lint, element, SINGULAR,
                           "The transform of <%s> has no inverse: it leaves nothing to draw.",
                           element->name);
            return;
        }
}

static void lint_overridden(SpLint *lint, const SpElement *element, const char *name,
                            const char *property)
{
    const char *value = name ? sp_element_get(element, name) : NULL;
    const SpDeclaration *winner =
        value && *value ? sp_cascade_winner(lint->scene->cascade, element, property) : NULL;
    if (!winner || winner->source == SP_FROM_ATTRIBUTE)
        return;
    g_autofree char *excerpt = sp_lint_excerpt(winner->value);
    sp_lint_report(lint, element, DEAD,
                   "Browsers ignore the %s attribute, since CSS on line %u says \"%s: %s\".", name,
                   winner->line, property, excerpt);
}

void sp_lint_dead_attributes(SpLint *lint, const SpElement *element)
{
    lint_overridden(lint, element, list_name(element), "transform");
    lint_overridden(lint, element, "transform-origin", "transform-origin");
    SP_FOR_ATTRIBUTE_TYPES (attribute, element->tag)
        if (attribute->flags & SP_ATTRIBUTE_PROPERTY)
            lint_overridden(lint, element, attribute->name, attribute->name);
}
