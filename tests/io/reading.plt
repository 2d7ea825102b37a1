% Reading lines, strings and whole files; lazy lists; Edinburgh I/O; writef.
:- include(files).

from(Text, Goal) :-
    open_string(Text, In),
    set_stream(In, alias(in)),
    then_close(Goal, In).

anything --> [] ; [_], anything.

:- begin_tests(lines).
test(strings, Lines == ["a", "", "b", end_of_file]) :-
    length(Lines, 4),
    from("a\r\n\nb", maplist(read_line_to_string(in), Lines)).
test(codes, Lines == [`é`, end_of_file]) :-
    length(Lines, 2),
    from("é\n", maplist(read_line_to_codes(in), Lines)).
test(codes_with_tail, Codes == `a\nb`) :-
    from("a\nb", ( read_line_to_codes(in, Codes, Tail), read_line_to_codes(in, Tail, _) )).
test(counted, [A, B, N] == ["aé", "cd", 2]) :-
    from("aécd", ( read_string(in, 2, A), peek_string(in, 9, B), read_string(in, N, B) )).
test(separated, Fields == [0',-"b c", -1-"d", -1-""]) :-
    length(Fields, 3),
    from(" b c ,d ", maplist([S-F]>>read_string(in, ",", " ", S, F), Fields)).
test(position, [Line, Column, Count, Bytes] == [2, 1, 3, 4]) :-
    from("é\nbc", ( read_string(in, 3, _), line_count(in, Line), line_position(in, Column),
                    character_count(in, Count), byte_count(in, Bytes) )).
test(seek, Char-Offset == c-2) :-
    reading(abcd, [], ( get_char(in, _), seek(in, -2, eof, Offset), get_char(in, Char) )).
test(long_read_after_a_seek, Length-End == 2999-6000) :-
    findall(Byte, ( between(1, 3000, _), member(Byte, [0xC3, 0xA9]) ), Bytes),
    tmp_file_stream(binary, File, Out),
    maplist(put_byte(Out), Bytes),
    close(Out),
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]),
                       ( seek(In, 2, bof, _), read_string(In, _, Text), byte_count(In, End) ),
                       ( close(In), delete_file(File) )),
    string_length(Text, Length).
test(seek_before_the_start, error(domain_error(position, -9))) :- from("a", seek(in, -9, eof, _)).
test(update, Bytes == `xb`) :-
    write_bytes(`ab`), open(data, update, Out), write(Out, x), close(Out), file_bytes(Bytes).
test(standard_input_replaced, Key-Restored == 0'y-0) :-
    from("  yes\n", ( set_stream(in, alias(user_input)), get_single_char(Key) )),
    stream_property(user_input, file_no(Restored)).
test(standard_alias_keeps_its_direction, error(permission_error(output, stream, _))) :-
    from("", set_stream(in, alias(user_output))).
test(copy, Text == "bc") :-
    from("abc", ( skip(in, a), with_output_to(string(Text), copy_stream_data(in, current_output)) )).
:- end_tests(lines).

:- begin_tests(readutil).
test(string, Text == "é") :- write_bytes([0xE9]), read_file_to_string(data, Text, [encoding(octet)]).
test(codes, Codes == [0'a|Tail]) :- write_bytes(`a`), read_file_to_codes(data, Codes, [tail(Tail)]).
test(terms, Terms == [a, f(b)]) :- write_bytes(`a. f(b).`), read_file_to_terms(data, Terms, []).
test(stream, Codes == `ab`) :- from("ab", read_stream_to_codes(in, Codes)).
test(missing, error(existence_error(source_sink, missing))) :- read_file_to_string(missing, _, []).
:- end_tests(readutil).

:- begin_tests(pure_input).
test(file) :- write_bytes(`ab`), phrase_from_file("ab", data).
test(empty) :- write_bytes([]), phrase_from_file([], data).
test(all_of_it, fail) :- write_bytes(`ab`), phrase_from_file("a", data).
test(closes_the_file, fail) :-
    write_bytes(`ab`),
    once(phrase_from_file(anything, data)),
    current_stream(File, read, _),
    atom(File).
test(backtracks_across_blocks) :-
    format(string(Text), "~*cz", [5000, 0'a]),
    from(Text, phrase_from_stream(( anything, "y" ; anything, "z" ), in)).
test(location, error(syntax_error(oops), file(_, 2, 1, 3))) :-
    write_bytes(`a\nbc`),
    phrase_from_file(( "a\nb", syntax_error(oops) ), data).
:- end_tests(pure_input).

:- begin_tests(edinburgh).
test(round_trip, Read == [0'a, 0'b, -1]) :-
    tell(data), put(0'a), tab(1 + 1), put(b), nl, told,
    Read = [A, B, End],
    see(data), get0(A), get(B), get(End), seen.
test(resumes_an_open_file, Bytes == `ab`) :-
    tell(data), write(a), tell(user), telling(user), tell(data), write(b), told,
    file_bytes(Bytes).
test(append, Bytes == `ab`) :- write_bytes(`a`), append(data), write(b), told, file_bytes(Bytes).
test(told_goes_back, Text == "b") :- with_output_to(string(Text), ( tell(data), told, write(b) )).
test(seeing, Source == user) :- seeing(Source).
test(missing, error(existence_error(source_sink, missing))) :- see(missing).
test(prompt, Set == '> ') :- prompt(Old, "> "), prompt(Set, Old).
:- end_tests(edinburgh).

written('%w %p %d\\n', ['A', 'A', 1+2], "A 'A' +(1,2)\n").
written('%s%n%r', [`ab`, 0'c, de, 2], "abcdede").
written('%5l|%5R|%5c|%2l|', [a, b, cd, efg], "a    |    b|  cd |efg |").
written('\\65\\t\\%\\q 100% %w', [], "A\t%\\q 100% %w").

:- begin_tests(writef).
test(text, [forall(written(Template, Arguments, Expected)), Text == Expected]) :-
    swritef(Text, Template, Arguments).
:- end_tests(writef).
