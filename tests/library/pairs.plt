% library(pairs): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(pairs).

test(take_apart, K-V == [a,b]-[1,2]) :- pairs_keys_values([a-1,b-2], K, V).
test(put_together, L == [a-1,b-2]) :- pairs_keys_values(L, [a,b], [1,2]).
test(from_keys, L-V =@= [a-V1]-[V1]) :- pairs_keys_values(L, [a], V).
test(from_values, L-K =@= [V1-1]-[V1]) :- pairs_keys_values(L, K, [1]).
test(not_a_pair, fail) :- pairs_keys_values([a], _, _).
test(keys, K == [a,b]) :- pairs_keys([a-1,b-2], K).
test(values, V == [1,2]) :- pairs_values([a-1,b-2], V).
test(groups_neighbours, G == [a-[1,2],b-[3],a-[4]]) :- group_pairs_by_key([a-1,a-2,b-3,a-4], G).
test(groups_nothing, G == []) :- group_pairs_by_key([], G).
test(transpose_is_stable, L == [1-b,2-c,2-a]) :- transpose_pairs([c-2,b-1,a-2], L).
test(keyed_by_goal, L == [3-abc,1-d]) :- map_list_to_pairs(atom_length, [abc,d], L).

:- end_tests(pairs).
