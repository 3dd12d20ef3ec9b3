/* Whether a node of one scene says the same as a node of another: its attributes, its computed and
 * its left-out style, its characters, and what it refers to. This stands in for the geometry check
 * where items do not show everything; see omissions.h. */
#pragma once

#include "scene/scene.h"

/* One walk over two scenes, which ends at the first difference. */
typedef struct {
    const SpScene *scenes[2];
    double tolerance;  /* in device pixels */
    GHashTable *met;   /* from a node of the first scene to the one it was compared with */
    GString *texts[2]; /* scratch */
    unsigned depth;
    bool is_laid_out; /* in a text whose characters are known to lie in the same places */
} SpLikeness;

/* The frames of nodes that are placed are compared on the device. Those in a definition are not
 * placed, and are compared by their own transforms. */
bool sp_likeness_same_node(SpLikeness *walk, const SpNode *a, const SpNode *b, bool is_placed);
/* The same, with all that lies below the two. */
bool sp_likeness_same_subtree(SpLikeness *walk, const SpNode *a, const SpNode *b, bool is_placed);
/* Whether two frames put the node in the same place; or the whole picture, if it has no box. */
bool sp_likeness_same_place(const SpLikeness *walk, const SpNode *node, SpMatrix first,
                            SpMatrix second);
