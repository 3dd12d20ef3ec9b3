/* The first stage of `reduce`: whole elements. The comparison has named the element at fault, so
 * the first try keeps only that, what holds it and what it refers to. */
#include "batch/reduce/cuts.h"

/* The chance that the fault needs any of the elements that nothing ties to the culprit. */
static const double UNRELATED = 0.3;
/* A sheet may act on the culprit without any reference. */
static const double SHEET = 0.6;

typedef enum {
    TIE_NONE,
    TIE_INSIDE, /* it lies in an element that is kept for its content */
    TIE_KEPT,
} Tie;

typedef struct {
    const SpDocument *document;
    Tie *ties;          /* by index */
    GPtrArray *pending; /* elements whose references have not been followed yet */
} Ties;

static void tie(Ties *ties, const SpElement *element, Tie how)
{
    if (ties->ties[element->index] == TIE_NONE)
        g_ptr_array_add(ties->pending, (void *)element);
    ties->ties[element->index] = MAX(ties->ties[element->index], how);
}

static void keep(Ties *ties, const SpElement *element, bool with_content)
{
    if (!element || !sp_document_holds(ties->document, element))
        return;
    for (const SpElement *above = element; above; above = above->parent)
        tie(ties, above, TIE_KEPT);
    for (unsigned i = element->index + 1; with_content && i < ties->document->element_count &&
                                          sp_element_contains(element, ties->document->elements[i]);
         i++)
        tie(ties, ties->document->elements[i], TIE_INSIDE);
}

/* Whatever the attribute or the property, a reference is a "#" before an id. */
static void follow_references(Ties *ties, const char *text)
{
    for (const char *at = text; (at = strchr(at, '#')); at++) {
        g_autofree char *id = g_strndup(at + 1, strcspn(at + 1, " \t\r\n)'\";{,"));
        const SpElement *target = sp_document_find(ties->document, id);
        if (target && ties->ties[target->index] != TIE_KEPT)
            keep(ties, target, true);
    }
}

static Tie *find_ties(const SpDocument *document, const SpCulprit *culprit)
{
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    Ties ties = {document, g_new0(Tie, document->element_count), pending};
    keep(&ties, culprit->before.element ? culprit->before.element : document->root, true);
    for (const SpNode *node = culprit->before.node; node;
         node = node->parent ? node->parent : node->owner)
        keep(&ties, node->element, false);
    for (unsigned i = 0; i < document->element_count; i++)
        if (document->elements[i]->tag == SP_TAG_STYLE)
            tie(&ties, document->elements[i], TIE_INSIDE);
    while (pending->len) {
        const SpElement *element = g_ptr_array_remove_index(pending, pending->len - 1);
        for (unsigned i = 0; i < element->attribute_count; i++)
            follow_references(&ties, element->attributes[i].value);
        if (element->tag == SP_TAG_STYLE)
            follow_references(&ties, element->text);
    }
    return ties.ties;
}

static bool holds_sheet(const SpElement *element)
{
    SP_FOR_CHILDREN (SpElement, child, element)
        if (holds_sheet(child))
            return true;
    return element->tag == SP_TAG_STYLE;
}

typedef struct {
    const Tie *ties;
    GArray *cuts;
    double unrelated; /* the need of each unrelated child of a kept element */
} Lister;

static void list_children(const Lister *lister, const SpElement *element, int parent)
{
    unsigned count = 0;
    SP_FOR_CHILDREN (SpElement, child, element)
        count++;
    SP_FOR_CHILDREN (SpElement, child, element) {
        if (child->from_entity)
            continue;
        Tie how = lister->ties[child->index];
        bool unrelated = how == TIE_NONE && lister->ties[element->index] == TIE_KEPT;
        double need = how == TIE_KEPT      ? 1
                      : holds_sheet(child) ? SHEET
                      : unrelated          ? lister->unrelated
                                           : sp_need_among(count);
        list_children(lister, child, sp_cuts_add(lister->cuts, child->range, parent, need));
    }
}

void sp_cut_elements(const SpDocument *document, const SpCulprit *culprit, GArray *cuts)
{
    g_autofree Tie *ties = find_ties(document, culprit);
    unsigned unrelated = 1;
    for (unsigned i = 1; i < document->element_count; i++)
        unrelated += ties[i] == TIE_NONE && ties[document->elements[i]->parent->index] == TIE_KEPT;
    list_children(&(Lister){ties, cuts, UNRELATED / unrelated}, document->root, SP_NO_CUT);
}
