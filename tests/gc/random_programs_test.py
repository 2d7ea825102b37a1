"""Seeded random programs print the same with the collector off and under stress.

The programs mix cuts, exceptions, cleanup handlers, assignment, attributed variables, big integers
and floats. For a longer search, set LUGE_SEEDS to a range such as 100-2000.
"""

import itertools
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAMS_IN_A_FILE = 12
PREDICATES = 6

SUPPORT = r"""
run(Name) :-
    flag(steps, _, 0), nb_setval(kept, k(_)), b_setval(soft, s(_)),
    A = t(_, [B|_], 1.5), C = t(A, _, B),
    catch(( call(Name, A, B, C), show(A-B-C), fail ; true ), Ball, show(Ball)),
    nl.

step :- flag(steps, N, N + 1), ( N < 40 -> true ; throw(enough) ).

show(Term) :- show(4, Term), nl.

show(0, _) :- !.
show(Depth, Term) :-
    Less is Depth - 1,
    (   get_attr(Term, user, Value) -> write('@'), show(Less, Value)
    ;   var(Term) -> write('_')
    ;   atomic(Term) -> print(Term)
    ;   Term =.. [Name|Args], write(Name), write('('),
        forall(member(Arg, Args), (show(Less, Arg), write(' '))), write(')')
    ).

attr_unify_hook(Value, Other) :- junk(3), show(woken(Value, Other)).

junk(0) :- !.
junk(N) :- functor(_, junk, N), M is N - 1, junk(M).

bind(A, B) :- ( A = B -> true ; true ).
part(N, Term, Part) :- ( compound(Term), arg(N, Term, Part) -> true ; Part = Term ).
set(N, Term, Value) :- ( assignable(N, Term, Value) -> setarg(N, Term, Value) ; true ).
keep(N, Term, Value) :- ( assignable(N, Term, Value) -> nb_setarg(N, Term, Value) ; true ).
assignable(N, Term, Value) :- compound(Term), functor(Term, _, Arity), N =< Arity, nonvar(Value).
mark(Var, Value) :- ( var(Var) -> put_attr(Var, user, Value) ; true ).
unmark(Var) :- ( var(Var) -> del_attr(Var, user) ; true ).
grow(A, B) :- ( number(A), A < 1.0e200 -> B is A * 12345678901234567 + 1 ; B is 3 ^ 50 ).
order(A, B) :- ( var(A), var(B) -> compare(Order, A, B), write(Order) ; true ).
"""

# An old variable is {v}, a new one {n}, a term {t}, a goal {g} and an argument's number {i}.
SIMPLE_GOALS = """
    {n} = {t} | {n} = {t} | bind({v}, {t}) | bind({v}, {v}) | bind({v}, {v}) | part({i}, {v}, {n})
    part({i}, {v}, {n}) | set({i}, {v}, {t}) | set({i}, {v}, {t}) | keep({i}, {v}, {t}) | junk(4)
    mark({v}, {t}) | unmark({v}) | freeze({v}, show({v})) | grow({v}, {n}) | show({v}) | show({v})
    order({v}, {v}) | member({n}, [{t}, {t}]) | copy_term({v}, {n}) | b_setval(soft, {t})
    b_getval(soft, {n}) | nb_setval(kept, {t}) | nb_getval(kept, {n}) | length({n}, 3)
"""
CONTROL_GOALS = """
    ({g} ; {g}) | ({g} -> {g} ; {g}) | ({g} *-> {g} ; {g}) | \\+ \\+ {g} | ({g}, fail ; true) | !
    once({g}) | catch({g}, ball({n}), {g}) | catch(({g}, throw(ball({t}))), ball({n}), true)
    findall({v}, {g}, {n}) | setup_call_cleanup(true, {g}, show({v})) | call({g})
"""


def alternatives(table: str) -> list[str]:
    return [goal.strip() for line in table.strip().splitlines() for goal in line.split(" | ")]


class Clause:
    """Writes one clause, which calls only predicates with higher numbers."""

    def __init__(self, chance: random.Random, program: str, number: int) -> None:
        self.chance = chance
        self.program = program
        self.number = number
        self.variables = 3

    def variable(self) -> str:
        return f"V{self.chance.randrange(self.variables)}"

    def term(self, depth: int = 2) -> str:
        kind = self.chance.randrange(10 if depth else 6)
        if kind < 4:
            return self.variable()
        if kind < 6:
            return self.chance.choice(["a", "7", "_", "_", "2.5", '"text"', str(11**25)])
        parts = [self.term(depth - 1) for _ in range(3)]
        return ["[{}|{}]", "f({})", "g({}, {})", "t({}, {}, {})"][kind - 6].format(*parts)

    def fill(self, hole: str, depth: int) -> str:
        if hole == "n":
            self.variables += 1
            return f"V{self.variables - 1}"
        if hole == "g":
            return f"({self.goals(3, depth - 1)})"
        if hole == "i":
            return str(self.chance.randint(1, 2))
        return self.term() if hole == "t" else self.variable()

    def goal(self, depth: int) -> str:
        kind = self.chance.randrange(10)
        if kind < 2 and self.number + 1 < PREDICATES:
            callee = self.chance.randrange(self.number + 1, PREDICATES)
            return f"{self.program}_{callee}({self.term()}, {self.variable()}, {self.variable()})"
        table = CONTROL_GOALS if kind < 4 and depth > 0 else SIMPLE_GOALS
        text, *rest = self.chance.choice(alternatives(table)).split("{")
        return text + "".join(self.fill(piece[0], depth) + piece[2:] for piece in rest)

    def goals(self, most: int, depth: int) -> str:
        return ", ".join(self.goal(depth) for _ in range(self.chance.randint(1, most)))

    def text(self) -> str:
        return f"{self.program}_{self.number}(V0, V1, V2) :- step, {self.goals(9, 2)}.\n"


def random_file(seed: int) -> str:
    chance = random.Random(seed)
    programs = [f"p{i}" for i in range(PROGRAMS_IN_A_FILE)]
    clauses = [
        Clause(chance, program, number).text()
        for program in programs
        for number in range(PREDICATES)
        for _ in range(chance.randint(1, 3))
    ]
    runs = ", ".join(f"run({program}_0)" for program in programs)
    return f":- style_check(-singleton).\n{SUPPORT}{''.join(clauses)}main :- {runs}.\n"


def answers(program: Path, options: list[str], stress: int = 0) -> str:
    """Loading is done at full speed; the stress starts with the programs."""
    goal = f"set_prolog_flag(gc_stress, {stress}), main"
    command = [os.environ["LUGE"], "-q", *options, "-g", goal, "-t", "halt", str(program)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    return f"{result.stdout}{result.stderr}status {result.returncode}"


class RandomPrograms(unittest.TestCase):
    def test_answers_do_not_depend_on_the_collector(self) -> None:
        first, last = map(int, os.environ.get("LUGE_SEEDS", "1-2").split("-"))
        markers = ["reversal", "fastmark", "lookahead", "stack"]
        compactors = ["auto", "morris", "sahlin", "llgc"]
        for seed in range(first, last + 1):
            chance = random.Random(seed)
            with tempfile.TemporaryDirectory() as directory:
                program = Path(directory, "random.pl")
                program.write_text(random_file(seed))
                expected = answers(program, ["--gc=false"])
                self.assertTrue(expected.endswith("\nstatus 0"), f"seed {seed}: {expected[-500:]}")
                self.assertGreater(expected.count("\n"), 5 * PROGRAMS_IN_A_FILE)
                for marker, compactor in itertools.product(markers, compactors):
                    options = [
                        "--gc-verify",
                        f"--gc-mark={marker}",
                        f"--gc-compact={compactor}",
                        f"--gc-mark-stack={chance.choice([3, 5, 100])}",
                        f"--gc-u-space={chance.choice(['always', 'never'])}",
                        f"--gc-generations={chance.choice(['true', 'true', 'true', 'false'])}",
                    ]
                    stress = chance.choice([2, 5, 13, 29, 61])
                    found = answers(program, options, stress)
                    context = f"seed {seed}, stress {stress}, {options}: {found[-300:]}"
                    self.assertTrue(found == expected, context)


if __name__ == "__main__":
    unittest.main()
