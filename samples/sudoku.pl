% A Sudoku solver. It always fills the cell with the fewest candidates, so it rarely has to guess.
%
%     luge -g main -t halt samples/sudoku.pl

main :-
    puzzle(Rows),
    show(Rows),
    nl,
    sudoku(Rows),
    show(Rows).

puzzle([[_,_,_, 8,_,7, _,_,1],
        [7,8,_, _,_,_, _,_,_],
        [_,2,9, _,_,6, _,_,_],

        [_,_,1, 9,_,_, _,8,2],
        [_,_,6, _,_,_, 7,_,_],
        [2,9,_, _,_,8, 4,_,_],

        [_,_,_, 2,_,_, 3,5,_],
        [_,_,_, _,_,_, _,6,8],
        [9,_,_, 3,_,4, _,_,_]]).

% Each row, column and box is a list of nine digits that is filled in as the search goes. A cell
% is cell(Digit, Row, Column, Box), and shares its variable with those three lists.
sudoku(Rows) :-
    findall(R-C, ( between(0, 8, R), between(0, 8, C) ), Places),
    grid(Columns),
    grid(Boxes),
    maplist(cell(Rows, Columns, Boxes), Places, Cells),
    include(is_open, Cells, Open),
    fill(Open).

grid(Lists) :-
    length(Lists, 9),
    maplist(same_length(Lists), Lists).

cell(Rows, Columns, Boxes, R-C, cell(Digit, Row, Column, Box)) :-
    B is R // 3 * 3 + C // 3,
    InBox is R mod 3 * 3 + C mod 3,
    nth0(R, Rows, Row),       nth0(C, Row, Digit),
    nth0(C, Columns, Column), nth0(R, Column, Digit),
    nth0(B, Boxes, Box),      nth0(InBox, Box, Digit).

is_open(cell(Digit, _, _, _)) :- var(Digit).

fill([]).
fill([Cell|Cells]) :-
    maplist(ranked, [Cell|Cells], Ranked),
    keysort(Ranked, [_-(Digit-Candidates)|_]),
    member(Digit, Candidates),
    include(is_open, [Cell|Cells], Open),
    fill(Open).

ranked(cell(Digit, Row, Column, Box), Count-(Digit-Candidates)) :-
    append([Row, Column, Box], Neighbours),
    include(integer, Neighbours, Taken),
    subtract([1,2,3,4,5,6,7,8,9], Taken, Candidates),
    length(Candidates, Count).

show(Rows) :-
    forall(nth0(R, Rows, Row),
           (   ( memberchk(R, [3, 6]) -> writeln('------+-------+------') ; true ),
               maplist([Digit,Mark]>>( var(Digit) -> Mark = '.' ; Mark = Digit ), Row, Marks),
               format('~w ~w ~w | ~w ~w ~w | ~w ~w ~w~n', Marks)
           )).
