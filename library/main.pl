% The options on a script's command line.
:- module(main,
          [ argv_options/3, argv_options/4, argv_usage/1, cli_parse_debug_options/2,
            cli_enable_development_system/0
          ]).

:- meta_predicate((argv_options(:, -, -), argv_options(:, -, -, +), argv_usage(:))).

%% argv_options(:Words, -Positional, -Options) is det.
%% argv_options(:Words, -Positional, -Options, +ParseOptions) is det.
%  Splits a command line. Each opt_type(Flag, Name, Type) of the calling module makes -F VALUE, or
%  --flag=VALUE if Flag is longer, into the option Name(Value). Type is boolean, boolean(Value),
%  integer, nonneg, natural, float, number, between(Low, High), atom, oneof(Atoms), string, file,
%  file(Access), term, term(ReadOptions) or Type|Type. -h, -? and --help print argv_usage/1
%  and halt. Without opt_type/3, each --name=Value, --name and --no-name is an option.
%  ParseOptions are on_error(halt(Status)), without which a mistake raises opt_error(_), and
%  options_after_arguments(false). argv_options/3 prints the mistake and halts with 1.
argv_options(Words, Positional, Options) :-
    argv_options(Words, Positional, Options, [on_error(halt(1))]).

argv_options(Qualified, Positional, Options, ParseOptions) :-
    strip_module(Qualified, Module, Texts),
    '$check_options'(argv_options/4, ParseOptions,
                     [on_error(callable), options_after_arguments(boolean)]),
    must_be(list, Texts),
    maplist(atom_string, Words, Texts),
    option(options_after_arguments(Mixed), ParseOptions, true),
    ( defines(Module, opt_type/3) -> Guide = typed(Module) ; Guide = untyped ),
    catch(words(Words, Guide, Mixed, Positional0, Options0), mistake(Mistake),
          refuse(Mistake, ParseOptions)),
    (   Guide = typed(_),
        memberchk(help(true), Options0),
        \+ has_own_help(Module)
    ->  argv_usage(Module:debug),
        halt(0)
    ;   Positional-Options = Positional0-Options0
    ).

defines(Module, Name/Arity) :-
    functor(Head, Name, Arity),
    predicate_property(Module:Head, defined).

has_own_help(Module) :-
    defines(Module, opt_type/3),
    Module:opt_type(_, help, boolean),
    !.

declared(Module, Flag, help, boolean) :-
    \+ has_own_help(Module),
    member(Flag, [h, ?, help]),
    \+ ( defines(Module, opt_type/3), Module:opt_type(Flag, _, _) ).
declared(Module, Flag, Name, Type) :-
    defines(Module, opt_type/3),
    Module:opt_type(Flag, Name, Type).

words([], _, _, [], []).
words([Word|Words], Guide, Mixed, Positional, Options) :-
    (   Word == (--)
    ->  Positional-Options = Words-[]
    ;   option_word(Guide, Word, Words, Rest, Options, More)
    ->  words(Rest, Guide, Mixed, Positional, More)
    ;   Mixed == false
    ->  Positional-Options = [Word|Words]-[]
    ;   Positional = [Word|Others],
        words(Words, Guide, Mixed, Others, Options)
    ).

option_word(untyped, Word, Words, Words, [Option|More], More) :-
    long_option(Word, Flag, Given),
    (   Given = [Text]
    ->  Name = Flag,
        ( atom_number(Text, Number) -> Value = Number ; Value = Text )
    ;   atom_concat(no_, Name, Flag)
    ->  Value = false
    ;   Name-Value = Flag-true
    ),
    Option =.. [Name, Value].
option_word(typed(Module), Word, Words, Rest, Options, More) :-
    (   long_option(Word, Flag, Given)
    ->  Options = [Option|More],
        typed_long(Module, Flag, Given, Words, Rest, Option)
    ;   atom_chars(Word, [-, First|Letters]),
        typed_short([First|Letters], Module, Words, Rest, Options, More)
    ).

% Given is [Value] or [].
long_option(Word, Flag, Given) :-
    atom_concat(--, Body, Word),
    (   sub_atom(Body, Before, _, After, =)
    ->  sub_atom(Body, 0, Before, _, Spelt),
        sub_atom(Body, _, After, 0, Value),
        Given = [Value]
    ;   Spelt-Given = Body-[]
    ),
    atomic_list_concat(Parts, -, Spelt),
    atomic_list_concat(Parts, '_', Flag).

typed_long(Module, Flag, Given, Words, Rest, Option) :-
    (   declared(Module, Flag, Name, Type)
    ->  (   Given == [],
            switch(Type, Value)
        ->  Rest = Words
        ;   append(Given, Words, Available),
            take_value(Flag, Type, Available, Rest, Value)
        )
    ;   Given == [],
        ( atom_concat(no_, Positive, Flag) ; atom_concat(no, Positive, Flag) ),
        declared(Module, Positive, Name, Type),
        switch(Type, Opposite)
    ->  ( Opposite == true -> Value = false ; Value = true ),
        Rest = Words
    ;   throw(mistake(unknown_option(Module:Flag)))
    ),
    Option =.. [Name, Value].

typed_short([], _, Words, Words, Options, Options).
typed_short([Flag|Letters], Module, Words, Rest, [Option|Options], More) :-
    ( declared(Module, Flag, Name, Type) -> true ; throw(mistake(unknown_option(Module:Flag))) ),
    Option =.. [Name, Value],
    (   switch(Type, Value)
    ->  typed_short(Letters, Module, Words, Rest, Options, More)
    ;   atom_chars(Text, Letters),
        ( Text == '' -> Available = Words ; Available = [Text|Words] ),
        take_value(Flag, Type, Available, Rest, Value),
        Options = More
    ).

switch(boolean, true).
switch(boolean(Value), Value).

take_value(Flag, Type, Words, Rest, Value) :-
    ( Words = [Text|Rest] -> true ; throw(mistake(missing_value(Flag, Type))) ),
    ( value(Type, Text, Value) -> true ; throw(mistake(value_type(Flag, Type, Text))) ).

value('|'(Either, Or), Text, Value) :-
    ( value(Either, Text, Value) ; value(Or, Text, Value) ).
value(boolean(_), Text, Value) :-
    value(boolean, Text, Value).
value(boolean, Text, Value) :-
    downcase_atom(Text, Lower),
    memberchk(Lower-Value, [true-true, on-true, '1'-true, false-false, off-false, '0'-false]).
value(number, Text, Number) :-
    atom_number(Text, Number).
value(integer, Text, Number) :-
    atom_number(Text, Number),
    integer(Number).
value(nonneg, Text, Number) :-
    value(integer, Text, Number),
    Number >= 0.
value(natural, Text, Number) :-
    value(integer, Text, Number),
    Number >= 1.
value(float, Text, Float) :-
    atom_number(Text, Number),
    Float is float(Number).
value(between(Low, High), Text, Number) :-
    ( ( float(Low) ; float(High) ) -> value(float, Text, Number) ; value(integer, Text, Number) ),
    Low =< Number,
    Number =< High.
value(atom, Atom, Atom).
value(oneof(Atoms), Atom, Atom) :-
    memberchk(Atom, Atoms).
value(string, Text, String) :-
    atom_string(Text, String).
value(file, File, File).
value(file(Access), File, File) :-
    ( File == (-) -> true ; access_file(File, Access) ).
value(term, Text, Term) :-
    value(term([]), Text, Term).
value(term(Template), Text, Value) :-
    copy_term(Template, Options),
    catch(term_string(Term, Text, Options), error(syntax_error(_), _), fail),
    ( memberchk(variable_names(Names), Options) -> Value = Term-Names ; Value = Term ).

refuse(Mistake, ParseOptions) :-
    mistake_text(Mistake, Text),
    (   option(on_error(halt(Status)), ParseOptions)
    ->  print_message(error, format('~w', [Text])),
        halt(Status)
    ;   throw(error(opt_error(Mistake), context(_, Text)))
    ).

mistake_text(unknown_option(_:Flag), Text) :-
    dashes(Flag, Dashes),
    format(atom(Text), 'Unknown option: ~w~w (-h for help)', [Dashes, Flag]).
mistake_text(missing_value(Flag, Type), Text) :-
    dashes(Flag, Dashes),
    format(atom(Text), 'Option ~w~w requires an argument (of type ~w)', [Dashes, Flag, Type]).
mistake_text(value_type(Flag, Type, Found), Text) :-
    dashes(Flag, Dashes),
    format(atom(Text), 'Option ~w~w requires an argument of type ~w (found ~w)',
           [Dashes, Flag, Type, Found]).

dashes(Flag, Dashes) :-
    ( atom_length(Flag, 1) -> Dashes = (-) ; Dashes = (--) ).

%% argv_usage(:Kind) is det.
%  Prints a summary of the calling module's opt_type/3 as a message of this Kind; `debug` is plain.
%  opt_help(Name, Text) describes an option, and opt_meta(Name, Word) stands for its value. The
%  names help(header), help(usage) and help(footer) give the other parts, as text or as the lines of
%  print_message_lines/3.
argv_usage(Qualified) :-
    strip_module(Qualified, Module, Kind),
    with_output_to(string(Text), write_usage(Module)),
    (   Kind == debug
    ->  format(user_error, "~s", [Text])
    ;   split_string(Text, "", "\n", [Trimmed]),
        print_message(Kind, format('~s', [Trimmed]))
    ).

write_usage(Module) :-
    ignore(write_part(Module, header)),
    command_name(Command),
    format("Usage: ~w", [Command]),
    ( write_part(Module, usage) -> true ; format(" [options]~n") ),
    format("~nOptions:~n"),
    findall(Name, declared(Module, _, Name, _), Repeated),
    list_to_set(Repeated, Names),
    maplist(flags_text(Module), Names, Texts),
    aggregate_all(max(Length), ( member(Text, Texts), string_length(Text, Length) ), Longest),
    Column is min(Longest + 1, 30),
    maplist(write_option(Module, Column), Names, Texts),
    ignore(write_part(Module, footer)).

% The script is the last word before its own arguments.
command_name(Command) :-
    current_prolog_flag(os_argv, All),
    current_prolog_flag(argv, Own),
    (   append(Start, Own, All),
        exclude(==(--), Start, Words),
        last(Words, Script),
        exists_file(Script)
    ->  ( access_file(Script, execute) -> Command = Script ; atom_concat('luge ', Script, Command) )
    ;   Command = luge
    ).

help_text(Module, Name, Text) :-
    defines(Module, opt_help/2),
    Module:opt_help(Name, Help),
    !,
    (   is_list(Help)
    ->  foldl(message_lines(Module), Help, Lines, [flush]),
        with_output_to(string(Text), ( current_output(Out), print_message_lines(Out, '', Lines) ))
    ;   Text = Help
    ).

message_lines(Module, Element, Lines, Rest) :-
    ( Element = \Grammar -> phrase(Module:Grammar, Lines, Rest) ; Lines = [Element|Rest] ).

write_part(Module, Part) :-
    help_text(Module, help(Part), Text),
    format("~w~n", [Text]).

flags_text(Module, Name, Text) :-
    findall(Each, ( declared(Module, Flag, Name, Type), flag_text(Module, Flag, Name, Type, Each) ),
            Texts),
    atomic_list_concat(Texts, ', ', Text).

flag_text(Module, Flag, Name, Type, Text) :-
    dashes(Flag, Dashes),
    (   switch(Type, _)
    ->  atom_concat(Dashes, Flag, Text)
    ;   (   defines(Module, opt_meta/2),
            Module:opt_meta(Name, Word)
        ->  true
        ;   ( Type = '|'(_, _) -> Kind = value ; functor(Type, Kind, _) ),
            upcase_atom(Kind, Word)
        ),
        ( Dashes == (-) -> Separator = ' ' ; Separator = (=) ),
        atomic_list_concat([Dashes, Flag, Separator, Word], Text)
    ).

write_option(Module, Column, Name, Flags) :-
    (   help_text(Module, Name, Help)
    ->  true
    ;   Name == help
    ->  Help = "Show this help message and exit"
    ;   Help = ""
    ),
    write(Flags),
    atom_length(Flags, Used),
    split_string(Help, " \n", "", Pieces),
    exclude(==(""), Pieces, Words),
    ( Used < Column -> Start = Used ; Start = 80 ),
    foldl(write_word(Column), Words, Start, _),
    nl.

write_word(Column, Word, Used0, Used) :-
    string_length(Word, Length),
    (   Used0 >= Column,
        Used0 + 1 + Length > 78
    ->  nl,
        Position-Gap = 0-Column
    ;   Position = Used0,
        Gap is max(1, Column - Used0)
    ),
    tab(Gap),
    write(Word),
    Used is Position + Gap + Length.

%% cli_parse_debug_options(+Options0, -Options) is det.
%  Obeys and takes out debug(Topic), spy(Predicate), gspy(Predicate) and interactive(true).
cli_parse_debug_options(Options0, Options) :-
    exclude(obey, Options0, Options).

obey(interactive(true)) :-
    cli_enable_development_system.
obey(debug(Text)) :-
    term_to_atom(Topic, Text),
    debug(Topic).
obey(spy(Text)) :-
    term_to_atom(Predicate, Text),
    spy(user:Predicate).
obey(gspy(Text)) :-
    obey(spy(Text)).

%% cli_enable_development_system is det.
%  Has the toplevel start when the main goal has ended, where luge would halt.
cli_enable_development_system :-
    set_prolog_flag(toplevel_goal, prolog).
