% $/1 and det/1.

:- set_test_options([choice_points(fail)]).
:- begin_tests(determinism).

:- det(declared/1).
declared(1).

test(one_answer, X == 1) :- $(declared(X)).
test(no_answer, error(determinism_error(fail, det, fail, goal))) :- $(fail).
test(choice_point, error(determinism_error(_, det, nondet, goal))) :- $(member(_, [1,2])).

:- end_tests(determinism).
