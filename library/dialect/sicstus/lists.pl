% SICStus Prolog's library(lists): ours, with a few more names.

:- module(sicstus_lists, [nth/3, nth/4, same_length/3, sublist/2, substitute/4, suffix/2]).
:- import_only.

%% nth(?Index, ?List, ?Element) is nondet.
%% nth(?Index, ?List, ?Element, ?Rest) is nondet.
%  The same as nth1/3 and nth1/4.
nth(Index, List, Element) :- nth1(Index, List, Element).

nth(Index, List, Element, Rest) :- nth1(Index, List, Element, Rest).

%% same_length(?List1, ?List2, ?Length) is nondet.
%  Both lists have this Length.
same_length(List1, List2, Length) :-
    (   is_list(List2)
    ->  length(List2, Length), length(List1, Length)
    ;   length(List1, Length), length(List2, Length)
    ).

%% sublist(?Chosen, +List) is nondet.
%  Chosen has some of the elements of List, in their order.
sublist([], []).
sublist([X|Chosen], [X|List]) :- sublist(Chosen, List).
sublist(Chosen, [_|List]) :- sublist(Chosen, List).

%% substitute(+Old, +OldList, +New, -NewList) is det.
%  NewList has New wherever OldList has a term identical to Old.
substitute(Old, OldList, New, NewList) :-
    maplist(replace(Old, New), OldList, NewList).

replace(Old, New, Element, Result) :-
    ( Element == Old -> Result = New ; Result = Element ).

%% suffix(?Back, ?List) is nondet.
%  List ends with Back.
suffix(Back, List) :- append(_, Back, List).
