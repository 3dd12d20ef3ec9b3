/* Pictures from either engine. */
#pragma once

#include "scene/scene.h"

/* A cairo image surface in premultiplied ARGB32. */
typedef cairo_surface_t SpPicture;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpPicture, cairo_surface_destroy)

SpPicture *sp_picture_paint(const SpScene *scene, GError **error);
/* librsvg's picture of the document's bytes. */
SpPicture *sp_picture_librsvg(const SpDocument *document, SpCanvas canvas, GError **error);
/* reference.c: whether librsvg can be asked for the view, and its picture of it. */
bool sp_librsvg_can_show(const SpDocument *document, const SpView *view);
SpPicture *sp_picture_librsvg_view(const SpDocument *document, const SpView *view, SpCanvas canvas,
                                   GError **error);
/* The version of the linked librsvg. */
char *sp_librsvg_version(void);

/* A picture's own memory, row after row without a gap. */
typedef struct {
    guint32 *data;
    int width, height;
} SpPixels;

SpPixels sp_picture_pixels(SpPicture *picture);
/* A copy of its top left corner, transparent where it is too small. */
SpPicture *sp_picture_crop(SpPicture *picture, int width, int height);
/* Whether every pixel is transparent. */
bool sp_picture_is_empty(SpPicture *picture);

GBytes *sp_picture_encode_png(SpPicture *picture, GError **error);
/* Writes atomically. "-" is standard output. */
bool sp_picture_save(SpPicture *picture, const char *path, GError **error);
/* `name` is for the error, and may be NULL. */
SpPicture *sp_picture_decode_png(GBytes *png, const char *name, GError **error);
SpPicture *sp_picture_load(const char *path, GError **error);
