/* A reference is a renderer other than the painter, which is fed a document's bytes. librsvg is
 * always asked. `--reference` adds a witness, which is only ever compared with itself: its picture
 * before a rewrite against its picture after. Each kind is one file and one SpReferenceKind. */
#pragma once

#include "raster/diff.h"

typedef struct SpReference SpReference;

typedef struct {
    SpPicture *picture; /* NULL on failure */
    /* A digest of what the picture may not show: the addresses that were not loaded, and the
     * characters, since those that no font has all look alike. */
    guint64 unshown;
} SpReferencePicture;

typedef struct {
    const char *name; /* the value that asks for it, or NULL for a command */
    /* It draws HTML, web fonts and all of CSS, so its pictures settle what svgproof leaves out. */
    bool is_browser;
    /* Checks `value`, and returns the state for `draw`. It starts no process. These two are
     * NULL where there is no state. */
    void *(*open)(const char *value, GError **error);
    void (*close)(void *state);
    bool (*can_show)(const SpDocument *document, const SpView *view);
    SpReferencePicture (*draw)(void *state, const SpScene *scene, GError **error);
} SpReferenceKind;

extern const SpReferenceKind SP_REFERENCE_LIBRSVG, SP_REFERENCE_CHROMIUM, SP_REFERENCE_COMMAND;

/* `value` is "librsvg", "chromium", or a command with {in} and {out}. It fails if there is no such
 * program. */
SpReference *sp_reference_new(const char *value, GError **error);
void sp_reference_free(SpReference *reference);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpReference, sp_reference_free)

const SpReferenceKind *sp_reference_kind(const SpReference *reference);
/* That of its kind, or of a command's program. */
const char *sp_reference_name(const SpReference *reference);
/* What it was made from. */
const char *sp_reference_value(const SpReference *reference);
/* Its picture of the scene's document in the scene's view. */
SpReferencePicture sp_reference_draw(SpReference *reference, const SpScene *scene, GError **error);
