% Type inference with polymorphic let: schemes are copied, and unification has the occurs check.
top :- nested(60, Program),
       forall(between(1, 300, _), ( type([], Program, T), T == pair(int, bool) )).

nested(0, pair(app(var(f0), num), app(var(f0), truth))) :- !.
nested(N, let(Name, fun(x, let(g, fun(y, pair(var(y), var(x))), first(app(var(g), var(x))))), Body)) :-
    M is N - 1, atom_concat(f, M, Name), nested(M, Body).

type(_, num, int).
type(_, truth, bool).
type(Env, var(X), T) :- memberchk(X-Scheme, Env), instance_of(Scheme, T).
type(Env, fun(X, Body), A -> B) :- type([X-mono(A)|Env], Body, B).
type(Env, app(F, X), B) :- type(Env, F, TF), type(Env, X, A), unify_with_occurs_check(TF, A -> B).
type(Env, pair(X, Y), pair(A, B)) :- type(Env, X, A), type(Env, Y, B).
type(Env, first(X), A) :- type(Env, X, T), unify_with_occurs_check(T, pair(A, _)).
type(Env, let(X, Value, Body), T) :-
    type(Env, Value, A),
    convlist(monomorphic, Env, Fixed),
    term_variables(Fixed, Free),
    type([X-poly(Free, A)|Env], Body, T).

monomorphic(_-mono(T), T).

instance_of(mono(T), T).
instance_of(poly(Free, A), T) :- copy_term(Free-A, Free-T).
