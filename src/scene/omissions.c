/* Turns what the styles leave out (style/undrawn.h) into omissions of the elements that it reaches.
 */
#include "scene/omissions.h"

#include "scene/corner-cases.h"
#include "scene/draw/css-box.h"

static void omit(SpScene *scene, SpOmission omission)
{
    /* The longhands of one shorthand, and the instances of one element, count once. */
    for (unsigned i = scene->omissions->len; i-- > 0;) {
        const SpOmission *known = &g_array_index(scene->omissions, SpOmission, i);
        if (known->element != omission.element)
            break;
        if (known->what == omission.what && g_strcmp0(known->name, omission.name) == 0)
            return;
    }
    scene->left_out |= omission.what;
    g_array_append_val(scene->omissions, omission);
}

static void omit_entry(SpScene *scene, SpLeftOut what, const SpNode *node, const SpUndrawn *entry,
                       const SpElement *holder)
{
    omit(scene, (SpOmission){what, node->element, node, entry->name,
                             sp_undrawn_line(entry, scene->cascade, holder)});
}

/* A decoration reaches the text from any ancestor. */
static void omit_decoration(SpScene *scene, const SpNode *text, const SpNode *part)
{
    bool is_decorated = false;
    for (const SpNode *above = part; above; above = sp_scene_style_parent(scene, above))
        is_decorated |= above->style->font->decorations != 0;
    for (; part; part = sp_scene_style_parent(scene, part))
        SP_FOR_UNDRAWN (entry, part->style)
            if (entry->property == sp_property(SP_PROPERTY_TEXT_DECORATION) ||
                (entry->property->reach == SP_REACH_DECORATION && is_decorated))
                omit_entry(scene, SP_LEFT_OUT_TEXT, text, entry, part->element);
}

/* `part` is the text or an element in it. */
static void omit_in_text(SpScene *scene, const SpNode *text, const SpNode *part)
{
    SP_FOR_UNDRAWN (entry, part->style)
        if (entry->property->reach == SP_REACH_TEXT)
            omit_entry(scene, SP_LEFT_OUT_TEXT, text, entry, part->element);
    omit_decoration(scene, text, part);
    SP_FOR_CHILDREN (SpNode, child, part)
        if (child->rendered)
            omit_in_text(scene, text, child);
}

static void omit_own(SpScene *scene, const SpNode *node, const SpUndrawn *entry)
{
    /* What reaches any element is named once, where it is declared. */
    if (entry->property->reach == SP_REACH_ANY && !sp_undrawn_is_own(entry, node->style))
        return;
    if (node != scene->root || entry->property->kind) {
        omit_entry(scene, SP_LEFT_OUT_STYLE, node, entry, node->element);
        return;
    }
    if (sp_root_draws(scene, entry))
        return;
    omit_entry(scene, SP_LEFT_OUT_ROOT_BOX, node, entry, node->element);
    /* The root's transform takes its box along. */
    if (!sp_matrix_is_identity(node->transform))
        omit_entry(scene, SP_LEFT_OUT_STYLE, node, entry, node->element);
}

static void omit_of_node(SpScene *scene, const SpNode *node)
{
    SpTag tag = node->element->tag;
    if (tag == SP_TAG_TEXT && node->content && node->rendered)
        omit_in_text(scene, node, node);
    /* A stop or a filter primitive is never rendered itself, but what it says is drawn. */
    bool is_idle = !node->rendered && sp_tag_is_shape(tag);
    if (tag == SP_TAG_FOREIGN || sp_tag_has(tag, SP_ELEMENT_NEVER_DRAWS) || is_idle)
        return;
    SP_FOR_UNDRAWN (entry, node->style)
        if (sp_undrawn_reaches(entry, node->element, node->style))
            omit_own(scene, node, entry);
    for (const SpCornerCase *corner = SP_CORNER_CASES; corner->name; corner++)
        if (corner->applies(scene, node))
            omit(scene, (SpOmission){corner->what, node->element, node, corner->name});
}

void sp_scene_omit_styles(SpScene *scene)
{
    const SpDocument *document = scene->document;
    for (unsigned i = 0; i < document->element_count; i++)
        SP_FOR_INSTANCES (node, scene, document->elements[i])
            omit_of_node(scene, node);
    SpOmission unknown = {SP_LEFT_OUT_STYLE, document->root};
    if ((unknown.name = sp_cascade_unknown_css(scene->cascade, &unknown.line)))
        omit(scene, unknown);
    if (sp_cascade_font_faces(scene->cascade) &&
        (sp_document_has_tag(document, SP_TAG_TEXT) ||
         sp_document_has_tag(document, SP_TAG_FOREIGN_OBJECT)))
        omit(scene, (SpOmission){SP_LEFT_OUT_WEB_FONT, document->root, NULL, "@font-face"});
}

unsigned sp_omission_line(const SpOmission *omission)
{
    return omission->line ? omission->line : omission->element->line;
}

char *sp_omission_describe(const SpOmission *omission)
{
    const char *kind = sp_left_out_name(omission->what);
    return omission->name ? g_strdup_printf("%s (%s)", omission->name, kind) : g_strdup(kind);
}
