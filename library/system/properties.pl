% Asking about predicates and modules.

:- module('$properties',
          [ current_predicate/1, current_predicate/2, predicate_property/2, current_module/1,
            clause_property/2, module_property/2, import_module/2,
            '$split_module'/3, '$meta_declaration'/3
          ]).

:- meta_predicate((current_predicate(:), current_predicate(?, :), predicate_property(:, ?))).

% As strip_module/3, but the innermost qualifier may be unbound.
'$split_module'(Qualified, Module, Term) :-
    strip_module(Qualified, Outer, Plain),
    (   nonvar(Plain),
        Plain = Inner:Rest,
        var(Inner)
    ->  Module = Inner,
        Term = Rest
    ;   Module = Outer,
        Term = Plain
    ).

% It leaves no choice point after the last element, and spares loading library(lists).
element([First|Rest], Element) :-
    element(Rest, First, Element).

element([], Element, Element).
element([Next|Rest], First, Element) :-
    ( Element = First ; element(Rest, Next, Element) ).

each_module(Module) :-
    ( atom(Module) -> true ; '$modules'(Modules), element(Modules, Module) ).

%% current_predicate(:Indicator) is nondet.
%  Indicator is Name/Arity for a predicate that the program defines or has imported. Built-in
%  predicates do not count, nor do those that would load on first use.
current_predicate(Qualified) :-
    '$split_module'(Qualified, Outer, Indicator),
    (   indicator_parts(Indicator, Outer, Module, Name, Arity)
    ->  true
    ;   throw(error(type_error(predicate_indicator, Indicator), context(system:current_predicate/1, _)))
    ),
    (   nonvar(Indicator),
        Indicator = _//Count
    ->  ( integer(Count) -> Full is Count + 2 ; true ),
        own_predicate(Module, Name, Full),
        Count is Full - 2,
        Count >= 0
    ;   own_predicate(Module, Name, Arity)
    ).

indicator_parts(Indicator, Outer, Module, Name, Arity) :-
    ( Indicator = Named/Arity -> true ; Indicator = Named//Arity ),
    (   nonvar(Named),
        Named = _:_
    ->  '$split_module'(Named, Module, Name)
    ;   Module = Outer,
        Name = Named
    ),
    ( var(Name) -> true ; atom(Name) ),
    ( var(Arity) -> true ; integer(Arity), Arity >= 0 ).

own_predicate(Module, Name, Arity) :-
    (   ground(Module:Name/Arity)
    ->  current_prolog_flag(max_procedure_arity, Limit),
        Arity =< Limit
    ;   held_predicate(Module, Name, Arity)
    ),
    '$visible_predicate'(Module, Name/Arity).

held_predicate(Module, Name, Arity) :-
    each_module(Module),
    '$module_predicates'(Module, Name, Indicators),
    findall(Name/Arity, element(Indicators, Name/Arity), Matches),
    element(Matches, Name/Arity).

%% current_predicate(?Name, :Head) is nondet.
%  Head, whose name is Name, is a predicate that the program defines or has imported. If Head is
%  given it may also be built in.
current_predicate(Name, Qualified) :-
    '$split_module'(Qualified, Module, Head),
    (   var(Head)
    ->  own_predicate(Module, Name, Arity),
        functor(Head, Name, Arity)
    ;   callable(Head),
        functor(Head, Name, Arity),
        (   atom(Module)
        ->  (   own_predicate(Module, Name, Arity)
            ->  true
            ;   predicate_property(Module:Head, built_in)
            )
        ;   own_predicate(Module, Name, Arity)
        )
    ).

%% predicate_property(:Head, ?Property) is nondet.
%  The predicate of Head has Property: defined, visible, dynamic, static, built_in, system, iso,
%  foreign, interpreted, exported, multifile, discontiguous, ssu, imported_from(Module),
%  implementation_module(Module), meta_predicate(Declaration), file(File), line_count(Line),
%  number_of_clauses(Count) or number_of_rules(Count). A library is loaded if need be.
predicate_property(Qualified, Property) :-
    '$split_module'(Qualified, Module, Head),
    (   var(Head)
    ->  (   ( Property == built_in ; Property == system ; Property == iso ),
            atom(Module)
        ->  '$built_in_predicate'(Name/Arity)
        ;   held_predicate(Module, Name, Arity)
        ),
        functor(Head, Name, Arity)
    ;   callable(Head),
        functor(Head, Name, Arity),
        ( atom(Module) -> true ; held_predicate(Module, Name, Arity) )
    ),
    '$predicate_properties'(Module, Name/Arity, Home, Simple),
    (   var(Property)
    ->  findall(Each, property(Each, Module, Home, Head, Simple), All),
        element(All, Property)
    ;   once(property(Property, Module, Home, Head, Simple))
    ).

property(Property, _, _, _, Simple) :-
    element(Simple, Property).
property(imported_from(From), Module, Home, _, Simple) :-
    ( element(Simple, built_in) -> From = system ; From = Home ),
    From \== Module.
property(implementation_module(From), _, Home, _, Simple) :-
    ( element(Simple, built_in) -> From = system ; From = Home ).
property(meta_predicate(Declaration), Module, _, Head, _) :-
    '$meta_declaration'(Module, Head, Declaration).
property(number_of_rules(Count), Module, _, Head, _) :-
    functor(Head, Name, Arity),
    '$rule_count'(Module, Name/Arity, Count).

'$built_in_predicate'(Indicator) :-
    (   '$module_predicates'(system, _, Indicators),
        element(Indicators, Indicator)
    ;   '$library_exports'(Exports),
        element(Exports, Indicator-Library),
        sub_atom(Library, 0, _, _, 'system/')
    ).

'$meta_declaration'(Module, Head, Declaration) :-
    functor(Head, Name, Arity),
    functor(Found, Name, Arity),
    ( '$predicate_properties'(Module, Name/Arity, Home, _) -> true ; Home = Module ),
    once(( Home == system -> built_in_meta(Found) ; '$note'('$meta_predicate'(Found, Home)) )),
    Declaration = Found.

% The meta-predicates that are written in C.
built_in_meta(catch(0, ?, 0)).
built_in_meta(phrase(//, ?)).
built_in_meta(phrase(//, ?, ?)).
built_in_meta(Call) :-
    Call =.. [call, Extra|Arguments],
    length(Arguments, Extra),
    maplist(=(?), Arguments).

%% clause_property(+Reference, ?Property) is nondet.
%  The clause has Property: file(File), line_count(Line), fact, module(Module),
%  predicate(Module:Name/Arity) or erased.
clause_property(Reference, Property) :-
    '$clause_properties'(Reference, All),
    ( var(Property) -> element(All, Property) ; once(element(All, Property)) ).

%% current_module(?Module) is nondet.
%  Module exists. A library's module exists once the library has been loaded.
current_module(Module) :-
    '$modules'(Modules),
    ( var(Module) -> element(Modules, Module) ; once(element(Modules, Module)) ).

%% module_property(?Module, ?Property) is nondet.
%  Property is class(user, library or system), file(File), exports(Indicators) or
%  exported_operators(Operators).
module_property(Module, Property) :-
    current_module(Module),
    findall(Property, module_has(Property, Module), Found),
    element(Found, Property).

module_has(class(Class), Module) :-
    (   ( Module == system ; sub_atom(Module, 0, _, _, $) )
    ->  Class = system
    ;   '$module_source'(Module, _, true)
    ->  Class = library
    ;   Class = user
    ).
module_has(file(File), Module) :-
    '$module_source'(Module, File, false).
module_has(exports(Indicators), Module) :-
    '$exports'(Module, Indicators).
module_has(exported_operators(Operators), Module) :-
    findall(Operator, '$note'('$exported_op'(Module, Operator)), Operators),
    Operators \== [].

%% import_module(+Module, ?Parent) is semidet.
%  Parent is where a predicate that Module lacks is looked for next.
import_module(Module, Parent) :-
    '$module_parent'(Module, Parent).
