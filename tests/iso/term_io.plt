% ISO 8.14: reading and writing terms, operators and character conversion.
% flags: --iso

:- include(cases).

% Runs Goal with this text as the current input.
given(Text, Goal) :-
    open(input, write, Out),
    write(Out, Text),
    close(Out),
    opened(input, read, [], In, with_input(In, Goal)).

with_input(In, Goal) :-
    current_input(Old),
    setup_call_cleanup(set_input(In), once(Goal), set_input(Old)).

opened(File, Mode, Options, Stream, Goal) :-
    setup_call_cleanup(open(File, Mode, Stream, Options), once(Goal), close(Stream)).

closed(Stream) :-
    opened(output, write, [], Stream, true).

with_op(Priority, Type, Name, Goal) :-
    setup_call_cleanup(op(Priority, Type, Name), once(Goal), op(0, Type, Name)).

converting(Pairs, Goal) :-
    setup_call_cleanup(
        ( forall(member(From-To, Pairs), char_conversion(From, To)),
          set_prolog_flag(char_conversion, on)
        ),
        once(Goal),
        ( forall(member(From-_, Pairs), char_conversion(From, From)),
          set_prolog_flag(char_conversion, off)
        )).

% 8.14.1 read_term/2,3 and read/1,2
case(given('one. two.', (read(A), read(B), read(C))), A-B-C = [one-two-end_of_file]).
case(given('one. two.', (read(one), get_char(C))), C = [' ']).
case(given('3.1. two.', (\+ read(4.1), read(T))), T = [two]).
case(given('f(A+Roo, Roo, _, _B).', read_term(T, [variables(V), variable_names(N), singletons(S)])),
     T-V-N-S = [f(A+R, R, U, B)-[A, R, U, B]-['A'=A, 'Roo'=R, '_B'=B]-['A'=A, '_B'=B]]).
case(given('', read_term(T, [variables(V), variable_names(N), singletons(S)])),
     T-V-N-S = [end_of_file-[]-[]-[]]).
case(given('f(X).', read_term(_, [variables([])])), false).
case(given('foo 123. two.', read(_)), syntax_error(_)).
case(given('foo 123. two.', (catch(read(_), _, true), read(T))), T = [two]).
case(given('3.1', read(_)), syntax_error(_)).
case(given('\'a.', read(_)), syntax_error(_)).
case(given('% nothing', read(T)), T = [end_of_file]).
case(given('', opened(input, read, [eof_action(error)], S, (read(S, _), read(S, _)))),
     permission_error(input, past_end_of_stream, _)).
case(given('', opened(input, read, [eof_action(eof_code)], S, (read(S, _), read(S, T)))),
     T = [end_of_file]).
case(given('a.', opened(input, read, [type(binary)], S, read(S, _))),
     permission_error(input, binary_stream, _)).
case(read(_, _), instantiation_error).
case(read_term(user_input, _, _), instantiation_error).
case(read_term(user_input, _, [variables(_)|_]), instantiation_error).
case(read_term(user_input, _, [variables(_), _]), instantiation_error).
case(read_term(user_input, _, bar), type_error(list, bar)).
case(read_term(user_input, _, [bar]), domain_error(read_option, bar)).
case(read_term(_, [quoted(true)]), domain_error(read_option, quoted(true))).
case(read(1.5, _), domain_error(stream_or_alias, 1.5)).
case(read(no_alias, _), existence_error(stream, no_alias)).
case((closed(S), read(S, _)), existence_error(stream, _)).
case(read(user_output, _), permission_error(input, stream, user_output)).

% 8.14.2 write_term/2,3, write/1,2, writeq/1,2 and write_canonical/1,2
case(write_term([1, 2, 3], []), writes('[1,2,3]')).
case(write_canonical([1, 2]), writes('\'.\'(1,\'.\'(2,[]))')).
case(write_term('1<2', []), writes('1<2')).
case(writeq('1<2'), writes('\'1<2\'')).
case(writeq('$VAR'(0)), writes('A')).
case(write('$VAR'(27)), writes('B1')).
case(write_term('$VAR'(1), [numbervars(false)]), writes('$VAR(1)')).
case(write_term('$VAR'(51), [numbervars(true)]), writes('Z1')).
case(write_term(1+{2}, [ignore_ops(true)]), writes('+(1,{}(2))')).
case(write_term('A', [quoted(true), quoted(false)]), writes('A')).
case(write_term(f(X, Y), [variable_names(['X'=X, 'Y'=Y, 'Z'=X])]), writes('f(X,Y)')).
case(write_term(X, [quoted(true), variable_names(['a b'=X])]), writes('a b')).
case(write_term(1, [variable_names(['X'=1])]), writes('1')).
case((with_output_to(atom(_), write_term(X, [variable_names(['X'=X])])), var(X)), true).
case(write(_, foo), instantiation_error).
case(write_term(foo, _), instantiation_error).
case(write_term(foo, [quoted(true)|_]), instantiation_error).
case(write_term(foo, [quoted(true), _]), instantiation_error).
case(write_term(foo, [quoted(_)]), instantiation_error).
case(write_term(foo, [variable_names(_)]), instantiation_error).
case(write_term(foo, [variable_names([_])]), instantiation_error).
case(write_term(foo, [variable_names([_=_])]), instantiation_error).
case(write_term(foo, [variable_names([a=_|_])]), instantiation_error).
case(write_term(foo, [variable_names(a)]), domain_error(write_option, variable_names(a))).
case(write_term(foo, [variable_names([1=_])]), domain_error(write_option, variable_names([1=_]))).
case(write_term(foo, [variable_names([a-_])]), domain_error(write_option, variable_names([a-_]))).
case(write_term(foo, 2), type_error(list, 2)).
case(write_term(foo, [quoted(true)|foo]), type_error(list, [quoted(true)|foo])).
case(write_term(foo, [quoted(true), foo]), domain_error(write_option, foo)).
case(write_term(foo, [quoted(maybe)]), domain_error(write_option, quoted(maybe))).
case(write(1.5, foo), domain_error(stream_or_alias, 1.5)).
case((closed(S), write(S, foo)), existence_error(stream, _)).
case(write(user_input, foo), permission_error(output, stream, user_input)).
case(opened(output, write, [type(binary)], S, write(S, foo)),
     permission_error(output, binary_stream, _)).

% 8.14.3 op/3
case(with_op(30, xfy, ++, current_op(P, T, ++)), P-T = [30-xfy]).
case(current_op(_, _, ++), false).
case(with_op(30, xfy, ++, (op(40, yfx, ++), findall(P-T, current_op(P, T, ++), L))), L = [[40-yfx]]).
case(with_op(30, xfy, [++, --], writeq(++(a, --(b, c)))), writes('a++b--c')).
case(with_op(30, xfy, ++, op(50, yf, ++)), permission_error(create, operator, ++)).
case(with_op(30, xf, ++, op(50, xfx, ++)), permission_error(create, operator, ++)).
case((catch(op(30, xfy, [++, 1]), _, true), current_op(_, _, ++)), false).
case(op(_, xfy, ++), instantiation_error).
case(op(30, _, ++), instantiation_error).
case(op(30, xfy, _), instantiation_error).
case(op(30, xfy, [a|_]), instantiation_error).
case(op(30, xfy, [a, _]), instantiation_error).
case(op(max, xfy, ++), type_error(integer, max)).
case(op(30, 200, ++), type_error(atom, 200)).
case(op(30, f(1), ++), type_error(atom, f(1))).
case(op(30, xfy, 0), type_error(list, 0)).
case(op(30, xfy, [a, a+b]), type_error(atom, a+b)).
case(op(-30, xfy, ++), domain_error(operator_priority, -30)).
case(op(1201, xfy, ++), domain_error(operator_priority, 1201)).
case(op(30, yfy, ++), domain_error(operator_specifier, yfy)).
case(op(1000, xfy, ','), permission_error(modify, operator, ',')).
case(op(0, xfy, [a, ',']), permission_error(modify, operator, ',')).
case(op(500, xfy, {}), permission_error(create, operator, {})).
case(op(500, xfy, [{}]), permission_error(create, operator, {})).
case(op(500, xfy, []), permission_error(create, operator, [])).
case(op(500, xfy, [[]]), permission_error(create, operator, [])).
case(op(1000, xfy, '|'), permission_error(create, operator, '|')).
case(op(1150, fx, '|'), permission_error(create, operator, '|')).

% 8.14.4 current_op/3
case(setof(P-N, current_op(P, xfy, N), L),
     L = [[200-(^), 600-(:), 1000-(','), 1050-(->), 1100-(;)]]).
case(setof(P-T, current_op(P, T, -), L), L = [[200-fy, 500-yfx]]).
case(current_op(_, _, dynamic), false).
case(current_op(0, _, _), false).
case(current_op(1201, _, _), domain_error(operator_priority, 1201)).
case(current_op(a, _, _), domain_error(operator_priority, a)).
case(current_op(_, yfy, _), domain_error(operator_specifier, yfy)).
case(current_op(_, 0, _), domain_error(operator_specifier, 0)).
case(current_op(_, _, 5), type_error(atom, 5)).

% 8.14.5 char_conversion/2
case(converting([(&)-(',')], given('a&b.', read(T))), T = [(a, b)]).
case(converting([(&)-a], given('f(&&, \'&\', "&", 0\'&).', read(T))), T = [f(aa, &, [38], 38)]).
case(converting(['A'-a, b-'B'], given('f(A, b, b).', read(T))), T = [f(a, B, B)]).
case(converting([x-'1'], given('2x.x.', read(T))), T = [21.1]).
case(converting(['\xFF08\'-'('], given('f\xFF08\a).', read(T))), T = [f(a)]).
case(converting([(^)-'\''], given('^a b\'.', read(T))), T = ['a b']).
case(converting([a-b], (set_prolog_flag(char_conversion, off), given('a.', read(T)))), T = [a]).
case(converting([a-b], given('a.', get_char(C))), C = [a]).
case(char_conversion(_, a), instantiation_error).
case(char_conversion(a, _), instantiation_error).
case(char_conversion(ab, a), representation_error(character)).
case(char_conversion(a, 1), representation_error(character)).

% 8.14.6 current_char_conversion/2
case(current_char_conversion(a, C), C = [a]).
case(converting([(&)-a], findall(C, current_char_conversion(C, a), L)), L = [[&, a]]).
case(converting([(&)-a], findall(X-Y, (current_char_conversion(X, Y), X \== Y), L)), L = [[(&)-a]]).
case(current_char_conversion(1, _), type_error(character, 1)).
case(current_char_conversion(_, ab), type_error(character, ab)).
