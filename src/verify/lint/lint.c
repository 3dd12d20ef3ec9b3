/* Runs the rules of lint over a document, and collects their findings. */
#include "verify/lint/rules.h"

enum { EXCERPT_LENGTH = 48 };

void sp_lint_report(SpLint *lint, const SpElement *element, SpLintKind kind, const char *format,
                    ...)
{
    va_list arguments;
    va_start(arguments, format);
    SpLintFinding finding = {element->line, element->column,
                             kind.code,     g_strdup_vprintf(format, arguments),
                             kind.fix,      element->origin_line};
    va_end(arguments);
    g_array_append_val(lint->findings, finding);
}

char *sp_lint_excerpt(const char *value)
{
    GString *excerpt = g_string_new(NULL);
    for (int count = 0; *value && count < EXCERPT_LENGTH; count++) {
        gunichar letter = g_utf8_get_char(value);
        g_string_append_unichar(excerpt, g_unichar_iscntrl(letter) ? ' ' : letter);
        value = g_utf8_next_char(value);
    }
    return g_string_free(g_string_append(excerpt, *value ? "..." : ""), false);
}

static void lint_namespace(SpLint *lint, const SpElement *element)
{
    static const SpLintKind KIND = {"missing-xmlns",
                                    "Add xmlns=\"" SP_NAMESPACE_SVG "\" to the root."};
    if (!element->parent && lint->scene->document->lacks_namespace)
        sp_lint_report(lint, element, KIND,
                       "The root has no SVG namespace: librsvg draws the file, and a browser that "
                       "opens it does not.");
}

static void (*const RULES[])(SpLint *lint, const SpElement *element) = {
    lint_namespace,   sp_lint_transform_list, sp_lint_css,  sp_lint_dead_attributes,
    sp_lint_singular, sp_lint_references,     sp_lint_case,
};

static void clear_finding(void *finding)
{
    g_free(((SpLintFinding *)finding)->message);
    g_free(((SpLintFinding *)finding)->refusal);
}

static int compare_findings(const void *first, const void *second)
{
    const SpLintFinding *a = first, *b = second;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    if (a->column != b->column)
        return a->column < b->column ? -1 : 1;
    return strcmp(a->code, b->code);
}

static void lint_markup(SpLint *lint)
{
    const SpDocument *document = lint->scene->document;
    for (unsigned i = 0; i < document->element_count; i++)
        if (document->elements[i]->tag != SP_TAG_FOREIGN && lint->scene->instances[i])
            for (size_t rule = 0; rule < G_N_ELEMENTS(RULES); rule++)
                RULES[rule](lint, document->elements[i]);
}

GArray *sp_lint_find(SpVerifier *verifier, const SpScene *scene, bool all_deviations,
                     GError **error)
{
    g_autoptr(GArray) findings = g_array_new(false, false, sizeof(SpLintFinding));
    g_array_set_clear_func(findings, clear_finding);
    SpLint lint = {scene, findings, verifier, all_deviations};
    lint_markup(&lint);
    g_clear_pointer(&lint.timeline, sp_timeline_free);
    sp_lint_omissions(&lint);
    sp_lint_animation(&lint);
    sp_lint_drawable(&lint);
    return sp_lint_deviations(&lint, error) ? g_steal_pointer(&findings) : NULL;
}

GArray *sp_lint(SpVerifier *verifier, const SpDocument *document, bool all_deviations,
                GError **error)
{
    SpSceneOptions options = {.size = SP_DEFAULT_PICTURE_SIDE};
    g_autoptr(SpScene) scene = sp_scene_new(document, &options, error);
    GArray *findings = scene ? sp_lint_find(verifier, scene, all_deviations, error) : NULL;
    if (!findings || !findings->len)
        return findings;
    sp_lint_try_repairs(&(SpLint){scene, findings, verifier, all_deviations});
    g_array_sort(findings, compare_findings);
    return findings;
}
