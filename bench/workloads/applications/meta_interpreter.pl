% An interpreter that reads the program with clause/2 and builds a proof tree.
top :- numlist(1, 24, L), reverse(L, R),
       forall(between(1, 500, _), ( solve(quick(R, S), Proof), S == L, size(Proof, N), N > 400 )).

solve(true, true) :- !.
solve((A, B), (PA, PB)) :- !, solve(A, PA), solve(B, PB).
solve(Goal, built_in) :- predicate_property(Goal, built_in), !, call(Goal).
solve(Goal, (Goal :- Proof)) :- clause(Goal, Body), solve(Body, Proof).

size((A, B), N) :- !, size(A, NA), size(B, NB), N is NA + NB.
size((_ :- Proof), N) :- !, size(Proof, M), N is M + 1.
size(_, 0).

:- dynamic((quick/2, split/4, join/3)).

quick([], []).
quick([P|Xs], S) :- split(Xs, P, Low, High), quick(Low, A), quick(High, B), join(A, [P|B], S).

split([], _, [], []).
split([X|Xs], P, [X|Low], High) :- X =< P, split(Xs, P, Low, High).
split([X|Xs], P, Low, [X|High]) :- X > P, split(Xs, P, Low, High).

join([], L, L).
join([X|Xs], L, [X|Ys]) :- join(Xs, L, Ys).
