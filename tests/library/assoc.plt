% library(assoc): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(assoc).

sample(Assoc) :- list_to_assoc([c-3,a-1,d-4,b-2], Assoc).
toggle(Key, Assoc0, Assoc) :- del_assoc(Key, Assoc0, _, Assoc), !.
toggle(Key, Assoc0, Assoc) :- put_assoc(Key, Assoc0, x, Assoc).

test(empty, A == t) :- empty_assoc(A).
test(shape_from_list, A == t(c,3,<,t(b,2,<,t(a,1,-,t,t),t),t(d,4,-,t,t))) :- sample(A).
test(from_nothing, A == t) :- list_to_assoc([], A).
test(from_repeated_key, error(domain_error(unique_key_pairs,[a-1,b-2,a-3]))) :-
    list_to_assoc([a-1,b-2,a-3], _).
test(from_non_pair, error(type_error(pair,a))) :- list_to_assoc([a], _).
test(from_partial_list, error(instantiation_error)) :- list_to_assoc([a-1|_], _).
test(from_ordered, A == t(b,2,<,t(a,1,-,t,t),t)) :- ord_list_to_assoc([a-1,b-2], A).
test(from_unordered, error(domain_error(key_ordered_pairs,[b-1,a-2]))) :-
    ord_list_to_assoc([b-1,a-2], _).
test(get_present, V == 2) :- sample(T), get_assoc(b, T, V).
test(get_absent, fail) :- sample(T), get_assoc(z, T, _).
test(get_from_unbound, error(instantiation_error)) :- get_assoc(a, _, _).
test(get_from_list, error(type_error(assoc,[a-1]))) :- get_assoc(a, [a-1], _).
test(get_and_replace, Old-L == 2-[1,new,3,4]) :-
    sample(T), get_assoc(b, T, Old, U, new), assoc_to_values(U, L).
test(put_replaces, L == [a-9,b-2,c-3,d-4]) :- sample(T), put_assoc(a, T, 9, U), assoc_to_list(U, L).
test(put_into_atom, error(type_error(assoc,foo))) :- put_assoc(a, foo, 1, _).
test(shape_after_rotations,
     A == t(3,x,>,t(2,x,<,t(1,x,-,t,t),t),t(6,x,<,t(5,x,<,t(4,x,-,t,t),t),t(7,x,-,t,t)))) :-
    foldl(toggle, [1,2,3,7,6,5,4], t, A).
test(shape_after_deletions, A == t(6,x,<,t(2,x,>,t,t(5,x,-,t,t)),t(7,x,-,t,t))) :-
    foldl(toggle, [4,2,6,1,3,5,7,4,3,1], t, A).
test(gen_in_order, all(K-V == [a-1,b-2,c-3,d-4])) :- sample(T), gen_assoc(K, T, V).
test(gen_given_key, V == 1) :- sample(T), gen_assoc(a, T, V).
test(keys, L == [a,b,c,d]) :- sample(T), assoc_to_keys(T, L).
test(min_and_max, K1-V1-K2-V2 == a-1-d-4) :- sample(T), min_assoc(T, K1, V1), max_assoc(T, K2, V2).
test(min_of_empty, fail) :- min_assoc(t, _, _).
test(delete_absent, fail) :- sample(T), del_assoc(z, T, _, _).
test(delete_min, K-V-L == a-1-[b,c,d]) :- sample(T), del_min_assoc(T, K, V, U), assoc_to_keys(U, L).
test(delete_max, K-V-L == d-4-[a,b,c]) :- sample(T), del_max_assoc(T, K, V, U), assoc_to_keys(U, L).
test(map_tests) :- sample(T), map_assoc(integer, T).
test(map_converts, L == [2,3,4,5]) :- sample(T), map_assoc(succ, T, U), assoc_to_values(U, L).
test(unbalanced_is_no_assoc, fail) :- is_assoc(t(a,1,-,t,t(b,2,-,t,t))).
test(unordered_is_no_assoc, fail) :- is_assoc(t(b,1,>,t,t(a,2,-,t,t))).
test(stays_balanced_and_complete, Keys == Expected) :-
    set_random(seed(1)),
    findall(Key, ( between(1, 200, _), random_between(1, 40, Key) ), Toggles),
    scanl(toggle, Toggles, t, Assocs),
    maplist(is_assoc, Assocs),
    last(Assocs, Last),
    assoc_to_keys(Last, Keys),
    foldl([K,Set0,Set]>>ord_symdiff([K], Set0, Set), Toggles, [], Expected).

:- end_tests(assoc).
