% library(dcg/high_order): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(dcg_high_order).

:- use_module(library(dcg/high_order)).
item(X) --> [X], { integer(X) }.

test(sequence_longest_first, all(L-R == [[1,2]-[a],[1]-[2,a],[]-[1,2,a]])) :-
    phrase(sequence(item, L), [1,2,a], R).
test(sequence_generates, L == [1,2]) :- phrase(sequence(item, [1,2]), L).
test(separated, L-R == [1,2]-[x]) :- phrase(sequence(item, [and], L), [1,and,2,x], R).
test(separated_needs_element, fail) :- phrase(sequence(item, [and], _), [1,and,x], _).
test(separated_generates, L == [1,and,2]) :- phrase(sequence(item, [and], [1,2]), L).
test(enclosed, L == [1,2]) :- phrase(sequence([in], item, [and], [out], L), [in,1,and,2,out]).
test(enclosed_nothing, L == []) :- phrase(sequence([in], item, [and], [out], L), [in,out]).
test(optional_present, X-R == 1-[]) :- phrase(optional(item(X), { X = 0 }), [1], R).
test(optional_absent, X-R == 0-[a]) :- phrase(optional(item(X), { X = 0 }), [a], R).
test(foreach_generates, L == [1,2,3]) :- phrase(foreach(between(1, 3, P), item(P)), L).
test(foreach_separated, L == [1,and,2,and,3]) :-
    phrase(foreach(between(1, 3, P), item(P), [and]), L).
test(foreach_parses, R == [3]) :- phrase(foreach(between(1, 2, P), item(P)), [1,2,3], R).

:- end_tests(dcg_high_order).
