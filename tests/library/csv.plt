% library(csv).

:- dynamic(warned/1).

user:message_hook(Message, warning, _) :- message_to_string(Message, Text), assertz(warned(Text)).

save(Text) :- open('t.csv', write, Out), write(Out, Text), close(Out).

rows(Text, Options, Rows) :- save(Text), csv_read_file('t.csv', Rows, Options).

% The same from each way of reading.
all_ways(Text, Options, Rows) :-
    rows(Text, Options, Rows),
    findall(Row, csv_read_file_row('t.csv', Row, Options), Rows),
    once(phrase_from_file(csv(Rows, Options), 't.csv')),
    csv_options(Compiled, Options),
    open('t.csv', read, In),
    maplist(next_row(In, Compiled), Rows),
    csv_read_row(In, end_of_file, Compiled),
    close(In).

next_row(In, Compiled, Row) :- csv_read_row(In, Row, Compiled).

table_text("a,1\rb,2\r", [], [row(a,1), row(b,2)]).
table_text("a,1\r\n\r\nb,2\r\n \r\n\r\n", [], [row(a,1), row(b,2)]).
table_text("a\n\nb\n\n\n", [], [row(a), row(''), row(b)]).
table_text("a\n\"\"\n", [], [row(a), row('')]).
table_text("a,b\n\nc\n\n", [match_arity(false)], [row(a,b), row(''), row(c)]).
table_text("\"a\r\nb\",1.5", [], [row('a\r\nb',1.5)]).
table_text("a\nb\0\", [], [row(a), row('b\0\')]).
table_text("12 345,-1", [], [row('12 345',-1)]).
table_text("", [], []).
table_text("#x\n#y\n\nA,\"B\"\n#,c", [skip_header(#), case(down)], [row(a,b), row(#,c)]).
table_text("\"a,b\"", [ignore_quotes(true), case(up)], [row('"A','B"')]).
table_text(" a , \"b, c\" ,", [strip(true)], [row(a,'b, c','')]).
table_text("a\t\t b", [strip(true), separator(0'\t)], [row(a,'',b)]).
table_text("a   b", [strip(true), separator(32)], [row(a,b)]).

refusal("a,b\rc,d\re\r", "t.csv:3: this row has 1 field, but the one on line 1 has 2").
refusal("a;b\n1,5;2\n", "looks like a semicolon").
refusal("a\tb\n1,5\t2\n", "looks like a tab").
refusal("\"a\";\"b\"\n", "looks like a semicolon").
refusal("a,b\nc,\"d\ne,f\n", "t.csv:2:3: syntax error: this quote is never closed").
refusal("a\0\,\0\", "UTF-16").

:- set_test_options([choice_points(fail)]).
:- begin_tests(csv).

test(fields, R == [row(a,1,'x,"y'),row(2.5,'','')]) :- phrase(csv(R), `a,1,"x,""y"\r\n2.5,,\n`).
test(options, R == [r('1',b)]) :-
    phrase(csv(R, [separator(0';), functor(r), strip(true), convert(false)]), `1; b`).
test(ragged, error(domain_error(row_arity(1), 2))) :- phrase(csv(_), `a\nb,c`).
test(file, R == [row(a,1)]) :-
    open('t.tsv', write, Out), format(Out, 'a\t1~n', []), close(Out), csv_read_file('t.tsv', R).

test(as_saved, [forall(table_text(Text, Options, Expected)), Rows == Expected]) :-
    all_ways(Text, Options, Rows).
test(declared_separator, R == [row(a,b)]) :- rows("sep=;\r\na;b", [], R).
test(leading_blank_lines, R == [row(a,b)]) :- rows("\n\na,b", [], R).
test(refused, forall(refusal(Text, Part))) :-
    catch(rows(Text, [], _), Error, true),
    nonvar(Error),
    message_to_string(Error, Message),
    once(sub_string(Message, _, _, _, Part)).
test(warnings, forall(member(Text-Options-Part, ["a;b\n"-[]-"semicolon", "a"-[seperator(9)]-"seperator"]))) :-
    rows(Text, Options, [_]),
    once(( retract(warned(Message)), sub_string(Message, _, _, _, Part) )).
test(row_numbers, L == [1-row(a,b), 2-row(c)]) :-
    save("a,b\nc\n"), findall(N-R, csv_read_file_row('t.csv', R, [line(N)]), L).
test(row_arity, [forall(member(O, [arity(2), match_arity(true)])), error(domain_error(row_arity(2), 1))]) :-
    save("a,b\nc\n"), forall(csv_read_file_row('t.csv', _, [O]), true).
test(bad_option, error(type_error(integer, ;))) :- rows("a", [separator(;)], _).
test(misplaced_quote_in_grammar, fail) :- phrase(csv(_), `"a"b`).

test(generated, C == `1,"a,b"\r\n""\r\n`) :- phrase(csv([row(1, 'a,b'), row('')]), C).
test(bad_row_spares_the_file, R == [row(old)]) :-
    save("old"),
    catch(csv_write_file('t.csv', [row(a), row(f(x))]), error(type_error(atomic, _), _), true),
    csv_read_file('t.csv', R).
test(written_in_an_encoding, R == [row(é)]) :-
    csv_write_file('t.csv', [row(é)], [encoding(utf16be)]), csv_read_file('t.csv', R, [encoding(utf16be)]).
test(written, T == "a,1,\"b,c\",\"q\"\"r\",s t,,\"a\nb\"\r\nz\r\n") :-
    Rows = [row(a, 1, 'b,c', 'q"r', "s t", '', 'a\nb'), r(z)],
    with_output_to(string(T), csv_write_stream(current_output, Rows, [])).
test(round_trip, R == [row('a\tb', 'c,d', 2.5)]) :-
    csv_write_file('u.tsv', [row('a\tb', 'c,d', 2.5)]), csv_read_file('u.tsv', R).

:- end_tests(csv).
