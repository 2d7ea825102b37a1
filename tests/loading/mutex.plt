% The mutexes of an engine that has one thread.

:- begin_tests(mutex).

test(with_mutex, all(X == [1])) :- with_mutex(m, member(X, [1, 2])).
test(alias, M == name) :- mutex_create(M, [alias(name)]).
test(unlock_too_often, error(permission_error(unlock, mutex, _))) :-
    mutex_create(M),
    mutex_lock(M),
    mutex_unlock(M),
    mutex_unlock(M).

:- end_tests(mutex).
