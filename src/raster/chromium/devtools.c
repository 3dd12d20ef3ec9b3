/* One connection to one browser. Every wait has a limit, and a browser that ends is an error. */
#include "raster/chromium/devtools.h"

#include "base/child.h"
#include "base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

struct SpDevTools {
    SpChild *browser;
    int socket;
    GString *received; /* what has come of the next messages */
    size_t searched;   /* so many of those bytes hold no NUL */
    JsonNode *message; /* the latest */
    gint64 last_id;
    char *session;
    SpDevToolsListener listener;
    void *data;
};

char *sp_devtools_quote(const char *text)
{
    g_autoptr(JsonNode) node = json_node_new(JSON_NODE_NULL);
    g_autofree char *valid = text ? g_utf8_make_valid(text, -1) : NULL;
    return json_to_string(valid ? json_node_init_string(node, valid) : node, FALSE);
}

/* A browser that has ended is noticed by the next read. */
void sp_devtools_post(SpDevTools *tools, const char *method, const char *params)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text,
                    "{\"id\":%" G_GINT64_FORMAT ",\"method\":\"%s\",\"params\":", ++tools->last_id,
                    method);
    g_string_append(text, params);
    if (tools->session)
        g_string_append_printf(text, ",\"sessionId\":%s", tools->session);
    g_string_append_len(text, "}", sizeof "}");
    for (size_t sent = 0; sent < text->len;) {
        ssize_t length = send(tools->socket, text->str + sent, text->len - sent, MSG_NOSIGNAL);
        if (length < 0 && errno != EINTR)
            return;
        sent += (size_t)MAX(length, 0);
    }
}

static bool fail(GError **error, SvgproofError code, const char *what)
{
    return sp_fail(error, code, NULL, 0, 0, "Chromium %s", what);
}

static bool receive(SpDevTools *tools, gint64 deadline, GError **error)
{
    char buffer[1 << 16];
    gint64 left = (deadline - g_get_monotonic_time()) / G_TIME_SPAN_MILLISECOND;
    int ready = left > 0 ? poll(&(struct pollfd){tools->socket, POLLIN}, 1, (int)left) : 0;
    if (ready == 0)
        return fail(error, SVGPROOF_ERROR_LIMIT, "gave no answer within the time limit");
    ssize_t length = ready > 0 ? read(tools->socket, buffer, sizeof buffer) : -1;
    if (length > 0)
        g_string_append_len(tools->received, buffer, length);
    return length > 0 || (length < 0 && errno == EINTR) ||
           fail(error, SVGPROOF_ERROR_DRAW, "ended without an answer");
}

/* Reads one message, and hands it to the listener if it is an event. */
static JsonObject *next_message(SpDevTools *tools, gint64 deadline, GError **error)
{
    GString *received = tools->received;
    while (!memchr(received->str + tools->searched, '\0', received->len - tools->searched)) {
        tools->searched = received->len;
        if (!receive(tools, deadline, error))
            return NULL;
    }
    g_clear_pointer(&tools->message, json_node_unref);
    tools->message = json_from_string(received->str, NULL);
    g_string_erase(received, 0, (gssize)strlen(received->str) + 1);
    tools->searched = 0;
    if (!tools->message || !JSON_NODE_HOLDS_OBJECT(tools->message)) {
        fail(error, SVGPROOF_ERROR_DRAW, "does not speak the DevTools protocol");
        return NULL;
    }
    JsonObject *message = json_node_get_object(tools->message);
    const char *method = json_object_get_string_member_with_default(message, "method", NULL);
    if (g_strcmp0(method, "Inspector.targetCrashed") == 0) {
        fail(error, SVGPROOF_ERROR_DRAW, "crashed");
        return NULL;
    }
    if (method && json_object_has_member(message, "params"))
        tools->listener(method, json_object_get_object_member(message, "params"), tools->data);
    return message;
}

static gint64 new_deadline(void)
{
    return g_get_monotonic_time() + SP_LIMIT_REFERENCE_SECONDS * G_TIME_SPAN_SECOND;
}

JsonObject *sp_devtools_call(SpDevTools *tools, const char *method, const char *params,
                             GError **error)
{
    sp_devtools_post(tools, method, params);
    gint64 id = tools->last_id, deadline = new_deadline();
    for (JsonObject *message; (message = next_message(tools, deadline, error));) {
        if (json_object_get_int_member_with_default(message, "id", 0) != id)
            continue;
        if (json_object_has_member(message, "result"))
            return json_object_get_object_member(message, "result");
        JsonObject *refusal = json_object_get_object_member(message, "error");
        sp_fail(error, SVGPROOF_ERROR_DRAW, NULL, 0, 0, "Chromium refused %s: %s", method,
                json_object_get_string_member_with_default(refusal, "message", ""));
        break;
    }
    return NULL;
}

bool sp_devtools_wait(SpDevTools *tools, const bool *done, GError **error)
{
    for (gint64 deadline = new_deadline(); !*done;)
        if (!next_message(tools, deadline, error))
            return false;
    return true;
}

static bool attach_to_new_page(SpDevTools *tools, GError **error)
{
    JsonObject *result =
        sp_devtools_call(tools, "Target.createTarget", "{\"url\":\"about:blank\"}", error);
    if (!result)
        return false;
    g_autofree char *target = sp_devtools_quote(json_object_get_string_member(result, "targetId"));
    g_autofree char *params = g_strdup_printf("{\"targetId\":%s,\"flatten\":true}", target);
    result = sp_devtools_call(tools, "Target.attachToTarget", params, error);
    if (result)
        tools->session = sp_devtools_quote(json_object_get_string_member(result, "sessionId"));
    return result != NULL;
}

SpDevTools *sp_devtools_start(const char *const *words, SpDevToolsListener listener, void *data,
                              GError **error)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        sp_fail(error, SVGPROOF_ERROR_IO, NULL, 0, 0, "cannot run '%s': %s", words[0],
                g_strerror(errno));
        return NULL;
    }
    for (unsigned i = 0; i < G_N_ELEMENTS(ends); i++)
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    g_autoptr(SpDevTools) tools = g_new(SpDevTools, 1);
    *tools = (SpDevTools){
        .socket = ends[0], .received = g_string_new(NULL), .listener = listener, .data = data};
    SpChildDescriptor given[] = {{ends[1], 3}, {ends[1], 4}};
    tools->browser = sp_child_start(words, given, G_N_ELEMENTS(given), error);
    close(ends[1]);
    return tools->browser && attach_to_new_page(tools, error) ? g_steal_pointer(&tools) : NULL;
}

void sp_devtools_free(SpDevTools *tools)
{
    g_clear_pointer(&tools->browser, sp_child_free);
    close(tools->socket);
    g_string_free(tools->received, TRUE);
    g_clear_pointer(&tools->message, json_node_unref);
    g_free(tools->session);
    g_free(tools);
}
