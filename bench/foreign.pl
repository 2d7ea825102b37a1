% The cost of a foreign call beside that of a built-in predicate in C, each in the same loop.
:- use_foreign_module('', [ labs([long], long),
                            fabs([double], double),
                            fabsf([float], float),
                            strlen([cstr], size_t),
                            frexp([double, -int], double) ]).

main :-
    nanoseconds(_, atom_length(luge, _), Base),
    format("atom_length/2~t~34| ~t~1f~45| ns~n", [Base]),
    forall(member(Goal, [labs(-41, _), fabs(-0.5, _), fabsf(-0.5, _), strlen(luge, _), frexp(8.0, _, _)]),
           ( nanoseconds(Name, Goal, Time),
             format("~w~t~34| ~t~1f~45| ns ~t~1f~54| times atom_length/2~n", [Name, Time, Time / Base]) )).

% The best of five runs, for one round of the loop.
nanoseconds(Name/Arity, Goal, Time) :-
    functor(Goal, Name, Arity),
    abolish(loop/1),
    assertz((loop(N) :- N > 0 -> Goal, M is N - 1, loop(M) ; true)),
    Count = 2000000,
    aggregate_all(min(Seconds), ( between(1, 5, _), seconds(loop(Count), Seconds) ), Least),
    Time is Least * 1.0e9 / Count.

seconds(Goal, Seconds) :-
    statistics(cputime, Start),
    call(Goal),
    statistics(cputime, End),
    Seconds is End - Start.
