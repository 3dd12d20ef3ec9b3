/* Custom properties: their inheritance, their cycles, and the substitution of var(). */
#include "style/variables.h"

#include "base/limits.h"

typedef struct {
    const char *name;
    const char *text; /* NULL for the invalid value */
    enum { UNRESOLVED, RESOLVING, RESOLVED } state;
    int depth; /* of its resolution */
} Variable;

struct SpVariables {
    const SpVariables *parent;
    Variable *own; /* sorted by name */
    unsigned count;
};

typedef struct {
    SpStyleContext *context;
    const SpVariables *variables;
    unsigned line;
    int depth;
    int cycle_depth; /* the variables being resolved at this depth or deeper are in a cycle */
} Expansion;

static bool is_var(const SpCssToken *token)
{
    return sp_css_is(token, SP_CSS_FUNCTION, "var");
}

bool sp_variables_are_used(const char *text)
{
    return strchr(text, '(') && sp_css_contains(sp_css_cursor(text), is_var);
}

static int compare_variables(const void *first, const void *second)
{
    return strcmp(((const Variable *)first)->name, ((const Variable *)second)->name);
}

static Variable *find(const SpVariables *variables, const char *name)
{
    Variable *found = NULL;
    for (; variables && !found; variables = variables->parent)
        found = bsearch(&(Variable){name}, variables->own, variables->count, sizeof(Variable),
                        compare_variables);
    return found;
}

static bool expand(Expansion *expansion, SpCssCursor text, GString *out);

static const char *resolve(Expansion *expansion, Variable *variable)
{
    if (variable->state == RESOLVING)
        expansion->cycle_depth = MIN(expansion->cycle_depth, variable->depth);
    if (variable->state != UNRESOLVED)
        return variable->state == RESOLVED ? variable->text : NULL;
    variable->state = RESOLVING;
    variable->depth = expansion->depth;
    int outer_cycle = expansion->cycle_depth;
    expansion->cycle_depth = G_MAXINT;
    g_autoptr(GString) out = g_string_new(NULL);
    bool valid = expand(expansion, sp_css_cursor(variable->text), out) &&
                 expansion->cycle_depth > variable->depth;
    if (expansion->cycle_depth >= variable->depth)
        expansion->cycle_depth = G_MAXINT;
    expansion->cycle_depth = MIN(expansion->cycle_depth, outer_cycle);
    variable->text = valid ? sp_arena_strdup(expansion->context->arena, out->str) : NULL;
    variable->state = RESOLVED;
    return variable->text;
}

static bool append(Expansion *expansion, GString *out, const char *start, const char *end)
{
    size_t length = (size_t)(end - start);
    if (out->len + length > SP_LIMIT_CSS_VALUE_BYTES)
        return false;
    expansion->context->expanded_bytes += length;
    if (expansion->context->expanded_bytes > SP_LIMIT_CSS_EXPANDED_BYTES) {
        sp_style_exceed(expansion->context, expansion->line, "var() expands to too many bytes",
                        SP_LIMIT_CSS_EXPANDED_BYTES);
        return false;
    }
    g_string_append_len(out, start, (gssize)length);
    return true;
}

static bool expand_reference(Expansion *expansion, SpCssCursor arguments, GString *out)
{
    SpCssToken token = sp_css_next(&arguments);
    bool has_fallback = sp_css_take_delim(&arguments, ',');
    if (!sp_css_is_custom_name(&token) || !(has_fallback || sp_css_at_end(arguments)))
        return false;
    g_autoptr(GString) name = g_string_new(NULL);
    sp_css_append_name(name, &token);
    Variable *variable = find(expansion->variables, name->str);
    const char *value = variable ? resolve(expansion, variable) : NULL;
    /* Empty comments keep the value's tokens from fusing with their neighbours. */
    g_string_append(out, "/**/");
    bool valid = value ? append(expansion, out, value, value + strlen(value))
                       : has_fallback && expand(expansion, arguments, out);
    g_string_append(out, "/**/");
    return valid;
}

static bool expand_tokens(Expansion *expansion, SpCssCursor text, GString *out)
{
    const char *copied = text.at;
    for (SpCssToken token; (token = sp_css_next(&text)).kind;) {
        if (token.kind != SP_CSS_FUNCTION && token.kind != SP_CSS_BLOCK)
            continue;
        bool reference = is_var(&token);
        if (!append(expansion, out, copied, reference ? token.start : token.inside.at) ||
            !(reference ? expand_reference : expand)(expansion, token.inside, out))
            return false;
        copied = reference ? text.at : token.inside.end;
    }
    return append(expansion, out, copied, text.end);
}

static bool expand(Expansion *expansion, SpCssCursor text, GString *out)
{
    if (expansion->depth == SP_LIMIT_CSS_NESTING)
        sp_style_exceed(expansion->context, expansion->line, "var() nests too deeply",
                        SP_LIMIT_CSS_NESTING);
    if (expansion->context->failure)
        return false;
    expansion->depth++;
    bool valid = expand_tokens(expansion, text, out);
    expansion->depth--;
    return valid;
}

static Variable declare(const SpSpecified *specified, const SpVariables *parent)
{
    const char *name = specified->custom_name;
    if (specified->kind == SP_VALUE_VARIABLE)
        return (Variable){name, specified->text, UNRESOLVED};
    if (specified->kind == SP_VALUE_RELATIVE)
        return (Variable){name, specified->text, RESOLVED};
    const Variable *inherited = specified->kind == SP_VALUE_INITIAL ? NULL : find(parent, name);
    return (Variable){name, inherited ? inherited->text : NULL, RESOLVED};
}

const SpVariables *sp_variables_derive(SpStyleContext *context, const SpVariables *parent,
                                       const SpSpecified *const *declarations, unsigned count,
                                       unsigned line)
{
    unsigned custom = 0;
    for (unsigned i = 0; i < count; i++)
        custom += declarations[i]->custom_name != NULL;
    if (!custom)
        return parent;
    SpVariables *variables = SP_ARENA_NEW(context->arena, SpVariables, 1);
    *variables = (SpVariables){parent, SP_ARENA_NEW(context->arena, Variable, custom)};
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < count; i++)
        if (declarations[i]->custom_name &&
            g_hash_table_add(seen, (void *)declarations[i]->custom_name))
            variables->own[variables->count++] = declare(declarations[i], parent);
    qsort(variables->own, variables->count, sizeof(Variable), compare_variables);
    /* In the order of their declaration, a chain of references is mostly resolved from its start.
     */
    for (unsigned i = count; i-- > 0;)
        if (declarations[i]->custom_name)
            resolve(&(Expansion){context, variables, line, 0, G_MAXINT},
                    find(variables, declarations[i]->custom_name));
    return variables;
}

char *sp_variables_substitute(SpStyleContext *context, const SpVariables *variables,
                              const char *text, unsigned line)
{
    GString *out = g_string_new(NULL);
    bool valid =
        expand(&(Expansion){context, variables, line, 0, G_MAXINT}, sp_css_cursor(text), out);
    return g_string_free(out, !valid);
}
