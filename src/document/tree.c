/* Builds the tree of elements from the parser's events, with the byte range of each tag. */
#include "document/tree.h"

#include "base/limits.h"

void sp_tree_init(SpTree *tree, SpDocument *document)
{
    *tree = (SpTree){
        .document = document,
        .names = sp_names_new(document->storage->arena),
        .place = SP_PLACE_START,
        .text = g_string_new(NULL),
        .last_text = "",
        .attribute_names = g_ptr_array_new(),
    };
}

void sp_tree_clear(SpTree *tree)
{
    sp_names_free(tree->names);
    g_string_free(tree->text, true);
    g_ptr_array_unref(tree->attribute_names);
    g_clear_error(&tree->error);
}

bool sp_tree_fail(SpTree *tree, SvgproofError code, size_t offset, const char *format, ...)
{
    if (tree->error)
        return false;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    SpPlace place = SP_PLACE_START;
    sp_place_advance(&place, tree->document->text, MIN(offset, tree->document->length));
    return sp_fail(&tree->error, code, tree->document->name, place.line, place.column, "%s", cause);
}

/* Most character data is the same indentation over and over, which is stored once. */
static void flush_text(SpTree *tree)
{
    GString *text = tree->text;
    if (!text->len)
        return;
    if (strcmp(text->str, tree->last_text) != 0)
        tree->last_text = sp_arena_strndup(tree->document->storage->arena, text->str, text->len);
    SpElement *previous = (SpElement *)tree->open->last_child;
    *(previous ? &previous->tail : &tree->open->text) = tree->last_text;
    g_string_truncate(text, 0);
}

/* The tag is well-formed, so after `*cursor` come space, a name, "=" and a quoted value. */
static void locate_attribute(const char *text, const char **cursor, SpAttribute *attribute)
{
    const char *name = *cursor;
    while ((guchar)*name <= ' ')
        name++;
    const char *quote = name;
    while (*quote != '"' && *quote != '\'')
        quote++;
    const char *closing = strchr(quote + 1, *quote);
    attribute->range = (SpRange){(guint32)(name - text), (guint32)(closing + 1 - text)};
    attribute->value_range = (SpRange){(guint32)(quote + 1 - text), (guint32)(closing - text)};
    *cursor = closing + 1;
}

static bool check_bound(SpTree *tree, const SpName *name, guint32 offset)
{
    if (!*name->prefix->spelling || name->prefix->space != SP_SPACE_NONE)
        return true;
    return sp_tree_fail(tree, SVGPROOF_ERROR_PARSE, offset,
                        "the prefix of %s is bound to no namespace: xmlns:%.*s is missing",
                        name->written, (int)strlen(name->prefix->spelling) - 1, name->written);
}

/* A declaration holds for its whole tag, so all are bound before any name is resolved. */
static void bind_namespaces(SpTree *tree, const char **attributes)
{
    g_ptr_array_set_size(tree->attribute_names, 0);
    for (; *attributes; attributes += 2) {
        const SpName *name = sp_names_intern(tree->names, attributes[0]);
        g_ptr_array_add(tree->attribute_names, (void *)name);
        if (name->declares)
            sp_names_bind(tree->names, name->declares, attributes[1], tree->depth);
    }
}

static bool read_attributes(SpTree *tree, SpElement *element, const char **pairs,
                            unsigned specified)
{
    SpArena *arena = tree->document->storage->arena;
    const char *text = tree->document->text;
    const char *cursor =
        text + element->range.start + 1 + strlen(element->prefix) + strlen(element->name);
    unsigned count = tree->attribute_names->len;
    SpAttribute *attributes = count ? SP_ARENA_NEW(arena, SpAttribute, count) : NULL;
    for (unsigned i = 0; i < count; i++) {
        const SpName *name = tree->attribute_names->pdata[i];
        SpAttribute *attribute = &attributes[i];
        attribute->name = sp_names_attribute(tree->names, name);
        attribute->value = sp_arena_strdup(arena, pairs[2 * i + 1]);
        if (i >= specified)
            tree->default_bytes += sizeof *attribute + strlen(attribute->value);
        else if (!element->from_entity)
            locate_attribute(text, &cursor, attribute);
        if (!check_bound(tree, name, MAX(attribute->range.start, element->range.start)))
            return false;
        if (name->written[0] == 'i' && strcmp(name->written, "id") == 0)
            element->id = attribute->value;
    }
    element->attributes = attributes;
    element->attribute_count = count;
    tree->attribute_count += count;
    return true;
}

static bool check_limits(SpTree *tree, guint32 offset)
{
    const struct {
        size_t count, limit;
        const char *name;
    } LIMITS[] = {
        {tree->depth, SP_LIMIT_DEPTH, "nesting depth"},
        {tree->document->storage->elements->len, SP_LIMIT_ELEMENTS, "elements"},
        {tree->attribute_count, SP_LIMIT_ATTRIBUTES, "attributes"},
        {tree->attribute_names->len, SP_LIMIT_ELEMENT_ATTRIBUTES, "the attributes of one element"},
        {tree->default_bytes, SP_LIMIT_ENTITY_BYTES, "the bytes that attribute defaults expand to"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(LIMITS); i++)
        if (LIMITS[i].count > LIMITS[i].limit)
            return sp_tree_fail(tree, SVGPROOF_ERROR_LIMIT, offset, "past the limit of %zu on %s",
                                LIMITS[i].limit, LIMITS[i].name);
    return true;
}

static bool accept_root(SpTree *tree, const SpElement *root, const SpName *name)
{
    guint32 offset = root->range.start;
    if (g_ascii_strcasecmp(name->local, "html") == 0)
        return sp_tree_fail(tree, SVGPROOF_ERROR_PARSE, offset,
                            "the file is an HTML page, not SVG");
    if (name->tag != SP_TAG_SVG)
        return sp_tree_fail(tree, SVGPROOF_ERROR_PARSE, offset,
                            "the root element is <%s>, not <svg>", name->written);
    if (name->prefix->space != SP_SPACE_SVG && name->prefix->space != SP_SPACE_NONE)
        return sp_tree_fail(tree, SVGPROOF_ERROR_PARSE, offset,
                            "the root's namespace is not " SP_NAMESPACE_SVG);
    tree->document->root = root;
    tree->document->lacks_namespace = name->prefix->space == SP_SPACE_NONE;
    return true;
}

static void adopt(SpElement *parent, SpElement *child)
{
    SpElement *previous = (SpElement *)parent->last_child;
    *(previous ? &previous->next : &parent->first_child) = child;
    parent->last_child = child;
    child->parent = parent;
    child->previous = previous;
}

static SpElement *add_element(SpTree *tree, SpRange tag, const SpName *name)
{
    SpStorage *storage = tree->document->storage;
    sp_place_advance(&tree->place, tree->document->text, tag.start);
    SpElement *element = SP_ARENA_NEW(storage->arena, SpElement, 1);
    element->name = name->local;
    element->prefix = name->prefix->spelling;
    element->index = storage->elements->len;
    element->line = element->origin_line = tree->place.line;
    element->column = tree->place.column;
    element->text = element->tail = "";
    element->range = element->start_tag = tag;
    element->from_entity = tree->document->text[tag.start] != '<';
    g_ptr_array_add(storage->elements, element);
    if (tree->open)
        adopt(tree->open, element);
    return element;
}

bool sp_tree_open(SpTree *tree, SpRange tag, const char *name, const char **attributes,
                  unsigned specified)
{
    flush_text(tree);
    tree->depth++;
    bind_namespaces(tree, attributes);
    const SpName *interned = sp_names_intern(tree->names, name);
    SpElement *element = tree->open = add_element(tree, tag, interned);
    if (!check_bound(tree, interned, tag.start) ||
        (!element->parent && !accept_root(tree, element, interned)))
        return false;

    SpSpace space = interned->prefix->space;
    bool is_svg =
        space == SP_SPACE_SVG || (space == SP_SPACE_NONE && tree->document->lacks_namespace);
    element->tag = is_svg ? interned->tag : SP_TAG_FOREIGN;
    return read_attributes(tree, element, attributes, specified) && check_limits(tree, tag.start);
}

void sp_tree_close(SpTree *tree, SpRange tag)
{
    flush_text(tree);
    SpElement *element = tree->open;
    bool has_end_tag = !element->from_entity && tag.end > tag.start;
    element->end_tag = has_end_tag ? tag : (SpRange){element->range.end, element->range.end};
    element->range.end = element->end_tag.end;
    sp_names_leave(tree->names, tree->depth--);
    tree->open = (SpElement *)element->parent;
}
