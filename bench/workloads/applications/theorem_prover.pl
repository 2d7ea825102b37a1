% Saturation with forward subsumption: derived formulas are kept as facts with variables, and each
% new one is looked up with its own variables frozen.
top :- forall(between(1, 2, _), ( start, saturate(260), aggregate_all(count, kept(_), N), N > 1000 )).

:- dynamic((kept/1, waiting/2, active/1)).

start :-
    retractall(kept(_)), retractall(waiting(_, _)), retractall(active(_)),
    maplist(consider, [i(i(P, Q), i(i(Q, R), i(P, R))), i(i(n(P), P), P), i(P, i(n(P), Q))]).

saturate(0) :- !.
saturate(N) :-
    once(( between(1, 18, Weight), retract(waiting(Weight, Given)) )),
    assertz(active(Given)),
    forall(( active(Other), ( detach(Given, Other, New) ; detach(Other, Given, New) ) ), consider(New)),
    M is N - 1,
    saturate(M).

detach(i(A, B), C, B) :- unify_with_occurs_check(A, C).

consider(Formula) :-
    weight(Formula, 0, Weight),
    (   Weight =< 18, \+ ( numbervars(Formula, 0, _), kept(Formula) )
    ->  assertz(kept(Formula)), assertz(waiting(Weight, Formula))
    ;   true
    ).

weight(T, W0, W) :- var(T), !, W is W0 + 1.
weight(T, W0, W) :- T =.. [_|Arguments], W1 is W0 + 1, foldl(weight, Arguments, W1, W).
