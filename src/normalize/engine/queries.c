/* Questions about a scene that several passes ask. */
#include "normalize/engine/round.h"

const SpNode *sp_scene_drawn_instance(const SpScene *scene, const SpElement *element)
{
    /* The instances of a pattern are its tiles, which do not hold its transform. */
    if (element->tag == SP_TAG_PATTERN)
        return scene->instances[element->index];
    SP_FOR_INSTANCES (node, scene, element)
        if (node->rendered)
            return node;
    return scene->instances[element->index];
}

bool sp_scene_child_inherits(const SpScene *scene, const SpElement *element, const char *property)
{
    SP_FOR_CHILDREN (SpNode, child, scene->instances[element->index]) {
        const SpDeclaration *winner = sp_cascade_winner(scene->cascade, child->element, property);
        if (winner && g_ascii_strcasecmp(winner->value, "inherit") == 0)
            return true;
    }
    return false;
}

bool sp_node_is_reached(const SpNode *node)
{
    return node->rendered || (node->style->display_none && node->parent && node->parent->rendered);
}

bool sp_node_has_css_transform(const SpNode *node)
{
    const SpStyle *style = node->style;
    if (style->transform || style->translate || style->rotate || style->scale)
        return true;
    return (style->has_origin || style->transform_box != SP_VIEW_BOX) &&
           !sp_matrix_is_identity(node->transform);
}

const SpScene *sp_rewrite_other_window(SpRewrite *rewrite)
{
    SpRound *round = rewrite->round;
    if (!round->other_window) {
        SpSize now = rewrite->scene->canvas.css;
        SpSceneOptions options = {.window = {now.width * 1.5 + 10, now.height * 1.25 + 10},
                                  .frames_only = true};
        round->other_window = sp_scene_new(rewrite->document, &options, NULL);
    }
    return round->other_window;
}
