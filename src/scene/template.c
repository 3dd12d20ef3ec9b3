/* Follows the href chain of a gradient or a pattern to the element that has an attribute. */
#include "scene/template.h"

#include "base/limits.h"
#include "scene/frame.h"

static const SpElement *template_of(const SpDocument *document, const SpElement *server)
{
    const SpElement *next = sp_document_resolve(document, sp_element_href(server));
    if (!next)
        return NULL;
    if (sp_tag_is_gradient(server->tag))
        return sp_tag_is_gradient(next->tag) ? next : NULL;
    return next->tag == server->tag ? next : NULL;
}

typedef bool (*Test)(const SpElement *link, const void *data);

/* `lagging` follows at half the pace, so that the two meet in a cycle. */
static const SpElement *find(const SpDocument *document, const SpElement *server, Test test,
                             const void *data)
{
    const SpElement *link = server, *lagging = server;
    for (unsigned step = 0; link && step < SP_LIMIT_INSTANCE_DEPTH; step++) {
        if (test(link, data))
            return link;
        link = template_of(document, link);
        if (link == lagging)
            break;
        if (step % 2)
            lagging = template_of(document, lagging);
    }
    return NULL;
}

typedef struct {
    const char *attribute;
    SpTag tag;
} Wanted;

/* A linear gradient's coordinates mean nothing on a radial one, and the reverse. */
static bool has_attribute(const SpElement *link, const void *data)
{
    const Wanted *wanted = data;
    bool shared = g_str_has_prefix(wanted->attribute, "gradient") ||
                  strcmp(wanted->attribute, "spreadMethod") == 0;
    return (shared || link->tag == wanted->tag) && sp_element_attribute(link, wanted->attribute);
}

const SpElement *sp_template_holder(const SpDocument *document, const SpElement *server,
                                    const char *attribute)
{
    return find(document, server, has_attribute, &(Wanted){attribute, server->tag});
}

const char *sp_template_get(const SpDocument *document, const SpElement *server,
                            const char *attribute)
{
    const SpElement *holder = sp_template_holder(document, server, attribute);
    return holder ? sp_element_get(holder, attribute) : NULL;
}

static bool has_content(const SpElement *link, const void *data G_GNUC_UNUSED)
{
    if (link->tag == SP_TAG_PATTERN)
        return link->first_child != NULL;
    SP_FOR_CHILDREN (SpElement, child, link)
        if (child->tag == SP_TAG_STOP)
            return true;
    return false;
}

const SpElement *sp_template_content(const SpDocument *document, const SpElement *server)
{
    return find(document, server, has_content, NULL);
}

static bool ends_soundly(const SpElement *link, const void *data)
{
    const char *href = sp_element_href(link);
    if (!href || !strchr(href, '#'))
        return true;
    return link->tag == SP_TAG_PATTERN && !sp_document_resolve(data, href);
}

bool sp_template_is_broken(const SpDocument *document, const SpElement *server)
{
    return !find(document, server, ends_soundly, document);
}

static bool has_transform(const SpElement *link, const void *data)
{
    const SpScene *scene = data;
    const SpStyle *style = scene->instances[link->index]->style;
    return sp_element_attribute(link, sp_tag_transform_attribute(link->tag)) || style->transform ||
           style->translate || style->rotate || style->scale;
}

SpMatrix sp_template_transform(SpEvaluator *evaluator, const SpElement *server)
{
    const SpElement *holder = find(evaluator->document, server, has_transform, evaluator->scene);
    if (!holder)
        return SP_MATRIX_IDENTITY;
    /* It is in use now, so its deviations count. */
    SpNode node = *evaluator->scene->instances[holder->index];
    node.rendered = true;
    SpSteps steps = {0};
    sp_frame_transform(evaluator, &node, &steps);
    return node.transform;
}
