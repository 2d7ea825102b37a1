% Sets that keep their elements on backtracking.
%
% A set is nb_set(Table, Size). Table is a hash table with linear probing, at most half full,
% whose slots are empty or Hash-Element.

:- module(nb_set,
          [ empty_nb_set/1, add_nb_set/2, add_nb_set/3, size_nb_set/2, nb_set_to_list/2,
            gen_nb_set/2
          ]).

%% empty_nb_set(?Set) is semidet.
%  Makes a new set, or tests that Set has no elements.
empty_nb_set(Set) :-
    ( var(Set) -> empty_table(8, Table), Set = nb_set(Table, 0) ; size_nb_set(Set, 0) ).

empty_table(Capacity, Table) :-
    findall(empty, between(1, Capacity, _), Slots),
    Table =.. [table|Slots].

%% add_nb_set(+Term, +Set) is det.
%% add_nb_set(+Term, +Set, ?New) is semidet.
%  Adds a copy of Term unless Set has a variant of it. New is true if it did not, else false.
add_nb_set(Term, Set) :-
    add_nb_set(Term, Set, _).

add_nb_set(Term, Set, New) :-
    Set = nb_set(Table, Size0),
    hashed(Term, Entry),
    slot(Table, Entry, Slot),
    (   arg(Slot, Table, empty)
    ->  New = true,
        nb_setarg(Slot, Table, Entry),
        Size is Size0 + 1,
        nb_setarg(2, Set, Size),
        functor(Table, _, Capacity),
        ( Size * 2 > Capacity -> grow(Set, Table, Capacity) ; true )
    ;   New = false
    ).

hashed(Term, Hash-Element) :-
    (   ground(Term)
    ->  Element = Term,
        term_hash(Term, Hash)
    ;   copy_term_nat(Term, Element),
        copy_term(Element, Numbered),
        numbervars(Numbered, 0, _),
        term_hash(Numbered, Hash)
    ).

% The slot that has Entry, or else the empty one where it belongs.
slot(Table, Hash-Element, Slot) :-
    functor(Table, _, Capacity),
    probe(Hash, Table, Capacity, Hash, Element, Slot).

probe(Position, Table, Capacity, Hash, Element, Slot) :-
    Here is (Position /\ (Capacity - 1)) + 1,
    arg(Here, Table, Content),
    (   ( Content == empty ; Content = Hash-Other, Other =@= Element )
    ->  Slot = Here
    ;   probe(Here, Table, Capacity, Hash, Element, Slot)
    ).

grow(Set, Old, Capacity) :-
    Larger is Capacity * 4,
    empty_table(Larger, Empty),
    nb_setarg(1, Set, Empty),
    arg(1, Set, Table),
    forall(( entry(Old, Entry), slot(Table, Entry, Slot) ), nb_setarg(Slot, Table, Entry)).

entry(Table, Hash-Element) :-
    Table =.. [_|Slots],
    member(Hash-Element, Slots).

%% size_nb_set(+Set, -Size) is det.
%  The number of elements.
size_nb_set(nb_set(_, Size), Size).

%% nb_set_to_list(+Set, -List) is det.
%% gen_nb_set(+Set, -Element) is nondet.
%  The elements in the standard order of terms, together or one by one.
nb_set_to_list(nb_set(Table, _), List) :-
    findall(Element, entry(Table, _-Element), Elements),
    sort(Elements, List).

gen_nb_set(Set, Element) :-
    nb_set_to_list(Set, List),
    member(Element, List).
