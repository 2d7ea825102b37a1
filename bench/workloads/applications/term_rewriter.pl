% A simplifier whose rules are facts with conditions, over terms that it takes apart with =.. .
top :- forall(between(1, 200, _),
              ( simplify(d(d(d(d((x + 1) ^ 3 * (x * x + 2) * (x + 3))))), S), at(S, 1, V), V =:= 1416 )).

rewrite(d(X), 0, number(X)).
rewrite(d(x), 1, true).
rewrite(d(A + B), d(A) + d(B), true).
rewrite(d(A * B), d(A) * B + A * d(B), true).
rewrite(d(A ^ N), N * A ^ M * d(A), ( integer(N), M is N - 1 )).
rewrite(A + B, C, ( number(A), number(B), C is A + B )).
rewrite(A * B, C, ( number(A), number(B), C is A * B )).
rewrite(A + B, B, A == 0).
rewrite(A + B, A, B == 0).
rewrite(A * B, 0, ( A == 0 ; B == 0 )).
rewrite(A * B, B, A == 1).
rewrite(A * B, A, B == 1).
rewrite(A ^ 1, A, true).
rewrite(A + B, 2 * A, ( compound(A), A == B )).

simplify(T, T) :- atomic(T), !.
simplify(T, S) :-
    T =.. [Name|Arguments],
    maplist(simplify, Arguments, Simple),
    U =.. [Name|Simple],
    ( rewrite(U, V, Condition), call(Condition) -> simplify(V, S) ; S = U ).

at(x, X, X) :- !.
at(T, X, V) :- T =.. [Name|As], maplist(at_value(X), As, Vs), V =.. [Name|Vs].

at_value(X, T, V) :- at(T, X, V).
