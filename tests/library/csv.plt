% library(csv).

:- set_test_options([choice_points(fail)]).
:- begin_tests(csv).

test(fields, R == [row(a,1,'x,"y'),row(2.5,'','')]) :- phrase(csv(R), `a,1,"x,""y"\r\n2.5,,\n`).
test(options, R == [r('1',b)]) :-
    phrase(csv(R, [separator(0';), functor(r), strip(true), convert(false)]), `1; b`).
test(ragged, error(domain_error(row_arity(1), 2))) :- phrase(csv(_), `a\nb,c`).
test(file, R == [row(a,1)]) :-
    open('t.tsv', write, Out), format(Out, 'a\t1~n', []), close(Out), csv_read_file('t.tsv', R).

test(written, T == "a,1,\"b,c\",\"q\"\"r\",s t,,\"a\nb\"\r\nz\r\n") :-
    Rows = [row(a, 1, 'b,c', 'q"r', "s t", '', 'a\nb'), r(z)],
    with_output_to(string(T), csv_write_stream(current_output, Rows, [])).
test(round_trip, R == [row('a\tb', 'c,d', 2.5)]) :-
    csv_write_file('u.tsv', [row('a\tb', 'c,d', 2.5)]), csv_read_file('u.tsv', R).

:- end_tests(csv).
