/* What the tests of the flattening passes share. */
#pragma once

#include "normalize/normalize.h"

/* The size of the pictures in a proof. */
enum { PICTURE_SIDE = 200 };

/* Like SVG(), with a viewBox, so that its percentages are the same at every size. */
#define FITTED_SVG(body)                                                                           \
    "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "          \
    "width='200' height='200' viewBox='0 0 200 200'>" body "</svg>"

/* Runs one pass or preset on a scene. */
SpNormalized *rewrite_scene(const SpScene *scene, const char *pass);

/* What is wrong with the result of `pass`, or NULL: it must keep the geometry, leave ids unique,
 * and be left alone by a second run. */
char *find_fault(const SpScene *before, const SpNormalized *result, const char *pass);

/* NULL if the whole proof, pictures included, gives just the `expected` verdict and cause, as in
 * "unproven animation". A NULL `expected` stands for a plain "faithful". */
char *find_wrong_verdict(const SpDocument *document, const char *pass, const char *expected);

/* The elements that have a transform attribute. */
unsigned count_transforms(const SpDocument *document);
