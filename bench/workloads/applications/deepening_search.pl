% Iterative deepening by call_with_depth_limit/3, and proofs that are cut off by a count of calls.
top :- forall(between(1, 4, _), ( shortest(Path), length(Path, 9) )),
       aggregate_all(count,
                     ( between(1, 20000, N), call_with_inference_limit(settles(N), 5000, Result),
                       Result \== inference_limit_exceeded ),
                     20000).

shortest(Path) :-
    between(1, 30, Limit), call_with_depth_limit(reach(1, 1000, Path), Limit, R), integer(R), !.

reach(N, N, []).
reach(N, Goal, [Step|Path]) :- step(Step, N, M), reach(M, Goal, Path).

step(double, N, M) :- M is N * 2.
step(triple, N, M) :- M is N * 3.
step(up, N, M) :- M is N + 1.
step(down, N, M) :- M is N - 1.

settles(N) :- N < 10, !.
settles(N) :- M is N * 2 // 3, settles(M).
