% The MD5 digest of RFC 1321. It serves as a checksum, and gives no security.

:- module(md5, [md5_hash/3]).

%% md5_hash(+Text, -Hash, +Options) is det.
%  Hash is an atom of 32 hexadecimal digits. The bytes are those of encoding(Encoding), or UTF-8.
md5_hash(Text, Hash, Options) :-
    '$warn_of_options'(md5_hash/3, Options, [encoding]),
    option(encoding(Encoding), Options, utf8),
    text_to_string(Text, String),
    string_bytes(String, Bytes, Encoding),
    length(Bytes, Size),
    Zeros is (55 - Size) mod 64,
    findall(0, between(1, Zeros, _), Padding),
    Bits is 8 * Size,
    findall(Byte, byte_of(Bits, 8, Byte), Count),
    append([Bytes, [0x80|Padding], Count], Message),
    findall(Step, step(Step), Steps),
    blocks(Message, Steps, [0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476], Words),
    with_output_to(atom(Digest),
                   forall(( member(Word, Words), byte_of(Word, 4, Byte) ),
                          format('~|~`0t~16r~2+', [Byte]))),
    atom_string(Hash, Digest).

% The least significant comes first.
byte_of(Number, Size, Byte) :-
    between(1, Size, Place),
    Byte is Number >> (8 * Place - 8) /\ 0xFF.

step(step(Round, Place, Shift, Constant)) :-
    nth0(Round, [0-1-[7, 12, 17, 22], 1-5-[5, 9, 14, 20], 5-3-[4, 11, 16, 23], 0-7-[6, 10, 15, 21]],
         Start-Stride-Shifts),
    between(0, 15, Index),
    Place is (Start + Stride * Index) mod 16 + 1,
    Turn is Index mod 4,
    nth0(Turn, Shifts, Shift),
    Constant is truncate(abs(sin(16 * Round + Index + 1)) * 2.0 ** 32).

blocks([], _, State, State).
blocks([Byte|Bytes], Steps, Before, State) :-
    functor(Block, block, 16),
    Block =.. [_|Words],
    foldl(word, Words, [Byte|Bytes], Rest),
    Before = [A, B, C, D],
    steps(Steps, Block, A, B, C, D, Mixed),
    maplist(add, Before, Mixed, After),
    blocks(Rest, Steps, After, State).

word(Word, [A, B, C, D|Rest], Rest) :- Word is A \/ B << 8 \/ C << 16 \/ D << 24.

add(A, B, Sum) :- Sum is (A + B) /\ 0xFFFFFFFF.

steps([], _, A, B, C, D, [A, B, C, D]).
steps([step(Round, Place, Shift, Constant)|Steps], Block, A, B, C, D, State) :-
    mix(Round, B, C, D, Mixed),
    arg(Place, Block, Word),
    Sum is (A + Mixed + Word + Constant) /\ 0xFFFFFFFF,
    New is (B + (Sum << Shift \/ Sum >> (32 - Shift))) /\ 0xFFFFFFFF,
    steps(Steps, Block, D, New, B, C, State).

mix(0, B, C, D, Mixed) :- Mixed is (B /\ C) \/ (\ B /\ D).
mix(1, B, C, D, Mixed) :- Mixed is (B /\ D) \/ (\ D /\ C).
mix(2, B, C, D, Mixed) :- Mixed is xor(xor(B, C), D).
mix(3, B, C, D, Mixed) :- Mixed is xor(C, B \/ \ D).
