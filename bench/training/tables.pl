% Tabled analyses, dynamic programming, parsing, negation, and an effect handler.
:- table flows/2, depends/2, cheapest(_, min), splits/3, covers(_, lattice(ord_union/3)), tree//1,
         stable/1.

top :-
    abolish_all_tables,
    aggregate_all(count, flows(_, _), 40000),
    aggregate_all(count, depends(_, _), 14400),
    forall(between(1, 40, _),
           ( abolish_table_subgoals(cheapest(_, _)), aggregate_all(count, cheapest(_, _), 200) )),
    splits(300, 300, Count), Count > 0,
    aggregate_all(count, covers(_, _), 60),
    length(Words, 9), maplist(=(word), Words), aggregate_all(count, phrase(tree(_), Words), 1430),
    aggregate_all(count, ( between(1, 20000, N), stable(N) ), Stable), Stable > 0,
    numlist(1, 30000, List), total(each(List), 0, 450015000).

wire(Size, From, To) :- between(1, Size, From), To is From mod Size + 1.
wire(Size, From, To) :- between(1, Size, From), To is From * 3 mod Size + 1.

step(Size, From, To) :- ( To is From mod Size + 1 ; To is From * 3 mod Size + 1 ).

flows(From, To) :- wire(200, From, To).
flows(From, To) :- flows(From, Via), step(200, Via, To).

depends(From, To) :- between(1, 120, From), step(120, From, Via), ( To = Via ; depends(Via, To) ).

cheapest(1, 0).
cheapest(To, Cost) :- cheapest(From, Before), step(200, From, To), Cost is Before + To mod 7 + 1.

splits(0, _, 1) :- !.
splits(N, Most, 0) :- ( N < 0 ; Most =:= 0 ), !.
splits(N, Most, Count) :-
    Left is N - Most, Less is Most - 1, splits(Left, Most, A), splits(N, Less, B), Count is A + B.

covers(Node, [Node]) :- between(1, 60, Node), Node mod 4 =:= 0.
covers(To, Nodes) :- covers(From, Nodes), step(60, From, To).

tree(leaf) --> [word].
tree(fork(Left, Right)) --> tree(Left), tree(Right).

stable(N) :- N mod 13 > 0, step(20000, N, Next), tnot(stable(Next)).

each([]).
each([Item|Items]) :- shift(Item), each(Items).

total(Goal, Sum0, Sum) :-
    reset(Goal, Item, Rest),
    ( Rest == 0 -> Sum = Sum0 ; Sum1 is Sum0 + Item, total(Rest, Sum1, Sum) ).
