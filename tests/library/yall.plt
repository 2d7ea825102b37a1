% library(yall): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(yall).

seven(1, 2, 3, 4, 5, 6, 7).

test(binds_parameters, L == [1,4,9]) :- maplist([P,Q]>>(Q is P * P), [1,2,3], L).
test(passes_extra_arguments, X == 2) :- call([P]>>succ(P), 1, X).
test(no_parameters) :- []>>true.
test(parameters_are_patterns, L == [b-2]) :- include([_-P]>>(P > 1), [a-1,b-2], L).
test(copies_unbound_variables, X =@= _) :- call([P]>>(X = P), 1).
test(sees_bound_variables, N-L == 10-[11]) :- N = 10, maplist([P,Q]>>(Q is P + N), [1], L).
test(shares_free_variables, X == 1) :- call({X}/[P]>>(X = P), 1).
test(free_variable_is_one_for_all, fail) :- maplist({T}/[P]>>(T = P), [1,2]).
test(backtracks, all(X == [a,b])) :- call([P]>>member(P, [a,b]), X).
test(cut_is_local, all(X == [1,2])) :- member(X, [1,2]), call([]>>!).
test(nested, L == [[2],[3]]) :- maplist([P,Q]>>maplist([T,U]>>succ(T, U), P, Q), [[1],[2]], L).
test(seven_arguments, A-G == 1-7) :- call([]>>seven, A, _, _, _, _, _, G).
test(free_without_parameters, X == 3) :- call({X}/plus(1, 2), X).
test(free_with_seven_arguments, A-G == 1-7) :- call({}/seven, A, _, _, _, _, _, G).
test(parameters_not_a_list, error(type_error(list,a))) :- call(a>>true, 1).
test(parameters_unbound, error(instantiation_error)) :- call(_>>true).
test(free_unbound, error(instantiation_error)) :- call(_/[]>>true).
test(free_not_in_braces, error(type_error(lambda_free,f(_)))) :- call(f(_)/[]>>true).
test(too_few_arguments, error(domain_error(lambda_parameters, _))) :- call([_,_]>>true, 1).
test(is_lambda_holds) :- is_lambda({P}/[Q]>>f(P, Q)).
test(is_lambda_fails, fail) :- is_lambda(a>>b).
test(calls_with_arguments, G == f(1,2)) :- lambda_calls([P]>>f(P), [1,2], G).
test(calls_with_count, G =@= f(_,_)) :- lambda_calls([P]>>f(P), 2, G).
test(calls_from_term, G == f(1)) :- lambda_calls(>>([P], f(P), 1), G).

:- end_tests(yall).
