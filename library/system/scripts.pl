% Programs that are run from the command line.

:- module('$scripts', [(initialization)/2, '$run_main_goal'/0, '$call_main'/1]).

:- meta_predicate(initialization(0, +)).

%% initialization(:Goal, +When) is det.
%  A directive that runs Goal `now`, or `after_load` as initialization/1 does. With `main`, Goal
%  runs once all the files on the command line are loaded, and then luge halts: with status 0, with
%  1 if Goal fails, or with 2 if it raises an exception.
initialization(Goal, When) :-
    (   When == main
    ->  '$add_note'('$main_goal'(Goal))
    ;   When == now
    ->  '$run_directive'(initialization, Goal)
    ;   When == after_load
    ->  initialization(Goal)
    ;   must_be(atom, When),
        domain_error(initialization_type, When)
    ).

% The last declaration wins.
'$run_main_goal' :-
    findall(Each, '$note'('$main_goal'(Each)), Goals),
    last_goal(Goals, Goal),
    (   catch(Goal, Ball, ( print_message(error, unhandled_exception(Ball)), halt(2) ))
    ->  halt
    ;   print_message(error, goal_failed(main, Goal)),
        halt(1)
    ).

last_goal([First|Goals], Goal) :-
    ( Goals == [] -> Goal = First ; last_goal(Goals, Goal) ).

% The body of main/0.
'$call_main'(Module) :-
    (   '$visible_predicate'(Module, main/1)
    ->  current_prolog_flag(argv, Arguments),
        Module:main(Arguments)
    ;   throw(error(existence_error(procedure, main/0), main/0))
    ).
