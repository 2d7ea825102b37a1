% Domains as values of their own. A part of library(clpfd).
%
% A set is the atom empty, an integer, or a domain just as fd_dom/2 gives it. An operation on sets
% is a constraint on a variable that is then thrown away.

:- module('$fd_sets',
          [ (in_set)/2, fd_set/2, is_fdset/1, empty_fdset/1, empty_interval/2, fdset_parts/4,
            fdset_interval/3, fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2,
            list_to_fdset/2, fdset_to_list/2, range_to_fdset/2, fdset_to_range/2,
            fdset_add_element/3, fdset_del_element/3, fdset_member/2, fdset_eq/2, fdset_subset/2,
            fdset_disjoint/2, fdset_intersect/2, fdset_intersection/3, fdset_subtract/3,
            fdset_union/2, fdset_union/3, fdset_complement/2
          ]).
:- import_only.

:- use_module(library(clp/fd_operators)).
:- use_module(library(clp/fd_formulas)).
:- use_module(library(clp/fd_search)).

set_of(X, Formula, Set) :-
    findall(Found, ( impose(Formula), fd_set(X, Found) ), Sets),
    ( Sets = [Only] -> Set = Only ; Set = empty ).

%% in_set(?X, +Set) is semidet.
%  X is in the set, as by in/2.
X in_set Set :-
    fdset_to_range(Set, Domain),
    '$fd_in'([X], Domain).

%% fd_set(?X, -Set) is det.
%  Set has the values that X may still take.
fd_set(X, Set) :- ( integer(X) -> Set = X ; '$fd_domain'(X, Set) ).

%% is_fdset(@Term) is semidet.
%  Term is a set.
is_fdset(Term) :-
    ground(Term),
    catch(set_of(X, X in_set Term, Term), error(domain_error(_, _), _), fail).

%% empty_fdset(?Set) is semidet.
%  Set has no elements.
empty_fdset(empty).

%% empty_interval(+Min, +Max) is semidet.
%  No integer lies from Min to Max.
empty_interval(Min, Max) :-
    ( ( Min == sup ; Max == inf ) -> true ; range_to_fdset(Min..Max, empty) ).

%% fdset_parts(?Set, ?Min, ?Max, ?Rest) is semidet.
%  Min..Max is the first interval of Set, and the set Rest has the others.
fdset_parts(Set, Min, Max, Rest) :-
    (   var(Set)
    ->  fdset_interval(First, Min, Max),
        fdset_union(First, Rest, Set),
        fdset_parts(Set, Min, Max, Rest)
    ;   Set = Earlier \/ Last
    ->  fdset_parts(Earlier, Min, Max, Between),
        ( Between == empty -> Rest = Last ; Rest = Between \/ Last )
    ;   ( integer(Set) -> Min..Max = Set..Set ; Min..Max = Set ),
        Rest = empty
    ).

%% fdset_interval(?Set, ?Min, ?Max) is semidet.
%  Set has the integers from Min to Max, and at least one.
fdset_interval(Set, Min, Max) :-
    (   var(Set)
    ->  \+ empty_interval(Min, Max),
        range_to_fdset(Min..Max, Set)
    ;   fdset_parts(Set, Min, Max, empty)
    ).

%% fdset_singleton(?Set, ?Element) is semidet.
%  Set has just Element.
fdset_singleton(Set, Element) :- fdset_interval(Set, Element, Element).

%% fdset_min(+Set, -Min) is semidet.
%% fdset_max(+Set, -Max) is semidet.
%  The least element of Set or inf, and the greatest or sup. These fail if Set is empty.
fdset_min(Set, Min) :- X in_set Set, '$fd_measure'(X, Min, _, _, _).
fdset_max(Set, Max) :- X in_set Set, '$fd_measure'(X, _, Max, _, _).

%% fdset_size(+Set, -Size) is det.
%  Set has Size elements, which may be sup.
fdset_size(Set, Size) :- ( X in_set Set -> '$fd_measure'(X, _, _, Size, _) ; Size = 0 ).

%% list_to_fdset(+List, -Set) is det.
%% fdset_to_list(+Set, -List) is det.
%  Set has the integers in List. The second gives them in ascending order.
list_to_fdset(List, Set) :-
    must_be(list(integer), List),
    fdset_union(List, Set).

fdset_to_list(Set, List) :- findall(X, fdset_member(X, Set), List).

%% range_to_fdset(+Domain, -Set) is det.
%% fdset_to_range(+Set, -Domain) is det.
%  Set has the elements of a Domain of in/2.
range_to_fdset(Domain, Set) :- set_of(X, X in Domain, Set).

fdset_to_range(Set, Domain) :-
    must_be(nonvar, Set),
    ( Set == empty -> Domain = 1..0 ; Domain = Set ).

%% fdset_add_element(+Set, +Element, -Result) is det.
%% fdset_del_element(+Set, +Element, -Result) is det.
%  Result is Set with the integer Element, or without it.
fdset_add_element(Set, Element, Result) :-
    must_be(integer, Element),
    fdset_union(Set, Element, Result).

fdset_del_element(Set, Element, Result) :-
    must_be(integer, Element),
    fdset_subtract(Set, Element, Result).

%% fdset_member(?Element, +Set) is nondet.
%  Element is in Set. If Element is unbound, Set must be finite.
fdset_member(Element, Set) :-
    Element in_set Set,
    indomain(Element).

%% fdset_eq(+A, +B) is semidet.
%% fdset_subset(+A, +B) is semidet.
%% fdset_disjoint(+A, +B) is semidet.
%% fdset_intersect(+A, +B) is semidet.
%  A has the same elements as B, none but those of B, none of those of B, or some of them.
fdset_eq(A, B) :- fdset_subset(A, B), fdset_subset(B, A).
fdset_subset(A, B) :- fdset_subtract(A, B, empty).
fdset_disjoint(A, B) :- fdset_intersection(A, B, empty).
fdset_intersect(A, B) :- \+ fdset_disjoint(A, B).

%% fdset_intersection(+A, +B, -Set) is det.
%% fdset_subtract(+A, +B, -Set) is det.
%% fdset_union(+A, +B, -Set) is det.
%  Set has the elements that are in both A and B, in A but not B, or in either.
fdset_intersection(A, B, Set) :- set_of(X, X in_set A #/\ X in_set B, Set).
fdset_subtract(A, B, Set) :- set_of(X, X in_set A #/\ #\ X in_set B, Set).
fdset_union(A, B, Set) :- fdset_union([A, B], Set).

%% fdset_union(+Sets, -Union) is det.
%  Union has the elements of all the Sets in a list.
fdset_union(Sets, Union) :-
    must_be(list, Sets),
    foldl(add_range, Sets, 1..0, Domain),
    range_to_fdset(Domain, Union).

add_range(Set, Others, Others \/ Domain) :- fdset_to_range(Set, Domain).

%% fdset_complement(+Set, -Complement) is det.
%  Complement has the integers that Set has not.
fdset_complement(Set, Complement) :- fdset_subtract(inf..sup, Set, Complement).
