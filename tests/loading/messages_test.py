"""What luge says about mistakes."""

import os
import pty
import subprocess
import unittest

from project import LUGE, ProjectTest


class WhileLoading(ProjectTest):
    def messages(self, text: str) -> list[str]:
        self.write("p.pl", text)
        return self.luge("p.pl").stderr.splitlines()

    def test_syntax_error(self) -> None:
        self.write("p.pl", "p(1).\np(a b).\np(3).")
        result = self.luge("-g", "findall(X, p(X), L), print(L)", "p.pl")
        first, *rest = result.stderr.splitlines()
        self.assertRegex(first, r"^p\.pl:2:5: error: syntax error: .*expected")
        self.assertEqual(rest, ["    p(a b).", "        ^"])
        self.assertEqual(result.stdout, "[1,3]")

    def test_caret_allows_for_tabs_and_wide_characters(self) -> None:
        self.assertEqual(self.messages("p :-\n\tq(日本 b).")[2], "    \t       ^")

    def test_long_line_is_cut_down(self) -> None:
        _, line, caret = self.messages("p([" + "a," * 5000 + "b c," + "a," * 5000 + "a]).")
        self.assertLess(len(line), 120)
        self.assertEqual(line[caret.index("^")], "c")

    def test_unclosed_items_point_at_their_start(self) -> None:
        self.assertRegex(self.messages("a.\np('x).\n\nq.\n")[0], r"^p\.pl:2:3: .*quot")
        self.assertRegex(self.messages("a.\n  /* x\n\nq.\n")[0], r"^p\.pl:2:3: .*comment")

    def test_advice(self) -> None:
        self.assertIn("may lack its full stop", self.messages("p(1)\np(2).")[3])
        self.assertIn("as =<", self.messages("p(X) :- X <= 1.")[3])

    def test_a_stream_goes_by_the_name_it_is_loaded_as(self) -> None:
        result = self.luge("-g", 'open_string("a.\\n\\n b c.", S), load_files(notes, [stream(S)])')
        self.assertRegex(result.stderr, "^notes:3:4: error: syntax error")

    def test_iso_mode(self) -> None:
        self.write("p.pl", ":- dynamic p/1.\n:- throw(f(_)).")
        lines = self.luge("--iso", "p.pl").stderr.splitlines()
        self.assertIn("write :- dynamic(...).", lines[3])
        self.assertEqual(lines[4], "p.pl:2: error: unhandled exception: f(_)")

    def test_curly_quotes(self) -> None:
        self.assertIn("curly", self.messages("p(‘a b’).")[0])

    def test_warnings(self) -> None:
        self.check_program(
            """
            a(X, Y, _Z).
            b --> [W].
            a(1, 2, 3).
            :- a(1, 2, 3), fail.
            :- initialization(1 > 2).
            """,
            err="p.pl:1: warning: singleton variables X and Y in a/3\n"
            "p.pl:2: warning: singleton variable W in b//0\n"
            "p.pl:3: warning: the clauses of a/3 are not together; the first is at p.pl:1\n"
            "    if that is meant, declare :- discontiguous(a/3).\n"
            "p.pl:4: warning: directive failed: a(1, 2, 3), fail\n"
            "p.pl:5: warning: initialization goal failed: 1>2\n",
        )

    def test_bad_clauses_are_skipped(self) -> None:
        self.check_program(
            "3.\n_.\np :- 1.\natom(x).\nok.",
            "ok",
            err="p.pl:1: error: type error: expected a callable term, found 3 (an integer)\n"
            "p.pl:2: error: arguments are not sufficiently instantiated\n"
            "p.pl:3: error: type error: expected a callable term, found 1 (an integer)\n"
            "p.pl:4: error: no permission to modify static procedure atom/1\n"
            "    it is built in\n",
        )


class Errors(ProjectTest):
    def says(self, goal: str, text: str) -> None:
        self.write("p.pl", "parent(a, b).\nancestor_of(_, _).\nloop :- loop, parent(_, _).")
        self.check(goal, "--stack-limit=8m", "p.pl", err=f"error: {text}\n", status=2)

    def test_sentences(self) -> None:
        for goal, text in {
            "atom_length(_, _)": "atom_length/2: arguments are not sufficiently instantiated",
            "atom_length(a, b)": (
                "atom_length/2: type error: expected an integer, found b (an atom)"
            ),
            "atom_length(a, -1)": (
                "atom_length/2: domain error: expected a non-negative integer, found -1"
            ),
            "throw(error(evaluation_error(zero_divisor), _))": "arithmetic error: division by zero",
            "throw(error(existence_error(stream, s), context(f/1, why)))": (
                "f/1: stream s does not exist (why)"
            ),
            "throw(error(permission_error(input, stream, s), _))": (
                "no permission to read from stream s"
            ),
            "throw(error(resource_error(memory), _))": "not enough resources: memory",
            "throw(error(my_error(X, X, _), _))": "my_error(A, A, _)",
            "throw(ball)": "unhandled exception: ball",
        }.items():
            with self.subTest(goal):
                self.says(goal, text)

    def test_unknown_procedure(self) -> None:
        for goal, text in {
            "parent(_)": "parent/1\n    there is parent/2",
            "paernt(_, _)": "paernt/2\n    did you mean parent/2?",
            "ancestorOf(_, _)": "ancestorOf/2\n    did you mean ancestor_of/2?",
            "lenght(_, _)": "lenght/2\n    did you mean length/2?",
            "assertz(m:own), own": "own/0\n    module m has it, but it is not imported here",
            "nothing_like_it": "nothing_like_it/0",
            "main": "main/0",
        }.items():
            with self.subTest(goal):
                self.says(goal, "unknown procedure " + text)

    def test_stack_overflow(self) -> None:
        self.says(
            "set_prolog_flag(backtrace, false), loop",
            "stack overflow: loop/0 filled the environment stack (the limit is 8 MB)\n"
            "    look for a recursion that never ends, or raise the limit with --stack-limit",
        )

    def test_huge_and_cyclic_culprits_are_abbreviated(self) -> None:
        for goal in ("numlist(1, 100000, L)", "L = f(L)"):
            result = self.luge("-g", goal + ", atom_length(a, L)")
            self.assertRegex(result.stderr, r"^error: atom_length/2: type error.{10,150}\n$")


class Hooks(ProjectTest):
    def test_kinds(self) -> None:
        goal = """forall(member(K, [warning, informational, silent, help]),
                         print_message(K, format('~w', [K])))"""
        self.check(goal, err="warning: warning\nhelp\n")
        self.check(
            "set_prolog_flag(verbose, normal), " + goal,
            err="warning: warning\n% informational\nhelp\n",
        )

    def test_own_messages(self) -> None:
        self.check_program(
            """
            :- multifile prolog:message//1.
            prolog:message(two(X)) --> ['first ~w'-[X], nl, second].
            prolog:error_message(mine) --> ['my error'].
            """,
            "print_message(warning, two(1)), print_message(error, error(mine, _)),"
            "print_message(error, x)",
            err="warning: first 1\n    second\nerror: my error\nerror: unknown message: x\n",
        )

    def test_message_hook(self) -> None:
        self.check_program(
            """
            message_hook(_, warning, Lines) :-
                print_message_lines(user_output, '> ', Lines),
                print_message(warning, format(again, [])).
            p(X).
            """,
            out="> singleton variable X in p/1\n",
            err="p.pl:4: warning: again\n",
        )

    def test_a_last_nl_ends_the_lines(self) -> None:
        self.check("print_message_lines(user_output, '> ', [a, nl, b, nl])", out="> a\n> b\n")

    def test_bad_format_does_not_raise(self) -> None:
        result = self.luge("-g", "print_message(error, format('~d', [a]))")
        self.assertIn("could not format", result.stderr)
        self.assertEqual(result.returncode, 0)


class Colour(unittest.TestCase):
    def on_terminal(self, **variables: str) -> bytes:
        master, slave = pty.openpty()
        inherited = {k: v for k, v in os.environ.items() if k != "NO_COLOR"}
        subprocess.run(
            [LUGE, "-g", "atom_length(_, _)"],
            stdin=subprocess.DEVNULL,
            stderr=slave,
            env=inherited | variables,
            timeout=60,
            check=False,
        )
        os.close(slave)
        with open(master, "rb", buffering=0) as terminal:
            return terminal.read(4096)

    def test_colour(self) -> None:
        self.assertTrue(self.on_terminal(TERM="xterm").startswith(b"\x1b[1;31merror:\x1b[0m"))
        self.assertTrue(self.on_terminal(TERM="xterm", NO_COLOR="1").startswith(b"error:"))
        self.assertTrue(self.on_terminal(TERM="dumb").startswith(b"error:"))


if __name__ == "__main__":
    unittest.main()
