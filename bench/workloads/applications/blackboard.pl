% An agenda and its counters kept in the old ways: records, flags and retract/assert pairs.
top :- flag(done, _, 0), retractall(total(_)), asserta(total(0)),
       recordz(agenda, task(17, [])),
       work,
       flag(done, Done, Done), Done =:= 262143, total(131072).

:- dynamic(total/1).

work :-
    repeat,
    (   recorded(agenda, Task, Reference)
    ->  erase(Reference), flag(done, N, N + 1), perform(Task), fail
    ;   !
    ).

perform(task(0, _)) :- !, retract(total(N)), M is N + 1, asserta(total(M)).
perform(task(N, Path)) :-
    M is N - 1,
    recorda(agenda, task(M, [left|Path])),
    recorda(agenda, task(M, [right|Path])).
