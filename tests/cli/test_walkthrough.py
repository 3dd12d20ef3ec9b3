"""Runs every command in the console blocks of the README and the tutorial, in a copy of examples/,
and expects the output that stands below it. `--update` as the argument rewrites those outputs."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import COMMAND, PATIENCE_SECONDS, SOURCE, Case, main

PAGES = ["README.md", "docs/tutorial.md"]
TOOLS = SOURCE / "tools/node_modules/.bin"
BLOCK = re.compile(r"^```console\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def transcript(block: str, folder: str) -> Iterator[str]:
    path = os.pathsep.join([str(Path(COMMAND).parent), str(TOOLS), os.environ["PATH"]])
    for command in re.findall(r"^\$ (.*)$", block, re.MULTILINE):
        done = subprocess.run(
            ["sh", "-c", command],
            cwd=folder,
            env={**os.environ, "PATH": path},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=PATIENCE_SECONDS,
        )
        yield f"$ {command}\n{done.stdout}"


def replayed(page: str) -> str:
    """The page, with what each command prints now."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(SOURCE / "examples", folder, dirs_exist_ok=True)
        return BLOCK.sub(
            lambda found: f"```console\n{''.join(transcript(found[1], folder))}```",
            (SOURCE / page).read_text(encoding="utf-8"),
        )


class Walkthrough(Case):
    maxDiff = None

    def check(self, page: str) -> None:
        text = (SOURCE / page).read_text(encoding="utf-8")
        self.assertRegex(text, BLOCK)
        self.assertEqual(replayed(page), text)

    def test_readme(self) -> None:
        if not (TOOLS / "svgo").exists():
            self.skipTest('no svgo; "tools/setup recipes" installs it')
        self.check("README.md")

    def test_tutorial(self) -> None:
        self.check("docs/tutorial.md")

    def test_links_lead_somewhere(self) -> None:
        broken = []
        for page in [SOURCE / "README.md", *SOURCE.glob("docs/*.md")]:
            links = re.findall(r"\]\((?![a-z]+:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8"))
            for name, anchor in links:
                target = page.parent / name if name else page
                if not target.exists() or (anchor and anchor not in anchors_of(target)):
                    broken.append(f"{page.name}: {name}#{anchor}")
        self.assertEqual(broken, [])


def anchors_of(page: Path) -> list[str]:
    headings = re.findall(r"^#+ (.*)$", page.read_text("utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


if __name__ == "__main__":
    if sys.argv[1:] == ["--update"]:
        for each in PAGES:
            (SOURCE / each).write_text(replayed(each), encoding="utf-8")
    else:
        main()
