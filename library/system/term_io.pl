% The options of write_term/2 and read_term/2 that have to run Prolog code.

:- module('$term_io', ['$write_portrayed'/4, '$read_tolerantly'/4, '$read_text_as_stream'/3]).

% Each subterm that portray/1 accepts is replaced by a variable, whose name is what the hook wrote.
'$write_portrayed'(Stream, Term, Options, GivenNames) :-
    (   acyclic_term(Term)
    ->  portrayed(Term, Shown, Names, GivenNames)
    ;   Shown = Term,
        Names = GivenNames
    ),
    append(Options, [portray(false), variable_names(Names)], Final),
    write_term(Stream, Shown, Final).

portrayed(Term, Shown, Names, Rest) :-
    (   var(Term)
    ->  Shown = Term,
        Names = Rest
    ;   findall(Text, with_output_to(atom(Text), user:portray(Term)), [Text])
    ->  Names = [Text=Shown|Rest]
    ;   Term = [_|_]
    ->  portrayed_list(Term, Shown, Names, Rest)
    ;   compound(Term),
        Term \= '$VAR'(_)
    ->  Term =.. [Name|Arguments],
        portrayed_list(Arguments, ShownArguments, Names, Rest),
        Shown =.. [Name|ShownArguments]
    ;   Shown = Term,
        Names = Rest
    ).

% The hook sees the elements of a list, but not its tails.
portrayed_list(List, Shown, Names, Rest) :-
    (   List == []
    ->  Shown = [],
        Names = Rest
    ;   nonvar(List),
        List = [Head|Tail]
    ->  Shown = [ShownHead|ShownTail],
        portrayed(Head, ShownHead, Names, Names1),
        portrayed_list(Tail, ShownTail, Names1, Rest)
    ;   portrayed(List, Shown, Names, Rest)
    ).

% Action is the value of the option syntax_errors/1.
'$read_tolerantly'(Action, Stream, Term, Options) :-
    append(Options, [syntax_errors(error)], Final),
    Error = error(syntax_error(_), _),
    catch(read_term(Stream, Term, Final), Error,
          after_syntax_error(Action, Error, Stream, Term, Options)).

after_syntax_error(fail, Error, _, _, _) :-
    print_message(error, Error),
    fail.
after_syntax_error(dec10, Error, Stream, Term, Options) :-
    print_message(error, Error),
    read_term(Stream, Term, Options).

'$read_text_as_stream'(Text, Term, Options) :-
    string_concat(Text, "\n.", Ended),
    setup_call_cleanup(open_string(Ended, Stream), read_term(Stream, Term, Options), close(Stream)).
