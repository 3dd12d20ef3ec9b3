/* Fallbacks: a second spelling of an element that only renderers without HTML draw.
 *
 *     <switch><text requiredExtensions="http://www.w3.org/1999/xhtml">…</text>
 *             <g data-fallback="">…</g></switch>
 *
 * Browsers take the first branch (SVG 2, 5.7.4), and so draw exactly what they drew before, with
 * any font and in any state. librsvg knows no extension, and takes the second. */
#pragma once

#include "normalize/portable/repair.h"

/* Whether `element` can get a fallback. */
const SpObstacle *sp_fallback_guard(const SpRepair *repair, const SpElement *element);
/* `content` is markup in the user space of the element's parent. */
void sp_fallback_add(const SpRepair *repair, const SpElement *element, const char *content);
/* A switch in which browsers draw nothing and librsvg draws `content`. */
const char *sp_fallback_alone(const SpRepair *repair, const char *prefix, const char *content);
/* Whether the element is the first branch of such a switch. */
bool sp_fallback_follows(const SpElement *element);

/* Appends "<name" with the element's attributes, so that the same rules style the copy. It leaves
 * out the id, the conditions, `style`, and those in `except`, which ends with NULL. */
void sp_fallback_open_copy(GString *markup, const SpElement *element, const char *prefix,
                           const char *name, const char *const *except);
/* Appends a style attribute, if there is anything to say: the declarations of `element`, which may
 * be NULL, and then `overrides`. */
void sp_fallback_append_style(GString *markup, const SpElement *element, const char *overrides);
/* A number that is precise enough for a length in the user space of the repair's node. */
const char *sp_fallback_length(const SpRepair *repair, double value);
/* Appends a declaration of fill, and of fill-opacity, that paint with this colour. */
void sp_fallback_append_fill(GString *style, SpColor color);
/* Each appends an element that is filled with one colour, whatever the sheets say. */
void sp_fallback_append_rect(const SpRepair *repair, GString *markup, SpBox box, SpColor color);
void sp_fallback_append_path(const SpRepair *repair, GString *markup, SpPath path, SpColor color);
/* Appends the attributes x, y, width and height. */
void sp_fallback_append_box(const SpRepair *repair, GString *markup, SpBox box);
const char *sp_fallback_path_data(const SpRepair *repair, SpPath path);

/* Whether the node has a clip, a mask, a filter or a blend mode. */
bool sp_fallback_has_effects(const SpNode *node);
/* `content` in a group with the opacity of the repair's node, and its transform times `inner`. */
const char *sp_fallback_in_own_space(const SpRepair *repair, SpMatrix inner, const char *content);
