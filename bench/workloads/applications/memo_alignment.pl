% Edit distance, with each result remembered as a clause before the rule that computes it.
top :- atom_codes('the quick brown fox jumps over the lazy dog and runs far away into the hills', A),
       atom_codes('a quick brown cat leaps over a lazy frog and swims far away into the sea', B),
       S =.. [s|A], T =.. [t|B], length(A, I), length(B, J),
       forall(between(1, 30, _), ( retractall(known(_, _, _)), distance(I, J, S-T, D), D > 20, D < 35 )).

:- dynamic(known/3).

distance(0, J, _, J) :- !.
distance(I, 0, _, I) :- !.
distance(I, J, _, D) :- known(I, J, D), !.
distance(I, J, S-T, D) :-
    H is I - 1, K is J - 1,
    distance(H, J, S-T, Above), distance(I, K, S-T, Left), distance(H, K, S-T, Both),
    ( arg(I, S, C), arg(J, T, C) -> Cost = 0 ; Cost = 1 ),
    D is min(min(Above, Left) + 1, Both + Cost),
    asserta((known(I, J, D) :- !)).
