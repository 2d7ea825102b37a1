% library(memfile).

writing(File, Mode, Options, Goal) :-
    open_memory_file(File, Mode, Out, Options), with_output_to(Out, Goal), close(Out).

holding(Text, File) :- new_memory_file(File), writing(File, write, [], write(Text)).

:- set_test_options([choice_points(fail)]).
:- begin_tests(memfile).

test(modes, [forall(member(Mode-Expected, [write-x, append-abcx, update-axc, insert-axbc])), A == Expected]) :-
    holding(abc, F),
    writing(F, Mode, [], ( ( memberchk(Mode, [update, insert]) -> seek(current_output, 1, bof, _) ; true ), write(x) )),
    memory_file_to_atom(F, A).
test(sizes, Chars-Bytes == 1-2) :- holding(é, F), size_memory_file(F, Chars), size_memory_file(F, Bytes, octet).
test(bytes, S == "é") :-
    new_memory_file(F), writing(F, write, [encoding(octet)], ( put_byte(0xC3), put_code(0xA9) )),
    memory_file_to_string(F, S, utf8).
test(edit, S-Line-Column == "é\n'A'+b"-2-1) :-
    holding('éxy\n', F), delete_memory_file(F, 1, 2), insert_memory_file(F, 2, 'A'+b),
    memory_file_substring(F, 0, _, 0, S), memory_file_line_position(F, Line, Column, 3).
test(out_of_range, error(domain_error(offset, 2))) :- holding(a, F), insert_memory_file(F, 2, b).
test(read_only, error(permission_error(modify, memory_file, _))) :-
    atom_to_memory_file(a, F), open_memory_file(F, write, _).
test(one_stream, error(permission_error(open, memory_file, _))) :-
    holding(a, F), open_memory_file(F, read, _), open_memory_file(F, read, _).
test(free_closes, fail) :- holding(a, F), open_memory_file(F, read, In), free_memory_file(F), is_stream(In).
test(free_on_close, error(permission_error(access, freed_memory_file, _))) :-
    holding(a, F), open_memory_file(F, read, In, [free_on_close(true)]), close(In), size_memory_file(F, _).
test(stream_outlives_handle, T == a) :-
    findall(S, ( holding('a.', F), open_memory_file(F, read, S) ), [In]),
    garbage_collect, garbage_collect_atoms, read(In, T), close(In).

:- end_tests(memfile).
