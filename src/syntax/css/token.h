/* CSS text as component values (CSS Syntax 3, 4 and 5), read in place. To back up, keep a copy of
 * the cursor. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>

/* Text that need not end with NUL. */
typedef struct {
    const char *at, *end;
} SpCssCursor;

typedef enum {
    SP_CSS_END,
    SP_CSS_IDENT,
    SP_CSS_FUNCTION,
    SP_CSS_BLOCK, /* in (), [] or {}; `delim` is the opening one */
    SP_CSS_AT_KEYWORD,
    SP_CSS_HASH,
    SP_CSS_STRING,
    SP_CSS_URL, /* without quotes; with them it is a function */
    SP_CSS_NUMBER,
    SP_CSS_PERCENTAGE,
    SP_CSS_DIMENSION,
    SP_CSS_DELIM, /* also comma, colon and semicolon */
    SP_CSS_BAD,   /* a broken string or URL, or a block nested past the limit */
} SpCssTokenKind;

typedef struct {
    SpCssTokenKind kind;
    const char *start;
    bool after_space;
    bool is_integer;
    bool is_identifier; /* for a hash: it may serve as an id selector */
    char delim;
    double number;
    SpCssCursor name;   /* as written: a name, a unit, or the content of a string or URL */
    SpCssCursor inside; /* of a function or block */
    char word[40];      /* a name or unit in lower case, without escapes; "" when it is too long */
} SpCssToken;

SpCssCursor sp_css_cursor(const char *text);
/* Skips white space and comments. A function or block is one token. */
SpCssToken sp_css_next(SpCssCursor *cursor);
SpCssToken sp_css_peek(SpCssCursor cursor);
bool sp_css_at_end(SpCssCursor cursor);
/* The text without white space and comments at either end. */
SpCssCursor sp_css_trim(SpCssCursor text);
/* Whether blocks nest past SP_LIMIT_CSS_NESTING. Below it, readers may recurse freely. */
bool sp_css_is_too_deep(SpCssCursor text);

bool sp_css_is(const SpCssToken *token, SpCssTokenKind kind, const char *word);
bool sp_css_is_delim(const SpCssToken *token, char delim);
bool sp_css_is_block(const SpCssToken *token, char opening);
/* The position of `word` in a list that ends with NULL, or -1. */
int sp_css_find_word(const char *word, const char *const *words);
/* The token's `name` without escapes. */
char *sp_css_name(const SpCssToken *token, SpArena *arena);
void sp_css_append_name(GString *out, const SpCssToken *token);
/* Whether `wanted` holds for a token at any depth. */
bool sp_css_contains(SpCssCursor text, bool (*wanted)(const SpCssToken *token));

/* Each of these moves the cursor only on success. */
bool sp_css_take_delim(SpCssCursor *cursor, char delim);
bool sp_css_take_word(SpCssCursor *cursor, const char *word);
/* As sp_css_find_word, for an identifier. */
int sp_css_take_one_of(SpCssCursor *cursor, const char *const *words);
bool sp_css_take_function(SpCssCursor *cursor, const char *name, SpCssCursor *inside);
/* url() in either spelling, or NULL. */
const char *sp_css_take_url(SpCssCursor *cursor, SpArena *arena);

/* Stores the text before the next `delim` outside blocks and moves past both. Returns false if it
 * reached the end instead. */
bool sp_css_split(SpCssCursor *cursor, char delim, SpCssCursor *part);

/* Appends the text without the spaces, quotes and semicolons that a minifier may change. */
void sp_css_append_plain(GString *out, SpCssCursor text);
