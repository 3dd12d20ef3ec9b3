"""The formats `github` and `sarif`, read back by the rules of their own specifications."""

import json
import os
import re
import urllib.parse
from unittest import mock

from harness import BROKEN, FAITHFUL, MOVED, WARNING, Case, Record, main, records, write

NAME = "a b,c: 100%0A é#?\n::error::x.svg"
# The id is quoted in the finding's message.
ODD_ID = "{0}[a](1)%25::"


def read_command(line: str) -> tuple[str, dict[str, str], str]:
    """As GitHub's runner does: up to the second "::", then by commas, then the escapes."""

    def decode(text: str, codes: str) -> str:
        return re.sub(f"%({codes})", lambda found: chr(int(found[1], 16)), text)

    head, message = line.removeprefix("::").split("::", 1)
    command, properties = head.split(" ", 1)
    pairs = [each.split("=", 1) for each in properties.split(",")]
    decoded = {key: decode(value, "25|0D|0A|3A|2C") for key, value in pairs}
    return command, decoded, decode(message, "25|0D|0A")


class Formats(Case):
    def setUp(self) -> None:
        super().setUp()
        self.enterContext(mock.patch.dict(os.environ, GITHUB_WORKSPACE=os.getcwd()))
        write({f"in/{NAME}": WARNING, "in/broken.svg": BROKEN, "in/clean.svg": FAITHFUL})
        write({"a.svg": FAITHFUL.replace('"box"', f'"{ODD_ID}"')})
        write({"b.svg": MOVED.replace('"box"', f'"{ODD_ID}"')})

    def findings(self, line: str, status: int) -> list[Record]:
        found = records(self.svgproof(f"{line} --format jsonl", status).stdout)
        return [each | {"file": record["file"]} for record in found for each in record["findings"]]

    def test_github_has_one_command_for_each_finding(self) -> None:
        for line, status in [("lint in", 2), ("compare a.svg b.svg --size 32", 1)]:
            done = self.svgproof(f"{line} --format github", status)
            commands = [read_command(each) for each in done.stdout.splitlines()]
            for (level, place, message), finding in zip(
                commands, self.findings(line, status), strict=True
            ):
                self.assertEqual(level, "warning" if finding["verdict"] == "warning" else "error")
                self.assertEqual(place["file"], finding["file"])
                self.assertEqual(
                    (int(place["line"]), int(place["col"])), (finding["line"], finding["column"])
                )
                self.assertIn(finding["message"], message)
            self.assertNotIn("::", done.stderr)

    def test_github_names_files_from_the_top_of_the_checkout(self) -> None:
        os.chdir("in")
        done = self.svgproof("lint ./broken.svg --format github", 2)
        self.assertEqual(read_command(done.stdout)[1]["file"], "in/broken.svg")

    def sarif(self, line: str, status: int) -> Record:
        log = json.loads(self.svgproof(f"{line} --format sarif", status).stdout)
        self.assertEqual(log["version"], "2.1.0")
        run: Record
        (run,) = log["runs"]
        self.assertEqual(run["invocations"], [{"executionSuccessful": status < 2}])
        return run

    def test_sarif_has_one_result_for_each_finding(self) -> None:
        run = self.sarif("lint in", 2)
        for result, finding in zip(run["results"], self.findings("lint in", 2), strict=True):
            rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
            self.assertEqual((result["ruleId"], rule["id"]), (finding["cause"],) * 2)
            self.assertEqual(result["level"], finding["verdict"])
            place = result["locations"][0]["physicalLocation"]
            self.assertEqual(place["artifactLocation"]["uri"], urllib.parse.quote(finding["file"]))
            self.assertEqual(
                place["region"], {"startLine": finding["line"], "startColumn": finding["column"]}
            )

    def test_sarif_messages_hold_no_placeholder_and_no_link(self) -> None:
        (result,) = self.sarif("compare a.svg b.svg --size 32", 1)["results"]
        self.assertIn("{{0}}[a] (1)%25::", result["message"]["text"])

    def test_known_findings_are_left_out_and_gone_ones_are_not(self) -> None:
        self.svgproof("lint in --write-baseline known.txt")
        self.assertEqual(self.svgproof("lint in --baseline known.txt --format github").stdout, "")
        self.assertEqual(self.sarif("lint in --baseline known.txt", 0)["results"], [])
        write({"in/broken.svg": FAITHFUL})
        (result,) = self.sarif("lint in --baseline known.txt", 1)["results"]
        self.assertEqual(result["ruleId"], "gone")


if __name__ == "__main__":
    main()
