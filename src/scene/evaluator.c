/* What all parts of the evaluator call: switches, omissions, lengths and limits. */
#include "scene/evaluator.h"

#include "base/limits.h"
#include "scene/conditions.h"

bool sp_evaluator_deviates(SpEvaluator *evaluator, SpDeviation deviation, const SpNode *node)
{
    SpSwitches *switches = evaluator->scene->switches;
    if (!node->rendered)
        return sp_dialect_has(switches->on, deviation);
    return !sp_conditions_keep_from_librsvg(node) &&
           sp_deviates(switches, deviation, node->element);
}

void sp_evaluator_omit(SpEvaluator *evaluator, SpLeftOut what, const SpNode *node)
{
    evaluator->scene->left_out |= what;
    g_array_append_vals(evaluator->scene->omissions, &(SpOmission){what, node->element, node}, 1);
}

const SpElement *sp_evaluator_resolve(SpEvaluator *evaluator, const SpNode *node, const char *url)
{
    const SpElement *target = sp_document_resolve(evaluator->document, url);
    if (!target && url && node->rendered) {
        const char *start = url + strspn(url, " \t\r\n");
        if (*start && *start != '#')
            sp_evaluator_omit(evaluator, SP_LEFT_OUT_EXTERNAL_REFERENCE, node);
    }
    return target;
}

bool sp_evaluator_length(SpEvaluator *evaluator, const SpNode *node, const char *name, SpAxis axis,
                         double *length)
{
    SpMeasure measure;
    if (!sp_cascade_length(evaluator->cascade, node->element, node->style, name, &measure))
        return false;
    *length = sp_measure_resolve(measure, sp_axis_extent(axis, node->viewport));
    return true;
}

bool sp_evaluator_refuse(SpEvaluator *evaluator, const SpElement *element, const char *what,
                         unsigned limit)
{
    return !evaluator->error &&
           sp_fail(&evaluator->error, SVGPROOF_ERROR_LIMIT, evaluator->document->name,
                   element->line, element->column, "past the limit of %u %s", limit, what);
}

bool sp_evaluator_descend(SpEvaluator *evaluator, const SpElement *element)
{
    if (evaluator->error)
        return false;
    if (evaluator->depth >= SP_LIMIT_INSTANCE_DEPTH)
        return sp_evaluator_refuse(evaluator, element, "levels of depth through references",
                                   SP_LIMIT_INSTANCE_DEPTH);
    if (evaluator->copies > SP_LIMIT_INSTANCES)
        return sp_evaluator_refuse(evaluator, element,
                                   "instances made by use, markers, patterns, clips and masks",
                                   SP_LIMIT_INSTANCES);
    if (evaluator->segments > SP_LIMIT_SEGMENTS)
        return sp_evaluator_refuse(evaluator, element, "path segments in all instances",
                                   SP_LIMIT_SEGMENTS);
    if (evaluator->host_bytes + sp_arena_size(evaluator->arena) > SP_LIMIT_SCENE_BYTES)
        return sp_evaluator_refuse(evaluator, element, "MiB of memory for a scene",
                                   SP_LIMIT_SCENE_BYTES >> 20);
    evaluator->depth++;
    return true;
}

SpPath sp_evaluator_take_outline(SpEvaluator *evaluator, const SpElement *element)
{
    SpPath outline = sp_path_builder_take(evaluator->builder, evaluator->arena);
    if (outline.count > SP_LIMIT_OUTLINE_SEGMENTS)
        sp_evaluator_refuse(evaluator, element, "segments in one outline",
                            SP_LIMIT_OUTLINE_SEGMENTS);
    return outline;
}

void sp_evaluator_ascend(SpEvaluator *evaluator)
{
    evaluator->depth--;
}
