% Goals that are followed by a cleanup however they end, and goals under a limit.
:- module('$cleanup',
          [ setup_call_cleanup/3, setup_call_catcher_cleanup/4, call_cleanup/2,
            call_with_time_limit/2, call_with_inference_limit/3, catch_with_backtrace/3,
            '$cleanup'/2
          ]).

:- meta_predicate((setup_call_cleanup(0, 0, 0), setup_call_catcher_cleanup(0, 0, ?, 0),
                   call_cleanup(0, 0), call_with_time_limit(+, 0),
                   call_with_inference_limit(0, +, -), catch_with_backtrace(0, ?, 0))).

%% setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%% call_cleanup(:Goal, :Cleanup) is nondet.
%  Calls Setup once and then Goal. Calls Cleanup once as soon as Goal is finished: when it fails,
%  throws, succeeds with no choice left, or has its choices cut.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, _, Cleanup).

call_cleanup(Goal, Cleanup) :-
    setup_call_catcher_cleanup(true, Goal, _, Cleanup).

%% setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%  As setup_call_cleanup/3, but calls Cleanup only if Catcher unifies with how Goal finished: exit,
%  fail, !, exception(Ball) or external_exception(Ball).
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    '$poll',                    % or an interrupt could fall between Setup and the push
    once(Setup),
    (   Cleanup = _:Handler, callable(Handler)
    ->  true
    ;   strip_module(Cleanup, _, Handler),
        must_be(callable, Handler)
    ),
    '$push_cleanup'(handler(Catcher, Cleanup)),
    '$current_choice'(Level),
    call(Goal),
    '$exit_cleanup'(Level).

% The machine calls this when a handler's choice point goes. An exception that is already in flight
% outranks one from the handler.
'$cleanup'(Handler, Reason) :-
    (   thrown(Reason, Ball)
    ->  catch(run(Handler, Reason), _, true),
        throw(Ball)
    ;   run(Handler, Reason)
    ).

thrown(exception(Ball), Ball).
thrown(external_exception(Ball), Ball).

run(handler(Catcher, Cleanup), Reason) :-
    (   Catcher = Reason, call(Cleanup)
    ->  true
    ;   true
    ).

%% catch_with_backtrace(:Goal, ?Catcher, :Recovery) is nondet.
%  The same as catch/3.
catch_with_backtrace(Goal, Catcher, Recovery) :-
    catch(Goal, Catcher, Recovery).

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
