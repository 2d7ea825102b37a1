% Settings of an application, each with a type and a default, which a file can keep. A setting
% belongs to a module.

:- module(settings,
          [ setting/4, setting/2, set_setting/2, restore_setting/1, set_setting_default/2,
            current_setting/1, setting_property/2, list_settings/0, list_settings/1,
            load_settings/1, load_settings/2, save_settings/0, save_settings/1,
            convert_setting_text/3
          ]).

:- meta_predicate((
       setting(:, +, +, +), setting(:, ?), set_setting(:, +), restore_setting(:),
       set_setting_default(:, +), current_setting(:), setting_property(:, ?)
   )).

:- dynamic((value/3, new_default/3, settings_file/1)).

%% setting(:Name, +Type, +Default, +Comment) is det.
%  A directive that declares a setting, with a Type for must_be/2. Default may be env(Variable) or
%  env(Variable, Otherwise), an arithmetic expression for a number, or A+B to join atoms.
setting(Qualified, Type, Default, Comment) :-
    strip_module(Qualified, Module, Name),
    must_be(atom, Name),
    (   declared(Module, Name, OldType, OldDefault, _, _)
    ->  (   OldType-OldDefault =@= Type-Default
        ->  true
        ;   permission_error(redefine, setting, Module:Name)
        )
    ;   ( source_location(File, Line) -> Source = File:Line ; Source = [] ),
        '$add_note'('$setting'(Name, Module, Type, Default, Comment, Source))
    ).

declared(Module, Name, Type, Default, Comment, Source) :-
    '$note'('$setting'(Name, Module, Type, Default, Comment, Source)).

% The module may be unbound.
qualified(Qualified, Module, Name) :-
    strip_module(Qualified, Context, Plain),
    ( nonvar(Plain), Plain = Module:Name -> true ; Module:Name = Context:Plain ).

existing(Qualified, Module, Name, Type) :-
    must_be(ground, Qualified),
    qualified(Qualified, Module, Name),
    ( declared(Module, Name, Type, _, _, _) -> true ; existence_error(setting, Module:Name) ).

%% setting(:Name, ?Value) is nondet.
%  The setting has Value. It is an error if a given Name has not been declared.
setting(Qualified, Value) :-
    (   ground(Qualified)
    ->  existing(Qualified, Module, Name, _)
    ;   current_setting(Qualified),
        qualified(Qualified, Module, Name)
    ),
    ( value(Name, Module, Current) -> true ; default(Module, Name, Current) ),
    Value = Current.

default(Module, Name, Value) :-
    declared(Module, Name, Type, Declared, _, _),
    ( new_default(Name, Module, Default) -> true ; Default = Declared ),
    evaluated(Default, Module, Type, Value),
    !,
    must_be(Type, Value).

evaluated(Default, _, _, Default) :- \+ compound(Default), \+ atom(Default).
evaluated(env(Variable), Module, Type, Value) :-
    ( getenv(Variable, _) -> true ; existence_error(environment_variable, Variable) ),
    evaluated(env(Variable, _), Module, Type, Value).
evaluated(env(Variable, Otherwise), _, Type, Value) :-
    ( getenv(Variable, Text) -> convert_setting_text(Type, Text, Value) ; Value = Otherwise ).
evaluated(setting(Name), Module, _, Value) :- setting(Module:Name, Value).
evaluated(Left+Right, Module, atom, Value) :-
    maplist(evaluated_as(Module, atom), [Left, Right], Parts),
    atomic_list_concat(Parts, Value).
evaluated(Expression, Module, Type, Value) :-
    is_numeric(Type),
    Expression =.. [Function|Operands],
    maplist(evaluated_as(Module, number), Operands, Numbers),
    Plain =.. [Function|Numbers],
    ( Type == float -> Value is float(Plain) ; Value is Plain ).
evaluated(Default, _, _, Default).

evaluated_as(Module, Type, Default, Value) :- evaluated(Default, Module, Type, Value).

is_numeric(Type) :-
    memberchk(Type, [integer, nonneg, positive_integer, float, number, between(_, _)]).

%% convert_setting_text(+Type, +Text, -Value) is det.
%  Value is what Text, as from the environment, stands for in Type.
convert_setting_text(Type, Text, Value) :-
    (   Type == string
    ->  atom_string(Text, Read)
    ;   ( Type == atom ; Type == text )
    ->  atom_string(Read, Text)
    ;   term_to_atom(Term, Text),
        ( is_numeric(Type) -> once(evaluated(Term, user, Type, Number)) ; Number = Term ),
        ( Type == float -> Read is float(Number) ; Read = Number )
    ),
    must_be(Type, Read),
    Value = Read.

%% set_setting(:Name, +Value) is det.
%% restore_setting(:Name) is det.
%% set_setting_default(:Name, +Default) is det.
%  Gives a setting a value, its default again, or another default. A change of its value is
%  broadcast as settings(changed(Module:Name, Old, New)).
set_setting(Qualified, Value) :-
    existing(Qualified, Module, Name, Type),
    must_be(Type, Value),
    change(Module, Name, value(Name, Module, _), [value(Name, Module, Value)]).

restore_setting(Qualified) :-
    existing(Qualified, Module, Name, _),
    change(Module, Name, value(Name, Module, _), []).

set_setting_default(Qualified, Default) :-
    existing(Qualified, Module, Name, _),
    change(Module, Name, new_default(Name, Module, _), [new_default(Name, Module, Default)]).

change(Module, Name, Pattern, Facts) :-
    catch(setting(Module:Name, Old), error(_, _), true),
    retractall(Pattern),
    maplist(assertz, Facts),
    setting(Module:Name, New),
    ( Old == New -> true ; broadcast(settings(changed(Module:Name, Old, New))) ).

%% current_setting(:Name) is nondet.
%% setting_property(:Name, ?Property) is nondet.
%  Name is a setting, with comment(Text), type(Type), default(Value) and source(File:Line).
current_setting(Qualified) :-
    qualified(Qualified, Module, Name),
    declared(Module, Name, _, _, _, _).

setting_property(Qualified, Property) :-
    qualified(Qualified, Module, Name),
    declared(Module, Name, Type, _, Comment, Source),
    (   member(Property, [comment(Comment), type(Type)])
    ;   Property = default(Value), default(Module, Name, Value)
    ;   Property = source(Source), Source \== []
    ).

%% list_settings is det.
%% list_settings(?Module) is det.
%  Writes each setting's name, value and comment, with a * if it has been set.
list_settings :- list_settings(_).

list_settings(Module) :-
    forall(declared(Module, Name, _, _, Comment, _),
           ( setting(Module:Name, Value),
             ( value(Name, Module, _) -> Mark = (*) ; Mark = '' ),
             format('~w:~w ~25|~q~w ~50|~w~n', [Module, Name, Value, Mark, Comment]) )).

%% load_settings(+File) is det.
%% load_settings(+File, +Options) is det.
%  Sets the values in File, if it exists, and makes it the file for save_settings/0. A setting that
%  has not been declared is reported, or with undefined(load) kept for its declaration.
load_settings(File) :- load_settings(File, []).

load_settings(File, Options) :-
    '$warn_of_options'(load_settings/2, Options, [undefined]),
    option(undefined(Undefined), Options, error),
    must_be(oneof([error, load]), Undefined),
    absolute_file_name(File, Path),
    asserta(settings_file(Path)),
    ( exists_file(Path) -> read_file_to_terms(Path, Terms, [encoding(utf8)]) ; Terms = [] ),
    forall(member(Term, Terms),
           catch(load_setting(Term, Undefined), error(Formal, Context),
                 print_message(error, error(Formal, Context)))).

load_setting(Term, Undefined) :-
    ( ground(Term), Term = setting(Module:Name, Value) -> true ; type_error(setting, Term) ),
    (   Undefined == load,
        \+ current_setting(Module:Name)
    ->  retractall(value(Name, Module, _)),
        assertz(value(Name, Module, Value))
    ;   set_setting(Module:Name, Value)
    ).

%% save_settings is det.
%% save_settings(+File) is det.
%  Writes the values that have been set. The old file stays until the new one is complete.
save_settings :-
    (   settings_file(File)
    ->  save_settings(File)
    ;   throw(error(context_error(settings, no_default_file), _))
    ).

save_settings(File) :-
    absolute_file_name(File, Path),
    atom_concat(Path, '.new', Draft),
    setup_call_cleanup(open(Draft, write, Out, [encoding(utf8)]),
                       forall(value(Name, Module, Value),
                              format(Out, '~k.~n', [setting(Module:Name, Value)])),
                       close(Out)),
    rename_file(Draft, Path).
