/* The element that a finding of `check` or `compare` blames, in one of the two files. */
#pragma once

#include "scene/scene.h"

typedef struct {
    const SpElement *element; /* NULL when this file has no such element */
    const SpNode *node;       /* the instance whose CTM chain explains it, or NULL */
    SpBox bounds;             /* on the device, or none */
} SpSide;

#define SP_NO_SIDE ((SpSide){NULL, NULL, SP_BOX_NONE})

/* Each takes NULL for what it looks in, and gives an empty side when it finds nothing. */
SpSide sp_side_of(const SpNode *node, SpBox bounds);
/* With the bounds of the node's own box. */
SpSide sp_side_of_node(const SpNode *node);
SpSide sp_side_of_element(const SpScene *scene, const SpElement *element);
/* The drawn item whose bounds fit the region best. */
SpSide sp_side_in_region(const SpScene *scene, SpBox region);
/* An element that came from this line of the user's file, a drawn one if there is one. */
SpSide sp_side_on_line(const SpScene *scene, unsigned line);
/* What a rewrite has made of a side of its original. */
SpSide sp_side_rewritten(const SpScene *scene, SpSide original);
