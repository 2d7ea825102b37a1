% Term rewriting: derivatives, simplification, negation normal form and a lambda evaluator.
top :- forall(between(1, 300, _), round).

round :-
    d(((x+1)*(x^2+2))*(x^3+3)/log(log(x))-exp(x*x), x, D1), d(D1, x, D2), simplify(D2, S), size(S, _),
    nnf(not(imp(and(p, or(q, not(r))), imp(or(p, s), and(q, not(and(r, s)))))), F), nonvar(F),
    church(6, Six), eval(app(app(app(lam(n, lam(f, app(v(n), app(v(n), v(f))))), Six), inc), num(0)), [], num(36)).

d(U+V, X, DU+DV) :- !, d(U, X, DU), d(V, X, DV).
d(U-V, X, DU-DV) :- !, d(U, X, DU), d(V, X, DV).
d(U*V, X, DU*V+U*DV) :- !, d(U, X, DU), d(V, X, DV).
d(U/V, X, (DU*V-U*DV)/(V^2)) :- !, d(U, X, DU), d(V, X, DV).
d(U^N, X, DU*N*U^M) :- !, integer(N), M is N - 1, d(U, X, DU).
d(exp(U), X, exp(U)*DU) :- !, d(U, X, DU).
d(log(U), X, DU/U) :- !, d(U, X, DU).
d(X, X, 1) :- !.
d(_, _, 0).

simplify(T, T) :- atomic(T), !.
simplify(T, S) :- T =.. [F|Args], simplify_all(Args, Simple), U =.. [F|Simple], rule(U, S).

simplify_all([], []).
simplify_all([T|Ts], [S|Ss]) :- simplify(T, S), simplify_all(Ts, Ss).

rule(0+X, X) :- !.
rule(X+0, X) :- !.
rule(_*0, 0) :- !.
rule(0*_, 0) :- !.
rule(1*X, X) :- !.
rule(X*1, X) :- !.
rule(A*B, C) :- number(A), number(B), !, C is A * B.
rule(X, X).

size(T, N) :- ( compound(T) -> functor(T, _, A), sizes(A, T, 1, N) ; N = 1 ).

sizes(0, _, N, N) :- !.
sizes(I, T, N0, N) :- arg(I, T, A), size(A, K), N1 is N0 + K, J is I - 1, sizes(J, T, N1, N).

nnf(not(not(A)), F) :- !, nnf(A, F).
nnf(not(and(A, B)), or(F, G)) :- !, nnf(not(A), F), nnf(not(B), G).
nnf(not(or(A, B)), and(F, G)) :- !, nnf(not(A), F), nnf(not(B), G).
nnf(not(imp(A, B)), and(F, G)) :- !, nnf(A, F), nnf(not(B), G).
nnf(imp(A, B), or(F, G)) :- !, nnf(not(A), F), nnf(B, G).
nnf(and(A, B), and(F, G)) :- !, nnf(A, F), nnf(B, G).
nnf(or(A, B), or(F, G)) :- !, nnf(A, F), nnf(B, G).
nnf(A, A).

church(N, lam(f, lam(x, Body))) :- applied(N, Body).
applied(0, v(x)).
applied(N, app(v(f), B)) :- N > 0, M is N - 1, applied(M, B).

eval(v(X), Env, V) :- lookup(X, Env, V).
eval(num(N), _, num(N)).
eval(inc, _, inc).
eval(lam(X, B), Env, closure(X, B, Env)).
eval(app(F, A), Env, V) :- eval(F, Env, FV), eval(A, Env, AV), enter(FV, AV, V).

enter(inc, num(N), num(M)) :- M is N + 1.
enter(closure(X, B, Env), A, V) :- eval(B, [X-A|Env], V).

lookup(X, [Y-W|Env], V) :- ( X == Y -> V = W ; lookup(X, Env, V) ).
