% Declaring and importing modules.
%
% A module's exported operators are the notes '$exported_op'(Module, op(Priority, Type, Name)).

:- module('$modules',
          [ use_module/1, use_module/2, autoload/1, autoload/2, reexport/1, reexport/2,
            import/1, export/1, module/1,
            '$begin_module'/2, '$use_library'/3, '$import_module'/3, '$reuse_source'/4,
            '$check_exports'/2
          ]).

:- meta_predicate((use_module(:), use_module(:, +), autoload(:), autoload(:, +),
                   reexport(:), reexport(:, +), export(:))).
:- module_transparent(import/1).

%% use_module(:Files) is det.
%% use_module(:File, +Imports) is det.
%  Loads each file unless it is loaded already, and imports what it exports. Imports is a list of
%  Name/Arity, `Name/Arity as NewName` and op(Priority, Type, Name), or except(List) for all the
%  others.
use_module(Files) :-
    use_module(Files, all).

use_module(File, Imports) :-
    load_files(File, [if(not_loaded), imports(Imports)]).

%% autoload(:Files) is det.
%% autoload(:File, +Imports) is det.
%  As use_module/1,2, but a missing library is no error until one of its predicates is called.
autoload(Qualified) :-
    strip_module(Qualified, Module, Files),
    (   is_list(Files)
    ->  forall(member(File, Files), autoload(Module:File, all))
    ;   autoload(Qualified, all)
    ).

autoload(File, Imports) :-
    (   File = _:library(Name),
        ground(Name),
        \+ exists_source(library(Name))
    ->  true
    ;   use_module(File, Imports)
    ).

%% reexport(:Files) is det.
%% reexport(:File, +Imports) is det.
%  As use_module/1,2, and exports what is imported.
reexport(Files) :-
    reexport(Files, all).

reexport(File, Imports) :-
    load_files(File, [if(not_loaded), imports(Imports), reexport(true)]).

%% import(+Indicator) is det.
%  Makes Module:Name/Arity visible in the calling module.
import(Indicator) :-
    context_module(Into),
    import_predicate(Indicator, Into, Into).

%% export(:Indicators) is det.
%  Adds a predicate, or a conjunction of them, to the exports of its module.
export(Qualified) :-
    strip_module(Qualified, Module, Indicators),
    (   nonvar(Indicators),
        Indicators = (First, Rest)
    ->  export(Module:First),
        export(Module:Rest)
    ;   '$export'(Module, Indicators)
    ).

%% module(+Module) is det.
%  Makes Module the one in which the toplevel reads and runs queries.
module(Module) :-
    '$set_source_module'(_, Module).

'$begin_module'(Declared, Exports) :-
    ( is_list(Exports) -> true ; must_be(list, Exports) ),
    '$loading'([Source-(_:Line)|_]),
    (   nonvar(Declared),
        '$note'('$load_context'(Source, _, _, Options)),
        '$is_routine_load'(Options)
    ->  Name = Declared
    ;   '$module_name'(Declared, Name)
    ),
    '$declare_module'(Name),
    '$add_note'('$module_line'(Name, Line)),
    declare_exports(Exports, Name).

declare_exports([], _).
declare_exports([Item|Items], Module) :-
    (   is_operator(Item)
    ->  '$run_directive'(directive, '$modules':import_item(Item, Module, Module, true))
    ;   '$run_directive'(directive, '$export'(Module, Item))
    ),
    declare_exports(Items, Module).

is_operator(Item) :-
    nonvar(Item),
    Item = op(_, _, _).

% Fails if the library has to be looked for among the user's files.
'$use_library'(Name, Into, Options) :-
    (   '$load_library'(Name, From)
    ->  '$import_module'(From, Into, Options)
    ;   '$use_absent_library'(Name, Into, Options)
    ).

% The source is already loaded, into Owner.
'$reuse_source'(Source, Owner, Into, Options) :-
    (   '$source_module'(Source, From)
    ->  '$import_module'(From, Into, Options)
    ;   ( Owner == Into ; Owner == user )
    ->  true
    ;   throw(error(permission_error(load, source, Source),
                    context(_, 'it is not a module, and another module has loaded it')))
    ).

'$import_module'(From, Into, Options) :-
    '$load_option'(imports(Imports), Options, all),
    '$load_option'(reexport(Reexport), Options, false),
    '$exports'(From, Predicates),
    findall(Operator, '$note'('$exported_op'(From, Operator)), Exports, Predicates),
    ( Imports == all -> Items = Exports ; '$select_imports'(Imports, From, Exports, Items) ),
    import_items(Items, From, Into, Reexport).

import_items([], _, _, _).
import_items([Item|Items], From, Into, Reexport) :-
    import_item(Item, From, Into, Reexport),
    import_items(Items, From, Into, Reexport).

import_item(op(Priority, Type, Name), _, Into, Reexport) :-
    !,
    op(Priority, Type, Into:Name),
    ( Reexport == true -> '$add_note'('$exported_op'(Into, op(Priority, Type, Name))) ; true ).
import_item(Item, From, Into, Reexport) :-
    (   Item = as(Original, Name)
    ->  '$import_renamed'(Original, From, Name, Into, Indicator)
    ;   Indicator = Item,
        import_predicate(Indicator, From, Into)
    ),
    ( Reexport == true -> '$export'(Into, Indicator) ; true ).

import_predicate(Indicator, From, Into) :-
    '$import'(Into, From, Indicator, Obstacle),
    (   Obstacle == []
    ->  true
    ;   Obstacle == Into
    ->  (   current_prolog_flag(warn_override_implicit_import, true)
        ->  print_message(warning, overrides_import(Indicator, From))
        ;   true
        )
    ;   print_message(error, import_conflict(Indicator, From, Obstacle))
    ).

'$check_exports'(Module, Source) :-
    '$exports'(Module, Indicators),
    check_exports(Indicators, Module, Source).

check_exports([], _, _).
check_exports([Indicator|Indicators], Module, Source) :-
    (   '$predicate_properties'(Module, Indicator, _, _)
    ->  true
    ;   print_message(error, undefined_export(Source, Module, Indicator))
    ),
    check_exports(Indicators, Module, Source).
