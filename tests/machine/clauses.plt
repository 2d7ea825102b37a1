% Reading and copying clauses, records, and which module a change reaches.

:- set_test_options([choice_points(fail)]).

:- dynamic((row/1, go/0)).

colour(red).
colour(green) :- \+ fail.
colour(blue).

sign(X, S), X > 0 => S = plus.
sign(_, S) => S = other.

catch_through(0, Ball, _) :- !, throw(Ball).
catch_through(N, Ball, Wrap) :- M is N - 1, call(Wrap, catch_through(M, Ball, Wrap)).

other_catcher(Goal) :- catch(Goal, ball(_, other), fail).
busy_cleanup(Goal) :- call_cleanup(Goal, ( catch(throw(inner), _, true), garbage_collect_atoms )).

:- begin_tests(numbered_clauses).

test(enumerates, L == [1-red, 2-green, 3-blue]) :-
    findall(N-C, ( nth_clause(colour(_), N, Ref), clause(colour(C), _, Ref) ), L).
test(in_any_order, L == [blue, red, green, green]) :-
    findall(C, ( member(N, [3, 1, 0, 2, 4, 2]), nth_clause(colour(_), N, Ref), clause(colour(C), _, Ref) ), L).
test(after_a_change, X == c) :-
    forall(member(Y, [a, b, c]), assertz(user:row(Y))),
    nth_clause(row(_), 2, _),
    retract(user:row(a)),
    nth_clause(row(_), 2, Ref),
    clause(row(X), true, Ref).
test(from_a_reference, Head-N =@= (user:colour(_))-2) :-
    nth_clause(colour(_), 2, Ref), nth_clause(colour(_), 3, _), nth_clause(Head, N, Ref).
test(none_in_a_built_in, fail) :- nth_clause(atom(_), _, _) ; nth_clause((_, _), _, _).
test(needs_a_predicate, error(instantiation_error)) :- nth_clause(_, _, _).
test(rules_as_written, L =@= [(sign(X, S), X > 0 => S = plus), (sign(_, T) => T = other)]) :-
    findall(Rule, rule(sign(_, _), Rule), L).
test(rule_by_reference, Rule == (colour(green) :- \+ fail)) :-
    nth_clause(colour(_), 2, Ref), once(rule(_, Rule, Ref)).
test(copies, all(C == [red, green, blue])) :-
    copy_predicate_clauses(user:colour/1, copies:shade/1), copies:shade(C).
test(copies_guards, S == other) :- copy_predicate_clauses(user:sign/2, user:sign_too/2), sign_too(0, S).
test(copies_onto_static, error(permission_error(modify, static_procedure, _))) :-
    copy_predicate_clauses(user:row/1, user:colour/1).

:- end_tests(numbered_clauses).

:- begin_tests(no_arguments).

test(as_head_and_goal, Body == true) :-
    assertz(user:go()), call(go()), call(( go(), true() )), clause(go(), Body), retract(user:go()), \+ go.
test(as_closure, X == red) :- once(call(colour(), X)).

:- end_tests(no_arguments).

:- begin_tests(records).

test(keeps_attributes, fail) :- dif(X, a), recordz(constrained, f(X)), recorded(constrained, f(a)).
test(instance_keeps_attributes, V == 1) :-
    put_attr(X, mark, 1), recorda(marked, X, Ref), instance(Ref, Y), get_attr(Y, mark, V).
test(instance_of_a_fact, T == (row(z) :- true)) :- assertz(user:row(z), Ref), instance(Ref, T), erase(Ref).
test(key_too_large, error(type_error(key, _))) :- Key is 10 ** 20, recorda(Key, a).
test(reference_of_a_clause, error(type_error(db_reference, _))) :-
    nth_clause(colour(_), 1, Ref), recorded(_, _, Ref).

:- end_tests(records).

:- begin_tests(scope).

test(abolish_leaves_the_exporter, X == 1) :-
    assertz(exporter:shared(1)), exporter:export(shared/1), importer:import(exporter:shared/1),
    abolish(importer:shared/1),
    exporter:shared(X).
test(asking_makes_no_module) :-
    \+ retract(nowhere:row(_)), \+ clause(nowhere:absent, _), \+ current_module(nowhere).

:- end_tests(scope).

:- begin_tests(balls).

test(past_other_catchers, L == [1, 2]) :-
    catch(catch_through(5, ball([1, 2], mine), user:other_catcher), ball(L, mine), true).
test(past_cleanup_handlers, Text == "made_here_42") :-
    catch(( atom_concat(made_here_, 42, A), catch_through(3, ball(A), user:busy_cleanup) ), ball(B), true),
    atom_string(B, Text).
test(shown_to_a_handler_that_asks, How == exception(up)) :-
    catch(setup_call_catcher_cleanup(true, throw(up), Catcher, nb_setval(how, Catcher)), up, true),
    nb_getval(how, How).
test(inside_findall, L == [1, caught]) :-
    findall(X, ( X = 1 ; catch(call_cleanup(findall(_, throw(up), _), true), up, X = caught) ), L).

:- end_tests(balls).
