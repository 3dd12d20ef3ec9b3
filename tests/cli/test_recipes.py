"""Runs the recipes of docs/tools.md and docs/ci.md as they stand there, with the real tools."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from unittest import mock

from harness import BROKEN, COMMAND, FAITHFUL, SOURCE, UNPROVEN, WARNING, Case, main, svg, write

DOT = svg('<circle cx="100" cy="100" r="40"/>')
# svgo moves this transform into the path data, and forgets its origin.
LOGO = svg('<rect width="80" height="60" transform="scale(.5)" transform-origin="100 100"/>')


def blocks(page: str, heading: str) -> list[str]:
    """The code under a heading of the docs."""
    text = (SOURCE / "docs" / page).read_text(encoding="utf-8")
    section = re.split(r"\n##+ ", text.split(f"# {heading}\n")[1])[0]
    return re.findall(r"```\w+\n(.*?)```", section, re.S)


class Recipes(Case):
    def setUp(self) -> None:
        super().setUp()
        folders = [Path(COMMAND).parent, SOURCE / "tools/node_modules/.bin", os.environ["PATH"]]
        home = os.path.abspath("home")
        os.mkdir(home)
        path = os.pathsep.join(map(str, folders))
        self.enterContext(mock.patch.dict(os.environ, PATH=path, HOME=home, PRE_COMMIT_HOME=home))

    def require(self, program: str) -> None:
        if not shutil.which(program):
            self.skipTest(f'no {program}; "tools/setup recipes" installs it')

    def bash(self, script: str, status: int = 0) -> str:
        return self.tool("bash", "-ec", script, status=status).stdout

    def test_svgo_over_a_folder(self) -> None:
        self.require("svgo")
        write({"icons/dot.svg": DOT, "icons/logo.svg": LOGO})
        for recipe in blocks("tools.md", "svgo over a folder"):
            shown = self.bash(recipe, 1)
            self.assertRegex(shown, r"\Adifferent +icons/logo.svg.*\n.*dropped-pivot")
            self.assertIn("1 same, 1 different", shown)
        self.assertTrue(Path("report/index.html").exists())

    def test_finding_the_svgo_plugin_at_fault(self) -> None:
        self.require("svgo")
        write({"icons/logo.svg": LOGO})
        (recipe,) = blocks("tools.md", "Finding the svgo plugin at fault")
        self.assertIn("(step 3: svgo --config convertPathData.mjs", self.bash(recipe, 1))

    def test_inkscapes_round_trip(self) -> None:
        self.require("inkscape")
        write({"icons/turned.svg": FAITHFUL})
        for recipe in blocks("tools.md", "Inkscape's round trip"):
            self.assertRegex(self.bash(recipe), r"\Asame +icons/turned.svg")

    def test_pre_commit_rewrites_and_then_lints(self) -> None:
        self.require("pre-commit")
        commit = "git add . && git -c user.name=- -c user.email=a@example.org commit -qm Add"
        os.mkdir("hooks")
        shutil.copy(SOURCE / ".pre-commit-hooks.yaml", "hooks")
        self.bash(f"cd hooks && git init -q && {commit} && git tag v1")
        (config,) = blocks("ci.md", "pre-commit")
        config = config.replace("URL-OF-THIS-REPOSITORY", os.path.abspath("hooks"))
        config = config.replace("A-TAG-OR-COMMIT", "v1").replace("portable", "matrix")
        write({"user/.pre-commit-config.yaml": config, "user/a b.svg": FAITHFUL})
        write({"user/dot.svg": DOT, "user/vendor/c.svg": BROKEN, "user/w.SVG": WARNING})
        write({"user/.svgproof.ini": "[svgproof]\nexclude=vendor\nsize=32\n"})
        os.chdir("user")

        shown = self.bash("git init -q && git add . && pre-commit run", 1)
        self.assertRegex(shown, r"svgproof normalize\.+Failed\n.*\n- files were modified")
        self.assertRegex(shown, r"(?s)svgproof lint\.+Failed\n.*w\.SVG:2:1: warning")
        self.assertIn("matrix(", Path("a b.svg").read_text())
        os.remove("w.SVG")
        self.assertEqual(self.bash("git add . && pre-commit run").count("Passed"), 2)

    def meson_test(self, recipe: str, *options: str) -> str:
        write({"icons/dot.svg": DOT, "icons/doubtful.svg": UNPROVEN})
        write({"meson.build": "project('icons')\n" + recipe})
        write({".svgproof.ini": "[check]\nsize=32\npass=matrix\n"})
        self.tool("meson", "setup", "build")
        command = ["meson", "test", "-C", "build", *options]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 1)
        self.assertNotIn("dot.svg", done.stdout)
        return done.stdout

    def test_meson_names_the_failing_files_on_the_console(self) -> None:
        (recipe,) = blocks("ci.md", "meson test")
        self.assertIn("icons/doubtful.svg:2", self.meson_test(recipe))

    def test_meson_with_tap_does_so_among_its_error_logs(self) -> None:
        (recipe,) = blocks("ci.md", "meson test")
        recipe = recipe.replace("--quiet", "--format=tap").replace(
            "verbose: true", "protocol: 'tap'"
        )
        self.assertIn("icons/doubtful.svg:2", self.meson_test(recipe, "--print-errorlogs"))


if __name__ == "__main__":
    main()
