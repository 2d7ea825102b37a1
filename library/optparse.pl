% Parsing a command line by a list of specifications.
:- module(optparse, [opt_arguments/3, opt_parse/4, opt_parse/5, opt_help/2]).

:- multifile(parse_type/3).  % +Type, +Codes, -Value: the program's own types
:- dynamic(parse_type/3).

%% opt_arguments(+Specs, -Options, -Positional) is det.
%% opt_parse(+Specs, +Words, -Options, -Positional) is det.
%% opt_parse(+Specs, +Words, -Options, -Positional, +ParseOptions) is det.
%  Splits Words, by default the flag argv. Each of Specs is a list of opt(Key), shortflags(Letters),
%  longflags(Names), type(Type), default(Value), meta(Word) and help(Text). Type is boolean, atom,
%  integer, float or term, the default. Options has Key(Value) for every one, the defaults first.
%  ParseOptions are output_functor(Name), for Name(Key, Value); duplicated_flags(keeplast, keepfirst
%  or keepall); and allow_empty_flag_spec(false).
opt_arguments(Specs, Options, Positional) :-
    current_prolog_flag(argv, Words),
    opt_parse(Specs, Words, Options, Positional).

opt_parse(Specs, Words, Options, Positional) :-
    opt_parse(Specs, Words, Options, Positional, []).

opt_parse(Specs, Words, Options, Positional, ParseOptions) :-
    '$check_options'(opt_parse/5, ParseOptions,
                     [ output_functor(atom), duplicated_flags([keepfirst, keeplast, keepall]),
                       allow_empty_flag_spec(boolean)
                     ]),
    must_be(list, Specs),
    maplist(check_spec(ParseOptions), Specs),
    findall(Key, ( member(Spec, Specs), memberchk(opt(Key), Spec) ), Keys),
    findall(Flag, ( member(Spec, Specs), has_flag(Spec, Flag) ), Flags),
    maplist(must_differ, [Keys, Flags]),
    must_be(list(atom), Words),
    words(Words, Specs, All, Positional),
    option(duplicated_flags(Keep), ParseOptions, keeplast),
    kept(Keep, All, Given),
    findall(Pair, default(Specs, Given, Pair), Pairs, Given),
    option(output_functor(Name), ParseOptions, 'OPTION'),
    maplist(as_option(Name), Pairs, Options).

check_spec(ParseOptions, Spec) :-
    '$check_options'(opt_parse/5, Spec,
                     [ opt(atom), shortflags(list(char)), longflags(list(atom)), type(nonvar),
                       default(any), meta(atomic), help(nonvar)
                     ]),
    (   memberchk(opt(_), Spec),
        ( has_flag(Spec, _) ; \+ option(allow_empty_flag_spec(false), ParseOptions) )
    ->  true
    ;   domain_error(option_specification, Spec)
    ).

must_differ(Names) :-
    ( append(_, [Name|Later], Names), memberchk(Name, Later) -> domain_error(unique, Name) ; true ).

has_flag(Spec, Flag) :-
    ( memberchk(longflags(Flags), Spec) ; memberchk(shortflags(Flags), Spec) ),
    member(Flag, Flags).

find_flag(Specs, Flag, Key, Type) :-
    member(Spec, Specs),
    has_flag(Spec, Flag),
    !,
    memberchk(opt(Key), Spec),
    option(type(Type), Spec, term).

words([], _, [], []).
words([Word|Words], Specs, Pairs, Positional) :-
    (   Word == (--)
    ->  Pairs-Positional = []-Words
    ;   split_flag(Word, Flag, Attached)
    ->  Pairs = [Pair|More],
        flag_pair(Specs, Flag, Attached, Words, Rest, Pair),
        words(Rest, Specs, More, Positional)
    ;   Positional = [Word|Others],
        words(Words, Specs, Pairs, Others)
    ).

% Attached is [Value] or [].
split_flag(Word, Flag, Attached) :-
    (   atom_concat(--, Body, Word)
    ->  atomic_list_concat([Flag|Parts], =, Body),
        ( Parts == [] -> Attached = [] ; atomic_list_concat(Parts, =, Value), Attached = [Value] )
    ;   atom_chars(Word, [-, Flag|Chars]),
        char_type(Flag, alpha),
        \+ char_type(Flag, digit),
        ( Chars = [=|_] -> syntax_error('a short flag takes no = before its value') ; true ),
        ( Chars == [] -> Attached = [] ; atom_chars(Value, Chars), Attached = [Value] )
    ).

flag_pair(Specs, Flag, Attached, Words, Rest, Key-Value) :-
    (   find_flag(Specs, Flag, Key, Type)
    ->  append(Attached, Words, Available),
        (   Type-Attached == boolean-[],
            \+ ( Words = [Next|_], value(boolean, Next, _) )
        ->  Value-Rest = true-Words
        ;   Available = [Text|Rest]
        ->  ( value(Type, Text, Value) -> true ; type_error(Type, Text) )
        ;   existence_error(value_of_option, Flag)
        )
    ;   Attached == [],
        atom_concat('no-', Positive, Flag),
        find_flag(Specs, Positive, Key, boolean)
    ->  Value-Rest = false-Words
    ;   existence_error(commandline_option, Flag)
    ).

value(Type, Text, Value) :-
    atom_codes(Text, Codes),
    parse_type(Type, Codes, Value).
value(boolean, Text, Text) :-
    memberchk(Text, [true, false]).
value(atom, Text, Text).
value(integer, Text, Number) :-
    atom_number(Text, Number),
    integer(Number).
value(float, Text, Float) :-
    atom_number(Text, Number),
    Float is float(Number).
value(term, Text, Term) :-
    term_to_atom(Term, Text).

kept(keepall, Pairs, Pairs).
kept(keeplast, Pairs, Kept) :-
    findall(Key-Value, ( append(_, [Key-Value|Later], Pairs), \+ memberchk(Key-_, Later) ), Kept).
kept(keepfirst, Pairs, Kept) :-
    reverse(Pairs, Backward),
    kept(keeplast, Backward, KeptBackward),
    reverse(KeptBackward, Kept).

default(Specs, Given, Key-Value) :-
    member(Spec, Specs),
    memberchk(opt(Key), Spec),
    \+ memberchk(Key-_, Given),
    ignore(( memberchk(default(Value), Spec), Value \== '_' )).

as_option(Name, Key-Value, Option) :-
    ( Name == 'OPTION' -> Option =.. [Key, Value] ; Option =.. [Name, Key, Value] ).

%% opt_help(+Specs, -Help) is det.
%  Help is an atom with a row for each of Specs that has flags.
opt_help(Specs, Help) :-
    findall(Row, ( member(Spec, Specs), once(has_flag(Spec, _)), row(Spec, Row) ), Rows),
    maplist(column_width(Rows), [1, 2, 3], Widths),
    with_output_to(atom(Help), maplist(write_row(Widths), Rows)).

row(Spec, row(Long, Short, Usage, Lines)) :-
    flags_text(longflags(_), --, Spec, Long),
    flags_text(shortflags(_), -, Spec, Short),
    ( memberchk(meta(Word), Spec) -> atom_concat(Word, :, Meta) ; Meta = '' ),
    option(type(Type), Spec, term),
    ( memberchk(default(Default), Spec), nonvar(Default) -> true ; Default = '_' ),
    format(atom(Usage), '~w~w=~w', [Meta, Type, Default]),
    option(help(Text), Spec, ''),
    ( is_list(Text) -> Lines = Text ; Lines = [Text] ).

flags_text(Option, Dashes, Spec, Text) :-
    option(Option, Spec, []),
    arg(1, Option, Flags),
    maplist(atom_concat(Dashes), Flags, Words),
    atomic_list_concat(Words, ', ', Text).

column_width(Rows, Column, Width) :-
    maplist(arg(Column), Rows, Texts),
    maplist(atom_length, Texts, Lengths),
    max_list([0|Lengths], Longest),
    Width is Longest + 2.

write_row([A, B, C], row(Long, Short, Usage, Lines)) :-
    format("~w~t~*+~w~t~*+~w~t~*+", [Long, A, Short, B, Usage, C]),
    Indent is A + B + C + 2,
    format(atom(Separator), "~n~*c", [Indent, 32]),
    atomic_list_concat(Lines, Separator, Text),
    format("~w~n", [Text]).
