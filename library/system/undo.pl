% Goals that run on backtracking.
:- module('$undo', [undo/1, '$undo'/1]).

:- meta_predicate(undo(0)).
:- dynamic(waiting/2).

%% undo(:Goal) is det.
%  Calls a copy of Goal once, at the first call after backtracking has undone this one. A cut does
%  not prevent that. An error in Goal is printed as a warning, and any other ball goes on from that
%  call. Calls are several times as slow while any such goal waits.
undo(Goal) :-
    strip_module(Goal, _, Plain),
    must_be(callable, Plain),
    '$await_backtracking'(Number),
    asserta(waiting(Number, Goal)).

% The machine calls this when only the first Count goals still wait. The others all run, newest
% first, even if one throws.
'$undo'(Count) :-
    take_undone(Count, Goals),
    run_all(Goals).

take_undone(Count, Goals) :-
    (   once(waiting(Number, _)), Number > Count
    ->  once(retract(waiting(Number, Goal))),
        Goals = [Goal|Older],
        take_undone(Count, Older)
    ;   Goals = []
    ).

run_all([]).
run_all([Goal|Goals]) :-
    catch(ignore(Goal), Ball, thrown(Ball, Goals)),
    run_all(Goals).

% An error would surface at some call that has nothing to do with it.
thrown(Ball, Goals) :-
    (   Ball = error(_, _)
    ->  print_message(warning, Ball)
    ;   run_all(Goals),
        throw(Ball)
    ).
