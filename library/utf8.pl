% Between character codes and the bytes of UTF-8.

:- module(utf8, [utf8_codes//1]).

%% utf8_codes(?Codes)// is semidet.
%  The bytes of Codes. Given the bytes, Codes has as many characters as are well formed.
utf8_codes(Codes) -->
    ( { is_list(Codes), ground(Codes) } -> encoded(Codes) ; decoded(Read), { Codes = Read } ).

encoded([]) --> [].
encoded([Code|Codes]) -->
    (   { Code < 0x80 }
    ->  [Code]
    ;   { must_be(code, Code), extra_bytes(Code, Extra) },
        { First is 0xFF80 >> Extra /\ 0xFF \/ Code >> (6 * Extra) },
        [First],
        continuation(Extra, Code)
    ),
    encoded(Codes).

extra_bytes(Code, Extra) :- ( Code < 0x800 -> Extra = 1 ; Code < 0x10000 -> Extra = 2 ; Extra = 3 ).

continuation(Count, Code) -->
    (   { Count =:= 0 }
    ->  []
    ;   { Fewer is Count - 1, Byte is 0x80 \/ (Code >> (6 * Fewer) /\ 0x3F) },
        [Byte],
        continuation(Fewer, Code)
    ).

decoded(Codes) --> ( character(Code) -> { Codes = [Code|Rest] }, decoded(Rest) ; { Codes = [] } ).

% A longer form than the character needs is not well formed.
character(Code) -->
    [First],
    (   { First < 0x80 }
    ->  { Code = First }
    ;   { between(0xC2, 0xF4, First), Extra is 6 - msb(First xor 0xFF) },
        { Bits is First /\ (0x3F >> Extra) },
        more_bits(Extra, Bits, Code),
        { Code =< 0x10FFFF, \+ between(0xD800, 0xDFFF, Code), extra_bytes(Code, Extra) }
    ).

more_bits(Count, Bits, Code) -->
    (   { Count =:= 0 }
    ->  { Code = Bits }
    ;   [Byte],
        { Byte >> 6 =:= 2, More is Bits << 6 \/ (Byte /\ 0x3F), Fewer is Count - 1 },
        more_bits(Fewer, More, Code)
    ).
