/* Notes on how transforms are written. An editor that reads its own export back cares whether a
 * pivot is still a pivot, although the picture is the same. */
#include "verify/compare/counterparts.h"

static bool has_list(SpForm form)
{
    return form != SP_FORM_ABSENT && form != SP_FORM_EMPTY && form != SP_FORM_INVALID;
}

static void note_form(SpComparer *comparer, SpSide before, SpSide after, SpForm was, SpForm is)
{
    char *words =
        has_list(is) || is == SP_FORM_INVALID
            ? g_strdup_printf("had a transform of the form %s, which became %s", sp_form_name(was),
                              sp_form_name(is))
            : g_strdup_printf("had a transform of the form %s, which is no longer written there",
                              sp_form_name(was));
    sp_findings_add(
        comparer->findings,
        (SpFinding){{before, after, "form", NULL, words}, SP_RANK_FORM, SP_WEIGHT_NOTE});
}

static void compare_node(SpComparer *comparer, const SpNode *node)
{
    g_auto(SpCounterparts) counterparts = sp_counterparts_find(comparer, SP_BEFORE, node);
    const SpNode *counterpart = sp_counterparts_best(&counterparts, SP_BEFORE, node);
    /* Where groups came or went, the list may stand at another level. */
    bool regrouped = counterparts.nodes[SP_BEFORE]->len != counterparts.nodes[SP_AFTER]->len;
    for (unsigned level = 0; regrouped && level < counterparts.nodes[SP_AFTER]->len; level++) {
        const SpNode *other = sp_counterparts_at(&counterparts, SP_AFTER, level);
        if (other->form == node->form || (!has_list(counterpart->form) && has_list(other->form)))
            counterpart = other;
    }
    if (counterpart->form != node->form)
        note_form(comparer, sp_side_of(node, SP_BOX_NONE), sp_side_of(counterpart, SP_BOX_NONE),
                  node->form, counterpart->form);
}

static SpForm form_of_server(const SpScene *scene, const SpElement *server)
{
    const char *name = sp_tag_transform_attribute(server->tag);
    const SpElement *holder = sp_template_holder(scene->document, server, name);
    return sp_transform_list_parse(holder ? sp_element_get(holder, name) : NULL, SP_GRAMMAR_BROWSER,
                                   NULL, NULL);
}

static const SpElement *server_of(const SpPart *part)
{
    const SpLeaf *leaf = part ? part->leaf : NULL;
    if (!leaf || leaf->item->kind != SP_ITEM_SHAPE || leaf->item->node != leaf->node)
        return NULL;
    const SpPaint *paint = sp_leaf_paint(leaf);
    return paint->kind == SP_PAINT_COLOR ? NULL : paint->server;
}

static void compare_servers(SpComparer *comparer, const SpElement *before, const SpElement *after)
{
    SpForm was = form_of_server(comparer->files[SP_BEFORE].scene, before);
    SpForm is = form_of_server(comparer->files[SP_AFTER].scene, after);
    if (has_list(was) && was != is)
        note_form(comparer, (SpSide){before, NULL, SP_BOX_NONE}, (SpSide){after, NULL, SP_BOX_NONE},
                  was, is);
}

/* svgproof and librsvg read such a file as SVG, so no picture differs. */
static void note_namespace(SpComparer *comparer)
{
    const SpScene *before = comparer->files[SP_BEFORE].scene;
    const SpScene *after = comparer->files[SP_AFTER].scene;
    if (before->document->lacks_namespace || !after->document->lacks_namespace)
        return;
    SpCulprit culprit = {
        sp_side_of(before->root, SP_BOX_NONE), sp_side_of(after->root, SP_BOX_NONE),
        "missing-xmlns", NULL,
        g_strdup("lost its xmlns, without which a browser does not draw the file")};
    sp_findings_add(comparer->findings, (SpFinding){culprit, SP_RANK_FORM, SP_WEIGHT_NOTE});
}

void sp_note_forms(SpComparer *comparer)
{
    note_namespace(comparer);
    const SpComparedFile *file = &comparer->files[SP_BEFORE];
    const SpDocument *document = file->scene->document;
    for (unsigned i = 0; i < document->element_count; i++)
        SP_FOR_INSTANCES (node, file->scene, document->elements[i])
            if (has_list(node->form) && sp_part_range_of(file, node)->paired > 0) {
                compare_node(comparer, node);
                break;
            }
    for (const SpPart *part = file->parts; part < file->parts + file->count; part++)
        if (server_of(part) && server_of(part->partner))
            compare_servers(comparer, server_of(part), server_of(part->partner));
}
