% library(strings): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(strings).

test(split, L == ["a","","b\r"]) :- string_lines("a\n\nb\r\n", L).
test(split_without_final_newline, L == ["a","b"]) :- string_lines("a\nb", L).
test(join, S == "a\nb\n") :- string_lines(S, ["a",b]).
test(indent, S == "> a\n\n> b") :- indent_lines("> ", "a\n\nb", S).
test(indent_number, S == "1a") :- indent_lines(1, "a", S).
test(indent_chosen, S == "> a\nb\n> \n") :- indent_lines(\==("b"), "> ", "a\nb\n\n", S).
test(dedent, S == "a\n  b\n\nc\n") :- dedent_lines("  a\n    b\n \n  c\n", S, []).
test(dedent_tabs, S == "    a\nb") :- dedent_lines("\ta\n    b", S, [tab(8)]).
test(dedent_chars, S == "a\nb") :- dedent_lines(" | a\n | b", S, [chars(" |")]).
test(interpolate, S == "1 d,e {x} {1} {@(a)}") :-
    interpolate_string("{X} {Y,d,e} {x} {{X}} {@(a)}", S, ['X' = 1], []).
test(interpolate_goal, S == "2") :- interpolate_string("{@(write(X))}", S, ['X' = 2], [goals(true)]).
test(interpolate_unknown, error(existence_error(template_var, 'Z'))) :- interpolate_string("{Z}", _, [], []).
test(locale_sort, L == ['A', a, a, "b"]) :- locale_sort([a, "b", 'A', a], L).

:- end_tests(strings).
