% The options of write_term/2 and read_term/2 that have to run Prolog code.

:- module('$term_io',
          [ '$write_portrayed'/3, '$print'/2, '$portray'/1, '$print_parts'/1,
            '$read_tolerantly'/4, '$read_text_as_stream'/3,
            '$warn_of_singletons'/2
          ]).

% Each subterm that a hook accepts is replaced by a variable, whose name is what the hook wrote.
'$write_portrayed'(Stream, Term, Module:Options) :-
    reverse(Options, LatestFirst),
    option(variable_names(GivenNames), LatestFirst, []),
    option(priority(Priority), LatestFirst, 1200),
    current_prolog_flag(write_attributes, ByFlag),
    option(attributes(Attributes), LatestFirst, ByFlag),
    hook(Module, LatestFirst, Hook),
    (   acyclic_term(Term)
    ->  portrayed(Term, Priority, Hook, Shown, Names, VariableNames)
    ;   Shown = Term,
        Names = VariableNames
    ),
    (   Attributes == portray
    ->  term_attvars(Term, Attributed),
        maplist(portrayed_variable, Attributed, Described),
        append(GivenNames, Described, VariableNames),
        Plain = ignore
    ;   VariableNames = GivenNames,
        Plain = Attributes
    ),
    exclude(is_hook_goal, Options, Others),
    append(Others, [portray(false), attributes(Plain), variable_names(Names)], Final),
    write_term(Stream, Shown, Final).

% The short way of print/1,2 and of format's ~p, which offers the whole term and, if that is
% refused, its parts.
'$print'(Stream, Term) :-
    format(Stream, '~p', [Term]).

'$portray'(Term) :-
    \+ \+ user:portray(Term).

'$print_parts'(Term) :-
    portrayed_parts(Term, portray, Shown, Names, []),
    write_term(Shown, [quoted(true), numbervars(true), variable_names(Names)]).

is_hook_goal(portray_goal(_)).
is_hook_goal(portray_goal = _).

hook(Module, Options, Hook) :-
    (   option(portray_goal(Goal), Options)
    ->  merge_options([], Options, Given),
        Hook = goal(Module:Goal, Given)
    ;   ( option(portray(On), Options) ; option(portrayed(On), Options) ),
        memberchk(On, [true, on])
    ->  Hook = portray
    ;   option(blobs(portray), Options)
    ->  Hook = handles
    ;   Hook = none
    ).

call_hook(portray, Term, _) :-
    current_predicate(user:portray/1),
    user:portray(Term).
call_hook(handles, Term, Priority) :-
    blob(Term, Type),
    Type \== text,
    call_hook(portray, Term, Priority).
call_hook(goal(Goal, Options), Term, Priority) :-
    merge_options([priority(Priority)], Options, Here),
    call(Goal, Term, Here).

portrayed(Term, Priority, Hook, Shown, Names, Rest) :-
    (   var(Term)
    ->  Shown = Term,
        Names = Rest
    ;   findall(Text, with_output_to(atom(Text), call_hook(Hook, Term, Priority)), [Text])
    ->  Names = [Text=Shown|Rest]
    ;   portrayed_parts(Term, Hook, Shown, Names, Rest)
    ).

portrayed_parts(Term, Hook, Shown, Names, Rest) :-
    (   Term = [_|_]
    ->  portrayed_list(Term, _, Hook, Shown, Names, Rest)
    ;   is_dict(Term)
    ->  dict_pairs(Term, Tag, Pairs),
        pairs_keys_values(Pairs, Keys, Values),
        portrayed_list(Values, _, Hook, ShownValues, Names, Rest),
        pairs_keys_values(ShownPairs, Keys, ShownValues),
        dict_pairs(Shown, Tag, ShownPairs)
    ;   compound(Term),
        Term \= '$VAR'(_)
    ->  compound_name_arguments(Term, Name, Arguments),
        ignore(( Hook = goal(_, _), operand_priorities(Name, Arguments, Priorities) )),
        portrayed_list(Arguments, Priorities, Hook, ShownArguments, Names, Rest),
        compound_name_arguments(Shown, Name, ShownArguments)
    ;   Shown = Term,
        Names = Rest
    ).

% The hook sees the elements of a list, but not its tails. An unbound priority is an argument's.
portrayed_list(List, Priorities, Hook, Shown, Names, Rest) :-
    (   List == []
    ->  Shown = [],
        Names = Rest
    ;   nonvar(List),
        List = [Head|Tail]
    ->  Shown = [ShownHead|ShownTail],
        Priorities = [Priority|Others],
        ignore(Priority = 999),
        portrayed(Head, Priority, Hook, ShownHead, Names, Names1),
        portrayed_list(Tail, Others, Hook, ShownTail, Names1, Rest)
    ;   portrayed(List, 999, Hook, Shown, Names, Rest)
    ).

operand_priorities(Name, Operands, Priorities) :-
    current_op(Priority, Type, user:Name),
    atom_chars(Type, Letters),
    selectchk(f, Letters, Sides),
    same_length(Sides, Operands),
    maplist(side_priority(Priority), Sides, Priorities).

side_priority(Priority, x, Lower) :-
    Lower is Priority - 1.
side_priority(Priority, y, Priority).

portrayed_variable(Variable, Text=Variable) :-
    ( get_attrs(Variable, Attributes) -> true ; Attributes = [] ),
    with_output_to(atom(Text),
                   ( write_term(Variable, [attributes(ignore)]),
                     write('{'),
                     portray_attributes(Attributes, Variable),
                     write('}')
                   )).

portray_attributes([], _).
portray_attributes(att(Module, Value, More), Variable) :-
    (   current_predicate(Module:attr_portray_hook/2),
        Module:attr_portray_hook(Value, Variable)
    ->  true
    ;   format('~w = ...', [Module])
    ),
    ( More == [] -> true ; write(', ') ),
    portray_attributes(More, Variable).

'$warn_of_singletons'(Term, Bindings) :-
    findall(Name, ( member(Name=_, Bindings), \+ sub_atom(Name, 0, _, _, '_') ), Names),
    ( Names == [] -> true ; print_message(warning, singletons(Term, Names)) ).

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
