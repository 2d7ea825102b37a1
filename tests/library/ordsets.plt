% library(ordsets): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(ordsets).

test(is_ordset_holds) :- is_ordset([1,a,f(x)]).
test(is_ordset_repeated, fail) :- is_ordset([a,a]).
test(is_ordset_partial, fail) :- is_ordset([a|_]).
test(from_list, S == [a,b]) :- list_to_ord_set([b,a,b], S).
test(empty, S == []) :- ord_empty(S).
test(equal) :- ord_seteq([a], [a]).
test(memberchk_each) :- numlist(1, 9, T), forall(member(P, T), ord_memberchk(P, T)).
test(memberchk_absent, fail) :- ord_memberchk(5, [1,2,3,4,6,7]).
test(memberchk_does_not_unify, fail) :- ord_memberchk(_, [a]).
test(add_new, S == [a,b,c]) :- ord_add_element([a,c], b, S).
test(add_present, S == [a,c]) :- ord_add_element([a,c], c, S).
test(delete_present, S == [a,c]) :- ord_del_element([a,b,c], b, S).
test(delete_absent, S == [a,c]) :- ord_del_element([a,c], b, S).
test(selectchk_removes, S == [a,c]) :- ord_selectchk(b, [a,b,c], S).
test(selectchk_absent, fail) :- ord_selectchk(b, [a,c], _).
test(selectchk_inserts, S == [a,b,c]) :- ord_selectchk(b, S, [a,c]).
test(subset_holds) :- ord_subset([a,c], [a,b,c]).
test(subset_fails, fail) :- ord_subset([a,d], [a,b,c]).
test(disjoint_holds) :- ord_disjoint([a,c], [b,d]).
test(disjoint_fails, fail) :- ord_disjoint([a,c], [b,c]).
test(intersect_holds) :- ord_intersect([a,c], [b,c]).
test(intersect_as_intersection, S == [c]) :- ord_intersect([a,c], [b,c], S).
test(intersection, S == [b,e]) :- ord_intersection([a,b,d,e], [b,c,e,f], S).
test(intersection_of_many, S == [c]) :- ord_intersection([[a,b,c],[b,c],[a,c]], S).
test(intersection_of_none, fail) :- ord_intersection([], _).
test(intersection_and_rest, S-R == [b]-[c]) :- ord_intersection([a,b], [b,c], S, R).
test(subtract, S == [a,d]) :- ord_subtract([a,b,d,e], [b,c,e,f], S).
test(symmetric_difference, S == [a,c,d]) :- ord_symdiff([a,b,d], [b,c], S).
test(union, S == [a,b,c,d,e]) :- ord_union([a,c,e], [b,c,d], S).
test(union_of_many, S == [a,b,c]) :- ord_union([[b],[a,c],[],[c]], S).
test(union_and_new, S-N == [a,b,c]-[c]) :- ord_union([a,b], [b,c], S, N).

:- end_tests(ordsets).
