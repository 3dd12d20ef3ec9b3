/* Views as values: their kinds, their names and the words for them in a finding. */
#include "style/view.h"

#include "syntax/number.h"

typedef enum { NO_ARGUMENT, OPTIONAL_ARGUMENT, NEEDS_ARGUMENT } Arity;

/* In the order of SpViewKind. A finding's words are `before`, the argument and `after`, or `alone`
 * where the view has no argument. */
static const struct {
    const char *name;
    Arity arity;
    const char *alone, *before, *after;
} KINDS[SP_VIEW_KIND_COUNT] = {
    {"still", NO_ARGUMENT, "at rest"},
    {"symbol", NEEDS_ARGUMENT, NULL, "in symbol `", "`"},
    {"fragment", NEEDS_ARGUMENT, NULL, "in fragment `#", "`"},
    {"size", NO_ARGUMENT, "at another size"},
    {"page", NO_ARGUMENT, "with a page's colours and variables"},
    {"host", NO_ARGUMENT, "under the host's style sheet"},
    {"dark", NO_ARGUMENT, "in dark mode"},
    {"media", NEEDS_ARGUMENT, NULL, "under `@media ", "`"},
    {"state", NEEDS_ARGUMENT, NULL, "in the state `:", "`"},
    {"lang", NEEDS_ARGUMENT, NULL, "in the language `", "`"},
    {"time", NEEDS_ARGUMENT, NULL, "at ", " s"},
    {"hidden", OPTIONAL_ARGUMENT, "with hidden parts shown", "with the unused `", "` shown"},
};

SpView *sp_view_new(SpViewKind kind, const char *argument, const SpView *base)
{
    SpView *view = g_atomic_rc_box_new0(SpView);
    view->kind = kind;
    view->argument = g_strdup(argument);
    view->base = sp_view_ref(base);
    view->name = g_strconcat(base ? base->name : "", base ? "+" : "", KINDS[kind].name,
                             argument ? ":" : NULL, argument, NULL);
    view->frame = SP_BOX_NONE;
    return view;
}

SpView *sp_view_new_time(double seconds, const char *event, const SpView *base)
{
    g_autoptr(GString) argument = g_string_new(NULL);
    sp_number_print(argument, seconds);
    if (event)
        g_string_append_printf(argument, "@%s", event);
    SpView *view = sp_view_new(SP_VIEW_TIME, argument->str, base);
    view->seconds = seconds;
    view->event = g_strdup(event);
    if (sp_view_kind(base) == SP_VIEW_PAGE) {
        view->inherited = g_strdup(base->inherited);
        view->sheet = g_strdup(base->sheet);
    }
    return view;
}

SpView *sp_view_ref(const SpView *view)
{
    return view ? g_atomic_rc_box_acquire((SpView *)view) : NULL;
}

static void view_clear(void *data)
{
    SpView *view = data;
    g_free(view->name);
    g_free(view->argument);
    g_free(view->event);
    g_free(view->inherited);
    g_free(view->sheet);
    sp_view_unref(view->base);
}

void sp_view_unref(SpView *view)
{
    if (view)
        g_atomic_rc_box_release_full(view, view_clear);
}

const char *sp_view_kind_name(SpViewKind kind)
{
    return KINDS[kind].name;
}

bool sp_view_kind_parse(const char *name, SpViewKind *kind, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (SpViewKind each = 0; each < SP_VIEW_KIND_COUNT; each++) {
        if (g_str_equal(name, KINDS[each].name)) {
            *kind = each;
            return true;
        }
        g_string_append_printf(names, "%s%s", each ? ", " : "", KINDS[each].name);
    }
    g_set_error(error, SVGPROOF_ERROR, SVGPROOF_ERROR_ARGUMENT,
                "unknown kind of view '%s'; there are %s", name, names->str);
    return false;
}

static SpView *parse_time(const char *argument, const SpView *base, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(argument, "@", 2);
    double seconds;
    if (sp_number_parse(parts[0], &seconds) && seconds >= 0 && (!parts[1] || *parts[1]))
        return sp_view_new_time(seconds, parts[1], base);
    g_set_error(error, SVGPROOF_ERROR, SVGPROOF_ERROR_ARGUMENT,
                "the view 'time' takes seconds, as in time:1.5, not '%s'", argument);
    return NULL;
}

static SpView *parse_one(const char *name, const SpView *base, GError **error)
{
    if (g_str_has_prefix(name, "page+time:")) {
        g_autoptr(SpView) page = sp_view_new(SP_VIEW_PAGE, NULL, base);
        return parse_one(name + strlen("page+"), page, error);
    }
    g_autofree char *word = g_strndup(name, strcspn(name, ":"));
    const char *colon = strchr(name, ':');
    const char *argument = colon && colon[1] ? colon + 1 : NULL;
    SpViewKind kind;
    if (!sp_view_kind_parse(word, &kind, error))
        return NULL;
    if (KINDS[kind].arity == (argument ? NO_ARGUMENT : NEEDS_ARGUMENT)) {
        g_set_error(error, SVGPROOF_ERROR, SVGPROOF_ERROR_ARGUMENT,
                    argument ? "the view '%s' takes nothing after a colon"
                             : "the view '%s' needs a name or a value after a colon",
                    word);
        return NULL;
    }
    return kind == SP_VIEW_TIME && argument ? parse_time(argument, base, error)
                                            : sp_view_new(kind, argument, base);
}

static bool can_be_base(SpViewKind kind)
{
    return kind == SP_VIEW_SYMBOL || kind == SP_VIEW_FRAGMENT;
}

SpView *sp_view_parse(const char *name, GError **error)
{
    /* An id may hold a plus sign, which joins two views only where it leaves two valid names. */
    for (const char *plus = strchr(name, '+'); plus; plus = strchr(plus + 1, '+')) {
        g_autofree char *first = g_strndup(name, (size_t)(plus - name));
        g_autoptr(SpView) base = parse_one(first, NULL, NULL);
        g_autoptr(SpView) view =
            can_be_base(sp_view_kind(base)) ? parse_one(plus + 1, base, NULL) : NULL;
        if (view && view->kind != SP_VIEW_STILL && !can_be_base(view->kind))
            return g_steal_pointer(&view);
    }
    return parse_one(name, NULL, error);
}

const char *sp_view_name(const SpView *view)
{
    return view ? view->name : KINDS[SP_VIEW_STILL].name;
}

static void append_words(GString *words, const SpView *view)
{
    if (view->base) {
        append_words(words, view->base);
        g_string_append(words, ", ");
    }
    if (!view->argument) {
        g_string_append(words, KINDS[view->kind].alone);
        return;
    }
    int length = (int)(view->event ? strcspn(view->argument, "@") : strlen(view->argument));
    g_string_append_printf(words, "%s%.*s%s", KINDS[view->kind].before, length, view->argument,
                           KINDS[view->kind].after);
    if (view->event)
        g_string_append_printf(words, " after `%s`", view->event);
}

char *sp_view_describe(const SpView *view)
{
    if (sp_view_kind(view) == SP_VIEW_STILL)
        return NULL;
    GString *words = g_string_new(NULL);
    append_words(words, view);
    return g_string_free(words, FALSE);
}

const SpView *sp_view_part(const SpView *view, SpViewKind kind)
{
    while (view && view->kind != kind)
        view = view->base;
    return view;
}

const char *sp_view_state(const SpView *view)
{
    if (sp_view_kind(view) == SP_VIEW_STATE)
        return view->argument;
    return view && view->event && view->event[0] == ':' ? view->event + 1 : NULL;
}

const SpElement *sp_view_target(const SpView *view, const SpDocument *document)
{
    const SpView *fragment = sp_view_part(view, SP_VIEW_FRAGMENT);
    return fragment ? sp_document_find(document, fragment->argument) : NULL;
}

const char *sp_view_fit_attribute(const SpView *view, const SpDocument *document,
                                  const SpElement *element, const char *name)
{
    const SpElement *target = element->parent ? NULL : sp_view_target(view, document);
    const char *value = target && target->tag == SP_TAG_VIEW ? sp_element_get(target, name) : NULL;
    return value ? value : sp_element_get(element, name);
}
