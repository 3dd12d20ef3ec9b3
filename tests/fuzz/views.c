/* The input as the name of a view, and as a document whose views are each found again by name. */
#include "target.h"
#include "view/declared.h"

const char FUZZ_TARGET[] = "views";

enum { MOST_OPENED = 16 };

static void open_views(const SpScene *still, const char *host_css)
{
    const SpViewOptions options = {.host_css = host_css};
    g_autoptr(GPtrArray) views = sp_views_of_parts(&still, 1, &options);
    g_ptr_array_extend_and_steal(views, sp_views_of_variations(&still, 1, &options));
    g_ptr_array_extend_and_steal(views, sp_views_of_unused(still, &options));
    for (unsigned i = 0; i < views->len && i < MOST_OPENED; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(SpScene) scene = sp_view_open(still->document, sp_view_name(views->pdata[i]),
                                                &options, &still->options, &error);
        /* An excerpt of a document that parses has to parse too. */
        g_assert_false(!scene && g_error_matches(error, SVGPROOF_ERROR, SVGPROOF_ERROR_PARSE));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = fuzz_text(data, size);
    if (!g_utf8_validate(text, -1, NULL))
        return 0;
    g_autoptr(SpView) view = sp_view_parse(text, NULL);
    g_autoptr(SpView) again = view ? sp_view_parse(view->name, NULL) : NULL;
    g_assert_cmpstr(sp_view_name(again), ==, sp_view_name(view));

    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(SpDocument) document = sp_document_parse(bytes, "fuzz.svg", NULL, NULL);
    g_autoptr(SpScene) still =
        document ? sp_scene_new(document, &(SpSceneOptions){.size = 32}, NULL) : NULL;
    if (still)
        open_views(still, "body{color:red}.a{fill:blue}");
    return 0;
}
