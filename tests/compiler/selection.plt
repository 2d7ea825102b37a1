% Clause selection: each of these calls has one candidate, and must leave no choice point.

sign(N, negative) :- N < 0.
sign(N, zero) :- N =:= 0.
sign(N, positive) :- 0 < N.

second(_, a, 1).
second(_, b, 2).

inner(f([a|_]), 1).
inner(f([b|_]), 2).

body(X, 1) :- X = one.
body(X, 2) :- X = two(_).

typed(X, atom) :- atom(X).
typed(f(_), structure).
typed(1.5, float).

smaller([X|_], Y, X) :- X =< Y.
smaller([X|_], Y, Y) :- X > Y.

rotate(A, B, C, D, R) :- collect(B, C, D, A, R).
collect(A, B, C, D, [A, B, C, D]).

:- set_test_options([choice_points(fail)]).
:- begin_tests(selection).

test(by_comparison, S == [negative, zero, positive]) :- maplist(sign, [-1, 0, 1], S).
test(comparison_of_other_numbers, all(S == [negative, zero])) :- member(N, [-0.5, 1-1]), sign(N, S).
test(comparison_still_raises, throws(error(instantiation_error, context(system:(<)/2, _)))) :- sign(_, _).
test(by_second_argument, N == 1) :- second(_, a, N).
test(inside_a_structure, N == 1) :- inner(f([a]), N).
test(by_leading_unification, N == 1) :- body(one, N).
test(by_type, T == structure) :- typed(f(_), T).
test(by_inner_comparison, M == 1) :- smaller([1], 2, M).
test(cycle_of_moves, R == [2, 3, 4, 1]) :- rotate(1, 2, 3, 4, R).
test(arg_enumerates_inside_a_guard, N == 2) :- ( arg(N, f(a, b, b), X), X == b -> true ; N = none ).
test(float_does_not_stay_in_a_register, X-Y == 3.0-12.0) :-
    A = 1.5, X is max(A * 2, 1), Y is (A + 0.5) * (A * 4).
test(code_is_printed) :-
    with_output_to(string(Text), wam_listing(user:sign/2)),
    once(sub_string(Text, _, _, _, "switch_on_order")).

:- end_tests(selection).
