% Declaring tabled predicates, and looking at their tables. The engine is in tabling/.
:- module('$tabling',
          [ (table)/1, untable/1, current_table/2, abolish_module_tables/1,
            abolish_private_tables/0, abolish_shared_tables/0, abolish_nonincremental_tables/0,
            undefined/0, not_exists/1, tabled_call/1, '$table_property'/2, '$watch_for_cut'/0
          ]).

:- meta_predicate((table(:), untable(:), current_table(:, -), not_exists(0), tabled_call(0))).

%% table(:Specification) is det.
%  Makes predicates remember their answers, so that each is found once and a left recursion ends.
%  Specification is Name/Arity, Name//Arity, a head with modes, or a list or conjunction of these,
%  any of which may be followed by `as` and options.
%  - Modes: an argument that is _, + or index tells answers apart. Of any other only one value is
%    kept: first or -, last, min, max, sum, lattice(Name/3) or po(Name/2).
%  - Options: incremental, dynamic, variant, subsumptive (which uses variant tables), private,
%    shared, opaque.
table(Specification) :-
    items(Specification, (table)/1, Items),
    maplist(declare, Items).

%% untable(:Specification) is det.
%  Drops the tables of the predicates, and makes them plain ones again.
untable(Specification) :-
    items(Specification, untable/1, Items),
    forall(member(item(Head, _), Items), '$untable'(Head)).

% Each item is item(Module:Modes, Options). All are checked before any is acted on.
items(Qualified, Culprit, Items) :-
    catch(( must_be(acyclic, Qualified), items(Qualified, user, [], Items, []) ),
          error(Formal, _),
          throw(error(Formal, context(system:Culprit, _)))).

items(Item, _, _) --> { var(Item) }, !, { instantiation_error(Item) }.
items(Module:Item, _, Options) --> !, { must_be(atom, Module) }, items(Item, Module, Options).
items([], _, _) --> !.
items([Item|Items], Module, Options) --> !, items((Item, Items), Module, Options).
items((Item, Items), Module, Options) --> !,
    items(Item, Module, Options),
    items(Items, Module, Options).
items(Item as More, Module, Outer) --> !,
    { options(More, Options, Outer) },
    items(Item, Module, Options).
items(Item, Module, Options) -->
    { modes(Item, Module, Modes) },
    [item(Module:Modes, Options)].

modes(Name//Arity, Module, Modes) :- !,
    must_be(nonneg, Arity),
    Full is Arity + 2,
    modes(Name/Full, Module, Modes).
modes(Name/Arity, _, Modes) :- !,
    must_be(atom, Name),
    must_be(nonneg, Arity),
    length(Arguments, Arity),
    maplist(=(index), Arguments),
    Modes =.. [Name|Arguments].
modes(Head, Module, Modes) :-
    must_be(callable, Head),
    Head =.. [Name|Written],
    maplist(mode(Module), Written, Arguments),
    Modes =.. [Name|Arguments].

mode(Module, Written, Mode) :-
    (   var(Written)
    ->  Mode = index
    ;   plain_mode(Written, Plain)
    ->  Mode = Plain
    ;   Written = lattice(Predicate)
    ->  merger(Predicate, Module, 3, Name),
        Mode = lattice(Name)
    ;   Written = po(Predicate)
    ->  merger(Predicate, Module, 2, Name),
        Mode = po(Name)
    ;   domain_error(tabled_mode, Written)
    ).

plain_mode(index, index).
plain_mode(+, index).
plain_mode(first, first).
plain_mode(-, first).
plain_mode(last, last).
plain_mode(min, min).
plain_mode(max, max).
plain_mode(sum, sum).

% The predicate of a mode is written as Name, Name/Arity or a head.
merger(Written, Outer, Arity, Module:Name) :-
    strip_module(Outer:Written, Module, Plain),
    must_be(callable, Plain),
    (   atom(Plain)
    ->  Name = Plain
    ;   Plain = Name/Given
    ->  must_be(atom, Name),
        ( Given == Arity -> true ; domain_error(predicate_indicator(Name/Arity), Plain) )
    ;   functor(Plain, Name, Arity)
    ->  true
    ;   type_error(predicate_indicator, Plain)
    ).

options(Option) --> { var(Option) }, !, { instantiation_error(Option) }.
options((First, More)) --> !, options(First), options(More).
options([]) --> !.
options([First|More]) --> !, options(First), options(More).
options(Option) --> { option(Option, Meaning) }, !, [Meaning].
options(Option) --> { domain_error(table_option, Option) }.

% An engine has one thread, so its tables are both private and shared. A monotonic table must
% follow the facts that are added, and an incremental one does.
option(incremental, incremental).
option(monotonic, incremental).
option(dynamic, dynamic).
option(subsumptive, subsumptive).
option(variant, usual).
option(private, usual).
option(shared, usual).
option(opaque, usual).
option(lazy, usual).

declare(item(Module:Modes, Options)) :-
    functor(Modes, Name, Arity),
    ( memberchk(dynamic, Options) -> dynamic(Module:Name/Arity) ; true ),
    ( memberchk(incremental, Options) -> Incremental = true ; Incremental = false ),
    catch('$table'(Module:Modes, Incremental),
          error(Formal, _),
          throw(error(Formal, context(system:(table)/1, _)))),
    (   memberchk(subsumptive, Options)
    ->  print_message(warning, variant_tables(Name/Arity))
    ;   true
    ).

:- multifile prolog:message//1.

prolog:message(variant_tables(Indicator)) -->
    ['~q is tabled by variants: a call does not use the table of a more general one'-[Indicator]].

%% current_table(:Goal, -Table) is nondet.
%  There is a table for a variant of Goal; an unbound Goal is each call that has one. Table stands
%  for it in library(tables).
current_table(Qualified, '$table'(Call)) :-
    (   Qualified = Module:Goal, var(Goal)
    ->  tabled_predicate(Module:Goal, _),
        '$table_calls'(Module:Goal, Unordered),
        msort(Unordered, Calls),
        member(Call, Calls),
        copy_term(Call, Module:Goal)
    ;   Qualified = _:Module:Goal
    ->  current_table(Module:Goal, '$table'(Call))
    ;   Qualified = Module:Goal, var(Module)
    ->  tabled_predicate(Module:Goal, _),
        '$table_call'(Module:Goal, Call)
    ;   '$table_call'(Qualified, Call)
    ).

% Head is the most general call of a tabled predicate of Module.
tabled_predicate(Module:Head, Incremental) :-
    '$table_declarations'(_, Declarations),
    member(declared(Module:Name/Arity, true, Incremental), Declarations),
    functor(Head, Name, Arity).

%% abolish_module_tables(+Module) is det.
%  Drops the tables of the predicates of Module, as abolish_all_tables/0 does.
abolish_module_tables(Module) :-
    must_be(atom, Module),
    forall(tabled_predicate(Module:Head, _), abolish_table_subgoals(Module:Head)).

%% abolish_nonincremental_tables is det.
%  Drops the tables that do not keep themselves up to date.
abolish_nonincremental_tables :-
    forall(tabled_predicate(Head, false), abolish_table_subgoals(Head)).

%% abolish_private_tables is det.
%% abolish_shared_tables is det.
%  The same as abolish_all_tables/0, since an engine has one thread.
abolish_private_tables :- abolish_all_tables.
abolish_shared_tables :- abolish_all_tables.

%% undefined is det.
%  Succeeds with an answer that is neither true nor false: see call_delays/2.
undefined :- '$undefined'.

%% tabled_call(:Goal) is nondet.
%  Calls any Goal through a table, which is incremental.
tabled_call(Goal) :-
    table_any_goal,
    any_goal(Goal).

%% not_exists(:Goal) is semidet.
%  As tnot/1, for a Goal that need not be tabled.
not_exists(Goal) :-
    table_any_goal,
    tnot(any_goal(Goal)).

% A library is loaded without running directives, and only a dynamic predicate of one can be
% tabled afterwards.
:- dynamic any_goal/1.

any_goal(Goal) :- call(Goal).

table_any_goal :-
    (   '$table_declarations'(any_goal(_), [])
    ->  '$table'(any_goal(index), true)
    ;   true
    ).

% For predicate_property/2.
'$table_property'(Head, Property) :-
    '$table_declarations'(Head, [declared(_, Tabled, Incremental)]),
    table_property(Property, Tabled, Incremental).

table_property(tabled, true, _).
table_property(tabled(variant), true, _).
table_property(tabled(incremental), true, true).
table_property(incremental, _, true).

% A consumer that may have a cut runs this first, and so leaves a choice point that tells of it.
'$watch_for_cut' :-
    setup_call_catcher_cleanup(true, ( true ; fail ), !, '$late_cut').
