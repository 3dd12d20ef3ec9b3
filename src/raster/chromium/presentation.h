/* How Chromium is asked for one view of one scene: the parameters of each command that this takes,
 * as JSON. */
#pragma once

#include "scene/scene.h"

typedef struct {
    char *window;     /* Emulation.setDeviceMetricsOverride */
    char *media;      /* Emulation.setEmulatedMedia */
    char *navigation; /* Page.navigate */
    char *script;     /* Runtime.evaluate, which calls present.js */
    char *screenshot; /* Page.captureScreenshot */
} SpPresentation;

/* False for the `hidden` view, and for a device that Chromium cannot pretend to be. */
bool sp_presentation_exists(const SpView *view);
/* `url` is the document's, without a fragment. */
SpPresentation sp_presentation_new(const SpScene *scene, const char *url);
void sp_presentation_clear(SpPresentation *presentation);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpPresentation, sp_presentation_clear)
