% The digests SHA-1 and SHA-2 of FIPS 180-4, with its names. They suit keys and short texts: the
% arithmetic is Prolog's.

:- module(sha, [sha_hash/3, hash_atom/2]).

%% sha_hash(+Text, -Hash, +Options) is det.
%  Hash is a list of bytes. Options are algorithm(sha1, sha224, sha256, sha384 or sha512), by default
%  the first, and encoding(Encoding), by default utf8.
sha_hash(Text, Hash, Options) :-
    '$warn_of_options'(sha_hash/3, Options, [algorithm, encoding]),
    option(algorithm(Name), Options, sha1),
    must_be(oneof([sha1, sha224, sha256, sha384, sha512]), Name),
    option(encoding(Encoding), Options, utf8),
    text_to_string(Text, String),
    string_bytes(String, Bytes, Encoding),
    algorithm(Name, Family, Bits, Size),
    padded(Bytes, Bits, Message),
    findall(Word, initial_word(Name, Word), Initial),
    blocks(Message, Family, Bits, Initial, Words),
    findall(Byte, ( member(Word, Words), byte_of(Word, Bits, Byte) ), Digest),
    length(Kept, Size),
    append(Kept, _, Digest),
    Hash = Kept.

%% hash_atom(+Hash, -Atom) is det.
%  Atom spells the bytes of Hash in hexadecimal.
hash_atom(Hash, Atom) :-
    must_be(list(between(0, 255)), Hash),
    with_output_to(atom(Atom), forall(member(Byte, Hash), format('~|~`0t~16r~2+', [Byte]))).

% The name, the kind of round, the bits in a word and the bytes in the digest.
algorithm(sha1, sha1, 32, 20).
algorithm(sha224, sha2, 32, 28).
algorithm(sha256, sha2, 32, 32).
algorithm(sha384, sha2, 64, 48).
algorithm(sha512, sha2, 64, 64).

% A block has 16 words, and the length takes the last two.
padded(Bytes, Bits, Message) :-
    length(Bytes, Size),
    Zeros is (-1 - Size - Bits // 4) mod (2 * Bits),
    findall(0, between(1, Zeros, _), Padding),
    findall(Byte, byte_of(8 * Size, 2 * Bits, Byte), Length),
    append([Bytes, [0x80|Padding], Length], Message).

% The most significant comes first.
byte_of(Number, Bits, Byte) :-
    Count is Bits // 8,
    between(1, Count, Place),
    Byte is Number >> (Bits - 8 * Place) /\ 0xFF.

initial_word(sha1, Word) :-
    member(Word, [0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0]).
initial_word(sha224, Word) :- initial_word(sha384, Long), Word is Long /\ 0xFFFFFFFF.
initial_word(sha256, Word) :- root_fraction(2, 2, 19, 32, Word).
initial_word(sha384, Word) :- root_fraction(2, 23, 53, 64, Word).
initial_word(sha512, Word) :- root_fraction(2, 2, 19, 64, Word).

% The first bits after the point in a root of each prime from Low to High.
root_fraction(Degree, Low, High, Bits, Fraction) :-
    between(Low, High, Prime),
    \+ ( between(2, 20, Factor), Factor < Prime, Prime mod Factor =:= 0 ),
    Scaled is Prime << (Degree * Bits),
    nth_integer_root_and_remainder(Degree, Scaled, Root, _),
    Fraction is Root mod (1 << Bits).

% The constant of each round. SHA-1 has the round's number in its place.
constants(sha1, _, Rounds) :- numlist(0, 79, Rounds).
constants(sha2, Bits, Constants) :-
    ( Bits == 32 -> High = 311 ; High = 409 ),
    findall(K, root_fraction(3, 2, High, Bits, K), Constants).

blocks(Message, Family, Bits, Initial, State) :-
    constants(Family, Bits, Constants),
    blocks(Message, Family, Bits, Constants, Initial, State).

blocks([], _, _, _, State, State).
blocks([Byte|Bytes], Family, Bits, Constants, Before, State) :-
    length(Block, 16),
    foldl(word(Bits, 0), Block, [Byte|Bytes], Rest),
    append(Block, Later, Schedule),
    foldl(round(Family, Bits), Constants, Schedule-Later-Before, _-_-Mixed),
    maplist(add(Bits), Before, Mixed, After),
    blocks(Rest, Family, Bits, Constants, After, State).

word(Bits, Sum, Word, Bytes, Rest) :-
    (   Bits =:= 0
    ->  Word-Rest = Sum-Bytes
    ;   Bytes = [Byte|More],
        Left is Bits - 8,
        Next is Sum << 8 \/ Byte,
        word(Left, Next, Word, More, Rest)
    ).

add(Bits, X, Y, Sum) :- Sum is (X + Y) /\ ((1 << Bits) - 1).

% The schedule is an open list of 16 words. Each round takes the first and adds one.
round(sha1, _, T, [W|Ws]-[New|Later]-[A, B, C, D, E], Ws-Later-[Next, A, Turned, C, D]) :-
    Ws = [_, W2, _, _, _, _, _, W8, _, _, _, _, W13|_],
    Spread is xor(xor(W, W2), xor(W8, W13)),
    rotated(32, Spread, 31, New),
    (   T < 20 -> F is xor(B /\ C, \ B /\ D) + 0x5A827999
    ;   T < 40 -> F is xor(xor(B, C), D) + 0x6ED9EBA1
    ;   T < 60 -> F is xor(B /\ C, xor(B, C) /\ D) + 0x8F1BBCDC
    ;   F is xor(xor(B, C), D) + 0xCA62C1D6
    ),
    rotated(32, A, 27, Front),
    rotated(32, B, 2, Turned),
    Next is (Front + F + E + W) /\ 0xFFFFFFFF.
round(sha2, Bits, K, [W|Ws]-[New|Later]-[A, B, C, D, E, F, G, H],
      Ws-Later-[NewA, A, B, C, NewE, E, F, G]) :-
    Ws = [W1, _, _, _, _, _, _, _, W9, _, _, _, _, W14|_],
    distances(Bits, Distances),
    maplist(sigma(Bits), Distances, [A, E, W1, W14], [OfA, OfE, OfW1, OfW14]),
    add(Bits, OfW14 + W9, OfW1 + W, New),
    T1 is H + OfE + xor(E /\ F, \ E /\ G) + K + W,
    add(Bits, D, T1, NewE),
    add(Bits, T1, OfA + xor(A /\ B, xor(A, B) /\ C), NewA).

distances(32, [big(2, 13, 22), big(6, 11, 25), small(7, 18, 3), small(17, 19, 10)]).
distances(64, [big(28, 34, 39), big(14, 18, 41), small(1, 8, 7), small(19, 61, 6)]).

sigma(Bits, Distances, X, Mixed) :-
    (   Distances = big(First, Second, Third)
    ->  rotated(Bits, X, Third, Last)
    ;   Distances = small(First, Second, Third),
        Last is X >> Third
    ),
    rotated(Bits, X, First, Y),
    rotated(Bits, X, Second, Z),
    Mixed is xor(xor(Y, Z), Last).

% To the right.
rotated(Bits, X, Distance, Y) :-
    Y is X >> Distance \/ (X /\ ((1 << Distance) - 1)) << (Bits - Distance).
