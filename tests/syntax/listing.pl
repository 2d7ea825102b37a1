% listing/1 and portray_clause/1 lay clauses out as SWI-Prolog does.

:- dynamic fact/2, empty/1, added/2.
:- multifile empty/1.
:- meta_predicate run(0, +).

fact(1, "a").
fact('A b', [x|_]).

run(Goal, _Unused) :- Goal.

control(X, Y) :-
    fact(X, Z), (a, b -> c ; d *-> e ; \+ f, g), \+ (a, b), \+ (a ; b), (p -> q), Y is Z + 1 * 2, !.

nested(Xs) :- findall(X, (member(X, Xs), X > 1), _), catch((a ; b), _, true), forall(a, \+ b).

long(X) :-
    some_long_predicate_name(aaaaaaaaaaaaaaaaaaaaaaaaaaaaa, bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb, c(d, e), X),
    b([aaaaaaaaaaaaaaaaaaaa, bbbbbbbbbbbbbbbbbbbbbbbbb, cccccccccccccccccccccc, ddddddddddddddd|X], e).

guarded(X), X > 0 => a, b.
guarded(_) => true.

main :-
    assertz((added(P, Q) :- P > Q, fact(Q, _))),
    listing(fact),
    listing([empty/1, run/2, control, nested, long, guarded, added]),
    assertz(elsewhere:fact(1)),
    listing([elsewhere:fact/1]),
    catch(listing(missing/1), error(Error, _), portray_clause(Error)),
    forall(member(Clause, [f(X, _, X), [1, 2], (a :- true), (:- a, b), (:- dynamic a/1), f(+), - 1,
                           (a --> b, {c}, \+ d), (a :- m:(b, c)), (a :- ((b ; c) ; d))]),
           portray_clause(Clause)),
    listing(run, [variable_names(generated)]).
