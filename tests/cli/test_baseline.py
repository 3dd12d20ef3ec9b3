"""A known finding passes, a new one fails, and so does a known one that has gone."""

import contextlib
import os
from pathlib import Path

from harness import (
    BROKEN,
    FAITHFUL,
    MOVED,
    QUICK,
    UNPROVEN,
    WARNING,
    Case,
    main,
    records,
    svg,
    write,
)

HEADER = "svgproof baseline 1\n"
KNOWN = HEADER + "icons/b.svg\tunproven\tanimation\tmatrix\nicons/c.svg\terror\tparse\n"


class Baseline(Case):
    def setUp(self) -> None:
        super().setUp()
        write({"icons/a.svg": FAITHFUL, "icons/b.svg": UNPROVEN, "icons/c.svg": BROKEN})
        write({"known.txt": KNOWN})

    def check(self, status: int, options: str = f"icons {QUICK}") -> str:
        return self.svgproof(f"check {options} --baseline known.txt", status).stdout

    def test_it_is_written_sorted_and_the_run_passes(self) -> None:
        done = self.svgproof(f"check icons/c.svg ./icons/b.svg {QUICK} --write-baseline new.txt")
        self.assertEqual(Path("new.txt").read_text(), KNOWN)
        self.assertEqual(done.stderr, "Wrote the baseline new.txt\n")

    def test_lint_and_check_leave_each_other_alone(self) -> None:
        write({"icons/d.svg": WARNING})
        self.svgproof("lint icons --write-baseline known.txt")
        self.svgproof(f"check icons {QUICK} --write-baseline known.txt")
        warning = "icons/d.svg\twarning\tinvalid-list\n"
        self.assertEqual(Path("known.txt").read_text(), KNOWN + warning)
        self.svgproof("lint icons --baseline known.txt")
        self.check(0)

    def test_known_findings_pass(self) -> None:
        self.assertIn("Baseline: 2 known, 0 gone", self.check(0))
        self.assertNotIn("not ok", self.check(0, f"icons {QUICK} --format tap"))
        self.assertIn('failures="0" errors="0"', self.check(0, f"icons {QUICK} --format junit"))

    def test_a_new_finding_fails(self) -> None:
        write({"icons/a.svg": UNPROVEN})
        self.assertRegex(self.check(1, f"icons {QUICK} -q"), r"\Aunproven +icons/a\.svg.*\n.*\n\Z")

    def test_a_known_finding_in_another_pass_is_new(self) -> None:
        self.check(1, "icons --size 32 --pass matrix,explicit-pivot")

    def test_another_fault_in_a_known_file_is_new(self) -> None:
        write({"icons/b.svg": BROKEN})
        self.check(2)

    def test_a_finding_that_has_gone_fails(self) -> None:
        write({"icons/b.svg": FAITHFUL})
        self.assertRegex(self.check(1), r"icons/b\.svg: gone: .*\[unproven, animation; matrix\]")
        self.assertEqual(
            records(self.check(1, f"icons {QUICK} --format jsonl"))[1]["gone"],
            [{"verdict": "unproven", "cause": "animation", "pass": "matrix"}],
        )
        self.assertIn('<failure type="gone"', self.check(1, f"icons {QUICK} --format junit"))

    def test_a_deleted_file_fails_in_one_shard(self) -> None:
        os.remove("icons/c.svg")
        self.assertRegex(
            self.check(1, f"icons {QUICK} --format tap"), r"(?s)1\.\.3.*not ok 3 - icons/c"
        )
        self.check(1, f"icons {QUICK} --shard 1/2")
        self.check(0, f"icons {QUICK} --shard 2/2")

    def test_what_was_not_run_has_not_gone(self) -> None:
        self.check(0, f"icons/a.svg {QUICK}")
        write({"icons/b.svg": FAITHFUL})
        self.check(0, "icons --size 32 --pass refold")

    def test_writing_changes_only_what_was_run(self) -> None:
        write({"icons/c.svg": FAITHFUL})
        self.svgproof(f"check icons/c.svg {QUICK} --write-baseline known.txt")
        self.assertEqual(Path("known.txt").read_text(), KNOWN.split("icons/c")[0])
        os.remove("icons/b.svg")
        self.svgproof(f"check icons {QUICK} --write-baseline known.txt")
        self.assertEqual(Path("known.txt").read_text(), HEADER)

    def test_it_holds_from_another_folder(self) -> None:
        top = Path.cwd()
        os.mkdir("build")
        with contextlib.chdir("build"):
            self.svgproof(f"check ../icons {QUICK} --baseline ../known.txt")
            self.svgproof(f"check {top}/icons {QUICK} --baseline {top}/known.txt")

    def test_odd_names_survive(self) -> None:
        names = ["#a.svg", "tab\there.svg", "new\nline.svg", "back\\slash.svg", "latin\udce9.svg"]
        write({f"odd/{name}": BROKEN for name in names})
        self.svgproof("lint odd --write-baseline odd/known.txt")
        self.assertIn("5 known, 0 gone", self.svgproof("lint odd --baseline odd/known.txt").stdout)

    def test_lint_counts_repeats(self) -> None:
        self.svgproof("lint - --write-baseline lint.txt", 0, WARNING)
        self.svgproof("lint - --baseline lint.txt", 0, "\n\n" + WARNING)
        self.svgproof("lint - --baseline lint.txt", 1, svg('<g transform="rotate(3deg)"/>' * 2))

    def test_compare_has_baselines_too(self) -> None:
        line = "compare icons/a.svg - --size 32"
        self.svgproof(f"{line} --write-baseline pairs.txt", 0, MOVED)
        self.svgproof(f"{line} --baseline pairs.txt", 0, MOVED)
        self.svgproof(f"{line} --baseline pairs.txt", 1, FAITHFUL)

    def test_comments_and_other_line_ends_are_taken(self) -> None:
        write({"known.txt": "\ufeff" + (KNOWN + "\n# why\n").replace("\n", "\r\n")})
        self.check(0)

    def test_a_bad_baseline_gets_its_line_and_is_not_replaced(self) -> None:
        for text, words in {
            FAITHFUL: "known.txt:1: not a baseline",
            "svgproof baseline 3\n": "known.txt:1: the baseline is of a later version",
            KNOWN + "a.svg unproven\n": "known.txt:4: expected a file, a verdict",
            HEADER + "a\\b\tx\ty\n": "known.txt:2: a backslash",
        }.items():
            write({"known.txt": text})
            for option in ["--baseline", "--write-baseline"]:
                self.assertIn(words, self.svgproof(f"lint icons {option} known.txt", 2).stderr)
            self.assertEqual(Path("known.txt").read_text(), text)
        self.assertIn("no such baseline", self.svgproof("lint icons --baseline nope", 2).stderr)


class SplitCodes(Case):
    def test_the_older_code_still_covers_a_finding(self) -> None:
        mask = '<mask id="m" maskContentUnits="objectBoundingBox"><circle r=".7" fill="#fff"/></mask>'
        rect = '<rect x="90" width="90" height="60" transform="rotate(35)" mask="url(#m)"/>'
        write({"a.svg": svg(mask + rect)})
        write({"known": "svgproof baseline 1\na.svg\twarning\tturned-bounding-box\n"})
        self.assertIn("[turned-bounding-box-of-effects]", self.svgproof("lint a.svg", 1).stdout)
        self.svgproof("lint a.svg --baseline known")


if __name__ == "__main__":
    main()
