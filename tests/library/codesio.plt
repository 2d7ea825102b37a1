% library(codesio): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(codesio).

test(output, A-B == [97]-[98]) :-
    with_output_to_codes(write(a), A), with_output_to_chars(write(b), B).
test(output_with_tail, L == [97,end]) :- with_output_to_codes(write(a), L, [end]).
test(format, A-B == [97]-[49]) :- format_to_codes('~a', [a], A), format_to_chars('~d', [1], B).
test(format_with_tail, L == [97,end]) :- format_to_codes('~a', [a], L, [end]).
test(write, A-B-C == [65]-[49]-[97,end]) :-
    write_to_codes('A', A), write_to_chars(1, B), write_to_codes(a, C, [end]).
test(write_term, L == [39,65,39]) :- write_term_to_codes('A', L, [quoted(true)]).
test(read, A-B =@= f(V1,V1)-f(V2,V2)) :-
    atom_codes('f(X,X). g.', T), read_from_codes(T, A), read_from_chars(T, B).
test(read_term, A-L =@= f(V1)-['X'=V1]) :-
    atom_codes('f(X).', T), read_term_from_codes(T, A, [variable_names(L)]).
test(stream, C == a) :- open_codes_stream([0'a], T), get_char(T, C), close(T).
test(stream_by_old_name, C == a) :- open_chars_stream([0'a], T), get_char(T, C), close(T).

:- end_tests(codesio).
