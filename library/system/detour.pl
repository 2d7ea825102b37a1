% The calls that do not go straight to a predicate's clauses: see builtins/loader/detour.c.

:- module('$detour',
          [(@)/2, '$detour'/3, '$call_transparent'/2, '$call_unknown'/1, '$unknown_global'/2]).

:- meta_predicate(@(0, +)).

:- dynamic(repairing/1).

% '$detour'(+Steps, +Home:Goal, +Context): Context is the caller's module.
'$detour'([], Goal, _) :-
    '$enter'(Goal).
'$detour'([Step|Steps], Goal, Context) :-
    step(Step, Steps, Goal, Context).

step(wrapped, Steps, Goal, Context) :-
    '$call_wrapped'(Goal, '$detour'(Steps, Goal, Context)).
step(det, Steps, Goal, Context) :-
    (   Steps == []
    ->  '$call_det'(Goal, Goal)
    ;   '$call_det'('$detour':'$detour'(Steps, Goal, Context), Goal)
    ).
step(transparent, _, Goal, Context) :-
    '$enter_transparent'(Goal, Context).

% Transparent predicates. The machine has no register for a context module, so their clauses are
% rewritten for the caller: once, into a copy, or as they run if they are many, may change or use =>.

'$call_transparent'(Home:Goal, Context) :-
    (   \+ predicate_property(Home:Goal, dynamic),
        \+ predicate_property(Home:Goal, ssu),
        predicate_property(Home:Goal, number_of_clauses(Count)),
        Count =< 200,
        functor(Goal, Own, _),
        format(atom(Name), '~q in ~q', [Home:Own, Context]),
        (   '$adopt_copy'(Home:Goal, Context, Name)
        ->  true
        ;   copy_clauses(Home:Goal, Context, Name),
            '$adopt_copy'(Home:Goal, Context, Name)
        )
    ->  '$enter_transparent'(Home:Goal, Context)
    ;   rewrite_and_call(Home:Goal, Context)
    ).

copy_clauses(Home:Goal, Context, Name) :-
    functor(Goal, Own, Arity),
    length(Arguments, Arity),
    Head =.. [Own|Arguments],
    Copy =.. [Name|Arguments],
    findall((Copy :- Rewritten),
            ( '$clause'(Home:Head, Body), in_context(Body, Home, Context, !, Rewritten) ),
            Clauses),
    retractall(Copy),
    forall(member(Clause, Clauses), assertz(Clause)).

% The head is matched last, so that a goal that comes in an argument is not taken for the clause's.
rewrite_and_call(Home:Goal, Context) :-
    '$current_choice'(Level),
    candidate(Home, Goal, Head, Body),
    in_context(Body, Home, Context, '$cut'(Level), Rewritten),
    Head = Goal,
    call(Rewritten).

candidate(Home, Goal, Head, Body) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    (   predicate_property(Home:Goal, ssu)
    ->  (   '$clause'(Home:Head, Body),
            subsumes_term(Head, Goal)
        ;   existence_error(matching_rule, Goal)
        )
    ;   findall(Each, clause(Home:Goal, _, Each), References),
        member(Reference, References),
        clause(Home:Head, Body, Reference)
    ).

%% @(:Goal, +Module) is nondet.
%  Finds the predicates of Goal as usual, but has them work in Module: that is where their
%  meta-arguments belong, and the context of those that are module_transparent.
@(Qualified, Context) :-
    must_be(atom, Context),
    strip_module(Qualified, Module, Goal),
    must_be(callable, Goal),
    must_be(acyclic, Goal),
    in_context(Goal, Module, Context, !, Rewritten),
    call(Rewritten).

% in_context(+Body, +Module, +Context, +Cut, -Goal): Cut is what a cut in Body becomes.
in_context(Body, _, Context, _, call(Context:Body)) :-
    \+ callable(Body),
    !.
in_context(!, _, _, Cut, Cut) :-
    !.
in_context(Module:Body, _, _, Cut, Goal) :-
    !,
    ( atom(Module) -> in_context(Body, Module, Module, Cut, Goal) ; Goal = Module:Body ).
in_context(\+ Body, Module, Context, _, \+ Goal) :-
    !,
    in_context(Body, Module, Context, !, Goal).
in_context(Body, Module, Context, Cut, Goal) :-
    control(Body, Left, Right, Goal, NewLeft, NewRight, Cut, LeftCut),
    !,
    in_context(Left, Module, Context, LeftCut, NewLeft),
    in_context(Right, Module, Context, Cut, NewRight).
in_context(Body, Module, Context, _, Goal) :-
    '$context_use'(Module, Body, Context, Use),
    goal_for(Use, Module:Body, Context, Goal).

control((A, B), A, B, (C, D), C, D, Cut, Cut).
control((A ; B), A, B, (C ; D), C, D, Cut, Cut).
control('|'(A, B), A, B, (C ; D), C, D, Cut, Cut).
control((A -> B), A, B, (C -> D), C, D, _, !).
control((A *-> B), A, B, (C *-> D), C, D, _, !).

goal_for(none, Goal, _, Goal).
goal_for(shared, _:Goal, Context, Context:Goal).
goal_for(transparent(Home), _:Goal, Context, '$enter_transparent'(Home:Goal, Context)).
goal_for(meta, Module:Goal, Context, Module:Qualified) :-
    '$meta_declaration'(Module, Goal, Declaration),
    Declaration =.. [Name|Modes],
    Goal =.. [Name|Arguments],
    maplist(qualify(Context), Modes, Arguments, Passed),
    Qualified =.. [Name|Passed].

qualify(Context, Mode, Argument, Passed) :-
    (   ( integer(Mode) ; memberchk(Mode, [:, ^, //]) )
    ->  Passed = Context:Argument
    ;   Passed = Argument
    ).

% Unknown predicates and global variables.

% Fails if the hook leaves it an error. It is not asked about a call that it makes itself.
repair(Kind, Culprit, Action) :-
    \+ repairing(Culprit),
    setup_call_cleanup(asserta(repairing(Culprit), Reference),
                       once(user:exception(Kind, Culprit, Action)),
                       erase(Reference)),
    Action \== error,
    must_be(oneof([fail, retry]), Action).

'$unknown_global'(Name, Value) :-
    (   repair(undefined_global_variable, Name, Action),
        ( Action == fail ; nb_current(Name, Found) )
    ->  Action == retry,
        Value = Found
    ;   throw(error(existence_error(variable, Name), context(system:nb_getval/2, _)))
    ).

'$call_unknown'(Module:Goal) :-
    functor(Goal, Name, Arity),
    ( Module == user -> Indicator = Name/Arity ; Indicator = Module:Name/Arity ),
    (   repair(undefined_predicate, Indicator, Action)
    ->  Action == retry,
        (   predicate_property(Module:Goal, defined)
        ->  call(Module:Goal)
        ;   unknown(Module, Indicator)
        )
    ;   unknown(Module, Indicator)
    ).

unknown(Module, Indicator) :-
    Error = error(existence_error(procedure, Indicator), Indicator),
    '$as_source'(Module, current_prolog_flag(unknown, Action)),
    ( Action == error -> throw(Error) ; Action == warning -> print_message(warning, Error) ),
    fail.
