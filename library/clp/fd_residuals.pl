% The goals that stand for the constraints on a variable, in answers and in copy_term/3.

:- module('$fd_residuals', [residual_goals//1]).
:- import_only.

:- use_module(library(clp/fd_operators)).
:- use_module(library(clp/fd_formulas)).

% Each constraint is described to its first variable, and is [] to the others.
residual_goals(X) -->
    { '$fd_domain'(X, Domain), '$fd_constraints'(X, Descriptions) },
    ( { Domain == inf..sup, Descriptions \== [] } -> [] ; [clpfd:(X in Domain)] ),
    foldl(residual_goal, Descriptions).

residual_goal(Description, Goals, Rest) :-
    (   formula(Description, Formula)
    ->  ( is_list(Formula) -> Formulas = Formula ; Formulas = [Formula] ),
        foldl(qualified, Formulas, Goals, Rest)
    ;   Goals = Rest
    ).

qualified(Goal) --> [clpfd:Goal].

formula(shown(Goal)-_, Goal).
formula(linear(Test, Addends, Constant, Truth), Formula) :-
    linear_comparison(Test, Addends, Constant, Comparison),
    with_truth(Truth, Comparison, Formula).
formula(in(Domain)-[X, Truth], Formula) :-
    with_truth(Truth, X in Domain, Formula).
formula(connective(Name)-[A, B, Truth], Formula) :-
    maplist(operand, [A, B], [P, Q]),
    ( Name == not -> Connected = (#\ P) ; Connected =.. [Name, P, Q] ),
    with_truth(Truth, Connected, Formula).
formula(Name-Variables, Formula) :-
    atom(Name),
    maplist(operand, Variables, [X, Y, Z, Defined]),
    ( memberchk(Name, [abs, msb, lsb, popcount]) -> Value =.. [Name, X] ; Value =.. [Name, X, Y] ),
    (   Defined == 1
    ->  Formula = (Value #= Z)
    ;   (   memberchk(Name, [//, div, mod, rem])
        ->  Condition = (Y #\= 0)
        ;   Condition = (Value #= Value)
        ),
        Formula = [Condition #<==> Defined, Defined #==> Value #= Z, Defined #\/ Z #= 0]
    ).

with_truth(Truth, Formula, Reified) :-
    (   Truth == 1
    ->  Reified = Formula
    ;   Truth == 0
    ->  Reified = (#\ Formula)
    ;   operand(Truth, Operand),
        Reified = (Formula #<==> Operand)
    ).

operand(X, Operand) :- ( var(X), is_monotonic -> Operand = ?(X) ; Operand = X ).

% Each term goes to the side on which it is positive. The constant takes a side that is empty.
linear_comparison(Test0, Addends, Constant0, Comparison) :-
    ( Test0-Constant0 == (=<)-1 -> Test-Constant = (<)-0 ; Test-Constant = Test0-Constant0 ),
    side(Addends, Constant, 1, Left),
    side(Addends, Constant, -1, Right),
    (   integer(Left)
    ->  side(Addends, 0, -1, X),
        Y = Constant,
        once(( member(Test-Shown, [(=<)-(>=), (<)-(>)]) ; Shown = Test ))
    ;   integer(Right)
    ->  side(Addends, 0, 1, X),
        Y is -Constant,
        Shown = Test
    ;   t(Shown, X, Y) = t(Test, Left, Right)
    ),
    once(comparison(Comparison, Shown, X, Y)).

side(Addends, Constant, Sign, Sum) :-
    convlist(positive_term(Sign), Addends, Terms0),
    Size is Sign * Constant,
    ( Size > 0 -> append(Terms0, [Size], Terms) ; Terms = Terms0 ),
    ( Terms = [First|Others] -> foldl(add_term, Others, First, Sum) ; Sum = 0 ).

positive_term(Sign, Factor*X, Term) :-
    Size is Sign * Factor,
    Size > 0,
    operand(X, Operand),
    ( Size =:= 1 -> Term = Operand ; Term = Size*Operand ).

add_term(Term, Sum, Sum + Term).
