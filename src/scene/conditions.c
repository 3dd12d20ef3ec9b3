/* Conditional processing: systemLanguage, requiredExtensions and the choice of a switch. */
#include "scene/conditions.h"

#include "dialect/librsvg.h"

/* "de" suits a reader of "de-AT", and the reverse. */
static bool suits(const char *tag, const char *reader)
{
    size_t length = MIN(strlen(tag), strlen(reader));
    return g_ascii_strncasecmp(tag, reader, length) == 0 && (!tag[length] || tag[length] == '-') &&
           (!reader[length] || reader[length] == '-');
}

static bool suits_reader(const char *languages, const SpView *view)
{
    const char *reader = sp_view_kind(view) == SP_VIEW_LANG ? view->argument : "en";
    g_auto(GStrv) tags = g_strsplit_set(languages, ", \t\r\n", -1);
    for (char **tag = tags; *tag; tag++)
        if (**tag && suits(*tag, reader))
            return true;
    return false;
}

static bool is_browser_extension(const char *name)
{
    return strcmp(name, SP_NAMESPACE_XHTML) == 0 ||
           strcmp(name, "http://www.w3.org/1998/Math/MathML") == 0;
}

typedef struct {
    unsigned passed, failed;
} Tally;

static Tally test_words(const char *list, bool (*test)(const char *word))
{
    Tally tally = {0};
    g_auto(GStrv) words = g_strsplit_set(list, ", \t\r\n", -1);
    for (char **word = words; *word; word++)
        if (**word)
            ++*(test(*word) ? &tally.passed : &tally.failed);
    return tally;
}

static bool are_met(const SpElement *element, const SpView *view)
{
    const char *languages = sp_element_get(element, "systemLanguage");
    if (languages && !suits_reader(languages, view))
        return false;
    const char *extensions = sp_element_get(element, "requiredExtensions");
    if (!extensions)
        return true;
    Tally tally = test_words(extensions, is_browser_extension);
    return tally.passed && !tally.failed;
}

bool sp_conditions_are_met(const SpElement *element)
{
    return are_met(element, NULL);
}

bool sp_conditions_keep_from_librsvg(const SpNode *node)
{
    for (; node->parent; node = node->parent)
        if (node->parent->element->tag == SP_TAG_SWITCH &&
            !sp_librsvg_meets_requirements(node->element))
            return true;
    return false;
}

bool sp_conditions_hold(SpEvaluator *evaluator, const SpNode *node)
{
    const SpView *view = evaluator->scene->options.view;
    return sp_view_kind(view) == SP_VIEW_HIDDEN || are_met(node->element, view) ||
           sp_evaluator_deviates(evaluator, SP_DEVIATION_CONDITIONS_OUTSIDE_SWITCH, node);
}

static bool is_chosen(SpEvaluator *evaluator, const SpNode *node, const SpElement *child)
{
    SpNode site = {.element = child, .rendered = node->rendered};
    const SpView *view = evaluator->scene->options.view;
    const char *languages = sp_element_get(child, "systemLanguage");
    if (languages && (!suits_reader(languages, view) ||
                      sp_evaluator_deviates(evaluator, SP_DEVIATION_SYSTEM_LANGUAGE, &site)))
        return false;
    bool browser = are_met(child, view), librsvg = sp_librsvg_meets_requirements(child);
    /* Requirements on a foreignObject say just that librsvg cannot draw it. */
    SpDeviation deviation = browser && child->tag == SP_TAG_FOREIGN_OBJECT
                                ? SP_DEVIATION_HTML_LABEL
                                : SP_DEVIATION_SWITCH_REQUIREMENTS;
    if (browser != librsvg && sp_evaluator_deviates(evaluator, deviation, &site))
        return librsvg;
    return browser;
}

const SpElement *sp_conditions_choose(SpEvaluator *evaluator, const SpNode *node)
{
    SP_FOR_CHILDREN (SpElement, child, node->element)
        if (child->tag != SP_TAG_FOREIGN && is_chosen(evaluator, node, child))
            return child;
    return NULL;
}

bool sp_conditions_reveal(const SpEvaluator *evaluator, const SpElement *chosen,
                          const SpElement *child)
{
    /* No browser gets past a branch that holds for every reader. */
    bool is_unreachable =
        chosen && chosen->index < child->index && !sp_element_get(chosen, "systemLanguage");
    return sp_view_kind(evaluator->scene->options.view) == SP_VIEW_HIDDEN && !is_unreachable &&
           !sp_element_get(child, SP_FALLBACK_MARK);
}
