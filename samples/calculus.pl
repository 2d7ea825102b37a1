% Symbolic differentiation. Formulas are ordinary terms, so the rules read as in a textbook.
%
%     luge -g main -t halt samples/calculus.pl
%     luge samples/calculus.pl
%     ?- derivative(sin(x^2), x, D).

main :-
    forall(member(Formula, [x^3 + 2*x + 7, x * exp(x), sin(x^2), log(cos(x)), 1 / x]),
           (   derivative(Formula, x, Derivative),
               format('d/dx ~w~t~20|= ~w~n', [Formula, Derivative])
           )),
    newton(x^2 - 2, 1.0, Root),
    format('~nNewton''s method solves x^2-2 = 0 with x = ~12f~n', [Root]).

derivative(Formula, X, Simple) :-
    once(d(Formula, X, Raw)),
    simplify(Raw, Simple).

d(X, X, 1).
d(C, _, 0) :- atomic(C).
d(-U, X, -DU) :- d(U, X, DU).
d(U + V, X, DU + DV) :- d(U, X, DU), d(V, X, DV).
d(U - V, X, DU - DV) :- d(U, X, DU), d(V, X, DV).
d(U * V, X, DU * V + U * DV) :- d(U, X, DU), d(V, X, DV).
d(U / V, X, (DU * V - U * DV) / V^2) :- d(U, X, DU), d(V, X, DV).
d(U ^ N, X, N * U^(N - 1) * DU) :- number(N), d(U, X, DU).
d(sin(U), X, DU * cos(U)) :- d(U, X, DU).
d(cos(U), X, -(DU * sin(U))) :- d(U, X, DU).
d(exp(U), X, DU * exp(U)) :- d(U, X, DU).
d(log(U), X, DU / U) :- d(U, X, DU).

% From the leaves upwards, apply a rule wherever one fits.
simplify(Formula, Simple) :-
    Formula =.. [Operator|Parts],
    maplist(simplify, Parts, SimpleParts),
    Rebuilt =.. [Operator|SimpleParts],
    ( simpler(Rebuilt, Simpler) -> Simple = Simpler ; Simple = Rebuilt ).

simpler(A + B, C) :- number(A), number(B), C is A + B.
simpler(A - B, C) :- number(A), number(B), C is A - B.
simpler(A * B, C) :- number(A), number(B), C is A * B.
simpler(0 + U, U).
simpler(U + 0, U).
simpler(U - 0, U).
simpler(0 * _, 0).
simpler(_ * 0, 0).
simpler(1 * U, U).
simpler(U * 1, U).
simpler(U ^ 1, U).
simpler(_ ^ 0, 1).

newton(Formula, Guess, Root) :-
    derivative(Formula, x, Slope),
    mapsubterms([x,Guess]>>true, x - Formula / Slope, Step),
    Better is Step,
    ( abs(Better - Guess) < 1.0e-12 -> Root = Better ; newton(Formula, Better, Root) ).
