/* Animated documents: SMIL's elements, @keyframes, their values, and the choice of moments. */
#include "target.h"
#include "verify/timing.h"
#include "view/declared.h"

const char FUZZ_TARGET[] = "animation";

enum { MOST_MOMENTS = 8 };

static SpScene *evaluate(const char *body, const char *ending)
{
    char *text = g_strconcat("<svg xmlns='http://www.w3.org/2000/svg' width='99' height='99'>",
                             body, "</svg>", ending, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    g_autoptr(SpDocument) document = sp_document_parse(bytes, "fuzz.svg", NULL, NULL);
    return document ? sp_scene_new(document, &(SpSceneOptions){.size = 32}, NULL) : NULL;
}

/* The input is the content of a root. Every moment can be evaluated or is past a limit, and no
 * animation differs from itself. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *body = fuzz_text(data, size);
    g_autoptr(SpScene) scene = evaluate(body, "");
    g_autoptr(SpScene) twin = scene ? evaluate(body, "\n") : NULL;
    if (!twin)
        return 0;
    unsigned line;
    g_autofree char *doubt = sp_timing_doubt(scene, twin, &line);
    g_assert_true(!doubt || strstr(doubt, "limit") || strstr(doubt, "not played"));

    SpViewOptions options = {.skipped = ~(1U << SP_VIEW_TIME)};
    g_autoptr(GPtrArray) views = sp_views_of_variations((const SpScene *[]){scene}, 1, &options);
    for (unsigned i = 0; i < views->len; i += views->len / MOST_MOMENTS + 1) {
        g_autoptr(GError) error = NULL;
        g_autoptr(SpScene) moment = sp_scene_new(
            scene->document, &(SpSceneOptions){.size = 32, .view = views->pdata[i]}, &error);
        g_assert_true(moment || error->code == SVGPROOF_ERROR_LIMIT);
    }
    return 0;
}
