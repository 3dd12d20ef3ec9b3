/* Whether a selector matches an element. Searches along the tree are remembered, so the work for a
 * selector stays linear in the elements. */
#pragma once

#include "style/view.h"
#include "syntax/css/selector.h"

/* What is assumed of states such as :hover. "Now" is as the view has them. */
typedef enum { SP_MATCH_NOW, SP_MATCH_IN_SOME_STATE, SP_MATCH_IN_EVERY_STATE } SpMatchMode;

typedef struct SpMatcher SpMatcher;

SpMatcher *sp_matcher_new(const SpDocument *document, const SpView *view);
void sp_matcher_free(SpMatcher *matcher);

/* `scope` is the root of the tree that a `use` has copied, or NULL. Nothing outside it is seen. */
bool sp_matcher_matches(SpMatcher *matcher, const SpSelector *selector, const SpElement *element,
                        const SpElement *scope, SpMatchMode mode);

/* How many compound selectors it has tried so far. */
guint64 sp_matcher_steps(const SpMatcher *matcher);

/* The place that a test without `of` counts, from 1. */
int sp_matcher_position(SpMatcher *matcher, const SpElement *element, bool from_end, bool of_type);

/* Moves to the next word of a list such as `class`. Returns its length, or 0 at the end. */
size_t sp_next_word(const char **cursor);
