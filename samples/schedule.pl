% Plans the building of a cabin with library(clpfd): the shortest schedule for a crew of four.
%
%     luge -g main -t halt samples/schedule.pl

:- use_module(library(clpfd)).

crew(4).

% job(Name, Days, Workers, JobsBefore)
job(foundation, 4, 3, []).
job(path,       3, 1, []).
job(well,       5, 2, []).
job(walls,      5, 3, [foundation]).
job(roof,       3, 2, [walls]).
job(chimney,    3, 2, [walls]).
job(windows,    2, 1, [walls]).
job(pipes,      3, 2, [walls, well]).
job(wiring,     2, 1, [roof]).
job(floor,      2, 3, [roof, pipes]).
job(paint,      2, 2, [windows, wiring, chimney]).

main :-
    model(Tasks, Starts, Finish),
    once(labeling([min(Finish)], [Finish|Starts])),
    sort(1, @=<, Tasks, InOrder),
    maplist(show, InOrder),
    format("Finished in ~d days.~n", [Finish]).

% The model only states what a schedule is. The search is left to labeling/2.
model(Tasks, Starts, Finish) :-
    findall(task(_, Days, _, Workers, Name), job(Name, Days, Workers, _), Tasks),
    aggregate_all(sum(Days), job(_, Days, _, _), Horizon),
    maplist(arg(1), Tasks, Starts),
    [Finish|Starts] ins 0..Horizon,
    crew(Crew),
    cumulative(Tasks, [limit(Crew)]),
    maplist(in_its_turn(Tasks, Finish), Tasks).

in_its_turn(Tasks, Finish, task(Start, _, End, _, Name)) :-
    End #=< Finish,
    job(Name, _, _, Before),
    maplist(ends_by(Tasks, Start), Before).

ends_by(Tasks, Time, Name) :-
    memberchk(task(_, _, End, _, Name), Tasks),
    End #=< Time.

% A bar whose digits are the number of workers.
show(task(Start, Days, _, Workers, Name)) :-
    Digit is 0'0 + Workers,
    format("~w~t~12|~*c~*c~n", [Name, Start, 0'., Days, Digit]).
