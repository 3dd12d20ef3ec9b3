"""check, compare and lint: which files they take, what they print, and how they exit."""

import gzip
import os
import re
from pathlib import Path

from harness import BROKEN, FAITHFUL, MOVED, QUICK, UNPROVEN, WARNING, Case, box, main, records
from harness import svg, verdicts, write


class Files(Case):
    def found(self, paths: str, status: int = 0) -> list[str]:
        done = self.svgproof(f"lint --format jsonl {paths}", status)
        return [file for file, _ in verdicts(done.stdout)]

    def test_folders_are_searched_in_the_order_of_bytes(self) -> None:
        names = ["d/B.SVG", "d/a-b.svg", "d/a/z.svg", "d/b.svg", "d/é.svg"]
        write(dict.fromkeys(reversed(names), FAITHFUL) | {"d/notes.txt": "no drawing"})
        Path("d/é.svgz").write_bytes(gzip.compress(FAITHFUL.encode()))
        self.assertEqual(self.found("d"), [*names, "d/é.svgz"])

    def test_operands_keep_their_order_whatever_their_names(self) -> None:
        write({"z.xml": FAITHFUL, "-j2.svg": FAITHFUL, "a.svg": FAITHFUL})
        self.assertEqual(self.found("z.xml a.svg -- -j2.svg"), ["z.xml", "a.svg", "-j2.svg"])

    def test_links_add_only_what_lies_outside(self) -> None:
        write({"d/a.svg": FAITHFUL, "outside.svg": FAITHFUL})
        os.symlink("a.svg", "d/alias.svg")
        os.symlink("../outside.svg", "d/out.svg")
        os.symlink(".", "d/loop")
        self.assertEqual(self.found("d"), ["d/a.svg", "d/out.svg"])

    def test_a_folder_without_drawings_is_an_error(self) -> None:
        os.mkdir("d")
        self.assertIn("d: the folder has no SVG file", self.svgproof("check d", 2).stderr)

    def test_unreadable_files_cost_only_themselves(self) -> None:
        write({"d/a.svg": FAITHFUL, "d/b.svg": BROKEN, "d/d.svg": "", "d/e.svg": FAITHFUL})
        os.symlink("nowhere", "d/c.svg")
        done = self.svgproof(f"check d missing.svg {QUICK} --format jsonl", 2)
        self.assertEqual(
            [(record["verdict"], record.get("cause")) for record in records(done.stdout)],
            [("faithful", None), ("error", "parse"), ("error", "io"), ("error", "parse")]
            + [("faithful", None), ("error", "io")],
        )
        self.assertRegex(done.stderr, r"(?m)^d/b\.svg:3:\d+: ")
        self.assertRegex(done.stderr, r"(?m)^missing\.svg: .*No such file")


class Check(Case):
    def test_the_status_is_that_of_the_worst_file(self) -> None:
        write({"good.svg": FAITHFUL, "doubt.svg": UNPROVEN, "bad.svg": BROKEN})
        for status, files in enumerate(["good.svg", "doubt.svg good.svg", "bad.svg doubt.svg"]):
            self.svgproof(f"check {files} {QUICK}", status)

    def test_the_default_passes_end_with_flatten(self) -> None:
        listed = self.svgproof("check --help").stdout.split("Passes:\n")[1].split("\n\n")[0]
        names = [line.split()[0] for line in listed.splitlines() if line[2] != " "]
        self.assertEqual(names[14], "flatten")
        for option, expected in (("", names[:15]), ("--pass all", names)):
            line = f"check - --size 32 --format jsonl {option}"
            (record,) = records(self.svgproof(line, 0, FAITHFUL).stdout)
            self.assertEqual([entry["pass"] for entry in record["passes"]], expected)

    def test_a_record_has_the_members_of_the_contract(self) -> None:
        line = "check - --pass refold,matrix --pass matrix --size 40 --format jsonl"
        (record,) = records(self.svgproof(line, 0, FAITHFUL).stdout)
        self.assertEqual(
            (record["schema"], record["file"], record["verdict"]), (1, "-", "faithful")
        )
        self.assertEqual(
            (record["evaluator"]["agrees"], record["evaluator"]["left_out"]), (True, [])
        )
        self.assertEqual((record["deviations"], record["forms"]), ([], {"rotate-pivot": 1}))
        self.assertEqual(record["canvas"], {"width": 40, "height": 40})
        self.assertEqual(
            [
                [one[key] for key in ["pass", "verdict", "rewritten", "refused"]]
                for one in record["passes"]
            ],
            [["refold", "unchanged", 0, []], ["matrix", "faithful", 1, []]],
        )

    def test_text_has_three_levels_of_detail(self) -> None:
        write({"a.svg": FAITHFUL, "b.svg": UNPROVEN})
        usual, quiet, verbose = (
            self.svgproof(f"check a.svg b.svg {QUICK} {flag}", 1).stdout
            for flag in ["", "-q", "-v"]
        )
        self.assertRegex(
            quiet, r"\Aunproven +b\.svg.*\n  b\.svg:2: unproven: .*\[animation; matrix\]\n\Z"
        )
        summary = "2 files: 1 faithful, 1 unproven\nFiles by cause: animation 1\n"
        self.assertEqual(usual, f"faithful    a.svg\n{quiet}{summary}")
        self.assertRegex(verbose, r"a\.svg\n  matrix +faithful, 1 rewritten\n")

    def test_a_single_file_is_shown_in_full(self) -> None:
        self.assertRegex(
            self.svgproof(f"check - {QUICK}", 0, FAITHFUL).stdout,
            r"\Afaithful +-\n  matrix +faithful, 1 rewritten\n\Z",
        )

    def test_a_repair_names_its_element_even_on_one_line(self) -> None:
        shapes = (
            '<circle r="9" transform="translate(20 20)"/>'
            '<rect x="60" y="80" width="80" height="60"'
            ' transform="scale(.5)" transform-origin="99 99"/>'
        )
        line = "check - --pass flatten --size 64 --format jsonl"
        (record,) = records(self.svgproof(line, 0, svg(shapes).replace("\n", "")).stdout)
        (note,) = record["notes"]
        self.assertEqual((record["verdict"], note["repaired"]), ("repaired", ["transform-origin"]))
        self.assertEqual((note["before"]["tag"], note["after"]["tag"]), ("rect", "rect"))
        self.assertIn('width="40"', note["after"]["source"])


class Compare(Case):
    def test_same_and_different(self) -> None:
        write({"a.svg": FAITHFUL, "b.svg": "\n" + MOVED})
        self.assertRegex(self.svgproof("compare a.svg - --size 50", 0, FAITHFUL).stdout, r"\Asame ")
        text = self.svgproof("compare a.svg b.svg --size 50", 1).stdout
        self.assertRegex(
            text, r"\Adifferent +a\.svg -> b\.svg .*\n  b\.svg:3:1: different: .*was line 2:1\]"
        )

    def test_a_record_has_the_members_of_the_contract(self) -> None:
        write({"a.svg": FAITHFUL, "b.svg": "\n" + MOVED})
        (record,) = records(self.svgproof("compare a.svg b.svg --size 50 --format jsonl", 1).stdout)
        (culprit,) = record["culprits"]
        self.assertEqual((record["before"], record["after"]), ("a.svg", "b.svg"))
        self.assertEqual((culprit["before"]["line"], culprit["after"]["line"]), (2, 3))
        self.assertEqual(culprit["cause"], "moved")
        self.assert_near([culprit["shift_px"]], [20 * 50 / 200])

    def test_max_shift_decides(self) -> None:
        write({"a.svg": box(""), "b.svg": box('transform="translate(0.05)"')})
        self.svgproof("compare a.svg b.svg --size 200")
        self.svgproof("compare a.svg b.svg --size 200 --max-shift 0.02", 1)

    def test_visible_damage_comes_first(self) -> None:
        outside = 'transform="translate({})"'.format
        write({"old/a.svg": box(outside(900)), "old/b.svg": box(""), "old/c.svg": box("")})
        write({"new/a.svg": box(outside(950)), "new/b.svg": box(outside(1))})
        write({"new/c.svg": box('fill="red"')})
        text = self.svgproof("compare old new --size 200", 1).stdout
        # The box is 80 by 60, so a step to the side changes two columns of 60.
        self.assertEqual(
            re.findall(r"^different .* new/(\w)\.svg .*\((.*)\)", text, re.MULTILINE),
            [("c", "4800 pixels change"), ("b", "120 pixels change"), ("a", "no pixel changes")],
        )
        self.assertIn("worst first: new/c.svg (4800 px), new/b.svg (120 px)\n", text)

        done = self.svgproof("compare old new --size 400 --only-visible --format jsonl", 1)
        hidden, moved, _ = records(done.stdout)
        self.assertEqual((hidden["verdict"], hidden["notes"][0]["cause"]), ("same", "moved"))
        (culprit,) = moved["culprits"]
        self.assertEqual((culprit["shift_px"], culprit["own_shift_px"], culprit["visible"]), (2, 1, True))

    def test_folders_are_paired_by_name(self) -> None:
        write({f"old/{name}.svg": FAITHFUL for name in "abc"})
        write({"new/a.svg": FAITHFUL, "new/b.svg": MOVED, "new/d.svg": FAITHFUL})
        done = self.svgproof("compare old new --size 32 --format jsonl", 2)
        self.assertEqual(
            [verdict for _, verdict in verdicts(done.stdout)],
            ["same", "different", "error", "error"],
        )
        self.assertRegex(done.stderr, r"c\.svg: .*only in the first.*\n.*d\.svg: .*only in the second")
        self.assertIn(
            "old/b.svg -> new/b.svg", self.svgproof("compare old new/b.svg --size 32", 1).stdout
        )


class Lint(Case):
    def test_a_clean_file_prints_nothing(self) -> None:
        done = self.svgproof("lint -", 0, FAITHFUL)
        self.assertEqual((done.stdout, done.stderr), ("", ""))

    def test_a_warning_has_a_place_a_code_and_a_fix(self) -> None:
        self.assertRegex(
            self.svgproof("lint -", 1, WARNING).stdout,
            r"\A-:2:1: warning: .* \[invalid-list\]\n  fix: .+\n",
        )


if __name__ == "__main__":
    main()
