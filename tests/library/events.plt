% library(broadcast), library(intercept), library(thread) and library(settings).

:- setting(port, integer, 8000 + 80, 'Where to listen').
:- setting(home, atom, env('LUGE_NO_SUCH_VARIABLE', here) + '/x', 'Where to look').

:- set_test_options([choice_points(fail)]).
:- begin_tests(broadcast).

test(all_listeners, [cleanup(unlisten(me)), S == "1a"]) :-
    listen(me, e(X), write(X)), listen(me, e(X), write(X)), listen(me, e(_), fail), listen(me, e(_), write(a)),
    listen(me, other, write(b)),
    with_output_to(string(S), broadcast(e(1))).
test(request, [cleanup(unlisten(me)), Ages == [2]]) :-
    listen(me, age(A), A = 1), listen(me, age(A), A = 2), unlisten(me, age(A), A = 1),
    findall(Age, broadcast_request(age(Age)), Ages).

:- end_tests(broadcast).

:- begin_tests(intercept).

test(innermost_that_matches, S == "a1b") :-
    with_output_to(string(S),
                   intercept(intercept(( send_signal(x(a)), send_signal(y), send_signal(x(b)) ), x(X), write(X)),
                             _, write(1))).
test(all, A-B == [2]-[1, 2]) :-
    Goal = ( member(N, [1, 2]), send_signal(n(N)), N > 1 ),
    copy_term(Goal, Again),
    once(intercept_all(I, Goal, n(I), A)), once(nb_intercept_all(I, Again, n(I), B)).
test(none_after_exit, error(unintercepted_signal(x))) :-
    intercept(true, _, true), send_silent_signal(x), send_signal(x).

:- end_tests(intercept).

:- begin_tests(thread).

test(maplist, L == [a, c]) :- concurrent_maplist(member, L, [[a, b], [c, d]]).
test(concurrent, X-Y == 1-a) :- concurrent(2, [X = 1, member(Y, [a, b])], []).
test(forall, fail) :- concurrent_forall(member(X, [1, 2]), X < 2, [threads(2)]).
test(first_stops, fail) :- first_solution(X, [fail, X = 1], []).
test(first_goes_on, X == 1) :- first_solution(X, [fail, throw(e), X = 1], [on_fail(continue), on_error(continue)]).

:- end_tests(thread).

:- begin_tests(settings).

test(defaults, Port-Home == 8080-'here/x') :- setting(user:port, Port), setting(user:home, Home).
test(saved, S-Port == "8080-1 1-8080 8080-1 "-1) :-
    listen(me, settings(changed(user:port, Old, New)), format('~w ', [Old-New])),
    with_output_to(string(S),
                   ( set_setting(user:port, 1), save_settings(saved), restore_setting(user:port),
                     load_settings(saved) )),
    unlisten(me),
    setting(user:port, Port).
test(ill_typed, error(type_error(integer, a))) :- set_setting(user:port, a).
test(unknown, error(existence_error(setting, user:nothing))) :- setting(user:nothing, _).

:- end_tests(settings).
