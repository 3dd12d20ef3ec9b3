"""The settings file: where it is found, what it may hold, and that the command line wins."""

import contextlib
import re
from pathlib import Path

from harness import FAITHFUL, WARNING, Case, Record, main, records, write


class Settings(Case):
    def setUp(self) -> None:
        super().setUp()
        write({"icons/a.svg": FAITHFUL, "icons/warned.svg": WARNING})

    def checked(self, line: str) -> Record:
        return records(self.svgproof(line).stdout)[0]

    def test_the_command_line_beats_the_own_group_which_beats_the_shared_one(self) -> None:
        shared = "[svgproof]\nformat=jsonl\nsize=16\npass=matrix;desugar\n"
        write({".svgproof.ini": shared})
        record = self.checked("check icons/a.svg")
        self.assertEqual([each["pass"] for each in record["passes"]], ["matrix", "desugar"])
        self.assertEqual(record["size"], 16)
        write({".svgproof.ini": "[check]\nsize=24\n" + shared})
        self.assertEqual(self.checked("check icons/a.svg")["size"], 24)
        self.assertEqual(self.checked("compare icons/a.svg icons/a.svg")["size"], 16)
        self.assertEqual(self.checked("check icons/a.svg --size 8")["size"], 8)

    def test_the_nearest_file_counts_and_paths_start_at_its_folder(self) -> None:
        self.svgproof("lint icons --write-baseline known.txt")
        write({".svgproof.ini": "[lint]\nbaseline=known.txt\n"})
        with contextlib.chdir("icons"):
            self.svgproof("lint .")
            self.svgproof("lint . --no-config", 1)
            write({".svgproof.ini": "[svgproof]\n"})
            self.svgproof("lint .", 1)
            self.svgproof("lint . --config ../.svgproof.ini")

    def test_an_option_overrules_the_settings_that_it_excludes(self) -> None:
        write({".svgproof.ini": "[svgproof]\nin-place=true\nsize=16\npass=matrix\n"})
        self.svgproof("normalize icons/a.svg -o copy.svg")
        self.assertEqual(Path("icons/a.svg").read_text(), FAITHFUL)

    def test_false_takes_a_shared_flag_back(self) -> None:
        write({".svgproof.ini": "[svgproof]\nquiet=true\n"})
        self.assertNotIn("2 files", self.svgproof("lint icons", 1).stdout)
        write({".svgproof.ini": "[svgproof]\nquiet=true\n[lint]\nquiet=false\n"})
        self.assertIn("2 files", self.svgproof("lint icons", 1).stdout)

    def test_every_long_option_of_the_help_is_a_setting(self) -> None:
        lines = []
        for command in re.findall(r"^  ([a-z]+)  ", self.svgproof("--help").stdout, re.M):
            text = self.svgproof(f"{command} --help").stdout
            lines.append(f"[{command}]")
            for name, takes_value in re.findall(r"^  (?:-., )?--([a-z-]+)(=?)", text, re.M):
                if name not in ("help", "config", "no-config"):
                    lines.append(f"{name}={'' if takes_value else 'false'}")
        self.assertIn("max-shift=", lines)
        write({".svgproof.ini": "\n".join(lines)})
        self.svgproof("lint icons/a.svg")

    def test_a_fault_is_named_with_its_line(self) -> None:
        for text, message in [
            ("size=1", ":1: expected a group"),
            ("[svgproof]\n\nsize", ":3: expected OPTION=VALUE"),
            ("[svgproof]\nsise=1", ":2: [svgproof] has no setting 'sise'"),
            ("[lint]\nmax-shift=1", ":2: [lint] has no setting 'max-shift'"),
            ("[chek]\nsize=1", ":2: unknown group [chek]"),
            ("[svgproof]\nquiet=yes", ":2: quiet takes true or false"),
            ("# x\n[svgproof]\nsize=big", ":3: size takes a whole number"),
            ("[svgproof]\npass=none", ":2: pass: unknown pass 'none'"),
            ("[svgproof]\nreport=a\\b", ":2: a backslash must"),
        ]:
            write({".svgproof.ini": text})
            self.assertIn(f".svgproof.ini{message}", self.svgproof("check icons", 2).stderr)
        self.assertIn("no.ini: cannot read", self.svgproof("lint icons --config no.ini", 2).stderr)


if __name__ == "__main__":
    main()
