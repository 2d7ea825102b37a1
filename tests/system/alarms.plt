% Alarms and signals, which run goals in the middle of others.
:- use_module(library(time), [alarm/3, call_with_time_limit/2]).

:- dynamic(seen/1).

note(What) :- assertz(seen(What)).
notes(All) :- findall(What, retract(seen(What)), All).

spin :- spin.
spin_until(What) :- repeat, seen(What), !.

send_to_self(Signal) :- process_id(Id), process_kill(Id, Signal).

:- begin_tests(alarms).
test(in_order, Notes == [1, 2, 3]) :-
    get_time(Now),
    forall(member(N, [2, 3, 1]), ( At is Now + 0.2 + N / 100, alarm_at(At, note(N), _, [remove(true)]) )),
    spin_until(3),
    notes(Notes),
    \+ current_alarm(_, _, _, _).
test(throw_breaks_in, [forall(member(Goal, [spin, sleep(60), shell('exec sleep 60')])), throws(ring)]) :-
    alarm(0.02, throw(ring), _, [remove(true)]),
    Goal.
test(exception_from_a_goal, [forall(member(Goal, [spin, sleep(60)])), throws(ring)]) :-
    alarm(0.02, ( true, throw(ring) ), _, [remove(true)]),
    Goal.
test(sleep_goes_on, Notes == [rang]) :-
    get_time(Start),
    alarm(0, ( note(rang), fail ), Alarm),
    sleep(0.05),
    get_time(End),
    End - Start >= 0.045,
    notes(Notes),
    once(current_alarm(_, _, Alarm, done)),
    remove_alarm(Alarm).
test(only_while_installed, Notes == [a]) :-
    alarm(60, note(removed), Removed),
    alarm(0, note(a), Alarm, [install(false)]),
    remove_alarm(Removed),
    sleep(0.01),
    notes([]),
    install_alarm(Alarm, 60),
    uninstall_alarm(Alarm),
    once(current_alarm(_, note(a), Alarm, inactive)),
    install_alarm(Alarm, 0),
    spin_until(a),
    remove_alarm(Alarm),
    notes(Notes).
test(goal_outlives_collections, Length == 12) :-
    \+ \+ ( atom_concat(made, '_at_once', Atom), alarm(0.05, note(Atom), _, [remove(true)]) ),
    garbage_collect,
    garbage_collect_atoms,
    garbage_collect_store,
    spin_until(_),
    notes([Kept]),
    atom_length(Kept, Length).
test(twice, error(permission_error(install, alarm, _))) :-
    setup_call_cleanup(alarm(60, true, Alarm), install_alarm(Alarm), remove_alarm(Alarm)).
test(no_alarm, error(type_error(alarm, a))) :- remove_alarm(a).
:- end_tests(alarms).

:- begin_tests(signals).
test(handler, Old-Now-Notes == default-note-[usr1]) :-
    on_signal(usr1, Old, note),
    on_signal('SIGUSR1', Now, Now),
    send_to_self(usr1),
    spin_until(_),
    notes(Notes).
test(throw, [forall(member(Signal, [usr2, int, term])), error(signal(Signal, _))]) :-
    setup_call_cleanup(on_signal(Signal, Old, throw),
                       ( send_to_self(Signal), sleep(60) ),
                       on_signal(Signal, _, Old)).
test(ignore, Handler == ignore) :-
    on_signal(hup, _, ignore),
    send_to_self(hup),
    sleep(0.01),
    once(current_signal(hup, _, Handler)).
test(unknown, error(domain_error(signal, odd))) :- on_signal(odd, _, default).
test(uncatchable, error(permission_error(handle, signal, kill))) :- on_signal(kill, _, ignore).
:- end_tests(signals).
