% Goals to run when the luge program ends.

:- module('$halt', [at_halt/1, '$run_at_halt'/0]).

:- meta_predicate(at_halt(0)).

%% at_halt(:Goal) is det.
%  Goal runs when the luge program ends, before any that was registered earlier. If it fails or
%  raises an exception, that is reported and the others still run.
at_halt(Goal) :-
    strip_module(Goal, _, Plain),
    must_be(callable, Plain),
    '$add_note'('$at_halt'(Goal)).

'$run_at_halt' :-
    findall(Goal, '$note'('$at_halt'(Goal)), Oldest),
    reverse(Oldest, Newest),
    forall(member(Goal, Newest), run_hook(Goal)).

run_hook(Goal) :-
    (   catch(Goal, Ball, print_message(error, unhandled_exception(Ball)))
    ->  true
    ;   print_message(warning, goal_failed(goal, Goal))
    ).
