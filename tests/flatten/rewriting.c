#include "rewriting.h"

#include "support.h"
#include "verify/check.h"

SpNormalized *rewrite_scene(const SpScene *scene, const char *pass)
{
    g_autoptr(GError) error = NULL;
    const SpPass *found = sp_pass_find(pass);
    g_assert_nonnull(found);
    SpNormalized *result = sp_normalize(scene, &found, 1, &(SpNormalizeOptions){0}, &error);
    g_assert_no_error(error);
    return result;
}

static unsigned count_duplicate_ids(const SpDocument *document)
{
    unsigned count = 0;
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        count += element->id && sp_document_find(document, element->id) != element;
    }
    return count;
}

char *find_fault(const SpScene *before, const SpNormalized *result, const char *pass)
{
    if (result->document == before->document)
        return NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(SpScene) after = sp_scene_new(result->document, &before->options, &error);
    g_assert_no_error(error);
    SpGeometryResult geometry = sp_geometry_check(before, after);
    if (!geometry.holds)
        return g_strdup_printf("%s moved by %g at line %u", geometry.cause, geometry.shift,
                               geometry.before ? geometry.before->element->line : 0);
    if (count_duplicate_ids(result->document) > count_duplicate_ids(before->document))
        return g_strdup("an id is no longer unique");
    g_autoptr(SpNormalized) second = rewrite_scene(after, pass);
    if (second->document != result->document)
        return g_strconcat("a second run gives ", second->document->text, NULL);
    return NULL;
}

char *find_wrong_verdict(const SpDocument *document, const char *pass, const char *expected)
{
    static SpVerifier *verifier; /* kept, so that each probe is drawn once */
    if (!verifier)
        verifier = sp_verifier_new();
    const SpPass *found = sp_pass_find(pass);
    SpCheckOptions options = {.size = PICTURE_SIDE, .passes = &found, .pass_count = 1};
    g_autoptr(SpCheck) check = sp_check_document(verifier, document, &options);
    const GArray *refusals = check->passes[0].normalized->refusals;
    const SpRefusal *first = refusals->len ? &g_array_index(refusals, SpRefusal, 0) : NULL;
    /* A rewrite that is taken back leaves the file faithful, and must not pass for a right one. */
    if (first && g_str_equal(first->code, "view-would-change"))
        return g_strdup(first->reason);
    const char *cause = check->verdict == SP_REPAIRED ? NULL : check->cause;
    g_autofree char *verdict = g_strjoin(" ", sp_verdict_name(check->verdict), cause, NULL);
    if (g_str_equal(verdict, expected ? expected : "faithful"))
        return NULL;
    return g_strdup_printf("the verdict is %s: %s", verdict, check->reason ? check->reason : "");
}

unsigned count_transforms(const SpDocument *document)
{
    unsigned count = 0;
    for (unsigned i = 0; i < document->element_count; i++)
        count += sp_element_get(document->elements[i], "transform") != NULL;
    return count;
}

static void check_text(const char *text, const char *expected)
{
    g_auto(GStrv) pieces = g_strsplit(expected, "|", -1);
    for (char **piece = pieces; *piece; piece++) {
        bool wanted = **piece != '!';
        if ((strstr(text, *piece + !wanted) != NULL) != wanted)
            g_test_fail_printf("expected %s", *piece);
    }
}

static void test_case(const void *data)
{
    const Case *row = data;
    g_autofree char *text = g_strdup_printf(FITTED_SVG("\n%s\n"), row->body);
    g_autoptr(SpScene) scene = test_scene(text, SP_DEFAULT_PICTURE_SIDE);
    g_autoptr(SpNormalized) result = rewrite_scene(scene, row->pass);
    g_autofree char *fault = find_fault(scene, result, row->pass);
    if (!fault)
        fault = find_wrong_verdict(scene->document, row->pass, row->verdict);
    if (fault)
        g_test_fail_printf("%s", fault);
    check_text(result->document->text, row->expected);

    const SpRefusal *refusal =
        result->refusals->len ? &g_array_index(result->refusals, SpRefusal, 0) : NULL;
    if (g_strcmp0(refusal ? refusal->code : NULL, row->refusal) != 0 ||
        (refusal && refusal->line != 2))
        g_test_fail_printf("the refusal is %s", refusal ? refusal->code : "missing");
    if (g_test_failed())
        g_test_message("%s", result->document->text);
}

void add_cases(const char *group, const Case *cases, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        test_add_row(group, cases[i].name, &cases[i], test_case);
}
