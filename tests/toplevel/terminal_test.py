"""The toplevel on a terminal: keys, editing, history, completion and Ctrl-C."""

import fcntl
import os
import signal
import struct
import termios
import unittest
from pathlib import Path

from terminal import Terminal

UP, LEFT, CONTROL_C, CONTROL_D = "\x1b[A", "\x1b[D", "\x03", "\x04"
CONTROL_Z = "\x1a"


class Toplevel(unittest.TestCase):
    def start(self, *arguments: str, history: str = "history") -> Terminal:
        terminal = Terminal(*arguments, history=history)
        self.addCleanup(terminal.close)
        return terminal

    def test_one_key_for_more_and_no_question_at_the_last(self) -> None:
        t = self.start()
        t.ask("member(X, [a,b,c]).\n")
        t.expect("X = a ")
        t.press(";")
        self.assertEqual(t.expect("X = b "), ";\n")
        t.press(" ")
        self.assertEqual(t.expect("X = c.\n"), ";\n")
        t.ask("repeat.\n")
        t.expect("true ")
        t.press("?")
        t.expect("next answer")
        t.expect("true ")
        t.press("\r")
        t.expect(".\n")
        t.ask(CONTROL_D)
        self.assertEqual(t.wait(), 0)

    def test_lines_and_queries_need_not_match(self) -> None:
        t = self.start()
        t.ask("atom_length('a.\n")
        t.expect("|    ")
        t.press("é', N). M is 2 + 3.\n")
        t.expect("N = 4.")
        t.expect("M = 5.")

    def test_abbreviation(self) -> None:
        t = self.start()
        t.ask("numlist(1, 30, L) ; true.\n")
        t.expect("|...] ")
        t.press("w")
        t.expect("29, 30] ")
        t.press(".")
        t.ask("numlist(1, 40, L).\n")
        t.expect("|...].\n")
        t.ask("w\n")
        t.expect("39, 40].\n")
        t.ask("numlist(1, 50, L).\n")
        t.ask("X is 1 + 1.\n")
        t.expect("X = 2.\n")

    def test_history_outlives_the_session(self) -> None:
        t = self.start()
        t.ask("X is 6 * 7.\n")
        t.ask(CONTROL_D)
        t.wait()
        t = self.start()
        t.ask(UP + LEFT + "0\n")
        t.expect("X = 420.")

    def test_history_leaves_other_files_alone(self) -> None:
        Path("notes").write_text("precious\n")
        Path("shared").touch()
        os.mkfifo("fifo")
        for name in ["notes", "shared", "fifo"]:
            os.chmod(name, 0o644)
            t = self.start(history=name)
            t.ask("X is 6 * 7.\n")
            t.expect("X = 42.")
            self.assertEqual(os.stat(name).st_mode & 0o777, 0o644)
        self.assertEqual(Path("notes").read_text(), "precious\n")
        self.assertIn("X", Path("shared").read_text())

    def test_suspending_the_leader_of_the_terminal(self) -> None:
        t = self.start()
        t.ask("X is 6")
        t.expect("6")
        t.send(CONTROL_Z)
        t.expect("?- X is 6")
        t.press(" * 7 ; X = more.\n")
        t.expect("X = 42 ")
        t.press(CONTROL_Z)
        t.press(";")
        t.expect("X = more.")

    def test_a_signal_leaves_the_terminal_as_it_was(self) -> None:
        for number in [signal.SIGTERM, signal.SIGHUP, signal.SIGUSR1]:
            for query, shown in [("repeat.\n", "true "), ("half", "half")]:
                t = self.start()
                t.ask(query)
                t.expect(shown)
                t.press("")
                os.kill(t.process, number)
                self.assertEqual(t.wait(), -number)
                self.assertFalse(t.takes_single_keys())

    def test_interrupt_goes_to_a_command(self) -> None:
        t = self.start()
        t.ask("shell('trap \"exit 7\" INT; echo $((6*7)); while :; do sleep 0.05; done', S).\n")
        t.expect("42\n")
        t.send(CONTROL_C)
        t.expect("S = 7.")

    def test_raw_keys_and_the_cursor(self) -> None:
        t = self.start()
        t.ask("tty_clear, tty_goto(4, 2), flush_output, with_tty_raw(get_char(C)).\n")
        t.expect("\x1b[H\x1b[2J\x1b[3;5H")
        t.press("k")
        t.expect("C = k.")

    def test_a_thrown_signal_at_the_prompt_does_not_end_the_session(self) -> None:
        for options in [[], ["--no-tty"]]:
            t = self.start(*options, "-g", "on_signal(usr1, _, throw)")
            t.expect("?- ")
            os.kill(t.process, signal.SIGUSR1)
            t.expect("usr1")
            t.expect("?- ")
            (t.send if options else t.press)("X is 6 * 7.\n")
            t.expect("X = 42.")

    def test_break_and_size(self) -> None:
        t = self.start("-g", "break")
        fcntl.ioctl(t.descriptor, termios.TIOCSWINSZ, struct.pack("HHHH", 30, 100, 0, 0))
        t.expect("[1] ")
        t.ask("tty_size(Rows, Columns).\n")
        t.expect("Rows = 30,\nColumns = 100.")

    def test_completion(self) -> None:
        Path("some folder").mkdir()
        Path("some folder/facts.pl").write_text("fact_of_mine(1).\nfact_of_yours(2).\n")
        t = self.start()
        t.ask("consult('some\tf\t).\n")
        t.expect("true.")
        t.ask("fact_o\t\t")
        t.expect("fact_of_mine   fact_of_yours")
        t.press("y\t(X), sum_lis\t([X, X], Y).\n")
        t.expect("Y = 4.")

    def test_interrupt_runs_cleanup_and_keeps_the_database(self) -> None:
        t = self.start()
        loop = "(format('~d~n', 6*7), repeat, fail)"
        t.ask(f"setup_call_cleanup(assertz(n(1)), {loop}, assertz(n(2))).\n")
        t.expect("42\n")
        t.send(CONTROL_C)
        t.expect("aborted")
        t.ask("findall(N, n(N), Ns).\n")
        t.expect("Ns = [1, 2].")

    def test_interrupt_at_a_prompt(self) -> None:
        t = self.start()
        t.ask("unfinished(\n")
        t.expect("|    ")
        t.press("more")
        t.expect("more")
        t.send(CONTROL_C)
        t.ask("repeat.\n")
        t.expect("true ")
        t.press(CONTROL_C)
        t.ask("X is 1 + 1.\n")
        t.expect("X = 2.")

    def test_interrupt_between_two_reads_of_the_editor(self) -> None:
        t = self.start()
        for _ in range(200):
            t.ask("more")
            t.expect("m")  # the editor is still echoing
            t.send(CONTROL_C)
        t.ask("X is 1 + 1.\n")
        t.expect("X = 2.")

    def test_program_reads_the_terminal(self) -> None:
        t = self.start()
        t.ask("read(A), write('Next? '), read(B).\n")
        t.expect("|: ")
        t.send("one.\n")
        t.expect("Next? ")
        t.send(CONTROL_D)
        self.assertNotIn("|: ", t.expect("A = one,\nB = end_of_file."))
        t.ask("format('~d~n', 6*7), get_single_char(C).\n")
        t.expect("42\n")
        t.press("é")
        t.expect("C = 233.")


if __name__ == "__main__":
    unittest.main()
