% ISO 8.8 to 8.10: retrieving, creating and destroying clauses, and all solutions.
% flags: --iso

:- include(cases).

:- dynamic(cat/0).
cat.

:- dynamic(legs/2).
legs(A, 6) :- insect(A).
legs(A, 7) :- A, call(A).

:- dynamic(insect/1).
insect(ant).
insect(bee).

:- dynamic(empty/1).

elk(X) :- insect(X).

pair(1, 1).
pair(1, 1).
pair(1, 2).
pair(2, 1).
pair(2, 2).
pair(2, 2).

shape(1, f(_)).
shape(2, f(_)).

% 8.8.1 clause/2
case(clause(cat, true), true).
case(clause(legs(I, 6), B), I-B = [A-insect(A)]).
case(clause(legs(C, 7), B), C-B = [A-(call(A), call(A))]).
case(clause(insect(I), B), I-B = [ant-true, bee-true]).
case(clause(undefined, _), false).
case(clause(empty(_), _), false).
case(clause(_, _), instantiation_error).
case(clause(4, _), type_error(callable, 4)).
case(clause(f(_), 5), type_error(callable, 5)).
case(clause(elk(_), _), permission_error(access, private_procedure, elk/1)).
case(clause(atom(_), _), permission_error(access, private_procedure, atom/1)).
case(clause((_, _), _), permission_error(access, private_procedure, (',')/2)).
case(clause(bagof(_, _, _), _), permission_error(access, private_procedure, bagof/3)).

% 8.8.2 current_predicate/1
case(current_predicate(cat/0), true).
case(current_predicate(elk/A), A = [1]).
case(current_predicate(current_predicate/_), false).
case(current_predicate(bagof/_), false).
case(current_predicate(undefined/_), false).
case((current_predicate(N/1), N == insect), true).
case((current_predicate(P), P == legs/2), true).
case(current_predicate(4), type_error(predicate_indicator, 4)).
case(current_predicate(cat), type_error(predicate_indicator, cat)).
case(current_predicate(0/0), type_error(predicate_indicator, 0/0)).
case(current_predicate(cat/a), type_error(predicate_indicator, cat/a)).

% 8.9.1 asserta/1, 8.9.2 assertz/1
case((asserta(a(1)), asserta(a(2)), assertz(a(3)), a(X)), X = [2, 1, 3]).
case((assertz((b(X) :- X, call(X))), clause(b(Y), B)), Y-B = [A-(call(A), call(A))]).
case((assertz((c(X) :- X -> X ; \+ X)), clause(c(Y), B)), Y-B = [A-(call(A) -> call(A) ; \+ A)]).
case((assertz((d :- (a, b), c)), clause(d, B)), B = [((a, b), c)]).
case((assertz(e(X)), X = 1, e(Y)), Y = [_]).
case((assertz(f(1)), f(X), assertz(f(2))), X = [1]).
case(assertz((g :- \+ 4)), true).
case(Goal, Error) :-
    member(Assert, [asserta, assertz]),
    refused(Clause, Error),
    Goal =.. [Assert, Clause].

% 8.9.3 retract/1
case((assertz(h(1)), assertz((h(2) :- a)), assertz(h(3)), retract(h(X))), X = [1, 3]).
case(retract((h(X) :- B)), X-B = [2-a]).
case(retract((h(_) :- _)), false).
case((assertz(i(1)), assertz(i(2)), retract(i(X)), assertz(i(3))), X = [1, 2]).
case((assertz(j(1)), assertz(j(2)), j(X), retractall(j(_))), X = [1, 2]).
case((assertz(k(ant)), assertz(k(bee)), \+ (retract(k(I)), write(I), retract(k(bee)), fail)),
     writes(antbee)).
case((assertz((l(X) :- X)), retract((l(Y) :- B))), Y-B = [A-call(A)]).
case(retract(undefined), false).
case(retract(_), instantiation_error).
case(retract((_ :- true)), instantiation_error).
case(retract(4), type_error(callable, 4)).
case(retract((4 :- _)), type_error(callable, 4)).
case(retract((elk(_) :- _)), permission_error(modify, static_procedure, elk/1)).
case(retract((atom(X) :- X = [])), permission_error(modify, static_procedure, atom/1)).

% 8.9.4 abolish/1
case((assertz(m(1)), abolish(m/1), m(_)), existence_error(procedure, m/1)).
case((assertz(n(1)), abolish(n/1), current_predicate(n/1)), false).
case((assertz(o(1)), assertz(o(2)), o(X), abolish(o/1)), X = [1, 2]).
case(abolish(undefined/2), true).
case(abolish(_), instantiation_error).
case(abolish(foo/_), instantiation_error).
case(abolish(_/2), instantiation_error).
case(abolish(foo), type_error(predicate_indicator, foo)).
case(abolish(foo(_)), type_error(predicate_indicator, foo(_))).
case(abolish(foo/a), type_error(integer, a)).
case(abolish(5/2), type_error(atom, 5)).
case(abolish(foo/(-1)), domain_error(not_less_than_zero, -1)).
case((current_prolog_flag(max_arity, Most), A is Most + 1, abolish(foo/A)),
     representation_error(max_arity)).
case(abolish(elk/1), permission_error(modify, static_procedure, elk/1)).
case(abolish(abolish/1), permission_error(modify, static_procedure, abolish/1)).

% 8.9.5 retractall/1
case((assertz(p(1)), assertz((p(2) :- a)), retractall(p(X)), \+ p(_)), X = [_]).
case((assertz(q(1)), assertz(q(2)), retractall(q(1)), q(X)), X = [2]).
case((retractall(fresh(_)), fresh(_)), false).
case(retractall(_), instantiation_error).
case(retractall(3), type_error(callable, 3)).
case(retractall(elk(_)), permission_error(modify, static_procedure, elk/1)).
case(retractall(retractall(_)), permission_error(modify, static_procedure, retractall/1)).

% 8.10.1 findall/3
case(findall(X, (X = 1 ; X = 2), S), X-S = [_-[1, 2]]).
case(findall(X+_, X = 1, S), S = [[1+_]]).
case(findall(_, fail, S), S = [[]]).
case(findall(X, (X = 1 ; X = 1), S), S = [[1, 1]]).
case(findall(X, (X = 2 ; X = 1), [1, 2]), false).
case(findall(X, (X = 1 ; X = 2), [X, Y]), X-Y = [1-2]).
case(findall(X, (insect(X), !), S), S = [[ant]]).
case(Goal, Error) :-
    member(Collect, [findall, bagof, setof]),
    not_collected(Generator, Result, Error),
    Goal =.. [Collect, _, Generator, Result].

% 8.10.2 bagof/3
case(bagof(X, (X = 1 ; X = 2), S), S = [[1, 2]]).
case(bagof(X, (X = 1 ; X = 2), X), X = [[1, 2]]).
case(bagof(X, (X = Y ; X = Z), S), Y-Z-S = [A-B-[A, B]]).
case(bagof(_, fail, _), false).
case(bagof(1, (Y = 1 ; Y = 2), L), Y-L = [1-[1], 2-[1]]).
case(bagof(f(X, Y), (X = a ; Y = b), L), L = [[f(a, _), f(_, b)]]).
case(bagof(X, Y^((X = 1, Y = 1) ; (X = 2, Y = 2)), S), S = [[1, 2]]).
case(bagof(X, Y^((X = 1 ; Y = 1) ; (X = 2, Y = 2)), S), S = [[1, _, 2]]).
case(bagof(X, (X = Y ; X = Z ; Y = 1), S), Y-Z-S = [A-B-[A, B], 1-_-[_]]).
case(bagof(X, shape(X, Y), L), Y-L = [f(_)-[1, 2]]).
case(bagof(X, pair(X, Y), L), Y-L = [1-[1, 1, 2], 2-[1, 2, 2]]).
case(bagof(X, Y^Z^(pair(X, Y), Z = Y), L), L = [[1, 1, 1, 2, 2, 2]]).
case(bagof(X, X^_, _), instantiation_error).
case(bagof(X, X^1, _), type_error(callable, 1)).

% 8.10.3 setof/3
case(setof(X, (X = 2 ; X = 1 ; X = 2), S), S = [[1, 2]]).
case(setof(_, fail, _), false).
case(setof(1, (Y = 2 ; Y = 1), L), Y-L = [1-[1], 2-[1]]).
case(setof(f(X, Y), (X = a ; Y = b), L), L = [[f(_, b), f(a, _)]]).
case(setof(X, Y^((X = 1 ; Y = 1) ; (X = 2, Y = 2)), S), S = [[_, 1, 2]]).
case(setof(X, member(X, [f(U, b), f(U, c)]), [f(a, c), f(a, b)]), false).
case(setof(X, member(X, [V, U, f(U), f(V)]), [a, b, f(a), f(b)]), true).
case(setof(X, pair(X, Y), L), Y-L = [1-[1, 2], 2-[1, 2]]).
case(setof(X-Xs, Y^setof(Y, pair(X, Y), Xs), L), L = [[1-[1, 2], 2-[1, 2]]]).
case(setof(X-Xs, bagof(Y, pair(X, Y), Xs), L), L = [[1-[1, 1, 2], 2-[1, 2, 2]]]).

refused(_, instantiation_error).
refused((_ :- true), instantiation_error).
refused(4, type_error(callable, 4)).
refused((4 :- true), type_error(callable, 4)).
refused((foo :- 4), type_error(callable, 4)).
refused((foo :- a, 4), type_error(callable, (a, 4))).
refused(elk(1), permission_error(modify, static_procedure, elk/1)).
refused((atom(_) :- true), permission_error(modify, static_procedure, atom/1)).
refused(setof(_, _, _), permission_error(modify, static_procedure, setof/3)).
refused((a, b), permission_error(modify, static_procedure, (',')/2)).
refused(!, permission_error(modify, static_procedure, !/0)).

not_collected(_, _, instantiation_error).
not_collected(4, _, type_error(callable, 4)).
not_collected((true ; 4), _, type_error(callable, (true ; 4))).
not_collected(true, foo, type_error(list, foo)).
not_collected(fail, [a|b], type_error(list, [a|b])).
