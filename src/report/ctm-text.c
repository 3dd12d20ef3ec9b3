/* The output of `ctm` for people: each node with its steps, and what was written to make them. */
#include "animation/player.h"
#include "report/ctm.h"
#include "report/words.h"
#include "syntax/number.h"

#include <math.h>

enum { INDENT_LIMIT = 32, LABEL_WIDTH = 16, QUOTE_CHARACTERS = 100 };

/* What the author wrote to make each kind of step. */
static const struct {
    const char *property;
    const char *attributes[3];
} origins[] = {
    [SP_STEP_ORIGIN] = {"transform-origin"},
    [SP_STEP_CSS_TRANSLATE] = {"translate"},
    [SP_STEP_CSS_ROTATE] = {"rotate"},
    [SP_STEP_CSS_SCALE] = {"scale"},
    [SP_STEP_CSS_TRANSFORM] = {"transform"},
    [SP_STEP_ATTRIBUTE] = {NULL, {"transform", "gradientTransform", "patternTransform"}},
    [SP_STEP_POSITION] = {NULL, {"x", "y"}},
    [SP_STEP_VIEW_BOX] = {NULL, {"viewBox", "preserveAspectRatio"}},
};

typedef struct {
    GString *out;
    const SpScene *scene;
    const SpNode *node;
    int indent;
    const GArray *effects; /* of SpEffect */
} Printer;

/* Six significant digits, and no trace of rounding noise around zero. */
static double tidy(double value, double magnitude)
{
    return sp_number_shorten(value, fmax(fabs(value) * 5e-7, magnitude * 1e-12));
}

static void print_numbers(GString *out, const char *name, const double *values, unsigned count)
{
    g_string_append_printf(out, "%s(", name);
    for (unsigned i = 0; i < count; i++)
        sp_number_print(g_string_append(out, i ? " " : ""), values[i]);
    g_string_append_c(out, ')');
}

static void print_matrix(GString *out, SpMatrix m)
{
    if (!sp_matrix_is_finite(m)) {
        g_string_append(out, "not finite");
        return;
    }
    double scale = sp_matrix_max_stretch(m);
    const double values[] = {tidy(m.a, scale), tidy(m.b, scale), tidy(m.c, scale),
                             tidy(m.d, scale), tidy(m.e, 1),     tidy(m.f, 1)};
    print_numbers(out, "matrix", values, G_N_ELEMENTS(values));
}

static void print_function(GString *out, size_t start, const char *name, SpPoint values,
                           unsigned count)
{
    g_string_append(out, out->len > start ? " " : "");
    print_numbers(out, name, (const double[]){values.x, values.y}, count);
}

static void print_decomposed(GString *out, SpMatrix m)
{
    SpDecomposition parts;
    size_t start = out->len;
    if (!sp_matrix_decompose(m, &parts)) {
        print_matrix(out, m);
        return;
    }
    SpPoint move = {tidy(parts.translate.x, 1), tidy(parts.translate.y, 1)};
    SpPoint scale = {tidy(parts.scale.x, 0), tidy(parts.scale.y, 0)};
    double rotate = tidy(parts.rotate, 360), skew = tidy(parts.skew_x, 360);
    if (move.x != 0 || move.y != 0)
        print_function(out, start, "translate", move, 2);
    if (rotate != 0)
        print_function(out, start, "rotate", (SpPoint){rotate, 0}, 1);
    if (skew != 0)
        print_function(out, start, "skewX", (SpPoint){skew, 0}, 1);
    if (scale.x != 1 || scale.y != 1)
        print_function(out, start, "scale", scale, scale.x == scale.y ? 1 : 2);
    if (out->len == start)
        g_string_append(out, "identity");
}

static void print_quoted(GString *out, const char *text)
{
    g_autofree char *start =
        g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), QUOTE_CHARACTERS));
    sp_append_printable(out, g_strdelimit(start, "\t\r\n", ' '));
    if (strlen(start) < strlen(text))
        g_string_append(out, "...");
}

static void begin_row(const Printer *printer, const char *label)
{
    g_string_append_printf(printer->out, "%*s  | %-*s", printer->indent, "", LABEL_WIDTH, label);
}

static void print_attribute(GString *out, const char *lead, const char *name, const char *value)
{
    g_string_append_printf(out, "%s%s=\"", lead, name);
    print_quoted(out, value);
    g_string_append_c(out, '"');
}

static void print_declaration(const Printer *printer, const char *lead, const char *property)
{
    const SpDeclaration *winner =
        sp_cascade_winner(printer->scene->cascade, printer->node->element, property);
    if (!winner)
        return;
    g_string_append_printf(printer->out, "%s%s: ", lead, property);
    print_quoted(printer->out, winner->value);
    g_string_append_printf(printer->out, " (line %u)", winner->line);
}

static bool is_animated(const Printer *printer, const char *property)
{
    for (unsigned i = 0; i < printer->effects->len; i++) {
        const SpAnimation *animation = g_array_index(printer->effects, SpEffect, i).animation;
        if (animation->kind >= SP_ANIMATION_PROPERTY && g_str_equal(animation->attribute, property))
            return true;
    }
    return false;
}

static void print_origin(const Printer *printer, SpStepSource source)
{
    const char *lead = "   from ";
    if (source >= G_N_ELEMENTS(origins))
        return;
    if (origins[source].property && !is_animated(printer, origins[source].property))
        print_declaration(printer, lead, origins[source].property);
    if (source == SP_STEP_ORIGIN)
        print_declaration(printer, "   in ", "transform-box");
    for (size_t i = 0; i < G_N_ELEMENTS(origins[source].attributes); i++) {
        const char *name = origins[source].attributes[i];
        const char *value = name ? sp_element_get(printer->node->element, name) : NULL;
        if (name && source == SP_STEP_VIEW_BOX)
            value = sp_view_fit_attribute(printer->scene->options.view, printer->scene->document,
                                          printer->node->element, name);
        if (value) {
            print_attribute(printer->out, lead, name, value);
            lead = " ";
        }
    }
    if (source == SP_STEP_VIEW_BOX && printer->node->inner) {
        SpBox box = printer->node->inner->box;
        sp_number_print(g_string_append(printer->out, " in "), tidy(box.width, 0));
        sp_number_print(g_string_append(printer->out, " x "), tidy(box.height, 0));
    }
}

static bool has_step(const SpNode *node, SpStepSource source)
{
    for (unsigned i = 0; i < node->step_count; i++)
        if (node->steps[i].source == source)
            return true;
    return false;
}

/* An attribute that does nothing is as much a reason for a position as one that does. */
static void print_ignored(const Printer *printer)
{
    const SpNode *node = printer->node;
    const char *name = sp_tag_transform_attribute(node->element->tag);
    const char *value = sp_element_get(node->element, name);
    bool overridden = node->style && node->style->transform && !has_step(node, SP_STEP_ATTRIBUTE);
    if (!value || (node->form != SP_FORM_INVALID && !overridden))
        return;
    begin_row(printer, "ignored");
    print_attribute(printer->out, "", name, value);
    g_string_append(printer->out, overridden ? ": CSS replaces it\n" : ": the list is invalid\n");
}

static void print_keyframe(GString *out, const char *lead, const SpAnimation *animation,
                           unsigned key)
{
    const SpKeyframe *keyframe = &animation->keyframes[key];
    g_string_append(out, lead);
    g_string_append(out, keyframe->kind >= SP_KEYFRAME_BY ? "an added " : "");
    print_quoted(out, keyframe->text                             ? keyframe->text
                      : keyframe->kind == SP_KEYFRAME_UNDERLYING ? "the underlying value"
                      : keyframe->kind == SP_KEYFRAME_START      ? "the value at rest"
                                                                 : "zero");
    g_string_append(out, animation->motion.path.count ? " of the path" : "");
}

static void print_effect(const Printer *printer, const SpEffect *effect)
{
    GString *out = printer->out;
    const SpAnimation *animation = effect->animation;
    const SpProgress *progress = &effect->progress;
    g_autofree char *name = sp_animation_describe(animation);
    begin_row(printer, "animated");
    print_quoted(out, name);
    g_string_append_printf(out, " (line %u), iteration %.0f: ", animation->line,
                           progress->iteration + 1);
    if (animation->kind == SP_ANIMATION_KEYFRAMES)
        g_string_append_printf(out, "%s is ", animation->attribute);
    if (progress->share == 0 || progress->share == 1) {
        print_keyframe(out, "", animation, progress->key + (progress->share == 1));
    } else {
        sp_number_print(out, sp_number_round(100 * progress->share, 2));
        print_keyframe(out, "% of the way from ", animation, progress->key);
        print_keyframe(out, " to ", animation, progress->key + 1);
    }
    g_string_append(out, animation->additive ? ", added\n" : "\n");
}

static void print_name(GString *out, const SpElement *element)
{
    sp_append_printable(out, element->name);
    if (element->id)
        print_quoted(g_string_append_c(out, '#'), element->id);
    g_string_append_printf(out, ", line %u", element->line);
}

static void print_heading(const Printer *printer)
{
    const SpNode *node = printer->node;
    g_string_append_printf(printer->out, "%*s", printer->indent, "");
    print_name(printer->out, node->element);
    if (node->owner && !node->parent) {
        g_string_append_printf(printer->out, ", as the %s of ", sp_role_name(node->role));
        print_name(printer->out, node->owner->element);
    }
    if (node->parent && node->via == node->parent)
        g_string_append(printer->out, ", instanced by the use");
    if (!node->rendered && (!node->parent || node->parent->rendered))
        g_string_append(printer->out, ", not drawn here");
    g_string_append_c(printer->out, '\n');
}

static int indent_of(const SpNode *node)
{
    int depth = 0;
    for (; node->parent && depth < INDENT_LIMIT; node = node->parent)
        depth++;
    return 2 * depth;
}

static void print_node(GString *out, const SpScene *scene, const SpNode *node)
{
    g_autoptr(GArray) effects = sp_played_effects(scene->cascade, node->element, node->style);
    const Printer printer = {out, scene, node, indent_of(node), effects};
    print_heading(&printer);
    for (unsigned i = 0; i < effects->len; i++)
        print_effect(&printer, &g_array_index(effects, SpEffect, i));
    for (unsigned i = 0; i < node->step_count; i++) {
        begin_row(&printer, sp_step_source_name(node->steps[i].source));
        print_decomposed(out, node->steps[i].matrix);
        print_origin(&printer, node->steps[i].source);
        g_string_append_c(out, '\n');
    }
    print_ignored(&printer);
    if (!node->step_count && !node->rendered)
        return;
    begin_row(&printer, "ctm");
    print_matrix(out, node->ctm);
    if (sp_matrix_is_singular(node->ctm))
        g_string_append(out, ": singular, so nothing is drawn");
    else if (node->step_count)
        print_decomposed(g_string_append(out, " = "), node->ctm);
    g_string_append_c(out, '\n');
}

void sp_listing_write_text(const SpListing *listing, FILE *stream)
{
    g_autoptr(GString) out = g_string_new(NULL);
    SpSize size = listing->scene->canvas.css;
    sp_append_printable(out, listing->scene->document->name);
    sp_number_print(g_string_append(out, ": "), tidy(size.width, 0));
    sp_number_print(g_string_append(out, " x "), tidy(size.height, 0));
    g_string_append(out, " px. Each ctm is the parent's times the steps above it.\n");
    for (unsigned i = 0; i < listing->nodes->len; i++) {
        print_node(out, listing->scene, listing->nodes->pdata[i]);
        sp_drain(out, stream);
    }
    fputs(out->str, stream);
}
