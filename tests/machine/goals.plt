% Goals that are terms: control constructs, lambdas and freshly asserted rules all run by the code
% for their shape, and must mean what they would if they were interpreted or copied.

:- set_test_options([choice_points(fail)]).

:- dynamic((fresh/1, fresh/2)).

digit(1).
digit(2).
digit(3).

conjunction([Goal], Goal) :- !.
conjunction([Goal|Goals], (Goal, Rest)) :- conjunction(Goals, Rest).

% A goal whose shape spells out N in binary.
numbered_goal(0, true) :- !.
numbered_goal(N, (Step, Rest)) :-
    ( N mod 2 =:= 0 -> Step = atom(a) ; Step = integer(1) ),
    Half is N // 2,
    numbered_goal(Half, Rest).

burn(0) :- !.
burn(N) :- M is N - 1, burn(M).

overfill_table :- forall(between(1, 1100, N), ( numbered_goal(N, Goal), call(Goal), burn(1000) )).

own:(>>(_, _, mine)).
own:not(Term) :- Term = (kept = _).

:- begin_tests(constructs).

test(same_shape_other_leaves, L == [3, 7.5]) :-
    findall(Z, ( member(X-Y, [1-2, 3-4.5]), call(( true, Z is X + Y )) ), L).
test(leaf_that_is_an_expression, Y == 7) :- call(( X = 2 * 3, Y is X + 1 )).
test(cut_is_local, all(X-Y == [1-1, 2-1, 3-1])) :- digit(X), call(( digit(Y), ! )).
test(variable_goal_is_opaque, all(X == [1, 2, 3])) :- call(( G = !, digit(X), G )).
test(bound_goal_is_transparent, all(X == [1])) :- G = !, call(( digit(X), G )).
test(checked_before_it_runs, error(type_error(callable, (fail, 1)))) :- G = 1, call(( fail, G )).
test(inner_goal_is_checked_when_called) :- G = 1, call(( true -> true ; \+ G )).
test(module_bound_on_the_way, X == mine) :- call(( M = own, M:(>>(a, b, X)) )).
test(own_meaning_of_a_control_predicate) :- call(own:( true, not(kept = 1) )).
test(as_a_closure, X-Y == 1-2) :- call(',', X = 1, Y = 2).
test(too_long_to_compile, X == 1) :-
    findall(atom(a), between(1, 500, _), Goals),
    conjunction([digit(X), !|Goals], Goal),
    call(Goal).
test(cyclic, error(type_error(callable, _))) :- G = (true, G), call(G).
test(cyclic_expression_is_not_followed) :- E = 1 + E, call(( true -> true ; _ is E )).
test(new_shapes_faster_than_they_are_compiled) :-
    forall(between(2000, 2300, N),
           ( numbered_goal(N, Goal), findall(X, ( digit(X), Goal, ! ), [1]), \+ ( Goal, fail ) )).
test(outlives_its_table, all(X == [1, 2])) :-
    call(( digit(X), X < 3, ( X == 1 -> overfill_table ; true ), garbage_collect, integer(X) )).
test(makes_no_module) :- call(( true -> true ; never_loaded:go )), \+ current_module(never_loaded).

:- end_tests(constructs).

:- begin_tests(lambdas).

test(variables_are_new_each_time, Z-L =@= _-[f(1, _), f(2, _)]) :-
    maplist([X, Y]>>(Y = f(X, Z)), [1, 2], L).
test(bound_variables_are_seen, L == [11, 12]) :- N = 10, maplist([X, Y]>>(Y is X + N), [1, 2], L).
test(shared_variable, Z == 1) :- maplist({Z}/[X]>>(Z = X), [1, 1]).
test(shared_variable_clashes, fail) :- maplist({Z}/[X]>>(Z = X), [1, 2]).
test(shared_inside_a_term, T == f(1)) :- T = f(Z), maplist({T}/[X]>>(Z = X), [1]).
test(patterns, S == 14) :- foldl([A-B, S0, S1]>>(S1 is S0 + A * B), [1-2, 3-4], 0, S).
test(pattern_mismatch, L == [a-1]) :- include([_-1]>>true, [a-1, b-2, c], L).
test(variable_bound_on_the_way, L == [unbound, 1]) :-
    maplist([X, Y]>>( var(Z) -> X = 1, Y = unbound ; Y = Z ), [Z, _], L).
test(variables_joined_on_the_way, L == [apart, joined]) :-
    maplist([X-X, Y]>>( A == B -> Y = joined ; Y = apart ), [A-B, 1-1], L).
test(attributes_are_not_copied) :- freeze(Z, fail), maplist([X]>>(Z = X), [1, 2]).
test(cut_is_local, all(L == [[1, 1]])) :- maplist([_, Y]>>( digit(Y), ! ), [a, b], L).
test(backtracks, all(L == [[2], [3]])) :- maplist([X, Y]>>( digit(Y), Y > X ), [1], L).
test(goal_parameter, fail) :- maplist([G]>>( G ; true ), [(true -> fail)]).
test(extra_arguments, L == [2]) :- maplist([X]>>succ(X), [1], L).
test(too_few_arguments, error(domain_error(lambda_parameters, _))) :- maplist([_, _]>>true, [1]).
test(own_operator, X == mine) :- maplist(own:([_]>>true), [X]).
test(outlives_its_table, L == [2, 3]) :-
    maplist([X, Y]>>( ( X == 1 -> overfill_table ; true ), Y is X + 1 ), [1, 2], L).
test(called_directly, Y-X =@= 4-_) :- call([X, Z]>>(Z is X * X), 2, Y).

:- end_tests(lambdas).

:- begin_tests(fresh_rules, [cleanup(( retractall(user:fresh(_)), retractall(user:fresh(_, _)) ))]).

% Past the point where the rule is compiled.
always(Goal) :- forall(between(1, 40, _), Goal).

test(cut_prunes_the_clauses) :-
    assertz(user:(fresh(X) :- digit(X), X > 1, !)),
    assertz(user:fresh(last)),
    always(findall(Y, fresh(Y), [2])).
test(woken_goals_run_before_the_cut) :-
    assertz(user:(fresh(a, first) :- !)),
    assertz(user:(fresh(b, second) :- !)),
    always(( freeze(X, X == b), fresh(X, Which), Which == second )).
test(goal_from_the_head_is_opaque) :-
    assertz(user:(fresh(call(M, G), X) :- digit(X), M:G)),
    always(findall(Y, fresh(call(user, !), Y), [1, 2, 3])).

:- end_tests(fresh_rules).

:- begin_tests(watched_calls).

:- dynamic(undone/1).

down(0).
down(N) :- N > 0, M is N - 1, down(M).

:- table linked/2.
linked(X, Z) :- linked(X, Y), Y < 9, Z is Y + 1, down(Y).
linked(X, X).

after_choice(D) :- digit(_), deterministic(D).
after_cut(D) :- digit(_), !, deterministic(D).
first_of_two(D) :- deterministic(D).
first_of_two(second).

taken(Marks) :- findall(Mark, retract(undone(Mark)), Marks).

test(depth_of_last_calls, R == 101) :- once(call_with_depth_limit(down(100), 200, R)).
test(limit_ends_with_its_goal) :- call_with_depth_limit(true, 1, _), once(down(10)).
test(limit_ends_with_an_exception) :- catch(call_with_depth_limit(throw(x), 1, _), x, once(down(10))).
test(limit_resumes, all(R == [1, depth_limit_exceeded])) :-
    call_with_depth_limit(( true ; down(10) ), 5, R),
    once(down(10)).
test(nested_limits, Inner-Outer == depth_limit_exceeded-4) :-
    once(call_with_depth_limit(( call_with_depth_limit(down(9), 3, Inner), down(3) ), 20, Outer)).
test(library_is_one_level, R == 1) :- call_with_depth_limit(numlist(1, 50, _), 1, R).
test(through_a_library, R == depth_limit_exceeded) :- call_with_depth_limit(maplist(down, [5]), 4, R).
test(table_is_one_level, N == 9) :-
    aggregate_all(count, ( call_with_depth_limit(linked(1, _), 2, R), R == 1 ), N).
test(huge_limit, R == 1) :- Limit is 10 ** 30, call_with_depth_limit(atom(a), Limit, R).
test(undo_newest_first, L == [b, a]) :-
    ( undo(assertz(undone(a))), undo(assertz(undone(b))), taken([]), fail ; taken(L) ).
test(undo_survives_a_cut, L == [a]) :- \+ ( once(undo(assertz(undone(a)))), fail ), taken(L).
test(undo_only_what_is_undone, Early-Late == [b]-[a]) :-
    findall(L, ( undo(assertz(undone(a))), \+ \+ undo(assertz(undone(b))), taken(L) ), [Early]),
    taken(Late).
test(undo_by_exception, L == [a]) :- catch(( undo(assertz(undone(a))), throw(x) ), x, true), taken(L).
test(deterministic, L == [false, false, true, true, true, second]) :-
    findall(D, ( after_choice(D) ; after_cut(D) ; first_of_two(D) ), L).

:- end_tests(watched_calls).
