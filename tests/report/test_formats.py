"""Each format, read by the kind of program that it is written for."""

import json
import os
import shutil
from pathlib import Path
from xml.etree import ElementTree

from harness import BROKEN, COMMAND, FAITHFUL, MOVED, QUICK, SOURCE, UNPROVEN, Case, main, records
from harness import verdicts, write

VERSION_1 = SOURCE / "tests/report/version-1"

# Each name, and how a line of text spells it.
ODD_NAMES = {
    "a # SKIP.svg": "a # SKIP.svg",
    "b #todo \\#.svg": "b #todo \\#.svg",
    "c\nok 9.svg": "c\\x0aok 9.svg",
    "d <&\"']]>.svg": "d <&\"']]>.svg",
    "e \033[2J\u009b.svg": "e \\x1b[2J\\x9b.svg",
    "f \udcff.svg": "f \\xff.svg",
}


class Formats(Case):
    def setUp(self) -> None:
        super().setUp()
        write({"d/a.svg": FAITHFUL, "d/b.svg": UNPROVEN, "d/c.svg": BROKEN})
        write({f"odd/{name}": UNPROVEN for name in ODD_NAMES})

    def test_text_keeps_each_name_on_its_line(self) -> None:
        lines = self.svgproof(f"check odd {QUICK} -q", 1).stdout.split("\n")
        self.assertEqual(
            lines[:-1:2],
            [f"unproven    odd/{name}  (left out: animation)" for name in ODD_NAMES.values()],
        )

    def test_json_lines_give_names_back(self) -> None:
        output = self.svgproof(f"check odd {QUICK} --format jsonl", 1).stdout
        names = [f"odd/{name}".replace("\udcff", "\\xff") for name in ODD_NAMES]
        self.assertEqual(verdicts(output), [(name, "unproven") for name in names])
        self.assertEqual(
            json.loads(self.tool("jq", "-s", "map(.file)", stdin=output).stdout), names
        )

    def test_the_command_of_a_finding_reproduces_it(self) -> None:
        output = self.svgproof(f"check odd {QUICK} --format jsonl", 1).stdout
        commands = [record["findings"][0]["command"] for record in records(output)]
        script = "".join(f"{command} --format jsonl\n" for command in commands)
        path = f"PATH={Path(COMMAND).parent}:{os.environ['PATH']}"
        self.assertEqual(self.tool("env", path, "bash", "-c", script, status=1).stdout, output)

    def test_junit_counts_and_explains(self) -> None:
        root = ElementTree.fromstring(self.svgproof(f"check d {QUICK} --format junit", 2).stdout)
        for element in [root, root[0]]:
            self.assertEqual(
                [element.get(name) for name in ["tests", "failures", "errors"]], list("311")
            )
        self.assertEqual(
            [
                (case.get("name"), [(child.tag, child.get("type")) for child in case])
                for case in root[0]
            ],
            [
                ("d/a.svg", []),
                ("d/b.svg", [("failure", "unproven")]),
                ("d/c.svg", [("error", "error")]),
            ],
        )
        self.assertIn("<animate>", root[0][1][0].attrib["message"])
        self.assertRegex(root[0][2][0].text or "", r"\Ad/c\.svg:3:\d+: error: ")

    def test_junit_keeps_names_as_text(self) -> None:
        write({"odd/g \uffff.svg": UNPROVEN})
        output = self.svgproof(f"check odd {QUICK} --format junit", 1).stdout
        self.tool("xmllint", "--noout", "-", stdin=output)
        self.assertEqual(
            [case.get("name") for case in ElementTree.fromstring(output).iter("testcase")],
            [f"odd/{name}" for name in [*ODD_NAMES.values(), "g \ufffd.svg"]],
        )

    def test_pairs_come_in_every_format(self) -> None:
        line = "compare d/a.svg - --size 32 --format"
        self.assertIn(
            "\nnot ok 1 - d/a.svg -> -: different\n", self.svgproof(f"{line} tap", 1, MOVED).stdout
        )
        root = ElementTree.fromstring(self.svgproof(f"{line} junit", 1, MOVED).stdout)
        self.assertEqual([failure.get("type") for failure in root.iter("failure")], ["different"])

    def test_perls_harness_takes_the_tap(self) -> None:
        if not shutil.which("prove"):
            self.skipTest("prove is not installed")
        write({"run.tap": self.svgproof(f"check d odd {QUICK} --format tap", 2).stdout})
        said = self.tool("prove", "--norc", "--exec", "cat", "run.tap", status=1).stdout
        self.assertRegex(said, r"Tests: 9 Failed: 8\)\s+Failed tests:  2-9\n")
        self.assertNotRegex(said, "Parse errors|skipped|TODO")

    def test_meson_takes_the_tap(self) -> None:
        runs = {"good": "d/a.svg", "odd": "odd", "known": "d --baseline known.txt"}
        self.svgproof(f"check d {QUICK} --write-baseline known.txt")
        tests = "".join(
            f"test('{name}', svgproof, args: {f'check {files} {QUICK} --format tap'.split()},"
            " protocol: 'tap', workdir: meson.project_source_root())\n"
            for name, files in runs.items()
        )
        write({"meson.build": f"project('icons')\nsvgproof = find_program('{COMMAND}')\n{tests}"})
        self.tool("meson", "setup", "build")
        said = self.tool("meson", "test", "-C", "build", "--no-rebuild", status=1).stdout
        self.assertNotRegex(said, "TAP parsing|UNKNOWN")
        suites = ElementTree.parse("build/meson-logs/testlog.junit.xml").iter("testsuite")
        self.assertEqual(
            {
                suite.get("name"): [suite.get(key) for key in ["tests", "failures", "skipped"]]
                for suite in suites
            },
            {"icons.good": list("100"), "icons.odd": list("660"), "icons.known": list("300")},
        )


class StoredResults(Case):
    """The files in version-1 are never made again: every later version must read them."""

    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(VERSION_1, ".", dirs_exist_ok=True)

    def test_results_of_version_1_open(self) -> None:
        text = self.svgproof("report results.jsonl -o out", 2).stdout
        self.assertIn("unfaithful  icons/important.svg", text)
        self.assertRegex(text, r"icons/spinner\.svg:2: unproven: .*\[animation; matrix\]")
        self.assertRegex(text, r"new/arrow\.svg:2: different: ")
        self.assertRegex(text, r"icons/degrees\.svg:2:1: warning: ")
        self.assertEqual(
            records(Path("out/results.jsonl").read_text()),
            records(Path("results.jsonl").read_text()),
        )

    def test_a_baseline_of_version_1_opens(self) -> None:
        text = self.svgproof("report results.jsonl --baseline baseline.txt").stdout
        self.assertIn("Baseline: 5 known, 0 gone", text)

    def test_members_of_later_versions_are_kept(self) -> None:
        record = records(Path("results.jsonl").read_text())[0] | {"later": [{"a": -1.5e-9}, None]}
        done = self.svgproof("report - --format jsonl", 0, json.dumps(record))
        self.assertEqual(records(done.stdout), [record])

    def test_bad_results_get_their_line(self) -> None:
        first = Path("results.jsonl").read_text().split("\n")[0]
        for second, words in {
            first[:-20]: "not a JSON object on one line",
            '{"a":' * 5000: "past the limit of 32",
            first + first: "not a JSON object on one line",
            '{"schema": 1}': "not a record of check",
            first.replace('"schema":1', '"schema":2'): "the record's schema is of a later version",
        }.items():
            with self.subTest(second[:40]):
                done = self.svgproof("report - -o out", 2, f"{first}\n{second}\n")
                self.assertIn(f"-:2: {words}", done.stderr)
                self.assertFalse(Path("out").exists())
        self.assertIn("holds no results", self.svgproof("report -", 2).stderr)

    def test_members_of_the_wrong_type_do_no_harm(self) -> None:
        names = "kind passes findings notes gone forms evaluator deviations size before".split()
        values: list[object] = [None, 7, "text", [None, 7, [], {"pictures": 1, "passes": [7]}], {}]
        lines = [
            json.dumps({"schema": 1, "file": f"{at}", "verdict": "?"} | dict.fromkeys(names, value))
            for at, value in enumerate(values)
        ]
        for form in ["text -v", "tap", "junit"]:
            self.svgproof(f"report - -o out --format {form}", 1, "\n".join(lines))


if __name__ == "__main__":
    main()
