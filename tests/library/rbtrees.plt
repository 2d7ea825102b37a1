% library(rbtrees): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(rbtrees).

sample(Tree) :- list_to_rbtree([c-3,a-1,d-4,b-2], Tree).

test(new_is_empty, N == 0) :- rb_new(T), rb_empty(T), rb_size(T, N).
test(is_rbtree_holds) :- sample(T), is_rbtree(T).
test(is_rbtree_fails, fail) :- is_rbtree([a-1]).
test(from_ordered, L == [a,b]) :- ord_list_to_rbtree([a-1,b-2], T), rb_keys(T, L).
test(lookup, V == 2) :- sample(T), rb_lookup(b, V, T).
test(lookup_absent, fail) :- sample(T), rb_lookup(z, _, T).
test(in_order, all(K-V == [a-1,b-2,c-3,d-4])) :- sample(T), rb_in(K, V, T).
test(min_and_max, K1-V1-K2-V2 == a-1-d-4) :- sample(T), rb_min(T, K1, V1), rb_max(T, K2, V2).
test(next, all(K-N == [a-b,b-c,c-d])) :- sample(T), member(K, [a,b,c,d,bb]), rb_next(T, K, N, _).
test(previous, all(K-N == [b-a,c-b,d-c])) :-
    sample(T), member(K, [a,b,c,d,bb]), rb_previous(T, K, N, _).
test(insert_replaces, L == [a-9,b-2,c-3,d-4]) :- sample(T), rb_insert(T, a, 9, U), rb_visit(U, L).
test(insert_new, N == 5) :- sample(T), rb_insert_new(T, e, 5, U), rb_size(U, N).
test(insert_new_present, fail) :- sample(T), rb_insert_new(T, a, 5, _).
test(update, Old == 9) :- sample(T), rb_update(T, a, 9, U), rb_update(U, a, Old, 0, _).
test(update_absent, fail) :- sample(T), rb_update(T, z, 9, _).
test(apply, V == 3) :- sample(T), rb_apply(T, b, succ, U), rb_lookup(b, V, U).
test(delete, V-L == 3-[b,d]) :- sample(T), rb_delete(T, a, P), rb_delete(P, c, V, U), rb_keys(U, L).
test(delete_absent, fail) :- sample(T), rb_delete(T, z, _).
test(delete_ends, K1-K2-L == a-d-[b,c]) :-
    sample(T), rb_del_min(T, K1, _, P), rb_del_max(P, K2, _, U), rb_keys(U, L).
test(map, L == [a-2,b-3,c-4,d-5]) :-
    sample(T), rb_map(T, integer), rb_map(T, succ, U), rb_visit(U, L).
test(partial_map, L == [a-1,b-3,c-3,d-5]) :-
    sample(T), rb_partial_map(T, [b,d], succ, U), rb_visit(U, L).
test(fold, L == [d,c,b,a]) :- sample(T), rb_fold([P-_,Q,[P|Q]]>>true, T, [], L).
test(clone, L =@= [a-_,b-x,c-_,d-_]) :- sample(T), rb_clone(T, U, L), rb_lookup(b, x, U).
test(shape, T =@= t(Nil, black(red(Nil,a,1,Nil),b,2,red(Nil,c,3,Nil)))) :-
    Nil = black('',_,_,''), rb_new(E),
    foldl([K-V,A,B]>>rb_insert(A, K, V, B), [a-1,b-2,c-3], E, T).
test(unbalanced, fail) :- rb_new(t(N, _)), is_rbtree(t(N, black(black(N,a,1,N),b,2,N))).
test(no_tree, error(type_error(rbtree, foo))) :- rb_lookup(a, _, foo).
test(built_balanced, forall(between(1, 17, N))) :-
    findall(I-I, between(1, N, I), Pairs), list_to_rbtree(Pairs, T), is_rbtree(T).
test(stays_balanced) :-
    set_random(seed(1)), rb_new(T), numlist(1, 200, Steps), foldl(toggle, Steps, T-[], _).

toggle(_, Tree0-Keys0, Tree-Keys) :-
    random_between(1, 40, Key),
    (   rb_delete(Tree0, Key, Tree)
    ->  ord_del_element(Keys0, Key, Keys)
    ;   rb_insert_new(Tree0, Key, x, Tree),
        ord_add_element(Keys0, Key, Keys)
    ),
    is_rbtree(Tree),
    rb_keys(Tree, Keys).

:- end_tests(rbtrees).
