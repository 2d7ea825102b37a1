% What Base64 and Base32 (RFC 4648) share: bytes as digits of a few bits each.
%
% A scheme is scheme(Name, Bits, Alphabet, Padded). Padding is read even if it is not written.

:- module('$radix_text', ['$radix_text'/5, '$radix_codes'//2]).

% Relates plain text in an encoding to its digits. The side that is unbound becomes a Type.
'$radix_text'(Scheme, Encoding, Type, Plain, Encoded) :-
    (   nonvar(Plain)
    ->  text_to_string(Plain, String),
        string_bytes(String, Bytes, Encoding),
        '$radix_codes'(Scheme, Bytes, Digits, []),
        string_codes(Result, Digits),
        result(Type, Result, Encoded)
    ;   text_to_string(Encoded, String),
        string_codes(String, Digits),
        (   '$radix_codes'(Scheme, Bytes, Digits, [])
        ->  true
        ;   refuse_stray(Scheme, Digits)
        ),
        string_bytes(Result, Bytes, Encoding),
        result(Type, Result, Plain)
    ).

result(Type, String, Result) :-
    (   nonvar(Result)
    ->  text_to_string(Result, String)
    ;   Type == atom
    ->  atom_string(Result, String)
    ;   Result = String
    ).

% Fails if every character belongs to the scheme.
refuse_stray(scheme(Name, _, Alphabet, _), Digits) :-
    string_codes(Alphabet, Known),
    member(Code, Digits),
    \+ memberchk(Code, [0'=|Known]),
    atom_concat(Name, '_char', Fault),
    What =.. [Fault, _, Code],
    throw(error(syntax_error(What), _)).

% Reading takes as many digits as there are, and fails if the last group is cut short.
'$radix_codes'(scheme(_, Bits, Alphabet, Padded), Bytes) -->
    { string_codes(Alphabet, Digits) },
    (   { is_list(Bytes) }
    ->  { must_be(list(between(0, 255)), Bytes), Table =.. [digits|Digits] },
        digits(Bytes, Bits, Table, 0, 0, Left),
        ( { Padded == true } -> padding(Left, Bits) ; [] )
    ;   { functor(Table, weights, 127), foldl(weigh(Table), Digits, 0, _) },
        bytes(Bits, Table, 0, 0, Bytes, Left),
        { Left < Bits },
        ( padding(Left, Bits) -> [] ; { Padded == false } )
    ).

weigh(Table, Digit, Weight, Next) :-
    arg(Digit, Table, Weight),
    Next is Weight + 1.

% Held is a number of Count bits that still have to be written. Left bits fill up the last digit.
digits(Bytes, Bits, Table, Held, Count, Left) -->
    (   { Count >= Bits }
    ->  { Fewer is Count - Bits, Place is Held >> Fewer + 1, arg(Place, Table, Digit) },
        [Digit],
        { Rest is Held /\ (1 << Fewer - 1) },
        digits(Bytes, Bits, Table, Rest, Fewer, Left)
    ;   { Bytes = [Byte|Later] }
    ->  { More is Held << 8 \/ Byte, Greater is Count + 8 },
        digits(Later, Bits, Table, More, Greater, Left)
    ;   { Count > 0 }
    ->  { Left is Bits - Count, Place is Held << Left + 1, arg(Place, Table, Digit) },
        [Digit]
    ;   { Left = 0 }
    ).

bytes(Bits, Table, Held, Count, Bytes, Left) -->
    (   { Count >= 8 }
    ->  { Fewer is Count - 8, Byte is Held >> Fewer, Rest is Held /\ (1 << Fewer - 1) },
        { Bytes = [Byte|Later] },
        bytes(Bits, Table, Rest, Fewer, Later, Left)
    ;   [Digit],
        { must_be(integer, Digit), arg(Digit, Table, Weight), nonvar(Weight) }
    ->  { More is Held << Bits \/ Weight, Greater is Count + Bits },
        bytes(Bits, Table, More, Greater, Bytes, Left)
    ;   { Bytes = [], Left = Count }
    ).

% As many signs as bring the digits to a whole number of bytes.
padding(Left, Bits) -->
    ( { Left mod 8 =:= 0 } -> [] ; "=", { More is Left + Bits }, padding(More, Bits) ).
