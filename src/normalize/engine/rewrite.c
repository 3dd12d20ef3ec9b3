/* One round of one pass: its edits, its count of elements and its refusals. */
#include "normalize/engine/round.h"

static void clear_refusal(void *refusal)
{
    g_free(((SpRefusal *)refusal)->reason);
}

GArray *sp_refusals_new(void)
{
    GArray *refusals = g_array_new(false, false, sizeof(SpRefusal));
    g_array_set_clear_func(refusals, clear_refusal);
    return refusals;
}

SpRewrite *sp_rewrite_run(const SpScene *scene, const SpNormalizeOptions *options, SpPassFunc pass,
                          SpCaution caution, bool is_trial)
{
    SpRound *round = g_new(SpRound, 1);
    *round = (SpRound){
        .caution = caution,
        .is_trial = is_trial,
        .counted = g_hash_table_new(NULL, NULL),
        .refused = g_hash_table_new(NULL, NULL),
        .refusals = sp_refusals_new(),
        .losing_css = g_hash_table_new(NULL, NULL),
    };
    SpRewrite *rewrite = g_new(SpRewrite, 1);
    *rewrite = (SpRewrite){
        .scene = scene,
        .document = scene->document,
        .edits = sp_edits_new(scene->document),
        .options = options,
        .arena = sp_arena_new(),
        .round = round,
    };
    pass(rewrite);
    sp_rewrite_remove_css_transforms(rewrite);
    return rewrite;
}

void sp_rewrite_free(SpRewrite *rewrite)
{
    if (!rewrite)
        return;
    SpRound *round = rewrite->round;
    g_hash_table_unref(round->counted);
    g_hash_table_unref(round->refused);
    g_array_unref(round->refusals);
    g_hash_table_unref(round->losing_css);
    sp_scene_free(round->other_window);
    g_free(round);
    sp_edits_free(rewrite->edits);
    sp_arena_free(rewrite->arena);
    g_free(rewrite);
}

void sp_rewrite_count(SpRewrite *rewrite, const SpElement *element)
{
    g_hash_table_add(rewrite->round->counted, (void *)element);
}

void sp_rewrite_again(SpRewrite *rewrite)
{
    rewrite->round->again = true;
}

/* False if the element was already refused with this code. */
static bool note_code(SpRewrite *rewrite, const SpElement *element, const char *code)
{
    GSList *codes = g_hash_table_lookup(rewrite->round->refused, element);
    if (g_slist_find_custom(codes, code, (GCompareFunc)g_strcmp0))
        return false;
    GSList link = {(void *)code, codes};
    g_hash_table_insert(rewrite->round->refused, (void *)element,
                        sp_arena_copy(rewrite->arena, &link, sizeof link));
    return true;
}

void sp_refuse(SpRewrite *rewrite, const SpElement *element, const char *code, const char *format,
               ...)
{
    if (!note_code(rewrite, element, code))
        return;
    va_list arguments;
    va_start(arguments, format);
    SpRefusal refusal = {element->origin_line, code, g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_val(rewrite->round->refusals, refusal);
}

bool sp_refuse_for(SpRewrite *rewrite, const SpElement *element, const SpObstacle *obstacle)
{
    if (obstacle)
        sp_refuse(rewrite, element, obstacle->code, "%s", obstacle->reason);
    return obstacle != NULL;
}
