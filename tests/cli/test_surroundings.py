"""What surrounds a run: the locale, odd streams, read-only files, and a librsvg that aborts."""

import base64
import os
import shlex
import signal
import subprocess
from pathlib import Path

from harness import (
    COMMAND,
    FAITHFUL,
    PATIENCE_SECONDS,
    QUICK,
    SOURCE,
    Case,
    main,
    records,
    svg,
    verdicts,
    write,
)

SWITCH = (
    '<switch transform="rotate(5)"><rect systemLanguage="de" width="90" height="90"/>'
    '<circle systemLanguage="fr, en-GB" r="90"/><path d="M0 0h90v90z"/></switch>'
)


class Surroundings(Case):
    def setUp(self) -> None:
        super().setUp()
        write({"a.svg": FAITHFUL})

    def shell(self, line: str, status: int = 0) -> "subprocess.CompletedProcess[str]":
        return self.tool(
            "bash", "-c", line.replace("svgproof", shlex.quote(COMMAND)), status=status
        )

    def test_the_reader_is_english_in_every_locale(self) -> None:
        def image(body: str) -> str:
            data = base64.b64encode(svg(body).encode()).decode()
            href = f"data:image/svg+xml;base64,{data}"
            return f'<image x="100" width="100" height="100" xlink:href="{href}"/>'

        english = '<circle transform="rotate(5)" r="90"/>'
        write({"b.svg": svg(SWITCH + image(SWITCH)), "en.svg": svg(english + image(english))})
        self.svgproof("render en.svg --engine librsvg --size 32 -o en.png")
        for locale in ["LC_ALL=C", "LANG=de_DE.UTF-8", "LANGUAGE=de LC_ALL=ja_JP.UTF-8"]:
            self.shell(f"{locale} svgproof render b.svg --engine librsvg --size 32 -o b.png")
            self.assertEqual(Path("b.png").read_bytes(), Path("en.png").read_bytes(), locale)

    def test_an_open_descriptor_is_added_to_and_not_replaced(self) -> None:
        os.symlink("/dev/stdout", "link")
        for output in ["/dev/stdout >>log", "/dev/fd/3 3>>log", "link >>log"]:
            write({"log": "earlier\n"})
            self.shell(f"svgproof normalize a.svg --size 32 -o {output}")
            self.assertEqual(Path("log").read_text(), "earlier\n" + FAITHFUL)

    def test_a_closed_pipe_ends_every_command_quietly(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for line in [
            f"normalize a.svg {QUICK}",
            "render a.svg --size 32 -o -",
            f"check a.svg {QUICK}",
            "ctm a.svg",
            "resize a.svg --id box --width 9 --height 9",
        ]:
            # Python ignores SIGPIPE, and here the command inherits that.
            done = subprocess.run(
                [COMMAND, *line.split()],
                stdout=writer,
                stderr=subprocess.PIPE,
                restore_signals=False,
                timeout=PATIENCE_SECONDS,
            )
            self.assertEqual((done.returncode, done.stderr), (-signal.SIGPIPE, b""), line)

    def test_a_closed_standard_input_matters_only_when_it_is_read(self) -> None:
        self.shell(f"svgproof check a.svg {QUICK} <&-")
        for command in ["check", "normalize", "ctm", "compare a.svg"]:
            done = self.shell(f"svgproof {command} - <&-", 2)
            self.assertEqual(done.stderr, "-: cannot read: standard input is closed\n")

    def test_a_closed_standard_output_is_an_error(self) -> None:
        for command in ["check", "normalize"]:
            self.assertIn(
                "cannot write", self.shell(f"svgproof {command} a.svg {QUICK} >&-", 2).stderr
            )

    def test_a_read_only_file_is_not_replaced(self) -> None:
        os.chmod("a.svg", 0o444)
        for line in [f"normalize {QUICK}", "resize --id box --width 9 --height 9"]:
            done = self.svgproof(f"{line} a.svg --in-place", 2)
            self.assertIn("a.svg: cannot write: the file is read-only", done.stderr)
            self.assertEqual((os.listdir(), Path("a.svg").read_text()), (["a.svg"], FAITHFUL))


class LibrsvgAborts(Case):
    def setUp(self) -> None:
        super().setUp()
        text = (SOURCE / "tests/cases/faults/librsvg-aborts.svg").read_text()
        self.text = text.replace("<rect ", '<rect transform="translate(1)" ')
        write({"a.svg": FAITHFUL, "panic.svg": self.text})
        line = "render panic.svg --engine librsvg --size 32 -o out.png".split()
        self.rendered = subprocess.run([COMMAND, *line], capture_output=True, text=True)
        if self.rendered.returncode == 0:
            self.skipTest("this librsvg draws the file")

    def test_render_says_so(self) -> None:
        self.assertEqual(self.rendered.returncode, 2)
        self.assertRegex(self.rendered.stderr, r"\Apanic.svg: librsvg cannot draw it: .*\n\Z")

    def test_check_is_unproven_and_goes_on(self) -> None:
        done = self.svgproof(f"check panic.svg a.svg {QUICK} -j1 -q --format jsonl", 1)
        self.assertEqual(verdicts(done.stdout), [("panic.svg", "unproven"), ("a.svg", "faithful")])
        self.assertEqual(records(done.stdout)[0]["cause"], "librsvg-cannot-draw")
        self.assertEqual(done.stderr, "")

    def test_compare_is_unproven_though_a_pipe_is_read_only_once(self) -> None:
        done = self.svgproof("compare - panic.svg --size 32", 1, stdin=self.text + "\n")
        self.assertRegex(done.stdout, r"unproven: .*\[librsvg-cannot-draw")

    def test_lint_warns(self) -> None:
        self.assertIn("[librsvg-cannot-draw]", self.svgproof("lint panic.svg", 1).stdout)

    def test_normalize_leaves_the_file(self) -> None:
        done = self.svgproof(f"normalize panic.svg {QUICK} --in-place", 1)
        self.assertIn("librsvg-cannot-draw", done.stderr)
        self.assertEqual(Path("panic.svg").read_text(), self.text)


if __name__ == "__main__":
    main()
