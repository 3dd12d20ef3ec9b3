"""--reference: a command of the test's own, and Chromium where it is installed."""

import os
import shlex
import shutil
import signal
import socket
import time
import unittest
import unittest.mock
from collections.abc import Callable
from pathlib import Path

from harness import COMMAND, FAITHFUL, PATIENCE_SECONDS, Case, Record, main, records, svg, write

# The painter as a renderer. It draws nothing for a file with a matrix() when it is told to.
RENDERER = f"""#!/bin/sh
if [ "$4" = forgetful ] && grep -q matrix "$1"; then sed -i '/<rect/d' "$1"; fi
exec {shlex.quote(COMMAND)} render "$1" -o "$2" --size "$3"
"""


def label(html: str, style: str = "") -> str:
    """A text-shadow keeps svgproof from drawing the label itself."""
    return svg(
        '<foreignObject id="label" x="10" y="10" width="150" height="90">'
        '<div xmlns="http://www.w3.org/1999/xhtml"'
        f' style="font:30px sans-serif;text-shadow:0 0 transparent;{style}">{html}</div>'
        "</foreignObject>"
    )


RED, BLUE = (label("on", f"text-shadow:4px 4px {color}") for color in ("red", "blue"))


class Command(Case):
    def check(self, reference: str, status: int) -> Record:
        write({"a.svg": FAITHFUL, "renderer": RENDERER})
        Path("renderer").chmod(0o755)
        line = f"check a.svg --pass matrix --size 64 --format jsonl --reference '{reference}'"
        return records(self.svgproof(f"{line} --report report", status).stdout)[0]

    def test_agreement_is_recorded(self) -> None:
        edge = self.check("./renderer {in} {out} {width}", 0)["passes"][0]["reference"]
        self.assertEqual((edge["name"], edge["agree"]), ("renderer", True))

    def test_its_difference_convicts_and_is_shown(self) -> None:
        record = self.check("./renderer {in} {out} {width} forgetful", 1)
        self.assertEqual((record["verdict"], record["cause"]), ("unfaithful", "reference-differs"))
        finding = record["findings"][0]
        self.assertIn("--reference './renderer {in} {out} {width} forgetful'", finding["command"])
        self.assertEqual(finding["pictures"]["diff_of"], ["reference_before", "reference_after"])
        self.assertTrue(Path("report", finding["pictures"]["reference_after"]).exists())

    def test_failure_is_an_error(self) -> None:
        for reference, said in [
            ("false {in} {out}", "false exited with status 1"),
            ("true {in} {out}", "true wrote nothing to {out}"),
            ("cp {in} {out}", "cannot read the PNG"),
        ]:
            record = self.check(reference, 2)
            self.assertEqual((record["verdict"], record["cause"]), ("error", "reference-failed"))
            self.assertIn(said, record["reason"])

    def test_wrong_value_stops_the_run(self) -> None:
        write({"a.svg": FAITHFUL})
        self.assertIn("{in} and {out}", self.svgproof("check a.svg --reference cat", 2).stderr)
        said = self.svgproof("check a.svg --reference 'no-such-renderer {in} {out}'", 2).stderr
        self.assertIn("not on the PATH", said)

    def test_it_settles_nothing_that_is_left_out(self) -> None:
        write({"a.svg": RED, "b.svg": BLUE, "renderer": RENDERER})
        Path("renderer").chmod(0o755)
        line = "compare a.svg b.svg --format jsonl --reference './renderer {in} {out} {width}'"
        self.assertEqual(records(self.svgproof(line, 1).stdout)[0]["verdict"], "unproven")


def processes_under(folder: str) -> list[str]:
    """Those that have the folder on their command line, as a browser has its profile."""
    found = []
    for path in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            line = path.read_text(errors="replace")
        except OSError:
            continue
        if f"--user-data-dir={folder}" in line:
            found.append(line)
    return found


@unittest.skipUnless(shutil.which("chromium"), 'no Chromium; "tools/setup browser" installs it')
class Chromium(Case):
    def compare(self, pairs: dict[str, tuple[str, str]], status: int) -> dict[str, Record]:
        for name, texts in pairs.items():
            write({f"before/{name}.svg": texts[0], f"after/{name}.svg": texts[1]})
        line = "compare before after --reference chromium --format jsonl --size 200 --jobs 1"
        done = records(self.svgproof(line, status).stdout)
        return {Path(record["file"]).stem: record for record in done}

    def test_it_settles_html(self) -> None:
        dark = "color-scheme:light dark;color:light-dark(black,%s)"
        found = self.compare(
            {
                "respelled": (label("<b>on</b>"), label("<strong>on</strong>")),
                "shadow": (RED, BLUE),
                "in-the-dark": (label("on", dark % "white"), label("on", dark % "red")),
                "not-loaded": (label("<img src='../a.png'/>"), label("<img src='../b.png'/>")),
            },
            1,
        )
        self.assertEqual(
            {name: record["verdict"] for name, record in found.items()},
            {
                "respelled": "same",
                "shadow": "different",
                "in-the-dark": "different",
                "not-loaded": "unproven",
            },
        )
        culprit = found["shadow"]["culprits"][0]
        self.assertEqual((culprit["cause"], culprit["after"]["id"]), ("reference-differs", "label"))
        self.assertEqual(found["in-the-dark"]["findings"][0]["view"], "dark")

    def test_it_loads_nothing_and_runs_nothing(self) -> None:
        listener = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        red = svg('<rect width="200" height="200" fill="red"/>')
        write({"outside.svg": red, "before/inside.svg": red, "after/inside.svg": red})
        Path("after/link.svg").symlink_to("../outside.svg")
        Path("before/link.svg").symlink_to("../outside.svg")
        outside = Path("outside.svg").resolve()

        def picture(source: object) -> str:
            return f"<div style='height:80px;background:url({source})'/>"

        blank = label(picture("missing.svg"))
        reaching = [
            picture(f"{url}/a.png"),
            picture("../outside.svg"),
            picture(outside),
            picture(outside.as_uri()),
            picture("link.svg"),
            f"<style>@import '{url}/b.css';@font-face{{font-family:f;src:url({url}/c)}}</style>",
            f"<link rel='preconnect' href='{url}'/><link rel='prefetch' href='{url}/d'/>",
            f"<meta http-equiv='refresh' content='0;{url}/e'/>",
            f"<iframe src='{url}/f' style='visibility:hidden'/>",
            f"<script>fetch('{url}/g');document.documentElement.style.background='red'</script>",
        ]
        found = self.compare(
            {
                "reaching": (blank, label("".join(reaching))),
                "control": (blank, label(picture("inside.svg"))),
                **{f"file-{n}": (blank, label(reaching[n])) for n in range(1, 5)},
            },
            1,
        )
        seen = [name for name, record in found.items() if not record["reference"]["agree"]]
        self.assertEqual(seen, ["control"])
        listener.setblocking(False)
        self.assertRaises(BlockingIOError, listener.accept)

    def test_it_dies_with_its_worker(self) -> None:
        write({f"{side}/{n}.svg": label(side) for side in ("a", "b") for n in range(200)})
        folder = os.getcwd()
        self.enterContext(unittest.mock.patch.dict(os.environ, TMPDIR=folder))
        run = self.start("compare a b --reference chromium --jobs 1")
        self.wait_until(lambda: len(processes_under(folder)) > 2)
        os.killpg(run.pid, signal.SIGKILL)
        self.wait_until(lambda: not processes_under(folder))

    def wait_until(self, holds: Callable[[], bool]) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not holds():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.05)


if __name__ == "__main__":
    main()
