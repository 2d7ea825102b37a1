% SICStus Prolog's time limit.

:- module(timeout, [time_out/3]).
:- import_only.

:- meta_predicate(time_out(0, +, -)).

%% time_out(:Goal, +Milliseconds, -Result) is nondet.
%  Calls Goal, allowing this long for each answer. Result is success, or time_out if it was stopped.
time_out(Goal, Milliseconds, Result) :-
    Seconds is Milliseconds / 1000.0,
    flag('$time_outs', Owner, Owner + 1),
    setup_call_cleanup(
        alarm(Seconds, throw(time_out(Owner)), Alarm, [install(false)]),
        catch(timed(Goal, Alarm, Seconds, Outcome), time_out(Owner), Outcome = time_out),
        remove_alarm(Alarm)),
    Result = Outcome.

timed(Goal, Alarm, Seconds, success) :-
    install_alarm(Alarm, Seconds),
    call_cleanup(Goal, Exit = det),
    (   Exit == det
    ->  uninstall_alarm(Alarm)
    ;   uninstall_alarm(Alarm)
    ;   install_alarm(Alarm, Seconds),
        fail
    ).
