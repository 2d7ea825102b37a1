% library(apply): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(apply).

small(X) :- X < 3.
total(A, B, C, Sum) :- Sum is A + B + C.
total(A, B, C, D, Sum) :- Sum is A + B + C + D.
total(A, B, C, D, E, Sum) :- Sum is A + B + C + D + E.

test(maplist_tests) :- maplist(small, [1,2]).
test(maplist_fails, fail) :- maplist(small, [1,5]).
test(maplist_fills, L == [x,x]) :- length(L, 2), maplist(=(x), L).
test(maplist_backtracks, all(L == [[0,0],[0,1],[1,0],[1,1]])) :-
    L = [_,_], maplist(between(0, 1), L).
test(maplist_two_lists, L == [2,3]) :- maplist(succ, [1,2], L).
test(maplist_backwards, L == [1,2]) :- maplist(succ, L, [2,3]).
test(maplist_lengths_differ, fail) :- maplist(succ, [1], []).
test(maplist_three_lists, L == [4,6]) :- maplist(plus, [1,2], [3,4], L).
test(maplist_four_lists, L == [6]) :- maplist(total, [1], [2], [3], L).
test(maplist_five_lists, L == [10]) :- maplist(total, [1], [2], [3], [4], L).
test(maplist_six_lists, L == [15]) :- maplist(total, [1], [2], [3], [4], [5], L).
test(maplist_unbound_goal, error(instantiation_error)) :- maplist(_, [1]).
test(maplist_nothing_calls_nothing) :- maplist(_, []).
test(convlist_drops_failures, L == [2,4]) :- convlist([P,Q]>>(integer(P), Q is P * 2), [1,a,2], L).
test(include_keeps, L == [1,2]) :- include(small, [1,5,2], L).
test(include_binds, X-L == a-[a]) :- include(=(a), [X,b], L).
test(exclude_drops, L == [5]) :- exclude(small, [1,5,2], L).
test(partition_two_ways, In-Out == [1,2]-[5]) :- partition(small, [1,5,2], In, Out).
test(partition_three_ways, L-E-G == [1,0]-[2]-[3]) :-
    partition([P,Q]>>compare(Q, P, 2), [3,1,2,0], L, E, G).
test(partition_bad_order, error(type_error(oneof([<,=,>]),x))) :-
    partition([_,x]>>true, [1], _, _, _).
test(foldl_one_list, L == [3,2,1]) :- foldl([P,Q,[P|Q]]>>true, [1,2,3], [], L).
test(foldl_nothing, S == 7) :- foldl(plus, [], 7, S).
test(foldl_two_lists, S == 10) :- foldl(total, [1,2], [3,4], 0, S).
test(foldl_three_lists, S == 10) :- foldl(total, [1], [2], [3], 4, S).
test(foldl_four_lists, S == 15) :- foldl(total, [1], [2], [3], [4], 5, S).
test(scanl_one_list, L == [0,1,3,6]) :- scanl(plus, [1,2,3], 0, L).
test(scanl_two_lists, L == [0,4,10]) :- scanl(total, [1,2], [3,4], 0, L).
test(scanl_three_lists, L == [4,10]) :- scanl(total, [1], [2], [3], 4, L).
test(scanl_four_lists, L == [5,15]) :- scanl(total, [1], [2], [3], [4], 5, L).

:- end_tests(apply).
