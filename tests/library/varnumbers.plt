% library(varnumbers): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(varnumbers).

test(restores, X =@= f(V1,_,V1,'$VAR'(a))) :-
    varnumbers(f('$VAR'(1),'$VAR'(0),'$VAR'(1),'$VAR'(a)), X).
test(from_start, X =@= f('$VAR'(1),_)) :- varnumbers(f('$VAR'(1),'$VAR'(5)), 5, X).
test(names, X-L =@= f(V1,V2,V1)-['A'=V2,'X'=V1]) :-
    varnumbers_names(f('$VAR'('X'),'$VAR'('A'),'$VAR'('X')), X, L).
test(greatest, N == 3) :- max_var_number(f('$VAR'(3),'$VAR'(1)), 0, N).

:- end_tests(varnumbers).
