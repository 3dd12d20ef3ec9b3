/* The pictures of a finding, stored in the report's folder under a digest of their pixels. */
#pragma once

#include "report/json.h"
#include "report/strip.h"
#include "verify/evidence.h"

typedef enum {
    SP_PANEL_CAIRO_BEFORE,
    SP_PANEL_CAIRO_AFTER,
    SP_PANEL_LIBRSVG_BEFORE,
    SP_PANEL_LIBRSVG_AFTER,
    SP_PANEL_REFERENCE_BEFORE,
    SP_PANEL_REFERENCE_AFTER,
    SP_PANEL_JUMPED,
    SP_PANEL_DIFF,
    SP_PANEL_STRIP_BEFORE,
    SP_PANEL_STRIP_AFTER,
    SP_PANEL_COUNT
} SpPanel;

/* The file of each panel, relative to the report's folder, or "" for none. */
typedef struct {
    char files[SP_PANEL_COUNT][48];
    SpPanel diff_of[2];
    SpStrip strip;
} SpGallery;

/* `before`, `after` and `jumped` may be NULL. The diff is of the first two pictures that differ,
 * horizontal edges first. */
bool sp_gallery_store(SpGallery *gallery, const char *folder, const SpEvidence *before,
                      const SpEvidence *after, SpPicture *jumped, GError **error);
/* The members "pictures" and "moments", unless there are none. */
void sp_gallery_write(const SpGallery *gallery, SpJson *json);

/* Copies the files that a "pictures" object names from one report's folder to another's. Returns
 * whether they are all there now. */
bool sp_gallery_copy(JsonObject *pictures, const char *from, const char *to);
