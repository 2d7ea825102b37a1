% Applying a goal to the elements of lists.
%
% Each public predicate receives its goal qualified with a module and hands it to a plain loop,
% which takes a list first for the sake of indexing. On the way '$closure'/3 compiles a lambda.

:- module(apply,
          [ maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7, convlist/3,
            include/3, exclude/3, partition/4, partition/5,
            foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6, scanl/7
          ]).

:- meta_predicate((
       maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?),
       maplist(5, ?, ?, ?, ?, ?), maplist(6, ?, ?, ?, ?, ?, ?), convlist(2, +, -),
       include(1, +, -), exclude(1, +, -), partition(1, +, -, -), partition(2, +, -, -, -),
       foldl(3, +, +, -), foldl(4, +, +, +, -), foldl(5, +, +, +, +, -), foldl(6, +, +, +, +, +, -),
       scanl(3, +, +, -), scanl(4, +, +, +, -), scanl(5, +, +, +, +, -), scanl(6, +, +, +, +, +, -)
   )).

%% maplist(:Goal, ?List) is nondet.
%% maplist(:Goal, ?List1, ?List2) is nondet.
%% maplist(:Goal, ?List1, ?List2, ?List3) is nondet.
%% maplist(:Goal, ?List1, ?List2, ?List3, ?List4) is nondet.
%% maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5) is nondet.
%% maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5, ?List6) is nondet.
%  Goal holds for the elements at each position of the lists, which are equally long:
%  maplist(succ, [1,2], L) gives L = [2,3].
maplist(Goal, As) :-
    '$closure'(Goal, 1, Closure),
    map(As, Closure).
maplist(Goal, As, Bs) :-
    '$closure'(Goal, 2, Closure),
    map(As, Bs, Closure).
maplist(Goal, As, Bs, Cs) :-
    '$closure'(Goal, 3, Closure),
    map(As, Bs, Cs, Closure).
maplist(Goal, As, Bs, Cs, Ds) :-
    '$closure'(Goal, 4, Closure),
    map(As, Bs, Cs, Ds, Closure).
maplist(Goal, As, Bs, Cs, Ds, Es) :-
    '$closure'(Goal, 5, Closure),
    map(As, Bs, Cs, Ds, Es, Closure).
maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :-
    '$closure'(Goal, 6, Closure),
    map(As, Bs, Cs, Ds, Es, Fs, Closure).

map([], _).
map([A|As], Goal) :-
    call(Goal, A),
    map(As, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :-
    call(Goal, A, B),
    map(As, Bs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :-
    call(Goal, A, B, C),
    map(As, Bs, Cs, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :-
    call(Goal, A, B, C, D),
    map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map(As, Bs, Cs, Ds, Es, Goal).

map([], [], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

%% convlist(:Goal, +List, -Results) is det.
%  As maplist/3, but leaves out the elements for which Goal fails.
convlist(Goal, List, Results) :-
    '$closure'(Goal, 2, Closure),
    convert(List, Closure, Results).

convert([], _, []).
convert([X|Xs], Goal, Results) :-
    ( call(Goal, X, Result) -> Results = [Result|Results1] ; Results = Results1 ),
    convert(Xs, Goal, Results1).

%% include(:Test, +List, -Passed) is det.
%  Passed has the elements of List for which Test succeeds.
include(Test, List, Passed) :-
    '$closure'(Test, 1, Closure),
    passed(List, Closure, Passed).

passed([], _, []).
passed([X|Xs], Test, Passed) :-
    ( call(Test, X) -> Passed = [X|Passed1] ; Passed = Passed1 ),
    passed(Xs, Test, Passed1).

%% exclude(:Test, +List, -Failed) is det.
%  Failed has the elements of List for which Test fails.
exclude(Test, List, Failed) :-
    '$closure'(Test, 1, Closure),
    failed(List, Closure, Failed).

failed([], _, []).
failed([X|Xs], Test, Failed) :-
    ( call(Test, X) -> Failed = Failed1 ; Failed = [X|Failed1] ),
    failed(Xs, Test, Failed1).

%% partition(:Test, +List, -Passed, -Failed) is det.
%  Does the work of include/3 and exclude/3 in one pass.
partition(Test, List, Passed, Failed) :-
    '$closure'(Test, 1, Closure),
    split(List, Closure, Passed, Failed).

split([], _, [], []).
split([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|Passed1],
        split(Xs, Test, Passed1, Failed)
    ;   Failed = [X|Failed1],
        split(Xs, Test, Passed, Failed1)
    ).

%% partition(:Compare, +List, -Less, -Equal, -Greater) is semidet.
%  Divides List by whether call(Compare, Element, Order) gives <, = or >.
partition(Compare, List, Less, Equal, Greater) :-
    '$closure'(Compare, 2, Closure),
    split(List, Closure, Less, Equal, Greater).

split([], _, [], [], []).
split([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<)
    ->  Less = [X|Less1],
        split(Xs, Compare, Less1, Equal, Greater)
    ;   Order == (=)
    ->  Equal = [X|Equal1],
        split(Xs, Compare, Less, Equal1, Greater)
    ;   Order == (>)
    ->  Greater = [X|Greater1],
        split(Xs, Compare, Less, Equal, Greater1)
    ;   must_be(oneof([<, =, >]), Order)
    ).

%% foldl(:Goal, ?List, +Start, -End) is nondet.
%% foldl(:Goal, ?List1, ?List2, +Start, -End) is nondet.
%% foldl(:Goal, ?List1, ?List2, ?List3, +Start, -End) is nondet.
%% foldl(:Goal, ?List1, ?List2, ?List3, ?List4, +Start, -End) is nondet.
%  Passes a value along the lists from the left, by call(Goal, Element..., Before, After):
%  foldl(plus, [1,2,3], 0, Sum) gives Sum = 6.
foldl(Goal, As, Start, End) :-
    '$closure'(Goal, 3, Closure),
    fold(As, Closure, Start, End).
foldl(Goal, As, Bs, Start, End) :-
    '$closure'(Goal, 4, Closure),
    fold(As, Bs, Closure, Start, End).
foldl(Goal, As, Bs, Cs, Start, End) :-
    '$closure'(Goal, 5, Closure),
    fold(As, Bs, Cs, Closure, Start, End).
foldl(Goal, As, Bs, Cs, Ds, Start, End) :-
    '$closure'(Goal, 6, Closure),
    fold(As, Bs, Cs, Ds, Closure, Start, End).

fold([], _, End, End).
fold([A|As], Goal, Before, End) :-
    call(Goal, A, Before, After),
    fold(As, Goal, After, End).

fold([], [], _, End, End).
fold([A|As], [B|Bs], Goal, Before, End) :-
    call(Goal, A, B, Before, After),
    fold(As, Bs, Goal, After, End).

fold([], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], Goal, Before, End) :-
    call(Goal, A, B, C, Before, After),
    fold(As, Bs, Cs, Goal, After, End).

fold([], [], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Before, End) :-
    call(Goal, A, B, C, D, Before, After),
    fold(As, Bs, Cs, Ds, Goal, After, End).

%% scanl(:Goal, ?List, +Start, -Values) is nondet.
%% scanl(:Goal, ?List1, ?List2, +Start, -Values) is nondet.
%% scanl(:Goal, ?List1, ?List2, ?List3, +Start, -Values) is nondet.
%% scanl(:Goal, ?List1, ?List2, ?List3, ?List4, +Start, -Values) is nondet.
%  As foldl/4, but keeps every value: scanl(plus, [1,2,3], 0, L) gives L = [0,1,3,6].
scanl(Goal, As, Start, [Start|Values]) :-
    '$closure'(Goal, 3, Closure),
    scan(As, Closure, Start, Values).
scanl(Goal, As, Bs, Start, [Start|Values]) :-
    '$closure'(Goal, 4, Closure),
    scan(As, Bs, Closure, Start, Values).
scanl(Goal, As, Bs, Cs, Start, [Start|Values]) :-
    '$closure'(Goal, 5, Closure),
    scan(As, Bs, Cs, Closure, Start, Values).
scanl(Goal, As, Bs, Cs, Ds, Start, [Start|Values]) :-
    '$closure'(Goal, 6, Closure),
    scan(As, Bs, Cs, Ds, Closure, Start, Values).

scan([], _, _, []).
scan([A|As], Goal, Before, [After|Values]) :-
    call(Goal, A, Before, After),
    scan(As, Goal, After, Values).

scan([], [], _, _, []).
scan([A|As], [B|Bs], Goal, Before, [After|Values]) :-
    call(Goal, A, B, Before, After),
    scan(As, Bs, Goal, After, Values).

scan([], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], Goal, Before, [After|Values]) :-
    call(Goal, A, B, C, Before, After),
    scan(As, Bs, Cs, Goal, After, Values).

scan([], [], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Before, [After|Values]) :-
    call(Goal, A, B, C, D, Before, After),
    scan(As, Bs, Cs, Ds, Goal, After, Values).
