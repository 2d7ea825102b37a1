#!/usr/bin/env luge
% A script with arguments: units.pl 5km 3mi prints each distance in metres.

:- initialization(main, main).

metres(km, 1000).
metres(mi, 1609.344).

convert(Argument) :-
    atom_concat(Digits, Unit, Argument), metres(Unit, Factor), atom_number(Digits, N), !,
    Metres is N * Factor,
    format("~w = ~1f m~n", [Argument, Metres]).
convert(Argument) :-
    format(user_error, "cannot convert ~w~n", [Argument]),
    halt(3).

main(Arguments) :- maplist(convert, Arguments).
