/* Makes one comparison of the comparisons of all views. */
#include "verify/views/merger.h"

#include "document/excerpt.h"

/* Views whose scenes and pictures are kept for the report. The others keep only their culprits. */
enum { MOST_SHOWN = 20 };

struct SpMerger {
    SpComparison *whole;
    GHashTable *blamed; /* from an element of either file to a GSList of its culprits' positions */
};

/* The element of the user's file. A view's own document has the same elements as its base. */
static const SpElement *in_file(const SpDocument *base, const SpElement *element)
{
    return element && element->index < base->element_count
               ? sp_document_source(base, base->elements[element->index])
               : NULL;
}

static void remember(SpMerger *merger, const SpElement *element, unsigned position)
{
    if (!element)
        return;
    GSList *known = g_hash_table_lookup(merger->blamed, element);
    g_hash_table_steal(merger->blamed, element);
    g_hash_table_insert(merger->blamed, (void *)element,
                        g_slist_prepend(known, GUINT_TO_POINTER(position)));
}

SpMerger *sp_merger_new(SpComparison *whole)
{
    SpMerger *merger = g_new(SpMerger, 1);
    *merger =
        (SpMerger){whole, g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_slist_free)};
    for (unsigned i = 0; i < whole->culprits->len; i++) {
        const SpCulprit *culprit = &g_array_index(whole->culprits, SpCulprit, i);
        remember(merger, in_file(whole->before->scene->document, culprit->before.element), i);
        remember(merger, in_file(whole->after->scene->document, culprit->after.element), i);
    }
    return merger;
}

static int visible_first(const void *first, const void *second)
{
    return ((const SpCulprit *)second)->visible - ((const SpCulprit *)first)->visible;
}

void sp_merger_free(SpMerger *merger)
{
    g_array_sort(merger->whole->culprits, visible_first);
    g_hash_table_unref(merger->blamed);
    g_free(merger);
}

bool sp_merger_has_room(const SpMerger *merger)
{
    return merger->whole->others->len < MOST_SHOWN;
}

/* Returns whether it changed the verdict. */
static bool conclude(SpMerger *merger, SpCompareVerdict verdict, const SpView *view,
                     const char *reason)
{
    SpComparison *whole = merger->whole;
    if (verdict <= whole->verdict)
        return false;
    whole->verdict = verdict;
    g_free(whole->reason);
    whole->reason = sp_view_qualify(view, reason);
    sp_view_unref(whole->view);
    whole->view = sp_view_ref(view);
    whole->deciding = NULL;
    return true;
}

void sp_merger_doubt(SpMerger *merger, const SpView *view, const char *reason)
{
    conclude(merger, SP_COMPARE_UNPROVEN, view, reason);
}

/* A part is drawn at another scale, so there the same fault may go by another cause. */
static SpCulprit *find_known(const SpMerger *merger, const SpElement *element, const char *cause,
                             const SpView *view)
{
    bool is_part = view->kind == SP_VIEW_SYMBOL || view->kind == SP_VIEW_FRAGMENT;
    for (const GSList *link = g_hash_table_lookup(merger->blamed, element); link;
         link = link->next) {
        SpCulprit *known =
            &g_array_index(merger->whole->culprits, SpCulprit, GPOINTER_TO_UINT(link->data));
        if (is_part || g_str_equal(known->cause, cause))
            return known;
    }
    return NULL;
}

/* A cause is told of the first view in which it is visible, or else of the symbol that it lies in.
 */
static bool tells_more(const SpCulprit *culprit, const SpView *view, const SpCulprit *known)
{
    bool names_symbol = view->kind == SP_VIEW_SYMBOL && !known->view &&
                        (!known->mistake || g_strcmp0(known->mistake, culprit->mistake) == 0);
    return culprit->visible != known->visible ? culprit->visible : names_symbol;
}

/* Returns whether it was used. `shown` is the comparison that keeps its scenes alive, or NULL. */
static bool add_culprit(SpMerger *merger, SpCulprit culprit, const SpView *view,
                        const SpDocument *const bases[2], const SpComparison *shown)
{
    g_autofree char *message = culprit.message;
    const SpElement *before = in_file(bases[0], culprit.before.element);
    const SpElement *after = in_file(bases[1], culprit.after.element);
    GArray *culprits = merger->whole->culprits;
    SpCulprit *known = find_known(merger, before ? before : after, culprit.cause, view);
    if (known && !tells_more(&culprit, view, known))
        return false;
    if (!shown) {
        culprit.before = (SpSide){before, NULL, culprit.before.bounds};
        culprit.after = (SpSide){after, NULL, culprit.after.bounds};
    }
    culprit.message = sp_view_qualify(view, message);
    culprit.view = sp_view_ref(view);
    culprit.shown = shown;
    if (known) {
        g_free(known->message);
        sp_view_unref(known->view);
        *known = culprit;
        return true;
    }
    remember(merger, before, culprits->len);
    remember(merger, after, culprits->len);
    g_array_append_val(culprits, culprit);
    return true;
}

void sp_merger_add_culprit(SpMerger *merger, SpCulprit culprit, const SpView *view,
                           const SpDocument *const bases[2])
{
    conclude(merger, SP_COMPARE_DIFFERENT, view, NULL);
    add_culprit(merger, culprit, view, bases, NULL);
}

void sp_merger_add(SpMerger *merger, SpComparison *one, const SpView *view,
                   const SpDocument *const bases[2])
{
    SpComparison *whole = merger->whole;
    /* The files can be read, so a view that cannot be drawn only lacks its evidence. */
    bool decides =
        conclude(merger, one->error ? SP_COMPARE_UNPROVEN : one->verdict, view, one->reason);
    const SpComparison *shown = decides || sp_merger_has_room(merger) ? one : NULL;
    bool is_needed = decides;
    if (decides)
        whole->deciding = one;
    for (unsigned i = 0; one->verdict == whole->verdict && i < one->culprits->len; i++) {
        SpCulprit *culprit = &g_array_index(one->culprits, SpCulprit, i);
        culprit->scale = one->before->scene->canvas.scale;
        is_needed |= add_culprit(merger, *culprit, view, bases, shown);
        culprit->message = NULL;
    }
    if (shown && is_needed)
        g_ptr_array_add(whole->others, one);
    else
        sp_comparison_free(one);
}
