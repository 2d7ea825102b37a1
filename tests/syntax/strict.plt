% Where --iso reads and writes otherwise than the default syntax.
% flags: --iso

:- include('../iso/cases').

case(term_to_atom(_, Text), syntax_error(_)) :-
    member(Text,
           [ 'X = *', '- - -', '(-, a)', '1_000', '16\'ff', '1e10', '1.0Inf', '0\'\'', '\'\\e\'',
             '\'\\s\'', '\'\\c\'', '\'\\u0041\'', '\'\\x41\'', '\'\t\'', '\'\n\'', '`a`', 'f(a:-b)',
             '[a;b]', '(a|b)', 'f()', 'a = \\+b', 'dynamic a', 'a => b', '/* /* */ ( */ b'
           ]).
case(term_to_atom(T, Text), T = [Term]) :-
    member(Text-Term, ['- 1'-(-1), '\'-\'/**/1'-(-1), '"a"'-[97], '[-|-]'-[-|-], '{*}'-{(*)}]).
case(writeq(Term), writes(Text)) :-
    member(Term-Text,
           [ -(1)-'- (1)', -(1^2)-'- (1^2)', -(-(1))-'- - (1)', -(-1)-'- -1', -({a})-'-{a}',
             '\0\'-'\'\\0\\\'', '$VAR'(-1)-'\'$VAR\'(-1)', '$VAR'('A')-'\'$VAR\'(\'A\')',
             dynamic(a)-'dynamic(a)'
           ]).
case(term_to_atom(T, '\'a\\\n b\''), T = ['a b']).
case(write_canonical([{a}]), writes('\'.\'({}(a),[])')).
case(write_term(a, [quoted = true]), domain_error(write_option, quoted = true)).
case(listing(static/1), writes('static(X) :-\n    once(( X= - (1),\n           true\n         )).\n\n')).

static(X) :- once((X = -(1), true)).
