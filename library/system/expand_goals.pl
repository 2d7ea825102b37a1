% Goal expansion.
%
% The walk has a context in(Module, Hooks, Ancestors), where Ancestors are the goals that are being
% expanded, and a term Seen that holds each variable which may be bound when the goal is reached.

:- module('$expand_goals',
          [expand_goal/2, expand_goal/4, var_property/2, '$expand_bodies'/3, '$as_source'/2]).

:- meta_predicate('$as_source'(+, 0)).

%% expand_goal(+Goal, -Expanded) is det.
%% expand_goal(+Goal, ?Layout, -Expanded, -NewLayout) is det.
%  Applies goal_expansion/2 to Goal and to the goals and closures inside it, until no hook applies.
%  A goal is not expanded again inside its own expansion. The layouts are as in expand_term/4.
expand_goal(Goal, Expanded) :-
    '$set_source_module'(Module, Module),
    ( '$has_dot_calls'(Goal) -> '$expand_dots_in_goal'(Module:Goal, Plain) ; Plain = Goal ),
    '$hook_modules'(goal_expansion, Hooks),
    (   Hooks == []
    ->  Expanded = Plain
    ;   ( acyclic_term(Goal) -> true ; must_be(acyclic, Goal) ),
        goal(Plain, in(Module, Hooks, []), [], Result),
        Expanded = Result
    ).

expand_goal(Goal, Layout, Expanded, NewLayout) :-
    expand_goal(Goal, Expanded),
    ( Expanded == Goal -> NewLayout = Layout ; true ).

'$expand_bodies'(Clause, Hooks, Expanded) :-
    '$set_source_module'(Module, Module),
    bodies(Clause, in(Module, Hooks, []), Expanded).

bodies((Head :- Body), Context, (Head :- New)) :-
    !,
    goal(Body, Context, Head, New).
bodies((Left => Body), Context, (NewLeft => New)) :-
    !,
    (   nonvar(Left),
        Left = (Head, Guard)
    ->  goal(Guard, Context, Head, NewGuard),
        NewLeft = (Head, NewGuard)
    ;   NewLeft = Left
    ),
    goal(Body, Context, Left, New).
bodies((:- Body), Context, (:- New)) :-
    !,
    goal(Body, Context, [], New).
bodies((?- Body), Context, (?- New)) :-
    !,
    goal(Body, Context, [], New).
bodies(Fact, _, Fact).

goal(Goal, _, _, Goal) :-
    \+ callable(Goal),
    !.
goal(Goal, in(Module, Hooks, Ancestors), Seen, Expanded) :-
    \+ ( member(Ancestor, Ancestors), Ancestor =@= Goal ),
    b_setval('$seen', Seen),
    member(Hook, Hooks),
    '$call_hook'(Hook, goal_expansion, Goal, Rewritten),
    Rewritten \== Goal,
    may_expand(Hook, Module, Goal),
    !,
    goal(Rewritten, in(Module, Hooks, [Goal|Ancestors]), Seen, Expanded).
goal(Goal, Context, Seen, Expanded) :-
    parts(Goal, Context, Seen, Expanded).

% A library expands only the goals that would call it.
may_expand(Hook-_, Module, Goal) :-
    ( '$module_source'(Hook, _, true) -> '$home_module'(Module, Goal, Hook) ; true ).

parts((First, Second), Context, Seen, (NewFirst, NewSecond)) :-
    !,
    goal(First, Context, Seen, NewFirst),
    ( subsumes_term(\+ _, First) -> Later = Seen ; Later = First-Seen ),
    goal(Second, Context, Later, NewSecond).
parts((Either ; Or), Context, Seen, (Branch ; NewOr)) :-
    !,
    goal(Either, Context, Seen, NewEither),
    (   is_condition(NewEither),
        \+ is_condition(Either)
    ->  Branch = (NewEither, true)  % or the disjunction would become an if-then-else
    ;   Branch = NewEither
    ),
    goal(Or, Context, Seen, NewOr).
parts('|'(Either, Or), Context, Seen, Expanded) :-
    !,
    parts((Either ; Or), Context, Seen, Expanded).
parts((If -> Then), Context, Seen, (NewIf -> NewThen)) :-
    !,
    parts((If, Then), Context, Seen, (NewIf, NewThen)).
parts((If *-> Then), Context, Seen, (NewIf *-> NewThen)) :-
    !,
    parts((If, Then), Context, Seen, (NewIf, NewThen)).
parts(\+ Goal, Context, Seen, \+ Expanded) :-
    !,
    goal(Goal, Context, Seen, Expanded).
parts(Module:Goal, Context, Seen, Module:Expanded) :-
    !,
    within(Module, 0, Goal, Context, Seen, Expanded).
parts(Goal, Context, Seen, Expanded) :-
    compound(Goal),
    Context = in(Module, _, _),
    '$meta_declaration'(Module, Goal, Declaration),
    !,
    Goal =.. [Name|Arguments],
    Declaration =.. [_|Modes],
    arguments(Modes, Arguments, Context, Goal-Seen, Results),
    Expanded =.. [Name|Results].
parts(Goal, _, _, Goal).

is_condition(Goal) :-
    nonvar(Goal),
    ( Goal = (_ -> _) -> true ; Goal = (_ *-> _) ).

% What is qualified with a module is for that module's hooks.
within(Module, Mode, Term, in(_, _, Ancestors), Seen, Expanded) :-
    (   atom(Module)
    ->  '$as_source'(Module,
                     (   '$hook_modules'(goal_expansion, Hooks),
                         argument(Mode, Term, in(Module, Hooks, Ancestors), Seen, Expanded)
                     ))
    ;   Expanded = Term
    ).

% Calls Goal once, as if Module were being loaded.
'$as_source'(Module, Goal) :-
    setup_call_cleanup('$set_source_module'(Outer, Module),
                       once(Goal),
                       '$set_source_module'(_, Outer)).

arguments([], [], _, _, []).
arguments([Mode|Modes], [Argument|Arguments], Context, Seen, [Result|Results]) :-
    argument(Mode, Argument, Context, Seen, Result),
    arguments(Modes, Arguments, Context, Seen, Results).

argument(Mode, Argument, Context, Seen, Expanded) :-
    (   \+ callable(Argument)
    ->  Expanded = Argument
    ;   Mode == (^),
        Argument = Variables^Goal
    ->  Expanded = Variables^Inner,
        argument(^, Goal, Context, Seen, Inner)
    ;   ( Mode == 0 ; Mode == (^) )
    ->  goal(Argument, Context, Seen, Expanded)
    ;   integer(Mode)
    ->  closure(Argument, Mode, Context, Seen, Expanded)
    ;   Expanded = Argument
    ).

% A closure is expanded as the goal that it makes with Count more arguments.
closure(Module:Closure, Count, Context, Seen, Module:Expanded) :-
    !,
    within(Module, Count, Closure, Context, Seen, Expanded).
closure(Parameters>>Body, Count, Context, Seen, Parameters>>Expanded) :-
    !,
    ( nonvar(Parameters), Parameters = _/Listed -> true ; Listed = Parameters ),
    (   is_list(Listed)
    ->  length(Listed, Taken),
        Left is max(0, Count - Taken),
        argument(Left, Body, Context, Seen, Expanded)
    ;   Expanded = Body
    ).
closure(Closure, Count, Context, Seen, Expanded) :-
    length(Extra, Count),
    extended(Closure, Extra, Goal),
    goal(Goal, Context, Extra-Seen, Result),
    (   Result \== Goal,
        ( shortened(Result, Extra, Short) ; helper(Closure, Extra, Result, Short) )
    ->  Expanded = Short
    ;   Expanded = Closure
    ).

extended(Closure, Extra, Goal) :-
    ( atom(Closure) -> Name = Closure, Own = [] ; compound_name_arguments(Closure, Name, Own) ),
    append(Own, Extra, All),
    Goal =.. [Name|All].

shortened(Goal, Extra, Closure) :-
    compound(Goal),
    (   Goal = Module:Plain
    ->  Closure = Module:Short,
        shortened(Plain, Extra, Short)
    ;   Goal =.. [Name|Arguments],
        append(Kept, Last, Arguments),
        Last == Extra,
        term_variables(Extra, Extra),
        term_variables(Kept, Used),
        \+ ( member(Variable, Used), member(Other, Extra), Variable == Other ),
        Closure =.. [Name|Kept]
    ).

% An expansion that does not end in the extra arguments becomes a predicate of its own.
helper(Closure, Extra, Body, Short) :-
    '$loading'([_|_]),
    flag('$closure_number', Number, Number + 1),
    atom_concat('__aux_closure_', Number, Name),
    term_variables(Closure, Shared),
    Short =.. [Name|Shared],
    extended(Short, Extra, Head),
    '$store_aside'((Head :- Body)).

%% var_property(+Variable, ?Property) is nondet.
%  Describes a variable of the term that is being expanded: name(Name) as in the source;
%  singleton(Boolean); and, in goal_expansion/2, fresh(Boolean), which is true if the variable is
%  sure to be unbound when the goal is called.
var_property(Variable, Property) :-
    var(Variable),
    ( var(Property) -> variable_has(Property, Variable) ; once(variable_has(Property, Variable)) ).

variable_has(fresh(Fresh), Variable) :-
    nb_current('$seen', Seen),
    ( free_of_var(Variable, Seen) -> Fresh = true ; Fresh = false ).
variable_has(singleton(Singleton), Variable) :-
    prolog_load_context(term, Term),
    ( occurrences_of_var(Variable, Term, 1) -> Singleton = true ; Singleton = false ).
variable_has(name(Name), Variable) :-
    prolog_load_context(variable_names, Names),
    once(( member(Name = Named, Names), Named == Variable )).
