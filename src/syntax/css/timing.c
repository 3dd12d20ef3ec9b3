/* https://drafts.csswg.org/css-animations-2/ and https://drafts.csswg.org/css-transitions-2/ */
#include "syntax/css/timing.h"

#include "syntax/css/numeric.h"

#include <math.h>

/* What is being read. `part` is SP_TIMING_PART_COUNT for a shorthand. */
typedef struct {
    bool is_transition;
    SpCssTimingPart part;
} Syntax;

SpCssTiming sp_css_timing_initial(bool is_transition)
{
    return (SpCssTiming){is_transition ? "all" : NULL, .easing = SP_EASING_EASE, .iterations = 1};
}

static bool find_syntax(const char *property, Syntax *syntax)
{
    static const char *const SUFFIXES[] = {"-duration",
                                           "-timing-function",
                                           "-delay",
                                           "-behavior",
                                           "-iteration-count",
                                           "-direction",
                                           "-fill-mode",
                                           "-play-state",
                                           "-name",
                                           "-composition",
                                           "",
                                           NULL};
    property += g_str_has_prefix(property, "-webkit-") ? strlen("-webkit-") : 0;
    syntax->is_transition = g_str_has_prefix(property, "transition");
    if (!syntax->is_transition && !g_str_has_prefix(property, "animation"))
        return false;
    const char *suffix = property + strcspn(property, "-");
    int part =
        g_str_equal(suffix, "-property") ? SP_TIMING_NAME : sp_css_find_word(suffix, SUFFIXES);
    syntax->part = (SpCssTimingPart)part;
    return part >= 0;
}

bool sp_css_timing_is_property(const char *property)
{
    return find_syntax(property, &(Syntax){0});
}

static bool take_name(SpCssCursor *text, Syntax syntax, SpArena *arena, SpCssTiming *item)
{
    static const char *const RESERVED[] = {"inherit",      "initial", "unset", "revert",
                                           "revert-layer", "default", NULL};
    SpCssToken token = sp_css_peek(*text);
    bool is_word = token.kind == SP_CSS_IDENT && sp_css_find_word(token.word, RESERVED) < 0;
    if (!is_word && (token.kind != SP_CSS_STRING || syntax.is_transition))
        return false;
    sp_css_next(text);
    if (sp_css_is(&token, SP_CSS_IDENT, "none"))
        item->name = NULL;
    else
        item->name =
            syntax.is_transition ? sp_arena_strdup(arena, token.word) : sp_css_name(&token, arena);
    return true;
}

/* A negative literal is invalid, and a negative calc() is 0. */
static bool take_amount(SpCssCursor *text, bool (*take)(SpCssCursor *, SpCssUnits *, double *),
                        double *amount)
{
    if (sp_css_peek(*text).number < 0 || !take(text, &(SpCssUnits){0}, amount))
        return false;
    *amount = fmax(*amount, 0);
    return true;
}

static bool take_keyword(SpCssCursor *text, SpCssTimingPart part, SpCssTiming *item)
{
    static const char *const KEYWORDS[SP_TIMING_PART_COUNT][5] = {
        [SP_TIMING_BEHAVIOR] = {"normal", "allow-discrete"},
        [SP_TIMING_DIRECTION] = {"normal", "reverse", "alternate", "alternate-reverse"},
        [SP_TIMING_FILL] = {"none", "forwards", "backwards", "both"},
        [SP_TIMING_PLAY_STATE] = {"running", "paused"},
        [SP_TIMING_COMPOSITION] = {"replace", "add", "accumulate"},
    };
    int found = sp_css_take_one_of(text, KEYWORDS[part]);
    if (found < 0)
        return false;
    if (part == SP_TIMING_BEHAVIOR)
        item->allows_discrete = found;
    else if (part == SP_TIMING_DIRECTION)
        item->direction = (SpDirection)found;
    else if (part == SP_TIMING_FILL)
        item->fill = (unsigned)found;
    else if (part == SP_TIMING_PLAY_STATE)
        item->paused = found;
    else
        item->composition = (SpComposition)found;
    return true;
}

static bool take_part(SpCssCursor *text, Syntax syntax, SpArena *arena, SpCssTiming *item)
{
    switch (syntax.part) {
    case SP_TIMING_DURATION:
        return (!syntax.is_transition && sp_css_take_word(text, "auto")) ||
               take_amount(text, sp_css_take_time, &item->duration);
    case SP_TIMING_EASING:
        return sp_easing_take(text, arena, &item->easing);
    case SP_TIMING_DELAY:
        return sp_css_take_time(text, &(SpCssUnits){0}, &item->delay);
    case SP_TIMING_ITERATIONS:
        if (!sp_css_take_word(text, "infinite"))
            return take_amount(text, sp_css_take_number, &item->iterations);
        item->iterations = INFINITY;
        return true;
    case SP_TIMING_NAME:
        return take_name(text, syntax, arena, item);
    default:
        return take_keyword(text, syntax.part, item);
    }
}

/* Each word goes to the first part that can take it and has none yet, so the name comes last. */
static bool read_shorthand(SpCssCursor text, bool is_transition, SpArena *arena, SpCssTiming *item)
{
    bool taken[SP_TIMING_NAME + 1] = {[SP_TIMING_BEHAVIOR] = !is_transition};
    for (SpCssTimingPart part = SP_TIMING_ITERATIONS; part < SP_TIMING_NAME; part++)
        taken[part] = is_transition;
    do {
        SpCssTimingPart part = 0;
        while (taken[part] || !take_part(&text, (Syntax){is_transition, part}, arena, item))
            if (++part > SP_TIMING_NAME)
                return false;
        taken[part] = true;
    } while (!sp_css_at_end(text));
    return true;
}

bool sp_css_timing_parse(const char *property, SpCssCursor text, SpArena *arena, GArray *items)
{
    Syntax syntax;
    if (!find_syntax(property, &syntax))
        return false;
    for (bool more = true; more;) {
        SpCssTiming item = sp_css_timing_initial(syntax.is_transition);
        SpCssCursor words;
        more = sp_css_split(&text, ',', &words);
        if (syntax.part == SP_TIMING_PART_COUNT
                ? !read_shorthand(words, syntax.is_transition, arena, &item)
                : !take_part(&words, syntax, arena, &item) || !sp_css_at_end(words))
            return false;
        g_array_append_val(items, item);
    }
    return true;
}
