% Encodings, byte-order marks and line ends, in data files and in programs.
:- include(files).

spelling(utf8, [0'a, 0xE9, 0x20AC, 0x1F600], [97, 195, 169, 226, 130, 172, 240, 159, 152, 128]).
spelling(utf16le, [0'a, 0x20AC, 0x1F600], [97, 0, 0xAC, 0x20, 0x3D, 0xD8, 0, 0xDE]).
spelling(utf16be, [0'a, 0x20AC, 0x1F600], [0, 97, 0x20, 0xAC, 0xD8, 0x3D, 0xDE, 0]).
spelling(iso_latin_1, [0xE9, 0x80], [0xE9, 0x80]).
spelling('Windows-1252', [0xE9, 0x20AC, 0x201C], [0xE9, 0x80, 0x93]).

malformed(utf8, [0xE9, 0'a], [0xE9, 0'a]).
malformed(utf8, [0xC0, 0xAF], [0xC0, 0xAF]).
malformed(utf8, [0xED, 0xA0, 0xA0], [0xED, 0xA0, 0xA0]).
malformed(utf8, [0'a, 0xE2, 0xA2], [0'a, 0xE2, 0xA2]).
malformed(utf16le, [0x3D, 0xD8, 97, 0, 98], [0xFFFD, 97, 0xFFFD]).

program(`a\r\nb\rc\n\r`, "a\nb\nc\n\n", []).
program(`#!/usr/bin/env luge\r\na.`, "a.", []).
program(`#!`, "", []).
program(`a.\n\x1A\`, "a.\n", []).
program(`a.\x1A\\x1A\\r\n`, "a.", []).
program(`'\x1A\'`, "'\x1A\'", []).
program([0xEF, 0xBB, 0xBF, 0xC3, 0xA9], "é", []).
program([0xFF, 0xFE, 0xE9, 0, 13, 0, 10, 0, 0x1A, 0], "é\n", []).
program([0xC3, 0xA9, 0x93, 0xE9], "Ã©“é", windows_1252).
program([], "", []).

read_program(Text, Assumed) :-
    '$open_source'(data, In, Assumed),
    read_string(In, _, Text),
    close(In).

% Long enough that characters and line ends fall across the ends of the buffers.
long_text(Text) :-
    findall("é\n😀a€", between(1, 6000, _), Parts),
    atomics_to_string(Parts, Text).

:- begin_tests(encodings).
test(write, [forall(spelling(Encoding, Codes, Bytes)), Written == Bytes]) :-
    writing([encoding(Encoding)], format(out, "~s", [Codes]), Written).
test(read, [forall(( spelling(Encoding, Codes, Bytes) ; malformed(Encoding, Bytes, Codes) )),
            Read == Codes]) :-
    reading(Bytes, [encoding(Encoding)], get_all(get_code, in, Read)).
test(mark_decides, [forall(member(Encoding, [utf8, utf16le, utf16be])), Text-Found == "é"-Encoding]) :-
    writing([encoding(Encoding), bom(true)], write(out, é), Bytes),
    reading(Bytes, [], ( stream_property(in, encoding(Found)), read_string(in, _, Text) )).
test(mark_kept_on_request, Code == 0xFEFF) :-
    reading([0xEF, 0xBB, 0xBF], [bom(false)], get_code(in, Code)).
test(unwritable, error(representation_error(encoding))) :-
    writing([encoding(iso_latin_1)], put_char(out, '€'), _).
test(unknown, error(domain_error(encoding, ebcdic))) :- open(data, write, _, [encoding(ebcdic)]).
test(change_midway, Codes == [0xE9, 0xC3, 0xA9]) :-
    Codes = [First|Rest],
    reading([0xC3, 0xA9, 0xC3, 0xA9], [],
            ( get_code(in, First), set_stream(in, encoding(iso_latin_1)),
              get_all(get_code, in, Rest) )).
test(text_then_bytes, Bytes == [0xFF, 0]) :-
    reading([0'a, 10, 0xFF, 0], [],
            ( read_line_to_string(in, "a"), set_stream(in, type(binary)),
              get_all(get_byte, in, Bytes) )).
test(dos_newlines, Bytes-Text == [0'a, 13, 10]-"a\n") :-
    writing([newline(dos)], format(out, "a~n", []), Bytes),
    reading(Bytes, [newline(dos)], read_string(in, _, Text)).
test(across_buffers, forall(( member(Encoding, [utf8, utf16le]), member(Newline, [posix, dos]) ))) :-
    long_text(Text),
    Options = [encoding(Encoding), newline(Newline)],
    open(data, write, Out, Options),
    write(Out, Text),
    close(Out),
    open(data, read, In, Options),
    read_string(In, 20001, Front),
    stream_property(In, position(Position)),
    read_string(In, _, Back),
    set_stream_position(In, Position),
    line_count(In, 4001),
    read_string(In, _, Back),
    close(In),
    string_concat(Front, Back, Text).
:- end_tests(encodings).

:- begin_tests(programs).
test(forms, [forall(program(Bytes, Expected, Guess)), Text-Assumed == Expected-Guess]) :-
    write_bytes(Bytes),
    read_program(Text, Assumed).
test(late_latin_1, Assumed == windows_1252) :-
    open(data, write, Out, [encoding(iso_latin_1)]),
    format(Out, "~*cé", [100000, 32]),
    close(Out),
    read_program(_, Assumed).
test(long_utf8, Read-Assumed == Text-[]) :-
    long_text(Text),
    open(data, write, Out),
    write(Out, Text),
    close(Out),
    read_program(Read, Assumed).
test(first_line_is_counted, Line == 2) :-
    write_bytes(`#!luge\na.`),
    '$open_source'(data, In, _),
    line_count(In, Line),
    close(In).
:- end_tests(programs).
