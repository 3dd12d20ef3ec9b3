"""The judges of pairs of files: `svgproof compare`, and image diffs of librsvg's pictures."""

import argparse
import hashlib
import json
import subprocess
from pathlib import Path
from typing import NamedTuple

from lib.exporters import cache_folder

LIB = Path(__file__).resolve().parent


class Comparison(NamedTuple):
    verdict: str
    first_line: int | None  # of the first culprit, in the file before
    culprits: int
    words: str
    mistakes: list[str]


class ImageDiff(NamedTuple):
    delta: int
    odiff: bool = False
    pixelmatch: bool = False


def option_parser(description: str | None, count: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--count", type=int, default=count, help="files in the sample")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--command", type=Path, default=LIB.parent.parent / "build/src/cli/svgproof")
    return parser


def parse_options(description: str | None, count: int) -> argparse.Namespace:
    return option_parser(description, count).parse_args()


def compare_folders(
    options: argparse.Namespace, before: Path, after: Path, *flags: str
) -> dict[str, Comparison]:
    """By the file's name."""
    command = [options.command, "compare", before, after, "--format=jsonl", f"--jobs={options.jobs}"]
    run = subprocess.run([*command, *flags], stdout=subprocess.PIPE, text=True, check=False)
    results = {}
    for record in map(json.loads, run.stdout.splitlines()):
        culprits = record.get("culprits", [])
        results[Path(record["file"]).name] = Comparison(
            record["verdict"],
            culprits[0]["before"]["line"] if culprits else None,
            len(culprits),
            record["findings"][0]["message"] if record["findings"] else record.get("reason", ""),
            [culprit["mistake"] for culprit in culprits if "mistake" in culprit],
        )
    return results


def image_diffs(pairs: list[tuple[Path, Path]], *flags: str) -> list[ImageDiff | None]:
    """None where librsvg cannot draw a file. The answers are kept under a digest of the bytes."""
    script = LIB / "image-diffs.mjs"
    version = subprocess.run(["rsvg-convert", "--version"], capture_output=True, check=True).stdout
    digest = hashlib.sha256(version + script.read_bytes() + " ".join(flags).encode())
    for before, after in pairs:
        digest.update(before.read_bytes() + after.read_bytes())
    kept = cache_folder("image-diffs") / f"{digest.hexdigest()}.jsonl"
    if not kept.exists():
        lines = "".join(json.dumps([str(before), str(after)]) + "\n" for before, after in pairs)
        run = subprocess.run(
            ["node", str(script), *flags], input=lines, stdout=subprocess.PIPE, text=True, check=True
        )
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(run.stdout)
    return [row and ImageDiff(**row) for row in map(json.loads, kept.read_text().splitlines())]
