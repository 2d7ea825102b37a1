% The mutexes of an engine that has one thread.

:- begin_tests(mutex).

test(with_mutex, all(X == [1])) :- with_mutex(m, member(X, [1, 2])).
test(alias, M == name) :- mutex_create(M, [alias(name)]).
test(unlock_too_often, error(permission_error(unlock, mutex, _))) :-
    mutex_create(M),
    mutex_lock(M),
    mutex_unlock(M),
    mutex_unlock(M).
test(status, Before-During == unlocked-locked(main, 1)) :-
    mutex_create(M),
    mutex_property(M, status(Before)),
    mutex_lock(M),
    mutex_property(M, status(During)).
test(threads, all(Thread-Status == [main-running])) :- thread_property(Thread, status(Status)).
test(statistics) :- thread_statistics(main, cputime, Seconds), Seconds > 0.
test(other_thread, error(existence_error(thread, worker))) :- thread_statistics(worker, cputime, _).

:- end_tests(mutex).
