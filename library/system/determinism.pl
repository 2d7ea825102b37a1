% Checking that a goal or a predicate has exactly one answer.

:- module('$determinism', [($)/1, '$det_guard'/1, '$call_det'/2]).

:- meta_predicate(($(0), '$det_guard'(0))).

%% $(:Goal) is det.
%  Calls Goal, and raises a determinism error if it fails or leaves a choice point. If the flag
%  determinism_error is `warning` or `silent`, it is once/1 with or without a warning. A plain `$`
%  among the goals of a clause is a cut that asks the same of all the goals after it.
$(Goal) :-
    checked(Goal, goal, Goal),
    !.

'$det_guard'(Goal) :-
    checked(Goal, guard, Goal).

% Goal runs Call, which is to a predicate that is declared det.
'$call_det'(Goal, Call) :-
    checked(Goal, property, Call).

checked(Goal, Kind, Call) :-
    (   '$current_choice'(Before),
        enter(Kind, Goal),
        '$current_choice'(After),
        ( Before == After -> true ; violation(Kind, Call, nondet) )
    *-> true
    ;   violation(Kind, Call, fail),
        fail
    ).

enter(goal, Goal) :- call(Goal).
enter(guard, Goal) :- call(Goal).
enter(property, Goal) :- '$enter_checked'(Goal).

violation(Kind, Call, Found) :-
    strip_module(Call, Module, Goal),
    (   Kind == property
    ->  functor(Goal, Name, Arity),
        ( Module == user -> Culprit = Name/Arity ; Culprit = Module:Name/Arity )
    ;   Culprit = Goal
    ),
    Error = error(determinism_error(Culprit, det, Found, Kind), _),
    current_prolog_flag(determinism_error, Action),
    ( Action == error -> throw(Error) ; Action == warning -> print_message(warning, Error) ; true ).
