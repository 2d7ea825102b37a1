% Proofs of bounded depth. The machine does the counting: see builtins/control/watcher.c.

:- module(depth_limit, [call_with_depth_limit/3]).

:- meta_predicate(call_with_depth_limit(0, +, -)).

%% call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%  Calls Goal, failing each call that is nested deeper than Limit. Result is the greatest depth
%  reached, or depth_limit_exceeded if Goal has no more answers and the limit cut the search short.
%  A built-in, library or tabled predicate counts as one level, and a goal that the compiler puts in
%  line, such as arithmetic, as none.
call_with_depth_limit(Goal, Limit, Result) :-
    ( integer(Limit), Limit >= 0 -> true ; must_be(nonneg, Limit) ),
    Bound is min(Limit, 0xffffffffffff),
    State = depth(Bound, 1),
    (   '$current_choice'(Before),
        '$call_with_depth'(Goal, State),
        '$current_choice'(After),
        arg(2, State, Deepest),
        (   After == Before
        ->  !,
            Result = Deepest
        ;   Result = Deepest
        ;   '$resume_depth'(State),
            fail
        )
    ;   arg(2, State, Deepest),
        Deepest > Bound,
        Result = depth_limit_exceeded
    ).
