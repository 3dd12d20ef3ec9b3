"""Colour and the progress bar, on a pseudo-terminal and off it."""

import os
import pty
import re
import select
import subprocess
import termios

from harness import (
    COMMAND,
    FAITHFUL,
    PATIENCE_SECONDS,
    QUICK,
    UNPROVEN,
    Case,
    main,
    verdicts,
    write,
)

COLOR = re.compile(r"\033\[[\d;]*m")
BAR = r"\[#{15}-{15}\] 1/2  [\d.]+ files/s  \d+:\d\d left"


def screen(output: str) -> list[str]:
    """The lines that stay, once what was erased is gone."""
    return [line.rsplit("\r\033[K")[-1] for line in COLOR.sub("", output).split("\r\n")]


class Terminal(Case):
    def setUp(self) -> None:
        super().setUp()
        write({"a.svg": FAITHFUL})
        os.mkfifo("b.svg")

    def watch(
        self,
        until: str,
        options: str = "",
        columns: int = 100,
        piped: bool = False,
        **variables: str,
    ) -> tuple[str, str]:
        """Checks both files, and lets the second come once the terminal shows `until`.

        Returns what reached the terminal, and the standard output if that was `piped`.
        """
        near, far = pty.openpty()
        self.addCleanup(os.close, near)
        termios.tcsetwinsize(far, (24, columns))
        process = subprocess.Popen(
            [COMMAND, "check", "a.svg", "b.svg", *f"{QUICK} {options}".split()],
            stdout=subprocess.PIPE if piped else far,
            stderr=far,
            env=os.environ | {"TERM": "xterm", "NO_COLOR": ""} | variables,
            encoding="utf-8",
        )
        self.enterContext(process)
        self.addCleanup(process.kill)
        os.close(far)
        shown, released = "", False
        while select.select([near], [], [], PATIENCE_SECONDS)[0]:
            try:
                shown += os.read(near, 1 << 16).decode()
            except OSError:
                return shown, process.communicate()[0]
            if not released and re.search(until, shown):
                write({"b.svg": UNPROVEN})
                released = True
        self.fail(f"the terminal never showed {until}: {shown!r}")

    def test_the_bar_shows_rate_and_time_left_and_then_leaves(self) -> None:
        lines = screen(self.watch(BAR)[0])
        self.assertRegex(lines[0], r"\Aunproven    b\.svg")
        self.assertEqual(lines[2], "2 files: 1 faithful, 1 unproven")
        self.assertNotIn("files/s", "".join(lines))

    def test_only_a_pipe_gets_the_files_that_pass(self) -> None:
        self.assertNotIn("a.svg", self.watch(BAR)[0])
        self.assertIn("faithful    a.svg", self.watch(BAR, piped=True)[1])

    def test_the_bar_never_wraps(self) -> None:
        shown, _ = self.watch(r"\[#", columns=20)
        self.assertEqual({len(bar) for bar in re.findall(r"\r(\[.*?)\033\[K", shown)}, {19})

    def test_reduce_shows_the_bytes_that_are_left(self) -> None:
        near, far = pty.openpty()
        self.addCleanup(os.close, near)
        self.addCleanup(os.close, far)
        tool = "sh -c 'cat b.svg' {in}"
        process = subprocess.Popen(
            [COMMAND, "reduce", "a.svg", "--exec", tool],
            stderr=far,
            env=os.environ | {"TERM": "xterm"},
        )
        self.enterContext(process)
        self.addCleanup(process.terminate)
        self.assertTrue(select.select([near], [], [], PATIENCE_SECONDS)[0])
        self.assertIn(f"reducing: {len(FAITHFUL)} bytes left at run 1", os.read(near, 999).decode())

    def test_verdicts_have_colours(self) -> None:
        shown, _ = self.watch("a.svg", "--verbose")
        self.assertIn("\033[32mfaithful\033[0m", shown)
        self.assertIn("\033[33munproven\033[0m", shown)

    def test_no_color_takes_the_colours_and_keeps_the_bar(self) -> None:
        self.assertNotRegex(self.watch(BAR, NO_COLOR="1")[0], COLOR)

    def test_a_dumb_terminal_gets_neither(self) -> None:
        self.assertNotIn("\033", self.watch("a.svg", "--verbose", TERM="dumb")[0])

    def test_piped_results_stay_plain_beside_the_bar(self) -> None:
        self.assertNotIn("\033", self.watch(BAR, piped=True)[1])
        _, output = self.watch(BAR, "--format jsonl", piped=True)
        self.assertEqual(verdicts(output), [("a.svg", "faithful"), ("b.svg", "unproven")])

    def test_without_a_terminal_there_is_neither(self) -> None:
        done = self.svgproof(f"check a.svg b.svg {QUICK} --timeout 0.3", 2)
        self.assertNotRegex(done.stdout + done.stderr, "[\033\r]")


if __name__ == "__main__":
    main()
