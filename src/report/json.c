/* The JSON writer behind every record, and readers that take any member to be optional. */
#include "report/json.h"

#include "syntax/number.h"

#include <math.h>

/* g_string_append_len, without a call in the usual case: `ctm` makes millions of these. */
static inline void append(GString *out, const char *text, size_t length)
{
    if (out->len + length >= out->allocated_len) {
        g_string_append_len(out, text, (gssize)length);
        return;
    }
    memcpy(out->str + out->len, text, length);
    out->len += length;
    out->str[out->len] = '\0';
}

static void begin_value(SpJson *json, const char *key)
{
    if (json->needs_comma)
        append(json->out, ",", 1);
    json->needs_comma = true;
    if (!key)
        return;
    append(json->out, "\"", 1);
    append(json->out, key, strlen(key));
    append(json->out, "\":", 2);
}

static void begin_container(SpJson *json, const char *key, char bracket)
{
    begin_value(json, key);
    append(json->out, &bracket, 1);
    json->needs_comma = false;
}

static void end_container(SpJson *json, char bracket)
{
    append(json->out, &bracket, 1);
    json->needs_comma = true;
}

void sp_json_begin_object(SpJson *json, const char *key)
{
    begin_container(json, key, '{');
}

void sp_json_end_object(SpJson *json)
{
    end_container(json, '}');
}

void sp_json_begin_array(SpJson *json, const char *key)
{
    begin_container(json, key, '[');
}

void sp_json_end_array(SpJson *json)
{
    end_container(json, ']');
}

void sp_json_null(SpJson *json, const char *key)
{
    begin_value(json, key);
    append(json->out, "null", 4);
}

void sp_json_bool(SpJson *json, const char *key, bool value)
{
    begin_value(json, key);
    g_string_append(json->out, value ? "true" : "false");
}

void sp_json_count(SpJson *json, const char *key, guint64 value)
{
    char digits[20];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    begin_value(json, key);
    append(json->out, digits + start, sizeof digits - start);
}

void sp_json_number(SpJson *json, const char *key, double value)
{
    if (!isfinite(value)) {
        sp_json_null(json, key);
    } else if (value >= 0 && value <= G_MAXUINT32 && value == (guint32)value) {
        sp_json_count(json, key, (guint32)value);
    } else {
        begin_value(json, key);
        sp_number_print(json->out, value);
    }
}

char *sp_json_valid_text(const char *bytes)
{
    GString *text = g_string_new(NULL);
    const char *bad = NULL;
    while (!g_utf8_validate(bytes, -1, &bad)) {
        g_string_append_len(text, bytes, bad - bytes);
        g_string_append_printf(text, "\\x%02x", (guchar)*bad);
        bytes = bad + 1;
    }
    return g_string_free(g_string_append(text, bytes), FALSE);
}

char *sp_json_file_name(const char *text)
{
    char *name = g_strdup(text), *out = name;
    for (const char *at = text; at && *at; at++) {
        bool spelled = g_str_has_prefix(at, "\\x") && g_ascii_xdigit_value(at[2]) >= 8 &&
                       g_ascii_isxdigit(at[3]);
        *out++ =
            spelled ? (char)(g_ascii_xdigit_value(at[2]) << 4 | g_ascii_xdigit_value(at[3])) : *at;
        at += spelled ? 3 : 0;
    }
    if (out)
        *out = '\0';
    return name;
}

static size_t plain_length(const char *text)
{
    const guchar *end = (const guchar *)text;
    while (*end >= ' ' && *end < 0x7f && *end != '"' && *end != '\\')
        end++;
    return (size_t)((const char *)end - text);
}

static void append_escaped(GString *out, const char *bytes)
{
    g_autofree char *text = sp_json_valid_text(bytes);
    for (const guchar *at = (const guchar *)text; *at; at++) {
        if (*at == '"' || *at == '\\')
            g_string_append_printf(out, "\\%c", *at);
        else if (*at == '\n')
            g_string_append(out, "\\n");
        else if (*at < ' ' || *at == 0x7f)
            g_string_append_printf(out, "\\u%04x", *at);
        else
            g_string_append_c(out, (char)*at);
    }
}

static void append_quoted(GString *out, const char *text)
{
    size_t plain = plain_length(text);
    append(out, "\"", 1);
    append(out, text, plain);
    if (text[plain])
        append_escaped(out, text + plain);
    append(out, "\"", 1);
}

void sp_json_string(SpJson *json, const char *key, const char *value)
{
    if (!value) {
        sp_json_null(json, key);
        return;
    }
    begin_value(json, key);
    append_quoted(json->out, value);
}

void sp_json_optional(SpJson *json, const char *key, const char *value)
{
    if (value)
        sp_json_string(json, key, value);
}

void sp_json_matrix(SpJson *json, const char *key, SpMatrix m)
{
    const double values[] = {m.a, m.b, m.c, m.d, m.e, m.f};
    sp_json_begin_array(json, key);
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        sp_json_number(json, NULL, values[i]);
    sp_json_end_array(json);
}

void sp_json_box(SpJson *json, const char *key, SpBox box)
{
    const double values[] = {box.x, box.y, box.width, box.height};
    if (sp_box_is_none(box) || !isfinite(box.x + box.y + box.width + box.height))
        return;
    sp_json_begin_array(json, key);
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        sp_json_number(json, NULL, sp_number_round(values[i], 2));
    sp_json_end_array(json);
}

static void write_array(SpJson *json, JsonArray *array);

static void write_node(SpJson *json, JsonNode *node)
{
    GType type = json_node_get_value_type(node);
    if (JSON_NODE_HOLDS_OBJECT(node))
        sp_json_object(json, NULL, json_node_get_object(node));
    else if (JSON_NODE_HOLDS_ARRAY(node))
        write_array(json, json_node_get_array(node));
    else if (type == G_TYPE_STRING)
        sp_json_string(json, NULL, json_node_get_string(node));
    else if (type == G_TYPE_BOOLEAN)
        sp_json_bool(json, NULL, json_node_get_boolean(node));
    else if (type == G_TYPE_INT64 || type == G_TYPE_DOUBLE)
        sp_json_number(json, NULL, json_node_get_double(node));
    else
        sp_json_null(json, NULL);
}

static void write_array(SpJson *json, JsonArray *array)
{
    sp_json_begin_array(json, NULL);
    for (guint i = 0; i < json_array_get_length(array); i++)
        write_node(json, json_array_get_element(array, i));
    sp_json_end_array(json);
}

static void write_member(JsonObject *object G_GNUC_UNUSED, const char *name, JsonNode *node,
                         void *data)
{
    SpJson *json = data;
    sp_json_string(json, NULL, name);
    append(json->out, ":", 1);
    json->needs_comma = false;
    write_node(json, node);
}

void sp_json_object(SpJson *json, const char *key, JsonObject *object)
{
    sp_json_begin_object(json, key);
    json_object_foreach_member(object, write_member, json);
    sp_json_end_object(json);
}

static JsonNode *member(JsonObject *object, const char *name)
{
    return object ? json_object_get_member(object, name) : NULL;
}

static bool holds(JsonNode *node, GType type)
{
    return node && json_node_get_value_type(node) == type;
}

const char *sp_member_string(JsonObject *object, const char *name)
{
    JsonNode *node = member(object, name);
    return holds(node, G_TYPE_STRING) ? json_node_get_string(node) : NULL;
}

const char *sp_member_text(JsonObject *object, const char *name)
{
    const char *text = sp_member_string(object, name);
    return text ? text : "";
}

bool sp_member_is(JsonObject *object, const char *name, const char *value)
{
    return g_strcmp0(sp_member_string(object, name), value) == 0;
}

double sp_member_number(JsonObject *object, const char *name)
{
    JsonNode *node = member(object, name);
    return holds(node, G_TYPE_DOUBLE) || holds(node, G_TYPE_INT64) ? json_node_get_double(node) : 0;
}

unsigned sp_member_count(JsonObject *object, const char *name)
{
    double value = sp_member_number(object, name);
    return value > 0 && value <= G_MAXINT ? (unsigned)value : 0;
}

bool sp_member_bool(JsonObject *object, const char *name)
{
    JsonNode *node = member(object, name);
    return holds(node, G_TYPE_BOOLEAN) && json_node_get_boolean(node);
}

JsonObject *sp_member_object(JsonObject *object, const char *name)
{
    JsonNode *node = member(object, name);
    return holds(node, JSON_TYPE_OBJECT) ? json_node_get_object(node) : NULL;
}

unsigned sp_member_length(JsonObject *object, const char *array)
{
    JsonNode *node = member(object, array);
    return holds(node, JSON_TYPE_ARRAY) ? json_array_get_length(json_node_get_array(node)) : 0;
}

static JsonNode *element(JsonObject *object, const char *array, unsigned position)
{
    if (position >= sp_member_length(object, array))
        return NULL;
    return json_array_get_element(json_object_get_array_member(object, array), position);
}

JsonObject *sp_member_object_at(JsonObject *object, const char *array, unsigned position)
{
    JsonNode *node = element(object, array, position);
    return holds(node, JSON_TYPE_OBJECT) ? json_node_get_object(node) : NULL;
}

const char *sp_member_text_at(JsonObject *object, const char *array, unsigned position)
{
    JsonNode *node = element(object, array, position);
    return holds(node, G_TYPE_STRING) ? json_node_get_string(node) : "";
}
