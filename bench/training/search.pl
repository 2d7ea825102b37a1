% Generate and test, graph search, joins over facts, a grammar and a meta-interpreter.
top :-
    findall(Q, ( permutation([1, 2, 3, 4, 5, 6, 7], Q), safe(Q) ), Qs), length(Qs, 40),
    forall(between(1, 300, _), ( findall(P, route(a, h, [a], P), [_|_]), findall(A-B, rivals(A, B), _) )),
    forall(between(1, 1500, _), ( atom_codes('(12+3)*45-6*(7+8*9)', Cs), phrase(sum(201), Cs) )),
    forall(between(1, 60, _), ( numlist(1, 20, L), prove(backwards(L, _)) )),
    aggregate_all(count, triple(60, _), 26).

safe([]).
safe([Q|Qs]) :- \+ attacks(Q, 1, Qs), safe(Qs).

attacks(Q, D, [R|_]) :- ( Q =:= R + D ; Q =:= R - D ).
attacks(Q, D, [_|Rs]) :- E is D + 1, attacks(Q, E, Rs).

road(a, b, 3). road(a, c, 5). road(b, c, 1). road(b, d, 7). road(c, e, 2). road(d, e, 4).
road(d, f, 6). road(e, g, 3). road(f, g, 2). road(f, h, 8). road(g, h, 9).

next_to(X, Y) :- road(X, Y, _).
next_to(X, Y) :- road(Y, X, _).

route(X, X, Path, Path).
route(X, Z, Seen, Path) :- next_to(X, Y), \+ member(Y, Seen), route(Y, Z, [Y|Seen], Path).

rivals(A, B) :- road(A, _, M), road(B, _, N), A \== B, M > N, 2 * M < 3 * N.

sum(V) --> term(T), more(T, V).
more(A, V) --> "+", !, term(T), { B is A + T }, more(B, V).
more(A, V) --> "-", !, term(T), { B is A - T }, more(B, V).
more(V, V) --> [].
term(V) --> factor(F), ( "*" -> term(T), { V is F * T } ; { V = F } ).
factor(V) --> "(", !, sum(V), ")".
factor(V) --> digit(D), digits(D, V).
digits(A, V) --> digit(D), !, { B is A * 10 + D }, digits(B, V).
digits(V, V) --> [].
digit(D) --> [C], { C >= 0'0, C =< 0'9, D is C - 0'0 }.

:- dynamic((backwards/2, joined/3)).
backwards([], []).
backwards([X|Xs], R) :- backwards(Xs, S), joined(S, [X], R).
joined([], L, L).
joined([X|Xs], L, [X|R]) :- joined(Xs, L, R).

prove(true) :- !.
prove((A, B)) :- !, prove(A), prove(B).
prove(G) :- clause(G, Body), prove(Body).

triple(N, A-B-C) :- between(1, N, A), between(A, N, B), between(B, N, C), C * C =:= A * A + B * B.
