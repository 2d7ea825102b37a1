% Integer recursion, loops, a sieve in a list and one in a mutable array, and matrices.
top :-
    fib(23, 28657), ackermann(2, 300, _), hanoi(16, a, b, c), longest(1, 2000, 0, _),
    numlist(2, 3000, Ns), sift(Ns, _), count_primes(100000, 9592), gcds(20000, 0, _),
    findall(Row, ( between(1, 40, I), findall(X, ( between(1, 40, J), X is I * J / 7.0 ), Row) ), M),
    product(M, M, _).

fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

ackermann(0, N, R) :- !, R is N + 1.
ackermann(M, 0, R) :- !, K is M - 1, ackermann(K, 1, R).
ackermann(M, N, R) :- K is M - 1, J is N - 1, ackermann(M, J, S), ackermann(K, S, R).

hanoi(0, _, _, _) :- !.
hanoi(N, A, B, C) :- M is N - 1, hanoi(M, A, C, B), hanoi(M, C, B, A).

longest(I, N, Best, Best) :- I > N, !.
longest(I, N, Best0, Best) :-
    collatz(I, 0, Steps), Best1 is max(Best0, Steps), J is I + 1, longest(J, N, Best1, Best).

collatz(N, S0, S) :-
    (   N =:= 1 -> S = S0
    ;   ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ), S1 is S0 + 1, collatz(M, S1, S)
    ).

sift([], []).
sift([P|Ns], [P|Ps]) :- strike(Ns, P, Left), sift(Left, Ps).

strike([], _, []).
strike([N|Ns], P, Left) :- 0 is N mod P, !, strike(Ns, P, Left).
strike([N|Ns], P, [N|Left]) :- strike(Ns, P, Left).

count_primes(N, Count) :- functor(Array, array, N), scan(2, N, Array, 0, Count).

scan(I, N, Array, C0, C) :-
    (   I > N -> C = C0
    ;   arg(I, Array, Mark), J is I + 1,
        ( var(Mark) -> K is I * I, cross(K, I, N, Array), C1 is C0 + 1 ; C1 = C0 ),
        scan(J, N, Array, C1, C)
    ).

cross(K, I, N, Array) :- ( K =< N -> setarg(K, Array, no), L is K + I, cross(L, I, N, Array) ; true ).

gcds(0, S, S) :- !.
gcds(N, S0, S) :- euclid(N, 360, G), S1 is S0 + abs(G) /\ 255 + (N >> 1), M is N - 1, gcds(M, S1, S).

euclid(A, 0, A) :- !.
euclid(A, B, G) :- C is A mod B, euclid(B, C, G).

product([], _, []).
product([Row|Rows], Columns, [New|News]) :- maplist(dot(Row), Columns, New), product(Rows, Columns, News).

dot(Xs, Ys, S) :- dot(Xs, Ys, 0, S).
dot([], [], S, S).
dot([X|Xs], [Y|Ys], S0, S) :- S1 is S0 + X * Y, dot(Xs, Ys, S1, S).
