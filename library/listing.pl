% Prints the clauses of predicates.

:- module(listing, [listing/0, listing/1, listing/2]).

:- meta_predicate((listing(:), listing(:, +))).

%% listing is det.
%% listing(:What) is det.
%% listing(:What, +Options) is det.
%  Prints predicates with their declarations, as portray_clause/1 does. What is Name, Name/Arity,
%  Name//Arity or a list of these; without it, all of `user` is listed. Variables keep their names
%  if the clause is still in its source file, except with the option variable_names(generated).
%  Raises an existence error if nothing matches.
listing :-
    findall(user:Head, own_predicate(user, _, _, Head), Predicates),
    list_predicates(Predicates, user, []).

listing(What) :- listing(What, []).

listing(Qualified, Options) :-
    strip_module(Qualified, Context, What),
    (   is_list(What)
    ->  maplist(matching(Context), What, Groups),
        append(Groups, Predicates)
    ;   matching(Context, What, Predicates)
    ),
    list_predicates(Predicates, Context, Options).

matching(Context, Qualified, Predicates) :-
    strip_module(Context:Qualified, Module, Pattern),
    name_and_arity(Pattern, Name, Arity),
    findall(Module:Head, own_predicate(Module, Name, Arity, Head), Own),
    (   Own \== []
    ->  Predicates = Own
    ;   findall(Predicate, inherited_predicate(Module, Name, Arity, Predicate), Predicates),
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
    (   option(variable_names(generated), Options)
    ->  empty_assoc(Sources)
    ;   source_clauses(Predicates, Sources)
    ),
    forall(member(Predicate, Predicates), list_predicate(Predicate, Context, Sources)).

list_predicate(Module:Head, _, _) :-
    \+ predicate_property(Module:Head, number_of_clauses(_)),
    !,
    functor(Head, Name, Arity),
    format('%   Foreign: ~q~n~n', [Module:Name/Arity]).
list_predicate(Module:Head, Context, Sources) :-
    findall(Declaration, declaration(Module:Head, Context, Declaration), Declarations),
    forall(member(Name-What, Declarations), write_declaration(Name, What)),
    ( Declarations == [] -> true ; nl ),
    current_output(Stream),
    qualified(Module, Context, Head, Shown),
    forall(clause(Module:Head, Body, Reference),
           ( source_names(Sources, Reference, (Head :- Body), Bindings),
             listed(Module:Head, Shown, Body, Listed),
             portray_clause(Stream, Listed,
                            [variable_names(Bindings), module(Module), numbervars(false)])
           )),
    nl.

qualified(Module, Context, Term, Shown) :-
    (   Module == Context
    ->  Shown = Term
    ;   Shown = Module:Term
    ).

declaration(Module:Head, Context, Property-Shown) :-
    member(Property, [dynamic, multifile]),
    predicate_property(Module:Head, Property),
    functor(Head, Name, Arity),
    qualified(Module, Context, Name/Arity, Shown).
declaration(Module:Head, Context, (meta_predicate)-Shown) :-
    predicate_property(Module:Head, meta_predicate(Modes)),
    qualified(Module, Context, Modes, Shown).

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

% Variable names from the source

% Sources maps File-Line to the Clause-Bindings that start there.
source_clauses(Predicates, Sources) :-
    findall(File,
            ( member(Predicate, Predicates),
              predicate_property(Predicate, number_of_clauses(_)),
              clause(Predicate, Body, Reference),
              \+ ground(Predicate-Body),
              clause_property(Reference, file(File))
            ),
            AllFiles),
    sort(AllFiles, Files),
    findall(Entry, ( member(File, Files), source_clause(File, Entry) ), Entries),
    group_pairs_by_key(Entries, Groups),
    list_to_assoc(Groups, Sources).

% A file that can no longer be read gives no names.
source_clause(File, Entry) :-
    catch(setup_call_cleanup(open(File, read, In), clause_in(In, File, Entry), close(In)),
          error(_, _),
          fail).

clause_in(In, File, (File-Line)-(Clause-Bindings)) :-
    repeat,
    (   read_term(In, Term, [variable_names(Bindings), term_position(At), syntax_errors(quiet)])
    ->  (   Term == end_of_file
        ->  !,
            fail
        ;   Bindings \== [],
            stream_position_data(line_count, At, Line),
            as_stored(Term, Clause)
        )
    ).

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

source_names(Sources, Reference, Clause, Bindings) :-
    (   clause_property(Reference, file(File)),
        clause_property(Reference, line_count(Line)),
        get_assoc(File-Line, Sources, Candidates),
        member(Source-Bindings, Candidates),
        Source =@= Clause
    ->  Source = Clause
    ;   Bindings = []
    ).
