"""Which files and findings a run takes, and what it calls them."""

import contextlib
from pathlib import Path

from harness import BROKEN, FAITHFUL, MOVED, Case, box, main, records, svg, verdicts, write

TREE = ["a.min.svg", "a.svg", "build/c.svg", "icons/b.svg", "icons/build/old/d.svg"]


class Exclude(Case):
    def setUp(self) -> None:
        super().setUp()
        write({f"top/{name}": svg("") for name in TREE})

    def found(self, line: str) -> list[str]:
        return [file for file, _ in verdicts(self.svgproof(f"lint {line} --format jsonl").stdout)]

    def test_patterns_leave_out_what_git_would_ignore(self) -> None:
        self.enterContext(contextlib.chdir("top"))
        self.tool("git", "init", "-q")
        for pattern in [
            "build",
            "build/",
            "/build",
            "*.min.svg",
            "icons/*.svg",
            "**/old",
            "icons/**/d.svg",
            "[b-c].svg",
            "uild",
        ]:
            kept = self.tool("git", "ls-files", "--others", "--exclude", pattern).stdout.split()
            self.assertEqual(self.found(f". --exclude '{pattern}'"), [f"./{name}" for name in kept])
            self.assertEqual(self.found(f"{' '.join(TREE)} --exclude '{pattern}'"), kept)

    def test_a_folder_that_is_named_is_searched(self) -> None:
        self.assertEqual(self.found("top/build --exclude build"), ["top/build/c.svg"])

    def test_a_pattern_in_the_settings_starts_at_their_folder(self) -> None:
        write({".svgproof.ini": "[svgproof]\nexclude=top/icons/build;*.png\n"})
        with contextlib.chdir("top/icons"):
            self.assertEqual(self.found("."), ["./b.svg"])
            self.assertEqual(self.found("build/old/d.svg"), [])
            self.assertEqual(self.found(". --exclude b.svg"), ["./build/old/d.svg"])


class Pairs(Case):
    def setUp(self) -> None:
        super().setUp()
        write(
            {"old/a.svg": FAITHFUL, "old/b.svg": FAITHFUL, "new/a.svg": MOVED, "new/c.svg": MOVED}
        )

    def compare(self, line: str, status: int, stdin: str = "") -> list[tuple[str, str]]:
        done = self.svgproof(f"compare {line} --size 32 --format jsonl", status, stdin)
        return [(record["before"], record["file"]) for record in records(done.stdout)]

    def test_unpaired_files_can_be_passed_over_but_not_all_of_them(self) -> None:
        self.assertEqual(len(self.compare("old new", 2)), 3)
        self.assertEqual(self.compare("old new --skip-unpaired", 1), [("old/a.svg", "new/a.svg")])
        Path("new/a.svg").unlink()
        self.assertEqual(self.compare("old new --skip-unpaired", 2), [("old", "new")])

    def test_a_label_names_standard_input_or_else_the_second_side(self) -> None:
        for line, names in [
            ("- new/a.svg --label HEAD:a.svg", ("HEAD:a.svg", "new/a.svg")),
            ("new/a.svg - --label optimized", ("new/a.svg", "optimized")),
            ("old new --skip-unpaired --label dist", ("old/a.svg", "dist/a.svg")),
            ("old/a.svg new/a.svg --label one --label two", ("one", "two")),
            ("- --exec 'sed s/60/80/' --label logo.svg", ("logo.svg", "logo.svg")),
        ]:
            self.assertEqual(self.compare(line, 1, FAITHFUL), [names])


class Ignore(Case):
    def test_an_ignored_finding_is_a_note_and_the_verdict_stays(self) -> None:
        write({"a.svg": FAITHFUL, "b.svg": MOVED})
        line = "compare a.svg b.svg --size 32 --format jsonl"
        self.svgproof(f"{line} --ignore missing", 1)
        (record,) = records(self.svgproof(f"{line} --ignore missing,moved").stdout)
        self.assertEqual((record["verdict"], record["findings"]), ("different", []))
        self.assertIn("moved", [note["cause"] for note in record["notes"] if note.get("ignored")])

    def test_a_culprit_behind_many_ignored_ones_still_fails(self) -> None:
        def row(moved: bool) -> str:
            shape = '<rect id="r{0}" x="{1}" y="{2}" width="5" height="30"/>'
            return "".join(shape.format(i, 8 * i, moved * (40 + 3 * i)) for i in range(24))

        write({"a.svg": svg(row(False) + '<circle cy="195" r="4"/>'), "b.svg": svg(row(True))})
        done = self.svgproof("compare a.svg b.svg --size 200 --ignore moved --format jsonl", 1)
        self.assertEqual(
            [each["cause"] for each in records(done.stdout)[0]["findings"]], ["missing"]
        )

    def test_an_error_cannot_be_ignored(self) -> None:
        write({"a.svg": BROKEN})
        self.svgproof("lint a.svg --ignore parse", 2)


class Sizes(Case):
    """A baseline accepts a finding only up to the size that it had."""

    LINE = "compare a.svg b.svg --size 200"

    def shifted(self, *shifts: float) -> str:
        shape = '<rect id="r{0}" x="{1}" y="{2}" width="80" height="30"/>'
        return svg("\n".join(shape.format(i, 20 + by, 50 * i) for i, by in enumerate(shifts)))

    def judge(self, text: str, status: int) -> str:
        write({"b.svg": text})
        return self.svgproof(f"{self.LINE} --baseline known.txt", status).stdout

    def test_each_finding_has_its_own_bound(self) -> None:
        write({"a.svg": self.shifted(0, 0), "b.svg": self.shifted(2, 9)})
        self.svgproof(f"{self.LINE} --write-baseline known.txt")
        lines = Path("known.txt").read_text().splitlines()
        self.assertEqual(lines[0], "svgproof baseline 2")
        self.assertRegex(
            lines[1], r"\Ab.svg\tdifferent\tmoved\t\tshift_px=2 pixels=\d+ max_delta=255\Z"
        )
        for shifts in [(2, 9), (9, 2), (1, 8)]:
            self.judge(self.shifted(*shifts), 0)
        shown = self.judge(self.shifted(5, 9), 1)
        self.assertIn("larger than in the baseline: shift_px was 2 and is 5", shown)
        self.assertNotIn("gone:", shown)

    def test_a_colour_that_strays_further_fails(self) -> None:
        write({"a.svg": box('fill="#000"'), "b.svg": box('fill="#004"')})
        self.svgproof(f"{self.LINE} --write-baseline known.txt")
        self.assertIn("max_delta was 68 and is 255", self.judge(box('fill="#00f"'), 1))

    def test_version_1_has_no_sizes_and_accepts_any(self) -> None:
        write(
            {
                "a.svg": self.shifted(0),
                "known.txt": "svgproof baseline 1\nb.svg\tdifferent\tmoved\n",
            }
        )
        self.judge(self.shifted(70), 0)

    def test_a_size_that_cannot_be_read_is_refused(self) -> None:
        write({"known.txt": "svgproof baseline 2\nb.svg\tdifferent\tmoved\t\tshift_px=-1\n"})
        done = self.svgproof(f"{self.LINE} --baseline known.txt", 2)
        self.assertIn("known.txt:2: expected a size", done.stderr)


if __name__ == "__main__":
    main()
