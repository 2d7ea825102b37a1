% Compiled arithmetic must agree with the evaluator, at the edges of the small integers too.
% stress: no

:- begin_tests(arithmetic).

edge(N) :-
    member(E, [0, 1, -1, 7, -7, 59, 64, 2**60 - 1, -(2**60), 2**60, -(2**60) - 1, 2**31, 0.0, -2.5]),
    N is E.

outcome(Goal, Result, Outcome) :-
    catch(( Goal -> Outcome = Result ; Outcome = no ), error(Outcome, _), true).

agrees(Goal, Result, Variables, Values) :-
    assertz((compiled(Variables, Result) :- Goal), Reference),
    outcome(compiled(Values, Got), Got, Compiled),
    erase(Reference),
    Variables = Values,
    outcome(Goal, Result, Called),
    Compiled == Called.

:- dynamic(compiled/2).

test(operations, forall(( member(Op, [+, -, *, /, //, mod, >>, /\, \/]), edge(A), edge(B) ))) :-
    \+ \+ ( E =.. [Op, X, Y], ( Op == (>>), B < -64 -> true ; agrees(R is E, R, X-Y, A-B) ) ),
    \+ \+ ( E =.. [Op, X, B], ( Op == (>>), B < -64 -> true ; agrees(R is E, R, X, A) ) ).
test(shifts, forall(( edge(A), member(B, [-1, 0, 1, 59, 60, 64]) ))) :-
    agrees(R is X << B, R, X, A).
test(comparisons, forall(( member(Op, [<, >, =<, >=, =:=, =\=]), edge(A), edge(B) ))) :-
    \+ \+ ( T =.. [Op, X, Y], agrees(T, yes, X-Y, A-B) ),
    \+ \+ ( T =.. [Op, X, B], agrees(\+ T, yes, X, A) ),
    \+ \+ ( T =.. [Op, A, Y], agrees(T, yes, Y, B) ).

:- end_tests(arithmetic).
