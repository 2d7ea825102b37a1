% library(arithmetic): functions that are defined by predicates.

:- set_test_options([choice_points(fail)]).
:- use_module(library(arithmetic)).

twice(X, Y) :- Y is 2 * X.
answer(42).

:- arithmetic_function(twice/1).
:- arithmetic_function(answer/0).

:- begin_tests(arithmetic).

test(in_is, X == 7) :- X is twice(3) + 1.
test(nested, X == 168) :- X is twice(twice(answer)).
test(arguments_are_evaluated, X == 6) :- X is twice(1 + 2).
test(in_comparison) :- twice(2) > twice(1).
test(in_negation) :- \+ twice(2) =:= 5.
test(at_run_time, X == 9) :- E = 1 + twice(4), arithmetic_expression_value(E, X).
test(bad_indicator, error(type_error(_, twice))) :- arithmetic_function(twice).

:- end_tests(arithmetic).
