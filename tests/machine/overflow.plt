% A stack overflow names the stack, and the predicate that filled it rather than one that it calls.
% flags: --stack-limit=4m
% stress: no

frames(N) :- helper(N, M), frames(M), helper(M, _).
choices(N) :- helper(N, M), choices(M).
choices(_).
growing(N, List) :- M is N + 1, growing(M, [N|List]).
returning(0, []) :- !.
returning(N, List) :- M is N - 1, returning(M, Rest), List = [f(N, N, N, N, N, N, N, N, N, N)|Rest].

helper(N, M) :- step(N, K), step(K, M).
step(N, M) :- M is N + 1.

overflow(Goal, Stack-Where) :-
    catch(Goal, error(resource_error(Stack), context(Where, _)), true).

:- begin_tests(overflow).

test(frames, R == environments-frames/1) :- overflow(frames(0), R).
test(choices, R == choice_points-choices/1) :- overflow(choices(0), R).
test(heap, R == heap-growing/2) :- overflow(growing(0, []), R).
test(heap_on_the_way_back, R == heap-returning/2) :- overflow(( returning(60000, L), L = [_|_] ), R).

:- end_tests(overflow).
