% Options that a library predicate does not know. SWI-Prolog lets one list serve several predicates,
% so they are no error; but a misspelt one should not pass in silence.

:- module('$unused_options', ['$split_options'/4, '$warn_of_options'/3]).

% Named has the options whose names are among Names, each as Name(Value).
'$split_options'(Options, Names, Named, Others) :-
    ( is_dict(Options) -> dict_pairs(Options, _, List) ; must_be(list, Options), List = Options ),
    maplist(plain_option, List, Plain),
    partition(is_named(Names), Plain, Named, Others).

plain_option(Option, Plain) :-
    must_be(callable, Option),
    (   ( Option = (Name = Value) ; Option = Name-Value ),
        atom(Name)
    ->  Plain =.. [Name, Value]
    ;   Plain = Option
    ).

is_named(Names, Option) :-
    compound(Option),
    compound_name_arity(Option, Name, 1),
    memberchk(Name, Names).

% Warns of each option that is not among Names. User is Name/Arity or library(Name).
'$warn_of_options'(_, Options, _) :-
    Options == [],
    !.
'$warn_of_options'(User, Options, Names) :-
    '$split_options'(Options, Names, _, Others),
    maplist('$no_effect'(User), Others).
