% Proofs of bounded depth. Compiled code does not count its depth, so the program's own predicates
% are interpreted here.

:- module(depth_limit, [call_with_depth_limit/3]).

:- meta_predicate(call_with_depth_limit(0, +, -)).

%% call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%  Calls Goal, failing each call that is nested deeper than Limit. Result is the greatest depth
%  reached, or depth_limit_exceeded if Goal has no more answers and the limit cut the search short.
%  A built-in or library predicate counts as one level.
call_with_depth_limit(Goal, Limit, Result) :-
    must_be(nonneg, Limit),
    State = depth(Limit, 1, []),
    (   call_cleanup(prove(Goal, 1, State), Done = true),
        ( Done == true -> ! ; true ),
        arg(2, State, Result),
        nb_setarg(2, State, 1)
    ;   arg(2, State, Deepest),
        Deepest > Limit,
        Result = depth_limit_exceeded
    ).

prove(Qualified, Depth, State) :-
    strip_module(Qualified, Module, Goal),
    '$current_choice'(Barrier),
    prove(Goal, Module, Barrier, Depth, State).

prove(Goal, Module, _, _, _) :- ( \+ callable(Goal) ; Goal = Inner:_, \+ atom(Inner) ), !,
    call(Module:Goal).
prove(true, _, _, _, _) :- !.
prove(A = B, _, _, _, _) :- !, A = B.
prove(!, _, Cut, _, _) :- !, '$cut'(Cut).
prove(M:A, _, Cut, D, S) :- !, prove(A, M, Cut, D, S).
prove((A, B), M, Cut, D, S) :- !, prove(A, M, Cut, D, S), prove(B, M, Cut, D, S).
prove((A ; B), M, Cut, D, S) :- !,
    (   nonvar(A), A = (If -> Then)
    ->  ( prove(M:If, D, S) -> Branch = Then ; Branch = B )
    ;   nonvar(A), A = (If *-> Then)
    ->  ( prove(M:If, D, S) *-> Branch = Then ; Branch = B )
    ;   ( Branch = A ; Branch = B )
    ),
    prove(Branch, M, Cut, D, S).
prove((If -> Then), M, Cut, D, S) :- !, prove((If -> Then ; fail), M, Cut, D, S).
prove(\+ A, M, _, D, S) :- !, \+ prove(M:A, D, S).
prove(Goal, Module, _, Depth, State) :-
    State = depth(Limit, Deepest, _),
    ( Depth > Deepest -> nb_setarg(2, State, Depth) ; true ),
    Depth =< Limit,
    Inner is Depth + 1,
    ( known_kind(Module, Goal, State, Kind) -> true ; Kind = opaque ),
    step(Kind, Goal, Module, Inner, State).

step(meta(Kinds), Goal, Module, Depth, State) :-
    Goal =.. [Name|Arguments],
    maplist(bounded(Module, Depth, State), Kinds, Arguments, Passed),
    Bounded =.. [Name|Passed],
    call(Module:Bounded).
step(clauses(Home), Goal, _, Depth, State) :-
    '$current_choice'(Barrier),
    '$clause'(Home:Goal, Body),
    prove(Body, Home, Barrier, Depth, State).
step(opaque, Goal, Module, _, _) :-
    call(Module:Goal).

% Finding out costs many times a step, so the state remembers. Fails for an unknown predicate.
known_kind(Module, Goal, State, Kind) :-
    functor(Goal, Name, Arity),
    arg(3, State, Known),
    (   memberchk(kind(Name, Arity, Module, Kind), Known)
    ->  true
    ;   '$predicate_properties'(Module, Name/Arity, Home, Properties),
        kind(Module, Goal, Home, Properties, Kind),
        nb_setarg(3, State, [kind(Name, Arity, Module, Kind)|Known])
    ).

kind(Module, Goal, Home, Properties, Kind) :-
    (   '$meta_declaration'(Module, Goal, Declaration)
    ->  Declaration =.. [_|Kinds],
        Kind = meta(Kinds)
    ;   memberchk(number_of_clauses(_), Properties),
        \+ memberchk(ssu, Properties),
        module_property(Home, class(user))
    ->  Kind = clauses(Home)
    ;   Kind = opaque
    ).

bounded(Module, Depth, State, Kind, Argument, Passed) :-
    ( Kind == 0 -> Passed = depth_limit:prove(Module:Argument, Depth, State) ; Passed = Argument ).
