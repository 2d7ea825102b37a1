% library(nb_set): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(nb_set).

test(empty, N == 0) :- empty_nb_set(T), empty_nb_set(T), size_nb_set(T, N).
test(not_empty, fail) :- empty_nb_set(T), add_nb_set(a, T), empty_nb_set(T).
test(keeps_elements, L == [a,b]) :-
    empty_nb_set(T), forall(member(P, [b,a,b]), add_nb_set(P, T)), nb_set_to_list(T, L).
test(tells_new, A-B == true-false) :-
    empty_nb_set(T), add_nb_set(f(_), T, A), add_nb_set(f(_), T, B).
test(only_tests_for_old, N == 0) :- empty_nb_set(T), \+ add_nb_set(a, T, false), size_nb_set(T, N).
test(enumerates, all(X == [a,b])) :-
    empty_nb_set(T), add_nb_set(b, T), add_nb_set(a, T), gen_nb_set(T, X).
test(grows, N == 99) :-
    empty_nb_set(T), forall(between(1, 99, P), add_nb_set(P, T)), size_nb_set(T, N).

:- end_tests(nb_set).
