% Data of several lifetimes, so that each phase of the collector has work: a skew heap of events
% that keeps changing, a history of floats that is cut back now and then, and a deep recursion.
top :- events(60000, 7, empty, [], Heap), weight(Heap, Total), Total > 0.

events(0, _, Heap, _, Heap) :- !.
events(N, Seed0, Heap0, History0, Heap) :-
    Seed is (Seed0 * 1103515245 + 12345) mod 2147483648, Level is Seed / 7.0,
    meld(node(Seed, event(N, Level), empty, empty), Heap0, Heap1),
    ( N mod 3 =:= 0, Heap1 = node(_, _, Left, Right) -> meld(Left, Right, Heap2) ; Heap2 = Heap1 ),
    ( N mod 20000 =:= 0 -> replay(History0, _), History = [] ; History = [at(N, Level)|History0] ),
    M is N - 1,
    events(M, Seed, Heap2, History, Heap).

meld(empty, Heap, Heap) :- !.
meld(Heap, empty, Heap) :- !.
meld(node(A, X, L, R), node(B, Y, S, T), Heap) :-
    (   A =< B
    ->  Heap = node(A, X, Melded, L), meld(R, node(B, Y, S, T), Melded)
    ;   Heap = node(B, Y, Melded, S), meld(T, node(A, X, L, R), Melded)
    ).

replay([], 0).
replay([at(N, _)|Rest], Sum) :-
    number_codes(N, Codes), length(Codes, Digits), member(_, [keep, drop]),
    replay(Rest, Sum0), !, Sum is Sum0 + Digits.

weight(empty, 0).
weight(node(_, _, Left, Right), Total) :- weight(Left, A), weight(Right, B), Total is A + B + 1.
