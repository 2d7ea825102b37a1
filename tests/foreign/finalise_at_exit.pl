% C's output and Prolog's stay in order, and finalisers run at exit, newest first.
:- use_foreign_module('', [puts([cstr], int), announce = strchr([ptr, int], owned(puts))]).
:- dynamic kept/2.

keep(Codes) :-
    append(Codes, [0], Bytes),
    foreign_array(char, Bytes, Buffer),
    Codes = [First|_],
    announce(Buffer, First, Pointer),
    assertz(kept(Buffer, Pointer)).

main :-
    writeln(one), puts(two, _), writeln(three),
    keep(`five`), keep(`four`).
