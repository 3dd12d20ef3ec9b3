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

/* A small document, and what a pass must make of it. */
typedef struct {
    const char *name, *pass, *body;
    const char *expected; /* pieces of the result, split by '|'; one after '!' must be absent */
    const char *refusal;  /* the code of a refusal on the body's first line, or NULL for none */
    const char *verdict;  /* with its cause, or NULL for a plain "faithful" */
} Case;

/* Adds a test for each row: the result is proven, and holds the expected text. */
void add_cases(const char *group, const Case *cases, unsigned count);

/* Pieces for their bodies. */
#define STOPS "<stop stop-color='red'/><stop offset='1' stop-color='blue'/>"
#define RAMP(attributes) "<linearGradient id='g' " attributes ">" STOPS "</linearGradient>"
#define USER_RAMP RAMP("gradientUnits='userSpaceOnUse' x2='40'")
#define BOX(attributes) "<rect width='40' height='20' " attributes "/>"
#define BEND(attributes) "<path d='M10 10L40 20L50 60' fill='none' stroke='red' " attributes "/>"
#define FLAG(attributes)                                                                           \
    "<marker id='m' markerWidth='8' markerHeight='6' refY='1' " attributes                         \
    "><path d='M0 0H8L0 5Z'/></marker>"
#define DISC "<circle cx='20' cy='10' r='12' fill='white'/>"
#define BLUR "<filter id='f'><feGaussianBlur stdDeviation='1'/></filter>"
#define FLAT "! transform="
