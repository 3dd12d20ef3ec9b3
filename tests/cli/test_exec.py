"""`compare --exec`: the user's own tools, played by sed, cp and sh."""

import os
import shlex
import signal
import time
from pathlib import Path
from unittest import mock

from harness import COMMAND, FAITHFUL, PATIENCE_SECONDS, Case, Record, main, records, svg, write

COPY = "cp {in} {out}"
MOVE = """sed 's/x="60"/x="80"/'"""
# It names itself and a child of its own in "pids", and then both wait.
HANG = "sh -c 'sleep 600 & echo $$ $! >draft; mv draft pids; echo thinking >&2; wait'"


def chain(*commands: str) -> str:
    return "--size 32 " + " ".join(f"--exec {shlex.quote(command)}" for command in commands)


def is_running(pid: str) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


class Tools(Case):
    def setUp(self) -> None:
        super().setUp()
        write({"a.svg": FAITHFUL})

    def record(self, *commands: str, status: int, options: str = "a.svg") -> Record:
        line = f"compare {options} {chain(*commands)} --format jsonl"
        (record,) = records(self.svgproof(line, status).stdout)
        return record

    def test_a_tool_may_use_files_streams_or_its_input(self) -> None:
        for tool in [
            f"""sh -c "sed s/60/80/ $0 >$1" {{in}} {{out}}""",
            MOVE,
            MOVE + " {in}",
            MOVE + " -i {in}",
        ]:
            record = self.record(tool, status=1)
            self.assertEqual((record["verdict"], record["step"]), ("different", 1), tool)
            self.assertEqual(Path("a.svg").read_text(), FAITHFUL)
        self.assertNotIn("step", self.record(COPY, status=0))

    def test_the_first_step_that_differs_is_at_fault(self) -> None:
        steps = [COPY, MOVE, "sed s/30/31/", "cat"]
        record = self.record(*steps, status=1)
        self.assertEqual((record["step"], record["exec"]), (2, steps))
        text = self.svgproof(f"compare a.svg {chain(*steps)}", 1).stdout
        self.assertIn(f"different   a.svg  (step 2: {MOVE})", text)

    def test_a_step_between_may_write_another_format(self) -> None:
        pack = "sh -c 'base64 $0 >$1' {in} {out}.b64"
        unpack = "sh -c 'case $0 in *.b64) base64 -d $0; esac' {in}"
        self.assertEqual(self.record(pack, unpack, MOVE, status=1)["step"], 3)

    def test_findings_stand_in_the_users_file_and_can_be_repeated(self) -> None:
        (finding,) = self.record(MOVE, "tr -d '\\n'", status=1)["findings"]
        self.assertEqual((finding["line"], finding["after"]["line"]), (2, 1))
        again = self.tool(COMMAND, *shlex.split(finding["command"])[1:], status=1)
        self.assertIn(finding["message"], again.stdout)

    def test_a_name_is_never_code(self) -> None:
        names = ["-rf.svg", "a b;touch x.svg", "$(touch x) {out}.svg", "out.svg"]
        write({f"odd/{name}": FAITHFUL for name in names})
        self.assertIn("4 files: 4 same", self.svgproof(f"compare odd {chain(COPY)}").stdout)
        self.assertEqual(sorted(os.listdir()), ["a.svg", "odd"])

    def test_a_file_beside_the_original_goes_with_the_copy(self) -> None:
        write({"in/b.svg": svg('<image href="art/a.svg" width="99" height="99"/>')})
        write({"in/art/a.svg": FAITHFUL})
        tool = "sh -c 'test -f ${0%/*}/art/a.svg && cat $0' {in}"
        self.assertEqual(self.record(tool, status=0, options="in/b.svg")["verdict"], "same")

    def test_a_failure_is_an_error_with_the_tools_words(self) -> None:
        for tool, message in [
            ("sh -c 'echo bad $0 >&2; exit 3' {in}", "sh exited with status 3: bad a.svg"),
            ("sh -c 'kill -9 $$'", "sh died of signal 9"),
            ("true {in} {out}", "true wrote nothing to {out}"),
            ("true", "true wrote nothing to standard output"),
            ("echo Done", "echo wrote a file that cannot be read as SVG"),
        ]:
            record = self.record(COPY, tool, status=2)
            self.assertEqual((record["cause"], record["step"]), ("tool-failed", 2))
            self.assertIn(message, record["reason"])

    def test_a_wrong_command_stops_the_run_before_it_starts(self) -> None:
        self.assertIn("not on the PATH", self.svgproof("compare a.svg --exec nonesuch", 2).stderr)
        self.assertIn("not closed", self.svgproof('compare a.svg --exec "cp \'a"', 2).stderr)
        write({".svgproof.ini": "[compare]\nexec=touch x\n"})
        self.assertIn("cannot name a program", self.svgproof("compare a.svg", 2).stderr)
        self.assertFalse(Path("x").exists())

    def test_a_tool_gets_the_users_surroundings_and_not_the_workers(self) -> None:
        probe = "ulimit -d; ulimit -c; echo $LANGUAGE $FC_LANG; grep SigIgn /proc/self/status"
        expected = self.tool("sh", "-c", probe).stdout
        self.record(f"sh -c '({probe}) >seen; cat'", status=0)
        self.assertEqual(Path("seen").read_text(), expected)

    def assert_all_end(self) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while any(map(is_running, Path("pids").read_text().split())):
            self.assertLess(time.monotonic(), deadline, "the tool outlived its worker")
            time.sleep(0.01)
        os.remove("pids")

    def test_a_tool_that_hangs_is_stopped_with_its_children_and_the_run_goes_on(self) -> None:
        done = self.svgproof(
            f"compare a.svg a.svg {chain(HANG)} -j1 --timeout 0.5 --format jsonl", 2
        )
        self.assertEqual([record["cause"] for record in records(done.stdout)], ["timeout"] * 2)
        self.assertIn(
            "sh was stopped at the time limit, which --timeout raises: thinking", done.stderr
        )
        self.assert_all_end()

    def test_a_tool_ends_with_the_command(self) -> None:
        os.mkdir("tmp")
        self.enterContext(mock.patch.dict(os.environ, TMPDIR=os.path.abspath("tmp")))
        for sent in [signal.SIGINT, signal.SIGKILL]:
            process = self.start(f"compare a.svg {chain(HANG)}")
            while not Path("pids").exists():
                self.assertIsNone(process.poll())
                time.sleep(0.01)
            process.send_signal(sent)
            process.wait(PATIENCE_SECONDS)
            self.assert_all_end()
            if sent == signal.SIGINT:
                self.assertEqual(os.listdir("tmp"), [])

    def test_baselines_shards_and_the_report_work_with_a_tool(self) -> None:
        write({"b.svg": FAITHFUL})
        line = f"compare a.svg b.svg {chain(MOVE)}"
        self.svgproof(f"{line} --write-baseline known.txt")
        self.svgproof(f"{line} --baseline known.txt --shard 2/2 --report out")
        (record,) = records(Path("out/results.jsonl").read_text())
        self.assertEqual(record["file"], "b.svg")
        self.assertTrue(Path("out", record["findings"][0]["pictures"]["cairo_after"]).exists())


if __name__ == "__main__":
    main()
