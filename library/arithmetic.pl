% Arithmetic functions that are defined by predicates.
%
% The evaluator knows nothing of them. Goal expansion moves each use in a clause out into a call.

:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).

:- meta_predicate((arithmetic_function(:), arithmetic_expression_value(:, -))).

:- dynamic(function/3).     % Name, Arity, Module

%% arithmetic_function(:Indicator) is det.
%  A directive that lets the clauses after it use Name/Arity in is/2 and the comparisons. The
%  value comes from the predicate Name/Arity+1, which gets the evaluated arguments.
arithmetic_function(Module:Indicator) :-
    (   nonvar(Indicator), Indicator = Name/Arity
    ->  must_be(atom, Name),
        must_be(nonneg, Arity)
    ;   must_be(nonvar, Indicator),
        type_error(predicate_indicator, Indicator)
    ),
    (   function(_, _, _)
    ->  true
    ;   assertz(system:(goal_expansion(Goal, Expanded) :- arithmetic:expand(Goal, Expanded)))
    ),
    retractall(function(Name, Arity, Module)),
    asserta(function(Name, Arity, Module)).

%% arithmetic_expression_value(:Expression, -Value) is det.
%  As is/2, but knows the declared functions in an expression that is built at run time.
arithmetic_expression_value(Module:Expression, Value) :-
    lift(Module, Expression, Plain, Goal, Value is Plain),
    call(Goal).

expand(Goal, Expanded) :-
    compound(Goal),
    Goal =.. [Name, Left, Right],
    memberchk(Name, [is, <, >, =<, >=, =:=, =\=]),
    prolog_load_context(module, Module),
    Test =.. [Name, Left1, Right1],
    foldl(lift(Module), [Left, Right], [Left1, Right1], Expanded, Test),
    Test \== Goal.

% Plain is Expression with variables for the declared functions. Goal binds these, then runs Rest.
lift(Module, Expression, Plain, Goal, Rest) :-
    foldsubterms(lift_call(Module), Expression, Plain, Goal, Rest).

lift_call(Module, Expression, Result, Goal, Rest) :-
    callable(Expression),
    functor(Expression, Name, Arity),
    ( function(Name, Arity, Module) -> Home = Module ; function(Name, Arity, user), Home = user ),
    Expression =.. [Name|Arguments],
    foldl(evaluate(Module), Arguments, Values, Goal, (Home:Call, Rest)),
    append(Values, [Result], CallArguments),
    Call =.. [Name|CallArguments].

evaluate(Module, Expression, Value, Goal, Rest) :-
    lift(Module, Expression, Plain, Goal, (Value is Plain, Rest)).
