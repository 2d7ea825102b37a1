"""What a program that loads or compiles other programs asks of its host."""

import os
import unittest

from project import ProjectTest

MODULE = ":- module(m, [p/1, op(700, xfx, ===>), op(200, xfy, [aa, bb])]).\np(1).\n"


class LoadOptions(ProjectTest):
    def test_module_renames(self) -> None:
        self.write("m.pl", MODULE)
        self.check(
            "load_files(m, [module(n)]), predicate_property(p(_), imported_from(M)), write(M)",
            out="n",
        )

    def test_module_for_a_plain_file_is_reported(self) -> None:
        self.write("a.pl", "a.")
        self.assertIn("only renames a module", self.luge("-g", "load_files(a, [module(n)])").stderr)

    def test_module_named_after_its_file(self) -> None:
        self.write("named.pl", ":- module(_, [], []).\nq.")
        self.check("named:q", "named.pl")

    def test_must_be_module(self) -> None:
        self.write("a.pl", "a.")
        self.check(
            """catch(load_files(a, [must_be_module(true)]), error(domain_error(E, _), _), write(E)),
               \\+ current_predicate(a/0)""",
            out="module_file",
        )

    def test_redefine_module(self) -> None:
        self.write("m.pl", MODULE)
        self.write("n.pl", ":- module(m, [p/1]).\np(2).")
        self.check("[m], load_files(n, [redefine_module(true)]), forall(p(X), write(X))", out="2")

    def test_a_stream_with_a_time(self) -> None:
        self.check(
            """forall(member(T, [5, 5, 6]), (open_string(":- write(x).", S),
                      load_files(s, [stream(S), if(changed), modified(T)])))""",
            out="xx",
        )

    def test_patterns(self) -> None:
        self.write("a1.pl", ":- write(1).")
        self.write("a2.pl", ":- write(2).")
        self.check("consult('a?.pl'), load_files('a*.pl', [expand(true)])", out="1212")
        self.check("catch(load_files('a*.pl'), _, write(no))", out="no")

    def test_unknown_and_bad_options(self) -> None:
        self.write("a.pl", "a.")
        self.check(
            "load_files(a, [fast(true), silent = true]), a",
            err="warning: load_files/2: the option fast(true) has no effect\n",
        )
        for option in ("if(maybe)", "sandboxed(true)", "format(qlf)"):
            self.assertEqual(self.luge("-g", f"load_files(a, [{option}])").returncode, 2)

    def test_flags_end_with_the_file(self) -> None:
        self.write("a.pl", ":- current_prolog_flag(optimise, X), write(X).")
        self.write("b.pl", ":- set_prolog_flag(generate_debug_info, false).")
        self.check(
            """load_files([a, b], [optimise(true)]), current_prolog_flag(optimise, false),
               current_prolog_flag(generate_debug_info, true)""",
            out="true",
        )

    def test_syntax_flags_end_with_a_module(self) -> None:
        self.write("m.pl", ":- module(m, []).\n:- set_prolog_flag(back_quotes, string).")
        self.check("current_prolog_flag(back_quotes, codes)", "m.pl")

    def test_silent(self) -> None:
        self.write("a.pl", "a. b.")
        goal = "set_prolog_flag(verbose, normal), load_files(a, [silent(false)])"
        self.assertRegex(self.luge("-g", goal).stderr, r"\A% loaded a.pl: 2 clauses in ")

    def test_make_follows_derived_from(self) -> None:
        self.write("made.pl", "a.")
        self.write("original.pl", ":- write(original).")
        os.utime(self.root / "original.pl", (1, 1))
        self.check(
            """load_files(made, [derived_from(original)]), make,
               open('original.pl', append, S), nl(S), close(S), make""",
            out="original",
        )

    def test_operators_in_import_lists(self) -> None:
        self.write("m.pl", MODULE)
        show = "forall((member(O, [===>, aa, bb]), current_op(_, _, O)), write(O))"
        self.check(f"use_module(m, [op(_, _, _)]), {show}", out="===>aabb")
        self.check(f"use_module(m, [p/1, op(_, _, bb)]), {show}", out="bb")
        self.check(f"use_module(m, except([op(200, _, _)])), p(1), {show}", out="===>")

    def test_autoload_of_a_missing_library_waits(self) -> None:
        self.check_program(":- autoload(library(absent), [x/1]).\n:- autoload(library(lists)).")


class SearchPaths(ProjectTest):
    def test_expand_file_search_path(self) -> None:
        self.check_program(
            "file_search_path(top, '/t').\nfile_search_path(sub, top(s)).",
            "forall(expand_file_search_path(sub(a/b), P), write(P))",
            out="/t/s/a/b",
        )

    def test_an_embedded_library_has_a_name_that_loads(self) -> None:
        self.check(
            """expand_file_search_path(library(dcg/basics), P), use_module(P),
               phrase(integer(X), `12`), write(X)""",
            out="12",
        )

    def test_library_directory_comes_first(self) -> None:
        self.write("lib/lists.pl", ":- module(own_lists, [own/0]).\nown.")
        self.check_program("library_directory(lib).\n:- use_module(library(lists)).", "own")

    def test_search_path_replaces_all_but_the_basic_libraries(self) -> None:
        self.write("lib/json.pl", ":- module(json, [own/0]).\nown.")
        self.write("lib/lists.pl", ":- write(wrong).")
        self.check_program(
            "file_search_path(library, lib).\n"
            ":- use_module([library(json), library(lists), library(utf8)]).",
            "own",
        )

    def test_more_extensions(self) -> None:
        self.write("a.lp", "a.")
        self.check_program("prolog_file_type(lp, prolog).\n:- [a].", "a")


class Hooks(ProjectTest):
    def test_hooks_need_no_declaration(self) -> None:
        self.write("a.pl", "portray(a) :- write(first).")
        self.write("b.pl", "portray(b) :- write(second).")
        self.check("print(a), print(b), \\+ file_search_path(_, _)", "a", "b", out="firstsecond")

    def test_prolog_load_file(self) -> None:
        self.check_program(
            "prolog_load_file(M:web(X), _) :- write(M-X).", "consult(web(page))", out="user-page"
        )

    def test_prolog_load_file_can_tell_use_module(self) -> None:
        self.check_program(
            "prolog_load_file(_, O) :- memberchk(must_be_module(true), O), write(m).",
            "use_module(a), ensure_loaded(p)",
            out="m",
        )

    def test_open_source_hook(self) -> None:
        self.write("a.pl", "not Prolog")
        self.check_program(
            'prolog:open_source_hook(_, S, _) :- open_string("a(1).", S).',
            "consult(a), a(X), write(X)",
            out="1",
        )

    def test_exception_hook(self) -> None:
        self.check_program(
            """
            exception(undefined_predicate, lazy/1, retry) :- assertz(lazy(made)).
            exception(undefined_predicate, m:quiet/0, fail).
            exception(undefined_predicate, futile/0, retry).
            exception(undefined_predicate, looping/0, retry) :- looping.
            missing(G) :- catch(G, error(existence_error(procedure, P), _), write(P)).
            """,
            "lazy(X), write(X), \\+ m:quiet, missing(futile), missing(looping), missing(other)",
            out="madefutile/0looping/0other/0",
        )

    def test_message_hook_hears_of_loads(self) -> None:
        self.write("a.pl", "a.")
        self.check_program(
            "message_hook(load_file(done(_, _, _, M, _, N)), silent, _) :- write(M-N).",
            "consult(a)",
            out="user-1",
        )

    def test_message_property(self) -> None:
        self.check_program(
            """
            message_property(note, prefix('> ')).
            message_property(note, stream(user_output)).
            message_property(warning, tag(careful)).
            """,
            "print_message(note, format(a, [])), print_message(warning, format(b, []))",
            out="> a\n",
            err="careful: b\n",
        )

    def test_on_warning_halt(self) -> None:
        self.write("p.pl", ":- set_prolog_flag(on_warning, halt).\np(X).\n:- write(later).")
        self.check("true", "p.pl", err="p.pl:2: warning: singleton variable X in p/1\n", status=1)


class Context(ProjectTest):
    def test_source_location_of_a_generated_clause(self) -> None:
        self.check_program(
            "'$source_location'('x.lgt', 12):a.\nb.",
            """forall((member(H, [a, b]), clause(H, _, R), clause_property(R, file(F)),
                       clause_property(R, line_count(L)), file_base_name(F, B)), write(B:L))""",
            out="x.lgt:12p.pl:2",
        )

    def test_term_position_and_reloading(self) -> None:
        self.check_program(
            """
            a.
              :- prolog_load_context(term_position, P), stream_position_data(char_count, P, C),
                 stream_position_data(line_position, P, L), write(C-L),
                 ( prolog_load_context(reloading, true) -> write(again) ; write(' ') ).
            """,
            "consult(p)",
            out="5-2 5-2again",
        )

    def test_source_file_property(self) -> None:
        self.write("part.pl", "q.")
        self.write("m.pl", ":- module(m, []).\n:- include(part).\nr.")
        self.check_program(
            ":- use_module(m).",
            """source_file_property(m, module(m)), source_file_property(m, includes(I, _)),
               source_file_property(I, included_in(_, 2)), source_file_property(m, load_count(1)),
               source_file_property(m, load_context(user, _:1, [])),
               source_file_property(m, number_of_clauses(2)), module_property(m, line_count(1))""",
        )

    def test_unknown_belongs_to_its_module(self) -> None:
        self.write("m.pl", ":- module(m, []).\n:- set_prolog_flag(unknown, fail).")
        self.check("\\+ m:absent, catch(absent, _, write(raised))", "m.pl", out="raised")

    def test_too_high_a_stack_limit_is_lowered(self) -> None:
        self.check(
            "set_prolog_flag(stack_limit, 16000000000), statistics(stack_limit, X), write(X)",
            "--stack-limit=8m",
            out="8388608",
            err="warning: the stack limit is 8,388,608 bytes, not 16,000,000,000\n"
            "    for more, start luge with --stack-limit\n",
        )

    def test_what_has_no_effect_is_reported(self) -> None:
        for goal in (
            "set_prolog_flag(last_call_optimisation, false)",
            "style_check(+var_branches)",
            "expects_dialect(sicstus)",
        ):
            self.check(goal, err=f"warning: {goal} has no effect in luge\n")
        self.check("set_prolog_flag(last_call_optimisation, true), style_check(-var_branches)")


class Expansion(ProjectTest):
    def test_begin_of_file(self) -> None:
        self.write("a.pl", "a(2).")
        self.check_program(
            "term_expansion(begin_of_file, a(1)).", "[a], forall(a(X), write(X))", out="12"
        )

    def test_guards_lambdas_and_closures(self) -> None:
        self.check_program(
            """
            goal_expansion(small(X), X < 3).
            goal_expansion(add(N, X, Y), Y is X + N).
            kind(X, K), small(X) => K = small.
            kind(_, K) => K = large.
            all(N, L, M) :- maplist(add(N), L, M).
            all(_, _, second).
            lambda(L) :- maplist([X]>>small(X), L).
            """,
            "kind(1, K), all(10, [1, 2], L), lambda([1]), write(K-L)",
            out="small-[11,12]",
        )

    def test_a_qualified_goal_is_for_its_own_module(self) -> None:
        self.write("m.pl", ":- module(m, []).\ngoal_expansion(macro(X), X = expanded).")
        self.check_program(
            ":- use_module(m).\ngoal_expansion(a, b).\np(X) :- m:macro(X).",
            "p(X), write(X)",
            out="expanded",
        )

    def test_var_property(self) -> None:
        self.check_program(
            """
            goal_expansion(probe(X), true) :-
                forall(member(P, [name(_), fresh(_), singleton(_)]),
                       (var_property(X, P), write(P))).
            p(A) :- probe(A), ( q(B) ; probe(B) ).
            """,
            out="name(A)fresh(false)singleton(false)name(B)fresh(true)singleton(false)",
        )

    def test_a_grammar_rule_is_a_non_terminal(self) -> None:
        self.check_program(
            "a --> [].\ngoal_expansion(x, y).\nb --> [].",
            "predicate_property(a(_, _), non_terminal), predicate_property(b(_, _), non_terminal)",
        )

    def test_dicts(self) -> None:
        self.check_program("p(D, D.a).\n:- X = _{a:1}.a, write(X).", "p(_{a:2}, X), write(X)", "12")


if __name__ == "__main__":
    unittest.main()
