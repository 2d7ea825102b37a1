% Timing a goal.

:- module('$timing', [time/1, call_time/2, call_time/3]).

:- meta_predicate time(0), call_time(0, -), call_time(0, -, -).

%% time(:Goal) is nondet.
%  Calls Goal, and prints on user_error the inferences and time that it took to reach each answer,
%  to fail or to raise.
time(Goal) :-
    timed(Goal, Lap, Outcome),
    print_lap(Lap),
    conclude(Outcome).

print_lap(lap(Calls, Cpu, Wall)) :-
    Share is min(100, round(100 * Cpu / max(Wall, 1.0e-9))),
    Lips is round(Calls / max(Cpu, 1.0e-9)),
    flush_output(user_output),
    format(user_error, "% ~D inferences, ~3f CPU in ~3f seconds (~d% CPU, ~d Lips)~n",
           [Calls, Cpu, Wall, Share, Lips]).

%% call_time(:Goal, -Time) is nondet.
%% call_time(:Goal, -Time, -Result) is multi.
%  Calls Goal. Time is a dict with the `cpu` and `wall` seconds and the `inferences` that it took to
%  reach the answer. The second form also succeeds when Goal fails: Result is `true` or `false`.
call_time(Goal, Time) :-
    call_time(Goal, Time, Result),
    Result == true.

call_time(Goal, Time, Result) :-
    timed(Goal, lap(Calls, Cpu, Wall), Outcome),
    ( Outcome = raised(Ball) -> throw(Ball) ; Result = Outcome ),
    dict_pairs(Time, time, [cpu-Cpu, inferences-Calls, wall-Wall]).

conclude(true).
conclude(raised(Ball)) :-
    throw(Ball).

% Outcome is true, false or raised(Ball). The last answer leaves no choice point.
timed(Goal, Lap, Outcome) :-
    now(Start),
    Clock = clock(Start),
    (   '$current_choice'(Before),
        catch(Goal, Ball, Outcome = raised(Ball)),
        '$current_choice'(After),
        lap(Clock, Lap),
        ( var(Outcome) -> Outcome = true ; true ),
        (   Before == After
        ->  !
        ;   restart_on_redo(Clock)
        )
    ;   lap(Clock, Lap),
        Outcome = false
    ).

restart_on_redo(_).
restart_on_redo(Clock) :-
    now(Now),
    nb_setarg(1, Clock, Now),
    fail.

now(moment(Calls, Cpu, Wall)) :-
    '$time_counts'([inferences-Calls, cpu_ns-Cpu, wall_ns-Wall|_]).

lap(clock(moment(Calls0, Cpu0, Wall0)), lap(Calls, Cpu, Wall)) :-
    now(moment(Calls1, Cpu1, Wall1)),
    Calls is Calls1 - Calls0,
    Cpu is (Cpu1 - Cpu0) / 1.0e9,
    Wall is (Wall1 - Wall0) / 1.0e9.
