% library(lists): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(lists).

test(member_in_order, all(X == [a,b,c])) :- member(X, [a,b,c]).
test(member_last_is_det) :- member(b, [a,b]).
test(member_of_nothing, fail) :- member(_, []).
test(member_extends, all(L =@= [[a|_],[_,a|_]])) :- limit(2, member(a, L)).
test(append_joins, L == [1,2,3]) :- append([1,2], [3], L).
test(append_splits, all(A-B == [[]-[1,2],[1]-[2],[1,2]-[]])) :- append(A, B, [1,2]).
test(append_lists, L == [a,b,c]) :- append([[a],[],[b,c]], L).
test(append_lists_splits, all(A-B == [[1]-[2,x],[1,x,2]-[]])) :- append([A,[x],B], [1,x,2,x]).
test(append_lists_unbound, error(instantiation_error)) :- append(_, _).
test(append_lists_of_atom, error(type_error(list,a))) :- append(a, _).
test(prefix_enumerates, all(X == [[],[a],[a,b]])) :- prefix(X, [a,b]).
test(prefix_tests) :- prefix([a], [a,b]).

test(select_each, all(X-R == [a-[b,c],b-[a,c],c-[a,b]])) :- select(X, [a,b,c], R).
test(select_last_is_det, R == [a]) :- select(b, [a,b], R).
test(select_inserts, all(L == [[x,a,b],[a,x,b],[a,b,x]])) :- select(x, L, [a,b]).
test(selectchk_first, R == [b,c,a]) :- selectchk(a, [b,a,c,a], R).
test(selectchk_only_first, fail) :- selectchk(a, [a,b,a], [a,b]).
test(selectchk_absent, fail) :- selectchk(z, [a], _).
test(select_replaces, all(L == [[x,b,a],[a,b,x]])) :- select(a, [a,b,a], x, L).
test(selectchk_replaces, L == [x,b,a]) :- selectchk(a, [a,b,a], x, L).
test(nextto_pairs, all(X-Y == [1-2,2-3])) :- nextto(X, Y, [1,2,3]).
test(delete_unifiable, X-L =@= _-[g]) :- delete([f(1),g,f(2)], f(X), L).
test(delete_variable_element, L == [b]) :- delete([a,_,b], a, L).

test(nth0_given, X == b) :- nth0(1, [a,b,c], X).
test(nth0_far, X == 13) :- numlist(0, 20, L0), nth0(13, L0, X).
test(nth0_beyond, fail) :- nth0(3, [a,b,c], _).
test(nth0_enumerates, all(I-X == [0-a,1-b])) :- nth0(I, [a,b], X).
test(nth0_last_is_det, I == 1) :- nth0(I, [a,b], b).
test(nth0_extends, L =@= [_,_,x|_]) :- nth0(2, L, x).
test(nth0_negative, fail) :- nth0(-1, [a], _).
test(nth0_atom, error(type_error(integer,a))) :- nth0(a, [a], _).
test(nth1_given, X == a) :- nth1(1, [a,b], X).
test(nth1_zero, fail) :- nth1(0, [a], _).
test(nth1_negative, fail) :- nth1(-1, [a], _).
test(nth1_float, error(type_error(integer,1.0))) :- nth1(1.0, [a], _).
test(nth1_enumerates, all(I == [1,3])) :- nth1(I, [a,b,a], a).
test(nth0_removes, X-R == b-[a,c]) :- nth0(1, [a,b,c], X, R).
test(nth0_inserts, L == [a,x,b]) :- nth0(1, L, x, [a,b]).
test(nth0_removes_each, all(I-X-R == [0-a-[b],1-b-[a]])) :- nth0(I, [a,b], X, R).
test(nth0_removes_negative, error(type_error(nonneg,-1))) :- nth0(-1, [a], _, _).
test(nth1_removes, X-R == b-[a,c]) :- nth1(2, [a,b,c], X, R).
test(nth1_inserts_anywhere, all(I-L == [1-[x,a],2-[a,x]])) :- nth1(I, L, x, [a]).
test(nth1_removes_zero, error(type_error(positive_integer,0))) :- nth1(0, [a], _, _).

test(last_element, X == c) :- last([a,b,c], X).
test(last_of_nothing, fail) :- last([], _).
test(proper_length_counts, N == 2) :- proper_length([a,b], N).
test(proper_length_partial, fail) :- proper_length([a|_], _).
test(same_length_builds, L =@= [_,_]) :- same_length([a,b], L).
test(same_length_backwards, L =@= [_]) :- same_length(L, [a]).
test(same_length_differs, fail) :- same_length([a], []).
test(reverse_forwards, L == [3,2,1]) :- reverse([1,2,3], L).
test(reverse_backwards, L == [3,2,1]) :- reverse(L, [1,2,3]).
test(reverse_palindrome) :- reverse([a,b,a], [a,b,a]).
test(reverse_partial_result, X == 3) :- reverse([1,2,3], [X|_]).
test(permutation_in_order, all(L == [[1,2,3],[1,3,2],[2,1,3],[2,3,1],[3,1,2],[3,2,1]])) :-
    permutation([1,2,3], L).
test(permutation_backwards, all(L == [[1,2,3],[1,3,2],[2,1,3],[3,1,2],[2,3,1],[3,2,1]])) :-
    permutation(L, [1,2,3]).
test(permutation_lengths_differ, fail) :- permutation([1,2], [_]).
test(permutation_unbound, all(A-B =@= [[]-[],[V1]-[V1],[V2,V3]-[V2,V3],[V4,V5]-[V5,V4]])) :-
    limit(4, permutation(A, B)).
test(permutation_of_atom, error(type_error(list,a))) :- permutation(a, _).
test(permutation_to_atom, error(type_error(list,b))) :- permutation([a], b).
test(flatten_nested, L =@= [a,b,c,_,"s"]) :- flatten([a,[b,[],[c]],_,"s"], L).
test(flatten_atom, L == [a]) :- flatten(a, L).
test(flatten_partial, L =@= [a,_]) :- flatten([a|_], L).
test(flatten_steadfast, fail) :- flatten([[a]], [[a]]).
test(clumped_runs, L == [a-2,b-1,a-1]) :- clumped([a,a,b,a], L).
test(clumped_nothing, L == []) :- clumped([], L).
test(subseq_divides, set(A-B == [[]-[1,2],[1]-[2],[1,2]-[],[2]-[1]])) :- subseq([1,2], A, B).
test(subseq_interleaves, set(L == [[1,2],[2,1]])) :- subseq(L, [1], [2]).

test(max_member_standard_order, X == f(a)) :- max_member(X, [1,f(a),b,2.0]).
test(max_member_of_nothing, fail) :- max_member(_, []).
test(min_member_standard_order, X == 1.0) :- min_member(X, [b,1,f(a),1.0]).
test(max_member_by, X == 3) :- max_member(@=<, X, [1,3,2]).
test(max_member_tie, X == b-2) :- max_member([_-P,_-Q]>>(P =< Q), X, [a-1,b-2,c-2]).
test(min_member_tie, X == b-1) :- min_member([_-P,_-Q]>>(P =< Q), X, [a-2,b-1,c-1]).
test(sum_list_evaluates, S == 5.5) :- sum_list([1,2.5,1+1], S).
test(sum_list_nothing, S == 0) :- sum_list([], S).
test(sum_list_atom, error(type_error(evaluable,a/0))) :- sum_list([a], _).
test(sumlist_alias, S == 3) :- sumlist([1,2], S).
test(max_list_mixed, X == 3.0) :- max_list([1,3.0,2], X).
test(max_list_single, X == 1+1) :- max_list([1+1], X).
test(max_list_nothing, fail) :- max_list([], _).
test(min_list_mixed, X == 1.5) :- min_list([2,1.5,3], X).
test(min_list_nothing, fail) :- min_list([], _).
test(numlist_range, L == [-1,0,1,2]) :- numlist(-1, 2, L).
test(numlist_single, L == [1]) :- numlist(1, 1, L).
test(numlist_empty_range, fail) :- numlist(1, 0, _).
test(numlist_unbound, error(instantiation_error)) :- numlist(1, _, _).
test(numlist_float, error(type_error(integer,1.0))) :- numlist(1.0, 2, _).

test(is_set_distinct) :- is_set([a,_,_,1,1.0]).
test(is_set_repeated, fail) :- is_set([a,b,a]).
test(is_set_partial, fail) :- is_set([a|_]).
test(list_to_set_keeps_first, L == [b,a,1,1.0]) :- list_to_set([b,a,b,1,1.0,a], L).
test(list_to_set_variables, L =@= [_,_]) :- list_to_set([P,Q,P,Q], L).
test(list_to_set_partial, error(instantiation_error)) :- list_to_set([a|_], _).
test(intersection_keeps_order, L == [c,a,a]) :- intersection([c,a,b,a], [a,c], L).
test(union_keeps_second, L == [b,d,c,a]) :- union([a,b,d], [c,a], L).
test(subset_holds) :- subset([b,a,b], [a,b,c]).
test(subset_fails, fail) :- subset([d], [a]).
test(subtract_all, L == [b,c]) :- subtract([a,b,a,c], [a], L).
test(subtract_unifies, X-L == 1-[g]) :- subtract([f(X),g], [f(1)], L).

:- end_tests(lists).
