/* The evaluator: a document becomes nodes with CTMs, and the items that they draw. */
#pragma once

#include "scene/item.h"
#include "style/cascade.h"

enum { SP_DEFAULT_PICTURE_SIDE = 512 };

struct SpScene;

typedef struct {
    /* The longer side of the picture in device pixels, or 0 to make them CSS pixels. */
    int size;
    /* The browser window that a root with a percentage or no size fills. Without one, the root
     * takes its size from its viewBox, or else from a window of 800 by 600. */
    SpSize window;
    SpDialect dialect;
    /* CTMs alone: no items, and outlines and boxes only where a transform depends on them. */
    bool frames_only;
    /* Moves the whole drawing by this many device pixels, to see how steady its pictures are. */
    SpPoint nudge;
    /* To the same end, states each stroke in a unit of this many user units; 0 for 1. */
    double pen_unit;
    /* The picture's size, if it is not to be the canvas's rounded up. It scales nothing. */
    int width, height;
    /* NULL for `still`. The scene takes a reference. A symbol's view goes with the document that
     * shows the symbol, which src/view makes. */
    const SpView *view;
    /* For passes, which have to keep right what other files use. Each element for which it holds
     * gets one more instance, below the `use` of a page that shows it at the picture's size. That
     * `use` is not in the document. It is asked once the root is drawn. */
    bool (*is_offered)(const struct SpScene *scene, const SpElement *element);
} SpSceneOptions;

typedef struct {
    SpSize css;        /* the root's viewport in CSS pixels */
    double scale;      /* device pixels in a CSS pixel */
    int width, height; /* of the picture, at least 1 */
} SpCanvas;

/* librsvg rounds a pattern's tile down to whole pixels, so the last bit of a matrix decides between
 * two pictures. It draws documents with patterns this much larger, which settles such ties. */
#define SP_TILE_BIAS (1 + 1e-6)

/* What a scene's items do not show. */
typedef enum {
    SP_LEFT_OUT_ANIMATION = 1 << 0,
    SP_LEFT_OUT_SCRIPT = 1 << 1,
    SP_LEFT_OUT_FOREIGN_OBJECT = 1 << 2,
    SP_LEFT_OUT_EXTERNAL_REFERENCE = 1 << 3, /* to an element or a sheet in another file */
    SP_LEFT_OUT_IMAGE = 1 << 4,              /* one that a browser might show and we cannot */
    SP_LEFT_OUT_TEXT = 1 << 5,               /* a feature of text layout */
    SP_LEFT_OUT_CLIP_SHAPE = 1 << 6,
    SP_LEFT_OUT_MOTION_PATH = 1 << 7,
    SP_LEFT_OUT_STYLE = 1 << 8,    /* other CSS that browsers apply */
    SP_LEFT_OUT_ROOT_BOX = 1 << 9, /* the root's background, border or margin */
    SP_LEFT_OUT_WEB_FONT = 1 << 10,
    SP_LEFT_OUT_FONT = 1 << 11, /* characters that no installed font has */
} SpLeftOut;

/* These leave a rewrite of transforms provable: the `time` views play animations, a
 * foreignObject is an item that the geometry check compares, and no transform inside the
 * root bears on the others. */
enum {
    SP_LEFT_OUT_HARMLESS = SP_LEFT_OUT_ANIMATION | SP_LEFT_OUT_FOREIGN_OBJECT |
                           SP_LEFT_OUT_ROOT_BOX | SP_LEFT_OUT_WEB_FONT
};

/* The name of one flag, or NULL past the last. */
const char *sp_left_out_name(SpLeftOut flag);
/* What is the matter with an element that has the flag, as the rest of a sentence. */
const char *sp_left_out_phrase(SpLeftOut flag);

/* An element that has something left out. */
typedef struct {
    SpLeftOut what;
    const SpElement *element;
    const SpNode *node; /* NULL where it is not bound to an instance, as for a script */
    /* The property, attribute or at-rule, as the file has it; NULL where `what` says it all. */
    const char *name;
    unsigned line; /* of that name, or 0 for the element's own */
} SpOmission;

unsigned sp_omission_line(const SpOmission *omission);
/* For messages: "mask-mode (style)", or "script". */
char *sp_omission_describe(const SpOmission *omission);

typedef struct SpScene {
    SpDocument *document;
    SpSceneOptions options;
    SpCanvas canvas;
    SpCascade *cascade;
    SpSwitches *switches;
    const SpNode *root;    /* every element has a node below it, rendered or not */
    const SpItem *drawing; /* a group; NULL with `frames_only` */
    const SpItem *offered; /* a group of what those pages draw, or NULL */
    unsigned node_count;
    unsigned left_out;        /* of SpLeftOut */
    GArray *omissions;        /* of SpOmission */
    const SpNode **instances; /* by element index: the node at the element's own place */
    SpArena *arena;
} SpScene;

/* Takes a reference to the document. */
SpScene *sp_scene_new(const SpDocument *document, const SpSceneOptions *options, GError **error);
void sp_scene_free(SpScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpScene, sp_scene_free)

/* Walks all nodes of an element. The first is the one at its own place in the document. */
#define SP_FOR_INSTANCES(node, scene, element)                                                     \
    for (const SpNode *node = (scene)->instances[(element)->index]; node;                          \
         node = node->next_instance)

/* The node that this one inherits from, or NULL. An instance of a definition has no parent, and
 * inherits from the definition's own ancestors. */
static inline const SpNode *sp_scene_style_parent(const SpScene *scene, const SpNode *node)
{
    return node->parent || !node->owner ? node->parent
                                        : scene->instances[node->element->index]->parent;
}

/* A length attribute or geometry property of the node, in user units. */
double sp_scene_length(const SpScene *scene, const SpNode *node, const char *name, SpAxis axis,
                       double fallback);

/* The element of an href chain of gradients or patterns that supplies `attribute`, or NULL. */
const SpElement *sp_template_holder(const SpDocument *document, const SpElement *server,
                                    const char *attribute);
