% dif/2: the constraint that two terms differ.
%
% The terms are identical once all the equations of their unifier hold. Each open equation is a term
% eq(Replaced, Var, Value, Tickets), which waits on Var, and on Value if that is a variable too.
% When either is bound, the equation is replaced by its own unifier, so no part of the terms is
% looked at twice. The constraint is dif(Settled, Open, Equations, A, B), where Open counts the
% Equations that have not been replaced.

:- module(dif, [dif/2]).

%% dif(@A, @B) is semidet.
%  A and B are different terms. If that cannot be told yet, any later unification that would make
%  them identical fails.
dif(A, B) :-
    (   unifiable(A, B, Equations)
    ->  watch(Equations, dif(_, 0, [], A, B), 0, [])
    ;   true
    ).

watch([], Constraint, Open, Equations) :-
    Open > 0,
    setarg(2, Constraint, Open),
    setarg(3, Constraint, Equations).
watch([Var=Value|Unifier], Constraint, Open0, Equations) :-
    Equation = eq(_, Var, Value, [Ticket|Others]),
    '$enlist'(Var, dif, Equation-Constraint, Ticket),
    (   var(Value)
    ->  Others = [Other],
        '$enlist'(Value, dif, Equation-Constraint, Other)
    ;   Others = []
    ),
    Open is Open0 + 1,
    watch(Unifier, Constraint, Open, [Equation|Equations]).

attr_unify_hook(Attribute, _) :-
    '$enlisted'(Attribute, Items),
    revise(Items).

revise([]).
revise([eq(Replaced, Var, Value, Tickets)-Constraint|Items]) :-
    Constraint = dif(Settled, Open0, Equations, _, _),
    (   nonvar(Replaced)
    ->  true
    ;   nonvar(Settled)
    ->  true
    ;   unifiable(Var, Value, Unifier)
    ->  Replaced = true,
        '$withdraw'(Tickets, dif),
        Open is Open0 - 1,
        (   Open =:= 0
        ->  watch(Unifier, Constraint, 0, [])
        ;   watch(Unifier, Constraint, Open, Equations),
            ( Unifier == [] -> true ; settle_if_contradictory(Constraint) )
        )
    ;   Settled = true,
        withdraw(Equations)
    ),
    revise(Items).

withdraw([]).
withdraw([eq(_, _, _, Tickets)|Equations]) :-
    '$withdraw'(Tickets, dif),
    withdraw(Equations).

% Equations that can each hold may exclude one another, as X = a and X = b do. To look for that
% among many would take quadratic time, so there it shows only when X is bound.
settle_if_contradictory(Constraint) :-
    Constraint = dif(Settled, Open, Equations0, _, _),
    (   Open > 32
    ->  true
    ;   open_equations(Equations0, Equations, Vars, Values),
        setarg(3, Constraint, Equations),
        ( unifiable(Vars, Values, _) -> true ; Settled = true, withdraw(Equations) )
    ).

open_equations([], [], [], []).
open_equations([Equation|Equations], Open, Vars, Values) :-
    (   Equation = eq(Replaced, Var, Value, _), var(Replaced)
    ->  Open = [Equation|Open1], Vars = [Var|Vars1], Values = [Value|Values1],
        open_equations(Equations, Open1, Vars1, Values1)
    ;   open_equations(Equations, Open, Vars, Values)
    ).

attribute_goals(Var) -->
    { get_attr(Var, dif, Attribute),
      '$enlisted'(Attribute, Items)
    },
    goals(Items).

% Settling a constraint as it is shown keeps its other variables from showing it again.
goals([]) --> [].
goals([_-dif(Settled, _, _, A, B)|Items]) -->
    (   { var(Settled), unifiable(A, B, Unifier) }
    ->  { Settled = true,
          reverse(Unifier, InOrder),
          goal(InOrder, A, Goal)
        },
        [Goal]
    ;   []
    ),
    goals(Items).

goal([Var=Value], A, Goal) :-
    !,
    (   var(Value), Value == A
    ->  Goal = dif(Value, Var)
    ;   Goal = dif(Var, Value)
    ).
goal(Equations, _, dif(Left, Right)) :-
    maplist(sides, Equations, Vars, Values),
    Left =.. [f|Vars],
    Right =.. [f|Values].

sides(Var=Value, Var, Value).
