% Number puzzles: memoised Fibonacci, big integers, a sieve, and printing floats.

:- dynamic memo/2.

fib(N, F) :- memo(N, F), !.
fib(N, N) :- N < 2, !.
fib(N, F) :- succ(A, N), succ(B, A), fib(A, FA), fib(B, FB), plus(FA, FB, F), asserta(memo(N, F)).

sieve([], []).
sieve([P|Ns], [P|Ps]) :- exclude({P}/[N]>>(N mod P =:= 0), Ns, Rest), sieve(Rest, Ps).

digit_sum(N, Sum) :-
    number_codes(N, Cs), maplist([C, D]>>code_type(C, digit(D)), Cs, Ds), sumlist(Ds, Sum).

collatz(1, 0) :- !.
collatz(N, S) :- ( N /\ 1 =:= 0 -> M is N >> 1 ; M is 3*N + 1 ), collatz(M, S0), S is S0 + 1.

main :-
    fib(150, F), format("~D~n", [F]),
    numlist(2, 60, Ns), sieve(Ns, Primes), writeln(Primes),
    Big is 2 ** 200, digit_sum(Big, Sum), format("~d has digit sum ~d~n", [Big, Sum]),
    aggregate_all(max(S, N), (between(1, 60, N), collatz(N, S)), Longest), writeln(Longest),
    forall(member(E, [7/2, 8/2, 7//2, -7 mod 2, -7 rem 2, 2** -1, 2.0**3, sqrt(2), 1e10, 1.0e20,
                      pi, truncate(1e15), gcd(12, 18), max(1, 1.0), 10 / 4.0]),
           (V is E, print(E = V), nl)),
    catch(_ is 1/0, error(Err, _), (print(Err), nl)),
    format("~2f ~e ~g ~8r ~16R ~2d~n", [2.675, 1234.5, 0.1, 64, 255, 1234]).
