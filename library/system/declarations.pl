% The declarations that are built on others. The basic ones are in builtins/loader/declarations.c.

:- module('$declarations', [(dynamic)/2, compile_predicates/1, copy_predicate_clauses/2]).

:- meta_predicate((dynamic(:, +), compile_predicates(:), copy_predicate_clauses(:, :))).

%% dynamic(:Indicators, +Options) is det.
%  As dynamic/1, with the options incremental(Boolean), multifile(Boolean), discontiguous(Boolean),
%  volatile(Boolean), thread(local or shared) and abstract(0).
dynamic(Indicators, Options) :-
    must_be(list, Options),
    sort(Options, Distinct),
    foldl(add_option, Distinct, shared, Properties),
    dynamic(as(Indicators, Properties)).

add_option(Option, Others, Properties) :-
    must_be(nonvar, Option),
    (   Option =.. [Name, Value],
        memberchk(Name, [incremental, multifile, discontiguous, volatile])
    ->  must_be(boolean, Value),
        ( Value == true -> Properties = (Name, Others) ; Properties = Others )
    ;   Option = thread(Scope)
    ->  Properties = (Scope, Others)
    ;   Option = abstract(_)
    ->  Properties = (Option, Others)
    ;   print_message(warning, no_effect(option(Option), (dynamic)/2)),
        Properties = Others
    ).

%% compile_predicates(:Indicators) is det.
%  Makes each dynamic predicate of the list static, with the clauses that it has.
compile_predicates(Qualified) :-
    strip_module(Qualified, Module, Indicators),
    must_be(list, Indicators),
    forall(member(Indicator, Indicators), '$make_static'(Module:Indicator)).

%% copy_predicate_clauses(:Source, :Target) is det.
%  Adds the clauses of one predicate to another of the same arity, which is dynamic or new. Each is
%  given as Name/Arity.
copy_predicate_clauses(Source, Target) :-
    general_head(Source, From, Head, Arguments),
    general_head(Target, Into, Copy, Others),
    ( Arguments = Others -> true ; domain_error(same_arity, Source-Target) ),
    ( predicate_property(From:Head, defined) -> true ; existence_error(procedure, Source) ),
    ( current_predicate(Target) -> true ; dynamic(Target) ),
    '$home_module'(From, Head, Home),
    forall(clause(Home:Head, Body), assertz(Home:(Into:Copy :- Body))).

general_head(Indicator, Module, Head, Arguments) :-
    must_be(ground, Indicator),
    pi_head(Indicator, Qualified),
    strip_module(Qualified, Module, Head),
    Head =.. [_|Arguments].
