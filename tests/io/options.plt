% The options of open/4 and set_stream/2, pairs, and the warning for text in another encoding.
:- include(files).

:- dynamic(warned/2).

user:message_hook(assumed_encoding(File, data(Line, _, _)), warning, _) :- assertz(warned(File, Line)).
user:message_hook(no_effect(option(Option), Indicator), warning, _) :- assertz(warned(Indicator, Option)).

warnings(Bytes, Options, Goal, Warnings) :-
    retractall(warned(_, _)),
    reading(Bytes, Options, Goal),
    findall(File:Line, warned(File, Line), Warnings).

escaped(prolog, "\\x3A9\\\\x1F600\\").
escaped(unicode, "\\u03A9\\U0001F600").
escaped(xml, "&#937;&#128512;").

:- begin_tests(marks).
test(named, [forall(member(E, [utf8, utf16le, utf16be, utf32le, utf32be])), Texts == ["é😀", "é😀"]]) :-
    writing([encoding(E), bom(true)], write(out, 'é😀'), Bytes),
    findall(Text, ( member(Options, [[encoding(E)], []]),
                    reading(Bytes, Options, read_string(in, _, Text)) ), Texts).
test(of_another_encoding, Text == "ï»¿") :-
    reading([0xEF, 0xBB, 0xBF], [encoding(iso_latin_1)], read_string(in, _, Text)).
test(after_rewinding, C == a) :-
    reading([0xEF, 0xBB, 0xBF, 0'a], [encoding(utf8)],
            ( get_char(in, _), seek(in, 0, bof, _), get_char(in, C) )).
test(on_request, Text == "é") :-
    reading([0'x, 0xFF, 0xFE, 0xE9, 0], [],
            ( \+ set_stream(in, encoding(bom)), get_char(in, x), set_stream(in, encoding(bom)),
              read_string(in, _, Text) )).
:- end_tests(marks).

:- begin_tests(stray_bytes).
test(once_with_its_line, Warnings == [data:2]) :-
    warnings([0'a, 10, 0xE9, 10, 0xE8], [], read_string(in, _, _), Warnings).
test(other_encodings, [forall(member(E-Bytes, [ascii-[0xE9], utf16le-[0x3D, 0xD8, 97, 0]])), W == [data:1]]) :-
    warnings(Bytes, [encoding(E)], read_string(in, _, _), W).
test(valid, Warnings == []) :-
    warnings([0xC3, 0xA9, 13, 10, 0xEF, 0xBF, 0xBD], [newline(dos)], read_string(in, _, _), Warnings).
test(not_read_as_utf8, Warnings == []) :-
    warnings([0'a, 0xE9], [],
             ( get_char(in, _), set_stream(in, encoding(iso_latin_1)), get_char(in, é) ), Warnings).
:- end_tests(stray_bytes).

:- begin_tests(settings).
test(escapes, [forall(escaped(Mode, Expected)), Text == Expected]) :-
    writing([encoding(ascii), representation_errors(Mode)], write(out, 'Ω😀'), Bytes),
    string_codes(Text, Bytes).
test(quoted, [forall(member(Format, ['~q', '~p', '~k'])), Text == "'\\x3A9\\'"]) :-
    writing([encoding(ascii)], format(out, Format, ['Ω']), Bytes),
    string_codes(Text, Bytes).
test(text_on_binary, Bytes == `a\n`) :- writing([type(binary)], ( write(out, a), nl(out) ), Bytes).
test(bytes_on_octets, A-B == a-0'b) :- reading(ab, [encoding(octet)], ( get_char(in, A), get_byte(in, B) )).
test(bytes_on_utf8, error(permission_error(input, text_stream, in))) :- reading(a, [], get_byte(in, _)).
test(bytes_unchecked, [cleanup(set_prolog_flag(stream_type_check, loose)), Bytes == [0xC3, 0xA9, 0xFF]]) :-
    set_prolog_flag(stream_type_check, false),
    writing([], ( write(out, é), put_byte(out, 0xFF) ), Bytes),
    \+ catch(with_output_to(atom(_), put_byte(0xFF)), error(permission_error(_, _, _), _), fail).
test(foreign_option, Type == binary) :-
    reading(a, [colour(red), type(binary)], stream_property(in, type(Type))),
    warned(open/4, colour(red)).
test(name_equals_value, Type == binary) :- reading(a, [type = binary], stream_property(in, type(Type))).
test(create) :- open(tool, write, Out, [create([all])]), close(Out), access_file(tool, execute).
test(lock_empties, Bytes == `b`) :- write_bytes(`aaa`), writing([lock(write)], write(out, b), Bytes).
test(detect_on_output, error(domain_error(stream_option, newline(detect)))) :-
    open(data, write, _, [newline(detect)]).
test(default_encoding, [cleanup(set_prolog_flag(encoding, utf8)), Bytes == [0xE9]]) :-
    set_prolog_flag(encoding, iso_latin_1),
    writing([], write(out, é), Bytes).
test(kept, forall(member(P, [buffer_size(7), close_on_abort(true), close_on_exec(false), file_name(x),
                             timeout(1.5), tty(true)]))) :-
    reading(a, [], ( \+ stream_property(in, P), set_stream(in, P), stream_property(in, P) )).
test(small_output_buffer, Size == 4) :-
    writing([], ( set_stream(out, buffer_size(2)), write(out, abcde), size_file(data, Size) ), _).
test(small_input_buffer, Text == "é😀") :-
    writing([], write(out, 'é😀'), Bytes),
    reading(Bytes, [bom(false)], ( set_stream(in, buffer_size(1)), read_string(in, _, Text) )).
test(no_position, error(permission_error(property, stream, in))) :-
    reading(a, [], ( set_stream(in, record_position(false)), line_count(in, _) )).
test(end_of_stream, Bytes == `xb`) :-
    write_bytes(`abcd`),
    open(data, update, Out), write(Out, x), seek(Out, 1, current, _), set_end_of_stream(Out), close(Out),
    file_bytes(Bytes).
test(pending_chars, Chars == [a, b|T]) :- reading(ab, [], ( fill_buffer(in), read_pending_chars(in, Chars, T) )).
test(file_is_ready, Ready == [in]) :- reading(a, [], wait_for_input([in], Ready, infinite)).
test(wait_too_long, error(representation_error(timeout))) :- wait_for_input([], _, 1.0e10).
test(null_stream_counts, Count == 3) :-
    open_null_stream(Out), write(Out, abc), character_count(Out, Count), close(Out).
:- end_tests(settings).

:- begin_tests(pairs).
test(both_ways, Bytes-Open == `a`-[]) :-
    open_string("a", In), open(data, write, Out), stream_pair(Pair, In, Out),
    stream_pair(Pair, In, Out),
    get_char(Pair, C), put_char(Pair, C), flush_output(Pair), close(Pair),
    file_bytes(Bytes),
    include(is_stream, [Pair, In, Out], Open).
test(half_closed, error(existence_error(stream, Pair))) :-
    open_string("a", In), open_null_stream(Out), stream_pair(Pair, In, Out),
    close(Out),
    stream_pair(Pair, In, Missing), var(Missing),
    call_cleanup(nl(Pair), close(Pair)).
test(wrong_way, error(permission_error(input, stream, user_output))) :-
    stream_pair(_, user_output, user_input).
:- end_tests(pairs).

:- begin_tests(redirection).
test(to_a_stream, Bytes == `a`) :- writing([], with_output_to(out, write(a)), Bytes).
test(capture, Text == "ab") :-
    stream_property(Before, alias(user_error)),
    with_output_to(string(Text), ( write(a), write(user_error, b) ), [capture([user_error])]),
    stream_property(Before, alias(user_error)).
:- end_tests(redirection).
