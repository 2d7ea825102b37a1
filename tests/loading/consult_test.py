"""Directives, reloading, conditional compilation, expansion and scripts."""

import os
import unittest

from project import ProjectTest

SAVE = "save(File, Text) :- open(File, write, S), write(S, Text), close(S).\n"


class Directives(ProjectTest):
    def test_initialization_runs_after_the_load_in_order(self) -> None:
        self.check_program(
            """
            :- initialization(p(1)). :- initialization(p(2), after_load).
            :- initialization(write(now), now). ?- write(query).
            p(X) :- write(X).
            """,
            out="nowquery12",
        )

    def test_directive_runs_once(self) -> None:
        self.check_program(":- member(X, [1, 2]), write(X).", out="1")

    def test_halt_stops_the_load(self) -> None:
        self.write("p.pl", ":- write(a), halt(3). :- write(b).")
        self.check("write(c)", "p.pl", out="a", status=3)

    def test_on_error_status(self) -> None:
        for text, status in (("p(X).", 0), ("p(.", 1), (":- throw(x).", 1), ("3.", 1)):
            self.write("p.pl", text)
            self.assertEqual(self.luge("p.pl").returncode, 0)
            self.assertEqual(self.luge("--on-error=status", "p.pl").returncode, status)

    def test_include_adds_to_the_includer(self) -> None:
        self.write("part.pl", "p(2).\nq(X).")
        self.check_program(
            "p(1).\n:- include(part).\n\nr(Y).",
            "findall(X, p(X), L), print(L), \\+ (source_file(F), file_base_name(F, 'part.pl'))",
            out="[1,2]",
            err="part.pl:2: warning: singleton variable X in q/1\n"
            "p.pl:4: warning: singleton variable Y in r/1\n",
        )

    def test_files_that_load_themselves(self) -> None:
        self.write("a.pl", ":- write(a), consult(a), consult(b). :- initialization([a]).")
        self.write("b.pl", ":- write(b), ['./a'].")
        self.check("true", "a.pl", out="ab")

    def test_files_that_include_themselves(self) -> None:
        self.write("a.pl", ":- include(b). :- write(a).")
        self.write("b.pl", ":- include(b). :- include(a). :- write(b).")
        result = self.luge("a.pl")
        self.assertEqual(result.stdout, "ba")
        self.assertEqual(result.stderr.count("it would include itself"), 2)

    def test_ensure_loaded_loads_once(self) -> None:
        self.write("a.pl", ":- write(a).")
        self.check("ensure_loaded(a), ensure_loaded('a.pl'), write(-), consult(a)", out="a-a")

    def test_load_context(self) -> None:
        self.write(
            "d/part.pl",
            """
            :- forall(member(K, [source, file, directory]),
                      (prolog_load_context(K, V), file_base_name(V, B), writeln(B))).
            :- prolog_load_context(variable_names, [Name=_|_]), writeln(Name).
            :- prolog_load_context(stream, S), read(S, T), writeln(T).
            data.
            """,
        )
        self.check_program(
            ":- include(d/part).",
            "\\+ prolog_load_context(file, _), \\+ source_location(_, _)",
            out="p.pl\npart.pl\nd\nName\ndata\n",
        )

    def test_style_check_takes_a_list(self) -> None:
        self.check_program(":- style_check([-singleton, -discontiguous]). a(X). b. a(Y).")

    def test_style_check_ends_with_the_file(self) -> None:
        self.write("a.pl", ":- maplist(style_check, [-singleton, -discontiguous]). a(X). b. a(Y).")
        self.check_program(":- [a]. p(X).", err="p.pl:1: warning: singleton variable X in p/1\n")


class Reloading(ProjectTest):
    def test_only_the_files_own_clauses_go(self) -> None:
        head = ":- multifile(m/1). :- dynamic(d/1). "
        self.write("a.pl", head + "m(a). d(a). gone.")
        self.write("b.pl", head + "m(b). d(b).")
        self.check_program(
            SAVE + f"""
            main :- [a, b], assertz(d(asserted)), save('a.pl', '{head} m(new).'), [a],
                    findall(X, m(X), M), findall(X, d(X), D), print(M-D),
                    \\+ current_predicate(gone/0).
            """,
            "main",
            out="[b,new]-[b,asserted]",
        )

    def test_a_dropped_declaration_goes(self) -> None:
        self.write("a.pl", ":- dynamic(p/1). p(1).")
        self.check_program(
            SAVE,
            "[a], save('a.pl', 'p(2).'), [a], predicate_property(p(_), static), p(X), print(X)",
            out="2",
        )

    def test_a_running_clause_survives_its_reload(self) -> None:
        self.check_program(
            SAVE + """
            main :- save('p.pl', 'main :- write(new).'), [p], garbage_collect, main, write(old).
            """,
            "main",
            out="newold",
        )

    def test_another_file_redefines(self) -> None:
        self.write("a.pl", "q.\np(1). p(2).")
        self.write("b.pl", "p(3). p(4).")
        self.check(
            "findall(X, p(X), L), print(L)",
            "a",
            "b",
            out="[3,4]",
            err="b.pl:1: warning: this redefines p/1, which was defined at a.pl:2\n",
        )

    def test_make(self) -> None:
        self.write("a.pl", ":- module(a, [a/1]). a(old).")
        self.write("b.pl", ":- write(b). :- include(part).")
        self.write("c.pl", ":- write(c).")
        self.write("part.pl", "part(old).")
        for name in ("a.pl", "part.pl"):
            os.utime(self.root / name, (1, 1))
        self.check_program(
            SAVE + """
            :- use_module(a), [b, c].
            show :- a(A), part(P), print([A, P]).
            main :- show, save('a.pl', ':- module(a, [a/1]). a(new).'),
                    save('part.pl', 'part(new).'), make, make, show.
            """,
            "main",
            out="bc[old,old]b[new,new]",
        )

    def test_unload_file(self) -> None:
        self.check_program("p.", "unload_file(p), \\+ current_predicate(p/0), \\+ source_file(_)")

    def test_source_file_of_a_head(self) -> None:
        self.check_program(
            "p. m:q(1).", "source_file(p, F), source_file(m:q(_), F), \\+ source_file(q(_), _)"
        )

    def test_source_file(self) -> None:
        self.check_program(
            "p. q(1).", "forall(source_file(H, _), (functor(H, N, _), write(N)))", out="pq"
        )


class Conditionals(ProjectTest):
    def test_nesting(self) -> None:
        self.check_program(
            """
            :- if(fail).
                :- if(true). :- write(a). :- else. :- write(b). :- endif.
                not even ( Prolog.
            :- elif(current_prolog_flag(bounded, false)).
                :- if(fail). :- write(c). :- else. :- write(d). :- endif.
                :- write(e).
            :- elif(write(f)).
            :- else. :- write(g).
            :- endif.
            :- if(exists_source(library(lists))). :- write(h). :- endif.
            :- if(exists_source(library(absent))). :- write(i). :- endif.
            """,
            out="deh",
        )

    def test_unbalanced(self) -> None:
        self.check_program(":- endif.", err='p.pl:1: error: ":- endif" has no ":- if" before it\n')
        for goal in ("true", "fail"):
            self.check_program(
                f"a.\n:- if({goal}).\nb.", err='p.pl:2: error: this ":- if" has no ":- endif"\n'
            )


class Expansion(ProjectTest):
    def test_terms(self) -> None:
        self.check_program(
            """
            term_expansion(two(X), [p(X), p(X), (:- write(X))]).
            term_expansion(nothing, []).
            term_expansion(word(W), (word --> [W])).
            term_expansion(end_of_file, [last, end_of_file]).
            two(1). nothing. word(hi).
            """,
            "findall(X, p(X), L), print(L), phrase(word, [hi]), last,"
            "\\+ current_predicate(nothing/0)",
            out="1[1,1]",
        )

    def test_goals(self) -> None:
        self.check_program(
            """
            goal_expansion(a, b).
            goal_expansion(b, c).
            goal_expansion(w(X), (w(X), z)).
            :- meta_predicate(mine(0, +)).
            t(G) :- a, \\+ a, findall(a, a, _), setof(X, X^a, _), m:a, w(1), mine(a, a), G.
            g --> {a}.
            """,
            "clause(t(g), B), numbervars(B, 0, _), print(B), clause(g(_, _), (C, _)), print(C)",
            out="c,\\+c,findall(a,c,A),setof(B,B^c,C),m:c,(w(1),z),mine(c,a),call(g)c",
        )

    def test_hooks_with_layouts(self) -> None:
        self.check_program(
            """
            term_expansion(a, P, b, P).
            goal_expansion(c, P, write(d), P).
            a.
            term_expansion(e, f).
            e.
            t :- c.
            """,
            "b, f, t",
            out="d",
        )

    def test_each_hook_runs_once(self) -> None:
        self.check_program(
            """
            :- module(m, []).
            system:term_expansion(p(X), p(system(X))).
            user:term_expansion(p(X), P, p(user(X)), P).
            term_expansion(p(X), p(m(X))).
            p(0).
            """,
            "m:p(X), print(X)",
            out="system(user(m(0)))",
        )

    def test_a_modules_hook_stays_in_it(self) -> None:
        self.write("m.pl", ":- module(m, []). term_expansion(a, b). a.")
        self.check_program(":- use_module(m). a.", "a, m:b")

    def test_an_error_in_a_hook_loses_one_clause(self) -> None:
        self.check_program(
            "term_expansion(a, _) :- throw(oops).\na.\nb.",
            "b",
            err="p.pl:2: error: unhandled exception: oops\n",
        )


class Scripts(ProjectTest):
    def test_arguments(self) -> None:
        self.write("s.pl", "#!/bin/luge\n:- initialization(main, main).\nmain(A) :- print(A).")
        self.assertEqual(self.luge("s.pl", "--", "a", "1", "b c").stdout, "[a,'1','b c']")

    def test_status(self) -> None:
        for body, status in (("true", 0), ("fail", 1), ("throw(x)", 2), ("halt(7)", 7)):
            self.write("s.pl", f":- initialization(main, main). main :- {body}.")
            result = self.luge("-t", "write(toplevel)", "s.pl")
            self.assertEqual((result.stdout, result.returncode), ("", status))

    def test_in_a_module(self) -> None:
        self.write("s.pl", ":- module(s, []). :- initialization(main, main). main(A) :- print(A).")
        self.assertEqual(self.luge("s.pl", "--", "x").stdout, "[x]")

    def test_version_flag_agrees_with_the_option(self) -> None:
        goal = """current_prolog_flag(version_data, luge(A, B, C, _)),
                  current_prolog_flag(version, V),
                  V =:= A*10000 + B*100 + C, format('~w.~w.~w', [A, B, C])"""
        self.assertIn(self.luge("-g", goal).stdout, self.luge("--version").stdout.split())


if __name__ == "__main__":
    unittest.main()
