% library(solution_sequences): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(solution_sequences).

test(call_nth_counts, all(X-N == [a-1,b-2])) :- call_nth(member(X, [a,b]), N).
test(call_nth_given, X == 7) :- call_nth(between(5, inf, X), 3).
test(call_nth_too_few, fail) :- call_nth(true, 2).
test(call_nth_zero, error(domain_error(not_less_than_one,0))) :- call_nth(true, 0).
test(limit_stops, all(X == [1,2])) :- limit(2, between(1, inf, X)).
test(limit_last_is_det) :- limit(1, repeat).
test(limit_zero, fail) :- limit(0, true).
test(limit_infinite, all(X == [a,b])) :- limit(infinite, member(X, [a,b])).
test(limit_nested, all(X-Y == [a-1,a-2,b-1,b-2])) :-
    limit(2, member(X, [a,b,c])), limit(2, between(1, 9, Y)).
test(offset_skips, all(X == [3,4])) :- offset(2, between(1, 4, X)).
test(offset_negative, error(domain_error(not_less_than_zero,-1))) :- offset(-1, true).
test(distinct_goal, all(X == [b,a,1,1.0])) :- distinct(member(X, [b,a,b,1,1.0,a])).
test(distinct_witness, all(K-V == [a-1,b-2])) :- distinct(K, member(K-V, [a-1,b-2,a-3])).
test(distinct_variants, all(X =@= [f(_),f(a)])) :- distinct(X, member(X, [f(_),f(_),f(a)])).
test(distinct_is_lazy, all(X == [0,1,2])) :-
    limit(3, distinct(X, ( between(0, inf, P), X is P // 2 ))).
test(distinct_many, N == 100) :-
    aggregate_all(count, distinct(P, ( between(1, 300, Q), P is Q mod 100 )), N).
test(reduced_goal, all(X == [a,b])) :- reduced(member(X, [a,b,a])).
test(reduced_forgets, all(X == [a,b,c,a])) :- reduced(X, member(X, [a,b,c,a]), [size_limit(2)]).
test(order_by_is_stable, all(N-X == [2-b,2-b,1-a,1-c])) :-
    order_by([desc(N)], member(N-X, [1-a,2-b,1-c,2-b])).
test(order_by_two_keys, all(N-X == [1-c,1-a,2-a])) :-
    order_by([asc(N),desc(X)], member(N-X, [2-a,1-a,1-c])).
test(order_by_bad_key, error(domain_error(order_specifier,up))) :- order_by([up], true).
test(group_by, all(K-L == [a-[2],b-[1,3]])) :- group_by(K, P, member(K-P, [b-1,a-2,b-3]), L).
test(findnsols_in_chunks, all(L == [[1,2],[3,4],[5]])) :- findnsols(2, P, between(1, 5, P), L).
test(findnsols_exact_is_det, L == [1,2]) :- findnsols(2, P, between(1, 2, P), L).
test(findnsols_after_choice_point, all(L == [[1,2],[]])) :-
    findnsols(2, P, ( between(1, 3, P), P < 3 ), L).
test(findnsols_of_nothing, L == []) :- findnsols(2, _, fail, L).
test(findnsols_zero, L == []) :- findnsols(0, _, true, L).
test(findnsols_of_endless, L == [1,2,3,4,5,6,7,8,9,end]) :-
    once(findnsols(9, P, between(1, inf, P), L, [end])).
test(findnsols_growing, all(L == [[1],[2,3,4]])) :-
    T = count(1), findnsols(T, P, between(1, 4, P), L), nb_setarg(1, T, 3).

:- end_tests(solution_sequences).
