/* The repairs of `portable`: each takes one site of a deviation out of the document. */
#pragma once

#include "normalize/engine/rewrite.h"

typedef struct {
    SpRewrite *rewrite;
    const SpSite *site;
    const SpElement *element;
    const SpNode *node; /* its first instance that is drawn */
    GHashTable *memo;   /* by strings in the round's arena, for all of its repairs */
} SpRepair;

/* Returns what stood in its way, having edited nothing, or NULL. It may leave a site of another
 * deviation behind, for the next round. */
typedef const SpObstacle *SpRepairFunc(const SpRepair *repair);

/* The first is no refusal: both renderers come to the same values all the same. */
extern const SpObstacle SP_REPAIR_NEEDLESS, SP_REPAIR_UNKNOWN, SP_REPAIR_VARIES;

/* Runs `action` on another element than the site's, once in a round. */
const SpObstacle *sp_repair_once(const SpRepair *repair, const SpElement *element,
                                 SpRepairFunc *action);
/* Runs `action` on the clip, mask or marker that `url` names, once in a round. */
const SpObstacle *sp_repair_definition(const SpRepair *repair, const char *url,
                                       SpRepairFunc *action);
/* An action that writes the percentages inside a definition as numbers. */
SpRepairFunc sp_repair_percentages;

/* Guarded edits of the site's element. NULL removes the attribute. */
const SpObstacle *sp_repair_set_attribute(const SpRepair *repair, const char *name,
                                          const char *value);
const SpObstacle *sp_repair_set_property(const SpRepair *repair, const char *name,
                                         const char *value);
/* Puts the element into a new one of this type. `attributes` is markup. */
const SpObstacle *sp_repair_wrap(const SpRepair *repair, const SpElement *element,
                                 const char *local_name, const char *attributes);

/* Puts markup at the start of the site's content, after a leading title or description. */
void sp_repair_prepend(const SpRepair *repair, const char *markup);
/* Puts the children of the site into the `g` that `opening` ends with, but for a leading title or
 * description. The caller asks the guards. */
void sp_repair_wrap_children(const SpRepair *repair, const char *opening);

/* The length attribute `name` of the node. False when it is absent, invalid or `auto`. */
bool sp_repair_length(const SpScene *scene, const SpNode *node, const char *name,
                      SpMeasure *length);

/* Whether something that is drawn below the node has a blend mode. */
bool sp_node_holds_blend(const SpNode *node);

/* These live in the round's arena. */
const char *sp_repair_format(const SpRepair *repair, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *sp_repair_number(const SpRepair *repair, double value);

/* transforms.c */
SpRepairFunc sp_repair_transform, sp_repair_list, sp_repair_root_transform, sp_repair_used_origin;

/* viewports.c */
SpRepairFunc sp_repair_symbol, sp_repair_symbol_size, sp_repair_use_size, sp_repair_size_in_em,
    sp_repair_viewport_effects, sp_repair_negative_viewport, sp_repair_invalid_view_box;

/* structure.c */
SpRepairFunc sp_repair_hide, sp_repair_idle_size, sp_repair_cycle, sp_repair_conditions,
    sp_repair_requirements, sp_repair_points, sp_repair_invalid_attribute, sp_repair_path_data;

/* style.c */
SpRepairFunc sp_repair_style;
/* The deviations that it repairs. */
SpDialect sp_repair_style_dialect(void);

/* text.c */
SpRepairFunc sp_repair_text, sp_repair_white_space;
/* label.c */
SpRepairFunc sp_repair_label;
/* css-box.c */
SpRepairFunc sp_repair_background, sp_repair_clip_shape;
/* images.c */
SpRepairFunc sp_repair_pixelated, sp_repair_svg_image;

/* drawing.c */
SpRepairFunc sp_repair_path_length, sp_repair_flat_gradient, sp_repair_stop, sp_repair_template,
    sp_repair_idle_effects, sp_repair_marker_clip, sp_repair_marker_percentages;

/* boxes.c */
SpRepairFunc sp_repair_box_units, sp_repair_content_box, sp_repair_image_box, sp_repair_image_size,
    sp_repair_image_overflow;
/* clips.c */
SpRepairFunc sp_repair_nested_clip, sp_repair_clip_transform, sp_repair_isolation,
    sp_repair_mask_transform, sp_repair_mask_percentages;

/* filters.c */
SpRepairFunc sp_repair_drop_shadow, sp_repair_filter_functions, sp_repair_lighter,
    sp_repair_spot_exponent, sp_repair_unknown_input, sp_repair_invalid_primitive;
