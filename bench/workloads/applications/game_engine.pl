% A game described by rules over a state in the database, played out by a search that asserts each
% position in turn.
top :- findall(cell(X, Y, b), ( between(1, 3, X), between(1, 3, Y), X-Y \== 2-2 ), Blank),
       value([control(o), cell(2, 2, x)|Blank], 50).

:- dynamic((holds/1, does/2)).

legal(P, mark(X, Y)) :- holds(control(P)), holds(cell(X, Y, b)).

next(cell(X, Y, P)) :- does(P, mark(X, Y)).
next(cell(X, Y, M)) :- holds(cell(X, Y, M)), \+ does(_, mark(X, Y)).
next(control(x)) :- holds(control(o)).
next(control(o)) :- holds(control(x)).

line(P) :- holds(cell(X, 1, P)), holds(cell(X, 2, P)), holds(cell(X, 3, P)).
line(P) :- holds(cell(1, Y, P)), holds(cell(2, Y, P)), holds(cell(3, Y, P)).
line(P) :- holds(cell(2, 2, P)), holds(cell(1, 1, P)), holds(cell(3, 3, P)).
line(P) :- holds(cell(2, 2, P)), holds(cell(1, 3, P)), holds(cell(3, 1, P)).

outcome(100) :- line(x), !.
outcome(0) :- line(o), !.
outcome(50) :- \+ holds(cell(_, _, b)).

value(State, Value) :-
    retractall(holds(_)),
    forall(member(Fact, State), assertz(holds(Fact))),
    (   outcome(Outcome)
    ->  Value = Outcome
    ;   findall(Next, ( legal(P, Move), after(P, Move, Next) ), Nexts),
        maplist(value, Nexts, Values),
        ( memberchk(control(x), State) -> max_list(Values, Value) ; min_list(Values, Value) )
    ).

after(Player, Move, Next) :-
    setup_call_cleanup(assertz(does(Player, Move)), setof(F, next(F), Next), retractall(does(_, _))).
