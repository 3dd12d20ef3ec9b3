/* References to an id that no element has, or to an element of the wrong kind; and ids that two
 * have. */
#include "style/property.h"
#include "verify/lint/rules.h"

static const SpLintKind DANGLING = {
    "dangling-reference", "Correct the id, restore its element, or remove the reference."};
static const SpLintKind DUPLICATE = {
    "duplicate-id", "Give it an id of its own, and correct the references that are meant for it."};

/* A reference to another file is not followed, so nothing is known against it. */
static void lint_url(SpLint *lint, const SpElement *element, const char *holder, const char *url,
                     SpTargets wanted)
{
    if (!url || url[strspn(url, " ")] != '#')
        return;
    const SpElement *target = sp_document_resolve(lint->scene->document, url);
    if (target && wanted.tags >> target->tag & 1)
        return;
    g_autofree char *excerpt = sp_lint_excerpt(url);
    if (target)
        sp_lint_report(lint, element, DANGLING,
                       "The %s of <%s> refers to \"%s\", but the <%s> on line %u is not %s.",
                       holder, element->name, excerpt, target->name, target->line, wanted.words);
    else
        sp_lint_report(lint, element, DANGLING,
                       "The %s of <%s> refers to \"%s\", but no element has that id.", holder,
                       element->name, excerpt);
}

/* Browsers and librsvg take the first element that has an id. */
static void lint_id(SpLint *lint, const SpElement *element)
{
    const SpElement *first = sp_document_find(lint->scene->document, element->id);
    if (!first || first == element)
        return;
    g_autofree char *excerpt = sp_lint_excerpt(element->id);
    sp_lint_report(lint, element, DUPLICATE,
                   "The id \"%s\" of <%s> is already that of the <%s> on line %u, so every "
                   "reference goes there.",
                   excerpt, element->name, first->name, first->line);
}

/* An inherited reference is reported once, on the element that it is inherited from. */
void sp_lint_references(SpLint *lint, const SpElement *element)
{
    lint_id(lint, element);
    SpTargets href = sp_element_type(element->tag)->href;
    if (href.tags)
        lint_url(lint, element, "href", sp_element_href(element), href);

    const SpNode *node = lint->scene->instances[element->index];
    SP_FOR_COMPUTED_PROPERTIES (property) {
        const char *url = sp_property_url(property, node->style);
        if (url &&
            (!node->parent || g_strcmp0(url, sp_property_url(property, node->parent->style)) != 0 ||
             sp_cascade_winner(lint->scene->cascade, element, property->name)))
            lint_url(lint, element, property->name, url, property->targets);
    }
}
