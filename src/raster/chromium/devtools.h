/* The Chrome DevTools Protocol over a pipe: JSON messages that each end with a NUL, which the
 * browser reads from its descriptor 3 and writes to 4. No port is opened.
 * https://chromedevtools.github.io/devtools-protocol/ */
#pragma once

#include "base/error.h"

#include <json-glib/json-glib.h>

typedef struct SpDevTools SpDevTools;

/* Hears each event that arrives while a call waits. It may post, but not call. */
typedef void (*SpDevToolsListener)(const char *method, JsonObject *params, void *data);

/* Starts the browser, and attaches to a new page, to which all later messages go. */
SpDevTools *sp_devtools_start(const char *const *words, SpDevToolsListener listener, void *data,
                              GError **error);
/* Kills the browser. */
void sp_devtools_free(SpDevTools *tools);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpDevTools, sp_devtools_free)

/* Sends a command, whose answer is ignored. `params` is the text of a JSON object. */
void sp_devtools_post(SpDevTools *tools, const char *method, const char *params);
/* Sends a command and waits for its result, which lives until the next call or wait. */
JsonObject *sp_devtools_call(SpDevTools *tools, const char *method, const char *params,
                             GError **error);
/* Hands events to the listener until it has set `*done`. */
bool sp_devtools_wait(SpDevTools *tools, const bool *done, GError **error);

/* `text` as a JSON string, or null for NULL. */
char *sp_devtools_quote(const char *text);
