% library(optparse).
:- use_module(library(optparse)).

specs([ [opt(mode), type(atom), default(scan), shortflags([m]), longflags([mode]), help('What to do')],
        [opt(cache), type(boolean), default(true), longflags([cache])],
        [opt(depth), type(integer), meta('K'), shortflags([d]), help([one, two])],
        [opt(path), default(a/b)]
      ]).

parsed(Words, ParseOptions, Options-Positional) :-
    specs(Specs),
    opt_parse(Specs, Words, Options, Positional, ParseOptions).

:- begin_tests(optparse).
test(defaults_first, Result == [mode(scan), path(a/b), cache(false), depth(7)]-[in, '-3']) :-
    parsed(['-d5', '--no-cache', in, '--d', '7', '-3'], [], Result).
test(no_default) :-
    parsed(['--cache', x], [], Options-[x]),
    memberchk(depth(Depth), Options),
    var(Depth).
test(keep_first, Depths == [1]) :-
    parsed(['-d1', '--d=2'], [duplicated_flags(keepfirst), output_functor(o)], Options-_),
    findall(Depth, member(o(depth, Depth), Options), Depths).
test(unknown, error(existence_error(commandline_option, odd))) :- parsed(['--odd'], [], _).
test(bad_value, error(type_error(integer, x))) :- parsed(['-dx'], [], _).
test(help, Lines == [ '--mode   -m  atom=scan     What to do', '--cache      boolean=true  ',
                      '         -d  K:integer=_   one', '                             two', '' ]) :-
    specs(Specs),
    opt_help(Specs, Help),
    atomic_list_concat(Lines, '\n', Help).
:- end_tests(optparse).
