% Functional notation on dicts.
%
% The reader makes '$dot'(Dict, Function) of Dict.Function. Expansion puts a variable in its place,
% and a call of ./3 before the goal.

:- module('$dicts', ['.'/3, '$expand_dots'/2, '$expand_dots_in_goal'/2]).

%% .(+Dict, +Function, -Value) is nondet.
%  Value is Dict.Function. Function is a key, which Dict must have, or a variable for each key in
%  turn. It may also be get(Path), get(Path, Default), put(New) or put(Path, Value), where a path is
%  a key or Path/Key. Any other compound term calls the predicate of its name in the module that the
%  tag names, with Dict and Value as two more arguments.
'.'(Data, Function, Value) :-
    (   is_dict(Data)
    ->  evaluate(Function, Data, Value)
    ;   is_list(Data)
    ->  dict_create(Dict, _, Data),
        evaluate(Function, Dict, Value)
    ;   var(Data)
    ->  instantiation_error(Data)
    ;   type_error(dict, Data)
    ).

evaluate(Key, Dict, Value) :-
    (   compound(Key)
    ->  function(Key, Dict, Value)
    ;   var(Key)
    ->  get_dict(Key, Dict, Value)
    ;   get_dict(Key, Dict, Found)
    ->  Value = Found
    ;   throw(error(existence_error(key, Key, Dict), _))
    ).

function(get(Path), Dict, Value) :-
    !,
    get_path(Path, Dict, Value).
function(get(Path, Default), Dict, Value) :-
    !,
    ( get_path(Path, Dict, Found) *-> Value = Found ; Value = Default ).
function(put(New), Dict, Value) :-
    !,
    put_dict(New, Dict, Value).
function(put(Path, New), Dict, Value) :-
    !,
    path_keys(Path, Keys, []),
    put_path(Keys, Dict, New, Value).
function(Function, Dict, Value) :-
    is_dict(Dict, Module),
    must_be(atom, Module),
    call(Module:Function, Dict, Value).

get_path(Path, Dict, Value) :-
    (   nonvar(Path),
        Path = Outer/Key
    ->  get_path(Outer, Dict, Inner),
        get_dict(Key, Inner, Value)
    ;   get_dict(Path, Dict, Value)
    ).

path_keys(Path, Keys, Rest) :-
    (   nonvar(Path),
        Path = Outer/Key
    ->  path_keys(Outer, Keys, [Key|Rest])
    ;   must_be(nonvar, Path),
        Keys = [Path|Rest]
    ).

put_path([Key|Keys], Dict, New, Changed) :-
    (   Keys == []
    ->  Value = New
    ;   ( get_dict(Key, Dict, Inner), is_dict(Inner) -> true ; dict_create(Inner, _, []) ),
        put_path(Keys, Inner, New, Value)
    ),
    put_dict(Key, Dict, Value, Changed).

% Clauses

'$expand_dots'(Module:Term, Expanded) :-
    (   acyclic_term(Term),
        nonvar(Term)
    ->  clause_without_dots(Term, Module, Expanded)
    ;   Expanded = Term
    ).

clause_without_dots(Module:Clause, _, Module:Expanded) :-
    atom(Module),
    !,
    '$expand_dots'(Module:Clause, Expanded).
clause_without_dots((:- Goal), Module, (:- Expanded)) :-
    !,
    goal(Goal, Module, Expanded).
clause_without_dots((?- Goal), Module, (?- Expanded)) :-
    !,
    goal(Goal, Module, Expanded).
clause_without_dots((Left => Body), Module, (NewLeft => NewBody)) :-
    !,
    (   nonvar(Left),
        Left = (Head, Guard)
    ->  NewLeft = (NewHead, NewGuard),
        goal(Guard, Module, NewGuard)
    ;   Head = Left,
        NewLeft = NewHead
    ),
    rule(Head, Body, Module, NewHead, NewBody).
clause_without_dots(Clause, Module, (NewHead :- NewBody)) :-
    ( Clause = (Head :- Body) -> true ; Head = Clause, Body = true ),
    rule(Head, Body, Module, NewHead, NewBody).

% The value of a function is computed after its body, which binds what the value is made of.
rule(Head, Body, Module, NewHead, NewBody) :-
    goal(Body, Module, Goal),
    (   subsumes_term(:=(_, _), Head),
        Head = :=(Call, Value),
        function_head(Call, NewValue, NewHead)
    ->  phrase(term(Value, NewValue), Calls),
        conjunction([Goal|Calls], NewBody)
    ;   subsumes_term('$dot'(_, _), Head)
    ->  throw(error(permission_error(define, dict_function, Head),
                    context(_, 'expected := and a value, or a space after a full stop')))
    ;   phrase(term(Head, NewHead), Goals, [Goal]),
        conjunction(Goals, NewBody)
    ).

function_head(Call, Value, Head) :-
    nonvar(Call),
    (   Call = Module:Plain
    ->  Head = Module:PlainHead,
        function_head(Plain, Value, PlainHead)
    ;   Call = '$dot'(Dict, Function),
        must_be(callable, Function),
        (   compound(Function)
        ->  compound_name_arguments(Function, Name, Given)
        ;   Name = Function,
            Given = []
        ),
        append(Given, [Dict, Value], Arguments),
        compound_name_arguments(Head, Name, Arguments)
    ).

conjunction([Goal|Goals], Conjunction) :-
    (   ( Goals == [] ; Goals == [true] )
    ->  Conjunction = Goal
    ;   Goal == true
    ->  conjunction(Goals, Conjunction)
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

% Goals

'$expand_dots_in_goal'(Module:Goal, Expanded) :-
    (   acyclic_term(Goal)
    ->  goal(Goal, Module, Expanded)
    ;   Expanded = Goal
    ).

goal(Goal, _, Goal) :-
    \+ '$has_dot_calls'(Goal),
    !.
goal(Module:Goal, _, Module:Expanded) :-
    ( atom(Module) ; var(Module) ),
    !,
    goal(Goal, Module, Expanded).
goal(Goal, Module, Expanded) :-
    (   argument_modes(Goal, Module, Modes)
    ->  compound_name_arguments(Goal, Name, Arguments),
        phrase(arguments(Modes, Arguments, Module, NewArguments), Goals, [Plain]),
        compound_name_arguments(Plain, Name, NewArguments)
    ;   phrase(term(Goal, Plain), Goals, [Plain])
    ),
    conjunction(Goals, Expanded).

argument_modes((_, _), _, [0, 0]).
argument_modes((_ ; _), _, [0, 0]).
argument_modes('|'(_, _), _, [0, 0]).
argument_modes((_ -> _), _, [0, 0]).
argument_modes(*->(_, _), _, [0, 0]).
argument_modes(\+ _, _, [0]).
argument_modes(Goal, Module, Modes) :-
    atom(Module),
    predicate_property(Module:Goal, meta_predicate(Declaration)),
    Declaration =.. [_|Modes].

arguments([], [], _, []) -->
    [].
arguments([Mode|Modes], [Argument|Arguments], Module, [New|News]) -->
    argument(Mode, Argument, Module, New),
    arguments(Modes, Arguments, Module, News).

% The variables that expansion brings in must not be free variables of bagof/3.
argument(Mode, Argument, Module, New) -->
    (   { \+ '$has_dot_calls'(Argument) }
    ->  { New = Argument }
    ;   { Mode == 0 }
    ->  { goal(Argument, Module, New) }
    ;   { Mode == (^), Argument = Bound^Inner }
    ->  { New = Bound^NewInner },
        argument(^, Inner, Module, NewInner)
    ;   { Mode == (^) }
    ->  { goal(Argument, Module, Goal),
          term_variables(Argument, Old),
          term_variables(Old-Goal, All),
          append(Old, Added, All),
          New = Added^Goal
        }
    ;   { integer(Mode), Argument = (Parameters>>Body) }
    ->  { New = (Parameters>>Goal), goal(Body, Module, Goal) }
    ;   term(Argument, New)
    ).

% The list holds the calls that compute the variables of the new term, innermost first.
term(Term, New) -->
    (   { \+ compound(Term) }
    ->  { New = Term }
    ;   { Term = '$dot'(Dict, Function) }
    ->  term(Dict, NewDict),
        term(Function, NewFunction),
        ['.'(NewDict, NewFunction, New)]
    ;   { compound_name_arguments(Term, Name, Arguments) },
        terms(Arguments, NewArguments),
        { compound_name_arguments(New, Name, NewArguments) }
    ).

terms([], []) -->
    [].
terms([Term|Terms], [New|News]) -->
    term(Term, New),
    terms(Terms, News).
