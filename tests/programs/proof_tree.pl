% A meta-interpreter that explains its answers, over rules written with operators.

:- op(700, xfx, is_a).
:- op(650, xfy, because).
:- dynamic parent/2.

parent(tom, bob).   parent(tom, liz).
parent(bob, ann).   parent(bob, pat).
parent(pat, jim).

ancestor(X, Y) :- parent(X, Y).
ancestor(X, Y) :- parent(X, Z), ancestor(Z, Y).

X is_a sibling(Y) :- parent(P, X), parent(P, Y), X \== Y.

prove(true, []) :- !.
prove((A, B), Proofs) :- !, prove(A, PA), prove(B, PB), append(PA, PB, Proofs).
prove(G, [G because built_in]) :- predicate_property(G, built_in), !, call(G).
prove(G, [G because Proofs]) :- clause(G, Body), prove(Body, Proofs).

explain(Indent, G because Why) :-
    tab(Indent), writeq(G), nl,
    (   is_list(Why)
    ->  Deeper is Indent + 2,
        maplist(explain(Deeper), Why)
    ;   true
    ).

main :-
    prove(ancestor(tom, jim), [Proof]),
    explain(0, Proof),
    forall(prove(ann is_a sibling(_), [P]), (print(P), nl)),
    forall(setof(D, ancestor(A, D), Ds), format("~w: ~w~n", [A, Ds])),
    clause(ancestor(X, Y), (B1, B2)),
    portray_clause((ancestor(X, Y) :- B1, B2)),
    listing(parent/2).
