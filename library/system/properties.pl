% Asking about clauses and modules, and the enumerating half of predicate_property/2, whose other
% half is builtins/loader/properties.c.

:- module('$properties',
          [ clause_property/2, current_module/1, module_property/2, set_module/1,
            import_module/2, default_module/2, add_import_module/3, delete_import_module/2,
            '$predicate_with_property'/3, '$each_property'/3, '$active_style'/1, '$change_styles'/1
          ]).

:- meta_predicate(set_module(:)).

% It leaves no choice point after the last element, and spares loading library(lists).
element([First|Rest], Element) :-
    element(Rest, First, Element).

element([], Element, Element).
element([Next|Rest], First, Element) :-
    ( Element = First ; element(Rest, Next, Element) ).

% Module or Head is unbound.
'$predicate_with_property'(Module, Head, Property) :-
    (   var(Head),
        atom(Module),
        (   ( Property == built_in ; Property == system ; Property == iso )
        ;   Module == system
        )
    ->  findall(Indicator, built_in_predicate(Indicator), Indicators),
        element(Indicators, Name/Arity)
    ;   var(Head),
        subsumes_term(autoload(_), Property)
    ->  ( var(Module) -> Module = user ; true ),
        '$library_exports'(Exports),
        element(Exports, Name/Arity-_)
    ;   ( var(Head) -> true ; callable(Head), functor(Head, Name, Arity) ),
        current_module(Module),
        '$module_predicates'(Module, Name, Indicators),
        findall(Name/Arity, element(Indicators, Name/Arity), Matches),
        element(Matches, Name/Arity)
    ),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, Property).

built_in_predicate(Indicator) :-
    (   '$module_predicates'(system, _, Indicators),
        element(Indicators, Indicator)
    ;   '$library_exports'(Exports),
        element(Exports, Indicator-Library),
        sub_atom(Library, 0, _, _, 'system/')
    ).

% Owner is [] unless the predicate may have properties that other parts keep.
'$each_property'(Known, Owner, Property) :-
    findall(Property, ( element(Known, Property) ; foreign_property(Owner, Property) ), Found),
    element(Found, Property).

foreign_property(Home:Head, Property) :-
    (   '$table_property'(Home:Head, Property)
    ;   Property = wrapped(Names),
        current_module(prolog_wrap),
        findall(Name, current_predicate_wrapper(Home:Head, Name, _, _), Names),
        Names \== []
    ).

'$active_style'(Name) :-
    element([singleton, discontiguous], Name),
    style_check(?(Name)).

'$change_styles'(Changes) :-
    must_be(acyclic, Changes),
    must_be(list, Changes),
    maplist(style_check, Changes).

%% clause_property(+Reference, ?Property) is nondet.
%  The clause has Property: file(File), line_count(Line), source(File) for the file that included
%  that one, size(Bytes), fact, module(Module), predicate(Module:Name/Arity) or erased.
clause_property(Reference, Property) :-
    '$clause_properties'(Reference, All),
    ( var(Property) -> element(All, Property) ; once(element(All, Property)) ).

%% current_module(?Module) is nondet.
%  Module exists. A library's module exists once the library has been loaded.
current_module(Module) :-
    (   var(Module)
    ->  '$modules'(Modules),
        element(Modules, Module)
    ;   atom(Module),
        '$parents'(Module, _)
    ).

%% module_property(?Module, ?Property) is nondet.
%  Property is class(Class), file(File), line_count(Line), exports(Indicators),
%  exported_operators(Operators), size(Bytes), program_size(Bytes) or
%  last_modified_generation(Generation). Class is user, library, system, test or temporary.
module_property(Module, Property) :-
    current_module(Module),
    findall(Property, module_has(Property, Module), Found),
    element(Found, Property).

module_has(class(Class), Module) :-
    (   '$note'('$module_class'(Module, Given))
    ->  Class = Given
    ;   ( Module == system ; sub_atom(Module, 0, _, _, $) )
    ->  Class = system
    ;   '$module_source'(Module, _, true)
    ->  Class = library
    ;   Class = user
    ).
module_has(file(File), Module) :-
    '$module_source'(Module, Source, IsLibrary),
    ( IsLibrary == true -> '$library_file'(Source, File) ; File = Source ).
module_has(line_count(Line), Module) :-
    '$note'('$module_line'(Module, Line)).
module_has(exports(Indicators), Module) :-
    '$exports'(Module, Indicators).
module_has(exported_operators(Operators), Module) :-
    findall(Operator, '$note'('$exported_op'(Module, Operator)), Operators).
module_has(size(Bytes), Module) :-
    module_has(program_size(Bytes), Module).
module_has(program_size(Bytes), Module) :-
    aggregate_all(sum(Size), own_property(Module, size(Size)), Bytes).
module_has(last_modified_generation(Latest), Module) :-
    aggregate_all(max(Each), ( Each = 0 ; own_property(Module, last_modified_generation(Each)) ),
                  Latest).

own_property(Module, Property) :-
    current_predicate(_, Module:Head),
    '$home_module'(Module, Head, Module),
    predicate_property(Module:Head, Property).

%% set_module(:Property) is det.
%  Changes the module: base(Parent) is the only module that it then inherits from, and class(Class)
%  is what module_property/2 reports.
set_module(Qualified) :-
    strip_module(Qualified, Module, Property),
    must_be(ground, Property),
    (   Property = base(Parent)
    ->  '$set_parents'(Module, [Parent])
    ;   Property = class(Class)
    ->  must_be(oneof([user, system, library, debug, test, development, temporary]), Class),
        '$set_test_unit'(Module, Class),
        retractall(system:'$module_class'(Module, _)),
        '$add_note'('$module_class'(Module, Class))
    ;   Property = program_space(_)
    ->  print_message(warning, no_effect(set_module(Property)))
    ;   domain_error(module_property, Property)
    ).

%% import_module(+Module, ?Parent) is nondet.
%% default_module(+Module, ?Ancestor) is nondet.
%  Parent is where a predicate that Module lacks is looked for next. Ancestor is Module, then each
%  module above it, depth first.
import_module(Module, Parent) :-
    parents(Module, Parents),
    ( var(Parent) -> element(Parents, Parent) ; memberchk(Parent, Parents) ).

default_module(Module, Ancestor) :-
    findall(Each, ancestor(Module, Each), Ancestors),
    ( var(Ancestor) -> element(Ancestors, Ancestor) ; memberchk(Ancestor, Ancestors) ).

ancestor(Module, Module).
ancestor(Module, Ancestor) :-
    import_module(Module, Parent),
    ancestor(Parent, Ancestor).

% A module that does not exist yet would start with `user`.
parents(Module, Parents) :-
    ( '$parents'(Module, Found) -> Parents = Found ; Parents = [user] ).

%% add_import_module(+Module, +Parent, +Place) is det.
%% delete_import_module(+Module, +Parent) is semidet.
%  Add a module to the `start` or the `end` of those that Module inherits from, or take it out.
%  Operators and the flag `unknown` come through the first alone, and `system` always stays.
add_import_module(Module, Parent, Place) :-
    must_be(oneof([start, end]), Place),
    must_be(atom, Parent),
    parents(Module, Old),
    (   memberchk(Parent, Old)
    ->  New = Old
    ;   Place == start
    ->  New = [Parent|Old]
    ;   append(Old, [Parent], New)
    ),
    '$set_parents'(Module, New).

delete_import_module(Module, Parent) :-
    must_be(atom, Parent),
    parents(Module, Old),
    selectchk(Parent, Old, New),
    '$set_parents'(Module, New).
