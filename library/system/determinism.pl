% Stating that a goal or a predicate has exactly one answer.

:- module('$determinism', [($)/1, det/1]).

:- meta_predicate($(0)).

%% $(:Goal) is det.
%  Calls Goal, and raises a determinism error if it fails or leaves a choice point.
$(Qualified) :-
    (   call_cleanup(Qualified, Done = true),
        ( Done == true -> Found = det ; Found = nondet )
    ->  true
    ;   Found = fail
    ),
    (   Found == det
    ->  true
    ;   strip_module(Qualified, _, Goal),
        throw(error(determinism_error(Goal, det, Found, goal), _))
    ).

%% det(+Indicators) is det.
%  A directive that tells the reader that the predicates are deterministic. luge does not check it.
det(_).
