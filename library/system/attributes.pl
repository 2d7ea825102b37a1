% Attributed variables: running their hooks, freeze/2, and turning attributes back into goals.

:- module('$attributes', ['$wakeup'/1, freeze/2, frozen/2, copy_term/3, call_residue_vars/2]).

:- meta_predicate(freeze(?, 0)).
:- meta_predicate(call_residue_vars(0, -)).

% The machine calls this after attributed variables have been bound, with a chain
% wakeup(Attributes, Value, More) in the order of binding. The last hook is a last call, so a goal
% that wakes the next one runs in constant space.
'$wakeup'(Chain) :-
    nonvar(Chain),
    Chain = wakeup(Attributes, Value, More),
    (   More == []
    ->  run_hooks(Attributes, Value)
    ;   run_hooks(Attributes, Value),
        '$wakeup'(More)
    ).

run_hooks([], _).
run_hooks(att(Module, Attribute, More), Value) :-
    (   More == []
    ->  run_hook(Module, Attribute, Value)
    ;   run_hook(Module, Attribute, Value),
        run_hooks(More, Value)
    ).

run_hook(Module, Attribute, Value) :-
    (   Module \== freeze
    ->  Module:attr_unify_hook(Attribute, Value)
    ;   var(Value)
    ->  add_frozen(Value, Attribute)
    ;   thaw(Attribute)
    ).

%% freeze(?Var, :Goal) is nondet.
%  Calls Goal as soon as Var is bound, which may be at once.
freeze(Var, Goal) :-
    (   var(Var)
    ->  add_frozen(Var, Goal)
    ;   call(Goal)
    ).

% The attribute is Module:Goal, or '$and'(Earlier, Later).
add_frozen(Var, Goals) :-
    (   get_attr(Var, freeze, Earlier)
    ->  put_attr(Var, freeze, '$and'(Earlier, Goals))
    ;   put_attr(Var, freeze, Goals)
    ).

thaw(Goals) :-
    (   nonvar(Goals), Goals = '$and'(Earlier, Later)
    ->  thaw(Earlier),
        thaw(Later)
    ;   call(Goals)
    ).

%% frozen(@Term, -Goal) is det.
%  Goal is the conjunction of the goals that wait on the variables of Term, or true.
frozen(Term, Goal) :-
    term_attvars(Term, Attributed),
    maplist(get_attrs, Attributed, Attributes),
    term_variables(Attributed-Attributes, Variables),
    residual_copy(Attributed, Variables, Copy, Goals),
    copy_term(Copy, Marks),
    maplist(restore_variable, Marks, Copy, Variables),
    conjunction(Goals, Goal).

% Where a hook has bound a variable, or joined it to another, the original must stay as it is.
restore_variable(Mark, Copy, Variable) :-
    ( var(Mark) -> Mark = restored, Copy = Variable ; true ).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

%% copy_term(@Term, -Copy, -Goals) is det.
%  Copy is a copy of Term without attributes, and calling Goals would put them back. An attribute's
%  goals come from Module:attribute_goals//1; if there is none, from put_attr/3.
copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Attributed),
    (   Attributed == []
    ->  copy_term(Term, Copy),
        Goals = []
    ;   residual_copy(Attributed, Term, Copy, Goals)
    ).

% The hooks may bind and mark as they like, since findall/3 undoes it.
residual_copy(Attributed, Term, Copy, Goals) :-
    findall(Plain,
            (   once(residuals(Attributed, Found, [])),
                copy_term_nat(Term-Found, Plain)
            ),
            [Copy-Goals]).

residuals([]) --> [].
residuals([Var|Vars]) -->
    (   { get_attrs(Var, Attributes) }
    ->  attribute_residuals(Attributes, Var)
    ;   []
    ),
    residuals(Vars).

attribute_residuals([], _) --> [].
attribute_residuals(att(Module, Value, More), Var) -->
    (   { nonvar(Var) }
    ->  []
    ;   { Module == freeze }
    ->  frozen_goals(Value, Var)
    ;   { current_predicate(Module:attribute_goals/3) },
        module_goals(Module, Var)
    ->  []
    ;   [put_attr(Var, Module, Value)]
    ),
    attribute_residuals(More, Var).

module_goals(Module, Var, Goals, Rest) :-
    Module:attribute_goals(Var, Goals, Rest).

frozen_goals(Goals, Var) -->
    (   { nonvar(Goals), Goals = '$and'(Earlier, Later) }
    ->  frozen_goals(Earlier, Var),
        frozen_goals(Later, Var)
    ;   [freeze(Var, Goals)]
    ).

%% call_residue_vars(:Goal, -Vars) is nondet.
%  Calls Goal. Vars are the variables on which it put attributes, and which still have some.
call_residue_vars(Goal, Vars) :-
    '$swap_residue'(Outer, []),
    call(Goal),
    '$swap_residue'(Noted, Outer),
    (   Outer == off
    ->  true
    ;   append(Noted, Outer, All),
        '$swap_residue'(_, All)
    ),
    reverse(Noted, InOrder),
    include(attvar, InOrder, Attributed),
    term_variables(Attributed, Vars).
