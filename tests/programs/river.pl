% The wolf, the goat and the cabbage, by breadth-first search; water jugs by iterative deepening.

opposite(left, right).
opposite(right, left).

move(s(F,W,G,C), alone,   s(F1,W,G,C))  :- opposite(F, F1).
move(s(F,F,G,C), wolf,    s(F1,F1,G,C)) :- opposite(F, F1).
move(s(F,W,F,C), goat,    s(F1,W,F1,C)) :- opposite(F, F1).
move(s(F,W,G,F), cabbage, s(F1,W,G,F1)) :- opposite(F, F1).

unsafe(s(F,X,X,_)) :- F \== X.
unsafe(s(F,_,X,X)) :- F \== X.

bfs([Goal-Path|_], _, Goal, Moves) :- !, reverse(Path, Moves).
bfs([State-Path|Queue], Seen, Goal, Moves) :-
    findall(Next-[M|Path],
            (move(State, M, Next), not(unsafe(Next)), \+ ord_memberchk(Next, Seen)),
            New),
    pairs_keys(New, States),
    list_to_ord_set(States, Set),
    ord_union(Seen, Set, Seen1),
    append(Queue, New, Queue1),
    bfs(Queue1, Seen1, Goal, Moves).

jug(_/B, fill(5), 5/B).
jug(A/_, fill(3), A/3).
jug(_/B, empty(5), 0/B).
jug(A/_, empty(3), A/0).
jug(A/B, pour(5->3), A1/B1) :- T is min(A, 3-B), A1 is A-T, B1 is B+T.
jug(A/B, pour(3->5), A1/B1) :- T is min(B, 5-A), A1 is A+T, B1 is B-T.

step(Action, Before, After) :- jug(Before, Action, After), Before \= After.

main :-
    Start = s(left,left,left,left),
    bfs([Start-[]], [Start], s(right,right,right,right), Moves),
    forall(nth1(I, Moves, M), format("~d. cross with ~a~n", [I, M])),
    length(Plan, N),
    foldl(step, Plan, 0/0, 4/Rest),
    !,
    print(N-Plan-Rest), nl.
