/* portable: the least change after which librsvg draws what a browser draws. */
#include "normalize/passes.h"
#include "normalize/portable/browser-only.h"
#include "normalize/portable/departure.h"
#include "normalize/portable/repair.h"

/* One element takes one repair in a round, and a repair may uncover another site. */
enum { MAX_ROUNDS = 16 };

/* The reasons that rows give with SP_REFUSE. */
static const SpObstacle NO_REWRITE = {"no-repair", "svgproof has no exact rewrite for it."};
static const SpObstacle TEXT_LAYOUT = {"text", "No placing of the characters removes it."};
static const SpObstacle DEPENDS_ON_SIZE = {
    "depends-on-size", "What to write would depend on the size of the picture."};
static const SpObstacle READERS_CHOICE = {"language", "The choice belongs to the reader."};
static const SpObstacle NO_LABEL = {"foreign-object", "It is more than lines of text."};
static const SpObstacle FONT_FILE = {"web-font", "svgproof does not load the font either."};
static const SpObstacle LIBRSVG_IS_RIGHT = {"no-repair", "librsvg follows the specification here."};

static const SpObstacle EMBEDDED = {
    "embedded", "It is inside the image, which has to be normalized by itself."};

/* The `repair` column of the table of deviations. */
static const struct {
    SpRepairFunc *repair;
    const SpObstacle *why_not;
    bool waits; /* for a round without other edits */
} REPAIRS[] = {
#define SP_REPAIR(function) .repair = function
#define SP_REPAIR_LAST(function) .repair = function, .waits = true
#define SP_REFUSE(reason) .why_not = &reason
#define SP_DEVIATION(id, name, renderer, repair, ...) {repair},
#include "dialect/table.def"
#undef SP_DEVIATION
};

bool sp_portable_repairs(SpDeviation deviation)
{
    return REPAIRS[deviation].repair != NULL;
}

SpDialect sp_repair_style_dialect(void)
{
    SpDialect dialect = SP_DIALECT_SPEC;
    for (SpDeviation deviation = 0; deviation < SP_DEVIATION_COUNT; deviation++)
        if (REPAIRS[deviation].repair == sp_repair_style)
            dialect = sp_dialect_with(dialect, deviation);
    return dialect;
}

static const SpObstacle *try_repair(SpRewrite *rewrite, const SpSite *site, GHashTable *memo)
{
    const SpElement *element = site->element;
    if (site->embedded)
        return &EMBEDDED;
    if (!REPAIRS[site->deviation].repair)
        return REPAIRS[site->deviation].why_not;
    SpRepair repair = {rewrite, site, element, sp_scene_drawn_instance(rewrite->scene, element),
                       memo};
    return REPAIRS[site->deviation].repair(&repair);
}

/* Every site is refused, even one that was repaired. Only the last round's refusals are reported,
 * so they name exactly the sites that are still there. */
static void visit_site(SpRewrite *rewrite, SpSite site, bool may_edit, GHashTable *memo,
                       GHashTable *repaired)
{
    const SpObstacle *obstacle = &SP_REPAIR_UNKNOWN;
    if (may_edit && !g_hash_table_contains(repaired, site.element))
        obstacle = try_repair(rewrite, &site, memo);
    if (obstacle == &SP_REPAIR_NEEDLESS)
        return;
    if (!obstacle) {
        g_hash_table_add(repaired, (void *)site.element);
        sp_rewrite_count(rewrite, site.element);
    }
    const SpDeviationInfo *info = sp_deviation_info(site.deviation);
    sp_refuse(rewrite, site.element, info->name, "%s %s %s", info->sentence,
              (obstacle ? obstacle : &SP_REPAIR_UNKNOWN)->reason, info->fix);
}

static void refuse_omissions(SpRewrite *rewrite)
{
    const GArray *omissions = rewrite->scene->omissions;
    for (unsigned i = 0; i < omissions->len; i++) {
        const SpOmission *omission = &g_array_index(omissions, SpOmission, i);
        if (omission->what == SP_LEFT_OUT_ANIMATION)
            sp_refuse(rewrite, omission->element, "animation",
                      "librsvg plays no animation, and a still picture cannot stand for one.");
        const char *fix;
        g_autofree char *sentence = sp_browser_only_sentence(omission, &fix);
        if (sentence)
            sp_refuse(rewrite, omission->element, sp_left_out_name(omission->what), "%s %s %s",
                      sentence, NO_REWRITE.reason, fix);
    }
}

static void repair_sites(SpRewrite *rewrite)
{
    sp_rewrite_assume_screen(rewrite);
    refuse_omissions(rewrite);
    sp_departures_of_definitions(rewrite->scene);
    SpDialect wanted = sp_dialect_union(sp_dialect_visible(rewrite->options->librsvg),
                                        sp_dialect_of(SP_RENDERER_CHROMIUM));
    const GArray *sites = rewrite->scene->switches->sites;
    g_autoptr(GHashTable) memo = g_hash_table_new(g_str_hash, g_str_equal);
    /* A repair that reads a length may add sites. */
    unsigned count = sites->len;
    for (unsigned waited = 0; waited < 2; waited++) {
        g_autoptr(GHashTable) repaired = g_hash_table_new(NULL, NULL);
        bool may_edit = sp_edits_is_empty(rewrite->edits);
        for (unsigned i = 0; i < count; i++) {
            SpSite site = g_array_index(sites, SpSite, i);
            if (sp_dialect_has(wanted, site.deviation) && REPAIRS[site.deviation].waits == waited)
                visit_site(rewrite, site, may_edit, memo, repaired);
        }
    }
}

void sp_preset_portable(SpChain *chain)
{
    for (unsigned round = 0; round < MAX_ROUNDS && sp_chain_run(chain, repair_sites); round++)
        continue;
}
