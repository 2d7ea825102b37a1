% Options that a library predicate does not know. SWI-Prolog lets one list serve several predicates,
% so they are no error; but a misspelt one should not pass in silence.

:- module('$unused_options', ['$split_options'/4, '$warn_of_options'/3]).

:- dynamic(warned/2).
:- multifile(prolog:message//1).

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

% Warns of each option that is not among Names, but only once for each user and name.
'$warn_of_options'(_, Options, _) :-
    Options == [],
    !.
'$warn_of_options'(User, Options, Names) :-
    '$split_options'(Options, Names, _, Others),
    forall(( member(Option, Others), functor(Option, Name, _), \+ warned(User, Name) ),
           ( assertz(warned(User, Name)), print_message(warning, unused_option(User, Option)) )).

prolog:message(unused_option(User, Option)) -->
    ['the option ~q has no effect on ~w'-[Option, User]].
