/* The document that shows one part of a file. A fragment is shown by the file itself, less the
 * other icons if it is a stack. A symbol, or an unused definition, is shown by a small page that
 * holds an excerpt of the file and refers to it, so that its cost does not grow with the rest of
 * the file. */
#pragma once

#include "document/excerpt.h"
#include "scene/scene.h"

typedef struct SpStage SpStage;

/* The document must outlive the stage. It is indexed on first use. */
SpStage *sp_stage_new(const SpDocument *document);
void sp_stage_free(SpStage *stage);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpStage, sp_stage_free)

/* Whether the view names an element: a symbol, a fragment or an unused definition. */
bool sp_view_is_part(const SpView *view);

/* What the part is made of, or NULL if that is the whole file. Parts with equal excerpts draw
 * alike. */
SpExcerpt *sp_stage_cut(SpStage *stage, const SpView *part);

/* The scene of the part, at the size of `still`, which is the scene of the stage's document. The
 * scene's view has the frame that was chosen for the page. */
SpScene *sp_stage_open(SpStage *stage, const SpView *part, const SpScene *still, GError **error);
/* The document that shows the stage's version of a part on the page that `sp_stage_open` chose. It
 * draws nothing if the symbol is not there. */
SpDocument *sp_stage_show(SpStage *stage, const SpView *framed, GError **error);

/* Where the part is the same `view` element in both files, a new text that stands for the size and
 * the fit of its viewBox; otherwise NULL. Fragments with equal texts differ by a translation alone,
 * so the geometry of one holds for all. */
char *sp_stage_window(SpStage *before, SpStage *after, const SpView *part);
