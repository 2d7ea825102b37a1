% Lists of Key-Value pairs.

:- module(pairs,
          [ pairs_keys_values/3, pairs_keys/2, pairs_values/2, group_pairs_by_key/2,
            transpose_pairs/2, map_list_to_pairs/3
          ]).

:- meta_predicate(map_list_to_pairs(2, +, -)).

%% pairs_keys_values(?Pairs, ?Keys, ?Values) is det.
%  Takes Pairs apart or puts it together. At least one argument should be a proper list.
pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs)
    ->  unzip(Pairs, Keys, Values)
    ;   nonvar(Keys)
    ->  zip(Keys, Values, Pairs)
    ;   pairs_for_values(Values, Pairs),
        pairs_keys(Pairs, Keys)
    ).

unzip([], [], []).
unzip([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    unzip(Pairs, Keys, Values).

zip([], [], []).
zip([Key|Keys], [Value|Values], [Key-Value|Pairs]) :-
    zip(Keys, Values, Pairs).

pairs_for_values([], []).
pairs_for_values([Value|Values], [_-Value|Pairs]) :-
    pairs_for_values(Values, Pairs).

%% pairs_keys(?Pairs, ?Keys) is det.
%  Keys has the key of each pair.
pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :-
    pairs_keys(Pairs, Keys).

%% pairs_values(?Pairs, ?Values) is det.
%  Values has the value of each pair.
pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :-
    pairs_values(Pairs, Values).

%% group_pairs_by_key(+Pairs, -Groups) is det.
%  Joins neighbours with identical keys, so sort first: [a-1,a-2,b-3] gives [a-[1,2],b-[3]].
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    extend_group(Pairs, Key, Values, Groups).

extend_group([], _, [], []).
extend_group([Key-Value|Pairs], Current, Values, Groups) :-
    (   Key == Current
    ->  Values = [Value|Values1],
        extend_group(Pairs, Current, Values1, Groups)
    ;   Values = [],
        Groups = [Key-[Value|Values1]|Groups1],
        extend_group(Pairs, Key, Values1, Groups1)
    ).

%% transpose_pairs(+Pairs, -Transposed) is det.
%  Exchanges each key with its value, and sorts stably on the new keys.
transpose_pairs(Pairs, Transposed) :-
    unzip(Pairs, Keys, Values),
    zip(Values, Keys, Exchanged),
    keysort(Exchanged, Transposed).

%% map_list_to_pairs(:KeyOf, +List, -Pairs) is det.
%  Pairs each element with the key from call(KeyOf, Element, Key), ready for keysort/2.
map_list_to_pairs(KeyOf, List, Pairs) :-
    add_keys(List, KeyOf, Pairs).

add_keys([], _, []).
add_keys([Value|Values], KeyOf, [Key-Value|Pairs]) :-
    call(KeyOf, Value, Key),
    add_keys(Values, KeyOf, Pairs).
