/* What a pass is written against: one round of edits to one evaluated document. A pass reads the
 * scene, asks the guards, and then either edits an element or refuses it. */
#pragma once

#include "document/edits.h"
#include "normalize/normalize.h"

typedef struct SpRound SpRound;

typedef struct {
    const SpScene *scene; /* full, in the specification's dialect; it does not see `edits` */
    const SpDocument *document;
    SpEdits *edits;
    const SpNormalizeOptions *options;
    SpArena *arena; /* dies with the round */
    SpRound *round; /* private */
} SpRewrite;

/* It may be called more than once on a document, so it keeps nothing between calls. */
typedef void (*SpPassFunc)(SpRewrite *rewrite);

/* Counts the element as rewritten, once in a round. */
void sp_rewrite_count(SpRewrite *rewrite, const SpElement *element);
/* Has the pass called again on the edited document, if this round edits anything. The refusals
 * that are reported are those of the last round. */
void sp_rewrite_again(SpRewrite *rewrite);

/* `code` is static. An element is refused once in a round for each code. */
void sp_refuse(SpRewrite *rewrite, const SpElement *element, const char *code, const char *format,
               ...) G_GNUC_PRINTF(4, 5);

/* The first instance of the element that is rendered, or else the one at its own place. */
const SpNode *sp_scene_drawn_instance(const SpScene *scene, const SpElement *element);
/* Whether a child, or the target of a use, declares the property as `inherit`. */
bool sp_scene_child_inherits(const SpScene *scene, const SpElement *element, const char *property);
/* Whether it is rendered, or would be but for its own display. */
bool sp_node_is_reached(const SpNode *node);
/* Whether CSS takes part in the node's transform. An origin with nothing to act on does not. */
bool sp_node_has_css_transform(const SpNode *node);
/* The frames of the document in a window of another size, to see what depends on it; or NULL. */
const SpScene *sp_rewrite_other_window(SpRewrite *rewrite);

/* Presets: functions that run passes in a row. */

typedef struct SpChain SpChain;
typedef void (*SpPresetFunc)(SpChain *chain);

/* Runs all rounds of `pass` on the document so far, and returns whether it changed. Its refusals
 * replace those of its earlier runs. After an error, it does nothing. */
bool sp_chain_run(SpChain *chain, SpPassFunc pass);
/* Whether the latest run of any pass refused something. */
bool sp_chain_has_refusals(const SpChain *chain);

/* The state of a chain, to go back to. Its holder owns a reference to the document. */
typedef struct {
    SpDocument *document;
    unsigned rewritten;
} SpCheckpoint;

SpCheckpoint sp_chain_checkpoint(const SpChain *chain);
/* Takes back all edits since then. Refusals stay. */
void sp_chain_rewind(SpChain *chain, SpCheckpoint checkpoint);
const SpDocument *sp_chain_document(const SpChain *chain);

/* Guards. Each returns what stands in the way of an edit, or NULL, and records nothing. Each takes
 * constant time in a document without animation. */

/* The replacements by plain shapes that take an obstacle out of the way of `bake`. */
typedef enum {
    SP_CURE_OUTLINE_STROKE = 1 << 0,
    SP_CURE_OUTLINE_TEXT = 1 << 1,
    SP_CURE_EXPAND_MARKERS = 1 << 2,
} SpCure;

typedef struct {
    const char *code, *reason; /* they outlive the round's edits */
    unsigned cure;             /* of SpCure */
} SpObstacle;

/* Refuses the element unless `obstacle` is NULL. Returns whether it refused. */
bool sp_refuse_for(SpRewrite *rewrite, const SpElement *element, const SpObstacle *obstacle);

/* Has the guards of this round take a rule that holds on every screen as fixed. */
void sp_rewrite_assume_screen(SpRewrite *rewrite);

/* SMIL, keyframes, a rule for another state, a page, a script or an unread sheet may change the
 * attribute or property `name` of this element. NULL asks about any but a colour or an opacity.
 * "transform" stands for all that makes up the element's transform: motion, origin, box, the single
 * properties, gradientTransform. */
const SpObstacle *sp_guard_varying(SpRewrite *rewrite, const SpElement *element, const char *name);
/* The same for giving a transform attribute another list with the same matrix. SMIL replaces that
 * matrix or adds to it, so it stands in the way only where it starts from the list itself. */
const SpObstacle *sp_guard_respelling(SpRewrite *rewrite, const SpElement *element,
                                      const char *name);
/* `sp_guard_varying` for the element and all that any of its instances inherits from. */
const SpObstacle *sp_guard_inherited(SpRewrite *rewrite, const SpElement *element,
                                     const char *property);
/* The same for `fill` or `stroke`, where only a gradient or a pattern matters, and no colour. */
const SpObstacle *sp_guard_paint_server(SpRewrite *rewrite, const SpElement *element,
                                        const char *property);
/* The same for any attribute of the instance or of anything below it. */
const SpObstacle *sp_guard_content(SpRewrite *rewrite, const SpNode *node);

/* Setting the attribute `name` to a value that browsers will not read, since CSS beats it. It is
 * `sp_guard_attribute` without `sp_guard_varying`. */
const SpObstacle *sp_guard_fallback(SpRewrite *rewrite, const SpElement *element, const char *name);

/* The four below also object to markup that stands in an entity, and to an edit that would change
 * what a selector matches. Where a selector only might be affected, the driver tries the whole
 * round on a copy, and they object only if some match did change. So ask them before every edit. */

/* Setting or removing an attribute. It includes `sp_guard_varying`. */
const SpObstacle *sp_guard_attribute(SpRewrite *rewrite, const SpElement *element,
                                     const char *name);
/* Giving the element another type. */
const SpObstacle *sp_guard_rename(SpRewrite *rewrite, const SpElement *element,
                                  const char *local_name);
/* Putting a new element of this type beside, around or into `place`. With NULL: removing `place`.
 */
const SpObstacle *sp_guard_structure(SpRewrite *rewrite, const SpElement *place,
                                     const char *local_name);
/* Copying the subtree to another place under other ids. It objects if anything in it is driven,
 * and takes time in proportion to the subtree. */
const SpObstacle *sp_guard_copy(SpRewrite *rewrite, const SpElement *source);

/* All that `sp_rewrite_set_property` and `sp_rewrite_set_transform` need. */
const SpObstacle *sp_guard_property(SpRewrite *rewrite, const SpElement *element,
                                    const char *property);
const SpObstacle *sp_guard_transform(SpRewrite *rewrite, const SpElement *element);
/* What else it takes to write the element's present transform as a constant: that it is the same
 * for every instance, window and font. It includes `sp_guard_transform`. */
const SpObstacle *sp_guard_css_transform(SpRewrite *rewrite, const SpElement *element);

/* Writing. None of these counts the element. */

/* Writes a property where it wins the cascade: in the style attribute if CSS declares it on the
 * element, else as an attribute. `edits` is the round's, or those of a copy. It also serves for
 * geometry such as x, r and d, whose value must then be valid in both places: a bare number gets
 * "px" in CSS, and path data gets path(). */
void sp_rewrite_set_property(SpRewrite *rewrite, SpEdits *edits, const SpElement *element,
                             const char *property, const char *value);

/* Sets a declaration in the style attribute, or removes it for NULL. */
void sp_edits_declare(SpEdits *edits, const SpElement *element, const char *property,
                      const char *value, bool important);

/* Whether CSS declares a transform, an origin or a box on the element, even an idle one. */
bool sp_rewrite_has_css_transform(const SpRewrite *rewrite, const SpElement *element);

/* Whether a child, or the target of a use, declares one of them as `inherit`. */
bool sp_rewrite_has_inheriting_child(const SpRewrite *rewrite, const SpElement *element);

/* Makes `matrix` the element's whole transform (SpNode.transform), with digits for its present
 * instances. It writes the attribute, or removes it for the identity, and takes away any CSS
 * transform, origin and box. The sheets lose such a property if no other element needs
 * it, and else the style attribute overrides it. */
void sp_rewrite_set_transform(SpRewrite *rewrite, const SpElement *element, SpMatrix matrix);

/* Keeps the sheets whole in this round. A copy is cut from the old bytes, and so needs the rules
 * that its source may be losing. */
void sp_rewrite_keep_sheets(SpRewrite *rewrite);

/* Rules may not match a new element, unless its open start tag in `markup` is given this mark. They
 * may then match, so long as they set nothing that shows. `source` is refused if they do. */
void sp_rewrite_mark_self_styled(SpRewrite *rewrite, const SpElement *source, GString *markup);
/* Whether it is the attribute by which the driver knows elements, which a new one must not have. */
bool sp_attribute_is_mark(const char *name);
/* Whether a rule might match a new element of this type, and so win over its attributes. */
bool sp_rewrite_has_rules_for(const SpRewrite *rewrite, const char *local_name);

/* An id that starts with `stem` and that nothing in the document has, names or refers to, nor an
 * earlier call gave. It lives as long as the round. */
const char *sp_rewrite_fresh_id(SpRewrite *rewrite, const char *stem);

/* Digits. */

/* How far rounding one number may move a point, in device pixels. The proof allows 0.01 in all. The
 * errors of nested transforms add up, so they get less. */
#define SP_COORDINATE_ERROR_PX 1e-3
#define SP_TRANSFORM_ERROR_PX 1e-4

/* What an error in an element's transform costs, at worst over all its instances. For a gradient or
 * pattern, the instances are the paints that take their transform from it. */
typedef struct {
    double stretch; /* device pixels in a unit of the space that the transform maps to */
    double reach;   /* the farthest coordinate that matters in the space that it maps from */
    double extent;  /* the same for its own geometry alone, less what it only clips or covers */
} SpSensitivity;

SpSensitivity sp_rewrite_sensitivity(SpRewrite *rewrite, const SpElement *element);

/* The shortest number within `error` of `value`, or `value` at the fixed precision. A coordinate's
 * error is SP_COORDINATE_ERROR_PX / stretch. */
double sp_rewrite_round(const SpRewrite *rewrite, double value, double error);
/* Rounds the arguments of the functions that were made (`end` is 0), each by its own sensitivity.
 */
void sp_rewrite_round_ops(const SpRewrite *rewrite, SpSensitivity sensitivity, SpOp *ops,
                          unsigned count);
SpOp sp_op_from_matrix(SpMatrix m);
/* The matrix as translate(), scale() or matrix(), rounded; "" for the identity. */
char *sp_rewrite_spell(const SpRewrite *rewrite, SpSensitivity sensitivity, SpMatrix matrix);
