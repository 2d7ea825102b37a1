"""Every limit is a catchable error after which the engine is whole, and garbage never piles up."""

import os
import resource
import subprocess
import tempfile
import unittest

LUGE = os.environ["LUGE"]
SANITIZED = os.environ.get("LUGE_SANITIZED") == "1"
KB = 1024

PROGRAM = r"""
:- dynamic(fact/1).

frames(N) :- M is N + 1, frames(M), true(M).
true(_).
heap(List) :- heap([x|List]), !.
choices :- ( choices ; true ).
trail(Box) :- setarg(1, Box, f(Box)), ( trail(Box) ; true ).
doubling_atom(A) :- atom_concat(A, A, B), doubling_atom(B).
doubling_string(A) :- string_concat(A, A, B), doubling_string(B).
squaring(X) :- Y is X * X, squaring(Y).

hoard(clauses) :- numlist(1, 5000, L), repeat, assertz(fact(L)), fail.
hoard(store) :- numlist(1, 5000, L), store_new([], Ref), repeat,
    store_get(Ref, Old), store_new(L-Old, New), store_set(Ref, New), fail.
hoard(atoms) :- format(atom(Long), '~*c', [50000, 0'a]), more_atoms(Long, 0, []).
more_atoms(Long, N, Atoms) :- atom_concat(N, Long, A), M is N + 1, more_atoms(Long, M, [A|Atoms]),
    true(Atoms).

nested(0, Term, Term) :- !.
nested(N, Term0, Term) :- M is N - 1, nested(M, Term0 + 1, Term).

exhausts(Goal) :-
    catch((Goal, fail), error(resource_error(_), _), true),
    retractall(fact(_)),
    numlist(1, 20000, List), msort(List, Sorted), findall(X, member(X, Sorted), List),
    forall(between(1, 20, _), assertz(fact(List))), retractall(fact(_)).

cycle :- store_new(_, A), store_new(A, B), store_set(A, B).
recursing(0, _) :- !.
recursing(N, Goal) :- call(Goal, N), M is N - 1, recursing(M, Goal).
failing(N, Goal) :- forall(between(1, N, I), call(Goal, I)).

drop(cycle, _) :- cycle.
drop(atom, N) :- atom_concat(a, N, _).
drop(reference, N) :- assertz(fact(N), Ref), erase(Ref).
drop(meta_call, N) :- Goal = (N > 0 -> true ; fail), call(Goal).

ring(Size) :-
    store_new(_, First), chain(Size, First, Last), store_set(First, Last),
    garbage_collect_store, statistics(store_objects, Size), true(First).
chain(1, Last, Last) :- !.
chain(N, Cell, Last) :- store_new(Cell, Next), M is N - 1, chain(M, Next, Last).

peak_kb(Peak) :-
    read_file_to_string('/proc/self/status', Text, []),
    split_string(Text, "\n:", " \tkB", Fields),
    append(_, ["VmHWM", Digits|_], Fields),
    number_string(Peak, Digits).
"""


class Limits(unittest.TestCase):
    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.program = os.path.join(directory.name, "program.pl")
        with open(self.program, "w", encoding="utf-8") as file:
            file.write(PROGRAM)

    def luge(
        self,
        goal: str,
        *options: str,
        limit: tuple[int, int] | None = None,
        output: int = subprocess.PIPE,
    ) -> subprocess.CompletedProcess[str]:
        def restrict() -> None:
            if limit:
                resource.setrlimit(limit[0], (limit[1], limit[1]))

        return subprocess.run(
            [LUGE, "-q", *options, "-g", goal, "-t", "halt", self.program],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=restrict,
            timeout=120,
            check=False,
        )

    def succeeds(self, goal: str, *options: str, limit: tuple[int, int] | None = None) -> str:
        result = self.luge(goal, *options, limit=limit)
        self.assertEqual((result.returncode, result.stderr[:500]), (0, ""), goal)
        return result.stdout

    def test_the_stack_limit_bounds_what_grows(self) -> None:
        for goal in [
            "frames(0)",
            "heap([])",
            "choices",
            "trail(box(_))",
            "findall(X, between(1, inf, X), _)",
            "findall(X, repeat, _)",
            "doubling_atom(a)",
            'doubling_string("a")',
            "squaring(3)",
        ]:
            with self.subTest(goal):
                self.succeeds(f"exhausts({goal}), exhausts({goal})", "--stack-limit=8m")

    def test_huge_requests_are_refused(self) -> None:
        for goal in [
            "_ is 2 ** (2 ** 40)",
            "_ is 7 ^ (2 ^ 33)",
            "_ is 1 << (1 << 62)",
            "functor(_, f, 134000000)",
            "length(_, 100000000000)",
            "length(_, 1000000000000000000000000)",
            "format(atom(_), '~*c', [1000000000, 0'a])",
            "format(atom(_), '~1000000000f', [1.5])",
        ]:
            with self.subTest(goal):
                self.succeeds(f"exhausts(({goal}))", "--stack-limit=64m")

    def test_an_overflow_names_the_stack_and_the_predicate(self) -> None:
        for goal, stack, predicate in [
            ("frames(0)", "environment", "frames/1"),
            ("heap([])", "heap|environment", "heap/1"),
            ("choices", "choice", "choices/0"),
        ]:
            with self.subTest(goal):
                result = self.luge(goal, "--stack-limit=8m")
                self.assertEqual(result.returncode, 2)
                self.assertRegex(result.stderr, stack)
                self.assertIn(predicate, result.stderr)

    @unittest.skipIf(SANITIZED, "AddressSanitizer needs the address space")
    def test_a_small_address_space(self) -> None:
        for goal in [
            "frames(0)",
            "heap([])",
            "findall(X, between(1, inf, X), _)",
            "doubling_atom(a)",
            "_ is 3 ** (10 ** 9)",
            "hoard(clauses)",
            "hoard(store)",
            "hoard(atoms)",
        ]:
            with self.subTest(goal):
                self.succeeds(f"exhausts(({goal}))", limit=(resource.RLIMIT_AS, 500000 * KB))

    @unittest.skipIf(SANITIZED, "AddressSanitizer needs a larger C stack")
    def test_a_small_c_stack(self) -> None:
        for goal in [
            "nested(200000, 0, T), 200000 is T, copy_term(T, U), T == U, assertz(fact(T)), fact(U)",
            "nested(200000, 0, T), term_to_atom(T, A), term_to_atom(U, A), T = U, garbage_collect",
            "X is 7 ** 300000, Y is gcd(X + 2, 3 ** 500000) * X // X, number_codes(X, Cs),"
            "number_codes(X, Cs), Y > 0, nth_integer_root_and_remainder(3, X, _, 0)",
            "ring(1000000), garbage_collect_store, statistics(store_objects, 0)",
        ]:
            with self.subTest(goal):
                self.succeeds(goal, limit=(resource.RLIMIT_STACK, 256 * KB))

    def growth_kb(self, loop: str, kind: str, count: int) -> int:
        """How far the peak resident size rises after the first tenth of a loop."""
        goal = (
            f"peak_kb(_), {loop}({count // 10}, drop({kind})), peak_kb(Early),"
            f"{loop}({count - count // 10}, drop({kind})), peak_kb(Late),"
            "Growth is Late - Early, write(Growth)"
        )
        return int(self.succeeds(goal))

    @unittest.skipIf(SANITIZED, "AddressSanitizer keeps freed memory")
    @unittest.skipUnless(os.path.exists("/proc/self/status"), "needs /proc")
    def test_garbage_outside_the_heap_does_not_pile_up(self) -> None:
        for loop, kind, count in [
            ("failing", "cycle", 10_000_000),
            ("recursing", "cycle", 1_000_000),
            ("failing", "atom", 1_000_000),
            ("recursing", "atom", 1_000_000),
            ("failing", "reference", 500_000),
            ("failing", "meta_call", 500_000),
        ]:
            with self.subTest(f"{loop} {kind}"):
                self.assertLess(self.growth_kb(loop, kind, count), 2 * KB)

    def lost_output_is_reported(self, output: int) -> None:
        for goal in ["write(a)", "write(a), nl, halt", "repeat, write(line), nl, fail"]:
            with self.subTest(goal):
                result = self.luge(goal, output=output)
                self.assertGreater(result.returncode, 0)
                self.assertNotEqual(result.stderr, "")

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_disk(self) -> None:
        with open("/dev/full", "wb") as full:
            self.lost_output_is_reported(full.fileno())
        write = "open('/dev/full', write, S), write(S, a)"
        self.succeeds(f"{write}, catch((close(S), fail), error(io_error(_, _), _), true)")
        self.assertGreater(self.luge(write).returncode, 0)

    def test_a_closed_pipe(self) -> None:
        reader, writer = os.pipe()
        self.addCleanup(os.close, writer)
        os.close(reader)
        self.lost_output_is_reported(writer)


if __name__ == "__main__":
    unittest.main()
