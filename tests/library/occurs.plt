% library(occurs): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(occurs).

test(sub_term_in_order, all(X == [f(a,g(b)),a,g(b),b])) :- sub_term(X, f(a,g(b))).
test(contains_term_binds, X == 1) :- contains_term(g(X), f(g(1),g(2))).
test(free_of_term_unifiable, fail) :- free_of_term(a, f(_)).
test(contains_var) :- contains_var(P, f(g(P))), sub_var(P, [P]).
test(free_of_var) :- free_of_var(a, f(_)).
test(occurrences_of_term, N == 2) :- occurrences_of_term(a, f(a,_,b), N).
test(occurrences_of_var, N == 2) :- occurrences_of_var(a, f(a,_,a), N).
test(shared_variables, X-L =@= V1-[V1]) :- T = g(X,_), sub_term_shared_variables(T, f(T,X), L).

:- end_tests(occurs).
