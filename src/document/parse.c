/* Runs expat over a document's text. No external entity or DTD is ever read. */
#include "base/limits.h"
#include "document/advice.h"
#include "document/tree.h"

/* Until version 2.6, expat.h shows its guard on entity expansion only with this. */
#define XML_DTD 1
#include <expat.h>

/* expat copies what it is fed, and rescans a token that a piece cuts in two. */
enum { SMALLEST_PIECE = 1 << 20, MOST_PIECES = 8 };

typedef struct {
    XML_Parser expat;
    SpTree tree;
    GHashTable *entities; /* the names of those declared, or NULL without a DOCTYPE */
    unsigned nested_entities;
} Parser;

static SpRange event_range(const Parser *parser)
{
    guint32 start = (guint32)MAX(XML_GetCurrentByteIndex(parser->expat), 0);
    return (SpRange){start, start + (guint32)XML_GetCurrentByteCount(parser->expat)};
}

static void stop_on_error(const Parser *parser)
{
    if (parser->tree.error)
        XML_StopParser(parser->expat, XML_FALSE);
}

static bool fail_undefined(Parser *parser, size_t offset, const char *name)
{
    g_autofree char *advice = sp_advise_on_entity_name(name);
    return sp_tree_fail(&parser->tree, SVGPROOF_ERROR_PARSE, offset, "%s", advice);
}

/* After a DOCTYPE that names a DTD, expat drops an unknown entity from a value without a word. */
static void check_references(Parser *parser, SpRange tag)
{
    const char *text = parser->tree.document->text, *end = text + tag.end;
    for (const char *at = text + tag.start; (at = memchr(at, '&', (size_t)(end - at)));) {
        at++;
        g_autofree char *name = g_strndup(at, strcspn(at, ";"));
        if (*name != '#' && !g_hash_table_contains(parser->entities, name))
            fail_undefined(parser, (size_t)(at - 1 - text), name);
    }
}

static void on_start(void *data, const char *name, const char **attributes)
{
    Parser *parser = data;
    if (parser->tree.error)
        return;
    SpRange tag = event_range(parser);
    unsigned specified = (unsigned)XML_GetSpecifiedAttributeCount(parser->expat) / 2;
    if (sp_tree_open(&parser->tree, tag, name, attributes, specified) && parser->entities)
        check_references(parser, tag);
    stop_on_error(parser);
}

static void on_end(void *data, const char *name G_GNUC_UNUSED)
{
    Parser *parser = data;
    if (!parser->tree.error)
        sp_tree_close(&parser->tree, event_range(parser));
}

static void on_text(void *data, const char *text, int length)
{
    g_string_append_len(((Parser *)data)->tree.text, text, length);
}

static char *pseudo_attribute(const char *content, const char *name)
{
    SpRange range = sp_pseudo_attribute(content, strlen(content), name);
    return g_strndup(content + range.start, range.end - range.start);
}

/* Associating Style Sheets with XML documents, 4: only the prolog counts. */
static void on_instruction(void *data, const char *target, const char *content)
{
    const SpDocument *document = ((Parser *)data)->tree.document;
    if (document->root || strcmp(target, "xml-stylesheet") != 0)
        return;
    g_autofree char *type = pseudo_attribute(content, "type");
    g_autofree char *alternate = pseudo_attribute(content, "alternate");
    g_autofree char *written = pseudo_attribute(content, "href");
    g_autoptr(GString) href = g_string_new(written);
    g_string_replace(href, "&amp;", "&", 0);
    if (href->len && (!*type || strcmp(type, "text/css") == 0) && strcmp(alternate, "yes") != 0)
        g_ptr_array_add(document->storage->stylesheets,
                        sp_arena_strdup(document->storage->arena, href->str));
}

static void on_doctype(void *data, const char *name G_GNUC_UNUSED,
                       const char *system_id G_GNUC_UNUSED, const char *public_id G_GNUC_UNUSED,
                       int has_subset G_GNUC_UNUSED)
{
    static const char *const PREDEFINED[] = {"amp", "lt", "gt", "quot", "apos"};
    Parser *parser = data;
    parser->entities = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(PREDEFINED); i++)
        g_hash_table_add(parser->entities, g_strdup(PREDEFINED[i]));
}

static void on_entity(void *data, const char *name, int is_parameter, const char *value, int length,
                      const char *base G_GNUC_UNUSED, const char *system_id G_GNUC_UNUSED,
                      const char *public_id G_GNUC_UNUSED, const char *notation G_GNUC_UNUSED)
{
    Parser *parser = data;
    if (!is_parameter)
        g_hash_table_add(parser->entities, g_strdup(name));
    bool nests = value && memchr(value, is_parameter ? '%' : '&', (size_t)length);
    if (nests && ++parser->nested_entities > SP_LIMIT_NESTED_ENTITIES)
        sp_tree_fail(&parser->tree, SVGPROOF_ERROR_LIMIT, event_range(parser).start,
                     "past the limit of %d on entities that refer to entities",
                     SP_LIMIT_NESTED_ENTITIES);
    stop_on_error(parser);
}

static void on_skipped_entity(void *data, const char *name, int is_parameter)
{
    if (!is_parameter)
        fail_undefined(data, event_range(data).start, name);
    stop_on_error(data);
}

/* A DTD, which has no `context`, can be done without. Content cannot: the drawing is unknown. */
static int on_external_entity(XML_Parser expat, const char *context, const char *base G_GNUC_UNUSED,
                              const char *system_id, const char *public_id G_GNUC_UNUSED)
{
    Parser *parser = XML_GetUserData(expat);
    return !context || sp_tree_fail(&parser->tree, SVGPROOF_ERROR_PARSE, event_range(parser).start,
                                    "the external entity \"%s\" is never loaded", system_id);
}

static XML_Parser new_expat(Parser *parser, size_t length)
{
    XML_Parser expat = XML_ParserCreate("UTF-8");
    if (!expat)
        g_error("no memory for an XML parser");
    XML_SetUserData(expat, parser);
    XML_SetElementHandler(expat, on_start, on_end);
    XML_SetCharacterDataHandler(expat, on_text);
    XML_SetProcessingInstructionHandler(expat, on_instruction);
    XML_SetStartDoctypeDeclHandler(expat, on_doctype);
    XML_SetEntityDeclHandler(expat, on_entity);
    XML_SetSkippedEntityHandler(expat, on_skipped_entity);
    XML_SetExternalEntityRefHandler(expat, on_external_entity);
    XML_SetParamEntityParsing(expat, XML_PARAM_ENTITY_PARSING_ALWAYS);
    /* Past the threshold, no growth at all is tolerated, which makes it an absolute limit. */
    XML_SetBillionLaughsAttackProtectionActivationThreshold(expat, length + SP_LIMIT_ENTITY_BYTES);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(expat, 1);
    return expat;
}

static bool feed(XML_Parser expat, const char *text, size_t length)
{
    size_t piece = MAX(SMALLEST_PIECE, length / MOST_PIECES);
    for (; length > piece; text += piece, length -= piece)
        if (XML_Parse(expat, text, (int)piece, XML_FALSE) != XML_STATUS_OK)
            return false;
    return XML_Parse(expat, text, (int)length, XML_TRUE) == XML_STATUS_OK;
}

static bool is_html(const char *text)
{
    text += strspn(text, " \t\r\n");
    return !g_ascii_strncasecmp(text, "<!doctype html", strlen("<!doctype html")) ||
           !g_ascii_strncasecmp(text, "<html", strlen("<html"));
}

static bool is_cut_short(enum XML_Error code)
{
    return code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN ||
           code == XML_ERROR_PARTIAL_CHAR || code == XML_ERROR_UNCLOSED_CDATA_SECTION;
}

/* Puts the common faults in words that say what to correct. */
static char *describe_fault(const SpTree *tree, enum XML_Error code, size_t offset)
{
    const char *text = tree->document->text;
    const SpElement *open = tree->open;
    char first = text[strspn(text, " \t\r\n")];
    if (!first)
        return g_strdup("the file is empty");
    if (first != '<')
        return g_strdup("the file is not XML: it does not start with \"<\"");
    if (!tree->document->root && is_html(text))
        return g_strdup("the file is an HTML page, not SVG");
    if (is_cut_short(code) && !open)
        return g_strdup("the file is cut short");
    if (open && (is_cut_short(code) || code == XML_ERROR_TAG_MISMATCH))
        return g_strdup_printf("%s: <%s%s> from line %u is not closed",
                               is_cut_short(code) ? "the file is cut short" : "mismatched end tag",
                               open->prefix, open->name, open->line);
    if (code == XML_ERROR_MISPLACED_XML_PI)
        return g_strdup("the XML declaration must be the first thing in the file: remove what "
                        "stands before it, even blank lines");
    char *advice = code == XML_ERROR_UNDEFINED_ENTITY ? sp_advise_on_entity(text, offset)
                   : code == XML_ERROR_INVALID_TOKEN  ? sp_advise_on_token(text, offset)
                                                      : NULL;
    if (advice)
        return advice;
    if (code == XML_ERROR_INVALID_TOKEN && g_ascii_isgraph(text[offset]))
        return g_strdup_printf("not well-formed XML: unexpected \"%c\"", text[offset]);
    if (code == XML_ERROR_INVALID_TOKEN)
        return g_strdup_printf("not well-formed XML: unexpected character U+%04X",
                               g_utf8_get_char(text + offset));
    return g_strdup_printf("not well-formed XML: %s", XML_ErrorString(code));
}

static void explain_failure(Parser *parser)
{
    enum XML_Error code = XML_GetErrorCode(parser->expat);
    size_t offset = MIN(event_range(parser).start, parser->tree.document->length);
    if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH) {
        sp_tree_fail(&parser->tree, SVGPROOF_ERROR_LIMIT, offset,
                     "past the limit of %d MiB on entity expansion", SP_LIMIT_ENTITY_BYTES >> 20);
        return;
    }
    g_autofree char *cause = describe_fault(&parser->tree, code, offset);
    sp_tree_fail(&parser->tree, SVGPROOF_ERROR_PARSE, offset, "%s", cause);
}

bool sp_document_parse_text(SpDocument *document, GError **error)
{
    Parser parser = {0};
    sp_tree_init(&parser.tree, document);
    parser.expat = new_expat(&parser, document->length);
    bool parsed = feed(parser.expat, document->text, document->length);
    if (!parsed) {
        explain_failure(&parser);
        g_propagate_error(error, g_steal_pointer(&parser.tree.error));
    }
    XML_ParserFree(parser.expat);
    g_clear_pointer(&parser.entities, g_hash_table_unref);
    sp_tree_clear(&parser.tree);

    SpStorage *storage = document->storage;
    g_ptr_array_add(storage->stylesheets, NULL);
    document->stylesheets = (const char *const *)storage->stylesheets->pdata;
    document->elements = (const SpElement *const *)storage->elements->pdata;
    document->element_count = storage->elements->len;
    return parsed;
}
