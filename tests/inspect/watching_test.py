"""Backtraces, profiles and censuses on the command line, with and without native code."""

import os
import re
import subprocess
import tempfile
import unittest
from html.parser import HTMLParser
from pathlib import Path

SAMPLE = Path(__file__).resolve().parents[2] / "samples" / "leak.pl"
MODES = ["--native=false", "--native=eager"]
MARKUP = "<script>&"

PROGRAM = """\
report(List) :- average(List, Mean), print(Mean).
average(List, Mean) :- sum_list(List, Sum), length(List, Count), Mean is Sum / Count.
misspelt :- nl, no_such_predicate.
ping(N) :- pong(N), nl.
pong(N) :- ping(N), nl.
grow(Seen) :- grow([seen(1)|Seen]).
hot(0) :- !.
hot(N) :- M is N - 1, hot(M).
cold(_).
work :- hot(20000), cold(1).
sorting(List) :- msort(List, _), cold(1).
deeply(0, Goal) :- !, call(Goal), cold(1).
deeply(N, Goal) :- M is N - 1, deeply(M, Goal), cold(1).
'<script>&'(0, Kept) :- !, garbage_collect, cold(Kept).
'<script>&'(N, Kept) :- M is N - 1, '<script>&'(M, ['<script>&'(N)|Kept]).
fixed(Term) :- ground(Term), cold(1).
:- table fib/2.
fib(N, F) :- ( N < 2 -> F = N ; A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y ).

% Runs until there has been time for a few dozen samples.
busy(Goal) :-
    statistics(runtime, [Start, _]),
    repeat, call(Goal), statistics(runtime, [Now, _]), Now - Start >= 60, !.
"""

CONSTRAINTS = r"""
:- use_module(library(clpfd)).
posting :- [X, Y] ins 1..30000, \+ ( X #> Y, Y #> X ).
binding :- [X, Y] ins 1..30000, X #> Y, Y + Z #> X, Z in 0..5, \+ Z = 0.
searching :- length(L, 8), L ins 1..7, all_different(L), \+ label(L).
"""


class Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.tags: set[str] = set()
        self.links: list[str] = []
        self.text = ""
        self.feed(path.read_text())

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags.add(tag)
        self.links += [name for name, _ in attrs if name in ("src", "href")]

    def handle_data(self, data: str) -> None:
        self.text += data + "\n"


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.directory / "p.pl").write_text(PROGRAM)

    def luge(self, *words: str, typed: str = "") -> subprocess.CompletedProcess[str]:
        command = [os.environ["LUGE"], "-q", *words]
        return subprocess.run(
            command,
            input=typed,
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
            cwd=self.directory,
        )

    def goal(self, goal: str, *options: str) -> subprocess.CompletedProcess[str]:
        return self.luge(*options, "p.pl", "-g", goal, "-t", "halt")


class Backtraces(Case):
    PLANTED = "    in average/2 at p.pl:2\n    called from report/1 at p.pl:1\n"

    def test_goal(self) -> None:
        for mode in MODES:
            message = self.goal("report([1]), report([])", mode).stderr
            self.assertEqual(message.split("\n", 1)[1], self.PLANTED)

    def test_toplevel_directive_and_test(self) -> None:
        (self.directory / "d.pl").write_text(":- report([]).\n")
        unit = ":- begin_tests(u).\ntest(t) :- report([]), nl.\n:- end_tests(u).\n"
        (self.directory / "t.pl").write_text(unit)
        self.assertIn(self.PLANTED, self.luge("p.pl", typed="report([]).\n").stderr)
        self.assertIn(self.PLANTED, self.luge("p.pl", "d.pl").stderr)
        failure = self.luge("p.pl", "t.pl", "-g", "run_tests").stderr
        self.assertRegex(failure, r"average/2 at p.pl:2\n.*p.pl:1\n *called from test at t.pl:2\n")

    def test_misspelt_last_goal(self) -> None:
        self.assertIn("in misspelt/0 at p.pl:3", self.goal("misspelt").stderr)

    def test_only_an_error_that_was_caught_for_it_is_printed_with_one(self) -> None:
        printing = "(report([]), E, print_message(error, E))"
        self.assertIn(self.PLANTED, self.goal("catch_with_backtrace" + printing).stderr)
        self.assertNotIn("p.pl", self.goal("catch" + printing).stderr)

    def test_flag(self) -> None:
        message = self.goal("set_prolog_flag(backtrace, false), report([])").stderr
        self.assertEqual(len(message.splitlines()), 1)

    def test_long_one_loses_its_middle(self) -> None:
        chain = "".join(f"c{i} :- c{i + 1}, nl.\n" for i in range(100))
        (self.directory / "c.pl").write_text(chain + "c100 :- report([]), nl.\n")
        lines = self.luge("p.pl", "c.pl", "-g", "c0").stderr.splitlines()
        self.assertEqual(lines[16].strip(), "... 83 more calls")
        self.assertEqual(lines[21:], ["    called from c0/0 at c.pl:1"])

    def test_overflow_shows_its_cycle(self) -> None:
        for mode in MODES:
            lines = self.goal("ping(1)", "--stack-limit=2m", mode).stderr.splitlines()
            cycle = re.findall(r"(p.ng)/1 at p.pl:(\d) \([\d,]{6} times\)", "\n".join(lines))
            self.assertEqual(sorted(cycle), [("ping", "4"), ("pong", "5")])
            self.assertLess(len(lines), 6)


class Profiles(Case):
    def shares(self, goal: str, *options: str) -> dict[str, tuple[float, float]]:
        result = self.goal(goal, *options)
        rows = re.findall(r"^ *([\d.]+)% +([\d.]+)%  (\(.*\)|\S+)", result.stdout, re.MULTILINE)
        self.assertTrue(rows, result.stderr)
        return {name: (float(own), float(total)) for own, total, name in rows}

    def test_hot_predicate(self) -> None:
        for mode in MODES:
            shares = self.shares("profile(busy(work))", mode)
            self.assertGreater(shares["hot/1"][0], 60)
            self.assertLess(shares["work/0"][0], 30)
            self.assertGreater(shares["work/0"][1], 60)
            self.assertIn("(garbage collector)", shares)

    def test_built_in(self) -> None:
        for mode in MODES:
            goal = "findall(X, (between(1, 9999, N), X is N * 77 mod 1009), L), "
            shares = self.shares(goal + "profile(busy(sorting(L)))", mode)
            self.assertGreater(shares["msort/2"][0], 60)

    def test_inline_built_in(self) -> None:
        goal = "numlist(1, 99999, L), "
        for mode in MODES:
            shares = self.shares(goal + "profile(busy(fixed(L)))", mode)
            self.assertGreater(shares["ground/1"][0], 60)

    def test_collector(self) -> None:
        shares = self.shares("numlist(1, 99999, L), profile(busy(garbage_collect)), cold(L)")
        self.assertGreater(shares["(garbage collector)"][0], 60)

    def test_tabled_predicate(self) -> None:
        shares = self.shares("profile(busy((abolish_all_tables, fib(200, _))))")
        self.assertGreater(shares["fib/2"][1], 60)

    def test_propagation(self) -> None:
        (self.directory / "fd.pl").write_text(CONSTRAINTS)
        for goal in ["posting", "binding", "searching"]:
            shares = self.shares(f"profile(busy({goal}))", "fd.pl")
            self.assertGreater(shares["(propagating constraints)"][0], 50, goal)
        self.assertGreater(shares["labeling/2"][1], 50)

    def test_goal_that_ends_in_a_last_call(self) -> None:
        self.assertEqual(self.shares("assertz((top :- busy(work))), profile(top)")["top/0"][1], 100)

    def test_callers_of_a_deep_recursion(self) -> None:
        shares = self.shares("profile(busy(deeply(5000, hot(3000000))))")
        self.assertGreater(shares["busy/1"][1], 90)

    def test_goal_ends_as_it_would_have(self) -> None:
        goal = r"\+ profile(fail), catch(profile(throw(x)), x, true), "
        self.assertEqual(self.goal(goal + "profile(profile(X = 1)), X == 1").returncode, 0)

    @unittest.skipUnless(Path("/proc/self/status").exists(), "needs the masks of signals")
    def test_signals_are_left_alone(self) -> None:
        show = "read_file_to_string('/proc/thread-self/status', {0}, []), write({0})"
        text = self.goal(f"{show.format('A')}, profile(({show.format('B')}))").stdout
        # The C library keeps the signals from 32 up for itself, once there is a thread.
        masks = [int(mask, 16) % 2**31 for mask in re.findall(r"Sig(?:Blk|Ign|Cgt):\s(\w+)", text)]
        self.assertEqual(len(masks), 6)
        self.assertEqual(masks[:3], masks[3:])

    def test_unknown_option(self) -> None:
        self.assertIn("colour", self.goal("profile(true, [colour(red)])").stderr)

    def test_page(self) -> None:
        self.goal(f"busy('{MARKUP}'(200000, [])), halt", "--profile=p.html")
        page = Page(self.directory / "p.html")
        self.assertIn(f"'{MARKUP}'/2", page.text)
        self.assertIn("svg", page.tags)
        self.assertNotIn("script", page.tags)
        self.assertEqual(page.links, [])


class Censuses(Case):
    def test_sample(self) -> None:
        for mode in MODES:
            census = self.luge(mode, str(SAMPLE), "-g", "main", "-t", "halt").stdout
            self.assertRegex(census, r"held by:\n.* 20,000 choice points in status/2 at .*:24")

    def test_overflow_names_the_holder(self) -> None:
        for mode in MODES:
            message = self.goal("grow([])", "--stack-limit=2m", mode).stderr
            self.assertRegex(message, r"argument 1 of grow/1 at p.pl:6\n.*a list of seen/1")

    def test_later_error_does_not_get_an_earlier_census(self) -> None:
        goal = "catch(grow([]), _, true), length(_, 9999999)"
        message = self.goal(goal, "--stack-limit=2m").stderr
        self.assertIn("overflow", message)
        self.assertNotIn("held by", message)

    def test_report_has_the_peak(self) -> None:
        self.goal(f"'{MARKUP}'(100000, []), garbage_collect", "--gc-report=gc.html")
        page = Page(self.directory / "gc.html")
        count = re.search(f"([\\d,]+) '{MARKUP}'/1 terms", page.text)
        assert count
        self.assertGreater(int(count[1].replace(",", "")), 85000)
        self.assertNotIn("script", page.tags)


if __name__ == "__main__":
    unittest.main()
