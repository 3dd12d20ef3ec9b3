/* Keeps the places of a layout's clusters, since the layout itself is freed once it is outlined. */
#include "scene/text/layout.h"

/* The Alphabetic Presentation Forms of Unicode. */
static const struct {
    const char *letters;
    gunichar code;
} LIGATURES[] = {{"ff", 0xfb00}, {"fi", 0xfb01}, {"fl", 0xfb02}, {"ffi", 0xfb03}, {"ffl", 0xfb04}};

static void spell(GString *out, const SpTextLayout *layout, const SpCluster *cluster, unsigned end)
{
    g_string_truncate(out, 0);
    for (unsigned i = cluster->character; i < end; i++)
        g_string_append_unichar(out, sp_text_character(layout, i)->code);
    for (size_t i = 0; out->len > 1 && i < G_N_ELEMENTS(LIGATURES); i++)
        if (g_str_equal(out->str, LIGATURES[i].letters) &&
            pango_font_has_char(cluster->face.font, LIGATURES[i].code))
            g_string_append_unichar(g_string_truncate(out, 0), LIGATURES[i].code);
}

/* One past the cluster's last character. Characters without a font size have no cluster. */
static unsigned cluster_end(const SpTextLayout *layout, unsigned index)
{
    unsigned start = sp_text_cluster(layout, index)->character, end = start + 1;
    unsigned next = index + 1 < layout->clusters->len
                        ? sp_text_cluster(layout, index + 1)->character
                        : layout->characters->len;
    while (end < next &&
           sp_text_character(layout, end)->span == sp_text_character(layout, start)->span)
        end++;
    return end;
}

bool sp_text_is_in_order(const SpTextLayout *layout)
{
    for (unsigned i = 1; i < layout->clusters->len; i++)
        if (sp_text_cluster(layout, i - 1)->character >= sp_text_cluster(layout, i)->character)
            return false;
    return !sp_text_is_vertical(layout) && !layout->text->style->font->right_to_left;
}

SpPlacedText *sp_text_keep_places(const SpTextLayout *layout, const SpTextSpan *spans)
{
    SpArena *arena = layout->evaluator->arena;
    SpPlacedText *placed = SP_ARENA_NEW(arena, SpPlacedText, 1);
    SpPlacedCluster *clusters = SP_ARENA_NEW(arena, SpPlacedCluster, layout->clusters->len);
    placed->clusters = clusters;
    placed->in_order = sp_text_is_in_order(layout);
    placed->spans = spans;
    g_autoptr(GString) characters = g_string_new(NULL);
    for (unsigned i = 0; i < layout->clusters->len; i++) {
        const SpCluster *cluster = sp_text_cluster(layout, i);
        const SpCharacter *first = sp_text_character(layout, cluster->character);
        if (cluster->hidden)
            continue;
        spell(characters, layout, cluster, cluster_end(layout, i));
        clusters[placed->count++] =
            (SpPlacedCluster){first->node,           sp_arena_strdup(arena, characters->str),
                              cluster->place,        cluster->advance,
                              first->opener != NULL, cluster->anchor};
    }
    return placed;
}
