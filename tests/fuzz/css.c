/* The input as a style sheet and as a style attribute, through the whole cascade. */
#include "style/cascade.h"
#include "target.h"

const char FUZZ_TARGET[] = "css";

static void compute_all(SpCascade *cascade, const SpElement *element, const SpStyle *parent)
{
    const SpStyle *style = sp_cascade_compute(cascade, element, parent);
    g_assert_true(style->opacity >= 0 && style->opacity <= 1);
    sp_style_transform(style, SP_MATRIX_IDENTITY, (SpSize){30, 40}, (SpPoint){1, 2});
    sp_cascade_length(cascade, element, style, "x", &(SpMeasure){0});
    sp_cascade_winner(cascade, element, "transform");
    sp_cascade_may_vary(cascade, element, NULL);
    SP_FOR_CHILDREN (SpElement, child, element)
        compute_all(cascade, child, style);
}

static void run_cascade(const SpDocument *document, SpDialect dialect)
{
    g_autoptr(SpSwitches) switches = sp_switches_new(dialect);
    g_autoptr(SpCascade) cascade =
        sp_cascade_new(document, NULL, (SpSize){800, 600}, switches, NULL);
    if (cascade)
        compute_all(cascade, document->root, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = fuzz_text(data, size);
    if (!g_utf8_validate(text, -1, NULL))
        return 0;
    g_free(sp_style_attribute_edit(text, "transform", "none", false));
    g_autofree char *markup =
        g_markup_printf_escaped("<svg><style>%s</style><g id='a' class='a b' style='%s'>"
                                "<rect x='1'/><text lang='en'/></g></svg>",
                                text, text);
    g_autoptr(GBytes) bytes = g_bytes_new_static(markup, strlen(markup));
    g_autoptr(SpDocument) document = sp_document_parse(bytes, "fuzz.svg", NULL, NULL);
    if (document)
        run_cascade(document, size % 2 ? SP_DIALECT_SPEC : fuzz_all_deviations());
    return 0;
}
