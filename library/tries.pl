% Maps whose keys are the same if they are variants, and whose changes survive backtracking.
%
% They have the interface of SWI-Prolog's tries, but the entries are clauses, found by the key's
% hash.

:- module(tries,
          [ trie_new/1, trie_destroy/1, is_trie/1, current_trie/1, trie_insert/2, trie_insert/3,
            trie_update/3, trie_lookup/3, trie_delete/3, trie_gen/2, trie_gen/3,
            trie_gen_compiled/2, trie_gen_compiled/3, trie_property/2
          ]).

:- dynamic(trie/1).     % Id
:- dynamic(entry/4).    % Hash, Id, Key, Value

%% trie_new(-Trie) is det.
%% trie_destroy(+Trie) is det.
%  Make an empty map, and free one. A map that is not destroyed is never freed.
trie_new('$trie'(Id)) :-
    flag('$tries', Id, Id + 1),
    assertz(trie(Id)).

trie_destroy(Trie) :-
    id(Trie, Id),
    retractall(entry(_, Id, _, _)),
    retractall(trie(Id)).

%% is_trie(@Term) is semidet.
%% current_trie(?Trie) is nondet.
%  The map was made and has not been destroyed.
is_trie(Term) :-
    ground(Term),
    current_trie(Term).

current_trie('$trie'(Id)) :-
    trie(Id).

id(Trie, Id) :-
    (   is_trie(Trie)
    ->  arg(1, Trie, Id)
    ;   must_be(nonvar, Trie),
        ( Trie = '$trie'(_) -> existence_error(trie, Trie) ; type_error(trie, Trie) )
    ).

% Entry is the clause that would hold Key. Found is Value-Reference if there is one, or else none.
find(Trie, Key, New, entry(Hash, Id, Key, New), Found) :-
    id(Trie, Id),
    ( term_attvars(Key, []) -> true ; type_error(free_of_attvar, Key) ),
    variant_hash(Id-Key, Hash),
    (   clause(entry(Hash, Owner, Stored, Value), true, Reference),
        Owner-Stored =@= Id-Key
    ->  Found = Value-Reference
    ;   Found = none
    ).

%% trie_insert(+Trie, +Key) is semidet.
%% trie_insert(+Trie, +Key, +Value) is semidet.
%  Adds Key. Fails if it is there with that Value, and raises a permission error if with another.
trie_insert(Trie, Key) :-
    trie_insert(Trie, Key, '$no_value').

trie_insert(Trie, Key, Value) :-
    find(Trie, Key, Value, Entry, Found),
    (   Found = Old-_
    ->  Old \=@= Value,
        permission_error(modify, trie_key, Key)
    ;   assertz(Entry)
    ).

%% trie_update(+Trie, +Key, +Value) is det.
%  Gives Key this Value, whether it was there or not.
trie_update(Trie, Key, Value) :-
    find(Trie, Key, Value, Entry, Found),
    assertz(Entry),
    ( Found = _-Reference -> erase(Reference) ; true ).

%% trie_lookup(+Trie, +Key, -Value) is semidet.
%% trie_delete(+Trie, +Key, ?Value) is semidet.
%  A variant of Key has this Value. trie_delete/3 then removes it.
trie_lookup(Trie, Key, Value) :-
    find(Trie, Key, _, _, Found),
    Found = Value-_.

trie_delete(Trie, Key, Value) :-
    find(Trie, Key, _, _, Found),
    Found = Value-Reference,
    erase(Reference).

%% trie_gen(+Trie, ?Key) is nondet.
%% trie_gen(+Trie, ?Key, -Value) is nondet.
%% trie_gen_compiled(+Trie, ?Key) is nondet.
%% trie_gen_compiled(+Trie, ?Key, -Value) is nondet.
%  The entries that unify, as they were when the call began, in the order of their last change.
trie_gen(Trie, Key) :- trie_gen(Trie, Key, _).

trie_gen(Trie, Key, Value) :-
    id(Trie, Id),
    entry(_, Id, Key, Value).

trie_gen_compiled(Trie, Key) :- trie_gen(Trie, Key, _).

trie_gen_compiled(Trie, Key, Value) :- trie_gen(Trie, Key, Value).

%% trie_property(?Trie, ?Property) is nondet.
%  The one Property is value_count(Count), the number of keys.
trie_property(Trie, value_count(Count)) :-
    ( var(Trie) -> current_trie(Trie) ; true ),
    aggregate_all(count, trie_gen(Trie, _), Count).
