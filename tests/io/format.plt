% format/2,3 and with_output_to/2. The expected texts are what SWI-Prolog 9 writes.

case("~w ~q ~a", ['A b', 'A b', 'A b'], 'A b \'A b\' A b').
case("~w", hello, hello).
case("~w", [[1, 2]], '[1,2]').
case("~w ~p", ['$VAR'(1), 'A'+"s"], 'B \'A\'+"s"').
case("~k", [f('B', X, X, _)], 'f(\'B\',A,A,_)').
case("~W", ['A'+1, [quoted(true), ignore_ops(true)]], '+(\'A\',1)').
case("~a ~a", [1.5, "s"], '1.5 s').
case("~s ~s ~s|~s", [`ab`, [c, d], "ef", []], 'ab cd ef|').
case("~3s", ["aébcd"], 'aéb').
case("~c~3c~0c~*c", [0'é, 0'b, 0'c, 2, 0'd], ébbbdd).
case("~d ~d", [-12, 1+2], '-12 3').
case("~2d ~2d ~2d ~0d", [5, -5, 1234, 12], '0.05 -0.05 12.34 12').
case("~D ~D ~2D", [1234567, -123, -1234567], '1,234,567 -123 -12,345.67').
case("~D", [100000000000000000000], '100,000,000,000,000,000,000').
case("~I ~2I", [1234567, 1234567], '1_234_567 1_23_45_67').
case("~8r ~16r ~16R ~r", [64, 255, -255, 10], '100 ff -FF 12').
case("~f ~2f ~0f ~0f", [1, 1/3, 1.5, 2.5], '1.000000 0.33 2 2').
case("~2f", [10000000000000000000001], '10000000000000000000001.00').
case("~20f", [0.1], '0.10000000000000000555').
case("~e ~3e ~g ~3g", [1, 12345.678, 0.1, 1234.5], '1.000000e+00 1.235e+04 0.1 1.23e+03').
case("~i~w~~", [a, b], 'b~').
case("a~2n~0nb~N~Nc", [], 'a\n\nb\nc').
case("a~@b", [write(x)], axb).
case("abc~@", [format("~t~w~6|", [x])], 'abc  x').
case("~w~10|~w", [a, b], 'a         b').
case("~t~w~10|~w", [a, b], '         ab').
case("~t~w~t~10|~w", [a, b], '    a     b').
case("~`at~`bt~`ct~11|", [], aaabbbbcccc).
case("~*t~*|", [0'é, 3], ééé).
case("~w~+~w~+~w", [a, b, c], 'a       b       c').
case("abc~|~t~w~5+", [x], 'abc    x').
case("~w~2|~w~4|~w~4+x", [abcde, f, g], 'abcdef g   x').
case("~w~4|~n~w~4|x", [a, b], 'a   \nb   x').
case("a\tb~12|c", [], 'a\tb    c').
case("\t~c~13|", [9], '\t\t').
case("~w~10|", ['a\tb'], 'a\tb ').
case("~t~p~6|", ['A'], '   \'A\'').
case("a~tb", [], ab).
case(`a~w`, [x], ax).
case([a, b], [], ab).

fault("~w", [], format('not enough arguments')).
fault("", [a], format('too many arguments')).
fault("~", [], format(_)).
fault("~`", [], format(_)).
fault("~*c", [-1, 65], format(_)).
fault("~99999999999n", [], format(_)).
fault("~z", [a], existence_error(format_character, z)).
fault("~d", [1.0], format_argument_type(d, 1.0)).
fault("~d", [_], instantiation_error).
fault("~a", [f(x)], format_argument_type(a, f(x))).
fault("~s", [1], format_argument_type(s, 1)).
fault("~c", [-1], format_argument_type(c, -1)).
fault("~37r", [1], domain_error(radix, 37)).
fault("~f", [a], type_error(evaluable, a/0)).
fault("~55296t~4|", [], representation_error(character_code)).
fault(f(x), [], type_error(text, f(x))).
fault(_, [], instantiation_error).

nested(0) :- !, write(x).
nested(N) :- M is N - 1, with_output_to(string(S), nested(M)), write(S).

:- begin_tests(format).
test(to_atom, [forall(case(Format, Arguments, Expected)), Text == Expected]) :-
    format(atom(Text), Format, Arguments).
test(to_stream, [forall(case(Format, Arguments, Expected)), Text == Expected]) :-
    with_output_to(atom(Text), format(Format, Arguments)).
test(fault, [forall(fault(Format, Arguments, Formal)), error(Formal)]) :-
    format(atom(_), Format, Arguments).
test(sinks, Results == ["ab", [0'a, 0'b], [a, b|Tail]]) :-
    Results = [String, Codes, Chars],
    format(string(String), "ab", []),
    format(codes(Codes), "ab", []),
    format(chars(Chars, Tail), "ab", []).
test(columns_count_from_the_line_start, Text == 'abc  x') :-
    with_output_to(atom(Text), ( write(abc), format("~t~w~6|", [x]) )).
test(text_before_an_error_is_kept, Text == abcx) :-
    with_output_to(atom(Text), catch(format("abc~w~d", [x, y]), error(_, _), true)).
test(failing_goal, fail) :- format(atom(_), "~@", [fail]).
test(goal_that_collects, Text == "f(1.5) g(2.5)") :-
    numlist(1, 100, _),
    A is 1.5,
    B is 2.5,
    string_concat("~w~@", " ~w", Format),
    format(string(Text), Format, [f(A), garbage_collect, g(B)]).
test(goal_that_closes_the_stream, error(existence_error(stream, _))) :-
    open(data, write, Out),
    format(Out, "a~@b", [close(Out)]).
test(sformat, Text == "a-1") :- sformat(Text, "~w-~d", [a, 1]).
:- end_tests(format).

:- begin_tests(with_output_to).
test(once, all(Text == ["a"])) :- with_output_to(string(Text), ( member(X, [a, b]), write(X) )).
test(restores_the_output, [forall(member(Goal, [true, fail, throw(x)])), After == Before]) :-
    current_output(Before),
    ignore(catch(with_output_to(atom(_), Goal), x, true)),
    current_output(After).
test(nests, Text == x) :- with_output_to(atom(Text), nested(300)).
test(large, Length == 100000) :- with_output_to(string(S), tab(100000)), string_length(S, Length).
test(bad_sink, error(type_error(output, foo(_)))) :- with_output_to(foo(_), true).
test(stays_utf8, error(permission_error(encoding, stream, _))) :-
    with_output_to(atom(_), set_stream(current_output, encoding(octet))).
:- end_tests(with_output_to).

twice(Count, Term) :- format('~w:~w~w', [Count, Term, Term]).

:- begin_tests(extensions).
test(capitals, A == '1.50E+03 1E-10') :- format(atom(A), '~2E ~G', [1500.0, 1.0e-10]).
test(rational, A == '3.33333333333333333333 3.3e+00') :- X is 10 rdiv 3, format(atom(A), '~20f ~1e', [X, X]).
test(column_on_next_line, A == 'abcdef\n...x|a..') :-
    format(atom(B), 'abcdef~`.t~3:|x', []), format(atom(C), 'a~`.t~3:|', []), atomic_list_concat([B, C], '|', A).
test(goal_binds_nothing, true(var(X))) :- format(atom(_), '~@', [X = 1]).
test(own_directive, A == 'default:aa    3:bb') :-
    format_predicate(y, twice(_, _)),
    format(atom(A), '~y~t~3y~18|', [a, b]),
    current_format_predicate(0'y, twice(_, _)).
test(own_directive_without_arguments, error(domain_error(format_predicate, true))) :-
    format_predicate(y, true).
:- end_tests(extensions).
