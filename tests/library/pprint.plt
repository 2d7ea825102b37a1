% library(pprint), library(portray_text) and library(ansi_term).

printed(Term, Options, Text) :- with_output_to(string(Text), print_term(Term, Options)).

layout(f(X, 'A', _, X), [], "f(A,'A',_,A)").
layout(f(a, [bb, cc|dd]), [right_margin(8)], "f(a,\n  [ bb,\n    cc\n  | dd\n  ])").
layout(long(a, b), [right_margin(5), indent_arguments(2)], "long(\n  a,\n  b)").
layout(a+b, [operators(false), fullstop(true), nl(true)], "+(a,b).\n").

in_colour(Goal, Text) :-
    current_prolog_flag(color_term, Before),
    setup_call_cleanup(set_prolog_flag(color_term, true),
                       with_output_to(string(Text), Goal, [color(true)]),
                       set_prolog_flag(color_term, Before)).

:- set_test_options([choice_points(fail)]).
:- begin_tests(pprint).

test(layout, [forall(layout(Term, Options, Expected)), Text == Expected]) :- printed(Term, Options, Text).
test(reads_back, [forall(member(Margin, [1, 12, 25])), Back == Term]) :-
    Term = f((a :- b, c ; - 1 - (-)), 1 - (2 - 3) - -4, {x, y}, - (1), \+ (a, b), ['A'|"s"], k = [(:-), [1]]),
    printed(Term, [right_margin(Margin)], Text),
    term_string(Back, Text).
test(cyclic) :- X = f(X), printed(X, [], Text), string_length(Text, Length), Length > 0.

test(text, [cleanup(portray_text(false)), S == "f(`a\\nb`,[1,2,3])"]) :-
    portray_text(true), format(string(S), '~p', [f(`a\nb`, [1, 2, 3])]).

test(colours, S == "\e[1;38;2;255;0;0;48;5;9ma\e[0m b") :-
    in_colour(( ansi_format([bold, fg('#f00'), bg8(h(red))], a, []), format('~2|b') ), S).
test(plain_link, S == "a.pl:3") :- with_output_to(string(S), ansi_hyperlink(current_output, 'a.pl':3)).

:- end_tests(pprint).
