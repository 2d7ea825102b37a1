% The rarer ways to import: chosen or renamed predicates, and libraries that are not embedded.

:- module('$imports',
          [ '$select_imports'/4, '$import_renamed'/5, '$use_absent_library'/3,
            '$is_built_in_library'/1
          ]).

% Items are those of the Exports of From that the second argument of use_module/2 asks for.
'$select_imports'(Given, From, Declared, Items) :-
    findall(Export, ( member(Each, Declared), single_item(Each, Export) ), Exports),
    (   Given = except(Listed)
    ->  normal_items(Listed, Exceptions),
        convlist(unless_excepted(Exceptions), Exports, Items)
    ;   normal_items(Given, Wanted),
        findall(Item, ( member(Each, Wanted), wanted_item(Each, From, Exports, Item) ), Items)
    ).

single_item(Item, Single) :-
    (   Item = op(Priority, Type, Names),
        is_list(Names)
    ->  member(Name, Names),
        Single = op(Priority, Type, Name)
    ;   Single = Item
    ).

normal_items(Given, Items) :-
    must_be(list, Given),
    maplist(normal_item, Given, Items).

normal_item(Given, Item) :-
    must_be(nonvar, Given),
    (   Given = op(_, _, _)
    ->  Item = Given
    ;   Given = as(Original, Name)
    ->  must_be(atom, Name),
        normal_indicator(Original, Indicator),
        Item = as(Indicator, Name)
    ;   normal_indicator(Given, Item)
    ).

normal_indicator(Given, Name/Arity) :-
    (   ( Given = Name/Count, Extra = 0 ; Given = Name//Count, Extra = 2 )
    ->  must_be(atom, Name),
        must_be(nonneg, Count),
        Arity is Count + Extra
    ;   type_error(predicate_indicator, Given)
    ).

unless_excepted(Exceptions, Export, Item) :-
    (   memberchk(as(Export, Name), Exceptions)
    ->  Item = as(Export, Name)
    ;   \+ memberchk(Export, Exceptions),
        Item = Export
    ).

wanted_item(op(Priority, Type, Name), _, Exports, op(Priority, Type, Name)) :-
    !,
    ( ground(op(Priority, Type, Name)) -> true ; member(op(Priority, Type, Name), Exports) ).
wanted_item(Item, From, Exports, Item) :-
    ( Item = as(Indicator, _) -> true ; Indicator = Item ),
    (   memberchk(Indicator, Exports)
    ->  true
    ;   ( From == system ; '$module_source'(From, _, true) ),
        '$predicate_properties'(system, Indicator, _, _)    % luge keeps it somewhere else
    ->  Item \== Indicator
    ;   print_message(warning, not_exported(From, Indicator)),
        '$predicate_properties'(From, Indicator, _, _)
    ).

% The new name is a predicate of one clause, which calls the original.
'$import_renamed'(Name/Arity, From, NewName, Into, NewName/Arity) :-
    length(Arguments, Arity),
    Goal =.. [Name|Arguments],
    Head =.. [NewName|Arguments],
    (   predicate_property(From:Goal, meta_predicate(Declaration))
    ->  Declaration =.. [_|Modes],
        Renamed =.. [NewName|Modes],
        meta_predicate(Into:Renamed)
    ;   true
    ),
    (   '$loading'([_|_])
    ->  '$store_clause'(Into:(Head :- From:Goal), _)
    ;   retractall(Into:Head),
        assertz(Into:(Head :- From:Goal))
    ).

% Fails if the user has a library of this name. The operators of a library that luge lacks are
% defined all the same, so that one message is not followed by a syntax error for each use.
'$use_absent_library'(Name, Into, Options) :-
    must_be(ground, Name),
    \+ '$find_aliased_source'(library(Name), _),
    (   '$is_built_in_library'(Name)
    ->  '$load_option'(imports(Imports), Options, all),
        (   Imports == all
        ->  true
        ;   '$select_imports'(Imports, system, [], Renamed),
            forall(member(as(Indicator, New), Renamed),
                   '$import_renamed'(Indicator, system, New, Into, _))
        )
    ;   memberchk(if(exists), Options)
    ->  true
    ;   forall('$absent_operator'(Name, Priority, Type, Names), op(Priority, Type, Into:Names)),
        throw(error(existence_error(source_sink, library(Name)), _))
    ).

% Libraries of other systems whose predicates are built in here, or load from another library.
'$is_built_in_library'(Name) :-
    memberchk(Name,
              [ apply_macros, between, dcgs, editline, format, freeze, iso_ext, make, pldoc,
                predicate_options, statistics, system, tabling
              ]).
