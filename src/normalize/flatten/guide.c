/* Gives a textPath a copy of its guide that is free to be rewritten with the text. */
#include "normalize/flatten/guide.h"

#include "normalize/flatten/carry.h"
#include "normalize/flatten/mover.h"

const SpElement *sp_guide_of(const SpDocument *document, const SpElement *text_path)
{
    return sp_resolve_tagged(document, sp_element_href(text_path), SP_TAG_PATH);
}

bool sp_guide_is_private(SpRewrite *rewrite, const SpSurvey *survey, const SpElement *path)
{
    const SpFacts *facts = sp_survey_facts(survey, path);
    return facts->references == 1 && path->parent->tag == SP_TAG_DEFS &&
           !sp_node_has_transform(facts->node) && !facts->node->style->path_data &&
           !sp_guard_varying(rewrite, path, NULL);
}

/* An error in one segment moves all the glyphs after it, and one in its direction turns them. */
SpPathDigits sp_guide_digits(const SpRewrite *rewrite, double stretch)
{
    return (SpPathDigits){SP_COORDINATE_ERROR_PX / 20 / stretch, 20 / stretch,
                          rewrite->options->fixed_precision, rewrite->options->precision};
}

static bool lies_under_transform(const SpNode *node)
{
    while (node && sp_matrix_is_identity(node->transform))
        node = node->parent;
    return node != NULL;
}

static void copy_guide(SpRewrite *rewrite, const SpSurvey *survey, const SpElement *text_path,
                       const SpElement *path)
{
    const SpElement *text = text_path;
    while (text && text->tag != SP_TAG_TEXT)
        text = text->parent;
    const SpNode *node = rewrite->scene->instances[path->index];
    const char *link = sp_element_get(text_path, "href") ? "href" : "xlink:href";
    const char *old = sp_element_get(path, "d"), *length = sp_element_get(path, "pathLength");
    /* Where the copy cannot be made, the walk refuses the text and says why. */
    if (!text || !old || node->style->path_data || sp_guard_varying(rewrite, path, NULL) ||
        sp_guard_attribute(rewrite, text_path, link) || sp_guard_structure(rewrite, text, "defs") ||
        sp_guard_structure(rewrite, text, "path") || text->parent->tag == SP_TAG_CLIP_PATH)
        return;
    double stretch = sp_survey_facts(survey, text)->stretch;
    g_autofree char *data =
        sp_path_data_transform(old, node->transform, sp_guide_digits(rewrite, stretch));
    if (!data)
        return;
    const char *id = sp_rewrite_fresh_id(rewrite, path->id);
    g_autoptr(GString) markup = g_string_new(NULL);
    g_string_printf(markup, "<%sdefs><%spath id=\"%s\"", text->prefix, text->prefix, id);
    sp_markup_append_attribute(markup, "d", data);
    if (length)
        sp_markup_append_attribute(markup, "pathLength", length);
    g_string_append_printf(markup, "/></%sdefs>", text->prefix);
    sp_edits_insert_after(rewrite->edits, text, markup->str);
    g_autofree char *url = g_strconcat("#", id, NULL);
    sp_edits_set(rewrite->edits, text_path, link, url);
    sp_rewrite_count(rewrite, text_path);
}

void sp_copy_guides(SpRewrite *rewrite)
{
    const SpDocument *document = rewrite->document;
    if (!sp_document_has_tag(document, SP_TAG_TEXT_PATH))
        return;
    const SpSurvey *survey = sp_survey_new(rewrite);
    for (unsigned i = 0; i < document->element_count; i++) {
        const SpElement *element = document->elements[i];
        const SpElement *path =
            element->tag == SP_TAG_TEXT_PATH ? sp_guide_of(document, element) : NULL;
        if (path && !sp_element_get(element, "path") &&
            !sp_guide_is_private(rewrite, survey, path) &&
            (lies_under_transform(rewrite->scene->instances[i]) ||
             lies_under_transform(rewrite->scene->instances[path->index])))
            copy_guide(rewrite, survey, element, path);
    }
}
