"""Views on the command line and in records."""

import json
from pathlib import Path

from harness import Case, main, records, write

SPRITE = """<svg xmlns="http://www.w3.org/2000/svg">
<symbol id="dot" viewBox="0 0 8 8"><circle cx="4" cy="4" r="3" fill="currentColor"/></symbol>
<symbol id="bar" viewBox="0 0 16 8"><rect width="4" height="4" transform="translate(2)"/></symbol>
</svg>"""
ICON = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect {} width="5" height="5"/></svg>'


class Views(Case):
    def setUp(self) -> None:
        super().setUp()
        write({"a.svg": SPRITE, "b.svg": SPRITE.replace("translate(2)", "translate(3)")})

    def test_a_finding_names_its_view_and_has_its_pictures(self) -> None:
        result = self.svgproof("compare a.svg b.svg --size 64 --format jsonl --report out", 1)
        record = records(result.stdout)[0]
        self.assertLessEqual({"still", "symbol:dot", "symbol:bar"}, set(record["views"]))
        self.assertIn("symbol:dot", record["views_without_librsvg"])
        self.assertNotIn("symbol:bar", record["views_without_librsvg"])
        (finding,) = record["findings"]
        self.assertEqual((finding["view"], finding["line"]), ("symbol:bar", 3))
        self.assertEqual((finding["shift_px"], finding["own_shift_px"]), (4, 1))
        self.assertEqual(finding["canvas"], {"width": 64, "height": 32})
        self.svgproof("render b.svg --view symbol:bar --size 64 -o bar.png")
        picture = Path("out", finding["pictures"]["cairo_after"]).read_bytes()
        self.assertEqual(picture, Path("bar.png").read_bytes())

    def test_views_names_the_kinds(self) -> None:
        self.svgproof("compare a.svg b.svg --views still")
        self.svgproof("compare a.svg b.svg --views dark,size")
        result = self.svgproof("compare a.svg b.svg --views dark,symbol --format jsonl", 1)
        command = records(result.stdout)[0]["findings"][0]["command"]
        self.assertIn("--views still,symbol,dark", command)
        self.assertIn("'night'", self.svgproof("check a.svg --views night", 2).stderr)

    def test_host_css_declares_a_view(self) -> None:
        write({"a.svg": ICON.format('class="c"'), "b.svg": ICON.format(""), "p.css": ".c{fill:red}"})
        self.svgproof("compare a.svg b.svg")
        result = self.svgproof("compare a.svg b.svg --host-css p.css", 1)
        self.assertIn("under the host's style sheet: <rect>", result.stdout)
        self.assertIn("gone.css", self.svgproof("compare a.svg b.svg --host-css gone.css", 2).stderr)

    def test_normalize_leaves_a_sprite_that_it_would_spoil(self) -> None:
        spoilt = SPRITE.replace("translate(2)", "rotate(30)")
        write({"a.svg": spoilt})
        result = self.svgproof("normalize a.svg --pass flatten --precision 0 --in-place", 1)
        self.assertIn("a.svg:3: unfaithful: in symbol `bar`", result.stderr)
        self.assertEqual(Path("a.svg").read_text(), spoilt)

    def test_ctm_shows_the_inside_of_a_symbol(self) -> None:
        listing = json.loads(self.svgproof("ctm a.svg --view symbol:bar --json").stdout)
        (rect,) = [each for each in listing["elements"] if each["tag"] == "rect"]
        self.assertEqual((rect["index"], rect["line"], rect["ctm"]), (4, 3, [1, 0, 0, 1, 2, 0]))
        self.assertIn("no element has", self.svgproof("ctm a.svg --view symbol:no", 2).stderr)

    def test_librsvg_says_when_it_cannot_show_a_view(self) -> None:
        self.svgproof("render a.svg --view symbol:dot --engine librsvg --size 8 -o dot.png")
        result = self.svgproof("render a.svg --view dark --engine librsvg -o dark.png", 2)
        self.assertIn("cannot be asked", result.stderr)


if __name__ == "__main__":
    main()
