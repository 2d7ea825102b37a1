% library(hashtable) and library(nb_rbtrees), against library(assoc) on random changes.

keys(Keys) :- set_random(seed(7)), findall(K, ( between(1, 120, _), random_between(1, 70, K) ), Keys).

toggle(Table, Key, Before, After) :-
    (   del_assoc(Key, Before, Value, After)
    ->  ht_del(Table, Key, Value)
    ;   put_assoc(Key, Before, v(Key), After), ht_put_new(Table, Key, v(Key))
    ).

count(Tree, Key) :-
    (   nb_rb_get_node(Tree, Key, Node)
    ->  nb_rb_node_value(Node, n(Old)), New is Old + 1, nb_rb_set_node_value(Node, n(New))
    ;   nb_rb_insert(Tree, Key, n(1))
    ).

:- set_test_options([choice_points(fail)]).
:- begin_tests(hashtable).

test(random, Pairs-Size == Expected-Length) :-
    keys(Keys), ht_new(T), empty_assoc(Empty), foldl(toggle(T), Keys, Empty, Assoc),
    assoc_to_list(Assoc, Expected), length(Expected, Length), ht_pairs(T, Pairs), ht_size(T, Size).
test(undone, Pairs == [a-1]) :- ht_pairs(T, [a-1]), \+ \+ ( ht_put(T, a, 2), ht_put(T, b, 2) ), ht_pairs(T, Pairs).
test(old_values, [A, B, C, D] == [none, 1, 2, 3]) :-
    ht_new(T), ht_put(T, k, 1, none, A), ht_put(T, k, 2, none, B), ht_update(T, k, C, 3), ht_get(T, k, D).
test(old_value_stays_unbound, true(var(X))) :- ht_new(T), ht_put(T, a, X), ht_put(T, a, 2).
test(gen, Keys == [a, b]) :- ht_pairs(T, [b-1, a-1, c-2]), setof(K, ht_gen(T, K, 1), Keys).
test(unbound_key, error(instantiation_error)) :- ht_new(T), ht_put(T, _, 1).

:- end_tests(hashtable).

:- begin_tests(nb_rbtrees).

test(counts_survive_backtracking, Pairs == Expected) :-
    keys(Keys), rb_new(T), forall(member(K, Keys), count(T, K)),
    is_rbtree(T), rb_visit(T, Pairs),
    msort(Keys, Sorted), clumped(Sorted, Counts), findall(K-n(N), member(K-N, Counts), Expected).

:- end_tests(nb_rbtrees).
