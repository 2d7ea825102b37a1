% when/2: goals that wait for a condition on their variables.
%
% A variable's attribute lists terms waiting(Condition, Next, Call). Once Condition holds, Next says
% what follows: run the goal; also(Condition, Next), wait for the other half of a conjunction; or
% first(Taken, Next), go on unless another branch of a disjunction has. Call is the whole
% when(Done, Condition, Goal).

:- module(when, [when/2]).

:- meta_predicate(when(+, 0)).

%% when(+Condition, :Goal) is nondet.
%  Calls Goal as soon as Condition holds. A condition is nonvar(X), ground(X), ?=(X, Y), or a
%  conjunction or disjunction of conditions.
when(Condition, Goal) :-
    check(Condition, 0),
    await(Condition, run, when(_, Condition, Goal)).

check(Condition, Depth) :-
    (   var(Condition)
    ->  throw(error(instantiation_error, context(when/2, _)))
    ;   simple(Condition)
    ->  true
    ;   halves(Condition, A, B),
        \+ ( Depth =:= 100, cyclic_term(Condition) )
    ->  Deeper is Depth + 1,
        check(A, Deeper),
        check(B, Deeper)
    ;   throw(error(domain_error(when_condition, Condition), context(when/2, _)))
    ).

simple(nonvar(_)).
simple(ground(_)).
simple(?=(_, _)).

halves((A, B), A, B).
halves((A ; B), A, B).

await(nonvar(X), Next, Call) :-
    (   nonvar(X)
    ->  proceed(Next, Call)
    ;   suspend(X, waiting(nonvar(X), Next, Call))
    ).
await(ground(X), Next, Call) :-
    term_variables(X, Vars),
    await(all_ground(Vars), Next, Call).
await(all_ground(Terms), Next, Call) :-
    (   Terms = [Term|Rest]
    ->  (   var(Term)
        ->  suspend(Term, waiting(all_ground(Terms), Next, Call))
        ;   term_variables(Term, Vars, Rest),
            await(all_ground(Vars), Next, Call)
        )
    ;   proceed(Next, Call)
    ).
await(?=(X, Y), Next, Call) :-
    (   unifiable(X, Y, [Equation|Equations])
    ->  suspend_sides([Equation|Equations], waiting(again(_, ?=(X, Y)), Next, Call))
    ;   proceed(Next, Call)
    ).
await(again(Taken, Condition), Next, Call) :-
    (   var(Taken)
    ->  Taken = true,
        await(Condition, Next, Call)
    ;   true
    ).
await((A, B), Next, Call) :-
    await(A, also(B, Next), Call).
await((A ; B), Next, Call) :-
    First = first(Taken, Next),
    await(A, First, Call),
    (   var(Taken)
    ->  await(B, First, Call)
    ;   true
    ).

proceed(run, when(true, _, Goal)) :-
    call(Goal).
proceed(also(Condition, Next), Call) :-
    await(Condition, Next, Call).
proceed(first(Taken, Next), Call) :-
    (   var(Taken)
    ->  Taken = true,
        proceed(Next, Call)
    ;   true
    ).

suspend_sides([], _).
suspend_sides([Var=Value|Equations], Waiting) :-
    suspend(Var, Waiting),
    (   var(Value)
    ->  suspend(Value, Waiting)
    ;   true
    ),
    suspend_sides(Equations, Waiting).

suspend(Var, Waiting) :-
    (   get_attr(Var, when, Earlier)
    ->  put_attr(Var, when, [Waiting|Earlier])
    ;   put_attr(Var, when, [Waiting])
    ).

% The list is newest first, and the oldest is resumed first.
attr_unify_hook([waiting(Condition, Next, Call)|Earlier], Value) :-
    (   Earlier == []
    ->  true
    ;   attr_unify_hook(Earlier, Value)
    ),
    (   arg(1, Call, Done), var(Done)
    ->  await(Condition, Next, Call)
    ;   true
    ).

attribute_goals(Var) -->
    { get_attr(Var, when, Waiting) },
    goals(Waiting).

% Marking a call as done when it is shown keeps its other variables from showing it again.
goals([]) --> [].
goals([waiting(_, _, when(Done, Condition, Goal))|Earlier]) -->
    goals(Earlier),
    (   { var(Done) }
    ->  { Done = true,
          remaining(Condition, Remaining)
        },
        [when(Remaining, Goal)]
    ;   []
    ).

remaining(Condition, Remaining) :-
    (   Condition = (A, B), call(A)
    ->  remaining(B, Remaining)
    ;   Remaining = Condition
    ).
