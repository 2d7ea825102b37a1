"""The four-port tracer: its ports through a pipe, and its keys through a terminal."""

import os
import pty
import re
import select
import subprocess
import unittest
from pathlib import Path

from runner import LUGE, luge, run

PROGRAM = """
p(X) :- q(X), X > 1.
q(1).
q(2).
first(X) :- q(X), !.
outer :- middle, write(done), nl.
middle :- inner(a).
inner(_).
raises :- throw(oops).
all(L) :- findall(X, q(X), L), maplist(inner, L).
soft(X, Y) :- ( q(X) *-> Y = yes ; Y = no ), ( \\+ X = 1 -> true ; fail ).
rule(1) => true.
:- meta_predicate(qualified(0, -)).
qualified(Goal, Goal).
"""


def plain(text: str) -> list[str]:
    """The lines, without indentation and without the numbers of variables."""
    return [line.strip() for line in re.sub(r"_G?\d+", "_", text).splitlines()]


class Ports(unittest.TestCase):
    def ports(self, goal: str) -> list[str]:
        result = run(f"leash(none), trace, {goal}, notrace", PROGRAM)
        self.assertEqual(result.returncode, 0, result.stderr)
        return plain(result.stderr)

    def test_backtracking_shows_all_four(self) -> None:
        expected = """Call: (1) p(_)
                      Call: (2) q(_)
                      Exit: (2) q(1)
                      Call: (2) 1>1
                      Fail: (2) 1>1
                      Redo: (2) q(1)
                      Exit: (2) q(2)
                      Call: (2) 2>1
                      Exit: (2) 2>1
                      Exit: (1) p(2)"""
        self.assertEqual(self.ports("p(_)"), plain(expected))

    def test_cyclic_arguments_are_refused(self) -> None:
        for name in ("spy", "nospy", "help"):
            result = run(f"X = [m:X], catch({name}(X), error(_, _), write(refused))")
            self.assertEqual(result.stdout, "refused")

    def test_cut_closes_the_boxes(self) -> None:
        ports = self.ports("( first(_), fail ; inner(b) )")
        self.assertEqual(ports[3:5], ["Exit: (1) first(1)", "Call: (1) inner(b)"])

    def test_tracing_goes_on_after_an_exception(self) -> None:
        ports = self.ports("catch(raises, oops, true), inner(b)")
        self.assertEqual(ports[3:5], ["Exception: (1) raises raised oops", "Call: (1) inner(b)"])

    def test_goals_that_libraries_call(self) -> None:
        ports = self.ports("all(_)")
        for line in ["Redo: (3) q(1)", "Call: (3) inner(2)", "Exit: (1) all([1, 2])"]:
            self.assertIn(line, ports)

    def test_answers_are_those_of_compiled_code(self) -> None:
        self.ports("findall(X-Y, soft(X, Y), [2-yes]), rule(1), qualified(g, user:g)")

    def test_strict_mode_hides_no_clauses(self) -> None:
        Path("strict.pl").write_text("p :- q.\nq.\n")
        result = luge("--iso", "-g", "leash(none), trace, p, notrace", "-t", "halt", "strict.pl")
        self.assertIn("Call: (2) q", plain(result.stderr))

    def test_leash_chooses_where_to_ask(self) -> None:
        result = run("leash(all), leash(-exit), trace, inner(a), notrace", PROGRAM, "\n")
        self.assertEqual(plain(result.stderr), ["Call: (1) inner(a) ? creep", "Exit: (1) inner(a)"])

    def test_end_of_input_lets_the_program_finish(self) -> None:
        result = run("trace, outer, \\+ tracing", PROGRAM)
        self.assertEqual((result.returncode, result.stdout), (0, "done\n"))

    def test_removed_spy_points_are_silent(self) -> None:
        for removal in ["nospy(inner/1)", "nospyall", "nodebug"]:
            self.assertEqual(run(f"spy([inner]), {removal}, outer", PROGRAM).stderr, "")

    def test_debugging_lists_the_spy_points(self) -> None:
        output = run("spy(q), debugging", PROGRAM).stdout
        self.assertEqual(output, "% Debug mode is on\n% Spy point on q/1\n")

    def test_bad_arguments(self) -> None:
        goal = """catch((spy(nothing/1), fail), error(existence_error(procedure, _), _), true),
                  catch((leash(door), fail), error(domain_error(port, door), _), true)"""
        self.assertEqual(run(goal).returncode, 0)


class Keys(unittest.TestCase):
    def setUp(self) -> None:
        Path("program.pl").write_text(PROGRAM)
        self.terminal, theirs = pty.openpty()
        environment = os.environ | {"TERM": "dumb", "HOME": os.getcwd()}
        child = subprocess.Popen(
            [LUGE, "-q", "program.pl"], stdin=theirs, stdout=theirs, stderr=theirs, env=environment
        )
        os.close(theirs)
        self.addCleanup(os.close, self.terminal)
        self.addCleanup(child.wait)
        self.addCleanup(child.kill)
        self.press("", "?- ")

    def press(self, keys: str, ending: str) -> str:
        """Types the keys, and returns what is shown until the screen ends with `ending`."""
        os.write(self.terminal, keys.encode())
        shown = ""
        while not re.sub(r"_G?\d+", "_", shown).endswith(ending):
            ready, _, _ = select.select([self.terminal], [], [], 20)
            self.assertTrue(ready, f"waited for {ending!r} after {shown!r}")
            shown += os.read(self.terminal, 4096).decode()
        return shown

    def test_creep_and_skip(self) -> None:
        self.press("trace, outer.\n", "Call: (1) outer ? ")
        self.press("c", "Call: (2) middle ? ")
        self.assertNotIn("inner", self.press("s", "Exit: (2) middle ? "))
        self.press("\n", "Call: (2) write(done) ? ")
        self.assertIn("skip", self.press("h", "Call: (2) write(done) ? "))
        self.assertIn("true.", self.press("n", "\n?- "))

    def test_skip_at_redo(self) -> None:
        self.press("trace, first(_), p(X), X = 2.\n", "Call: (1) first(_) ? ")
        self.press("s", "Exit: (1) first(1) ? ")
        for port in ["Call: (1) p(_)", "Call: (2) q(_)", "q(1)", "1>1", "1>1", "Redo: (2) q(1)"]:
            self.press(" ", port + " ? ")
        self.press("s", "Exit: (2) q(2) ? ")

    def test_leap_between_spy_points(self) -> None:
        self.press("spy(inner/1).\n", "[debug] ?- ")
        self.assertNotIn("middle", self.press("outer.\n", "* Call: (3) inner(a) ? "))
        self.press("l", "* Exit: (3) inner(a) ? ")
        self.assertIn("done", self.press("l", "[debug] ?- "))

    def test_abort_returns_to_the_prompt(self) -> None:
        self.press("trace.\n", "[trace] ?- ")
        self.press("outer.\n", "Call: (1) outer ? ")
        self.assertNotIn("done", self.press("a", "[trace] ?- "))
        self.press("notrace.\n", "\n?- ")
        self.assertNotIn("Call", self.press("outer.\n", "\n?- "))


if __name__ == "__main__":
    unittest.main()
