"""Runs the built command in a fresh folder for each test, and reports the tests as TAP."""

import contextlib
import json
import os
import shlex
import signal
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NoReturn

COMMAND = os.environ["SVGPROOF"]
SOURCE = Path(os.environ["SVGPROOF_SOURCE_DIR"])
# Only a test that has already failed waits this long.
PATIENCE_SECONDS = 60
# One pass on small pictures, where the proof is not what is tested.
QUICK = "--pass matrix --size 32"

Record = dict[str, Any]


def svg(body: str) -> str:
    """A document of 200 by 200 whose body starts on line 2."""
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        f' width="200" height="200">\n{body}\n</svg>\n'
    )


def box(attributes: str, content: str = "") -> str:
    return svg(f'<rect id="box" x="60" y="80" width="80" height="60" {attributes}>{content}</rect>')


FAITHFUL = box('transform="rotate(30 90 110)"')
MOVED = box('transform="translate(20 0) rotate(30 90 110)"')
# svgproof does not play an animation of `clip`.
UNPROVEN = box('transform="rotate(10)"', '<animate attributeName="clip" to="auto" dur="1s"/>')
WARNING = box('transform="rotate(30deg)"')
BROKEN = svg("<g>")


def write(files: dict[str, str]) -> None:
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")


def records(text: str) -> list[Record]:
    """Parses JSON Lines, of which the last must be whole too."""
    *lines, rest = text.split("\n")
    if rest:
        raise ValueError(f"the last line has no end: {rest[:200]}")
    return [json.loads(line) for line in lines]


def verdicts(text: str) -> list[tuple[str, str]]:
    return [(record["file"], record["verdict"]) for record in records(text)]


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))

    def tool(
        self, *words: str, status: int = 0, stdin: str = ""
    ) -> "subprocess.CompletedProcess[str]":
        done = subprocess.run(
            words, input=stdin, capture_output=True, encoding="utf-8", timeout=PATIENCE_SECONDS
        )
        self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}{done.stderr}")
        return done

    def svgproof(
        self, line: str, status: int = 0, stdin: str = ""
    ) -> "subprocess.CompletedProcess[str]":
        """Runs a command line to its end, which must have this exit status."""
        return self.tool(COMMAND, *shlex.split(line), status=status, stdin=stdin)

    def start(self, line: str) -> "subprocess.Popen[str]":
        """Starts a command line in a process group of its own, which ends with the test."""
        process = self.enterContext(
            subprocess.Popen(
                [COMMAND, *shlex.split(line)],
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                start_new_session=True,
            )
        )
        self.addCleanup(process.send_signal, signal.SIGKILL)
        return process

    def assert_near(self, actual: list[float], expected: list[float]) -> None:
        self.assertEqual(len(actual), len(expected))
        for got, wanted in zip(actual, expected):
            self.assertAlmostEqual(got, wanted, delta=1e-3, msg=f"{actual} is not {expected}")


def flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from flatten(test)
        else:
            yield test


def main() -> NoReturn:
    """Runs the tests of the calling script, or those whose names hold its first argument."""
    found = flatten(unittest.defaultTestLoader.loadTestsFromModule(sys.modules["__main__"]))
    tests = [test for test in found if "".join(sys.argv[1:2]) in test.id()]
    print(f"1..{len(tests)}")
    passed = True
    for number, test in enumerate(tests, 1):
        result = unittest.TestResult()
        test.run(result)
        passed = passed and result.wasSuccessful()
        name = test.id().removeprefix("__main__.")
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped else ""
        print(f"{'ok' if result.wasSuccessful() else 'not ok'} {number} {name}{skip}", flush=True)
        for failed, trace in result.errors + result.failures:
            print(failed, trace, sep="\n", file=sys.stderr)
    sys.exit(0 if passed else 1)
