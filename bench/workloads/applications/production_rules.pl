% Forward chaining: rules are data, and their conditions are called against a working memory.
top :- forall(between(1, 3, _), ( reset, run, aggregate_all(count, fact(ancestor(_, _)), 1538) )).

:- dynamic(fact/1).

production(base, ( fact(parent(X, Y)) ), ancestor(X, Y)).
production(step, ( fact(parent(X, Y)), fact(ancestor(Y, Z)) ), ancestor(X, Z)).
production(sibling, ( fact(parent(P, X)), fact(parent(P, Y)), X \== Y ), sibling(X, Y)).
production(cousin, ( fact(sibling(P, Q)), fact(parent(P, X)), fact(parent(Q, Y)) ), cousin(X, Y)).
production(elder, ( fact(ancestor(X, Y)), Y > X * 8, \+ fact(sibling(X, Y)) ), elder(X)).

reset :-
    retractall(fact(_)),
    forall(between(2, 255, N), ( P is N // 2, assertz(fact(parent(P, N))) )).

% One rule fires on a few matches at a time, and the search starts again.
run :-
    production(_, Condition, Conclusion),
    once(findnsols(12, Conclusion, ( Condition, \+ fact(Conclusion) ), New)),
    New \== [], !,
    forall(( member(Fact, New), \+ fact(Fact) ), assertz(fact(Fact))),
    run.
run.
