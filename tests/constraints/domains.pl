% A domain keeps the same values as a plain list does, while random steps take it from an interval
% through bit sets and lists of intervals down to one value. For more, call check(Seeds).
% stress: no

:- use_module(library(clpfd)).

main :- check(2).

check(Seeds) :-
    forall(member(Origin, [-150, 2 ^ 60 - 301, 2 ^ 60 - 150, 0 - 2 ^ 60, 2 ^ 64]),
           (   between(1, Seeds, Seed),
               \+ narrows_like_a_list(Origin, Seed)
           ->  print(differs(Origin, Seed)), nl
           ;   print(Origin), nl
           )).

narrows_like_a_list(Origin, Seed) :-
    set_random(seed(Seed)),
    Min is Origin,
    Max is Min + 300,
    numlist(Min, Max, Values),
    X in Min..Max,
    Twin #= 7 - X,
    narrow(X, Twin, Values).

narrow(X, Twin, Values) :-
    findall(X, indomain(X), Values),
    findall(X, labeling([down, enum], [X]), Descending),
    reverse(Descending, Values),
    length(Values, Size),
    fd_size(X, Size),
    fd_size(Twin, Size),
    (   Size =:= 1
    ->  integer(X)
    ;   random_between(1, 8, Choice),
        step(Choice, X, Values, Goal, Kept),
        (   Kept == []
        ->  \+ Goal,
            narrow(X, Twin, Values)
        ;   call(Goal),
            narrow(X, Twin, Kept)
        )
    ).

step(1, X, Values, X #> Bound, Kept) :-
    Values = [First|_],
    Bound is First + random(40),
    include(<(Bound), Values, Kept).
step(2, X, Values, X #< Bound, Kept) :-
    last(Values, Last),
    Bound is Last - random(40),
    include(>(Bound), Values, Kept).
step(3, X, Values, #\ X in Low..High, Kept) :-
    random_member(Low, Values),
    High is Low + random(70),
    exclude(between(Low, High), Values, Kept).
step(4, X, Values, maplist(#\=(X), Gone), Kept) :-
    some_of(Values, 0.1, Gone, Kept).
step(5, X, Values, element(_, Kept, X), Kept) :-
    some_of(Values, 0.8, Kept, _).
step(6, X, Values, tuples_in([[X, _]], Rows), Kept) :-
    some_of(Values, 0.8, Kept, _),
    findall([Value, 0], member(Value, Kept), Rows).
step(7, X, Values, give_way(X, Gone), Kept) :-
    some_of(Values, 0.3, Gone, Kept).
step(8, X, Values, ( among(Kept, Y), X = Y ), Kept) :-
    some_of(Values, 0.9, Kept, _).

% Other variables need all of Gone. They are not kept, since they would slow each later step.
give_way(X, Gone) :-
    same_length(Gone, Takers),
    findall(Set, ( maplist(among(Gone), Takers), all_distinct([X|Takers]), fd_set(X, Set) ),
            [Left]),
    X in_set Left.

some_of(Values, Chance, Some, Others) :- partition(by_chance(Chance), Values, Some, Others).

by_chance(Chance, _) :- maybe(Chance).

among(Values, X) :- list_to_fdset(Values, Set), X in_set Set.
