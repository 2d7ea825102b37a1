% Goals to run when the luge program ends.

:- module('$halt', [at_halt/1, cancel_halt/1, '$run_at_halt'/0, '$halt_is_cancelled'/0]).

:- meta_predicate(at_halt(0)).

:- dynamic(has_run/1).  % the place of a hook, from the oldest

%% at_halt(:Goal) is det.
%  Goal runs when the luge program ends, before any that was registered earlier. If it fails or
%  raises an exception, that is reported and the others still run.
at_halt(Goal) :-
    strip_module(Goal, _, Plain),
    must_be(callable, Plain),
    '$add_note'('$at_halt'(Goal)).

%% cancel_halt(+Reason) is erroneous.
%  In a goal of at_halt/1, lets the toplevel go on after a query has called halt/0. The goal runs
%  again at the next halt. When there is no toplevel to go back to, luge says so and ends.
cancel_halt(Reason) :-
    throw(cancel_halt(Reason)).

'$run_at_halt' :-
    forall(pending_hook(Place, Goal),
           catch(run_hook(Place, Goal), cancel_halt(Reason),
                 print_message(warning, format('too late to cancel the halt: ~p', [Reason])))).

'$halt_is_cancelled' :-
    catch(( forall(pending_hook(Place, Goal), run_hook(Place, Goal)), fail ),
          cancel_halt(Reason),
          print_message(informational, format('Halt cancelled: ~p', [Reason]))).

pending_hook(Place, Goal) :-
    findall(Each, '$note'('$at_halt'(Each)), Goals),
    findall(Index-Each, nth1(Index, Goals, Each), Oldest),
    reverse(Oldest, Newest),
    member(Place-Goal, Newest),
    \+ has_run(Place).

run_hook(Place, Goal) :-
    assertz(has_run(Place)),
    (   catch(Goal, Ball, hook_raised(Place, Ball))
    ->  true
    ;   print_message(warning, goal_failed(goal, Goal))
    ).

hook_raised(Place, Ball) :-
    (   Ball = cancel_halt(_)
    ->  retract(has_run(Place)),
        throw(Ball)
    ;   print_message(error, unhandled_exception(Ball))
    ).
