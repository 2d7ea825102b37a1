% Sets as lists in the standard order of terms, without duplicates: what sort/2 returns.
%
% Each merge looks at the second set through a helper that holds the head of the first, so that
% every step is chosen by indexing.

:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_memberchk/2, ord_add_element/3,
            ord_del_element/3, ord_selectchk/3, ord_seteq/2, ord_subset/2,
            ord_disjoint/2, ord_intersect/2, ord_intersect/3, ord_intersection/2,
            ord_intersection/3, ord_intersection/4, ord_subtract/3, ord_symdiff/3, ord_union/2,
            ord_union/3, ord_union/4
          ]).

%% is_ordset(@Term) is semidet.
%  Term is a proper list in strictly ascending standard order.
is_ordset(Term) :-
    is_list(Term),
    ( Term = [First|Rest] -> ascending(Rest, First) ; true ).

ascending([], _).
ascending([X|Xs], Previous) :-
    Previous @< X,
    ascending(Xs, X).

%% list_to_ord_set(+List, -Set) is det.
%  The same as sort/2.
list_to_ord_set(List, Set) :-
    sort(List, Set).

%% ord_empty(?Set) is semidet.
%  Set is the empty list.
ord_empty([]).

%% ord_seteq(+Set1, +Set2) is semidet.
%  The sets have the same elements.
ord_seteq(Set1, Set2) :-
    Set1 == Set2.

%% ord_memberchk(@Element, +Set) is semidet.
%  Set has an element identical to Element.
ord_memberchk(Element, Set) :-
    (   nonvar(Set),
        Set = [_, _, _, Fourth|Rest],
        Fourth @< Element
    ->  ord_memberchk(Element, Rest)
    ;   from(Set, Element, _)
    ).

% Element is in the set, and After has the elements that follow it.
from([X|Xs], Element, After) :-
    compare(Order, X, Element),
    ( Order == (<) -> from(Xs, Element, After) ; Order == (=), After = Xs ).

%% ord_add_element(+Set0, +Element, -Set) is det.
%  Set is Set0 with Element.
ord_add_element([], Element, [Element]).
ord_add_element([X|Xs], Element, Set) :-
    compare(Order, X, Element),
    (   Order == (<)
    ->  Set = [X|Set1],
        ord_add_element(Xs, Element, Set1)
    ;   Order == (>)
    ->  Set = [Element, X|Xs]
    ;   Set = [X|Xs]
    ).

%% ord_del_element(+Set0, +Element, -Set) is det.
%  Set is Set0 without Element, which need not be there.
ord_del_element(Set0, Element, Set) :-
    ord_subtract(Set0, [Element], Set).

%% ord_selectchk(+Element, ?Set, ?Rest) is semidet.
%  Element is in Set, and Rest has the others. Either of the sets may be unbound.
ord_selectchk(Element, Set, Rest) :-
    (   is_list(Set)
    ->  ord_memberchk(Element, Set),
        ord_del_element(Set, Element, Rest)
    ;   once(ord_add_element(Rest, Element, Set)),
        \+ ord_memberchk(Element, Rest)
    ).

%% ord_subset(+Subset, +Set) is semidet.
%  Every element of Subset is in Set.
ord_subset([], _).
ord_subset([X|Xs], Set) :-
    from(Set, X, After),
    ord_subset(Xs, After).

%% ord_intersect(+Set1, +Set2) is semidet.
%  The sets have an element in common.
ord_intersect([X|Xs], [Y|Ys]) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  ord_intersect(Xs, [Y|Ys])
    ;   Order == (>)
    ->  ord_intersect([X|Xs], Ys)
    ;   true
    ).

%% ord_disjoint(+Set1, +Set2) is semidet.
%  The sets have no element in common.
ord_disjoint(Set1, Set2) :-
    \+ ord_intersect(Set1, Set2).

%% ord_intersection(+Set1, +Set2, -Common) is det.
%% ord_intersect(+Set1, +Set2, -Common) is det.
%  Common has the elements that are in both sets.
ord_intersection([], _, []).
ord_intersection([X|Xs], Set2, Common) :-
    common(Set2, X, Xs, Common).

ord_intersect(Set1, Set2, Common) :-
    ord_intersection(Set1, Set2, Common).

common([], _, _, []).
common([Y|Ys], X, Xs, Common) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  common(Xs, Y, Ys, Common)
    ;   Order == (>)
    ->  common(Ys, X, Xs, Common)
    ;   Common = [X|Common1],
        ord_intersection(Xs, Ys, Common1)
    ).

%% ord_intersection(+Sets, -Common) is semidet.
%  Common has the elements that are in all of Sets. Fails if there are no sets.
ord_intersection([Set|Sets], Common) :-
    foldl(ord_intersection, Sets, Set, Common).

%% ord_intersection(+Set1, +Set2, -Common, -Only2) is det.
%  As ord_intersection/3, and Only2 has the other elements of Set2.
ord_intersection(Set1, Set2, Common, Only2) :-
    ord_intersection(Set1, Set2, Common),
    ord_subtract(Set2, Common, Only2).

%% ord_subtract(+Set, +Unwanted, -Rest) is det.
%  Rest has the elements of Set that are not in Unwanted.
ord_subtract([], _, []).
ord_subtract([X|Xs], Unwanted, Rest) :-
    without(Unwanted, X, Xs, Rest).

without([], X, Xs, [X|Xs]).
without([Y|Ys], X, Xs, Rest) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Rest = [X|Rest1],
        ord_subtract(Xs, [Y|Ys], Rest1)
    ;   Order == (>)
    ->  without(Ys, X, Xs, Rest)
    ;   ord_subtract(Xs, Ys, Rest)
    ).

%% ord_union(+Set1, +Set2, -Union) is det.
%  Union has the elements that are in either set.
ord_union([], Set2, Set2).
ord_union([X|Xs], Set2, Union) :-
    either(Set2, X, Xs, Union).

either([], X, Xs, [X|Xs]).
either([Y|Ys], X, Xs, Union) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Union = [X|Union1],
        either(Xs, Y, Ys, Union1)
    ;   Order == (>)
    ->  Union = [Y|Union1],
        either(Ys, X, Xs, Union1)
    ;   Union = [X|Union1],
        ord_union(Xs, Ys, Union1)
    ).

%% ord_union(+Sets, -Union) is det.
%  Union has the elements that are in any of Sets.
ord_union(Sets, Union) :-
    append(Sets, Elements),
    sort(Elements, Union).

%% ord_union(+Set1, +Set2, -Union, -New) is det.
%  As ord_union/3, and New has the elements that only Set2 contributed.
ord_union(Set1, Set2, Union, New) :-
    ord_subtract(Set2, Set1, New),
    ord_union(Set1, New, Union).

%% ord_symdiff(+Set1, +Set2, -Difference) is det.
%  Difference has the elements that are in exactly one of the sets.
ord_symdiff(Set1, Set2, Difference) :-
    ord_subtract(Set1, Set2, Only1),
    ord_subtract(Set2, Set1, Only2),
    ord_union(Only1, Only2, Difference).
