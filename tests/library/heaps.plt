% library(heaps): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(heaps).

sample(Heap) :- list_to_heap([2-a,1-b,3-c,1-d,1-e,2-f,0-g,2-h,1-i], Heap).

test(empty, N == 0) :- empty_heap(T), heap_size(T, N).
test(get_from_empty, fail) :- empty_heap(T), get_from_heap(T, _, _, _).
test(singleton, L == [1-a]) :- singleton_heap(T, 1, a), heap_to_list(T, L).
test(order_with_ties, L == [0-g,1-e,1-d,1-b,1-i,2-h,2-f,2-a,3-c]) :- sample(T), heap_to_list(T, L).
test(add_and_get, Least-K-N == -1-z-9) :-
    sample(T), add_to_heap(T, -1, z, U), get_from_heap(U, Least, K, H0), heap_size(H0, N).
test(get_only_the_least, fail) :- sample(T), get_from_heap(T, 3, _, _).
test(least, Least-K == 0-g) :- sample(T), min_of_heap(T, Least, K).
test(least_two, A-B-C-D == 0-g-1-e) :- sample(T), min_of_heap(T, A, B, C, D).
test(merge, L == [1-c,1-a,3-b]) :-
    list_to_heap([1-a,3-b], T), list_to_heap([1-c], U), merge_heaps(T, U, P), heap_to_list(P, L).
test(delete, At-L == 2-[1-a,3-c]) :-
    list_to_heap([1-a,2-b,3-c], T), delete_from_heap(T, At, b, U), heap_to_list(U, L).
test(delete_absent, fail) :- sample(T), delete_from_heap(T, _, z, _).
test(is_heap_holds) :- sample(T), is_heap(T).
test(is_heap_fails, fail) :- is_heap([]).

:- end_tests(heaps).
