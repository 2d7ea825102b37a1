% Sorting and searching, written out and through the libraries.
top :- randoms(3000, 1, Xs), forall(between(1, 10, _), round(Xs)).

round(Xs) :-
    quick(Xs, Sorted, []), merge_sort(Xs, Sorted), msort(Xs, Sorted),
    foldl(insert, Xs, nil, Tree), walk(Tree, Set, []), sort(Xs, Set),
    empty_assoc(Empty), foldl(tally, Xs, Empty, Counts), assoc_to_keys(Counts, Set),
    include(is_even, Set, Even), ord_subtract(Set, Even, Odd), ord_union(Even, Odd, Set),
    maplist([X, Y]>>(Y is X * 2), Odd, Doubled), sum_list(Doubled, _), max_list(Xs, _),
    reverse(Xs, Back), append(Back, Xs, Both), nth1(2500, Both, _), last(Both, _),
    aggregate_all(count, ( member(Z, Xs), Z \= 0, Z > 500 ), _),
    pairs_keys_values(Pairs, Xs, Back), keysort(Pairs, ByKey), group_pairs_by_key(ByKey, _).

randoms(0, _, []) :- !.
randoms(N, Seed, [X|Xs]) :-
    Next is (Seed * 1103515245 + 12345) mod 2147483648, X is Next mod 5003,
    M is N - 1, randoms(M, Next, Xs).

is_even(X) :- X mod 2 =:= 0.

tally(X, Old, New) :- ( get_assoc(X, Old, N) -> M is N + 1 ; M = 1 ), put_assoc(X, Old, M, New).

quick([], Rest, Rest).
quick([X|Xs], Sorted, Rest) :- split(Xs, X, Low, High), quick(High, Top, Rest), quick(Low, Sorted, [X|Top]).

split([X|Xs], P, [X|Low], High) :- X =< P, !, split(Xs, P, Low, High).
split([X|Xs], P, Low, [X|High]) :- split(Xs, P, Low, High).
split([], _, [], []).

merge_sort([], []).
merge_sort([X], [X]).
merge_sort([X, Y|Zs], Sorted) :-
    deal([X, Y|Zs], As, Bs), merge_sort(As, SA), merge_sort(Bs, SB), weave(SA, SB, Sorted).

deal([], [], []).
deal([X|Xs], [X|As], Bs) :- deal(Xs, Bs, As).

weave([], Ys, Ys).
weave([X|Xs], [], [X|Xs]).
weave([X|Xs], [Y|Ys], [X|Zs]) :- X =< Y, weave(Xs, [Y|Ys], Zs).
weave([X|Xs], [Y|Ys], [Y|Zs]) :- X > Y, weave([X|Xs], Ys, Zs).

insert(X, nil, t(nil, X, nil)).
insert(X, t(L, K, R), T) :-
    (   X @< K -> T = t(L1, K, R), insert(X, L, L1)
    ;   X @> K -> T = t(L, K, R1), insert(X, R, R1)
    ;   T = t(L, K, R)
    ).

walk(nil) --> [].
walk(t(L, K, R)) --> walk(L), [K], walk(R).
