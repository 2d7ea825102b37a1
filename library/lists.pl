% Everyday predicates on lists. length/2, memberchk/2 and the sorts are built in.
%
% Several loops hold the current element apart from the rest of the list. Indexing on the rest
% then sees that an element is the last one, and leaves no choice point after it.

:- module(lists,
          [ append/2, append/3, clumped/2, delete/3, flatten/2, intersection/3, is_set/1, last/2,
            list_to_set/2, max_list/2, max_member/2, max_member/3, member/2, min_list/2,
            min_member/2, min_member/3, nextto/3, nth0/3, nth0/4, nth1/3, nth1/4, numlist/3,
            permutation/2, prefix/2, proper_length/2, reverse/2, same_length/2, select/3, select/4,
            selectchk/3, selectchk/4, subseq/3, subset/2, subtract/3, sum_list/2, sumlist/2, union/3
          ]).

:- meta_predicate((max_member(2, -, +), min_member(2, -, +))).

%% member(?Element, ?List) is nondet.
%  Element is in List. The last element leaves no choice point.
member(Element, [First|Rest]) :-
    one_of(Rest, First, Element).

one_of(_, Element, Element).
one_of([Next|Rest], _, Element) :-
    one_of(Rest, Next, Element).

%% append(?Front, ?Back, ?List) is nondet.
%  List is Front followed by Back. With only List given, finds each way to split it.
append([], Back, Back).
append([X|Front], Back, [X|List]) :-
    append(Front, Back, List).

%% append(+Lists, ?List) is nondet.
%  List is the concatenation of Lists: [[a],[],[b,c]] gives [a,b,c].
append(Lists, List) :-
    need_list(Lists),
    concatenate(Lists, List).

concatenate([], []).
concatenate([Front|Lists], List) :-
    append(Front, Back, List),
    concatenate(Lists, Back).

% Only a bad argument loads library(error).
need_list(List) :-
    ( is_list(List) -> true ; must_be(list, List) ).

%% prefix(?Front, ?List) is nondet.
%  List starts with Front.
prefix(Front, List) :-
    append(Front, _, List).

%% select(?Element, ?List, ?Rest) is nondet.
%  Rest is List without one occurrence of Element.
select(Element, [First|Others], Rest) :-
    take(Others, First, Element, Rest).

take(Others, Element, Element, Others).
take([Next|Others], Kept, Element, [Kept|Rest]) :-
    take(Others, Next, Element, Rest).

%% selectchk(?Element, ?List, ?Rest) is semidet.
%  Rest is List without the first element that unifies with Element.
selectchk(Element, [First|Others], Rest) :-
    (   Element = First
    ->  Rest = Others
    ;   Rest = [First|Rest1],
        selectchk(Element, Others, Rest1)
    ).

%% select(?Old, ?OldList, ?New, ?NewList) is nondet.
%  NewList is OldList with New in the place of one occurrence of Old.
select(Old, OldList, New, NewList) :-
    replace(OldList, Old, New, NewList).

replace([Old|Rest], Old, New, [New|Rest]).
replace([X|OldRest], Old, New, [X|NewRest]) :-
    replace(OldRest, Old, New, NewRest).

%% selectchk(?Old, ?OldList, ?New, ?NewList) is semidet.
%  The first answer of select/4.
selectchk(Old, OldList, New, NewList) :-
    replace(OldList, Old, New, NewList),
    !.

%% nextto(?Left, ?Right, ?List) is nondet.
%  Right comes directly after Left in List.
nextto(Left, Right, [Left, Right|_]).
nextto(Left, Right, [_|Rest]) :-
    nextto(Left, Right, Rest).

%% delete(+List, @Pattern, -Rest) is det.
%  Rest has the elements of List that do not unify with Pattern.
delete([], _, []).
delete([X|Xs], Pattern, Rest) :-
    (   X \= Pattern
    ->  Rest = [X|Rest1],
        delete(Xs, Pattern, Rest1)
    ;   delete(Xs, Pattern, Rest)
    ).

%% nth0(?Index, ?List, ?Element) is nondet.
%% nth1(?Index, ?List, ?Element) is nondet.
%  Element is at Index in List, counting from 0 or from 1. With Index given there is no choice
%  point. Raises a type error if Index is not an integer.
nth0(Index, List, Element) :-
    (   integer(Index)
    ->  Index >= 0,
        element_after(Index, List, Element)
    ;   search(Index, 0, List, Element)
    ).

nth1(Index, List, Element) :-
    (   integer(Index)
    ->  Index > 0,
        Skip is Index - 1,
        element_after(Skip, List, Element)
    ;   search(Index, 1, List, Element)
    ).

element_after(Skip, List, Element) :-
    (   Skip >= 16
    ->  List = [_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _|Rest],
        Skip1 is Skip - 16,
        element_after(Skip1, Rest, Element)
    ;   Skip >= 4
    ->  List = [_, _, _, _|Rest],
        Skip1 is Skip - 4,
        element_after(Skip1, Rest, Element)
    ;   Skip > 0
    ->  List = [_|Rest],
        Skip1 is Skip - 1,
        element_after(Skip1, Rest, Element)
    ;   List = [First|_],
        Element = First
    ).

search(Index, Base, List, Element) :-
    (   var(Index)
    ->  List = [First|Rest],
        numbered(Rest, First, Element, Base, Index)
    ;   type_error(integer, Index)
    ).

numbered(_, Element, Element, Index, Index).
numbered([Next|Rest], _, Element, Here, Index) :-
    There is Here + 1,
    numbered(Rest, Next, Element, There, Index).

%% nth0(?Index, ?List, ?Element, ?Rest) is nondet.
%% nth1(?Index, ?List, ?Element, ?Rest) is nondet.
%  As nth0/3 and nth1/3, where Rest is List without Element. Given Rest, inserts Element.
nth0(Index, List, Element, Rest) :-
    (   var(Index)
    ->  take_numbered(List, Element, Rest, 0, Index)
    ;   integer(Index), Index >= 0
    ->  take_after(Index, List, Element, Rest)
    ;   must_be(nonneg, Index)
    ).

nth1(Index, List, Element, Rest) :-
    (   var(Index)
    ->  take_numbered(List, Element, Rest, 1, Index)
    ;   integer(Index), Index > 0
    ->  Skip is Index - 1,
        take_after(Skip, List, Element, Rest)
    ;   must_be(positive_integer, Index)
    ).

take_after(Skip, [X|Xs], Element, Rest) :-
    (   Skip > 0
    ->  Rest = [X|Rest1],
        Skip1 is Skip - 1,
        take_after(Skip1, Xs, Element, Rest1)
    ;   Element = X,
        Rest = Xs
    ).

take_numbered([Element|Rest], Element, Rest, Index, Index).
take_numbered([X|Xs], Element, [X|Rest], Here, Index) :-
    There is Here + 1,
    take_numbered(Xs, Element, Rest, There, Index).

%% last(?List, ?Last) is semidet.
%  Last is the last element of List.
last([First|Rest], Last) :-
    final(Rest, First, Last).

final([], Last, Last).
final([Next|Rest], _, Last) :-
    final(Rest, Next, Last).

%% proper_length(@List, -Length) is semidet.
%  As length/2, but fails unless List is a proper list.
proper_length(List, Length) :-
    is_list(List),
    length(List, Count),
    Length = Count.

%% same_length(?List1, ?List2) is nondet.
%  The two lists are equally long.
same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

%% reverse(?List, ?Reversed) is nondet.
%  Reversed has the elements of List in the opposite order. Terminates if either is a proper list.
reverse(List, Reversed) :-
    (   var(Reversed)
    ->  true
    ;   same_length(List, Reversed)
    ),
    push_all(List, [], Reversed).

push_all([], Stack, Stack).
push_all([X|Xs], Stack, Reversed) :-
    push_all(Xs, [X|Stack], Reversed).

%% permutation(?List, ?Permuted) is nondet.
%  Permuted has the elements of List in some order. A sorted List gives them in lexical order.
permutation(List, Permuted) :-
    (   is_list(List)
    ->  ( var(Permuted) -> true ; need_partial_list(Permuted) ),
        same_length(List, Permuted)
    ;   need_partial_list(List),
        need_partial_list(Permuted),
        same_length(Permuted, List)
    ),
    arrange(List, Permuted).

need_partial_list(List) :-
    ( is_list(List) -> true ; must_be(list_or_partial_list, List) ).

arrange([], []).
arrange([First|Others], [Chosen|Permuted]) :-
    take(Others, First, Chosen, Rest),
    arrange(Rest, Permuted).

%% flatten(+Nested, -Flat) is det.
%  Flat has the leaves of the nested lists, in order: [a,[b,[]],X] gives [a,b,X].
flatten(Nested, Flat) :-
    leaves(Nested, Leaves, []),
    Flat = Leaves.

leaves(Term, Leaves, Tail) :-
    (   var(Term)
    ->  Leaves = [Term|Tail]
    ;   Term = [First|Rest]
    ->  leaves(First, Leaves, Middle),
        leaves(Rest, Middle, Tail)
    ;   Term == []
    ->  Leaves = Tail
    ;   Leaves = [Term|Tail]
    ).

%% clumped(+Items, -Pairs) is det.
%  Counts runs of identical items: [a,a,b,a] gives [a-2,b-1,a-1].
clumped([], []).
clumped([Item|Items], Pairs) :-
    count_run(Items, Item, 1, Pairs).

count_run([], Item, Count, [Item-Count]).
count_run([Next|Items], Item, Count, Pairs) :-
    (   Next == Item
    ->  Count1 is Count + 1,
        count_run(Items, Item, Count1, Pairs)
    ;   Pairs = [Item-Count|Pairs1],
        count_run(Items, Next, 1, Pairs1)
    ).

%% subseq(?List, ?Chosen, ?Others) is nondet.
%  Each element of List is in either Chosen or Others, and both keep the order of List.
subseq([], [], []).
subseq([X|Xs], Chosen, Others) :-
    (   Others = [X|Others1],
        subseq(Xs, Chosen, Others1)
    ;   Chosen = [X|Chosen1],
        subseq(Xs, Chosen1, Others)
    ).

%% max_member(-Max, +List) is semidet.
%% min_member(-Min, +List) is semidet.
%  The greatest or least element in the standard order of terms. Fails on the empty list.
max_member(Max, [First|Rest]) :-
    greatest_term(Rest, First, Max).

min_member(Min, [First|Rest]) :-
    least_term(Rest, First, Min).

greatest_term([], Max, Max).
greatest_term([X|Xs], Best, Max) :-
    ( X @> Best -> greatest_term(Xs, X, Max) ; greatest_term(Xs, Best, Max) ).

least_term([], Min, Min).
least_term([X|Xs], Best, Min) :-
    ( X @< Best -> least_term(Xs, X, Min) ; least_term(Xs, Best, Min) ).

%% max_member(:AtMost, -Max, +List) is semidet.
%% min_member(:AtMost, -Min, +List) is semidet.
%  As max_member/2 and min_member/2, where call(AtMost, X, Y) takes the place of X @=< Y.
max_member(AtMost, Max, [First|Rest]) :-
    greatest_by(Rest, AtMost, First, Max).

min_member(AtMost, Min, [First|Rest]) :-
    least_by(Rest, AtMost, First, Min).

greatest_by([], _, Max, Max).
greatest_by([X|Xs], AtMost, Best, Max) :-
    ( call(AtMost, X, Best) -> Best1 = Best ; Best1 = X ),
    greatest_by(Xs, AtMost, Best1, Max).

least_by([], _, Min, Min).
least_by([X|Xs], AtMost, Best, Min) :-
    ( call(AtMost, Best, X) -> Best1 = Best ; Best1 = X ),
    least_by(Xs, AtMost, Best1, Min).

%% sum_list(+Numbers, -Sum) is det.
%% sumlist(+Numbers, -Sum) is det.
%  Sum is the total of Numbers, and 0 for the empty list.
sum_list(Numbers, Sum) :-
    total(Numbers, 0, Sum).

sumlist(Numbers, Sum) :-
    total(Numbers, 0, Sum).

total([], Sum, Sum).
total([N|Ns], Sum0, Sum) :-
    Sum1 is Sum0 + N,
    total(Ns, Sum1, Sum).

%% max_list(+Numbers, -Max) is semidet.
%% min_list(+Numbers, -Min) is semidet.
%  The greatest or least of Numbers. Fails on the empty list.
max_list([First|Rest], Max) :-
    greatest(Rest, First, Max).

min_list([First|Rest], Min) :-
    least(Rest, First, Min).

greatest([], Max, Max).
greatest([N|Ns], Best, Max) :-
    Best1 is max(Best, N),
    greatest(Ns, Best1, Max).

least([], Min, Min).
least([N|Ns], Best, Min) :-
    Best1 is min(Best, N),
    least(Ns, Best1, Min).

%% numlist(+Low, +High, -List) is semidet.
%  List has the integers from Low to High. Fails if High is less than Low.
numlist(Low, High, List) :-
    (   integer(Low), integer(High)
    ->  Low =< High,
        count_up(Low, High, List)
    ;   must_be(integer, Low),
        must_be(integer, High)
    ).

count_up(N, High, [N|Rest]) :-
    (   N < High
    ->  Next is N + 1,
        count_up(Next, High, Rest)
    ;   Rest = []
    ).

%% is_set(@Set) is semidet.
%  Set is a proper list in which no two elements are identical.
is_set(Set) :-
    is_list(Set),
    sort(Set, Distinct),
    same_length(Set, Distinct).

%% list_to_set(+List, -Set) is det.
%  Set has the first of each group of identical elements, in the order of List. Takes N log N time.
list_to_set(List, Set) :-
    need_list(List),
    with_flags(List, Flagged),
    sort(1, @<, Flagged, Firsts),
    raise_flags(Firsts),
    flagged_only(Flagged, Set).

with_flags([], []).
with_flags([X|Xs], [X-_|Flagged]) :-
    with_flags(Xs, Flagged).

raise_flags([]).
raise_flags([_-first|Flagged]) :-
    raise_flags(Flagged).

flagged_only([], []).
flagged_only([X-Flag|Flagged], Set) :-
    ( var(Flag) -> Set = Set1 ; Set = [X|Set1] ),
    flagged_only(Flagged, Set1).

%% intersection(+Set1, +Set2, -Common) is det.
%  Common has the elements of Set1 that unify with an element of Set2.
intersection([], _, []).
intersection([X|Xs], Set, Common) :-
    ( memberchk(X, Set) -> Common = [X|Common1] ; Common = Common1 ),
    intersection(Xs, Set, Common1).

%% union(+Set1, +Set2, -Union) is det.
%  Union has the elements of Set1 that are not in Set2, followed by Set2.
union([], Set, Set).
union([X|Xs], Set, Union) :-
    ( memberchk(X, Set) -> Union = Union1 ; Union = [X|Union1] ),
    union(Xs, Set, Union1).

%% subset(+Subset, +Set) is semidet.
%  Every element of Subset unifies with an element of Set.
subset([], _).
subset([X|Xs], Set) :-
    memberchk(X, Set),
    subset(Xs, Set).

%% subtract(+Set, +Unwanted, -Rest) is det.
%  Rest has the elements of Set that unify with no element of Unwanted.
subtract([], _, []).
subtract([X|Xs], Unwanted, Rest) :-
    ( memberchk(X, Unwanted) -> Rest = Rest1 ; Rest = [X|Rest1] ),
    subtract(Xs, Unwanted, Rest1).
