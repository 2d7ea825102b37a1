% Term expansion and goal expansion.
%
% The hooks term_expansion/2 and goal_expansion/2 are looked for in the module being loaded, then
% in `user`, then in `system`.

:- module('$expand',
          [expand_term/2, expand_goal/2, '$expand_and_load'/2, '$expand_end_of_file'/0]).

%% expand_term(+Term, -Expanded) is det.
%  Does to Term what consult/1 does: applies term_expansion/2, translates grammar rules, and
%  applies goal_expansion/2 to bodies and directives. Expanded is a list if a hook gives one.
expand_term(Term, Expanded) :-
    ( acyclic_term(Term) -> true ; must_be(acyclic, Term) ),
    '$hook_modules'(term_expansion, Hooks),
    apply_term_hooks(Hooks, Term, Rewritten),
    each_term(Rewritten, expand_clause, Result),
    Expanded = Result.

% Each module's hook sees the result of the one before.
apply_term_hooks([], Term, Term).
apply_term_hooks([Hook|Hooks], Term, Rewritten) :-
    each_term(Term, apply_term_hook(Hook), Next),
    apply_term_hooks(Hooks, Next, Rewritten).

apply_term_hook(Hook, Term, Rewritten) :-
    (   nonvar(Term),
        call_hook(Hook, term_expansion, Term, Result)
    ->  Rewritten = Result
    ;   Rewritten = Term
    ).

% The form with four arguments has layouts, which are left unbound.
call_hook(Module-[Arity|Arities], Name, Term, Result) :-
    (   ( Arity == 2 -> call(Module:Name, Term, Result) ; call(Module:Name, Term, _, Result, _) )
    ;   call_hook(Module-Arities, Name, Term, Result)
    ).

each_term(Term, Step, Result) :-
    ( is_list(Term) -> each_of_list(Term, Step, Result) ; call(Step, Term, Result) ).

each_of_list([], _, []).
each_of_list([Term|Terms], Step, Results) :-
    each_term(Term, Step, Result),
    ( is_list(Result) -> append(Result, More, Results) ; Results = [Result|More] ),
    each_of_list(Terms, Step, More).

expand_clause(Term, Term) :-
    var(Term),
    !.
expand_clause((Head --> Body), Clause) :-
    !,
    dcg_translate_rule((Head --> Body), Translated),
    expand_clause(Translated, Clause).
expand_clause(Module:Term, Module:Clause) :-
    !,
    expand_clause(Term, Clause).
expand_clause(Term, Clause) :-
    with_body(Term, Body, Clause, Expanded),
    !,
    expand_goal(Body, Expanded).
expand_clause(Term, Term).

with_body((Head :- Body), Body, (Head :- New), New).
with_body('=>'(Head, Body), Body, '=>'(Head, New), New).
with_body((:- Body), Body, (:- New), New).
with_body((?- Body), Body, (?- New), New).

%% expand_goal(+Goal, -Expanded) is det.
%  Applies goal_expansion/2 to Goal and to the goals inside it, until no hook applies. A goal is
%  not expanded again inside its own expansion.
expand_goal(Goal, Expanded) :-
    '$hook_modules'(goal_expansion, Hooks),
    (   Hooks == []
    ->  Expanded = Goal
    ;   ( acyclic_term(Goal) -> true ; must_be(acyclic, Goal) ),
        '$set_source_module'(Module, Module),
        goal(Goal, in(Module, Hooks, []), Result),
        Expanded = Result
    ).

% The context is in(Module, HookModules, GoalsBeingExpanded).
goal(Goal, _, Goal) :-
    \+ callable(Goal),
    !.
goal(Goal, in(Module, Hooks, Ancestors), Expanded) :-
    \+ ( member(Ancestor, Ancestors), Ancestor =@= Goal ),
    member(Hook, Hooks),
    call_hook(Hook, goal_expansion, Goal, Rewritten),
    Rewritten \== Goal,
    may_expand(Hook, Module, Goal),
    !,
    goal(Rewritten, in(Module, Hooks, [Goal|Ancestors]), Expanded).
goal((First, Second), Context, (NewFirst, NewSecond)) :-
    !,
    goal(First, Context, NewFirst),
    goal(Second, Context, NewSecond).
goal(Module:Goal, in(_, Hooks, Ancestors), Module:Expanded) :-
    atom(Module),
    !,
    goal(Goal, in(Module, Hooks, Ancestors), Expanded).
goal(Goal, Context, Expanded) :-
    compound(Goal),
    Context = in(Module, _, _),
    '$meta_declaration'(Module, Goal, Declaration),
    !,
    Goal =.. [Name|Arguments],
    Declaration =.. [_|Modes],
    maplist(argument(Context), Modes, Arguments, Results),
    Expanded =.. [Name|Results].
goal(Goal, _, Goal).

% A library expands only the goals that would call it.
may_expand(Hook-_, Module, Goal) :-
    (   '$module_source'(Hook, _, true)
    ->  functor(Goal, Name, Arity),
        '$predicate_properties'(Module, Name/Arity, Hook, _)
    ;   true
    ).

argument(Context, Mode, Argument, Expanded) :-
    (   Mode == (^),
        nonvar(Argument),
        Argument = Variables^Goal
    ->  Expanded = Variables^Inner,
        argument(Context, ^, Goal, Inner)
    ;   ( Mode == 0 ; Mode == (^) )
    ->  goal(Argument, Context, Expanded)
    ;   Expanded = Argument
    ).

'$expand_and_load'(Term, Stream) :-
    (   nonvar(Term),
        Term = (:- Directive),
        nonvar(Directive),
        memberchk(Directive, [if(_), elif(_), else, endif])
    ->  Expanded = Term
    ;   expand_term(Term, Expanded)
    ),
    ( is_list(Expanded) -> Terms = Expanded ; Terms = [Expanded] ),
    forall(( member(Each, Terms), Each \== end_of_file ), '$load_expanded'(Each, Stream)).

'$expand_end_of_file' :-
    '$run_directive'(directive, '$expand_and_load'(end_of_file, [])).
