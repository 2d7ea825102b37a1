% Long propagation obeys a time limit and fits in little memory, dead propagators are collected, and
% large models cost no more than they should.
% flags: --stack-limit=24m
% stress: no

:- use_module(library(clpfd)).

main :-
    forall(member(Goal, [ endless(10 ^ 15), endless(2 ^ 80), boxed_bounds, dead_on_one_variable,
                          sliding_window, long_sum, long_recursion, wide_matching
                        ]),
           ( ( Goal -> Result = ok ; Result = failed ), print(Goal-Result), nl )).

endless(Size) :-
    Max is Size,
    [X, Y] ins 0..Max,
    X #< Y,
    catch(( call_with_time_limit(0.05, Y #< X), fail ), time_limit_exceeded, true),
    fd_inf(X, 0).

% Each step makes a big integer, and together they are more than the stacks may hold.
boxed_bounds :-
    Min is 2 ^ 1000,
    Max is Min + 400000,
    [X, Y] ins Min..Max,
    X #< Y,
    \+ Y #< X.

dead_on_one_variable :-
    X #> 0,
    repeatedly(150000, dead_constraint, X, _).

dead_constraint(X, X) :- X #\= Y, Y = 0.

sliding_window :- repeatedly(100000, slide, _, _).

slide(X, Y) :- X #< Y + 1, X = 0.

repeatedly(0, _, X, X) :- !.
repeatedly(N, Step, X, Z) :- call(Step, X, Y), M is N - 1, repeatedly(M, Step, Y, Z).

long_sum :-
    length(Bits, 20000),
    Bits ins 0..1,
    sum(Bits, #=, Total),
    Bits = [First|_],
    fd_degree(First, 1),
    Total = 20000,
    ground(Bits).

long_recursion :- length(List, 10000), size(List, Size), Size == 10000.

size([], 0).
size([_|Xs], N) :- N #> 0, N #= M + 1, size(Xs, M).

% Graphs and domains of more than one word.
wide_matching :-
    length(Xs, 130),
    append(Low, [Last], Xs),
    Low ins 1..129,
    Last in 1..130,
    all_distinct(Xs),
    Last == 130,
    length(Tour, 70),
    circuit(Tour),
    once(labeling([ff, down], Tour)),
    foldl([_, Node, Node, Next]>>nth1(Node, Tour, Next), Tour, Visited, 1, 1),
    is_set(Visited).
