/* drop-identity: removes lists that move nothing. */
#include "normalize/lists/lists.h"
#include "normalize/passes.h"

/* What is left of rotate(30) rotate(-30) in doubles. */
static const double RESIDUE = 1e-12;

typedef enum { CHAIN_UNKNOWN, CHAIN_OPEN, CHAIN_IDLE, CHAIN_ACTIVE } ChainState;

static bool is_identity(SpMatrix matrix)
{
    return sp_matrix_near(matrix, SP_MATRIX_IDENTITY, RESIDUE);
}

static const SpElement *template_of(const SpDocument *document, const SpElement *server)
{
    return sp_document_resolve(document, sp_element_href(server));
}

static bool adds_transform(SpRewrite *rewrite, const SpElement *server)
{
    const char *name = sp_tag_transform_attribute(server->tag);
    const char *href = sp_element_href(server);
    SpMatrix matrix;
    sp_transform_list_parse(sp_element_get(server, name), SP_GRAMMAR_BROWSER, NULL, &matrix);
    return !is_identity(matrix) || (href && *href && *href != '#') ||
           sp_guard_varying(rewrite, server, name) || sp_guard_varying(rewrite, server, "href") ||
           sp_rewrite_has_css_transform(rewrite, server);
}

/* Whether a transform could come from anywhere on the href chain. `states`, by element index, has
 * each link looked at once. */
static bool chain_is_active(SpRewrite *rewrite, const SpElement *server, guint8 *states)
{
    const SpElement *link = server;
    while (link && states[link->index] == CHAIN_UNKNOWN && !adds_transform(rewrite, link)) {
        states[link->index] = CHAIN_OPEN;
        link = template_of(rewrite->document, link);
    }
    bool active =
        link && (states[link->index] == CHAIN_UNKNOWN || states[link->index] == CHAIN_ACTIVE);
    for (link = server; link && states[link->index] == CHAIN_OPEN;
         link = template_of(rewrite->document, link))
        states[link->index] = active ? CHAIN_ACTIVE : CHAIN_IDLE;
    return active;
}

static bool drop_identity(const SpList *list, G_GNUC_UNUSED GArray *out, void *states)
{
    SpRewrite *rewrite = list->rewrite;
    const SpElement *element = list->element;
    if (list->form == SP_FORM_INVALID || !is_identity(list->matrix) ||
        sp_refuse_for(rewrite, element, sp_guard_respelling(rewrite, element, list->attribute)))
        return false;
    if (sp_cascade_winner(rewrite->scene->cascade, element, "transform")) {
        sp_refuse(rewrite, element, "css-transform",
                  "The attribute hides a CSS transform from librsvg. Run css-to-attribute first.");
        return false;
    }
    bool is_server = sp_tag_is_gradient(element->tag) || element->tag == SP_TAG_PATTERN;
    if (is_server && sp_element_href(element) && chain_is_active(rewrite, element, states)) {
        sp_refuse(rewrite, element, "template",
                  "Without its own %s it would take that of its href template.", list->attribute);
        return false;
    }
    return true;
}

void sp_pass_drop_identity(SpRewrite *rewrite)
{
    g_autofree guint8 *states = g_new0(guint8, rewrite->document->element_count);
    sp_rewrite_lists(rewrite, drop_identity, states);
}
