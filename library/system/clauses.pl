% The clauses of a predicate by number, and as they were written.
:- module('$clauses', [nth_clause/3, rule/2, rule/3]).

:- meta_predicate((nth_clause(:, ?, ?), rule(:, -), rule(:, -, ?))).

%% nth_clause(:Head, ?Index, ?Reference) is nondet.
%  Reference stands for the clause of Head's predicate at Index, which counts from 1. Head may be
%  unbound if Reference is given.
nth_clause(Module:Head, Index, Reference) :-
    (   nonvar(Reference)
    ->  '$clause_number'(Reference, Home:General, Index),
        head_in(Module, Head, Home, General)
    ;   nonvar(Index)
    ->  '$nth_clause'(Module:Head, Index, Reference)
    ;   '$nth_clause'(Module:Head, 1, _),
        general_head(Head, General),
        Count = count(0),
        clause(Module:General, _, Reference),
        arg(1, Count, Before),
        Index is Before + 1,
        nb_setarg(1, Count, Index)
    ).

% Head, as seen from Module, names the predicate of Home:General.
head_in(Module, Head, Home, General) :-
    (   var(Head), nonvar(Module), Module \== Home
    ->  Head = Home:General
    ;   var(Module)
    ->  Module:Head = Home:General
    ;   Head = General
    ).

general_head(Head, General) :-
    must_be(callable, Head),
    ( compound(Head) -> compound_name_arity(Head, Name, Arity) ; Name = Head, Arity = 0 ),
    functor(General, Name, Arity).

%% rule(:Head, -Rule) is nondet.
%% rule(:Head, -Rule, ?Reference) is nondet.
%  Rule is a clause of Head's predicate in the form that it was written in: a fact, Head :- Body, or
%  Head, Guard => Body. Head only names the predicate, and may be unbound if Reference is given.
rule(Module:Head, Rule) :-
    general_head(Head, General),
    clause(Module:General, Body),
    as_written(Module, General, Body, Rule).

rule(Module:Head, Rule, Reference) :-
    (   var(Reference)
    ->  general_head(Head, General),
        Home = Module
    ;   '$clause_number'(Reference, Home:General, _),
        copy_term(General, Named),
        head_in(Module, Head, Home, Named)
    ),
    clause(Home:General, Body, Reference),
    as_written(Home, General, Body, Rule).

as_written(Module, Head, Body, Rule) :-
    (   predicate_property(Module:Head, ssu)
    ->  single_sided(Body, Head, Rule)
    ;   Body == true
    ->  Rule = Head
    ;   Rule = (Head :- Body)
    ).

% Such a rule is stored as Head :- Guard, !, Body.
single_sided(Module:Stored, Head, Rule) :- !,
    single_sided(Stored, Head, (Left => Body)),
    (   Left = (_, Guard), Left \== Head
    ->  Rule = (Head, Module:Guard => Module:Body)
    ;   Rule = (Head => Module:Body)
    ).
single_sided((First, Rest), Head, Rule) :-
    (   First == !
    ->  Rule = (Head => Rest)
    ;   Rest = (!, Body),
        Rule = (Head, First => Body)
    ).
