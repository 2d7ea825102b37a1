% The cost of a foreign call beside that of a built-in predicate in C, each in the same loop.
:- use_foreign_module('', [ labs([long], long),
                            fabs([double], double),
                            fabsf([float], float),
                            strlen([cstr], size_t),
                            frexp([double, -int], double) ]).

main :-
    Goals = [ atom_length(luge, _), labs(-41, _), fabs(-0.5, _), fabsf(-0.5, _), strlen(luge, _),
              frexp(8.0, _, _) ],
    % The goals take turns, so that a slow spell of the machine falls on all alike.
    findall(Name-Time, ( between(1, 20, _), member(Goal, Goals), nanoseconds(Name, Goal, Time) ), Runs),
    best(Runs, atom_length/2, Base),
    forall(( member(Goal, Goals), functor(Goal, Name, Arity), best(Runs, Name/Arity, Time) ),
           format("~w~t~34| ~t~1f~45| ns ~t~1f~54| times atom_length/2~n",
                  [Name/Arity, Time, Time / Base])).

best(Runs, Name, Least) :-
    aggregate_all(min(Time), member(Name-Time, Runs), Least).

% For one round of the loop.
nanoseconds(Name/Arity, Goal, Time) :-
    functor(Goal, Name, Arity),
    abolish(loop/1),
    assertz((loop(N) :- N > 0 -> Goal, M is N - 1, loop(M) ; true)),
    Count = 2000000,
    seconds(loop(Count), Seconds),
    Time is Seconds * 1.0e9 / Count.

seconds(Goal, Seconds) :-
    statistics(cputime, Start),
    call(Goal),
    statistics(cputime, End),
    Seconds is End - Start.
