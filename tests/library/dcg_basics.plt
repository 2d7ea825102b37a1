% library(dcg/basics): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(dcg_basics).

:- use_module(library(dcg/basics)).
parse(Rule, Text, Rest) :- atom_codes(Text, In), phrase(Rule, In, Out), atom_codes(Rest, Out).
generate(Rule, Text) :- phrase(Rule, Codes), atom_codes(Text, Codes).

test(white_one, R == ' x') :- parse(white, '\t x', R).
test(white_not_newline, fail) :- parse(white, '\n', _).
test(whites, R == '\nx') :- parse(whites, ' \t\nx', R).
test(blank_newline, R == x) :- parse(blank, '\nx', R).
test(blanks, R == 'x ') :- parse(blanks, ' \n\tx ', R).
test(blanks_generate_nothing, Text == '') :- generate(blanks, Text).
test(blanks_to_nl, R == ' x') :- parse(blanks_to_nl, '  \n x', R).
test(blanks_to_end, R == '') :- parse(blanks_to_nl, '  ', R).
test(blanks_to_letter, fail) :- parse(blanks_to_nl, ' x\n', _).
test(nonblank, C-R == 97-' b') :- parse(nonblank(C), 'a b', R).
test(nonblanks, L-R == [97,43]-' b') :- parse(nonblanks(L), 'a+ b', R).
test(csyms, L-R == [0'a,0'_,0'1]-'-b') :- parse(csyms(L), 'a_1-b', R).
test(string_shortest_first, all(L-R == [[]-ab,[97]-b,[97,98]-''])) :- parse(string(L), ab, R).
test(string_without_string, L-R == [97,98]-';c') :- parse(string_without(",;", L), 'ab;c', R).
test(string_without_codes, L-R == [97,98]-'') :- parse(string_without([0',], L), ab, R).
test(eol_crlf, R == x) :- parse(eol, '\r\nx', R).
test(eol_at_end, R == '') :- parse(eol, '', R).
test(eos_too_early, fail) :- parse(eos, a, _).
test(remainder, L-R == [97,98]-'') :- parse(remainder(L), ab, R).
test(alpha_to_lower, C-R == 97-b) :- parse(alpha_to_lower(C), 'Ab', R).
test(alpha_to_lower_digit, fail) :- parse(alpha_to_lower(_), '1', _).
test(alpha_to_lower_other, fail) :- parse(alpha_to_lower(_), '-', _).
test(digit, C-R == 49-'2') :- parse(digit(C), '12', R).
test(digits, L-R == [49,50]-a) :- parse(digits(L), '12a', R).
test(digits_none, L-R == []-a) :- parse(digits(L), a, R).
test(digits_given, R == '2') :- parse(digits([0'1]), '12', R).
test(integer_signed, A-B-C-R == 12- -3-4-'.5') :-
    parse(( integer(A), integer(B), integer(C) ), '12-3+04.5', R).
test(integer_big, N-R == 123456789012345678901234567890-'') :-
    parse(integer(N), '123456789012345678901234567890', R).
test(integer_needs_digit, fail) :- parse(integer(_), '-a', _).
test(integer_generates, Text == '-12') :- generate(integer(-12), Text).
test(integer_given_matches_prefix, R == '2') :- parse(integer(1), '12', R).
test(integer_given_atom, error(type_error(integer,a))) :- generate(integer(a), _).
test(number_integer, N-R == 12-'.a') :- parse(number(N), '12.a', R).
test(number_fraction, N-R == -1.5-x) :- parse(number(N), '-1.50x', R).
test(number_exponent, N-R == 1000.0-'') :- parse(number(N), '1e3', R).
test(number_signed_exponent, N-R == 0.25-'') :- parse(number(N), '2.5E-1', R).
test(number_without_exponent_digits, N-R == 2-em) :- parse(number(N), '2em', R).
test(number_negative_zero, N-R == -0.0-'') :- parse(number(N), '-0.0', R).
test(number_generates, Text == '1.5') :- generate(number(1.5), Text).
test(float_is_no_integer, fail) :- parse(float(_), '3', _).
test(float, F-R == 3.5-'') :- parse(float(F), '3.5', R).
test(float_generates, Text == '0.25') :- generate(float(0.25), Text).
test(xdigit, W-R == 15-g) :- parse(xdigit(W), 'Fg', R).
test(xdigits, L-R == [1,10]-'G') :- parse(xdigits(L), '1aG', R).
test(xinteger, N-R == 255-z) :- parse(xinteger(N), 'ffz', R).
test(xinteger_negative, N-R == -16-'') :- parse(xinteger(N), '-10', R).
test(xinteger_generates, Text == ff) :- generate(xinteger(255), Text).
test(atom_generates, Text == a1) :- generate(( atom(a), atom(1) ), Text).
test(atom_matches, R == c) :- parse(atom(ab), abc, R).
test(atom_unbound, error(instantiation_error)) :- parse(atom(_), a, _).
test(variable_name, N-R == '_Ab1'-' x') :- parse(prolog_var_name(N), '_Ab1 x', R).
test(variable_name_lower_case, fail) :- parse(prolog_var_name(_), ab, _).

:- end_tests(dcg_basics).
