% Scanning and parsing a table of settings, and writing it out again.
top :- forall(between(1, 400, Seed), round(Seed)).

round(Seed) :-
    findall(Line, ( between(1, 12, I), line(Seed, I, Line) ), Lines),
    atomic_list_concat(Lines, '\n', Text),
    atom_codes(Text, Codes),
    scan(Codes, Tokens),
    phrase(settings(Settings), Tokens),
    length(Settings, 12),
    phrase(layout(Settings), Parts),
    atomic_list_concat(Parts, Again),
    atom_length(Again, Length),
    Length > 100.

line(Seed, I, Line) :-
    N is (Seed * 31 + I * 17) mod 1000,
    format(atom(Line), 'key_~d = [~d, name~d, [x, ~d]];', [I, N, Seed, I]).

scan([], []).
scan([C|Cs], Tokens) :- kind(C, Kind), scan(Kind, C, Cs, Tokens).

scan(blank, _, Cs, Tokens) :- scan(Cs, Tokens).
scan(mark, C, Cs, [Mark|Tokens]) :- char_code(Mark, C), scan(Cs, Tokens).
scan(digit, C, Cs, [number(N)|Tokens]) :- N0 is C - 0'0, digits(Cs, N0, N, Rest), scan(Rest, Tokens).
scan(letter, C, Cs, [name(Name)|Tokens]) :-
    letters(Cs, More, Rest), atom_codes(Name, [C|More]), scan(Rest, Tokens).

kind(C, Kind) :-
    (   C =< 32 -> Kind = blank
    ;   C >= 0'0, C =< 0'9 -> Kind = digit
    ;   ( C >= 0'a, C =< 0'z ; C =:= 0'_ ) -> Kind = letter
    ;   Kind = mark
    ).

digits([C|Cs], N0, N, Rest) :- kind(C, digit), !, N1 is N0 * 10 + C - 0'0, digits(Cs, N1, N, Rest).
digits(Rest, N, N, Rest).

letters([C|Cs], [C|More], Rest) :- kind(C, Kind), Kind \== blank, Kind \== mark, !, letters(Cs, More, Rest).
letters(Rest, [], Rest).

settings([Key-Value|More]) --> [name(Key), =], value(Value), [;], !, settings(More).
settings([]) --> [].

value(N) --> [number(N)].
value(Name) --> [name(Name)].
value([First|More]) --> ['['], value(First), values(More).

values([Value|More]) --> [','], !, value(Value), values(More).
values([]) --> [']'].

layout([]) --> [].
layout([Key-Value|More]) --> [Key, ': '], flat(Value), ['\n'], layout(More).

flat(Value) --> { atomic(Value), Value \== [] }, !, [Value, ' '].
flat([]) --> [].
flat([Value|More]) --> flat(Value), flat(More).
