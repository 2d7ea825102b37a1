% library(quintus): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(quintus).

test(roots_and_powers, A-B-C-D == 2.0-8-0.0-2.0) :-
    sqrt(4, A), pow(2, 3, B), log(1, C), log10(100, D).
test(rounding, A-B-C-D-E == 1-2-2-1- -1) :-
    floor(1.5, A), ceiling(1.5, B), round(1.5, C), abs(-1, D), sign(-2, E).
test(trigonometry, A-B-C == 0.0-1.0-0.0) :- sin(0, A), cos(0, B), tan(0, C).
test(inverse_trigonometry, A-B-C-D == 0.0-0.0-0.0-0.0) :-
    asin(0, A), acos(1, B), atan(0, C), atan2(0.0, 1, D).
test(genarg, all(I-X == [1-a,2-b])) :- genarg(I, f(a,b), X).
test(simple, L == [a,1]) :- include(simple, [a,f(x),1], L).
test(exceptions, X == 1) :- on_exception(ball(X), raise_exception(ball(1)), true).
test(prolog_flag, B == false) :- prolog_flag(bounded, B).
test(mode_declares_nothing, fail) :- mode(p(+)), current_predicate(p/1).
test(skip_line, C == b) :- open_string("a\nb", In), skip_line(In), get_char(In, C), close(In).

:- end_tests(quintus).
