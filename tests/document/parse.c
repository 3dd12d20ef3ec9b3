#include "base/limits.h"
#include "helpers.h"

static void assert_range(const SpDocument *document, SpRange range, const char *expected)
{
    g_autofree char *text = g_strndup(document->text + range.start, range.end - range.start);
    g_assert_cmpstr(text, ==, expected);
}

static void test_tree(void)
{
    g_autoptr(SpDocument) document =
        test_document(SVG("<text id='t'>a&lt;<tspan/><![CDATA[<b>]]><!-- c -->d</text>"
                          "<feFlood id='t'/><blink/>"));
    const SpElement *root = document->root, *text = root->first_child, *span = text->first_child;
    g_assert_cmpuint(document->element_count, ==, 5);
    g_assert_true(document->elements[2] == span && span->index == 2 && span->parent == text);
    g_assert_true(root->last_child->previous == text->next && !root->last_child->next);
    g_assert_cmpint(text->next->tag, ==, SP_TAG_FILTER_PRIMITIVE);
    g_assert_cmpint(root->last_child->tag, ==, SP_TAG_OTHER);
    g_assert_cmpstr(text->text, ==, "a<");
    g_assert_cmpstr(span->tail, ==, "<b>d");
    g_assert_true(sp_document_find(document, "t") == text);
    g_assert_true(sp_document_resolve(document, " #%74 ") == text);
    g_assert_null(sp_document_resolve(document, "other.svg#t"));
    g_assert_true(sp_element_contains(root, span) && !sp_element_contains(span, text));
}

static void test_ranges(void)
{
    g_autoptr(SpDocument) document = test_document(SVG("<g a = '>\"' b=\"x\n&#10;y\" ><a/></g >"));
    const SpElement *group = document->elements[1];
    assert_range(document, group->start_tag, "<g a = '>\"' b=\"x\n&#10;y\" >");
    assert_range(document, group->end_tag, "</g >");
    assert_range(document, group->attributes[0].range, "a = '>\"'");
    assert_range(document, group->attributes[1].value_range, "x\n&#10;y");
    g_assert_cmpstr(sp_element_get(group, "b"), ==, "x \ny");
    assert_range(document, group->first_child->range, "<a/>");
    assert_range(document, group->first_child->end_tag, "");
}

static void test_lines(void)
{
    g_autoptr(SpDocument) document = test_document("<svg>\r\n<g\n/>\r\xc3\xa9 <g/></svg>");
    const SpElement *first = document->elements[1], *second = document->elements[2];
    g_assert_true(first->line == 2 && first->column == 1);
    g_assert_true(second->line == 4 && second->column == 3);
    g_assert_cmpuint(sp_document_line_at(document, first->range.end - 1), ==, 3);
    g_assert_cmpstr(document->line_end, ==, "\r\n");
}

/* The text goes to the XML parser in pieces, which must not shift any offset. */
static void test_large_file(void)
{
    enum { COUNT = 200000 };
    g_autoptr(GString) text = g_string_new("<svg>");
    for (int i = 0; i < COUNT; i++)
        g_string_append(text, "\n<g id='a'/>");
    g_autoptr(SpDocument) document = test_document(g_string_append(text, "</svg>")->str);
    g_assert_cmpuint(document->elements[COUNT]->line, ==, COUNT + 1);
    SP_FOR_CHILDREN (SpElement, child, document->root)
        assert_range(document, child->attributes[0].range, "id='a'");
}

static void test_namespaces(void)
{
    g_autoptr(SpDocument) document = test_document(
        "<s:svg xmlns:s='" SP_NAMESPACE_SVG "' xmlns:xlink='other'>"
        "<s:use l:href='#a' xmlns:l='" SP_NAMESPACE_XLINK "'/><s:use xlink:href='#b'/>"
        "<g/><s:g xmlns:s='other'/><s:g/></s:svg>");
    const SpElement *const *elements = document->elements;
    g_assert_false(document->lacks_namespace);
    g_assert_cmpstr(elements[1]->prefix, ==, "s:");
    g_assert_cmpstr(sp_element_href(elements[1]), ==, "#a");
    g_assert_null(sp_element_href(elements[2]));
    g_assert_true(elements[3]->tag == SP_TAG_FOREIGN && elements[4]->tag == SP_TAG_FOREIGN);
    g_assert_cmpint(elements[5]->tag, ==, SP_TAG_G);

    g_autoptr(SpDocument) bare = test_document("<svg><g/></svg>");
    g_assert_true(bare->lacks_namespace && bare->elements[1]->tag == SP_TAG_G);
}

static void test_entities(void)
{
    g_autoptr(SpDocument) document =
        test_document("<!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' 'svg11.dtd' [\n"
                      "<!ENTITY ns '" SP_NAMESPACE_SVG "'><!ENTITY turn 'rotate(30)'>\n"
                      "<!ENTITY unused SYSTEM 'other.xml'><!ATTLIST g opacity CDATA '0.5'>\n"
                      "<!ENTITY % more '<!ENTITY dot \"<circle r=&#39;1&#39;/>\">'>%more;]>\n"
                      "<svg xmlns='&ns;'><g transform='scale(2) &turn;'>\n&dot;</g></svg>");
    const SpElement *group = document->elements[1], *dot = group->first_child;
    g_assert_false(document->lacks_namespace || group->from_entity);
    g_assert_cmpstr(sp_element_get(group, "transform"), ==, "scale(2) rotate(30)");
    assert_range(document, group->attributes[0].value_range, "scale(2) &turn;");
    g_assert_cmpstr(sp_element_get(group, "opacity"), ==, "0.5");
    assert_range(document, group->attributes[1].range, "");
    g_assert_true(dot->from_entity && dot->tag == SP_TAG_CIRCLE && dot->line == 6);
}

static void test_stylesheets(void)
{
    g_autoptr(SpDocument) document =
        test_document("<?xml-stylesheet title='href=\"no\"' href = 'a.css' type=\"text/css\"?>"
                      "<?xml-stylesheet href='b.xsl' type='text/xsl'?>"
                      "<?xml-stylesheet href='c.css' alternate='yes'?><svg/>");
    g_assert_cmpstrv(document->stylesheets, ((const char *[]){"a.css", NULL}));
}

static void test_broken_files(void)
{
    static const char *const CASES[][2] = {
        {"", "a.svg:1: the file is empty"},
        {" \n", "a.svg:2:1: the file is empty"},
        {"<svg>\n<g>\n<rect wid", "a.svg:3:1: the file is cut short: <g> from line 2 *"},
        {"<svg>\n<g>\n</svg>", "a.svg:3:3: mismatched end tag: <g> from line 2 *"},
        {"<svg>\n<g a='1' a='2'/></svg>", "a.svg:2:10: *duplicate attribute"},
        {"<svg>\n<g a=1/></svg>", "a.svg:2:6: *unexpected \"1\": put * in quotes"},
        {"<svg>a&nbsp;b</svg>", "a.svg:1:7: the entity &nbsp; *: write &#160;"},
        {"<svg a='&amp;&hearts;'/>",
         "a.svg:1:*: the entity &hearts; *: write the character itself"},
        {"<svg a='?b=1&c=2'/>", "a.svg:1:15: *: write an ampersand as &amp;"},
        {"\n\n<?xml version='1.0'?><svg/>", "a.svg:3:1: the XML declaration must be * blank lines"},
        {"\x89PNG\r\n", "a.svg:1: the file is a PNG image, not SVG"},
        {"<!doctype html><meta charset=utf-8>", "a.svg:1:*: the file is an HTML page, not SVG"},
        {"<html><svg/></html>", "a.svg:1:1: the file is an HTML page, not SVG"},
        {"404: Not Found", "a.svg:1:*: the file is not XML*"},
        {"<plist/>", "a.svg:1:1: the root element is <plist>, not <svg>"},
        {"<svg xmlns='https://www.w3.org/2000/svg'/>", "a.svg:1:1: the root's namespace*"},
        {"<svg><use\nxlink:href='#a'/></svg>", "a.svg:2:1: *xmlns:xlink is missing"},
        {"<!DOCTYPE svg SYSTEM 'a'><svg>&nbsp;</svg>", "*: the entity &nbsp; is not defined*"},
        {"<!DOCTYPE svg SYSTEM 'a'><svg x='&far;'/>", "*: the entity &far; is not defined*"},
        {"<!DOCTYPE svg [<!ENTITY e SYSTEM 'b'>]><svg>&e;</svg>", "*entity \"b\" is never loaded"},
        {"<!DOCTYPE svg [<!ENTITY e '&e;'>]><svg>&e;</svg>", "*recursive entity reference"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        assert_refused(CASES[i][0], strlen(CASES[i][0]), SVGPROOF_ERROR_PARSE, CASES[i][1]);
}

static GString *nested(int depth)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < 2 * depth; i++)
        g_string_append(text, i < depth ? "<svg>" : "</svg>");
    return text;
}

static void test_depth_limit_is_exact(void)
{
    g_autoptr(GString) within = nested(SP_LIMIT_DEPTH), past = nested(SP_LIMIT_DEPTH + 1);
    sp_document_unref(test_document(within->str));
    assert_refused(past->str, past->len, SVGPROOF_ERROR_LIMIT, "*limit of 256 on nesting depth");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/parse/tree", test_tree);
    g_test_add_func("/parse/ranges", test_ranges);
    g_test_add_func("/parse/lines", test_lines);
    g_test_add_func("/parse/large-file", test_large_file);
    g_test_add_func("/parse/namespaces", test_namespaces);
    g_test_add_func("/parse/entities", test_entities);
    g_test_add_func("/parse/stylesheets", test_stylesheets);
    g_test_add_func("/parse/broken-files", test_broken_files);
    g_test_add_func("/parse/depth-limit-is-exact", test_depth_limit_is_exact);
    return g_test_run();
}
