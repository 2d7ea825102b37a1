% A lexical database of some size, asked in every direction.
top :- fill,
       aggregate_all(sum(D), ( between(1, 30000, S), depth(S, D) ), Depths), Depths > 200000,
       aggregate_all(count, ( sense(_, W, noun, 1), synonym(W, _) ), Synonyms), Synonyms > 1000,
       aggregate_all(count, ( between(1, 300, S), below(S, _) ), Below), Below > 100000.

:- dynamic((sense/4, hypernym/2)).

fill :-
    retractall(sense(_, _, _, _)), retractall(hypernym(_, _)),
    forall(( between(1, 30000, S), between(1, 2, Rank) ),
           ( N is (S * 31 + Rank * 7919) mod 20011, atom_concat(w, N, Word),
             Kind is S mod 3, nth0(Kind, [noun, verb, adjective], Class),
             assertz(sense(S, Word, Class, Rank)) )),
    forall(between(2, 30000, S), ( Up is (S + 1) // 3, assertz(hypernym(S, Up)) )).

depth(S, D) :- ( hypernym(S, Up) -> depth(Up, E), D is E + 1 ; D = 0 ).

synonym(Word, Other) :- sense(S, Word, Class, _), sense(S, Other, Class, _), Other \== Word.

below(S, T) :- hypernym(U, S), ( T = U ; below(U, T) ).
