% Prints the clauses of predicates.

:- module(listing, [listing/0, listing/1, listing/2]).

:- meta_predicate((listing(:), listing(:, +))).
:- module_transparent(listing/0).

%% listing is det.
%% listing(:What) is det.
%% listing(:What, +Options) is det.
%  Prints predicates with their declarations, as portray_clause/1 does. What is Name, Name/Arity,
%  Name//Arity, a head that the clauses must match, a clause reference, or a list of these; without
%  it, the calling module is listed. Variables keep their names if the clause is still in its source
%  file, except with the option variable_names(generated). With source(true), such a clause is shown
%  as it is written there. Raises an existence error if no predicate matches.
listing :-
    context_module(Module),
    list_module(Module).

list_module(Module) :-
    findall(Module:Head, own_predicate(Module, _, _, Head), Predicates),
    list_predicates(Predicates, Module, []).

listing(What) :- listing(What, []).

listing(Qualified, Options) :-
    must_be(list, Options),
    maplist(check_option, Options),
    strip_module(Qualified, Context, What),
    ( is_list(What) -> Items = What ; Items = [What] ),
    partition(is_reference, Items, References, Patterns),
    maplist(matching(Context), Patterns, Groups),
    append(Groups, Predicates),
    list_predicates(Predicates, Context, Options),
    forall(member(Reference, References), list_reference(Reference, Context, Options)).

check_option(Option) :-
    must_be(nonvar, Option),
    (   Option = variable_names(How)
    ->  must_be(oneof([source, generated]), How)
    ;   Option = source(Boolean)
    ->  must_be(boolean, Boolean)
    ;   print_message(warning, no_effect(option(Option), listing/2))
    ).

is_reference(Item) :-
    blob(Item, clause).

list_reference(Reference, Context, Options) :-
    clause(Module:Head, _, Reference),
    sources([Module:Head], Options, Sources),
    list_clause(Reference, Module:Head, Context, Sources).

matching(Context, Qualified, Predicates) :-
    strip_module(Context:Qualified, Module, Pattern),
    name_and_arity(Pattern, Name, Arity),
    ( compound(Pattern), Pattern \= _/_, Pattern \= _//_, Pattern \= _:_ -> Head = Pattern ; true ),
    findall(Module:Head, own_predicate(Module, Name, Arity, Head), Own),
    (   Own \== []
    ->  Predicates = Own
    ;   findall(Owner:Head, inherited_predicate(Module, Name, Arity, Owner:Head), Predicates),
        Predicates \== []
    ->  true
    ;   throw(error(existence_error(procedure, Pattern), context(listing/1, _)))
    ).

name_and_arity(Pattern, Name, Arity) :-
    (   var(Pattern)
    ->  true
    ;   Pattern = Module:_
    ->  must_be(atom, Module)
    ;   Pattern = Name/Arity
    ->  true
    ;   Pattern = Name//Visible
    ->  (   var(Visible)
        ->  true
        ;   must_be(nonneg, Visible),
            Arity is Visible + 2
        )
    ;   atom(Pattern)
    ->  Name = Pattern
    ;   must_be(callable, Pattern),
        functor(Pattern, Name, Arity)
    ).

own_predicate(Module, Name, Arity, Head) :-
    current_predicate(Name, Module:Head),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)).

% A library predicate is found only by asking for it, so the usual arities are tried in turn.
inherited_predicate(Module, Name, Arity, Owner:Head) :-
    atom(Name),
    ( var(Arity) -> between(0, 12, Arity) ; true ),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, defined),
    predicate_property(Module:Head, implementation_module(Owner)).

list_predicates(Predicates, Context, Options) :-
    sources(Predicates, Options, Sources),
    forall(member(Predicate, Predicates), list_predicate(Predicate, Context, Sources)).

% Sources is names(Clauses) or texts(Clauses), by what is to be taken from the files.
sources(Predicates, Options, Sources) :-
    (   option(source(true), Options)
    ->  source_clauses(Predicates, texts, Clauses),
        Sources = texts(Clauses)
    ;   option(variable_names(generated), Options)
    ->  empty_assoc(Clauses),
        Sources = names(Clauses)
    ;   source_clauses(Predicates, names, Clauses),
        Sources = names(Clauses)
    ).

list_predicate(Module:Head, _, _) :-
    \+ predicate_property(Module:Head, number_of_clauses(_)),
    !,
    functor(Head, Name, Arity),
    format('%   Foreign: ~q~n~n', [Module:Name/Arity]).
list_predicate(Module:Head, Context, Sources) :-
    findall(Declaration, declaration(Module:Head, Context, Declaration), Declarations),
    forall(member(Name-What, Declarations), write_declaration(Name, What)),
    ( Declarations == [] -> true ; nl ),
    forall(clause(Module:Head, _, Reference),
           list_clause(Reference, Module:Head, Context, Sources)),
    nl.

list_clause(Reference, Module:Pattern, Context, Sources) :-
    functor(Pattern, Name, Arity),
    functor(Head, Name, Arity),
    clause(Module:Head, Body, Reference),
    (   Sources = texts(Clauses),
        findall(Each, at_same_place(Clauses, Reference, Each), Candidates),
        ( Candidates = [_-Text] ; member(Written-Text, Candidates), Written =@= (Head :- Body) )
    ->  format('~s~n', [Text])
    ;   (   Sources = names(Clauses),
            at_same_place(Clauses, Reference, Source-Bindings),
            Source =@= (Head :- Body)
        ->  Source = (Head :- Body)
        ;   Bindings = []
        ),
        qualified(Module, Context, Head, Shown),
        listed(Module:Head, Shown, Body, Listed),
        current_output(Stream),
        portray_clause(Stream, Listed,
                       [variable_names(Bindings), module(Module), numbervars(false)])
    ).

qualified(Module, Context, Term, Shown) :-
    (   Module == Context
    ->  Shown = Term
    ;   Shown = Module:Term
    ).

declaration(Module:Head, Context, Directive-Shown) :-
    member(Property-Directive,
           [ tabled-(table), (dynamic)-(dynamic), (thread_local)-(thread_local),
             (volatile)-(volatile), (multifile)-(multifile), (public)-(public), det-det,
             transparent-(module_transparent)
           ]),
    predicate_property(Module:Head, Property),
    \+ ( implied_by(Property, Other), predicate_property(Module:Head, Other) ),
    functor(Head, Name, Arity),
    qualified(Module, Context, Name/Arity, Shown).
declaration(Module:Head, Context, (meta_predicate)-Shown) :-
    predicate_property(Module:Head, meta_predicate(Modes)),
    qualified(Module, Context, Modes, Shown).

implied_by(dynamic, thread_local).
implied_by(volatile, thread_local).
implied_by(transparent, meta_predicate(_)).

write_declaration(Name, What) :-
    (   current_op(_, fx, Name)
    ->  format(':- ~a ~q.~n', [Name, What])
    ;   format(':- ~a(~q).~n', [Name, What])
    ).

listed(Predicate, Head, Body, Clause) :-
    (   predicate_property(Predicate, ssu)
    ->  single_sided(Head, Body, Clause)
    ;   Clause = (Head :- Body)
    ).

% A rule Head, Guard => Body is stored as Head :- Guard, !, Body.
single_sided(Head, Stored, Rule) :-
    (   Stored = (!, Body)
    ->  Rule = (Head => Body)
    ;   Stored = (Guard, !, Body)
    ->  Rule = (Head, Guard => Body)
    ;   Stored = Module:Local
    ->  single_sided(Head, Local, (Left => Body)),
        (   Left = (_, Guard)
        ->  Rule = (Head, Module:Guard => Module:Body)
        ;   Rule = (Head => Module:Body)
        )
    ).

% Variable names and text from the source

% Sources maps File-Line to the clauses that start there, each as Clause-Bindings or Clause-Text.
source_clauses(Predicates, Wanted, Sources) :-
    findall(File,
            ( member(Predicate, Predicates),
              predicate_property(Predicate, number_of_clauses(_)),
              clause(Predicate, Body, Reference),
              \+ ( Wanted == names, ground(Predicate-Body) ),
              clause_property(Reference, file(File))
            ),
            AllFiles),
    sort(AllFiles, Files),
    findall(Entry, ( member(File, Files), source_clause(File, Wanted, Entry) ), Entries),
    group_pairs_by_key(Entries, Groups),
    list_to_assoc(Groups, Sources).

% A file that can no longer be read gives no names.
source_clause(File, Wanted, (File-Line)-(Clause-Detail)) :-
    catch(read_file_to_string(File, Whole, []), error(_, _), fail),
    setup_call_cleanup(open_string(Whole, In), term_in(In, Term, Bindings, At, End), close(In)),
    stream_position_data(line_count, At, Line),
    as_stored(Term, Clause),
    (   Wanted == names
    ->  Bindings \== [],
        Detail = Bindings
    ;   stream_position_data(char_count, At, Start),
        Length is End - Start,
        sub_string(Whole, Start, Length, _, Text),
        split_string(Text, "", " \t\r\n", [Detail])
    ).

term_in(In, Term, Bindings, At, End) :-
    repeat,
    read_term(In, Term, [variable_names(Bindings), term_position(At), syntax_errors(quiet)]),
    ( Term == end_of_file -> !, fail ; character_count(In, End) ).

as_stored(Term, (Head :- Stored)) :-
    nonvar(Term),
    (   Term = (Head :- Body)
    ->  stored_body(Body, Stored)
    ;   Head = Term,
        Stored = true
    ).

stored_body(Body, Stored) :-
    (   var(Body)
    ->  Stored = call(Body)
    ;   Body =.. [Control, Left, Right],
        memberchk(Control, [',', ;, ->, *->])
    ->  stored_body(Left, StoredLeft),
        stored_body(Right, StoredRight),
        Stored =.. [Control, StoredLeft, StoredRight]
    ;   Stored = Body
    ).

at_same_place(Sources, Reference, Candidate) :-
    clause_property(Reference, file(File)),
    clause_property(Reference, line_count(Line)),
    get_assoc(File-Line, Sources, Candidates),
    member(Candidate, Candidates).
