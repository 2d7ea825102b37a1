"""Tabling as the command line, the toplevel and the loader show it."""

import os
import resource
import signal
import subprocess
import unittest
from pathlib import Path

from library.runner import LUGE, ROOT, luge, run

GAME = ":- table p/0, q/0, r/1.\np :- tnot(q).\nq :- tnot(p).\nr(1) :- p.\nr(2).\n"


class Programs(unittest.TestCase):
    def check(self, goal: str, program: str, out: str, err: str = "") -> None:
        result = run(goal, program)
        self.assertEqual((result.stdout, result.returncode), (out, 0))
        self.assertRegex(result.stderr, err or r"\A\Z")

    def test_sample(self) -> None:
        result = luge("-g", "main", "-t", "halt", ROOT / "samples/tabling.pl")
        expected = [
            "9-3-2*(1+1) = 2",
            "200 cents can be paid in 73,682 ways",
            "14 minutes by [village,middle,summit]",
            "21 minutes by [village,forest,ridge,summit]",
            *("a is drawn", "b is drawn", "c is won", "d is lost"),
        ]
        self.assertEqual((result.stdout.splitlines(), result.stderr), (expected, ""))

    def test_toplevel_says_undefined(self) -> None:
        Path("game.pl").write_text(GAME)
        result = luge("game.pl", keys="p.\nr(2).\nonce(r(X)).\n")
        self.assertEqual(result.stdout.split(), "undefined. true. X = 1, undefined.".split())

    def test_subsumptive_says_what_it_does(self) -> None:
        program = ":- table p/1 as subsumptive.\np(X) :- p(X).\np(1).\n"
        self.check("forall(p(X), write(X))", program, "1", "p/1 is tabled by variants")

    def test_libraries_load(self) -> None:
        program = "".join(f":- use_module(library({n})).\n" for n in ("tabling", "tables", "wfs"))
        self.check("call_delays(p, D), write(D)", program + GAME, "p")

    def test_a_program_may_have_its_own_shift(self) -> None:
        program = "shift(left).\nreset(1, 2, 3).\nundefined :- write(mine).\ntnot(4).\n"
        goal = "shift(A), reset(B, _, _), tnot(C), undefined, write(A-B-C)"
        self.check(goal, program, "mineleft-1-4")

    def test_a_file_that_drops_its_declaration_is_no_longer_tabled(self) -> None:
        Path("a.pl").write_text(":- table p/1.\np(1).\np(1).\n")
        Path("b.pl").write_text("p(1).\np(1).\n")
        count = "consult(a), aggregate_all(count, p(_), ~), write(~)"
        goal = f"{count.replace('~', 'M')}, rename_file('b.pl', 'a.pl'), {count.replace('~', 'N')}"
        self.check(goal, "", "12")

    def test_a_declaration_from_outside_outlasts_a_reload(self) -> None:
        Path("a.pl").write_text(":- module(a, [p/1]).\np(1).\np(1).\n")
        self.check("use_module(a), table(p/1), consult(a), forall(p(X), write(X))", "", "1")

    def test_gc_stats_has_a_row(self) -> None:
        Path("game.pl").write_text(GAME)
        result = luge("--gc-stats", "-g", "r(_)", "-t", "halt", "game.pl")
        self.assertRegex(result.stderr, r"tables +3 with 4 answers")

    def test_interrupt_leaves_no_half_made_table(self) -> None:
        program = """
            :- dynamic slow/0.
            :- table n/1.
            slow.
            n(0).
            n(1) :- n(0), slow, writeln(started), flush_output, repeat, fail.
            n(2).
            main :- catch(n(_), unwind(abort), true), retract(slow), forall(n(X), write(X)).
        """
        Path("n.pl").write_text(program)
        pipe = subprocess.PIPE
        with subprocess.Popen([LUGE, "-q", "n.pl"], stdin=pipe, stdout=pipe, text=True) as p:
            assert p.stdin and p.stdout
            p.stdin.write("main.\n")
            p.stdin.close()
            self.assertEqual(p.stdout.readline(), "started\n")
            p.send_signal(signal.SIGINT)
            self.assertEqual(p.stdout.read().split(), ["02", "true."])

    @unittest.skipIf(os.environ.get("LUGE_SANITIZED"), "sanitizers need more C stack")
    def test_a_million_calls_deep_on_a_small_c_stack(self) -> None:
        program = ":- table d/2.\nd(0, 0) :- !.\nd(N, S) :- M is N - 1, d(M, R), S is R + N.\n"
        Path("deep.pl").write_text(program)
        result = subprocess.run(
            [LUGE, "-g", "d(1000000, S), write(S)", "-t", "halt", "deep.pl"],
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, (256 << 10, 256 << 10)),
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual((result.stdout, result.stderr), ("500000500000", ""))


if __name__ == "__main__":
    unittest.main()
