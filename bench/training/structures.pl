% Leftist heaps, tries and a register machine: terms that are taken apart and built again.
top :- forall(between(1, 60, Seed), round(Seed)).

round(Seed) :-
    keys(300, Seed, Keys),
    push_all(Keys, empty, Heap), drain(Heap, Sorted), msort(Keys, Sorted),
    enter_all(Keys, node(no, []), Trie),
    forall(member(Key, Keys), ( spell(Key, Digits), holds(Digits, Trie) )),
    Code = code(set(1, 1), zero(2, 7), multiply(1, 3), decrement(2), reduce(1, 9973), go(2), stop),
    run(1, Code, registers(0, 300, 3), registers(Power, 0, _)),
    Power =:= 3 ^ 300 mod 9973.

keys(0, _, []).
keys(N, Seed0, [Seed|Keys]) :-
    N > 0, Seed is (Seed0 * 421 + 1663) mod 7875, M is N - 1, keys(M, Seed, Keys).

rank(empty, 0).
rank(heap(Rank, _, _, _), Rank).

meld(empty, Heap, Heap) :- !.
meld(Heap, empty, Heap) :- !.
meld(heap(_, X, L, R), Other, Heap) :-
    Other = heap(_, Y, _, _), X @=< Y, !, meld(R, Other, Melded), tilt(X, L, Melded, Heap).
meld(Other, heap(_, Y, L, R), Heap) :- meld(Other, R, Melded), tilt(Y, L, Melded, Heap).

tilt(X, A, B, Heap) :-
    rank(A, RankA), rank(B, RankB),
    (   RankA >= RankB
    ->  Rank is RankB + 1, Heap = heap(Rank, X, A, B)
    ;   Rank is RankA + 1, Heap = heap(Rank, X, B, A)
    ).

push_all([], Heap, Heap).
push_all([X|Xs], Heap0, Heap) :- meld(heap(1, X, empty, empty), Heap0, Heap1), push_all(Xs, Heap1, Heap).

drain(empty, []).
drain(heap(_, X, L, R), [X|Xs]) :- meld(L, R, Heap), drain(Heap, Xs).

spell(0, []) :- !.
spell(N, [Digit|Digits]) :- Digit is N /\ 7, M is N >> 3, spell(M, Digits).

enter_all([], Trie, Trie).
enter_all([Key|Keys], Trie0, Trie) :-
    spell(Key, Digits), enter(Digits, Trie0, Trie1), enter_all(Keys, Trie1, Trie).

enter([], node(_, Arcs), node(yes, Arcs)).
enter([Digit|Digits], node(End, Arcs0), node(End, [Digit-Child|Arcs])) :-
    ( take(Digit-Child0, Arcs0, Arcs) -> true ; Child0 = node(no, []), Arcs = Arcs0 ),
    enter(Digits, Child0, Child).

take(X, [X|Xs], Xs).
take(X, [Y|Xs], [Y|Ys]) :- take(X, Xs, Ys).

holds([], node(yes, _)).
holds([Digit|Digits], node(_, Arcs)) :- member(Digit-Child, Arcs), holds(Digits, Child).

run(At, Code, Registers0, Registers) :-
    arg(At, Code, Order),
    (   Order == stop
    ->  Registers = Registers0
    ;   Next is At + 1, obey(Order, Next, To, Registers0, Registers1), run(To, Code, Registers1, Registers)
    ).

obey(set(R, Value), Next, Next, Old, New) :- change(R, Old, Value, New).
obey(zero(R, Target), Next, To, Same, Same) :- arg(R, Same, V), ( V =:= 0 -> To = Target ; To = Next ).
obey(multiply(R, S), Next, Next, Old, New) :- arg(R, Old, A), arg(S, Old, B), V is A * B, change(R, Old, V, New).
obey(decrement(R), Next, Next, Old, New) :- arg(R, Old, A), V is A - 1, change(R, Old, V, New).
obey(reduce(R, M), Next, Next, Old, New) :- arg(R, Old, A), V is A mod M, change(R, Old, V, New).
obey(go(To), _, To, Same, Same).

change(R, Old, Value, New) :- functor(Old, Name, N), functor(New, Name, N), copy(N, R, Value, Old, New).

copy(0, _, _, _, _) :- !.
copy(I, R, Value, Old, New) :-
    ( I =:= R -> arg(I, New, Value) ; arg(I, Old, X), arg(I, New, X) ), J is I - 1, copy(J, R, Value, Old, New).
