% The options and flags of reading and writing, and the syntax that goes beyond ISO.

:- include('../iso/cases').

case(term_string(T, Text, Options), T = [Term]) :-
    reads(Text, Options, Term).
case(term_string(_, Text), syntax_error(_)) :-
    member(Text, ["p(1 2)", "1 0000", "1.5 000", "1r0", "١2", "t{a}", "t{a:1,}", "{|x||y|}"]).
case(term_string(_, Text, [subterm_positions(P)]), P = [Layout]) :-
    lies(Text, Layout).
case(write_term(Term, Options), writes(Text)) :-
    written(Term, Options, Text).
case(( term_string(T, Text), writeq(T) ), writes(Text)) :-
    member(Text, ['t{a:1,b: -1,c: (x:-y)}', '\'table\'{}', 'a.b.put(c,1)', '- 1r3', 'f()+g(-())']).
case(with_flag(Flag, Value, term_string(T, Text)), T = [Term]) :-
    reads_under(Flag, Value, Text, Term).
case(with_flag(rational_syntax, natural, print(1r3 + /(1, 3))), writes('1/3+1 / 3')).
case(with_flag(print_write_options, [max_depth(2)], print(f(g(h)))), writes('f(g(...))')).
case(( open_string("% a\n% b\n/* é */ x /* c */ .", In),
       read_term(In, x, [comments(Comments), term_position(Start)]),
       member(Place-Comment, [Start-term|Comments]),
       stream_position_data(char_count, Place, Count) ),
     Count-Comment = [16-term, 0-"% a\n% b", 8-"/* é */", 18-"/* c */"]).
case(( X = f(X, _), term_string(X, Text), term_string(Y, Text, [cycles(true)]), X =@= Y ), true).
case(( write(a), write_term(b, [partial(true)]), write_term(-, [partial(true), priority(500)]) ),
     writes('a b(-)')).
case(( put_attr(X, shown, 1), member(Style, [dots, write, portray]),
       with_output_to(atom(Text), write_term(X, [attributes(Style)])),
       atomic_list_concat([_, Part], '{', Text) ),
     Part = ['...}', 'att(shown,1,[])}', 'one}']).
case(( member(Most, [7, 8]), write_length(foo(bar), L, [max_length(Most)]) ), L = [8]).
case(setup_call_cleanup(( op(100, yf, []), op(100, xf, {}) ),
                        ( term_string(T, "f(x){a[1][2,3]}"), write_canonical(T), print(T) ),
                        ( op(0, yf, []), op(0, xf, {}) )),
     writes('{}({}([]([2,3],[]([1],a))),f(x))f(x){a[1][2,3]}')).
case(setup_call_cleanup(op(200, xfy, '.'), term_string(T, "a.b"), op(0, xfy, '.')), T = [[a|b]]).
case(setup_call_cleanup(op(200, fy, no), term_string(T, "no{a:b}"), op(0, fy, no)), T = [no({a:b})]).
case(( write_term('A', [quoted, odd(1)]), term_string(T, "b", [strange(1)]), write(T),
       findall(Option, retract(warned(Option)), [odd(1), strange(1)]) ),
     writes('\'A\'b')).
case(current_op(_, Type, -), Type = [fy, yfx]).
case(( current_op(_, _, nowhere:(+)), current_module(nowhere) ), false).

reads("[3 000, 1_ 000, 1_/* c */000, 0b1 0]", [], [3000, 1000, 1000, 2]).
reads("[١٢, ١.٥, ١r٣]", [], [12, 1.5, 1r3]).
reads("[2r4, -4r2]", [], [1r2, -2]).
reads("['-'-1, '+'-(a), \\+ '=' == x, - '=', '-' x]", [], [-(-, 1), -(+, a), \+(==(=, x)), -(=), -(x)]).
reads("[-{a:1}, table{a}]", [], [-({a:1}), table({a})]).
reads("f(A, _b)", [var_prefix(true)], f('A', _)).
reads("'a\\n'", [character_escapes(false)], 'a\\n').
reads("`ab`", [back_quotes(chars)], [a, b]).
reads("`ab`", [backquoted_string(true)], "ab").
reads("\"a\"", _{double_quotes:atom}, a).

reads_under(back_quotes, symbol_char, "f(`+)", f('`+')).
reads_under(rational_syntax, natural, "2/4 + 1 / 2 + 1/2.0", 1r2 + /(1, 2) + /(1, 2.0)).
reads_under(allow_variable_name_as_functor, true, "F(x)", 'F'(x)).
reads_under(allow_dot_in_atom, true, "a.b1", 'a.b1').

lies("f('é', \"s\")", term_position(0, 11, 0, 1, [2-5, string_position(7, 10)])).
lies("- a + -1", term_position(0, 8, 4, 5, [term_position(0, 3, 0, 1, [2-3]), 6-8])).
lies("[a, []|T]", list_position(0, 9, [1-2, 4-6], 7-8)).
lies("({a})", parentheses_term_position(0, 5, brace_term_position(1, 4, 2-3))).
lies("t{a : 1}", dict_position(0, 8, 0, 1, [key_value_position(2, 7, 4, 5, a, 2-3, 6-7)])).

written({a}, [brace_terms(false)], '{}(a)').
written([a], [no_lists(true), quoted(on)], '\'.\'(a,[])').
written(é, [quoted(true), quote_non_ascii(true)], '\'é\'').
written('\x1\', [quoted(true), character_escapes_unicode(true)], '\'\\u0001\'').
written('\\\'', [quoted(true), character_escapes(false)], '\'\\\'\'\'').
written("s", [quoted(true), back_quotes(string)], '`s`').
written(f(a+b), [portray_goal(priority_of_atom)], 'f(500+499)').
written('$dict'(t, 1, b, 2, a), [quoted(true)], '\'$dict\'(t,1,b,2,a)').

:- dynamic(warned/1).

message_hook(no_effect(option(Option), _), warning, _) :-
    assertz(warned(Option)).

priority_of_atom(Term, Options) :-
    atom(Term),
    memberchk(priority(Priority), Options),
    write(Priority).

shown:attr_portray_hook(1, _) :-
    write(one).

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), Goal, set_prolog_flag(Flag, Old)).
