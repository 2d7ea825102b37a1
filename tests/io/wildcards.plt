% wildcard_match/2 and expand_file_name/2.

repeated(Count, Piece, Text) :-
    length(Pieces, Count),
    maplist(=(Piece), Pieces),
    atomic_list_concat(Pieces, Text).

:- forall(member(Directory, [a, b, '.h']), make_directory_path(Directory)).
:- forall(member(File, ['a/x.pl', 'b/y.pl', 'b/.z.pl', '.h/w.pl', 'c.pl', 'B.pl']),
          ( open(File, write, Out), close(Out) )).

:- set_test_options([choice_points(fail)]).
:- begin_tests(wildcards).

test(matches, [forall(member(Pattern-Name,
                             [ ''-'', (*)-'', (*)-'a/b', 'é?'-'éé', '[a-c_]'-b, '[a-]'-(-), '\\*'-(*),
                               '[\\]]'-']', '{a,{b,c}}d'-cd, '{}a'-a, 'a,b}'-'a,b}', "*b*"-`abc` ]))]) :-
    wildcard_match(Pattern, Name).
test(differs, [forall(member(Pattern-Name,
                             [ ''-a, (?)-'', 'a*'-'Ab', '[a-c]'-d, '[!a]'-b, '\\*'-a, '{a,b}'-ab ])), fail]) :-
    wildcard_match(Pattern, Name).
test(unclosed, [forall(member(Pattern, ['[a', '{a,b'])), error(syntax_error(_))]) :-
    wildcard_match(Pattern, a).
test(no_exponential_search, [forall(member(Piece, ['*a', '{a,a}'])), fail]) :-
    repeated(40, Piece, Start),
    atom_concat(Start, b, Pattern),
    repeated(60, a, Name),
    wildcard_match(Pattern, Name).

test(expands, [forall(member(Pattern-Expected,
                             [ (*)-['B.pl', a, b, 'c.pl'], '*/*.pl'-['a/x.pl', 'b/y.pl'],
                               '*/.*.pl'-['b/.z.pl'], '*/x.pl'-['a/x.pl'], '{c,B,n}.pl'-['B.pl', 'c.pl'],
                               './[ab]'-['./a', './b'], 'c.pl/*'-[], 'none/*'-[], none-[none],
                               'a\\*'-['a*'] ])),
               Files == Expected]) :-
    expand_file_name(Pattern, Files).
test(absolute, Files == [Expected]) :-
    absolute_file_name('c.p?', Pattern),
    absolute_file_name('c.pl', Expected),
    expand_file_name(Pattern, Files).
test(deep_pattern, [forall(member(Piece, ['*/', '{a}'])), Files == []]) :-
    repeated(2000, Piece, Pattern),
    expand_file_name(Pattern, Files).

:- end_tests(wildcards).
