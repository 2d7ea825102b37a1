% In the style of an old textbook: its own list predicates, Edinburgh I/O and failure-driven loops.

append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).

member(X, [X|_]).
member(X, [_|T]) :- member(X, T).

% Not the argument order of the library's.
delete(X, [X|T], T).
delete(X, [H|T], [H|R]) :- delete(X, T, R).

partition([], _, [], []).
partition([H|T], P, [H|L], G) :- H =< P, !, partition(T, P, L, G).
partition([H|T], P, L, [H|G]) :- partition(T, P, L, G).

qsort([], []).
qsort([H|T], S) :- partition(T, H, L, G), qsort(L, SL), qsort(G, SG), append(SL, [H|SG], S).

hanoi(0, _, _, _) :- !.
hanoi(N, A, B, C) :-
    M is N - 1, hanoi(M, A, C, B), writef("disc %w: %w to %w\n", [N, A, B]),
    flag(moves, K, K + 1), hanoi(M, C, B, A).

save :- tell(facts), ( member(X, [a, 'B c', "s", [1, 2], f(Y, Y), - 1, 1 - -1]),
                       writeq(fact(X)), write('.'), nl, fail
                     ; told ).

restore :- see(facts), repeat, read(T), ( T == end_of_file -> !, seen ; assert(T), fail ).

main :-
    qsort([3, 1, 4, 1, 5, 9, 2, 6], S), write(S), nl,
    bagof(X-R, delete(X, [a, b, c], R), L), write(L), nl,
    flatten([[a], [b, [c]]], F), append([F, F], FF), subtract(FF, [b], NoB), write(NoB), nl,
    hanoi(2, left, right, middle), flag(moves, Moves, Moves), write(Moves), nl,
    save, restore, listing(fact),
    gensym(node, G1), gensym(node, G2), write(G1/G2), nl,
    name(Atom, [104, 105]), put(62), tab(2), write(Atom), nl.
