% Moving about on the screen, with the ANSI codes that today's terminals share.
:- module(tty, [tty_clear/0, tty_flash/0, tty_goto/2]).

%% tty_clear is det.
%% tty_flash is det.
%  Clears the screen and goes to its top left corner, or rings the bell.
tty_clear :-
    write(user_output, '\e[H\e[2J'),
    set_stream(user_output, line_position(0)).

tty_flash :-
    write(user_output, '\a').

%% tty_goto(+Column, +Row) is det.
%  Moves the cursor. Both count from 0.
tty_goto(Column, Row) :-
    maplist(succ, [Row, Column], Place),
    format(user_output, '\e[~d;~dH', Place),
    set_stream(user_output, line_position(Column)).
