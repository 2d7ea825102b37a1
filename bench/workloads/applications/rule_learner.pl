% Top-down rule learning: refines a clause one literal at a time, and scores each candidate by
% asserting it and proving the examples.
top :- make_world, forall(between(1, 12, _), ( learn(Body, Score), length(Body, 3), Score > 20 )).

:- dynamic((part/3, bond/4, example/2, hypothesis/1)).

make_world :-
    retractall(part(_, _, _)), retractall(bond(_, _, _, _)), retractall(example(_, _)),
    forall(( between(1, 120, M), between(1, 14, I) ),
           ( Element is (M * I * I + M // 3) mod 7, To is (I * 5 + M) mod 14 + 1, Kind is (I + M) mod 4,
             assertz(part(M, I, Element)), assertz(bond(M, I, To, Kind)) )),
    forall(between(1, 120, M), ( target(M) -> assertz(example(M, yes)) ; assertz(example(M, no)) )).

target(M) :- part(M, A, 2), bond(M, A, B, 1), part(M, B, E), E > 2, !.

literal(M, Atoms, part(M, A, E), Atoms) :- member(A, Atoms), between(0, 6, E).
literal(M, Atoms, bond(M, A, B, K), [B|Atoms]) :- member(A, Atoms), between(0, 3, K).

learn(Body, Score) :- search(3, [0-rule(_, [_], [])], Score-rule(_, _, Body)).

search(0, [Best|_], Best) :- !.
search(Depth, Beam, Best) :-
    findall(Score-rule(M, More, Longer),
            ( member(_-rule(M, Atoms, Body), Beam), literal(M, Atoms, Literal, More),
              \+ ( member(Old, Body), Old == Literal ),
              append(Body, [Literal], Longer), score(M, Longer, Score) ),
            Scored),
    sort(1, @>=, Scored, Ranked),
    length(Next, 10),
    append(Next, _, Ranked),
    Less is Depth - 1,
    search(Less, Next, Best).

score(M, Literals, Score) :-
    conjunction(Literals, Body),
    assertz((hypothesis(M) :- Body), Reference),
    aggregate_all(count, ( example(E, yes), \+ \+ hypothesis(E) ), Right),
    aggregate_all(count, ( example(E, no), \+ \+ hypothesis(E) ), Wrong),
    erase(Reference),
    Score is 20 + 3 * Right - Wrong.

conjunction([Goal], Goal) :- !.
conjunction([Goal|Goals], (Goal, Rest)) :- conjunction(Goals, Rest).
