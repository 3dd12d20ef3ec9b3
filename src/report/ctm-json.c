/* The output of `ctm --json`, as docs/formats.md describes it. */
#include "animation/player.h"
#include "report/ctm.h"

#include "document/excerpt.h"
#include "report/parts.h"
#include "report/record.h"

typedef struct {
    SpJson json;
    const SpListing *listing;
    FILE *stream;
    unsigned *places; /* by node number: one more than its position in "elements", or 0 */
} Writer;

/* 0 also for a node of an SVG image, whose numbers are those of another scene. */
static unsigned place_of(const Writer *writer, const SpNode *node)
{
    if (!node || node->number >= writer->listing->scene->node_count)
        return 0;
    unsigned place = writer->places[node->number];
    return place && writer->listing->nodes->pdata[place - 1] == node ? place : 0;
}

static void write_position(Writer *writer, const char *key, const SpNode *node)
{
    unsigned place = place_of(writer, node);
    if (place)
        sp_json_count(&writer->json, key, place - 1);
    else
        sp_json_null(&writer->json, key);
}

/* Its place in the user's file. The page around a symbol has none. */
static void write_index(Writer *writer, const char *key, const SpElement *element)
{
    const SpDocument *document = writer->listing->scene->document;
    if (sp_document_holds(document, element))
        element = sp_document_source(document, element);
    if (element)
        sp_json_count(&writer->json, key, element->index);
    else
        sp_json_null(&writer->json, key);
}

static void write_via(Writer *writer, const SpNode *use)
{
    if (!use)
        return;
    write_via(writer, use->via);
    write_index(writer, NULL, use->element);
}

static void write_effects(SpJson *json, const SpScene *scene, const SpNode *node)
{
    g_autoptr(GArray) effects = sp_played_effects(scene->cascade, node->element, node->style);
    if (!effects->len)
        return;
    sp_json_begin_array(json, "animations");
    for (unsigned i = 0; i < effects->len; i++) {
        const SpEffect *effect = &g_array_index(effects, SpEffect, i);
        g_autofree char *name = sp_animation_describe(effect->animation);
        sp_json_begin_object(json, NULL);
        sp_json_string(json, "name", name);
        sp_json_count(json, "line", effect->animation->line);
        sp_json_string(json, "attribute", effect->animation->attribute);
        sp_json_number(json, "iteration", effect->progress.iteration + 1);
        sp_json_number(json, "progress", effect->progress.fraction);
        sp_json_end_object(json);
    }
    sp_json_end_array(json);
}

static void write_node(Writer *writer, const SpNode *node)
{
    SpJson *json = &writer->json;
    const SpElement *element = node->element;
    sp_json_begin_object(json, NULL);
    write_index(writer, "index", element);
    sp_json_begin_array(json, "via");
    write_via(writer, node->via);
    sp_json_end_array(json);
    write_position(writer, "parent", node->parent ? node->parent : node->owner);
    sp_json_string(json, "tag", element->name);
    sp_json_string(json, "id", element->id);
    sp_json_count(json, "line", element->line);
    sp_json_string(json, "form", sp_form_name(node->form));
    if (!node->rendered)
        sp_json_bool(json, "rendered", false);
    if (node->owner) {
        sp_json_string(json, "role", sp_role_name(node->role));
        write_position(writer, "owner", node->owner);
    }
    sp_json_matrix(json, "ctm", node->ctm);
    sp_write_steps(json, node);
    write_effects(json, writer->listing->scene, node);
    sp_json_end_object(json);
}

static void write_paint(Writer *writer, const SpItem *item, const char *role, const SpPaint *paint)
{
    SpJson *json = &writer->json;
    if (!paint->server || paint->kind <= SP_PAINT_COLOR || !place_of(writer, item->node))
        return;
    sp_json_begin_object(json, NULL);
    write_position(writer, "owner", item->node);
    sp_json_string(json, "role", role);
    write_index(writer, "index", paint->server);
    sp_json_matrix(json, "matrix", paint->frame);
    sp_json_end_object(json);
    sp_drain(json->out, writer->stream);
}

static void write_paints(Writer *writer, const SpItem *item)
{
    if (item->kind == SP_ITEM_SHAPE) {
        write_paint(writer, item, "fill", &item->shape.fill);
        if (item->shape.stroke)
            write_paint(writer, item, "stroke", &item->shape.stroke->paint);
    }
    SP_FOR_CHILDREN (SpItem, child, item)
        write_paints(writer, child);
}

static void write_head(SpJson *json, const SpScene *scene)
{
    sp_json_count(json, "schema", SP_SCHEMA);
    sp_json_string(json, "file", scene->document->name);
    sp_json_begin_object(json, "canvas");
    sp_json_number(json, "width", scene->canvas.css.width);
    sp_json_number(json, "height", scene->canvas.css.height);
    sp_json_end_object(json);
}

void sp_listing_write_json(const SpListing *listing, FILE *stream)
{
    g_autoptr(GString) out = g_string_new(NULL);
    g_autofree unsigned *places = g_new0(unsigned, listing->scene->node_count);
    Writer writer = {{.out = out}, listing, stream, places};
    for (unsigned i = 0; i < listing->nodes->len; i++)
        places[((const SpNode *)listing->nodes->pdata[i])->number] = i + 1;

    sp_json_begin_object(&writer.json, NULL);
    write_head(&writer.json, listing->scene);
    sp_json_begin_array(&writer.json, "elements");
    for (unsigned i = 0; i < listing->nodes->len; i++) {
        write_node(&writer, listing->nodes->pdata[i]);
        sp_drain(out, stream);
    }
    sp_json_end_array(&writer.json);
    if (listing->references) {
        sp_json_begin_array(&writer.json, "paints");
        write_paints(&writer, listing->scene->drawing);
        sp_json_end_array(&writer.json);
    }
    sp_json_end_object(&writer.json);
    fprintf(stream, "%s\n", out->str);
}
