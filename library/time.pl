% Alarms: goals that break into the running program at a given time.
:- module(time,
          [ alarm/3, alarm/4, alarm_at/3, alarm_at/4, install_alarm/1, install_alarm/2,
            uninstall_alarm/1, remove_alarm/1, current_alarm/4, '$resume_sleep'/1
          ]).

:- meta_predicate((alarm(+, 0, -), alarm(+, 0, -, +), alarm_at(+, 0, -), alarm_at(+, 0, -, +),
                   current_alarm(?, :, ?, ?))).

%% alarm(+Seconds, :Goal, -Alarm) is det.
%% alarm(+Seconds, :Goal, -Alarm, +Options) is det.
%% alarm_at(+Time, :Goal, -Alarm) is det.
%% alarm_at(+Time, :Goal, -Alarm, +Options) is det.
%  A copy of Goal is called once, after Seconds or at Time, between two calls of whatever is then
%  running, which gets any exception. While a built-in waits for input or for a command, only the
%  goal throw(Ball) goes off at once. Options are remove(true), to remove Alarm when it has gone
%  off, and install(false), to leave it inactive.
alarm(Seconds, Goal, Alarm) :-
    alarm(Seconds, Goal, Alarm, []).

alarm(Seconds, Goal, Alarm, Options) :-
    from_now(Seconds, Time),
    alarm_at(Time, Goal, Alarm, Options).

alarm_at(Time, Goal, Alarm) :-
    alarm_at(Time, Goal, Alarm, []).

alarm_at(Time, Qualified, Alarm, Options) :-
    must_be(number, Time),
    must_be(var, Alarm),
    '$check_options'(alarm/4, Options, [remove(boolean), install(boolean)]),
    strip_module(Qualified, Module, Plain),
    must_be(callable, Plain),
    ( Plain = throw(_) -> Goal = Plain ; Goal = Module:Plain ),
    option(remove(Remove), Options, false),
    ( option(install(false), Options) -> State = inactive ; State = scheduled ),
    '$event_new'(Goal, Remove, Alarm),
    '$event_set'(Alarm, State, Time).

from_now(Seconds, Time) :-
    must_be(number, Seconds),
    get_time(Now),
    Time is Now + Seconds.

%% install_alarm(+Alarm) is det.
%% install_alarm(+Alarm, +Seconds) is det.
%% uninstall_alarm(+Alarm) is det.
%% remove_alarm(+Alarm) is det.
%  Sets an alarm that is not set, for its old time or for Seconds from now; makes it inactive; or
%  does away with it.
install_alarm(Alarm) :-
    '$event'(Alarm, event(_, _, _, Time)),
    schedule(Alarm, Time).

install_alarm(Alarm, Seconds) :-
    from_now(Seconds, Time),
    schedule(Alarm, Time).

schedule(Alarm, Time) :-
    (   '$event'(Alarm, event(_, _, scheduled, _))
    ->  permission_error(install, alarm, Alarm)
    ;   '$event_set'(Alarm, scheduled, Time)
    ).

uninstall_alarm(Alarm) :-
    '$event'(Alarm, event(_, _, _, Time)),
    '$event_set'(Alarm, inactive, Time).

% It may just have gone off and removed itself.
remove_alarm(Alarm) :-
    catch('$event_set'(Alarm, removed, 0), error(existence_error(alarm, _), _), true).

%% current_alarm(?Time, :Goal, ?Alarm, ?Status) is nondet.
%  Alarm has not been removed. Status is scheduled, inactive or done.
current_alarm(Time, Qualified, Alarm, Status) :-
    '$events'(Events),
    member(event(Alarm, Goal, Status, Time), Events),
    Status \== signal,
    '$split_module'(Qualified, Module, Plain),
    ( Goal = Home:Own -> Own = Plain, ignore(Module = Home) ; Goal = Plain ).

% What is left of a sleep/1 that an alarm or a signal broke into.
'$resume_sleep'(End) :-
    get_time(Now),
    Left is End - Now,
    sleep(Left).
