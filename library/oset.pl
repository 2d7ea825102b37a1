% Older names for library(ordsets).

:- module(oset,
          [ oset_is/1, oset_union/3, oset_int/3, oset_diff/3, oset_dunion/2, oset_dint/2,
            oset_addel/3, oset_delel/3, oset_power/2
          ]).

%% oset_is(@Term) is semidet.
%  As is_ordset/1.
oset_is(Term) :- is_ordset(Term).

%% oset_union(+Set1, +Set2, -Set) is det.
%% oset_int(+Set1, +Set2, -Set) is det.
%% oset_diff(+Set1, +Set2, -Set) is det.
%  The union, intersection and difference of two sets.
oset_union(Set1, Set2, Set) :- ord_union(Set1, Set2, Set).

oset_int(Set1, Set2, Set) :- ord_intersection(Set1, Set2, Set).

oset_diff(Set1, Set2, Set) :- ord_subtract(Set1, Set2, Set).

%% oset_dunion(+Sets, -Set) is det.
%% oset_dint(+Sets, -Set) is semidet.
%  The union and intersection of a list of sets. The second fails on an empty list.
oset_dunion(Sets, Set) :- ord_union(Sets, Set).

oset_dint([First|Sets], Set) :- foldl(oset_int, Sets, First, Set).

%% oset_addel(+Set0, +Element, -Set) is det.
%% oset_delel(+Set0, +Element, -Set) is det.
%  Set is Set0 with and without Element.
oset_addel(Set0, Element, Set) :- ord_add_element(Set0, Element, Set).

oset_delel(Set0, Element, Set) :- ord_del_element(Set0, Element, Set).

%% oset_power(+Set, -Subsets) is det.
%  Subsets is the ordered set of all subsets of Set.
oset_power([], [[]]).
oset_power([Element|Set], [[]|Subsets]) :-
    oset_power(Set, [[]|Without]),
    maplist(append([Element]), [[]|Without], With),
    append(With, Without, Subsets).
