% Breadth-first planning in the blocks world, with states as ordered sets in a visited table.
top :- list_to_ord_set([on(a, b), on(b, c), on(c, d), on(d, e), on(e, f), on(f, floor), clear(a)], Start),
       list_to_ord_set([on(f, a), on(a, e), on(e, b), on(b, d), on(d, c)], Goal),
       forall(between(1, 3, _), ( plan(Start, Goal, Plan), length(Plan, 8) )).

:- dynamic(visited/1).

action(State, move(X, Y), [on(X, From), clear(Y)], [on(X, Y)|Freed]) :-
    member(clear(X), State), member(clear(Y), State), X \== Y,
    memberchk(on(X, From), State),
    ( From == floor -> Freed = [] ; Freed = [clear(From)] ).
action(State, drop(X), [on(X, From)], [on(X, floor), clear(From)]) :-
    member(clear(X), State), memberchk(on(X, From), State), From \== floor.

successor(State, Action, Next) :-
    action(State, Action, Deleted, Added),
    subtract(State, Deleted, Kept),
    sort(Added, New),
    ord_union(Kept, New, Next).

plan(Start, Goal, Plan) :- retractall(visited(_)), search([Start-[]|Tail], Tail, Goal, Plan).

search([State-Path|Queue], Tail, Goal, Plan) :-
    (   ord_subset(Goal, State)
    ->  reverse(Path, Plan)
    ;   findall(Next-[Action|Path],
                ( successor(State, Action, Next), \+ visited(Next), assertz(visited(Next)) ),
                Tail, End),
        search(Queue, End, Goal, Plan)
    ).
