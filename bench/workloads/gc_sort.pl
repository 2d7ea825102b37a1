% A merge sort of 400,000 integers. Each level copies the lists, which live until the next one.
top :- numbers(400000, 1, List), merge_sort(List, Sorted), ascending(Sorted, 0, 0, 400000).

numbers(0, _, []) :- !.
numbers(N, X0, [X|Xs]) :- X is X0 * 48271 mod 2147483647, M is N - 1, numbers(M, X, Xs).

merge_sort([], []) :- !.
merge_sort([X], [X]) :- !.
merge_sort(List, Sorted) :-
    deal(List, Odd, Even), merge_sort(Odd, Left), merge_sort(Even, Right),
    merge_lists(Left, Right, Sorted).

deal([], [], []).
deal([X|Xs], [X|Odd], Even) :- deal(Xs, Even, Odd).

merge_lists([], Ys, Ys) :- !.
merge_lists(Xs, [], Xs) :- !.
merge_lists([X|Xs], [Y|Ys], Merged) :-
    (   X =< Y
    ->  Merged = [X|Rest], merge_lists(Xs, [Y|Ys], Rest)
    ;   Merged = [Y|Rest], merge_lists([X|Xs], Ys, Rest)
    ).

ascending([], _, N, N).
ascending([X|Xs], Last, N0, N) :- Last =< X, N1 is N0 + 1, ascending(Xs, X, N1, N).
