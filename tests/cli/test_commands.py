"""The help, wrong calls, and the commands that take one file."""

import json
import math
import os
import re
import struct
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from harness import BROKEN, COMMAND, FAITHFUL, SOURCE, UNPROVEN, Case, Record, box, main, svg, write

COMMANDS = "compare reduce normalize lint check ctm resize render report deviations".split()
SINE, COSINE = 0.5, math.sqrt(3) / 2


def attributes_of_box(document: str) -> dict[str, str]:
    return ElementTree.fromstring(document)[0].attrib


class Help(Case):
    def test_lists_every_command(self) -> None:
        for call in ["--help", "-h", "help"]:
            self.assertEqual(re.findall(r"^  (\w+)  ", self.svgproof(call).stdout, re.M), COMMANDS)

    def test_without_a_command_it_is_a_wrong_call(self) -> None:
        done = self.svgproof("", 2)
        self.assertEqual((done.stdout, done.stderr[:6]), ("", "Usage:"))

    def test_the_manual_has_every_option(self) -> None:
        manual = (SOURCE / "docs/commands.md").read_text(encoding="utf-8")
        for command in COMMANDS:
            text = self.svgproof(f"{command} --help").stdout
            self.assertIn(f"Examples:\n  svgproof {command}", text)
            for option in re.findall(r"^  (?:-\w, )?(--[a-z-]+)", text, re.M):
                self.assertRegex(manual, f"{option}[ `]", command)

    def test_help_takes_a_command(self) -> None:
        self.assertEqual(self.svgproof("help ctm").stdout, self.svgproof("ctm -h").stdout)

    def test_version_names_the_renderers(self) -> None:
        self.assertRegex(
            self.svgproof("--version").stdout,
            r"\Asvgproof [\d.]+\nlibrsvg [\d.]+\ncairo [\d.]+\n\Z",
        )


class WrongCalls(Case):
    def test_each_says_what_is_wrong_and_writes_nothing(self) -> None:
        write({"a.svg": FAITHFUL})
        for line, words in {
            "chek a.svg": "unknown command 'chek'",
            "check": "takes PATH...",
            "check a.svg --frobnicate": "--frobnicate",
            "check a.svg --size": "--size",
            "check a.svg --size 0": "--size takes a whole number from 1",
            "check a.svg --pass matrix,nope": "unknown pass 'nope'; there are drop-identity",
            "check a.svg --pass ''": "unknown pass ''",
            "check a.svg --format html": "there are text, tap, jsonl, junit",
            "check a.svg -j0": "--jobs takes",
            "check a.svg --shard 0/3": "--shard takes I/N",
            "check a.svg --shard 4/3": "--shard takes I/N",
            "check a.svg --shard 3": "--shard takes I/N",
            "check a.svg --timeout soon": "--timeout takes",
            "check a.svg --memory 1G": "--memory takes",
            "check a.svg --baseline x --write-baseline y": "not both",
            "check a.svg --report a.svg": "a.svg: cannot write the report",
            "compare a.svg": "takes BEFORE AFTER",
            "compare - -": "standard input can be read only once",
            "compare a.svg a.svg --max-shift=-1": "--max-shift takes",
            "ctm a.svg a.svg": "got 2 arguments",
            "ctm a.svg --viewport 800": "--viewport takes",
            "ctm a.svg --dialect gecko": "--dialect takes spec|librsvg",
            "ctm a.svg --id nope": "a.svg: no element has the id 'nope'",
            "normalize a.svg -o b.svg --in-place": "not both",
            "normalize - --in-place": "--in-place needs a file",
            "normalize a.svg --precision 99": "--precision takes",
            "render a.svg": "needs --output",
            "render a.svg -o ./a.svg": "would replace the file",
            "render a.svg -o a.png --engine skia": "--engine takes",
            "resize a.svg --id box --width 1": "needs --height",
            "resize a.svg --id box --width 1 --height 1 --anchor top": "--anchor takes",
            "resize a.svg --id box --width 1 --height 1 --pivot x": "--pivot takes",
            "report": "takes RESULTS.jsonl...",
        }.items():
            with self.subTest(line):
                done = self.svgproof(line, 2)
                self.assertIn(words, done.stderr)
                self.assertEqual((done.stdout, os.listdir()), ("", ["a.svg"]))
        self.assertEqual(Path("a.svg").read_text(), FAITHFUL)

    def test_a_broken_file_gets_its_place(self) -> None:
        write({"a.svg": BROKEN})
        for line in ["ctm", "normalize", "render -o a.png", "resize --id x --width 1 --height 1"]:
            with self.subTest(line):
                done = self.svgproof(f"{line} a.svg", 2)
                self.assertRegex(done.stderr, r"\Aa\.svg:3:\d+: .*<g>.*\n\Z")
                self.assertEqual((done.stdout, os.listdir()), ("", ["a.svg"]))

    def test_output_that_cannot_be_written_is_an_error(self) -> None:
        write({"a.svg": FAITHFUL})
        for words in [["ctm"], ["normalize"], ["lint", "--format", "tap"]]:
            with self.subTest(words), open("/dev/full", "wb") as full:
                done = subprocess.run(
                    [COMMAND, *words, "a.svg"], stdout=full, stderr=subprocess.PIPE
                )
                self.assertEqual(done.returncode, 2)
                self.assertIn(b"No space left", done.stderr)


class Ctm(Case):
    INSTANCE = svg(
        '<symbol id="s" viewBox="0 0 50 50"><rect id="r" width="9" height="9"/></symbol>\n'
        '<use xlink:href="#s" x="10" y="20" width="100" height="100" transform="rotate(30)"/>\n'
        '<circle id="other" r="1"/>'
    )

    def listing(self, document: str, options: str = "") -> Record:
        listing: Record = json.loads(self.svgproof(f"ctm - --json {options}", 0, document).stdout)
        return listing

    def test_json_follows_an_instance_to_the_root(self) -> None:
        listing = self.listing(self.INSTANCE)
        elements = listing["elements"]
        (rect,) = [entry for entry in elements if entry["id"] == "r" and entry["via"]]
        symbol = elements[rect["parent"]]
        use = elements[symbol["parent"]]
        self.assertEqual((listing["schema"], listing["file"]), (1, "-"))
        self.assertEqual(
            [rect[key] for key in ["index", "via", "tag", "line"]], [2, [3], "rect", 2]
        )
        self.assertEqual((use["form"], use["line"], use["parent"]), ("rotate", 3, 0))
        self.assertIsNone(elements[0]["parent"])
        self.assertEqual([step["source"] for step in use["steps"]], ["attribute", "position"])
        self.assert_near(symbol["steps"][-1]["matrix"], [2, 0, 0, 2, 0, 0])
        self.assert_near(
            rect["ctm"], [2 * COSINE, 2 * SINE, -2 * SINE, 2 * COSINE, -1.3397, 22.3205]
        )

    def test_text_explains_each_step(self) -> None:
        text = self.svgproof("ctm - --id r", 0, self.INSTANCE).stdout
        self.assertRegex(text, r'attribute +rotate\(30\) +from transform="rotate\(30\)"')
        self.assertRegex(text, r'position +translate\(10 20\) +from x="10" y="20"')
        self.assertRegex(text, r'viewBox +scale\(2\) +from viewBox="0 0 50 50"')
        self.assertRegex(text, r"= translate\(-1\.3397\d* 22\.3205\d*\) rotate\(30\) scale\(2\)\n")
        self.assertNotIn("other", text)

    def test_viewport_is_what_the_root_fills(self) -> None:
        document = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"/>'
        listing = self.listing(document, "--viewport 800x600")
        self.assertEqual(listing["canvas"], {"width": 800, "height": 600})
        self.assertEqual(listing["elements"][0]["ctm"], [6, 0, 0, 6, 100, 0])

    def test_dialect_follows_librsvg(self) -> None:
        document = box('transform="scale(2)" transform-origin="10 20"')
        for dialect, ctm in {"spec": [2, 0, 0, 2, -10, -20], "librsvg": [2, 0, 0, 2, 0, 0]}.items():
            self.assertEqual(
                self.listing(document, f"--dialect {dialect}")["elements"][1]["ctm"], ctm
            )

    def test_references_are_resolved_for_their_user(self) -> None:
        document = svg(
            '<clipPath id="c" clipPathUnits="objectBoundingBox">'
            '<rect width="1" height="1"/></clipPath>'
            '<rect x="5" y="6" width="30" height="40" clip-path="url(#c)"/>'
        )
        elements = self.listing(document, "--references")["elements"]
        (clip,) = [entry for entry in elements if entry["index"] == 2 and "owner" in entry]
        self.assertEqual((clip["role"], clip["ctm"]), ("clip", [30, 0, 0, 40, 5, 6]))
        self.assertEqual(elements[clip["owner"]]["index"], 3)


class Normalize(Case):
    DESUGARED = box('transform="translate(90 110) rotate(30) translate(-90 -110)"')

    def test_filters_standard_input(self) -> None:
        done = self.svgproof("normalize - --pass desugar --size 64", 0, FAITHFUL)
        self.assertEqual(done.stdout, self.DESUGARED)
        self.assertEqual(done.stderr, "-: faithful: 1 rewritten, 0 refused, 1 transform left\n")

    def test_writes_a_copy_or_in_place(self) -> None:
        write({"a.svg": FAITHFUL})
        done = self.svgproof("normalize a.svg --pass desugar --size 64 -q -ob.svg")
        self.assertEqual((done.stdout, done.stderr), ("", ""))
        self.assertEqual(Path("a.svg").read_text(), FAITHFUL)
        self.assertEqual(Path("b.svg").read_text(), self.DESUGARED)
        self.svgproof("normalize b.svg --pass refold --size 64 --in-place")
        self.assertEqual(Path("b.svg").read_text(), FAITHFUL)

    def test_chains_passes_in_order(self) -> None:
        done = self.svgproof("normalize - --size 64 --pass desugar --pass refold", 0, FAITHFUL)
        self.assertEqual(done.stdout, FAITHFUL)
        done = self.svgproof("normalize - --size 64 --pass matrix,desugar", 0, FAITHFUL)
        self.assertRegex(attributes_of_box(done.stdout)["transform"], r"\Amatrix\([^)]*\)\Z")

    def test_portable_is_the_default(self) -> None:
        done = self.svgproof("normalize - --size 64", 0, box('style="scale: 0.5"'))
        self.assertIn("transform", attributes_of_box(done.stdout))
        self.assertIn("repaired", done.stderr)

    def test_precision_counts_digits(self) -> None:
        done = self.svgproof("normalize - --pass matrix --size 64 --precision 4", 0, FAITHFUL)
        transform = attributes_of_box(done.stdout)["transform"]
        self.assertEqual(transform, "matrix(0.866 0.5 -0.5 0.866 67.0577 -30.2628)")

    def test_an_unfaithful_result_is_never_written(self) -> None:
        done = self.svgproof("normalize - --pass matrix --precision 1 -o b.svg", 1, FAITHFUL)
        self.assertRegex(done.stderr, "-:2: unfaithful: .*nothing is written")
        self.assertEqual(os.listdir(), [])

    def test_an_unproven_result_is_written_but_not_in_place(self) -> None:
        write({"a.svg": UNPROVEN})
        for target in ["--in-place", "-o ./a.svg", "-o b.svg"]:
            done = self.svgproof(f"normalize a.svg --pass matrix --size 64 {target}", 1)
            self.assertIn("a.svg:2: warning: unproven", done.stderr)
        self.assertEqual(Path("a.svg").read_text(), UNPROVEN)
        self.assertIn("matrix(", Path("b.svg").read_text())

    def test_another_folder_warns_of_relative_references(self) -> None:
        write({"in/a.svg": svg('<image href="p.png"/>'), "in/b.svg": FAITHFUL, "out/keep": ""})
        self.assertIn("a.svg:2: warning", self.svgproof("normalize in/a.svg -o out/a.svg").stderr)
        self.assertNotIn("warning", self.svgproof("normalize in/a.svg -o in/c.svg").stderr)
        self.assertNotIn("warning", self.svgproof("normalize in/b.svg -o out/b.svg").stderr)

    def test_a_refusal_is_no_finding(self) -> None:
        document = box('transform="scale(1 2)" stroke="red" stroke-width="9"')
        done = self.svgproof("normalize - --pass bake --size 64", 0, document)
        self.assertRegex(done.stderr, r"-:2: refused: .* \[non-uniform-stroke\]")
        self.assertEqual(done.stdout, document)


class Render(Case):
    def test_each_engine_draws_a_png_of_the_size(self) -> None:
        document = box('transform="scale(2)" transform-origin="99 99"')
        write({"a.svg": document.replace('width="200"', 'width="400"')})
        pictures = set()
        for engine in ["cairo", "librsvg"]:
            self.svgproof(f"render a.svg -o a.png --engine {engine} --size 50")
            png = Path("a.png").read_bytes()
            self.assertEqual((png[1:4], struct.unpack(">II", png[16:24])), (b"PNG", (50, 25)))
            pictures.add(png)
        self.assertEqual(len(pictures), 2, "librsvg ignores transform-origin, and we do not")

    def test_the_default_is_512_and_may_go_to_standard_output(self) -> None:
        png = subprocess.check_output([COMMAND, "render", "-", "-o", "-"], input=FAITHFUL.encode())
        self.assertEqual(struct.unpack(">II", png[16:24]), (512, 512))

    def test_says_what_it_left_out(self) -> None:
        done = self.svgproof("render - -o a.png --size 8", 0, UNPROVEN)
        self.assertEqual(done.stderr, "-:2: left out of the picture: animation\n")


class Resize(Case):
    def test_corners_go_beside_the_document(self) -> None:
        done = self.svgproof("resize - --id box --width 120 --height 30", 0, FAITHFUL)
        resized = attributes_of_box(done.stdout)
        self.assertEqual((resized["width"], resized["height"]), ("120", "30"))
        self.assertIn("nw  (79.0192, 69.0192) -> (79.0192, 69.0192)", done.stderr)

    def test_the_anchor_stays_under_either_pivot(self) -> None:
        for pivot, target in {"keep": "--in-place", "track": "-o a.svg"}.items():
            write({"a.svg": FAITHFUL})
            line = f"resize a.svg --id box --width 40 --height 30 --anchor se --pivot {pivot}"
            corners = json.loads(self.svgproof(f"{line} {target} --json").stdout)
            self.assert_near(corners["after"]["se"], [118.3013, 160.9808])
            self.assert_near(corners["after"]["sw"], [118.3013 - 40 * COSINE, 160.9808 - 40 * SINE])
            resized = attributes_of_box(Path("a.svg").read_text())
            self.assertEqual(resized["width"], "40")
            self.assertEqual(resized["transform"] == "rotate(30 90 110)", pivot == "keep")


class Deviations(Case):
    def test_text_and_json_list_the_same(self) -> None:
        text = self.svgproof("deviations").stdout
        listed = json.loads(self.svgproof("deviations --json").stdout)["deviations"]
        self.assertIn("transform-origin", [entry["name"] for entry in listed if entry["present"]])
        for entry in listed:
            self.assertIn(entry["name"], text)
            self.assertTrue(ElementTree.fromstring(entry["probe"]).tag.endswith("svg"))


if __name__ == "__main__":
    main()
