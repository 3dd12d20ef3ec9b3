/* An SVG file as a tree of elements that know their bytes. A document never changes. */
#pragma once

#include "base/error.h"
#include "document/tag.h"

/* Offsets into the document's `text`, with `end` one past the last byte. */
typedef struct {
    guint32 start, end;
} SpRange;

typedef struct {
    /* "xlink:href" and "xml:space" whatever prefix the file binds; other names as written. */
    const char *name;
    const char *value;   /* with entities expanded and white space normalized */
    SpRange range;       /* from the name through the closing quote; empty for a DTD's default */
    SpRange value_range; /* between the quotes */
} SpAttribute;

typedef struct SpElement SpElement;
struct SpElement {
    SpTag tag;
    const char *name;   /* local */
    const char *prefix; /* "svg:" or "", to spell new elements beside this one */
    const char *id;     /* or NULL */
    unsigned index;     /* in document order, over all namespaces */
    unsigned line, column;
    /* The line in the file that the user has, which differs from `line` once edits are applied. */
    unsigned origin_line;
    const SpElement *parent, *first_child, *last_child, *previous, *next;
    const SpAttribute *attributes; /* namespace declarations among them */
    unsigned attribute_count;
    const char *text; /* character data before the first child element; "" for none */
    const char *tail; /* character data between this element and the next tag; "" for none */
    SpRange range, start_tag;
    SpRange end_tag;  /* empty for <a/> */
    bool from_entity; /* its markup stands in an entity, so it has no bytes to edit */
};

/* Walks the children of an element, a node or an item. */
#define SP_FOR_CHILDREN(Type, child, parent)                                                       \
    for (const Type *child = (parent)->first_child; child; child = child->next)

#define SP_NAMESPACE_SVG "http://www.w3.org/2000/svg"
#define SP_NAMESPACE_XHTML "http://www.w3.org/1999/xhtml"
#define SP_NAMESPACE_XLINK "http://www.w3.org/1999/xlink"

typedef struct SpStorage SpStorage;

typedef struct {
    const char *name;   /* for messages */
    const char *folder; /* absolute; the only place that references may reach, or NULL for none */
    const char *text;   /* the file as UTF-8, uncompressed, with its own line ends; ends in NUL */
    size_t length;
    const char *line_end; /* "\n", "\r\n" or "\r" */
    const SpElement *root;
    const SpElement *const *elements; /* by index */
    unsigned element_count;
    bool lacks_namespace;           /* the root has no xmlns, and is read as SVG all the same */
    const char *const *stylesheets; /* hrefs of <?xml-stylesheet?> CSS, ended by NULL */
    SpStorage *storage;             /* private */
} SpDocument;

/* "-" is standard input. */
SpDocument *sp_document_load(const char *path, GError **error);
/* `bytes` are a file's: in any encoding, and perhaps compressed. */
SpDocument *sp_document_parse(GBytes *bytes, const char *name, const char *folder, GError **error);
SpDocument *sp_document_ref(const SpDocument *document);
void sp_document_unref(SpDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpDocument, sp_document_unref)

/* The bytes to store: in the encoding and compression that the file came in. */
GBytes *sp_document_encode(const SpDocument *document, GError **error);
/* The bytes for another XML reader: uncompressed UTF-8 that says so, with no external entity. */
GBytes *sp_document_plain_bytes(const SpDocument *document);
/* Writes atomically, through a symlink, keeping the file's mode. "-" is standard output. */
bool sp_document_save(const SpDocument *document, const char *path, GError **error);

/* Reads a data: URI or a file at or below the document's folder. Nothing else is ever opened. */
GBytes *sp_document_read_resource(const SpDocument *document, const char *href, GError **error);

/* False for an element of another document, such as one that is shown as an image. */
static inline bool sp_document_holds(const SpDocument *document, const SpElement *element)
{
    return element->index < document->element_count &&
           document->elements[element->index] == element;
}

/* The first element with this id, or NULL. */
const SpElement *sp_document_find(const SpDocument *document, const char *id);
/* The element that "#id" names, or NULL, also for a NULL or an outside `url`. */
const SpElement *sp_document_resolve(const SpDocument *document, const char *url);
unsigned sp_document_line_at(const SpDocument *document, guint32 offset);
void sp_document_locate(const SpDocument *document, guint32 offset, unsigned *line,
                        unsigned *column);

const SpAttribute *sp_element_attribute(const SpElement *element, const char *name);
/* The attribute's value, or NULL. */
const char *sp_element_get(const SpElement *element, const char *name);
/* href, else xlink:href, else NULL. */
const char *sp_element_href(const SpElement *element);
/* Whether `element` is `ancestor` or lies below it. */
bool sp_element_contains(const SpElement *ancestor, const SpElement *element);

/* Whether the document has an element of this type below its root. */
bool sp_document_has_tag(const SpDocument *document, SpTag tag);
