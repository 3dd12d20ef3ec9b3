/* Recognizes a stack, so that its fragments can be proven in linear time. */
#include "view/stack.h"

#include "scene/scene.h"
#include "style/conditions.h"

/* With fewer icons than this, a fragment is shown by the whole file. */
enum { LEAST_ICONS = 32 };

typedef enum { PLAIN, ICON, HOLDS_ICON } Role;

typedef struct {
    const SpScene *scene;
    Role *roles; /* by element index */
    unsigned icons;
} Stack;

static void note_target(const char *id, void *data)
{
    Stack *stack = data;
    const SpElement *element = sp_document_find(stack->scene->document, id);
    if (!element || !element->parent ||
        !stack->scene->instances[element->index]->style->display_none)
        return;
    stack->icons++;
    stack->roles[element->index] = ICON;
    while ((element = element->parent) && stack->roles[element->index] == PLAIN)
        stack->roles[element->index] = HOLDS_ICON;
}

static void add_frame(const Stack *stack, const SpElement *parent, GPtrArray *frame)
{
    SP_FOR_CHILDREN (SpElement, child, parent) {
        if (stack->roles[child->index] == PLAIN && child->tag != SP_TAG_STYLE)
            g_ptr_array_add(frame, (void *)child);
        if (stack->roles[child->index] == HOLDS_ICON)
            add_frame(stack, child, frame);
    }
}

GPtrArray *sp_stack_frame(const SpDocument *document)
{
    g_autoptr(SpScene) scene = sp_scene_new(document, &(SpSceneOptions){.frames_only = true}, NULL);
    if (!scene || sp_cascade_tests_siblings(scene->cascade) ||
        sp_document_has_tag(document, SP_TAG_SWITCH))
        return NULL;
    g_autofree Role *roles = g_new0(Role, document->element_count);
    Stack stack = {scene, roles};
    sp_cascade_list_targets(scene->cascade, note_target, &stack);
    if (stack.icons < LEAST_ICONS)
        return NULL;
    GPtrArray *frame = g_ptr_array_new();
    add_frame(&stack, document->root, frame);
    return frame;
}
