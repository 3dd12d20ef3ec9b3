/* Where each element leaves ink in the picture, and sets of pixels to hold that against. */
#pragma once

#include "scene/scene.h"

/* A box for each element, by index, and all of them none. */
SpBox *sp_ink_new(const SpDocument *document);
/* Widens each box by what the element and its content visibly paint in the scene, on the device. A
 * definition and its content may show anywhere, and get the whole picture. */
void sp_ink_add(const SpScene *scene, SpBox *ink);

/* NULL stands for every pixel. */
typedef struct SpPixelSet SpPixelSet;

/* The pixels that are set in both A8 surfaces, which have one size. `second` may be NULL. */
SpPixelSet *sp_pixel_set_new(cairo_surface_t *first, cairo_surface_t *second);
void sp_pixel_set_free(SpPixelSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpPixelSet, sp_pixel_set_free)

bool sp_pixel_set_is_empty(const SpPixelSet *set);
/* It takes constant time. */
bool sp_pixel_set_meets(const SpPixelSet *set, SpBox box);
