% What a program that is ready for threads still calls when it runs in just one.

:- module(mutex,
          [ with_mutex/2, mutex_create/1, mutex_create/2, mutex_destroy/1, mutex_lock/1,
            mutex_trylock/1, mutex_unlock/1, mutex_property/2, thread_self/1, thread_property/2,
            thread_statistics/3, (thread_initialization)/1
          ]).

:- meta_predicate((with_mutex(+, 0), thread_initialization(0))).

:- dynamic(locked/1).   % once for each lock that is held

%% with_mutex(+Mutex, :Goal) is semidet.
%  Calls Goal once. No other thread can hold Mutex, as an engine has only one.
with_mutex(Mutex, Goal) :-
    must_be(atomic, Mutex),
    once(Goal).

%% mutex_create(?Mutex) is det.
%% mutex_create(-Mutex, +Options) is det.
%% mutex_destroy(+Mutex) is det.
%  A mutex is an atom: the one given, that of the option alias(Name), or a new one.
mutex_create(Mutex) :-
    ( var(Mutex) -> gensym('$mutex', Mutex) ; must_be(atom, Mutex) ).

mutex_create(Mutex, Options) :-
    ignore(option(alias(Mutex), Options)),
    mutex_create(Mutex).

mutex_destroy(Mutex) :-
    must_be(atom, Mutex),
    retractall(locked(Mutex)).

%% mutex_lock(+Mutex) is det.
%% mutex_trylock(+Mutex) is det.
%% mutex_unlock(+Mutex) is det.
%  Locking never has to wait. Unlocking more often than locking is a permission error.
mutex_lock(Mutex) :-
    must_be(atom, Mutex),
    asserta(locked(Mutex)).

mutex_trylock(Mutex) :-
    mutex_lock(Mutex).

mutex_unlock(Mutex) :-
    must_be(atom, Mutex),
    ( retract(locked(Mutex)) -> true ; permission_error(unlock, mutex, Mutex) ).

%% mutex_property(+Mutex, ?Property) is semidet.
%  Property is status(unlocked) or status(locked(main, Count)).
mutex_property(Mutex, status(Status)) :-
    must_be(atom, Mutex),
    aggregate_all(count, locked(Mutex), Count),
    ( Count =:= 0 -> Status = unlocked ; Status = locked(main, Count) ).

%% thread_self(?Thread) is semidet.
%% thread_initialization(:Goal) is semidet.
%  The one thread is `main`, and Goal is called in it at once.
thread_self(main).

thread_initialization(Goal) :-
    once(Goal).

%% thread_property(?Thread, ?Property) is nondet.
%% thread_statistics(+Thread, +Key, -Value) is det.
%  The one thread has id(1), alias(main), status(running) and detached(false), and its figures are
%  those of statistics/2. Another Thread is an existence error.
thread_property(Thread, Property) :-
    only_thread(Thread),
    Properties = [id(1), alias(main), status(running), detached(false)],
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

thread_statistics(Thread, Key, Value) :-
    must_be(nonvar, Thread),
    only_thread(Thread),
    statistics(Key, Value).

only_thread(Thread) :-
    ( ( Thread = main ; Thread == 1 ) -> true ; existence_error(thread, Thread) ).
