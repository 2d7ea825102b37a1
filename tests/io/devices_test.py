"""Streams on pipes and devices: output is never lost in silence, and every wait can be ended."""

import os
import signal
import subprocess
import tempfile
import unittest
from typing import Any

LUGE = os.environ["LUGE"]
FULL = "/dev/full"


def start(goal: str, **streams: Any) -> "subprocess.Popen[bytes]":
    for name in ("stdin", "stdout", "stderr"):
        streams.setdefault(name, subprocess.PIPE)
    return subprocess.Popen([LUGE, "-q", "-g", goal, "-t", "halt"], **streams)


def run(goal: str, stdin: bytes = b"", **streams: Any) -> tuple[int, bytes, bytes]:
    with start(goal, **streams) as process:
        output, errors = process.communicate(stdin, timeout=60)
        return process.returncode, output, errors


@unittest.skipUnless(os.path.exists(FULL), "needs a device that is always full")
class FullDisk(unittest.TestCase):
    def test_close_raises_and_still_closes(self) -> None:
        goal = (
            f"open('{FULL}', write, S), write(S, a), "
            "catch(close(S), error(io_error(write, S), _), write(caught)), \\+ is_stream(S)"
        )
        self.assertEqual(run(goal), (0, b"caught", b""))

    def test_forced_close_is_quiet(self) -> None:
        goal = f"open('{FULL}', write, S), write(S, a), close(S, [force(true)])"
        self.assertEqual(run(goal), (0, b"", b""))

    def test_file_left_open(self) -> None:
        status, _, errors = run(f"open('{FULL}', write, S), write(S, a)")
        self.assertNotEqual(status, 0)
        self.assertIn(b"No space left", errors)

    def test_standard_output_even_if_the_error_is_caught(self) -> None:
        for goal in ("write(a)", "write(a), catch(flush_output, _, true)"):
            with open(FULL, "wb") as full:
                status, _, errors = run(goal, stdout=full)
            self.assertNotEqual(status, 0)
            self.assertIn(b"No space left", errors)


class Waits(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = os.path.join(folder.name, "file")

    def test_time_limit_ends_opening_a_fifo(self) -> None:
        os.mkfifo(self.path)
        for mode in ("read", "write"):
            goal = f"call_with_time_limit(0.05, open('{self.path}', {mode}, _))"
            caught = f"catch({goal}, time_limit_exceeded, write(stopped))"
            self.assertEqual(run(caught), (0, b"stopped", b""))

    def test_interrupt_ends_opening_a_fifo(self) -> None:
        os.mkfifo(self.path)
        with start(f"write(a), open('{self.path}', read, _)") as process:
            process.stdout.read(1)
            process.send_signal(signal.SIGINT)
            self.assertNotEqual(process.wait(timeout=60), 0)

    def test_fifo_carries_all_or_nothing(self) -> None:
        os.mkfifo(self.path)
        for text in ("abc", ""):
            with start(f"open('{self.path}', read, S), copy_stream_data(S, user_output)") as reader:
                run(f"open('{self.path}', write, S), write(S, '{text}'), close(S)")
                self.assertEqual(reader.communicate(timeout=60), (text.encode(), b""))

    def test_locked_file_is_not_emptied(self) -> None:
        opening = f"open('{self.path}', write, S, [lock(write)"
        with start(f"{opening}]), write(S, a), flush_output(S), write(b), get_char(_)") as holder:
            holder.stdout.read(1)
            self.assertIn(b"no permission to lock", run(f"{opening}, wait(false)])")[2])
            self.assertIn(b"time limit", run(f"call_with_time_limit(0.05, {opening}]))")[2])
        self.assertEqual(os.path.getsize(self.path), 1)

    def test_silent_input(self) -> None:
        goal = (
            "wait_for_input([user_input], [], 0.01), set_stream(user_input, timeout(0.01)), "
            "catch(get_char(_), error(timeout_error(read, _), _), write(a)), "
            "wait_for_input([user_input], Ready, infinite), write(Ready)"
        )
        with start(goal) as process:
            self.assertEqual(process.stdout.read(1), b"a")
            self.assertEqual(process.communicate(b"x", timeout=60), (b"[user_input]", b""))

    def test_mark_on_standard_input(self) -> None:
        self.assertEqual(run("read(T), write(T)", b"\xef\xbb\xbfa."), (0, b"a", b""))


class Pipes(unittest.TestCase):
    def test_closed_pipe_ends_a_loop(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        status, _, errors = run("repeat, write(y), nl, fail", stdout=writer)
        os.close(writer)
        self.assertGreater(status, 0)
        self.assertIn(b"Broken pipe", errors)

    def test_output_and_errors_keep_their_order(self) -> None:
        goal = "write(a), write(user_error, b), write(c), shell('printf d'), write(e)"
        self.assertEqual(run(goal, stderr=subprocess.STDOUT)[1], b"abcde")

    def test_question_is_sent_before_the_wait(self) -> None:
        with start("writeln(name), read(X), writeln(X), read(_)") as process:
            assert process.stdin and process.stdout
            self.assertEqual(process.stdout.readline(), b"name\n")
            process.stdin.write(b"'\xc3")
            process.stdin.flush()
            process.stdin.write(b"\xa9'.\n")
            process.stdin.flush()
            self.assertEqual(process.stdout.readline(), "é\n".encode())

    def test_lazy_list_backtracks_on_a_pipe(self) -> None:
        goal = (
            "stream_to_lazy_list(user_input, L), \\+ append(_, `y`, L), "
            "once(append(Front, `z`, L)), length(Front, N), write(N)"
        )
        self.assertEqual(run(goal, b"a" * 100000 + b"z"), (0, b"100000", b""))

    def test_time_limit_ends_a_blocked_read_or_write(self) -> None:
        for wait in ("read(_)", "(repeat, tab(1000), fail)"):
            # Not user_error, which would wait for standard output to go first.
            report = "open('/dev/stderr', append, S), writeln(S, E), close(S)"
            goal = f"catch(call_with_time_limit(0.1, {wait}), E, ({report}))"
            with start(goal) as process:
                assert process.stderr
                self.assertEqual(process.stderr.readline(), b"time_limit_exceeded\n")
                process.communicate(timeout=60)

    def test_interrupt_ends_a_wait(self) -> None:
        for wait in ("get_char(_)", "sleep(100)"):
            goal = f"catch((writeln(ready), {wait}), unwind(abort), writeln(ended))"
            with start(goal) as process:
                assert process.stdout
                self.assertEqual(process.stdout.readline(), b"ready\n")
                process.send_signal(signal.SIGINT)
                self.assertEqual(process.stdout.readline(), b"ended\n")


if __name__ == "__main__":
    unittest.main()
