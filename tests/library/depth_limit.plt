% call_with_depth_limit/3.

:- set_test_options([choice_points(fail)]).
:- begin_tests(depth_limit).

nat(0).
nat(s(N)) :- nat(N).

left(X) :- left(X).
left(found).

first(N) :- nat(N), !.

test(answers, all(N-R == [0-1,s(0)-2,none-depth_limit_exceeded])) :-
    call_with_depth_limit(nat(N), 2, R), ignore(N = none).
test(no_choice_point, R == 3) :- call_with_depth_limit(nat(s(s(0))), 5, R).
test(plain_failure, fail) :- call_with_depth_limit(nat(a), 5, _).
test(left_recursion, X == found) :- once(call_with_depth_limit(left(X), 9, _)).
test(cut, all(N == [0])) :- call_with_depth_limit(first(N), 5, _).
test(inside_findall, L == [0,s(0)]) :- call_with_depth_limit(findall(N, nat(N), L), 3, _).
test(unknown, error(existence_error(procedure, _))) :- call_with_depth_limit(absent, 3, _).

:- end_tests(depth_limit).
