% when/2: goals that wait for a condition on their variables.
%
% What waits on a variable is a term waiting(Condition, Next, Call). Once Condition holds, Next says
% what follows: run the goal; also(Condition, Next), wait for the other half of a conjunction; or
% first(Taken, Next), go on unless another branch of a disjunction has. Call is the whole
% when(Done, Condition, Goal, Tickets), with a ticket for each time that it was put on a variable.

:- module(when, [when/2]).

:- meta_predicate(when(+, 0)).

%% when(+Condition, :Goal) is nondet.
%  Calls Goal as soon as Condition holds. A condition is nonvar(X), ground(X), ?=(X, Y), or a
%  conjunction or disjunction of conditions.
when(Condition, Goal) :-
    check(Condition, 0),
    await(Condition, run, when(_, Condition, Goal, [])).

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

proceed(run, when(true, _, Goal, Tickets)) :-
    '$withdraw'(Tickets, when),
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
    '$enlist'(Var, when, Waiting, Ticket),
    Waiting = waiting(_, _, Call),
    Call = when(_, _, _, Tickets),
    setarg(4, Call, [Ticket|Tickets]).

attr_unify_hook(Attribute, _) :-
    '$enlisted'(Attribute, Items),
    resume_all(Items).

% The last goal is a last call, so a goal that wakes the next one runs in constant space.
resume_all([]).
resume_all([Waiting|Later]) :-
    (   Later == []
    ->  resume(Waiting)
    ;   resume(Waiting),
        resume_all(Later)
    ).

resume(waiting(Condition, Next, Call)) :-
    (   arg(1, Call, Done), var(Done)
    ->  await(Condition, Next, Call)
    ;   true
    ).

attribute_goals(Var) -->
    { get_attr(Var, when, Attribute),
      '$enlisted'(Attribute, Items)
    },
    goals(Items).

% Marking a call as done when it is shown keeps its other variables from showing it again.
goals([]) --> [].
goals([waiting(_, _, when(Done, Condition, Goal, _))|Later]) -->
    (   { var(Done) }
    ->  { Done = true,
          remaining(Condition, Remaining)
        },
        [when(Remaining, Goal)]
    ;   []
    ),
    goals(Later).

remaining(Condition, Remaining) :-
    (   Condition = (A, B), call(A)
    ->  remaining(B, Remaining)
    ;   Remaining = Condition
    ).
