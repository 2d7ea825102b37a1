% A chart parser that keeps its edges in the database, on a sentence with many readings.
top :- findall(W, ( between(1, 12, _), member(W, [with, the, dog]) ), Tail),
       Words = [the, man, saw, the, dog|Tail],
       length(Words, End),
       forall(between(1, 150, _), ( parse(Words), edge(0, End, s, []) )).

:- dynamic(edge/4).

grammar(s, [np, vp]).   grammar(np, [det, n]).  grammar(np, [np, pp]).
grammar(vp, [v, np]).   grammar(vp, [vp, pp]).  grammar(pp, [p, np]).

category(the, det). category(man, n). category(dog, n). category(saw, v). category(saw, n).
category(with, p).

parse(Words) :- retractall(edge(_, _, _, _)), foldl(scan, Words, 0, _).

scan(Word, From, To) :- To is From + 1, forall(category(Word, C), add(From, To, C, [])).

add(From, To, C, Needs) :- edge(From, To, C, Needs), !.
add(From, To, C, Needs) :- asserta(edge(From, To, C, Needs)), extend(Needs, From, To, C).

extend([], From, To, C) :-
    forall(grammar(Parent, [C|Needs]), add(From, To, Parent, Needs)),
    forall(edge(Start, From, Parent, [C|Needs]), add(Start, To, Parent, Needs)).
extend([Next|Needs], From, To, C) :- forall(edge(To, End, Next, []), add(From, End, C, Needs)).
