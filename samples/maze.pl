% Digs a random maze, finds the way through it, and draws both.
%
%     luge -g main -t halt samples/maze.pl
%     luge -g 'maze(30, 15)' -t halt samples/maze.pl

:- dynamic dug/1, door/2.

main :- maze(19, 10).

maze(Width, Height) :-
    retractall(dug(_)),
    retractall(door(_, _)),
    dig(1-1, Width-Height),
    once(route(1-1, Width-Height, outside, Route)),
    draw(Width, Height, Route).

% Walk to any untouched neighbour, opening a door on the way. Every room gets exactly one entrance,
% so there is exactly one route between any two.
dig(Room, Size) :-
    assertz(dug(Room)),
    findall(Next, beside(Room, Size, Next), Neighbours),
    random_permutation(Neighbours, Shuffled),
    forall(( member(Next, Shuffled), \+ dug(Next) ),
           ( assertz(door(Room, Next)), assertz(door(Next, Room)), dig(Next, Size) )).

beside(X-Y, Width-Height, X1-Y1) :-
    member(DX-DY, [1-0, 0-1, -1-0, 0-(-1)]),
    X1 is X + DX, between(1, Width, X1),
    Y1 is Y + DY, between(1, Height, Y1).

% Prolog's own backtracking takes care of the dead ends.
route(Goal, Goal, _, [Goal]).
route(Room, Goal, Previous, [Room|Route]) :-
    door(Room, Next),
    Next \== Previous,
    route(Next, Goal, Room, Route).

draw(Width, Height, Route) :-
    line('+', Width, south_wall(0)),
    forall(between(1, Height, Y),
           ( line('|', Width, room(Y, Route)), line('+', Width, south_wall(Y)) )).

line(Start, Width, Part) :-
    write(Start),
    forall(between(1, Width, X), call(Part, X)),
    nl.

room(Y, Route, X) :-
    East is X + 1,
    ( memberchk(X-Y, Route) -> write(' o ') ; write('   ') ),
    ( door(X-Y, East-Y) -> write(' ') ; write('|') ).

south_wall(Y, X) :-
    South is Y + 1,
    ( door(X-Y, X-South) -> write('   +') ; write('---+') ).
