/* Plays a document to one moment. Animated attributes go into a copy of the document, animated
 * properties into the styles that its cascade computes, and motions into a matrix for each element.
 * The evaluator then works as it does on any file. */
#pragma once

#include "animation/animation.h"

typedef struct SpPlayer SpPlayer;

/* `view` is a `time` view, and must outlive the player. `window` is as in sp_cascade_new(). */
SpPlayer *sp_player_new(const SpDocument *document, const SpView *view, SpSize window,
                        GError **error);
void sp_player_free(SpPlayer *player);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpPlayer, sp_player_free)

/* The document as it stands at that moment, for sp_cascade_new() and the evaluator. */
const SpDocument *sp_player_document(const SpPlayer *player);
/* From now on, the styles that the cascade of that document computes are animated. */
void sp_player_attach(SpPlayer *player, SpCascade *cascade);

/* The rest take any cascade, with or without a player, and elements of its document. */

/* The document as it is written. */
const SpDocument *sp_played_document(const SpCascade *cascade);
SpMatrix sp_played_motion(const SpCascade *cascade, const SpElement *element);
/* An array of SpEffect by rising priority: what acts on the instance that has this style. */
GArray *sp_played_effects(const SpCascade *cascade, const SpElement *element, const SpStyle *style);
