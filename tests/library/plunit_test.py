"""The test framework itself: above all, that each kind of wrong test is reported as failed."""

import unittest
from pathlib import Path

from runner import luge, run

PASSING = """
test(fact).
test(equal, X == 1) :- X = 1.
test(checks, [true(X > 0), X =:= 1.0]) :- X = 1.
test(all, all(X == [b,a])) :- member(X, [b,a]).
test(set, set(X == [a,b])) :- member(X, [b,a,b]).
test(fails, fail) :- fail.
test(throws, throws(f(_))) :- throw(f(1)).
test(error, error(type_error(_, _))) :- atom_length(f(x), _).
test(nondet, nondet) :- member(_, [1,2]).
test(each, [forall(member(X-Y, [1-2,2-3])), Z == Y]) :- succ(X, Z).
test(setup, [setup(X = 1), condition(true)]) :- X == 1.
"""

FAILING = {
    "test(t) :- fail.": "failed",
    "test(t) :- throw(oops).": "raised oops",
    "test(t, X == 1) :- X = 2.": "expected 1\n    got      2",
    "test(t, true(X > 1)) :- X = 1.": "wrong answer",
    "test(t, true(atom(X))) :- X = 1.": "true(atom(1)) failed",
    "test(t, all(X == [1])) :- member(X, [1,2]).": "got      [1,2]",
    "test(t, all(X == [1,2])) :- member(X, [2,1]).": "got      [2,1]",
    "test(t, set(X == [1])) :- member(X, []).": "got      []",
    "test(t, fail).": "should fail",
    "test(t, fail) :- throw(oops).": "raised oops",
    "test(t, throws(a)).": "should raise a",
    "test(t, throws(a)) :- fail.": "failed",
    "test(t, throws(f(1))) :- throw(f(_)).": "wrong exception",
    "test(t, setup(fail)).": "setup(fail) failed",
    "test(t, condition(throw(oops))).": "raised oops",
    "test(t, forall(throw(oops))).": "raised oops",
    "test(t, forall(member(X, [1]))) :- X > 1.": "member(1,[1])",
    "test(t, timeout(0.05)) :- repeat, fail.": "time_limit_exceeded",
    "test(t, typo).": "unknown option typo",
    "test(t) :- assertion(fail).": "assertion_error",
}


def unit(tests: str, name: str = "u", options: str = "[]") -> str:
    return f":- begin_tests({name}, {options}).\n{tests}\n:- end_tests({name}).\n"


class Plunit(unittest.TestCase):
    def check(self, program: str, status: int, summary: str, goal: str = "run_tests") -> str:
        result = run(goal, program)
        lines = [line for line in result.stderr.splitlines() if " passed, " in line]
        self.assertEqual((result.returncode, lines[-1:]), (status, [summary]), result.stderr)
        return result.stdout + result.stderr

    def test_passing_tests_are_quiet(self) -> None:
        summary = "12 passed, 0 failed"
        self.assertEqual(self.check(unit(PASSING), 0, summary), summary + "\n")

    def test_strict_mode(self) -> None:
        Path("strict.pl").write_text(unit(PASSING + "test(names, A == n1) :- gensym(n, A)."))
        result = luge("--iso", "-g", "run_tests", "-t", "halt", "strict.pl")
        self.assertEqual(result.stderr, "13 passed, 0 failed\n")

    def test_each_failure_is_explained(self) -> None:
        for test, explanation in FAILING.items():
            with self.subTest(test):
                output = self.check(unit(test + "\ntest(good)."), 1, "1 passed, 1 failed")
                self.assertIn("program.pl:2: test u:t", output)
                self.assertIn(explanation, output)

    def test_running_nothing_is_a_failure(self) -> None:
        self.assertIn("No tests ran", self.check("", 1, "0 passed, 0 failed"))

    def test_blocked_skipped_and_fixme(self) -> None:
        tests = """test(a, blocked(later)) :- fail.
                   test(b, condition(fail)) :- fail.
                   test(c, fixme(known)) :- fail.
                   test(d)."""
        output = self.check(unit(tests), 0, "1 passed, 0 failed")
        self.assertIn("blocked: later\n1 blocked\n1 skipped\n1 fixme\n", output)

    def test_choice_point_warns_or_fails(self) -> None:
        program = unit("test(t) :- member(_, [1,2]).")
        self.assertIn("left a choice point", self.check(program, 0, "1 passed, 0 failed"))
        strict = ":- set_test_options([choice_points(fail)]).\n"
        self.check(strict + program, 1, "0 passed, 1 failed")

    def test_a_check_that_cannot_fail_warns_or_fails(self) -> None:
        strict = ":- set_test_options([choice_points(fail)]).\n"
        for test, words, summary in (
            ("test(t, forall(fail)).", "has no answer", "1 passed, 0 failed"),
            ("test(t, [fail, 1 == 2]) :- fail.", "exclude each other", "2 passed, 0 failed"),
        ):
            program = unit(test + "\ntest(good).")
            self.assertIn(words, self.check(program, 0, summary))
            self.check(strict + program, 1, "1 passed, 1 failed")

    def test_occurs_check(self) -> None:
        tests = """test(a, fail) :- X = f(X).
                   test(b, sto(rational_trees)) :- X = f(X)."""
        self.check(unit(tests, options="[sto(finite_trees)]"), 0, "2 passed, 0 failed")
        program = ":- set_test_options([sto(true)]).\n" + unit("test(a) :- X = f(X).\ntest(b).")
        self.check(program, 1, "1 passed, 1 failed")

    def test_load_never(self) -> None:
        program = ":- set_test_options([load(never)]).\n" + unit("test(t).\n:- write(ran).") + "p."
        result = run("p, \\+ current_test_unit(_, _)", program)
        self.assertEqual((result.stdout + result.stderr, result.returncode), ("", 0))

    def test_silent_and_unknown_settings(self) -> None:
        result = run("set_test_options([silent(true), jobs(2)]), run_tests", unit("test(t)."))
        warning = "warning: set_test_options/1: the option jobs(2) has no effect\n"
        self.assertEqual(result.stderr, warning)

    def test_make_runs_the_units_that_it_loads(self) -> None:
        goal = """set_test_options([run(make)]), set_time_file('program.pl', _, [modified(1)]),
                  make"""
        self.check(unit("test(t)."), 0, "1 passed, 0 failed", goal)

    def test_reports(self) -> None:
        tests = "test(a, fixme(soon)) :- fail.\ntest(b) :- running_tests."
        goal = "run_tests, test_report(fixme), current_test(u, b, 3, _, [])"
        output = self.check(unit(tests), 0, "1 passed, 0 failed", goal)
        self.assertIn("test u:b: running", output)
        self.assertIn("test u:a: still fails (to fix: soon)", output)

    def test_setup_and_cleanup_surround_units_and_tests(self) -> None:
        tests = "test(t, [setup(write(b)), cleanup(write(d))]) :- write(c), throw(oops)."
        program = unit(tests, options="[setup(write(a)), cleanup(write(e))]")
        self.assertTrue(self.check(program, 1, "0 passed, 1 failed").startswith("abcde"))

    def test_selection(self) -> None:
        program = unit("test(a). test(b). test(c) :- fail.") + unit("test(d).", "v")
        self.check(program, 0, "1 passed, 0 failed", "run_tests(v)")
        self.check(program, 0, "3 passed, 0 failed", "run_tests([u:[a,b], v:d])")
        self.assertEqual(run("run_tests(w)", program).returncode, 2)

    def test_units_see_their_module_and_keep_their_own_predicates(self) -> None:
        program = ":- module(m, []).\nprivate(0).\n"
        for name, value in [("u", 1), ("v", 2)]:
            program += unit(f"own({value}).\ntest(t, X == {value}) :- private(_), own(X).", name)
        program += "test(plain).\n"
        self.check(program, 0, "2 passed, 0 failed", "m:test(plain), run_tests")

    def test_consulting_again_replaces_the_tests(self) -> None:
        self.check(unit("test(t)."), 0, "1 passed, 0 failed", "consult(program), run_tests")

    def test_files_beside_the_sources(self) -> None:
        Path("program.plt").write_text(unit("test(t) :- p."))
        self.check("p.", 0, "1 passed, 0 failed", "load_test_files([]), run_tests")


if __name__ == "__main__":
    unittest.main()
