% Hash tables that are changed in place. Backtracking undoes a change.
%
% A table is ht(Size, Buckets), where each argument of Buckets is a list of Key-Value entries.

:- module(hashtable,
          [ ht_new/1, ht_is_hashtable/1, ht_size/2, ht_put/3, ht_put/5, ht_put_new/3, ht_update/4,
            ht_get/3, ht_gen/3, ht_del/3, ht_pairs/2, ht_keys/2
          ]).

%% ht_new(-Table) is det.
%  Table is a new table with no keys. Keys are compared with ==/2, and must not be bound further.
ht_new(ht(0, Buckets)) :- empty_buckets(8, Buckets).

empty_buckets(Count, Buckets) :-
    length(Lists, Count),
    maplist(=([]), Lists),
    compound_name_arguments(Buckets, buckets, Lists).

%% ht_is_hashtable(@Term) is semidet.
%  Term is a table.
ht_is_hashtable(Term) :-
    nonvar(Term),
    Term = ht(Size, Buckets),
    integer(Size),
    compound(Buckets).

parts(Table, Size, Buckets) :-
    (   ht_is_hashtable(Table)
    ->  Table = ht(Size, Buckets)
    ;   must_be(nonvar, Table),
        type_error(hashtable, Table)
    ).

%% ht_size(+Table, -Size) is det.
%  Table has Size keys.
ht_size(Table, Size) :- parts(Table, Size, _).

bucket(Buckets, Key, Place, Entries) :-
    term_hash(Key, Ground),
    (   nonvar(Ground)
    ->  Hash = Ground
    ;   must_be(nonvar, Key),
        findall(Any, ( copy_term(Key, Copy, _), numbervars(Copy, 0, _), term_hash(Copy, Any) ), [Hash])
    ),
    functor(Buckets, _, Count),
    Place is Hash mod Count + 1,
    arg(Place, Buckets, Entries).

entry(Table, Key, Entry) :-
    parts(Table, _, Buckets),
    bucket(Buckets, Key, _, Entries),
    find(Entries, Key, Entry).

find([First|Entries], Key, Entry) :-
    First = Other-_,
    ( Other == Key -> Entry = First ; find(Entries, Key, Entry) ).

%% ht_get(+Table, +Key, -Value) is semidet.
%  Table maps Key to Value.
ht_get(Table, Key, Value) :- nonvar(Key), entry(Table, Key, _-Value).

%% ht_gen(+Table, ?Key, ?Value) is nondet.
%  Enumerates the entries, in no particular order.
ht_gen(Table, Key, Value) :-
    (   ground(Key)
    ->  ht_get(Table, Key, Value)
    ;   entries(Table, Entries),
        member(Key-Value, Entries)
    ).

%% ht_put(!Table, +Key, +Value) is det.
%% ht_put(!Table, +Key, +Value, +IfNew, -Old) is det.
%% ht_put_new(!Table, +Key, +Value) is semidet.
%% ht_update(!Table, +Key, ?Old, +Value) is semidet.
%  Maps Key to Value. Old is the value that it had, or IfNew if it had none. ht_put_new/3 fails if
%  Key is there, and ht_update/4 if it is not.
ht_put(Table, Key, Value) :- ht_put(Table, Key, Value, _, _).

ht_put(Table, Key, Value, IfNew, Old) :-
    (   ht_update(Table, Key, Found, Value)
    ->  Old = Found
    ;   add(Table, Key, Value),
        Old = IfNew
    ).

ht_put_new(Table, Key, Value) :-
    \+ entry(Table, Key, _),
    add(Table, Key, Value).

% The entry is replaced, since setarg/3 on an unbound value would change what shares it.
ht_update(Table, Key, Old, Value) :-
    take(Table, Key, Old, Buckets, Place, Others),
    setarg(Place, Buckets, [Key-Value|Others]).

take(Table, Key, Value, Buckets, Place, Others) :-
    parts(Table, _, Buckets),
    bucket(Buckets, Key, Place, Entries),
    without(Entries, Key, Value, Others).

without([Entry|Entries], Key, Value, Others) :-
    Entry = Other-Found,
    (   Other == Key
    ->  Value-Others = Found-Entries
    ;   Others = [Entry|Rest],
        without(Entries, Key, Value, Rest)
    ).

add(Table, Key, Value) :-
    Table = ht(Size, Old),
    (   functor(Old, _, Size)
    ->  entries(Table, Entries),
        Count is 4 * Size,
        empty_buckets(Count, Buckets),
        maplist(link(Buckets), Entries),
        setarg(2, Table, Buckets)
    ;   Buckets = Old
    ),
    link(Buckets, Key-Value),
    Larger is Size + 1,
    setarg(1, Table, Larger).

link(Buckets, Entry) :-
    Entry = Key-_,
    bucket(Buckets, Key, Place, Entries),
    setarg(Place, Buckets, [Entry|Entries]).

%% ht_del(!Table, +Key, -Value) is semidet.
%  Removes Key, whose value was Value. Fails if it is not there.
ht_del(Table, Key, Value) :-
    take(Table, Key, Value, Buckets, Place, Others),
    setarg(Place, Buckets, Others),
    Table = ht(Size, _),
    Smaller is Size - 1,
    setarg(1, Table, Smaller).

%% ht_pairs(?Table, ?Pairs) is det.
%% ht_keys(+Table, -Keys) is det.
%  The Key-Value pairs or the keys, in standard order. If Table is unbound, it is made from Pairs.
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list(pair), Pairs),
        ht_new(Table),
        maplist(put_pair(Table), Pairs)
    ;   entries(Table, Entries),
        keysort(Entries, Pairs)
    ).

put_pair(Table, Key-Value) :- ht_put(Table, Key, Value).

ht_keys(Table, Keys) :-
    entries(Table, Entries),
    pairs_keys(Entries, Unsorted),
    sort(Unsorted, Keys).

entries(Table, Entries) :-
    parts(Table, _, Buckets),
    Buckets =.. [_|Lists],
    append(Lists, Entries).
