% Goals that are followed by a cleanup however they end, and goals under a limit.
:- module('$cleanup',
          [ setup_call_cleanup/3, setup_call_catcher_cleanup/4, call_cleanup/2,
            call_with_time_limit/2, call_with_inference_limit/3,
            '$cleanup'/2
          ]).

:- meta_predicate((setup_call_cleanup(0, 0, 0), setup_call_catcher_cleanup(0, 0, ?, 0),
                   call_cleanup(0, 0), call_with_time_limit(+, 0),
                   call_with_inference_limit(0, +, -))).

%% setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%% call_cleanup(:Goal, :Cleanup) is nondet.
%  Calls Setup once and then Goal. Calls Cleanup once as soon as Goal is finished: when it fails,
%  throws, succeeds with no choice left, or has its choices cut.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    guard(Setup, Goal, Cleanup, always(Cleanup)).

call_cleanup(Goal, Cleanup) :-
    guard(true, Goal, Cleanup, always(Cleanup)).

%% setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%  As setup_call_cleanup/3, but calls Cleanup only if Catcher unifies with how Goal finished: exit,
%  fail, !, exception(Ball) or external_exception(Ball).
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    guard(Setup, Goal, Cleanup, after(Catcher, Cleanup)).

guard(Setup, Goal, Cleanup, Handler) :-
    '$poll',                    % or an interrupt could fall between Setup and the push
    once(Setup),
    (   Cleanup = _:Plain, callable(Plain)
    ->  true
    ;   strip_module(Cleanup, _, Plain),
        must_be(callable, Plain)
    ),
    '$push_cleanup'(Handler),
    '$current_choice'(Level),
    call(Goal),
    '$exit_cleanup'(Level).

% The machine calls this when a handler's choice point goes. An exception that is already in flight
% outranks one from the handler.
'$cleanup'(Handler, Reason) :-
    (   thrown(Reason, _, _)
    ->  catch(run(Handler, Reason), _, true),
        '$throw_held_ball'
    ;   run(Handler, Reason)
    ).

thrown(exception, Ball, exception(Ball)).
thrown(external_exception, Ball, external_exception(Ball)).

run(always(Cleanup), _) :-
    ignore(Cleanup).
run(after(Catcher, Cleanup), Reason) :-
    (   ( thrown(Reason, Ball, Outcome) -> '$held_ball'(Ball) ; Outcome = Reason ),
        Catcher = Outcome,
        call(Cleanup)
    ->  true
    ;   true
    ).

%% call_with_time_limit(+Seconds, :Goal) is semidet.
%  Calls Goal once, and throws time_limit_exceeded if it takes longer than Seconds of wall time.
call_with_time_limit(Seconds, Goal) :-
    (   Seconds > 0
    ->  Limit is Seconds,
        setup_call_cleanup('$tighten_deadline'(Outer, Limit), once(Goal), '$restore_deadline'(Outer))
    ;   throw(time_limit_exceeded)
    ).

%% call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
%  Calls Goal, allowing Limit calls for each solution. Result is ! if Goal left no choice, true if
%  it did, and inference_limit_exceeded if it was stopped.
call_with_inference_limit(Goal, Limit, Result) :-
    must_be(nonneg, Limit),
    '$tighten_inferences'(Outer, 1000000000000),
    '$restore_inferences'(Outer),
    catch(limited(Goal, Limit, Outer, Outcome), Ball, stopped(Ball, Outer, Outcome)),
    Result = Outcome.

limited(Goal, Limit, Outer, Outcome) :-
    '$current_choice'(Start),
    (   '$tighten_inferences'(_, Limit),
        '$current_choice'(Before),
        call(Goal),
        '$current_choice'(After),
        '$restore_inferences'(Outer),
        (   After == Before
        ->  '$cut'(Start),
            Outcome = !
        ;   Outcome = true
        ;   '$tighten_inferences'(_, Limit),
            fail
        )
    ;   '$restore_inferences'(Outer),
        fail
    ).

% The ball goes on if it was an enclosing limit that ran out.
stopped(Ball, Outer, inference_limit_exceeded) :-
    Ball == inference_limit_exceeded,
    statistics(inferences, Now),
    ( Outer =:= 0 ; Now < Outer ),
    !,
    '$restore_inferences'(Outer).
stopped(Ball, Outer, _) :-
    (   Ball == inference_limit_exceeded
    ->  true
    ;   '$restore_inferences'(Outer)
    ),
    throw(Ball).
