% The predicates on lists, maps and global stores that programs for hProlog expect.

:- module(hprolog,
          [ memberchk_eq/2, intersect_eq/3, list_difference_eq/3, chr_delete/3, substitute_eq/4,
            take/3, drop/3, split_at/4, sublist/2, bounded_sublist/3, max_go_list/2, or_list/2,
            empty_ds/1, get_ds/3, put_ds/4, ds_to_list/2, init_store/2, get_store/2, update_store/2
          ]).
:- import_only.

%% memberchk_eq(@Element, +List) is semidet.
%% intersect_eq(+List1, +List2, -Common) is det.
%% list_difference_eq(+List, +Unwanted, -Rest) is det.
%% chr_delete(+List, @Element, -Rest) is det.
%% substitute_eq(@Old, +OldList, +New, -NewList) is det.
%  As memberchk/2, intersection/3, subtract/3, delete/3 and select/4, comparing with ==/2. The last
%  replaces every Old.
memberchk_eq(Element, [First|Rest]) :-
    ( Element == First -> true ; memberchk_eq(Element, Rest) ).

intersect_eq(List1, List2, Common) :- include(is_among(List2), List1, Common).

list_difference_eq(List, Unwanted, Rest) :- exclude(is_among(Unwanted), List, Rest).

is_among(List, Element) :- memberchk_eq(Element, List).

chr_delete(List, Element, Rest) :- exclude(==(Element), List, Rest).

substitute_eq(_, [], _, []) :- !.
substitute_eq(Old, [X|Xs], New, [Y|Ys]) :-
    ( X == Old -> Y = New ; Y = X ),
    substitute_eq(Old, Xs, New, Ys).

%% take(+Count, +List, -Front) is semidet.
%% drop(+Count, +List, -Back) is semidet.
%% split_at(+Count, +List, -Front, -Back) is semidet.
%  Front has the first Count elements of List, and Back the others. Fails if there are too few.
take(Count, List, Front) :- split_at(Count, List, Front, _).

drop(Count, List, Back) :- split_at(Count, List, _, Back).

split_at(Count, List, Front, Back) :-
    must_be(integer, Count),
    length(Front, Count),
    append(Front, Back, List).

%% sublist(?Chosen, +List) is nondet.
%% bounded_sublist(?Chosen, +List, +Most) is nondet.
%  Chosen has some of the elements of List, or no more than Most, in their order.
sublist(Chosen, List) :-
    length(List, Length),
    bounded_sublist(Chosen, List, Length).

bounded_sublist([X|Chosen], List, Most) :-
    Most > 0,
    Fewer is Most - 1,
    append(_, [X|Rest], List),
    bounded_sublist(Chosen, Rest, Fewer).
bounded_sublist([], _, _).

%% max_go_list(+List, -Max) is semidet.
%% or_list(+Integers, -Bits) is det.
%  The greatest element in the standard order of terms; the bitwise or of them all.
max_go_list(List, Max) :- max_member(Max, List).

or_list(Integers, Bits) :- foldl(or, Integers, 0, Bits).

or(Integer, Bits0, Bits) :- Bits is Bits0 \/ Integer.

%% empty_ds(-Map) is det.
%% get_ds(+Key, +Map, -Value) is semidet.
%% put_ds(+Key, +Map0, +Value, -Map) is det.
%% ds_to_list(+Map, -Pairs) is det.
%  Other names for the predicates of library(assoc).
empty_ds(Map) :- empty_assoc(Map).

get_ds(Key, Map, Value) :- get_assoc(Key, Map, Value).

put_ds(Key, Map0, Value, Map) :- put_assoc(Key, Map0, Value, Map).

ds_to_list(Map, Pairs) :- assoc_to_list(Map, Pairs).

%% init_store(+Name, +Value) is det.
%% get_store(+Name, -Value) is det.
%% update_store(+Name, +Value) is det.
%  Other names for nb_setval/2, nb_getval/2 and b_setval/2.
init_store(Name, Value) :- nb_setval(Name, Value).

get_store(Name, Value) :- nb_getval(Name, Value).

update_store(Name, Value) :- b_setval(Name, Value).
