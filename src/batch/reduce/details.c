/* The second stage of `reduce`: all that is smaller than an element, apart from path data. Drawing
 * a small picture costs far less than a run of the tool, so each piece is first taken out of the
 * picture. Those that change nothing there are probably idle, and are tried together. */
#include "batch/reduce/cuts.h"

#include "syntax/css/rule.h"

static const double SPACING = 0.002, IDLE = 0.03, UNKNOWN = 0.1, DRAWS = 0.4;
/* The pictures' side, and the bytes that may be parsed for all of them. */
enum { GUESS_SIDE = 64, GUESS_BYTES = 2 << 20 };

typedef struct {
    const SpDocument *document;
    GArray *cuts;
} Lister;

static int add_text(const Lister *lister, const char *start, const char *end, int parent,
                    double need)
{
    const char *text = lister->document->text;
    return sp_cuts_add(lister->cuts, (SpRange){(guint32)(start - text), (guint32)(end - text)},
                       parent, need);
}

/* An item takes the comments and the white space before it. */
static void list_css(const Lister *lister, SpCssCursor text, int parent)
{
    SpCssItem item;
    for (const char *start = text.at; sp_css_next_in_block(&text, &item); start = text.at) {
        int cut = add_text(lister, start, text.at, parent, UNKNOWN);
        if (item.kind != SP_CSS_DECLARATION && item.block.at)
            list_css(lister, item.block, cut);
    }
}

static void list_sheet(const Lister *lister, SpCssCursor sheet)
{
    static const char OPEN[] = "<![CDATA[", CLOSE[] = "]]>";
    const char *open = g_strstr_len(sheet.at, sheet.end - sheet.at, OPEN);
    const char *close = open ? g_strstr_len(open, sheet.end - open, CLOSE) : NULL;
    if (close)
        sheet = (SpCssCursor){open + strlen(OPEN), close};
    if (!sp_css_is_too_deep(sheet))
        list_css(lister, sheet, SP_NO_CUT);
}

static void list_attributes(const Lister *lister, const SpElement *element)
{
    const char *text = lister->document->text;
    for (unsigned i = 0; i < element->attribute_count; i++) {
        const SpAttribute *attribute = &element->attributes[i];
        const char *name = text + attribute->range.start, *start = name;
        if (attribute->range.start == attribute->range.end)
            continue;
        while (g_ascii_isspace(start[-1]))
            start--;
        if (name[-1] == ' ')
            add_text(lister, start, name - 1, SP_NO_CUT, SPACING);
        /* svgproof reads a root without its namespace, but browsers do not. */
        if (!element->parent && g_str_equal(attribute->name, "xmlns"))
            continue;
        int cut = add_text(lister, start, text + attribute->range.end, SP_NO_CUT, UNKNOWN);
        SpCssCursor value = {text + attribute->value_range.start,
                             text + attribute->value_range.end};
        if (g_str_equal(attribute->name, "style") && !sp_css_is_too_deep(value))
            list_css(lister, value, cut);
    }
}

/* The end of the piece that starts at `at`: markup that is no element, white space, or a word. */
static const char *end_of_piece(const char *at, const char *end)
{
    static const char *const brackets[][2] = {{"<!--", "-->"}, {"<?", "?>"}, {"<![", "]]>"}};
    for (size_t i = 0; i < G_N_ELEMENTS(brackets); i++) {
        const char *close = strncmp(at, brackets[i][0], strlen(brackets[i][0])) == 0
                                ? g_strstr_len(at, end - at, brackets[i][1])
                                : NULL;
        if (close)
            return close + strlen(brackets[i][1]);
    }
    if (*at == '<')
        return end;
    bool space = g_ascii_isspace(*at);
    while (at < end && *at != '<' && !g_ascii_isspace(*at) == !space)
        at++;
    return at;
}

/* What stands between two tags. One line end stays, so that each element has a line of its own. */
static void list_between(const Lister *lister, guint32 from, guint32 to)
{
    const char *at = lister->document->text + from, *end = lister->document->text + to;
    for (bool has_line = from == 0; at < end;) {
        const char *next = end_of_piece(at, end);
        const char *line =
            g_ascii_isspace(*at) && !has_line ? memchr(at, '\n', (size_t)(next - at)) : NULL;
        if (line)
            add_text(lister, at, line, SP_NO_CUT, SPACING);
        add_text(lister, line ? line + 1 : at, next, SP_NO_CUT,
                 g_ascii_isspace(*at) ? SPACING : UNKNOWN);
        has_line = has_line || line;
        at = next;
    }
}

static void list_element(const Lister *lister, const SpElement *element)
{
    const char *text = lister->document->text;
    list_attributes(lister, element);
    if (element->end_tag.start == element->end_tag.end)
        return;
    guint32 from = element->start_tag.end;
    if (element->tag == SP_TAG_STYLE) {
        list_sheet(lister, (SpCssCursor){text + from, text + element->end_tag.start});
        return;
    }
    if (element->parent && element->first_child) {
        int cut = sp_cuts_add(lister->cuts, element->start_tag, SP_NO_CUT, UNKNOWN);
        g_array_index(lister->cuts, SpCut, cut).ranges[1] = element->end_tag;
    }
    SP_FOR_CHILDREN (SpElement, child, element) {
        if (child->from_entity)
            continue;
        list_between(lister, from, child->range.start);
        list_element(lister, child);
        from = child->range.end;
    }
    list_between(lister, from, element->end_tag.start);
}

static SpPicture *draw(const SpDocument *document, SpSize *size)
{
    g_autoptr(SpScene) scene = sp_scene_new(document, &(SpSceneOptions){.size = GUESS_SIDE}, NULL);
    *size = scene ? scene->canvas.css : (SpSize){0, 0};
    return scene ? sp_picture_paint(scene, NULL) : NULL;
}

/* The picture keeps its size. Without one, the fault might lie outside what a browser shows. */
static double guess_need(const SpDocument *document, SpPicture *picture, SpSize size, SpCut cut)
{
    cut.removed = true;
    SpSize new_size = {0, 0};
    g_autoptr(SpDocument) without = sp_cuts_apply(document, &cut, 1);
    g_autoptr(SpPicture) changed = without ? draw(without, &new_size) : NULL;
    if (!changed || new_size.width != size.width || new_size.height != size.height)
        return 1;
    if (sp_picture_is_empty(changed) && !sp_picture_is_empty(picture))
        return 1 - IDLE;
    return sp_diff(picture, changed).max_delta == 0 ? IDLE : DRAWS;
}

void sp_cut_details(const SpDocument *document, const SpCulprit *culprit G_GNUC_UNUSED,
                    GArray *cuts)
{
    const Lister lister = {document, cuts};
    list_between(&lister, 0, document->root->range.start);
    list_element(&lister, document->root);
    list_between(&lister, document->root->range.end, (guint32)document->length);

    SpSize size = {0, 0};
    g_autoptr(SpPicture) picture = draw(document, &size);
    for (unsigned i = 0; picture && i < MIN(cuts->len, GUESS_BYTES / document->length); i++) {
        SpCut *cut = &g_array_index(cuts, SpCut, i);
        if (cut->need == UNKNOWN)
            cut->need = guess_need(document, picture, size, *cut);
    }
}
