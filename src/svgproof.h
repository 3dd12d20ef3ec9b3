/* svgproof: shows that a rewrite of an SVG's transforms left the drawing where it was.
 *
 * Ownership     A pointer to const is borrowed, and lives as long as the object that it came from.
 *               Any other is the caller's, and g_autoptr() knows its type. Arguments stay the
 *               caller's, and may be freed as soon as the call returns.
 * Errors        A function with a GError returns NULL or FALSE when it fails. A verdict is no
 *               failure, however bad.
 * Threads       There is no global state. A context serves one thread at a time. Documents, scenes
 *               and results never change, and any thread may read them.
 * Process       The library changes no environment variable, locale or signal handler. librsvg
 * starts threads, so a process that has drawn must not fork, except to exec at once. Lists A
 * function named *_at returns NULL past the end. Compatibility Later versions add functions, enum
 * values, codes and JSON members, and keep those that are here. Be ready for a value that you do
 * not know.
 */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define SVGPROOF_API __attribute__((visibility("default")))

/* The version of the library that is running, such as "0.1.0". */
SVGPROOF_API const char *svgproof_version(void);

/* Errors. A message has the form "file:line:column: cause", without the parts that are unknown. */

#define SVGPROOF_ERROR (svgproof_error_quark())
SVGPROOF_API GQuark svgproof_error_quark(void);

typedef enum {
    SVGPROOF_ERROR_IO,       /* a file could not be read or written */
    SVGPROOF_ERROR_PARSE,    /* the bytes are not an SVG document */
    SVGPROOF_ERROR_LIMIT,    /* the document is past a limit, which the message names */
    SVGPROOF_ERROR_DRAW,     /* cairo or librsvg could not draw the document */
    SVGPROOF_ERROR_ARGUMENT, /* an unknown pass, id or option */
    SVGPROOF_ERROR_REFUSED,  /* the edit that was asked for cannot be made safely */
} SvgproofError;

/* The parts of a message. Lines and columns count from 1, and are 0 when unknown. */
SVGPROOF_API guint svgproof_error_line(const GError *error);
SVGPROOF_API guint svgproof_error_column(const GError *error);
SVGPROOF_API const char *svgproof_error_cause(const GError *error);

/* Documents: SVG files in any encoding, compressed or not. */

typedef struct SvgproofDocument SvgproofDocument;

/* "-" is standard input. Images and sheets are read only from the file's folder and below. */
SVGPROOF_API SvgproofDocument *svgproof_document_load(const char *path, GError **error);
/* `name` is for messages. Images and sheets are read only from `folder` and below; with NULL, no
 * file is opened. */
SVGPROOF_API SvgproofDocument *svgproof_document_parse(GBytes *bytes, const char *name,
                                                       const char *folder, GError **error);
SVGPROOF_API SvgproofDocument *svgproof_document_ref(const SvgproofDocument *document);
SVGPROOF_API void svgproof_document_unref(SvgproofDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SvgproofDocument, svgproof_document_unref)

SVGPROOF_API const char *svgproof_document_name(const SvgproofDocument *document);
/* The bytes of the file, in the encoding and compression that it came in. */
SVGPROOF_API GBytes *svgproof_document_encode(const SvgproofDocument *document, GError **error);
/* Writes those bytes atomically, through a symlink, keeping the mode. "-" is standard output. */
SVGPROOF_API gboolean svgproof_document_save(const SvgproofDocument *document, const char *path,
                                             GError **error);

/* Contexts: the options of the calls below, and what has been learnt about the linked librsvg.
 * Learning it takes longer than checking an icon, so keep one context for many files. A value that
 * is out of range makes the calls that take the context fail with SVGPROOF_ERROR_ARGUMENT. */

typedef struct SvgproofContext SvgproofContext;

typedef enum {
    SVGPROOF_DIALECT_SPEC,    /* as the specifications and browsers have it */
    SVGPROOF_DIALECT_LIBRSVG, /* with the deviations of the linked librsvg */
} SvgproofDialect;

SVGPROOF_API SvgproofContext *svgproof_context_new(void);
SVGPROOF_API void svgproof_context_free(SvgproofContext *context);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SvgproofContext, svgproof_context_free)

/* For check, normalize and compare: the pictures' longer side in pixels. At first 512. */
SVGPROOF_API void svgproof_context_set_size(SvgproofContext *context, int pixels);
/* For check and normalize: digits after the point, up to 17. At first -1, for as many as the
 * picture needs. */
SVGPROOF_API void svgproof_context_set_precision(SvgproofContext *context, int digits);
/* For normalize, check and lint: repair, or warn of, every known deviation of librsvg, also those
 * that the linked one does not have. At first FALSE. */
SVGPROOF_API void svgproof_context_set_all_deviations(SvgproofContext *context, gboolean all);
/* For compare: how far an item may move, in the pictures' pixels. At first 0.1. */
SVGPROOF_API void svgproof_context_set_max_shift(SvgproofContext *context, double pixels);
/* For compare: makes a note of each culprit that no picture shows. At first FALSE. */
SVGPROOF_API void svgproof_context_set_only_visible(SvgproofContext *context,
                                                    gboolean only_visible);
/* For check, normalize and compare: the kinds of view to prove, as "still" or "symbol,dark". At
 * first NULL, for all. The text is copied, as in the next two. */
SVGPROOF_API void svgproof_context_set_views(SvgproofContext *context, const char *kinds);
/* The text of a page's style sheet, which declares the view `host`. At first NULL, for none. */
SVGPROOF_API void svgproof_context_set_host_css(SvgproofContext *context, const char *css);
/* For check, normalize and compare: a further renderer that must draw both documents alike, as
 * "chromium" or "resvg {in} {out}". At first NULL, for none. It fails if there is no such program.
 * Chromium is started for the first picture, and ends when the context is freed. */
SVGPROOF_API gboolean svgproof_context_set_reference(SvgproofContext *context, const char *value,
                                                     GError **error);
/* For evaluate: the view, as "symbol:arrow" or "dark". At first NULL, for `still`. */
SVGPROOF_API void svgproof_context_set_view(SvgproofContext *context, const char *name);
/* For evaluate: the window that a root without a size of its own fills. At first 0 by 0, which
 * leaves the size to its viewBox. */
SVGPROOF_API void svgproof_context_set_viewport(SvgproofContext *context, double width,
                                                double height);
/* For evaluate. At first SVGPROOF_DIALECT_SPEC. */
SVGPROOF_API void svgproof_context_set_dialect(SvgproofContext *context, SvgproofDialect dialect);

/* Scenes: every element's CTM, and the steps that make it, as `svgproof ctm` shows them. */

typedef struct SvgproofScene SvgproofScene;
/* An element has a node at its own place, and one more for each way that `use` reaches it. */
typedef struct SvgproofNode SvgproofNode;

/* As in SVG's matrix(): x' = a·x + c·y + e and y' = b·x + d·y + f. */
typedef struct {
    double a, b, c, d, e, f;
} SvgproofMatrix;

SVGPROOF_API SvgproofScene *svgproof_evaluate(SvgproofContext *context,
                                              const SvgproofDocument *document, GError **error);
SVGPROOF_API void svgproof_scene_free(SvgproofScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SvgproofScene, svgproof_scene_free)

/* The size of the root's viewport, in CSS pixels. */
SVGPROOF_API double svgproof_scene_width(const SvgproofScene *scene);
SVGPROOF_API double svgproof_scene_height(const SvgproofScene *scene);
/* In document order from the root. The instance that a `use` makes follows that `use`. */
SVGPROOF_API guint svgproof_scene_node_count(const SvgproofScene *scene);
SVGPROOF_API const SvgproofNode *svgproof_scene_node_at(const SvgproofScene *scene, guint position);
/* The node of the first element with this id, at the element's own place, or in a symbol's view
 * where that draws it; or NULL. */
SVGPROOF_API const SvgproofNode *svgproof_scene_find(const SvgproofScene *scene, const char *id);

/* The node whose frame this one inherits, or NULL at the root. */
SVGPROOF_API const SvgproofNode *svgproof_node_parent(const SvgproofNode *node);
/* The innermost `use` through which it is reached, or NULL. */
SVGPROOF_API const SvgproofNode *svgproof_node_via(const SvgproofNode *node);
/* Its element's place among all elements of any namespace, from 0 at the root. */
SVGPROOF_API guint svgproof_node_index(const SvgproofNode *node);
/* The line on which its element's start tag opens. */
SVGPROOF_API guint svgproof_node_line(const SvgproofNode *node);
/* Its element's local name, such as "rect". */
SVGPROOF_API const char *svgproof_node_tag(const SvgproofNode *node);
/* NULL when it has none. */
SVGPROOF_API const char *svgproof_node_id(const SvgproofNode *node);
/* The form of its transform attribute, such as "absent" or "rotate-pivot". */
SVGPROOF_API const char *svgproof_node_form(const SvgproofNode *node);
/* FALSE for what is not drawn where it stands, such as the content of `defs`. */
SVGPROOF_API gboolean svgproof_node_is_rendered(const SvgproofNode *node);
/* From its user space to CSS pixels: the parent's CTM times its steps, in order. */
SVGPROOF_API SvgproofMatrix svgproof_node_ctm(const SvgproofNode *node);
SVGPROOF_API guint svgproof_node_step_count(const SvgproofNode *node);
/* Returns the step's source, such as "attribute" or "viewBox", and sets `matrix` unless NULL. */
SVGPROOF_API const char *svgproof_node_step_at(const SvgproofNode *node, guint position,
                                               SvgproofMatrix *matrix);

/* Check, normalize, compare and lint. They do what the commands of those names do, but in the
 * calling process, and so without a limit on time. */

typedef struct SvgproofResult SvgproofResult;

/* The names of all passes and presets. */
SVGPROOF_API const char *svgproof_pass_at(guint position);

/* Proves each pass by itself. `passes` are names ended by NULL, or NULL for the default ones. */
SVGPROOF_API SvgproofResult *svgproof_check(SvgproofContext *context,
                                            const SvgproofDocument *document,
                                            const char *const *passes, GError **error);
/* Runs the passes in a row and proves the outcome, which svgproof_result_document() then gives.
 * NULL stands for "portable". */
SVGPROOF_API SvgproofResult *svgproof_normalize(SvgproofContext *context,
                                                const SvgproofDocument *document,
                                                const char *const *passes, GError **error);
/* Says whether the two draw the same. The findings are the culprits, visible ones first: up to 20,
 * with all of them in the JSON. */
SVGPROOF_API SvgproofResult *svgproof_compare(SvgproofContext *context,
                                              const SvgproofDocument *before,
                                              const SvgproofDocument *after, GError **error);
/* Finds the places where a transform will not do what its author meant. */
SVGPROOF_API SvgproofResult *svgproof_lint(SvgproofContext *context,
                                           const SvgproofDocument *document, GError **error);
SVGPROOF_API void svgproof_result_free(SvgproofResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SvgproofResult, svgproof_result_free)

/* The values are in no order. To tell good from bad, ask svgproof_result_passed(). */
typedef enum {
    SVGPROOF_VERDICT_ERROR,      /* a pass failed, or its outcome could not be drawn */
    SVGPROOF_VERDICT_UNPROVEN,   /* nothing speaks against it, but evidence is missing */
    SVGPROOF_VERDICT_UNFAITHFUL, /* the rewrite changed the drawing */
    SVGPROOF_VERDICT_FAITHFUL,   /* the geometry holds and the pictures agree */
    SVGPROOF_VERDICT_REPAIRED,   /* faithful, and librsvg now draws what browsers draw */
    SVGPROOF_VERDICT_UNCHANGED,  /* there was nothing to rewrite */
    SVGPROOF_VERDICT_SAME,
    SVGPROOF_VERDICT_DIFFERENT,
    SVGPROOF_VERDICT_CLEAN,
    SVGPROOF_VERDICT_WARNING,
    SVGPROOF_VERDICT_NOTE,    /* for a finding only: a change that is no difference */
    SVGPROOF_VERDICT_REFUSED, /* for a finding only: an element that a pass left alone */
} SvgproofVerdict;

/* Such as "faithful"; NULL for a value that is no verdict. */
SVGPROOF_API const char *svgproof_verdict_name(SvgproofVerdict verdict);

/* One thing that a result has to say about one place. */
typedef struct SvgproofFinding SvgproofFinding;

SVGPROOF_API SvgproofVerdict svgproof_result_verdict(const SvgproofResult *result);
/* Whether the command would exit with 0, which is when there is no finding. */
SVGPROOF_API gboolean svgproof_result_passed(const SvgproofResult *result);
/* What makes it fail, worst first. */
SVGPROOF_API const SvgproofFinding *svgproof_result_finding_at(const SvgproofResult *result,
                                                               guint position);
/* What fails nothing: repairs, changes that are no difference, and then each pass's refusals. */
SVGPROOF_API const SvgproofFinding *svgproof_result_note_at(const SvgproofResult *result,
                                                            guint position);
/* The outcome of svgproof_normalize(), proven or `unproven`. It is NULL for `unfaithful` and
 * `error`, and for the results of other calls. */
SVGPROOF_API const SvgproofDocument *svgproof_result_document(const SvgproofResult *result);
/* All details, as the line that `--format jsonl` writes, without its end. */
SVGPROOF_API const char *svgproof_result_json(const SvgproofResult *result);

SVGPROOF_API SvgproofVerdict svgproof_finding_verdict(const SvgproofFinding *finding);
/* A stable code to group by, such as "moved" or "invalid-list". */
SVGPROOF_API const char *svgproof_finding_cause(const SvgproofFinding *finding);
/* A sentence for people. Its wording may change. */
SVGPROOF_API const char *svgproof_finding_message(const SvgproofFinding *finding);
/* The document that the line is in, by its name. A comparison can point into either. */
SVGPROOF_API const char *svgproof_finding_file(const SvgproofFinding *finding);
/* Each of these three is 0 when the finding has none. The shift is in the pictures' pixels. */
SVGPROOF_API guint svgproof_finding_line(const SvgproofFinding *finding);
SVGPROOF_API guint svgproof_finding_column(const SvgproofFinding *finding);
SVGPROOF_API double svgproof_finding_shift(const SvgproofFinding *finding);
/* For a culprit of compare: whether it can be seen, and how many pixels change where it acts. */
SVGPROOF_API gboolean svgproof_finding_is_visible(const SvgproofFinding *finding);
SVGPROOF_API guint svgproof_finding_pixels(const SvgproofFinding *finding);

/* Resizing. */

/* The point of the box, before its transform, that stays where it is on the canvas. */
typedef enum {
    SVGPROOF_ANCHOR_NW,
    SVGPROOF_ANCHOR_N,
    SVGPROOF_ANCHOR_NE,
    SVGPROOF_ANCHOR_W,
    SVGPROOF_ANCHOR_CENTER,
    SVGPROOF_ANCHOR_E,
    SVGPROOF_ANCHOR_SW,
    SVGPROOF_ANCHOR_S,
    SVGPROOF_ANCHOR_SE,
} SvgproofAnchor;

typedef enum {
    SVGPROOF_PIVOT_AUTO,  /* track a pivot that is the old centre, and keep any other */
    SVGPROOF_PIVOT_KEEP,  /* leave the transform list alone */
    SVGPROOF_PIVOT_TRACK, /* move the pivot to the new centre */
} SvgproofPivot;

/* A new document in which the rect, circle, ellipse, image or use with this id has the size given
 * in its own user units. Fails with SVGPROOF_ERROR_REFUSED where that cannot be done safely. */
SVGPROOF_API SvgproofDocument *svgproof_resize(SvgproofContext *context,
                                               const SvgproofDocument *document, const char *id,
                                               double width, double height, SvgproofAnchor anchor,
                                               SvgproofPivot pivot, GError **error);

G_END_DECLS
