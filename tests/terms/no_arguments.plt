% A term like f() and a fraction keep their identity in compiled code, indexes, copies and tables.

:- include('../iso/cases').

case(forall(between(1, Rounds, _), all_told_apart), true) :-
    member(Rounds, [1, 300]).
case(( sample(T, _), copy_term(T-_, C-_), findall(C, true, [F]), F \== T ), false).
case(( forall(sample(T, K), assertz(stored(T, K))), sample(T, K), findall(J, stored(T, J), [K]) ),
     K = [atom, empty, nested, list, fraction, float]).
case(( sample(T, _), tabled(T, U), U \== T ), false).
case(( built(T), garbage_collect ), T = [g(f(), [f(), 1r2|f()], f())]).
case(( member(T, [f, f()]), catch(name_of(T, N), error(domain_error(N, _), _), true) ),
     N = [f, compound_non_zero_arity]).

sample(f, atom).
sample(f(), empty).
sample(g(f(), f()), nested).
sample([f()|f()], list).
sample(1r2, fraction).
sample(0.5, float).

all_told_apart :-
    forall(sample(T, K), findall(J, sample(T, J), [K])),
    built(g(A, [A, _|A], A)),
    compound(A),
    \+ atomic(A),
    \+ arg(1, A, _).

built(T) :- X = f(), T = g(X, [f(), 1r2|f()], f()).

name_of(T, N) :- functor(T, N, _).

:- table tabled/2.

tabled(T, T).
