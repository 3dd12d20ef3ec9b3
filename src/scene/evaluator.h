/* What the parts of the evaluator share while a scene is being made. Private to src/scene.
 *
 * A subtree takes two walks. The first makes its nodes, and works upwards, since a transform can
 * depend on the box of what lies below it. The second works downwards and multiplies out the CTMs.
 * Drawing then turns the nodes into items, and instances the definitions that it meets. */
#pragma once

#include "scene/scene.h"

typedef struct SpEvaluator {
    SpScene *scene;
    SpArena *arena;
    const SpDocument *document;
    SpCascade *cascade;
    SpPathBuilder *builder; /* empty between uses */
    /* The evaluation of the document that shows this one as an image, or NULL. */
    struct SpEvaluator *host;
    /* The first limit that was passed. Once it is set, every walk returns at once. */
    GError *error;
    unsigned copies, depth;
    size_t segments;
    size_t host_bytes;  /* in bitmaps and other scenes, which count towards the same limit */
    GHashTable *images; /* decoded ones by href; made on first use, and owned by the arena */
    bool blends;        /* some item so far has a blend mode */
    /* By element index. */
    SpNode **last_instances;
    SpPath *outlines; /* of the d and points attributes, once parsed */
    bool *entered;    /* definitions that are being drawn */
} SpEvaluator;

/* `sp_deviates` at the node's element. A node that is not rendered has no sites. */
bool sp_evaluator_deviates(SpEvaluator *evaluator, SpDeviation deviation, const SpNode *node);
void sp_evaluator_omit(SpEvaluator *evaluator, SpLeftOut what, const SpNode *node);
/* The element that `url` names. A reference to another file is noted as left out. */
const SpElement *sp_evaluator_resolve(SpEvaluator *evaluator, const SpNode *node, const char *url);

/* A length attribute or geometry property in user units. False when absent, invalid or `auto`. */
bool sp_evaluator_length(SpEvaluator *evaluator, const SpNode *node, const char *name, SpAxis axis,
                         double *length);

/* Sets `error` to "past the limit of `limit` `what`", unless it is set, and returns false. */
bool sp_evaluator_refuse(SpEvaluator *evaluator, const SpElement *element, const char *what,
                         unsigned limit);
/* Goes one level down, or sets `error` and returns false at a limit. Undo it with `_ascend`. */
bool sp_evaluator_descend(SpEvaluator *evaluator, const SpElement *element);
void sp_evaluator_ascend(SpEvaluator *evaluator);

/* Empties `builder` into the arena. It sets `error` for an outline that is past the limit. */
SpPath sp_evaluator_take_outline(SpEvaluator *evaluator, const SpElement *element);

/* Where a definition is put for the node that refers to it. Its CTM is
 * owner's CTM · outer · the transform of a clipPath · inner. */
typedef struct {
    const SpNode *owner;
    SpRole role;
    SpMatrix outer, inner;
    SpSize viewport; /* what its children's percentages refer to */
    /* For an feImage: the element that stands in for its children, and what that inherits. */
    const SpElement *shown;
    const SpStyle *inherited;
} SpPlacement;

/* New nodes for a clipPath, mask, pattern or marker and all below it. NULL past a limit. */
const SpNode *sp_evaluator_instantiate(SpEvaluator *evaluator, const SpElement *definition,
                                       const SpPlacement *placement);

/* The scene of a document that is shown as an image of `size` CSS pixels, which `matrix` maps to
 * the device. It has the same dialect and limits, and dies with the host's arena. */
const SpScene *sp_evaluator_embed(SpEvaluator *host, const SpDocument *document, SpSize size,
                                  SpMatrix matrix, GError **error);
