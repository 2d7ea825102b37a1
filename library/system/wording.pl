% The words of each error and warning.

:- module('$wording', ['$wording'//1, '$short_file_name'/2]).

% The message is a copy, so matching may bind its variables.
'$wording'(Message) -->
    { term_variables(Message, Variables) },
    (   { nonvar(Message) },
        message(Message),
        { maplist(var, Variables) }
    ->  []
    ;   ['unknown message: '],
        term(Message)
    ).

term(Term) -->
    { variable_names(Term, Names) },
    [ '~W'-[Term, [quoted(true), variable_names(Names), spacing(next_argument), max_depth(10)]] ].

% A variable that occurs once is `_`, and the others are A, B and so on.
variable_names(Term, Names) :-
    term_variables(Term, Variables),
    findall(Variables, numbervars(Term, 0, _, [singletons(true)]), [Numbered]),
    maplist(variable_name, Numbered, Variables, Names).

variable_name('$VAR'(Number), Variable, Name = Variable) :-
    (   integer(Number)
    ->  format(atom(Name), '~W', ['$VAR'(Number), [numbervars(true)]])
    ;   Name = '_'
    ).

% Name/Arity is easier to read without the brackets that an operator would get.
indicator(Indicator) -->
    (   { ground(Indicator), split_indicator(Indicator, Module, Name/Arity) }
    ->  ( { Module == user } -> [] ; ['~q:'-[Module]] ),
        ['~q/~d'-[Name, Arity]]
    ;   term(Indicator)
    ).

% A file under the working directory is named from there.
'$short_file_name'(Path, Name) :-
    (   catch(absolute_file_name('.', Directory), error(_, _), fail),
        atom_concat(Directory, /, Prefix),
        atom_concat(Prefix, Relative, Path)
    ->  Name = Relative
    ;   Name = Path
    ).

file(Path) -->
    { ( atom(Path) -> '$short_file_name'(Path, Name) ; Name = Path ) },
    ['~w'-[Name]].

place(File:Line) -->
    file(File),
    [':~w'-[Line]].

enumeration([Item], _) -->
    !,
    call(Item).
enumeration([Item, Last], Word) -->
    !,
    call(Item),
    [' ~w '-[Word]],
    call(Last).
enumeration([Item|Items], Word) -->
    call(Item),
    [', '],
    enumeration(Items, Word).

% enumeration//2 of the Items, each shown by the nonterminal Show.
each(Show, Items, Word) -->
    { findall(call(Show, Item), member(Item, Items), Parts) },
    enumeration(Parts, Word).

plain(Text) -->
    ['~w'-[Text]].

% Identifiers such as not_less_than_zero read well enough with spaces.
words(Name) -->
    (   { atom(Name) }
    ->  { atomic_list_concat(Parts, '_', Name), atomic_list_concat(Parts, ' ', Text) },
        plain(Text)
    ;   term(Name)
    ).

% Messages.

message(format(Format, Arguments)) -->
    [Format-Arguments].
message(error(Formal, Context)) -->
    { nonvar(Formal) },
    error(Formal, Context).
message(unhandled_exception(Ball)) -->
    (   { nonvar(Ball), ( Ball = error(_, _) ; Ball == time_limit_exceeded ; Ball = unwind(_) ) },
        message(Ball)
    ->  []
    ;   ['unhandled exception: '],
        term(Ball)
    ).
message(time_limit_exceeded) -->
    ['the time limit was exceeded'].
message(unwind(time_limit)) -->
    message(time_limit_exceeded).
message(unwind(abort)) -->
    ['execution was aborted'].
message(goal_failed(Kind, Qualified)) -->
    { strip_module(Qualified, _, Goal), goal_kind(Kind, Name) },
    ['~w failed: '-[Name]],
    term(Goal).
message(singletons(Term, Names)) -->
    ( { Names = [_] } -> ['singleton variable '] ; ['singleton variables '] ),
    each(plain, Names, and),
    ( { clause_indicator(Term, Indicator) } -> [' in '], indicator(Indicator) ; [] ).
message(discontiguous(Indicator, Place)) -->
    ['the clauses of ~q are not together; the first is at '-[Indicator]],
    place(Place),
    [nl, 'if that is meant, declare :- discontiguous(~q).'-[Indicator]].
message(redefined(Indicator, Place)) -->
    ['this redefines ~q'-[Indicator]],
    ( { Place == [] } -> [] ; [', which was defined at '], place(Place) ).
message(overrides_import(Indicator, From)) -->
    ['the local definition of ~q overrides the one from module ~q'-[Indicator, From]].
message(import_conflict(Indicator, From, Earlier)) -->
    ['cannot import ~q from module ~q: it is already imported from ~q'-[Indicator, From, Earlier]].
message(not_exported(Module, Indicator)) -->
    ['module ~q does not export ~q'-[Module, Indicator]].
message(undefined_export(_, Module, Indicator)) -->
    ['module ~q exports ~q, which it does not define'-[Module, Indicator]].
message(conditional_without_if(Directive)) -->
    { functor(Directive, Name, _) },
    ['":- ~w" has no ":- if" before it'-[Name]].
message(if_without_endif) -->
    ['this ":- if" has no ":- endif"'].
message(assumed_encoding(_, data(_, Expected, Used))) -->
    { Expected == utf8 -> Name = 'UTF-8' ; upcase_atom(Expected, Name) },
    (   { Used == replacement }
    ->  ['the file is not ~w, so some characters are read as U+FFFD'-[Name]]
    ;   [ 'the file is not ~w, so it is read as Windows-1252 (Latin-1)'-[Name], nl,
          'to say so, open it with encoding(windows_1252)'
        ]
    ).
message(assumed_encoding(_, _)) -->
    [ 'the file is not UTF-8, so it is read as Windows-1252 (Latin-1)', nl,
      'to say so, start it with :- encoding(windows_1252).'
    ].
message(stack_limit_lowered(Wanted, Granted)) -->
    ['the stack limit is ~D bytes, not ~D'-[Granted, Wanted], nl],
    ['for more, start luge with --stack-limit'].
message(no_effect(What)) -->
    term(What),
    [' has no effect in luge'].
message(no_effect(option(Option), Indicator)) -->
    indicator(Indicator),
    [': the option '],
    term(Option),
    [' has no effect'].
message(module_option_for_plain_file(File, Module)) -->
    ['the option module(~q) only renames a module, and '-[Module]],
    file(File),
    [' declares none', nl, 'to load it into that module, use load_files(~q:File)'-[Module]].
message(new_flag(Name)) -->
    ['there was no flag ~q, so it has been created'-[Name]].
message(load_file(start(_, file(_, File)))) -->
    ['loading '],
    file(File).
message(load_file(done(_, file(_, File), _, _, Seconds, Count))) -->
    ['loaded '],
    file(File),
    [': ~D clauses in ~2f s'-[Count, Seconds]].
message(reloaded(File)) -->
    ['reloaded '],
    file(File).

goal_kind(directive, directive).
goal_kind(initialization, 'initialization goal').
goal_kind(main, 'main goal').
goal_kind(goal, goal).

clause_indicator(Term, Indicator) :-
    callable(Term),
    (   ( Term = (Head :- _) ; Term = '=>'(Head, _) ; Term = (Head, _) ; Term = _:Head )
    ->  clause_indicator(Head, Indicator)
    ;   Term = (Head --> _)
    ->  clause_indicator(Head, Name/Arity),
        Indicator = Name//Arity
    ;   Term \= (:- _),
        Term \= (?- _),
        functor(Term, Name, Arity),
        Indicator = Name/Arity
    ).

% Errors.

error(syntax_error(What), Context) -->
    { subsumes_term(position(_, _, _, _), Context), Context = position(File, Line, Column, Text) },
    !,
    formal(syntax_error(What)),
    ( { File == [], Line > 1 } -> [' (line ~w)'-[Line]] ; [] ),
    '$syntax_help'(What, Text, Column).
error(existence_error(procedure, Indicator), _) -->
    { ground(Indicator), split_indicator(Indicator, Module, Plain) },
    !,
    ['unknown procedure '],
    indicator(Indicator),
    advice(Module, Plain).
error(existence_error(source_sink, Spec), _) -->
    { ground(Spec), Spec = library(Name) },
    !,
    ['luge does not have library(~q)'-[Name]],
    (   { '$lacking_library'(Name, Feature) }
    ->  [', nor ~w in any other form'-[Feature]]
    ;   { '$libraries'(Libraries), '$similar_names'(Name, Libraries, [Other|_]) }
    ->  [nl, 'did you mean library(~w)?'-[Other]]
    ;   []
    ).
error(existence_error(source_sink, Spec), Context) -->
    { ground(Spec), context_parts(Context, Culprit, _) },
    !,
    culprit(Culprit),
    (   { atom(Spec), catch(exists_directory(Spec), error(_, _), fail) }
    ->  ['~q is a directory, not a file'-[Spec]]
    ;   formal(existence_error(source_sink, Spec))
    ).
error(load_errors(Count), Context) -->
    { context_parts(Context, _, Messages) },
    !,
    ( { Count == 1 } -> ['loading gave an error'] ; ['loading gave ~w errors'-[Count]] ),
    ( { atomic(Messages) } -> [':', nl], plain(Messages) ; [] ).
error(resource_error(Stack), Context) -->
    { atom(Stack), stack(Stack, Name, Cause) },
    !,
    { current_prolog_flag(stack_limit, Bytes), Megabytes is Bytes / 1048576 },
    ['stack overflow: '],
    (   { context_parts(Context, Culprit, _), nonvar(Culprit) }
    ->  indicator(Culprit),
        [' filled the ~w'-[Name]]
    ;   ['the ~w is full'-[Name]]
    ),
    [ ' (the limit is ~4g MB)'-[Megabytes], nl,
      'look for ~w, or raise the limit with --stack-limit'-[Cause]
    ].
error(Formal, Context) -->
    { context_parts(Context, Culprit, Detail) },
    culprit(Culprit),
    ( formal(Formal) -> [] ; term(Formal) ),
    (   { var(Detail) ; Detail == '' ; Detail == [] }
    ->  []
    ;   { atomic(Detail) }
    ->  [' (~w)'-[Detail]]
    ;   [' ('], term(Detail), [')']
    ).

context_parts(Context, Culprit, Detail) :-
    (   var(Context)
    ->  true
    ;   Context = context(Named, Detail)
    ->  ( subsumes_term(system:_, Named) -> Named = system:Culprit ; Culprit = Named )
    ;   ground(Context),
        split_indicator(Context, _, _)
    ->  Culprit = Context
    ;   Detail = Context
    ).

% The name of an internal predicate would tell the user nothing.
culprit(Culprit) -->
    (   {   var(Culprit)
        ;   ground(Culprit),
            split_indicator(Culprit, _, Name/_),
            sub_atom(Name, 0, _, _, $)
        }
    ->  []
    ;   indicator(Culprit),
        [': ']
    ).

split_indicator(Indicator, Module, Name/Arity) :-
    (   ( Indicator = Module:(Name/Arity) ; Indicator = (Module:Name)/Arity )
    ->  atom(Module)
    ;   Indicator = Name/Arity,
        Module = user
    ),
    atom(Name),
    integer(Arity).

stack(heap, heap, 'a term or a recursion that grows without end').
stack(environments, 'environment stack', 'a recursion that never ends').
stack(choice_points, 'choice point stack', 'a recursion that leaves choice points behind').
stack(trail, trail, 'a loop that leaves choice points behind').

advice(_, Indicator) -->
    { '$lacking'(Indicator, Feature) },
    !,
    [': luge does not have ~w'-[Feature]].
advice(_, Name/Arity) -->
    { '$is_fd_name'(Name), source_exports(library(clpfd), Name/Arity) },
    !,
    [nl, 'to use it, add :- use_module(library(clpfd)).'].
advice(Module, Indicator) -->
    { '$suggestions'(Module, Indicator, Elsewhere, Arities, Similar) },
    (   { Elsewhere = [Home|_] }
    ->  [nl, 'module ~q has it, but it is not imported here'-[Home]]
    ;   []
    ),
    (   { Arities == [] }
    ->  []
    ;   [nl], ( { Arities = [_] } -> ['there is '] ; ['there are '] ), each(indicator, Arities, and)
    ),
    ( { Similar == [] } -> [] ; [nl, 'did you mean '], each(indicator, Similar, or), ['?'] ).

formal(instantiation_error) -->
    ['arguments are not sufficiently instantiated'].
formal(uninstantiation_error(Culprit)) -->
    ['expected an unbound variable, found '],
    term(Culprit).
formal(type_error(Type, Culprit)) -->
    ['type error: '],
    (   { Type == evaluable }
    ->  indicator(Culprit),
        [' is not an arithmetic function']
    ;   expected(Type, Culprit),
        { kind_of(Culprit, Kind) },
        [' (~w)'-[Kind]]
    ).
formal(domain_error(Domain, Culprit)) -->
    ['domain error: '],
    (   { Domain == flag_value, nonvar(Culprit), Culprit = Flag+Value }
    ->  ['the flag ~q cannot be '-[Flag]],
        term(Value)
    ;   expected(Domain, Culprit)
    ).
formal(existence_error(Kind, Culprit)) -->
    (   { Kind == foreign_library }
    ->  ['cannot load the foreign library '],
        term(Culprit)
    ;   { Kind == format_character }
    ->  ['there is no directive ~~~w'-[Culprit]]
    ;   { Kind == matching_rule }
    ->  ['no rule matches '],
        term(Culprit)
    ;   thing(Kind, Culprit),
        [' does not exist']
    ).
formal(existence_error(Kind, Culprit, Set)) -->
    formal(existence_error(Kind, Culprit)),
    [' in '],
    term(Set).
formal(permission_error(Action, Kind, Culprit)) -->
    (   { Kind == sandboxed }
    ->  ['this engine has no access to files, processes or foreign code']
    ;   ['no permission to '],
        action(Action),
        [' '],
        thing(Kind, Culprit),
        permission_advice(Action, Kind, Culprit)
    ).
formal(representation_error(Limit)) -->
    (   { atom(Limit), limit(Limit, Text) }
    ->  plain(Text)
    ;   ['cannot represent this: it exceeds the limit '],
        term(Limit)
    ).
formal(evaluation_error(What)) -->
    ['arithmetic error: '],
    ( { atom(What), evaluation(What, Text) } -> plain(Text) ; words(What) ).
formal(resource_error(Resource)) -->
    (   { subsumes_term(tripwire(_, _), Resource), Resource = tripwire(Flag, _) }
    ->  ['the limit that the flag ~q sets was passed'-[Flag]]
    ;   ['not enough resources: '],
        words(Resource)
    ).
formal(syntax_error(What)) -->
    ['syntax error: '],
    ( { atomic(What), sub_atom(What, _, _, _, ' ') } -> plain(What) ; words(What) ).
formal(system_error) -->
    ['system error'].
formal(system_error(What)) -->
    ['system error: '],
    words(What).
formal(io_error(Operation, Stream)) -->
    ['I/O error: could not ~w '-[Operation]],
    term(Stream).
formal(timeout_error(Operation, Stream)) -->
    ['timed out waiting to ~w '-[Operation]],
    term(Stream).
formal(format(Text)) -->
    plain(Text).
formal(format(Format, Arguments)) -->
    [Format-Arguments].
formal(format_argument_type(Directive, Argument)) -->
    ['the directive ~~~w cannot take '-[Directive]],
    term(Argument).
formal(determinism_error(Culprit, _, Found, _)) -->
    indicator(Culprit),
    [' should succeed exactly once, but '],
    ( { Found == fail } -> ['it failed'] ; ['it left a choice point'] ).
formal(process_error(Program, exit(Status))) -->
    ['process ~w ended with status ~w'-[Program, Status]].
formal(process_error(Program, killed(Signal))) -->
    ['process ~w was killed by signal ~w'-[Program, Signal]].
formal(signal(Name, Number)) -->
    ['caught signal ~w (~w)'-[Name, Number]].
formal(initialization_error(Reason, Goal, _)) -->
    (   { Reason == failed }
    ->  message(goal_failed(initialization, Goal))
    ;   ['an initialization goal raised an exception: '],
        message(unhandled_exception(Reason))
    ).
formal(occurs_check(Variable, Term)) -->
    ['occurs check: this would make a cyclic term: '],
    term(Variable = Term).
formal(duplicate_key(Key)) -->
    ['the key ~q is given twice'-[Key]].
formal(assertion_error(_, Qualified)) -->
    { strip_module(Qualified, _, Goal) },
    ['assertion failed: '],
    term(Goal).

expected(What, Culprit) -->
    ['expected '],
    noun(What),
    [', found '],
    term(Culprit).

noun(What) -->
    (   { \+ atom(What) }
    ->  term(What)
    ;   { noun_phrase(What, Text) }
    ->  plain(Text)
    ;   { sub_atom(What, 0, 1, _, Initial), memberchk(Initial, [a, e, i, o]) }
    ->  ['an '],
        words(What)
    ;   ['a '],
        words(What)
    ).

noun_phrase(atomic, 'an atomic term').
noun_phrase(callable, 'a callable term').
noun_phrase(compound, 'a compound term').
noun_phrase(ground, 'a ground term').
noun_phrase(text, text).
noun_phrase(bool, 'true or false').
noun_phrase(boolean, 'true or false').
noun_phrase(in_byte, 'a byte or -1').
noun_phrase(in_character, 'a character or end_of_file').
noun_phrase(io_mode, 'read, write or append').
noun_phrase(nonneg, 'a non-negative integer').
noun_phrase(not_less_than_zero, 'a non-negative integer').
noun_phrase(order, 'one of <, = and >').
noun_phrase(pair, 'a pair Key-Value').
noun_phrase(predicate_indicator, 'Name/Arity').
noun_phrase(prolog_flag, 'the name of a flag').
noun_phrase(source_sink, 'a file name').

kind_of(Term, Kind) :-
    (   var(Term) -> Kind = 'a variable'
    ;   integer(Term) -> Kind = 'an integer'
    ;   float(Term) -> Kind = 'a float'
    ;   Term == [] -> Kind = 'the empty list'
    ;   atom(Term) -> Kind = 'an atom'
    ;   string(Term) -> Kind = 'a string'
    ;   atomic(Term) -> Kind = 'a handle'
    ;   \+ acyclic_term(Term) -> Kind = 'a cyclic term'
    ;   is_list(Term) -> Kind = 'a list'
    ;   Kind = 'a compound term'
    ).

thing(Kind, Culprit) -->
    ( { Kind == source_sink } -> ['file'] ; words(Kind) ),
    [' '],
    indicator(Culprit).

action(Action) -->
    (   { Action == input }
    ->  ['read from']
    ;   { Action == output }
    ->  ['write to']
    ;   words(Action)
    ).

permission_advice(Action, Kind, Culprit) -->
    (   { Action == modify, Kind == static_procedure, ground(Culprit) },
        { split_indicator(Culprit, Module, Indicator) }
    ->  (   { Indicator == (',')/2 }
        ->  [nl, 'a clause before this may end in "." where "," was meant']
        ;   { '$visible_predicate'(Module, Indicator) }
        ->  [nl, 'to change it while the program runs, declare :- dynamic(~q).'-[Indicator]]
        ;   [nl, 'it is built in']
        )
    ;   []
    ).

limit(acyclic_term, 'the term is cyclic').
limit(character, 'the input is not a valid character').
limit(character_code, 'not a valid character code').
limit(encoding, 'the encoding of the stream has no such character').
limit(in_character_code, 'not a valid character code, nor -1').
limit(max_arity, 'too many arguments: see the flag max_arity').
limit(max_path_length, 'the file name is too long').
limit(max_procedure_arity, 'too many arguments: see the flag max_procedure_arity').

evaluation(zero_divisor, 'division by zero').
evaluation(undefined, 'the result is undefined').
evaluation(float_overflow, 'the result is too large for a float').
evaluation(int_overflow, 'the result is too large for an integer').
evaluation(underflow, 'the result is too small for a float').
