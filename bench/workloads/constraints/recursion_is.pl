% recursion.pl as it would be written without constraints, with is/2 and >/2.

top :- result(R), R == 2864311-2000.

result(Steps-Size) :-
    findall(S, (between(1, 30000, N), steps(N, 0, S)), Ss), sum_list(Ss, Steps),
    numbers(2000, Ns), size(Ns, Size).

steps(1, Sum, Sum) :- !.
steps(N, Sum0, Sum) :-
    N > 1, Odd is N mod 2, next(Odd, N, M), Sum1 is Sum0 + 1, steps(M, Sum1, Sum).

next(0, N, M) :- M is N // 2.
next(1, N, M) :- M is 3 * N + 1.

numbers(0, []) :- !.
numbers(N, [N|Ns]) :- N > 0, M is N - 1, numbers(M, Ns).

size([], 0).
size([_|Xs], N) :- size(Xs, M), N is M + 1.
