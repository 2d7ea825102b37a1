"""Modules, and how the user's definitions meet the libraries."""

import unittest

from project import ProjectTest


class Modules(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        self.write(
            "m.pl",
            """
            :- module(m, [one/1, two/1, digit//1, twice/1, op(700, xfx, ===>)]).
            :- op(200, xfy, private).
            :- meta_predicate twice(0).
            one(X) :- hidden(X).
            two(a ===> b private c).
            hidden(1).
            digit(0) --> "0".
            twice(G) :- G, G.
            """,
        )

    def test_exports_are_visible_and_the_rest_is_not(self) -> None:
        self.check_program(
            ":- use_module(m). hidden(user).",
            "one(A), hidden(B), m:hidden(C), phrase(digit(D), `0`), print([A, B, C, D])",
            out="[1,user,1,0]",
        )

    def test_operators(self) -> None:
        self.check_program(":- use_module(m).", "two(X), print(X)", out="a===>private(b,c)")

    def test_meta_arguments_run_in_the_caller(self) -> None:
        self.check_program(
            """
            :- module(p, [main/0]).
            :- use_module(m).
            main :- twice(hidden(_)), maplist(hidden, [_]), findall(x, hidden(_), _).
            hidden(_) :- write(p).
            """,
            "main",
            out="pppp",
        )

    def test_import_lists(self) -> None:
        show = "setof(P, current_predicate(P), Ps), print(Ps)"
        for imports, out in (
            ("[one/1, digit//1]", "[digit/3,one/1]"),
            ("[one/1 as first]", "[first/1]"),
            ("except([one/1, digit//1, two/1 as second])", "[second/1,twice/1]"),
        ):
            self.check_program(f":- use_module(m, {imports}).", show, out=out)
        self.check_program(
            ":- use_module(m, [twice/1 as both]). p :- write(p).", "both(p)", out="pp"
        )
        self.check_program(":- use_module(m, [one/1]).", "\\+ current_op(_, _, ===>)")

    def test_reexport(self) -> None:
        self.write(
            "all.pl", ":- module(all, []). :- reexport(m). :- reexport(library(lists), [last/2])."
        )
        self.check_program(
            ":- use_module(all). p(_ ===> _).",
            "one(X), predicate_property(one(_), imported_from(M)), last([X-M], L), print(L)",
            out="1-m",
        )

    def test_modules_that_use_each_other(self) -> None:
        self.write(
            "even.pl",
            ":- module(even, [even/1]). :- use_module(odd). even(0). even(s(X)) :- odd(X).",
        )
        self.write("odd.pl", ":- module(odd, [odd/1]). :- use_module(even). odd(s(X)) :- even(X).")
        self.check("even(s(s(0))), \\+ even(s(0))", "even")

    def test_user_is_the_fallback(self) -> None:
        self.write("n.pl", ":- module(n, [go/0]). go :- callback.")
        self.check_program(":- use_module(n). callback :- write(user).", "go", out="user")

    def test_dynamic_predicates_are_shared_through_imports(self) -> None:
        self.write("n.pl", ":- module(n, [fact/1]). :- dynamic fact/1.")
        self.check(
            "assertz(fact(1)), n:fact(X), print(X), retract(fact(1)), \\+ n:fact(_)", "n", out="1"
        )

    def test_double_quotes_is_local_to_a_module(self) -> None:
        self.write("n.pl", ':- module(n, []). :- print("a"), set_prolog_flag(double_quotes, atom).')
        self.check_program(
            ':- set_prolog_flag(double_quotes, chars). :- use_module(n). :- print("a").',
            out='"a"[a]',
        )

    def test_conflicts(self) -> None:
        self.write("n.pl", ":- module(n, [one/1, absent/0]). one(n).")
        self.check_program(
            ":- use_module(m).\n:- use_module(n).\ntwo(mine).",
            "one(X), two(Y), print(X-Y)",
            out="1-mine",
            err="p.pl:2: error: cannot import one/1 from module n: it is already imported from m\n"
            "n.pl: error: module n exports absent/0, which it does not define\n"
            "p.pl:3: warning: the local definition of two/1 overrides the one from module m\n",
        )

    def test_two_files_cannot_be_one_module(self) -> None:
        self.write("n.pl", ":- module(m, []).")
        self.assertIn("no permission to redefine module m", self.luge("m", "n").stderr)

    def test_module_properties(self) -> None:
        self.check(
            "module_property(m, exports(E)), msort(E, S), print(S),"
            "module_property(m, class(user))",
            "m",
            out="[digit/3,one/1,twice/1,two/1]",
        )


class Libraries(ProjectTest):
    def test_own_definitions_win_and_leave_the_library_whole(self) -> None:
        self.check_program(
            """
            :- use_module(library(lists)).
            :- append([a], [b], _), between(1, 2, _).
            append(_, _, mine).
            between(_, _, mine).
            member(_, _) :- fail.
            """,
            "append(1, 2, A), between(1, 2, B),"
            "append([[1], [2]], C), numlist(1, 2, D), print([A, B, C, D])",
            out="[mine,mine,[1,2],[1,2]]",
        )

    def test_an_import_hides_the_definition_in_user(self) -> None:
        self.write(
            "m.pl", ":- module(m, [go/1]). :- use_module(library(lists)). go(X) :- last([1], X)."
        )
        self.check_program("last(_, mine). :- use_module(m).", "go(X), print(X)", out="1")

    def test_own_module_named_like_a_library(self) -> None:
        self.write("pairs.pl", ":- module(pairs, [mine/0]). mine. pairs_keys(_, mine).")
        use = "mine, pairs:pairs_keys(_, A), pairs_keys([k-v], B), print(A-B)"
        self.check(use, "pairs", out="mine-[k]")
        self.check("pairs_values([], _), [pairs], " + use, out="mine-[k]")

    def test_flags_and_operators_do_not_reach_a_library(self) -> None:
        self.check_program(
            ":- op(0, yfx, -). :- set_prolog_flag(double_quotes, atom).",
            "pairs_keys([-(k, v)], K), print(K)",
            out="[k]",
        )

    def test_every_library_loads_and_defines_its_exports(self) -> None:
        self.check(
            """'$libraries'(Names), forall(member(N, Names), use_module(scratch:library(N), [])),
               '$library_exports'(Exports), Exports = [_|_],
               forall((member(Name/Arity-_, Exports), functor(Head, Name, Arity)),
                      (predicate_property(Head, defined) -> true ; writeln(Name/Arity)))"""
        )

    def test_built_in_libraries(self) -> None:
        self.check_program(":- use_module(library(dif)), use_module(library(main), [main/0]).")

    def test_one_message_for_a_missing_library(self) -> None:
        self.check_program(
            ":- use_module(library(clpz)).\np(X) :- X in 1..3, X #> 1.",
            err="p.pl:1: error: luge does not have library(clpz)\n",
        )

    def test_what_is_left_out_is_named(self) -> None:
        for goal, words in (
            ("thread_create(true, _, [])", "luge does not have threads"),
            ("engine_create(_, true, _)", "luge does not have engines"),
            ("use_module(library(socket))", "nor sockets in any other form"),
            ("label([])", "add :- use_module(library(clpfd))."),
            ("term_to_atom(_, 'X #= 1')", "add :- use_module(library(clpfd))."),
        ):
            with self.subTest(goal):
                self.assertIn(words, self.luge("-g", goal).stderr)

    def test_list_undefined(self) -> None:
        self.check_program(
            "a :- \\+ b, maplist(c(1), []), last(_, _), a.\nd :- b.",
            "list_undefined",
            err="warning: b/0 is not defined, but is called by a/0 and 1 more\n"
            "warning: c/2 is not defined, but is called by a/0\n",
        )


if __name__ == "__main__":
    unittest.main()
