% library(strings): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(strings).

test(split, L == ["a","","b\r"]) :- string_lines("a\n\nb\r\n", L).
test(split_without_final_newline, L == ["a","b"]) :- string_lines("a\nb", L).
test(join, S == "a\nb\n") :- string_lines(S, ["a",b]).
test(indent, S == "> a\n\n> b") :- indent_lines("> ", "a\n\nb", S).

:- end_tests(strings).
