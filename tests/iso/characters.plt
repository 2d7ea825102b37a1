% ISO 8.12 and 8.13: character and byte input and output.
% flags: --iso
:- include('../io/files.pl').

% reader(Name, Type, First, End): what each gives for a file that starts with `a`, and at its end.
reader(get_char, text, a, end_of_file).
reader(peek_char, text, a, end_of_file).
reader(get_code, text, 97, -1).
reader(peek_code, text, 97, -1).
reader(get_byte, binary, 97, -1).
reader(peek_byte, binary, 97, -1).

% writer(Name, Type, Item): each writes the byte 97.
writer(put_char, text, a).
writer(put_code, text, 97).
writer(put_byte, binary, 97).

other_type(text, binary, binary_stream).
other_type(binary, text, text_stream).

get_one(text) :- get_code(in, _).
get_one(binary) :- get_byte(in, _).

raises(Goal, Formal) :-
    catch(( Goal, fail ), error(Raised, _), true),
    Raised == Formal.

:- begin_tests(every_reader).
test(first, forall(reader(R, Type, First, _))) :-
    reading(ab, [type(Type)], call(R, in, Item)), Item == First.
test(current_input, forall(reader(R, Type, First, _))) :-
    reading(ab, [type(Type)], ( set_input(in), call(R, First) )).
test(mismatch_fails, forall(reader(R, Type, First, _))) :-
    \+ reading(b, [type(Type)], call(R, in, First)).
test(end, forall(reader(R, Type, _, End))) :- reading([], [type(Type)], call(R, in, End)).
test(past_end_code, forall(reader(R, Type, _, End))) :-
    reading([], [type(Type), eof_action(eof_code)], ( get_one(Type), call(R, in, End) )).
test(past_end_error, forall(reader(R, Type, _, _))) :-
    raises(reading([], [type(Type), eof_action(error)], ( get_one(Type), call(R, in, _) )),
           permission_error(input, past_end_of_stream, in)).
test(past_end_reset, forall(reader(R, Type, First, _))) :-
    reading([], [type(Type), eof_action(reset)],
            ( get_one(Type), write_bytes([97]), call(R, in, First) )).
test(unbound_stream, forall(reader(R, _, _, _))) :- raises(call(R, _, _), instantiation_error).
test(not_a_stream, forall(reader(R, _, _, _))) :-
    raises(call(R, 1, _), domain_error(stream_or_alias, 1)).
test(closed, forall(reader(R, _, _, _))) :-
    closed_stream(S), raises(call(R, S, _), existence_error(stream, S)).
test(output_stream, forall(reader(R, _, _, _))) :-
    raises(call(R, user_output, _), permission_error(input, stream, user_output)).
test(other_type, forall(reader(R, Type, _, _))) :-
    other_type(Type, Other, Kind),
    raises(reading(a, [type(Other)], call(R, in, _)), permission_error(input, Kind, in)).
test(other_type_current, forall(reader(R, Type, _, _))) :-
    other_type(Type, Other, Kind),
    reading(a, [type(Other)], ( set_input(in), current_input(S),
                                raises(call(R, _), permission_error(input, Kind, S)) )).
:- end_tests(every_reader).

:- begin_tests(every_writer).
test(writes, forall(writer(W, Type, Item))) :- writing([type(Type)], call(W, out, Item), [97]).
test(current_output, forall(writer(W, Type, Item))) :-
    writing([type(Type)], ( set_output(out), call(W, Item) ), [97]).
test(unbound_stream, forall(writer(W, _, Item))) :- raises(call(W, _, Item), instantiation_error).
test(unbound_item, forall(writer(W, Type, _))) :-
    raises(writing([type(Type)], call(W, out, _), _), instantiation_error).
test(not_a_stream, forall(writer(W, _, Item))) :-
    raises(call(W, 1, Item), domain_error(stream_or_alias, 1)).
test(closed, forall(writer(W, _, Item))) :-
    closed_stream(S), raises(call(W, S, Item), existence_error(stream, S)).
test(input_stream, forall(writer(W, _, Item))) :-
    raises(call(W, user_input, Item), permission_error(output, stream, user_input)).
test(other_type, forall(writer(W, Type, Item))) :-
    other_type(Type, Other, Kind),
    raises(writing([type(Other)], call(W, out, Item), _), permission_error(output, Kind, out)).
:- end_tests(every_writer).

:- begin_tests(items).
test(get_consumes, C == b) :- reading(ab, [], ( get_char(in, _), get_char(in, C) )).
test(failed_get_consumes, C == b) :- reading(ab, [], ( \+ get_char(in, x), get_char(in, C) )).
test(peek_does_not, C == a) :- reading(ab, [], ( peek_code(in, _), get_char(in, C) )).
test(peek_does_not_pass_the_end, C == end_of_file) :-
    reading([], [eof_action(error)], ( peek_char(in, _), peek_char(in, _), get_char(in, C) )).
test(after_a_term, C == b) :-
    reading('a. b', [], ( read(in, _), repeat, get_char(in, C), C \== ' ' )).
test(every_byte, Read == Bytes) :-
    findall(B, between(0, 255, B), Bytes), write_bytes(Bytes), file_bytes(Read).
test(get_char_number, error(type_error(in_character, 1))) :- reading(a, [], get_char(in, 1)).
test(peek_char_atom, error(type_error(in_character, ab))) :- reading(a, [], peek_char(in, ab)).
test(get_code_atom, error(type_error(integer, p))) :- reading(a, [], get_code(in, p)).
test(peek_code_float, error(type_error(integer, 1.0))) :- reading(a, [], peek_code(in, 1.0)).
test(get_code_negative, error(representation_error(in_character_code))) :-
    reading(a, [], get_code(in, -2)).
test(peek_code_large, error(representation_error(in_character_code))) :-
    reading(a, [], peek_code(in, 0x110000)).
test(get_char_zero, error(representation_error(character))) :- reading([0], [], get_char(in, _)).
test(peek_code_zero, error(representation_error(character))) :- reading([0], [], peek_code(in, _)).
test(get_byte_atom, error(type_error(in_byte, p))) :- reading(a, [type(binary)], get_byte(in, p)).
test(get_byte_large, error(type_error(in_byte, 256))) :-
    reading(a, [type(binary)], get_byte(in, 256)).
test(peek_byte_negative, error(type_error(in_byte, -2))) :-
    reading(a, [type(binary)], peek_byte(in, -2)).
test(put_char_number, error(type_error(character, 1))) :- put_char(user_output, 1).
test(put_char_atom, error(type_error(character, ty))) :- put_char(ty).
test(put_code_atom, error(type_error(integer, t))) :- put_code(t).
test(put_code_negative, error(representation_error(character_code))) :- put_code(-1).
test(put_code_surrogate, error(representation_error(character_code))) :- put_code(0xD800).
test(put_byte_large, error(type_error(byte, 256))) :- writing([type(binary)], put_byte(out, 256), _).
test(put_byte_negative, error(type_error(byte, -1))) :- writing([type(binary)], put_byte(out, -1), _).
test(put_byte_atom, error(type_error(byte, t))) :- writing([type(binary)], put_byte(out, t), _).
:- end_tests(items).

:- begin_tests(nl).
test(writes, B == [10]) :- writing([], nl(out), B).
test(unbound, error(instantiation_error)) :- nl(_).
test(number, error(domain_error(stream_or_alias, 1))) :- nl(1).
test(closed, error(existence_error(stream, _))) :- closed_stream(S), nl(S).
test(input, error(permission_error(output, stream, user_input))) :- nl(user_input).
test(binary, error(permission_error(output, binary_stream, out))) :-
    writing([type(binary)], nl(out), _).
:- end_tests(nl).
