% SICStus Prolog's time limit.

:- module(timeout, [time_out/3]).
:- import_only.

:- meta_predicate(time_out(0, +, -)).

%% time_out(:Goal, +Milliseconds, -Result) is semidet.
%  Calls Goal once. Result is success, or time_out if it had to be stopped.
time_out(Goal, Milliseconds, Result) :-
    Seconds is Milliseconds / 1000.0,
    flag(time_outs, Owner, Owner + 1),
    setup_call_cleanup(
        alarm(Seconds, throw(time_out(Owner)), Alarm, []),
        catch(( once(Goal), Outcome = success ), time_out(Owner), Outcome = time_out),
        remove_alarm(Alarm)),
    Result = Outcome.
