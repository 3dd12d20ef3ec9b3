"""Crashes, limits and signals. A named pipe holds a worker on one file while a test acts."""

import os
import select
import signal
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

from harness import (
    COMMAND,
    FAITHFUL,
    PATIENCE_SECONDS,
    QUICK,
    Case,
    main,
    records,
    svg,
    verdicts,
    write,
)

FILES = "a.svg b.svg held.svg c.svg d.svg"


def workers_of(process: "subprocess.Popen[str]") -> list[int]:
    listed = subprocess.run(["pgrep", "-P", str(process.pid)], capture_output=True, check=False)
    return [int(pid) for pid in listed.stdout.split()]


def has_open(pid: int, path: str) -> bool:
    links = Path(f"/proc/{pid}/fd").iterdir()
    return any(os.path.realpath(link) == os.path.realpath(path) for link in links)


class Held(Case):
    def setUp(self) -> None:
        super().setUp()
        write({f"{name}.svg": FAITHFUL for name in "abcd"})
        os.mkfifo("held.svg")

    def hold(self, line: str) -> tuple["subprocess.Popen[str]", int]:
        """Starts a command, and returns it with the worker that waits for held.svg."""
        self.pipe = self.enterContext(open("held.svg", "r+b", buffering=0))
        process = self.start(line)
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline and process.poll() is None:
            for worker in workers_of(process):
                if has_open(worker, "held.svg"):
                    return process, worker
            time.sleep(0.02)
        self.fail("no worker opened held.svg")

    def read_lines(self, process: "subprocess.Popen[str]", count: int) -> str:
        """Takes output while the command still runs."""
        assert process.stdout
        text = b""
        while text.count(b"\n") < count:
            self.assertTrue(select.select([process.stdout], [], [], PATIENCE_SECONDS)[0])
            piece = os.read(process.stdout.fileno(), 1 << 16)
            self.assertTrue(piece)
            text += piece
        return text.decode()


class Losses(Held):
    def assert_only_loss(self, output: str, cause: str) -> None:
        self.assertEqual(
            [
                (record["file"], record["verdict"], record.get("cause"))
                for record in records(output)
            ],
            [
                (file, "error", cause) if file == "held.svg" else (file, "faithful", None)
                for file in FILES.split()
            ],
        )

    def test_a_worker_that_dies_loses_one_file(self) -> None:
        for jobs, death in [(1, signal.SIGKILL), (3, signal.SIGKILL), (2, signal.SIGABRT)]:
            process, worker = self.hold(f"check {FILES} {QUICK} --format jsonl --jobs {jobs}")
            os.kill(worker, death)
            output, messages = process.communicate(timeout=PATIENCE_SECONDS)
            self.assert_only_loss(output, "crash")
            self.assertIn(f"held.svg: the worker died of signal {death.value}", messages)
            self.assertEqual(process.returncode, 2)

    def test_a_hang_ends_at_the_time_limit(self) -> None:
        os.mkfifo("again.svg")
        done = self.svgproof("check held.svg again.svg --timeout 0.1 -j1 --format jsonl", 2)
        self.assertEqual([record["cause"] for record in records(done.stdout)], ["timeout"] * 2)
        self.assertIn("held.svg: stopped at the limit of 0.1 s", done.stderr)

    def test_single_file_commands_have_the_limits_too(self) -> None:
        for line in ["normalize held.svg -o out", "render held.svg -o out"]:
            self.assertIn("--timeout raises", self.svgproof(f"{line} --timeout 0.1", 2).stderr)
            self.assertFalse(Path("out").exists())

    def test_a_file_that_takes_too_much_memory_is_stopped(self) -> None:
        # At this size each layer of the square takes 64 MiB, and the thin files next to nothing.
        square = '<rect width="200" height="200" transform="rotate(1)"/>'
        os.remove("held.svg")
        write({"held.svg": svg(f'<g opacity=".9">{square}' * 12 + "</g>" * 12)})
        thin = svg(square).replace('height="200"', 'height="1"', 1)
        write({f"{name}.svg": thin for name in "abcd"})
        line = f"check {FILES} --pass matrix --size 4096 --memory 300 -j1 --format jsonl"
        done = self.svgproof(line, 2)
        self.assert_only_loss(done.stdout, "memory")
        self.assertIn("300 MiB", done.stderr)


class Order(Held):
    def test_results_stream_in_order_past_a_slow_file(self) -> None:
        process, _ = self.hold(f"check {FILES} {QUICK} --format jsonl -j3 --timeout 0 --memory 0")
        early = self.read_lines(process, 2)
        self.assertEqual(verdicts(early), [("a.svg", "faithful"), ("b.svg", "faithful")])
        self.assertEqual(len(workers_of(process)), 3)
        self.pipe.write(FAITHFUL.encode())
        self.pipe.close()
        rest, _ = process.communicate(timeout=PATIENCE_SECONDS)
        self.assertEqual(verdicts(early + rest), [(file, "faithful") for file in FILES.split()])

    def test_there_is_a_worker_for_each_core(self) -> None:
        process, _ = self.hold(f"check {FILES} {QUICK} --format jsonl")
        self.read_lines(process, 2)
        # Without sched_getaffinity(), older versions of GLib count all the machine's cores.
        usable = min(len(os.sched_getaffinity(0)), 5)
        most = min(os.cpu_count() or 1, 5) if COMMAND.endswith("-posix") else usable
        self.assertIn(len(workers_of(process)), range(usable, most + 1))


class Signals(Held):
    def interrupt(self, options: str, lines: int, sent: int = signal.SIGINT) -> tuple[str, str]:
        """Signals the whole process group, as a terminal does, once so many lines have come."""
        process, _ = self.hold(f"check {FILES} {QUICK} {options}")
        early = self.read_lines(process, lines)
        os.killpg(process.pid, sent)
        rest, messages = process.communicate(timeout=PATIENCE_SECONDS)
        self.assertEqual(process.returncode, -sent)
        with self.assertRaises(ProcessLookupError, msg="a worker is left"):
            os.killpg(process.pid, 0)
        return early + rest, messages

    def test_whole_lines_and_no_worker_are_left(self) -> None:
        for sent in [signal.SIGINT, signal.SIGTERM]:
            output, messages = self.interrupt("-j2 --format jsonl", 2, sent)
            self.assertEqual(verdicts(output), [("a.svg", "faithful"), ("b.svg", "faithful")])
            self.assertIn("stopped after 2 of 5 files", messages)

    def test_tap_bails_out(self) -> None:
        output, _ = self.interrupt("-j2 --format tap", 4)
        self.assertTrue(output.endswith("\nBail out! Stopped after 2 of 5 files.\n"), output)

    def test_junit_is_whole_and_has_an_error(self) -> None:
        output, _ = self.interrupt("-j1 --format junit", 0)
        self.assertEqual(ElementTree.fromstring(output).get("errors"), "1")

    def test_the_report_is_written_and_the_baseline_is_not(self) -> None:
        self.interrupt("-j2 --report out --write-baseline known.txt", 2)
        self.assertEqual(sorted(os.listdir("out")), ["index.html", "records", "results.jsonl"])
        self.assertEqual(len(records(Path("out/results.jsonl").read_text())), 2)
        self.assertFalse(Path("known.txt").exists())

    def test_workers_die_with_a_command_that_is_killed(self) -> None:
        process, _ = self.hold(f"check {FILES} {QUICK} -j2")
        process.kill()
        # Workers hold the command's output open, so it ends only when the last of them has.
        process.communicate(timeout=PATIENCE_SECONDS)

    def test_a_reader_that_leaves_ends_the_run_tidily(self) -> None:
        process, _ = self.hold(f"check {FILES} {QUICK} -j1 --report out")
        assert process.stdout and process.stderr
        self.read_lines(process, 2)
        process.stdout.close()
        self.pipe.write(FAITHFUL.encode())
        self.pipe.close()
        self.assertEqual(process.wait(PATIENCE_SECONDS), -signal.SIGPIPE)
        self.assertEqual((process.stderr.read(), os.listdir("out")), ("", []))


if __name__ == "__main__":
    main()
