/* What is said of any animation, whatever it was written in. */
#include "animation/animation.h"

void sp_animation_set_property(SpAnimation *animation, const SpProperty *property)
{
    animation->property = (SpPropertyId)(property - sp_property(0));
    animation->attribute = property->name;
    animation->type = property->kind ? property->kind->type : SP_TYPE_TEXT;
    animation->not_negative = property->flags & SP_NOT_NEGATIVE;
    animation->left_out |= animation->property != SP_PROPERTY_CUSTOM && !property->kind;
}

char *sp_animation_describe(const SpAnimation *animation)
{
    if (animation->kind == SP_ANIMATION_TRANSITION)
        return g_strdup_printf("the transition of %s", animation->attribute);
    if (animation->kind == SP_ANIMATION_KEYFRAMES)
        return animation->name ? g_strdup_printf("@keyframes %s", animation->name)
                               : g_strdup("a CSS animation");
    if (animation->element->tag == SP_TAG_ANIMATE || animation->element->tag == SP_TAG_SET)
        return g_strdup_printf("<%s> of %s", animation->element->name, animation->attribute);
    return g_strdup_printf("<%s>", animation->element->name);
}
