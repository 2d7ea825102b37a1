% library(ctypes): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(ctypes).

passing(Test, Chars) :- atom_codes('aZ5_ .\n"', L), include(Test, L, M), atom_codes(Chars, M).

test(is_alnum, Chars == aZ5) :- passing(is_alnum, Chars).
test(is_alpha, Chars == aZ) :- passing(is_alpha, Chars).
test(is_ascii, Chars == 'aZ5_ .\n"') :- passing(is_ascii, Chars).
test(is_cntrl, Chars == '\n') :- passing(is_cntrl, Chars).
test(is_csym, Chars == aZ5_) :- passing(is_csym, Chars).
test(is_csymf, Chars == aZ_) :- passing(is_csymf, Chars).
test(is_digit, Chars == '5') :- passing(is_digit, Chars).
test(is_endline, Chars == '\n') :- passing(is_endline, Chars).
test(is_graph, Chars == 'aZ5_."') :- passing(is_graph, Chars).
test(is_lower, Chars == a) :- passing(is_lower, Chars).
test(is_newline, Chars == '\n') :- passing(is_newline, Chars).
test(is_period, Chars == '.') :- passing(is_period, Chars).
test(is_print, Chars == 'aZ5_."') :- passing(is_print, Chars).
test(is_punct, Chars == '_."') :- passing(is_punct, Chars).
test(is_quote, Chars == '"') :- passing(is_quote, Chars).
test(is_space, Chars == ' \n') :- passing(is_space, Chars).
test(is_upper, Chars == 'Z') :- passing(is_upper, Chars).
test(is_white, Chars == ' ') :- passing(is_white, Chars).
test(is_endfile, C == -1) :- is_endfile(C).
test(is_newpage, C == 12) :- is_newpage(C).
test(is_paren, C == 93) :- is_paren(0'[, C).
test(digit_weight, W == 15) :- is_digit(0'F, 16, W).
test(digit_too_big, fail) :- is_digit(0'8, 8, _).
test(digit_for_weight, all(C == [0'b])) :- is_digit(C, 16, 11).
test(upper_from_lower, C == 65) :- upper_lower(C, 0'a).
test(lower_from_upper, C == 97) :- upper_lower(0'A, C).
test(to_lower, A-B-C == 97-97-43) :- to_lower(0'A, A), to_lower(0'a, B), to_lower(0'+, C).
test(to_upper, A-B-C == 65-65-43) :- to_upper(0'A, A), to_upper(0'a, B), to_upper(0'+, C).

:- end_tests(ctypes).
