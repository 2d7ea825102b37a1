% Checking a list of options, so that none is ignored in silence.
:- module('$known_options', ['$check_options'/3, '$no_effect'/2]).

:- dynamic(reported/2).

% Known has Name(Type) for each option that the predicate honours, with a type of must_be/2 or a
% list of the atoms allowed. Any other option gets a warning.
'$check_options'(Indicator, Options, Known) :-
    must_be(list, Options),
    forall(member(Option, Options), check_option(Indicator, Option, Known)).

check_option(Indicator, Option, Known) :-
    must_be(nonvar, Option),
    (   ( Option = (Name = Value) ; compound(Option), Option =.. [Name, Value] ),
        atom(Name),
        Description =.. [Name, Type],
        memberchk(Description, Known)
    ->  check_value(Type, Name, Value)
    ;   '$no_effect'(Indicator, Option)
    ).

check_value(Type, Name, Value) :-
    (   is_list(Type)
    ->  must_be(atom, Value),
        ( memberchk(Value, Type) -> true ; domain_error(Name, Value) )
    ;   must_be(Type, Value)
    ).

% Warns once for each kind of option, since the call may be in a loop.
'$no_effect'(Indicator, Option) :-
    functor(Option, Name, _),
    (   reported(Indicator, Name)
    ->  true
    ;   assertz(reported(Indicator, Name)),
        print_message(warning, no_effect(option(Option), Indicator))
    ).
