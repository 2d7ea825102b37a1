% The built-in relations on integers.

:- begin_tests(relations).

test(succ_forwards, X == 4) :- succ(3, X).
test(succ_backwards, X == 2) :- succ(X, 3).
test(succ_of_nothing, fail) :- succ(_, 0).
test(succ_past_a_cell, X == 1152921504606846976) :- succ(1152921504606846975, X).
test(succ_unbound, error(instantiation_error)) :- succ(_, _).
test(succ_negative, error(domain_error(not_less_than_zero, -1))) :- succ(_, -1).
test(succ_ill_typed, error(type_error(integer, a))) :- succ(1, a).

test(plus_modes, [X, Y, Z] == [1, 2, 3]) :- plus(1, 2, Z), plus(1, Y, 3), plus(X, 2, 3).
test(plus_unbound, error(instantiation_error)) :- plus(_, _, 1).
test(plus_ill_typed, error(type_error(number, a))) :- plus(a, 1, _).

test(between_counts, all(X == [-1, 0, 1, 2])) :- between(-1, 2, X).
test(between_empty, fail) :- between(2, 1, _).
test(between_checks) :- between(1, 3, 3), between(1, inf, 7), \+ between(1, 3, 0).
test(between_ends_without_a_choice_point, Done == true) :-
    call_cleanup(between(1, 3, X), Done = true),
    X == 3.
test(between_endless, X == 5) :- between(1, infinite, X), X > 4, !.
test(between_past_a_cell, all(D == [0, 1, 2, 3, 4])) :-
    Low is max_tagged_integer - 2, High is Low + 4,
    between(Low, High, X),
    D is X - Low.
test(between_into_a_cell, all(D == [0, 1, 2, 3, 4])) :-
    Low is min_tagged_integer - 2, High is Low + 4,
    between(Low, High, X),
    D is X - Low.
test(between_wakes_goals, all(X == [2, 4])) :- freeze(X, X mod 2 =:= 0), between(1, 5, X).
test(between_unbound, error(instantiation_error)) :- between(1, _, _).
test(between_ill_typed, error(type_error(integer, a))) :- between(1, 2, a).

test(divmod, Q-R == -4-1) :- divmod(-7, 2, Q, R).
test(divmod_by_zero, error(evaluation_error(zero_divisor))) :- divmod(1, 0, _, _).

test(root, Root-Rest == 100000000000000000000-7) :-
    N is 10**40 + 7,
    nth_integer_root_and_remainder(2, N, Root, Rest).
test(odd_root, Root-Rest == -3-(-1)) :- nth_integer_root_and_remainder(3, -28, Root, Rest).
test(high_root, Root-Rest == -1-(-6)) :-
    N is 10**30 + 1,
    nth_integer_root_and_remainder(N, -7, Root, Rest).
test(even_root, error(evaluation_error(undefined))) :- nth_integer_root_and_remainder(2, -4, _, _).
test(zeroth_root, error(domain_error(_, 0))) :- nth_integer_root_and_remainder(0, 4, _, _).

test(function_is_known) :-
    current_arithmetic_function(sin(_)),
    \+ current_arithmetic_function(sin(_, _)).
test(every_listed_function_is_evaluable) :-
    findall(Head, current_arithmetic_function(Head), Heads),
    memberchk(powm(_, _, _), Heads),
    term_variables(Heads, Operands),
    maplist(=(2), Operands),
    forall(member(Head, Heads), catch(_ is Head, error(evaluation_error(_), _), true)).

test(bad_random_option, error(type_error(random_option, a))) :- set_random(a).

:- end_tests(relations).
