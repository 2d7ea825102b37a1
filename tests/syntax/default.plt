% The default syntax: what it reads, and that it writes what SWI-Prolog 9 writes.

:- include('../iso/cases').

:- op(200, xf, post).
:- op(200, yf, both).
:- op(300, xfy, both).
:- op(700, xfx, 'A b').

case(term_string(T, Text), T = [Term]) :-
    reads(Text, Term).
case(term_string(_, Text), syntax_error(_)) :-
    unreadable(Text).
case((term_string(T, Text), writeq(T)), writes(Text)) :-
    stays(Text).
case(Goal, writes(Text)) :-
    writes(Goal, Text).

% Text
case(term_to_atom(f(X, Y, X), 'f(A, B, C)'), X-Y = [_-_]).
case(term_to_atom(f('A', "s", '$VAR'(1)), A), A = ['f(\'A\',"s",\'$VAR\'(1))']).
case(term_to_atom(T, ''), T = [end_of_file]).
case(term_to_atom(T, []), T = [[]]).
case(term_to_atom(T, 'a. b'), T = [a]).
case(term_to_atom(T, 12), T = [12]).
case(term_string(f('A'), S, [quoted(false)]), S = ["f(A)"]).
case(term_string(T, "f(X)", [variable_names(B)]), T-B = [f(X)-['X'=X]]).
case(atom_to_term('f(X, Y, X)', T, B), T-B = [f(X, Y, X)-['X'=X, 'Y'=Y]]).
case(atom_to_term(_, _, _), instantiation_error).
case(read_term_from_atom('"a"', T, [double_quotes(chars)]), T = [[a]]).
case(read_term_from_atom('f(X)', T, [singletons(warning)]), T = [f(_)]).
case(read_term_from_atom('a b', _, [syntax_errors(quiet)]), false).
case(read_term_from_atom(a, _, [double_quotes(text)]), domain_error(read_option, _)).
case(( open_string("a.\n /* é */ b.", In),
       read(In, a),
       read_term(In, b, [term_position(At)]),
       stream_position_data(line_count, At, Line),
       stream_position_data(line_position, At, Column)
     ),
     Line:Column = [2:9]).
case(write_length('é b', L, [quoted(true)]), L = [5]).
case((X = f(X), write_term(X, [cycles(false)])), domain_error(cyclic_term, _)).

% Operators belong to modules, and those of `user` are seen by the others.
case((op(700, xfx, inner:(===)), term_string(T, "a === b", [module(inner)])), T = [===(a, b)]).
case(term_string(_, "a === b"), syntax_error(_)).
case(current_op(P, T, inner:(===)), P-T = [700-xfx]).
case(term_string(T, "a post", [module(inner)]), T = [post(a)]).
case((op(0, xf, inner:post), write_term(post(a), [module(inner)])), writes('post(a)')).
case(current_op(_, _, inner:post), false).
case(current_op(P, T, post), P-T = [200-xf]).
case(op(200, xfy, []), true).

% The name of a removed operator can be collected.
case(( garbage_collect_atoms,
       statistics(atoms, Before),
       forall(( between(1, 500, N), atom_concat(passing, N, Name) ),
              ( op(200, xfx, Name), op(0, xfx, Name) )),
       garbage_collect_atoms,
       statistics(atoms, After),
       After - Before < 100
     ),
     true).

reads("1_000_000", 1000000).
reads("1_\n   000", 1000).
reads("0xff_ff", 65535).
reads("16'fF", 255).
reads("123456789012345678901234567890", N) :- N is 1234567890 * (10^20 + 10^10 + 1).
reads("-1152921504606846976", N) :- N is -(2^60).
reads("1e10", 10000000000.0).
reads("1E-2", 0.01).
reads("-1.0Inf", F) :- F is -inf.
reads("0' ", 32).
reads("0''", 39).
reads("0'\\s", 32).
reads("- 1", -(1)).
reads("a- 1", -(a, 1)).
reads("a - -1", -(a, -1)).
reads("'\\e\\s\\u00e9\\U0001F600\\x41\\\\101'", A) :- atom_codes(A, [27, 32, 233, 128512, 65, 65]).
reads("'a\\c \n  b'", ab).
reads("'a\n\tb'", 'a\n\tb').
reads("'a\\\n \t b'", ab).
reads("/* a /* b */ c */ d", d).
reads("/* dir/*.pl */ d", d).
reads("`ab`", [97, 98]).
reads("\"a\"\"b\"", "a\"b").
reads("f(a :- b, c)", f((a :- b), c)).
reads("[a ; b | c]", [(a ; b)|c]).
reads("f(a | b)", f('|'(a, b))).
reads("f()", f()).
reads("X = *", _ = (*)).
reads("- = -", (-) = (-)).
reads("- * a", (-) * a).
reads("- ; *", ((-) ; (*))).
reads("- - -", -(-(-))).
reads("a = \\+b, c", (a = (\+ b), c)).
reads("dynamic is/2, table/1", dynamic(((is)/2, (table)/1))).
reads("- mod(a, b)", -(mod(a, b))).
reads("a both", both(a)).
reads("a both b", both(a, b)).
reads("a both = b", both(a) = b).
reads("a\u00a0=\u2003b", a = b).
reads("f(été, Été, 日本, ∀)", f('été', _, '日本', '∀')).

unreadable("a = b = c").
unreadable("f (a)").
unreadable("X(a)").
unreadable("1.0e999").
unreadable("'\\z'").
unreadable("'\\uD800'").
unreadable("'\\u12'").
unreadable("'\\x110000\\'").
unreadable("[a|b|c]").
unreadable("a post post").
unreadable("a \x1\ b").

stays(Text) :-
    member(Text,
           [ '- 1', '- - 1', '- -1', '-a', '- -a', '- (-)', '- 1^2', '-1^2', '-a^2', '(-a)^2', '+1',
             '1- -1', '1-(2-3)', '2** -1', '- (a*b)', '- (a*b)^c', '-[1]', '- {a}', '- {}', '\\+a',
             '\\+ (a,b)', 'a:-b,c;d->e', 'a|b', 'f((a:-b))', '[(a,b)|c]', 'f(:-,a)', '[-]', '{-}',
             '(-)-(-)', 'a=(\\+)', '(dynamic)/1', 'dynamic a,b', ':-a', 'a is b', '1 is (a:-b)',
             '(a,b)is c', 'f(a)mod[b]', 'a mod -1', '(a+b)post', 'a post+b', '(a both)+b',
             'a\'A b\'b', '0 \'A b\' 1', '{a,b}', '{}(a,b)', '[](a)', '\'|\'(a)', 'f(\',\',;,!)',
             '\'\'', '\'/*\'', '\'.\'', '\'a\\nb\\\'\\\\\'', '"a\'\\""', '\'\\x1B\\\\xA0\\\'',
             '\'a€\'', '∀ + é', '1.0e+100', '-0.0', '1.0Inf', '1.5NaN'
           ]).

writes(write(f('A b', "s", '$VAR'(1), '$VAR'('Foo'), '$VAR'(foo))), 'f(A b,s,B,Foo,$VAR(foo))').
writes(writeln(a), 'a\n').
writes(print('A'), '\'A\'').
writes(write_canonical([-(1), {X}, _, X, '$VAR'(1)]), '[-(1),{}(A),_,A,\'$VAR\'(1)]').
writes((T = f(_), write_canonical(g(T, T))), 'g(f(A),f(A))').
writes(write_term([1+2, {a}], [ignore_ops(true)]), '[+(1,2),{a}]').
writes(write_term([a], [dotlists(true)]), '.(a,[])').
writes(write_term(f((a, b), [c, d]), [spacing(next_argument)]), 'f((a, b), [c, d])').
writes(write_term((a, b), [priority(999)]), '(a,b)').
writes(write_term(a+b, [priority(0)]), '(a+b)').
writes(write_term(a, [fullstop(true)]), 'a. ').
writes(write_term(+, [fullstop(true), nl=true]), '+ .\n').
writes(write_term([1, 2, 3, 4], [max_depth(3)]), '[1,2|...]').
writes(write_term(f(g(h(i)), [a, b]), [max_depth(3)]), 'f(g(h(...)),[a|...])').
writes(write_term(1+2+3+4+5, [max_depth(3)]), '... + ... + 4+5').
writes((X = f(X), write_term(X, [max_depth(2)])), 'f(f(...))').
writes((X = f(X), write(X)), '@(S_1,[S_1=f(S_1)])').
writes((X = [a, b|X], Y = g(X, Y), write(h(Y, X))), '@(h(S_2,S_1),[S_1=[a,b|S_1],S_2=g(S_1,S_2)])').
