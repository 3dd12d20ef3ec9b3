"""`normalize` on folders and on several files."""

import os
import random
from pathlib import Path

from harness import BROKEN, FAITHFUL, QUICK, Case, box, main, records, svg, verdicts, write

PLAIN = box("")
# A stroke cannot follow a skew, so `bake` refuses.
REFUSED = box('stroke="red" transform="skewX(30)"')


def contents(folder: str) -> dict[str, str]:
    return {str(path.relative_to(folder)): path.read_text() for path in Path(folder).rglob("*.svg")}


class Folders(Case):
    def setUp(self) -> None:
        super().setUp()
        write({"in/a.svg": FAITHFUL, "in/deep/b.svg": PLAIN})
        self.before = contents("in")
        self.after = self.before | {"a.svg": self.svgproof(f"normalize in/a.svg {QUICK}").stdout}
        self.assertIn("matrix(", self.after["a.svg"])

    def test_an_output_folder_gets_the_whole_tree(self) -> None:
        done = self.svgproof(f"normalize in -o out {QUICK}")
        self.assertEqual((contents("in"), contents("out")), (self.before, self.after))
        self.assertIn("2 files: 1 unchanged, 1 faithful\n", done.stdout)
        self.assertIn("Files changed: 1. Transforms left: 1, in 1 file.\n", done.stdout)

    def test_an_output_folder_inside_the_input_is_not_searched(self) -> None:
        for _ in range(2):
            self.svgproof(f"normalize in -o in/out {QUICK}")
        self.assertEqual(contents("in/out"), self.after)

    def test_no_result_replaces_another(self) -> None:
        write({"other/a.svg": PLAIN})
        done = self.svgproof(f"normalize in other -o out {QUICK}", 2)
        self.assertIn("other/a.svg: its result would replace another file", done.stderr)
        self.assertEqual(contents("out"), self.after)

    def test_a_fault_in_one_file_loses_nothing_in_another(self) -> None:
        faulty = {"0-broken.svg": BROKEN, "1-locked.svg": FAITHFUL}
        write({f"in/{name}": text for name, text in faulty.items()})
        os.chmod("in/1-locked.svg", 0o444)
        untouched = os.stat("in/deep/b.svg")
        done = self.svgproof(f"normalize in --in-place {QUICK} --format jsonl --report report", 2)
        self.assertEqual(
            [verdict for _, verdict in verdicts(done.stdout)],
            ["error", "error", "faithful", "unchanged"],
        )
        self.assertEqual(contents("in"), self.after | faulty)
        self.assertEqual(os.stat("in/deep/b.svg").st_ino, untouched.st_ino)
        self.assertEqual(self.svgproof("report report --format jsonl", 2).stdout, done.stdout)

    def test_an_unfaithful_result_is_not_written(self) -> None:
        done = self.svgproof(f"normalize in --in-place {QUICK} --precision 0", 1)
        self.assertIn("unfaithful  in/a.svg  (not written)", done.stdout)
        self.assertEqual(contents("in"), self.before)

    def test_check_writes_nothing_and_fails_until_all_is_normalized(self) -> None:
        done = self.svgproof(f"normalize in --check {QUICK}", 1)
        self.assertIn("in/a.svg:2: warning: normalize would change this file", done.stdout)
        self.assertEqual(contents("in"), self.before)
        self.svgproof(f"normalize in/a.svg in/deep/b.svg --in-place {QUICK}")
        self.svgproof(f"normalize in --check {QUICK}")

    def test_the_diff_is_the_one_that_diff_makes_and_git_applies(self) -> None:
        chance = random.Random(7)
        for number, end in enumerate(["\n", "", "\r\n"]):
            turned = [' transform="scale(2)"' * (chance.random() < 0.15) for _ in range(60)]
            text = svg("\n".join(f'<rect x="{i}"{each}/>' for i, each in enumerate(turned)))
            write({f"in/é {number}.svg": text.rstrip().replace("\n", end or "\n") + end})
        write({"in/line.svg": FAITHFUL.replace("\n", "")})
        self.svgproof(f"normalize in -o out {QUICK}")
        hunks = self.svgproof(f"normalize 'in/é 0.svg' --diff {QUICK}", 1).stdout.split("\n")[2:]
        expected = self.tool("diff", "-u", "in/é 0.svg", "out/é 0.svg", status=1).stdout
        self.assertEqual(hunks, expected.split("\n")[2:])
        self.tool("sh", "-c", f'"$SVGPROOF" normalize in --diff {QUICK} | git apply -p0')
        self.tool("diff", "-r", "in", "out")

    def test_strict_makes_a_refusal_a_finding(self) -> None:
        write({"in/a.svg": REFUSED})
        line = "normalize in --in-place --pass bake --size 32"
        self.svgproof(line)
        record = records(self.svgproof(f"{line} --strict --format jsonl", 1).stdout)[0]
        (finding,), (refusal,) = record["findings"], record["passes"][0]["refused"]
        self.assertEqual((finding["cause"], finding["line"]), (refusal["code"], 2))
        self.svgproof(f"{line} --strict --ignore {refusal['code']}")
        self.svgproof(f"{line} --strict --write-baseline known.txt")
        self.svgproof(f"{line} --strict --baseline known.txt")
        self.svgproof("lint in --baseline known.txt")

    def test_results_never_mix_with_the_document(self) -> None:
        done = self.svgproof(f"normalize in/a.svg {QUICK} --format jsonl")
        self.assertEqual(done.stdout, self.after["a.svg"])
        self.assertEqual(verdicts(done.stderr), [("in/a.svg", "faithful")])

    def test_many_files_need_a_place_to_go(self) -> None:
        for line, message in [
            ("in", "needs -o DIR, --in-place, --check or --diff"),
            ("in --check --in-place", "give --in-place or --check, not both"),
            ("- in -o out", "standard input has no name"),
        ]:
            self.assertIn(message, self.svgproof(f"normalize {line}", 2).stderr)


if __name__ == "__main__":
    main()
