/* Whether the pictures of two different rasterizers show the same drawing. The product's tolerance
 * does not serve here: it is measured between pictures that both come from cairo. */
#pragma once

#include <cairo.h>
#include <stdbool.h>

/* Both are laid on white. `differing`, which may be NULL, receives the count of pixels that differ.
 */
bool test_pictures_alike(cairo_surface_t *first, cairo_surface_t *second, unsigned *differing);
