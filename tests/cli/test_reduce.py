"""`reduce`, with sed as a tool whose one fault is known."""

import gzip
import re
from pathlib import Path

from harness import FAITHFUL, Case, Record, main, records, svg, write

# It forgets the transform of a path, which the drawing below has on one path alone.
TOOL = """--size 64 --exec "sed -E 's/(<path[^>]*) transform=.[^\\"]*./\\1/'" """
ZIGZAG = "m20 20" + " 4 9 4-9" * 15 + "v40h-120z m0 90h30v30z"
DRAWING = "<?xml version='1.0'?>\n<!-- Made by an editor. -->\n" + svg(
    "<style>.unused { fill: red } .ink { fill: url(#paint); stroke-linecap: round }</style>\n"
    '<defs><linearGradient id="paint"><stop stop-color="teal"/></linearGradient></defs>\n'
    + "".join(f'<circle cx="{5 * i}" cy="190" r="2"/>\n' for i in range(40))
    + f'<g id="layer"><g class="ink"><path d="{ZIGZAG}" style="opacity:1;color:red"'
    ' transform="translate(30)"/><text>A label</text></g></g>'
)


class Reduce(Case):
    def setUp(self) -> None:
        super().setUp()
        write({"large.svg": DRAWING})

    def reduce(self, line: str, status: int = 0) -> Record:
        return records(self.svgproof(f"reduce {line} {TOOL} --format jsonl", status).stdout)[0]

    def test_only_what_the_fault_needs_is_left(self) -> None:
        record = self.reduce("large.svg -o small.svg")
        small = Path("small.svg").read_text()
        self.assertEqual(re.findall(r"<([\w!?]+)", small), ["svg", "path"])
        self.assertEqual(re.findall(r"([\w:]+)=", small.split("<path")[1]), ["d", "transform"])
        # A triangle is a move and two lines.
        self.assertEqual(len(re.findall("[a-z]", small.split(' d="')[1].split('"')[0], re.I)), 3)
        self.assertEqual(record["reduced"]["to_bytes"], len(small))
        self.assertEqual(Path("large.svg").read_text(), DRAWING)

        again = records(self.svgproof(f"compare small.svg {TOOL} --format jsonl", 1).stdout)[0]
        (finding,) = again["findings"]
        self.assertEqual((finding["cause"], finding["visible"]), ("moved", True))

    def test_one_run_after_the_first_drops_all_that_is_unrelated(self) -> None:
        Path("large.svgz").write_bytes(gzip.compress(DRAWING.encode()))
        write({"plain.svg": re.sub(r"<style>.*", "", DRAWING)})
        record = self.reduce("plain.svg -o small.svg --max-runs 2")
        self.assertEqual((record["reduced"]["runs"], record["reduced"]["finished"]), (2, False))
        self.assertNotIn("<circle", Path("small.svg").read_text())
        unpacked = f"reduce large.svgz --exec 'gzip -dcf' {TOOL} --max-runs 5"
        self.assertNotIn("<circle", self.svgproof(unpacked).stdout)

    def test_a_folder_gets_a_small_file_for_each_broken_one(self) -> None:
        write({"in/bad/a.svg": DRAWING, "in/good.svg": FAITHFUL})
        self.reduce("in -o out --max-runs 3")
        self.assertEqual(list(Path("out").rglob("*.svg")), [Path("out/bad/a.svg")])

    def test_nothing_is_written_without_the_fault(self) -> None:
        write({"good.svg": FAITHFUL})
        self.assertEqual(self.reduce("good.svg -o small.svg", 1)["verdict"], "same")
        self.reduce("large.svg -o small.svg --cause missing", 1)
        self.assertFalse(Path("small.svg").exists())

    def test_the_original_is_never_replaced(self) -> None:
        self.assertIn(
            "would replace the original", self.reduce("large.svg -o large.svg", 2)["reason"]
        )


if __name__ == "__main__":
    main()
