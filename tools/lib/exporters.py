"""Real exports of a sample of files, made once and kept in a cache."""

import json
import os
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

SECONDS_PER_FILE = 60


def cache_folder(name: str) -> Path:
    home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return home / "svgproof" / name


def run_quietly(command: list[str], files: int = 1, script: str = "") -> None:
    """A failed export leaves no file, which is all that the caller needs to know."""
    try:
        subprocess.run(
            command,
            input=script,
            text=True,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            timeout=SECONDS_PER_FILE + 2 * files,
            check=False,
        )
    except subprocess.TimeoutExpired:
        pass


def inkscape(files: list[Path], out: Path) -> None:
    """One process for all files, started again past any file that ends it."""
    while files:
        script = "".join(
            f"file-open:{file};export-plain-svg;export-filename:{out / file.name};"
            "export-do;file-close\n"
            for file in files
        )
        run_quietly(["inkscape", "--shell"], len(files), script)
        files = [file for file in files if not (out / file.name).exists()][1:]


def svgo(files: list[Path], out: Path, precision: int | None = None) -> None:
    jobs = [[str(file), str(out / file.name), precision] for file in files]
    script = "".join(json.dumps(job) + "\n" for job in jobs)
    run_quietly(["node", str(Path(__file__).with_name("svgo-files.mjs"))], len(files), script)


def scour(files: list[Path], out: Path) -> None:
    for file in files:
        run_quietly(["scour", "--quiet", "-i", str(file), "-o", str(out / file.name)])


def rsvg_convert(files: list[Path], out: Path) -> None:
    for file in files:
        run_quietly(["rsvg-convert", "-f", "svg", "-o", str(out / file.name), str(file)])


EXPORTERS: dict[str, Callable[[list[Path], Path], None]] = {
    "inkscape": inkscape,
    "svgo": svgo,
    "scour": scour,
    "rsvg-convert": rsvg_convert,
}


def copy_originals(sample: list[Path], cache: Path) -> list[Path]:
    """Copies under names that are unique and that every exporter's command line can carry."""
    folder = cache / "original"
    folder.mkdir(parents=True, exist_ok=True)
    copies = []
    for position, file in enumerate(sample):
        stem = "".join(c if c.isascii() and c.isalnum() else "-" for c in file.stem)
        copies.append(folder / f"{position:03}-{stem[:60]}.svg")
        shutil.copyfile(file, copies[-1])
    return copies


def export(name: str, originals: list[Path], cache: Path) -> list[tuple[Path, Path]]:
    """Each original beside its export. Files that the exporter fails on are left out."""
    out = cache / name
    out.mkdir(exist_ok=True)
    log = cache / f"{name}.tried"
    tried = set(log.read_text().split()) if log.exists() else set()
    todo = [file for file in originals if file.name not in tried]
    if todo:
        program = "node" if name == "svgo" else name
        if not shutil.which(program):
            raise SystemExit(f"{program} is not on PATH: run tools/setup")
        EXPORTERS[name](todo, out)
        log.write_text("\n".join(sorted(tried | {file.name for file in todo})))
    pairs = [(file, out / file.name) for file in originals]
    return [pair for pair in pairs if pair[1].exists() and pair[1].stat().st_size > 0]
