% Random identifiers: version 4 of RFC 4122.

:- module(uuid, [uuid/1, uuid/2, uuid_property/2]).

%% uuid(-UUID) is det.
%% uuid(-UUID, +Options) is det.
%  UUID is a new identifier: an atom, or a number with format(integer). The only version(N) is 4. Its
%  bits come from the system, whatever set_random/1 has seeded, unless the engine is sandboxed.
uuid(UUID) :- uuid(UUID, []).

uuid(UUID, Options) :-
    '$warn_of_options'(uuid/2, Options, [version, format]),
    option(version(Version), Options, 4),
    must_be(oneof([4]), Version),
    option(format(Format), Options, atom),
    must_be(oneof([atom, integer]), Format),
    random_bits(Bits),
    Number is Bits /\ \ (0xF << 76 \/ 3 << 62) \/ 4 << 76 \/ 2 << 62,
    (   Format == integer
    ->  UUID = Number
    ;   format(string(Digits), '~`0t~16r~32|', [Number]),
        findall(Group,
                ( member(Start-Length, [0-8, 8-4, 12-4, 16-4, 20-12]),
                  sub_atom(Digits, Start, Length, _, Group) ),
                Groups),
        atomic_list_concat(Groups, -, Atom),
        UUID = Atom
    ).

random_bits(Bits) :-
    (   current_prolog_flag(sandboxed, true)
    ->  Bits is random(1 << 128)
    ;   length(Bytes, 16),
        setup_call_cleanup(open('/dev/urandom', read, In, [type(binary)]),
                           ( set_stream(In, buffer_size(16)), maplist(get_byte(In), Bytes) ),
                           close(In)),
        foldl(shift_in, Bytes, 0, Bits)
    ).

shift_in(Byte, Before, After) :- After is Before << 8 \/ Byte.

%% uuid_property(+UUID, ?Property) is semidet.
%  Property is version(Version).
uuid_property(UUID, version(Version)) :-
    sub_atom(UUID, 14, 1, 21, Digit),
    char_type(Digit, xdigit(Version)).
