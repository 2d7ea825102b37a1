% dif/2: the constraint that two terms differ.
%
% The terms are identical once all the equations of their unifier hold. Each open equation is a
% term eq(Replaced, Var, Value, Constraint), in the attribute of Var, and of Value if that is a
% variable too. When either is bound, the equation is replaced by its own unifier, so no part of the
% terms is looked at twice. Constraint is dif(Settled, Open, A, B), where Open counts the equations.

:- module(dif, [dif/2]).

%% dif(@A, @B) is semidet.
%  A and B are different terms. If that cannot be told yet, any later unification that would make
%  them identical fails.
dif(A, B) :-
    (   unifiable(A, B, Equations)
    ->  watch(Equations, dif(_, 0, A, B), 0)
    ;   true
    ).

watch([], Constraint, Open) :-
    Open > 0,
    setarg(2, Constraint, Open).
watch([Var=Value|Equations], Constraint, Open0) :-
    Equation = eq(_, Var, Value, Constraint),
    attach(Var, Equation),
    (   var(Value)
    ->  attach(Value, Equation)
    ;   true
    ),
    Open is Open0 + 1,
    watch(Equations, Constraint, Open).

attach(Var, Equation) :-
    (   get_attr(Var, dif, Equations)
    ->  put_attr(Var, dif, [Equation|Equations])
    ;   put_attr(Var, dif, [Equation])
    ).

attr_unify_hook([], _).
attr_unify_hook([eq(Replaced, A, B, Constraint)|Equations], Value) :-
    Constraint = dif(Settled, Open0, _, _),
    (   nonvar(Replaced)
    ->  true
    ;   nonvar(Settled)
    ->  true
    ;   unifiable(A, B, Unifier)
    ->  Replaced = true,
        Open is Open0 - 1,
        watch(Unifier, Constraint, Open)
    ;   Settled = true
    ),
    attr_unify_hook(Equations, Value).

attribute_goals(Var) -->
    { get_attr(Var, dif, Newest),
      reverse(Newest, Equations)
    },
    goals(Equations).

% Settling a constraint as it is shown keeps its other variables from showing it again.
goals([]) --> [].
goals([eq(_, _, _, dif(Settled, _, A, B))|Equations]) -->
    (   { var(Settled), unifiable(A, B, Unifier) }
    ->  { Settled = true,
          reverse(Unifier, InOrder),
          goal(InOrder, A, Goal)
        },
        [Goal]
    ;   []
    ),
    goals(Equations).

goal([Var=Value], A, Goal) :-
    !,
    (   Value == A
    ->  Goal = dif(Value, Var)
    ;   Goal = dif(Var, Value)
    ).
goal(Equations, _, dif(Left, Right)) :-
    maplist(sides, Equations, Vars, Values),
    Left =.. [f|Vars],
    Right =.. [f|Values].

sides(Var=Value, Var, Value).
