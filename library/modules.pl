% Modules that last for one goal.

:- module(modules, [in_temporary_module/3]).

:- meta_predicate(in_temporary_module(?, 0, 0)).

:- dynamic(spare_name/1).

%% in_temporary_module(?Module, :Setup, :Goal) is nondet.
%  Makes Module, with a new name if it is unbound, and calls Setup once and then Goal, both with
%  Module as their context: see @/2. When Goal has finished, the module and all its clauses go.
in_temporary_module(Module, Setup, Goal) :-
    setup_call_cleanup(create(Module, Origin),
                       ( once(@(Setup, Module)), @(Goal, Module) ),
                       destroy(Module, Origin)).

create(Module, Origin) :-
    (   var(Module)
    ->  Origin = generated,
        ( retract(spare_name(Module)) -> true ; gensym('tmp-', Module) )
    ;   Origin = given
    ),
    ( current_module(Module) -> permission_error(create, module, Module) ; true ),
    set_module(Module:class(temporary)).

% The engine keeps a little of each module for good, so a name is used again. Operators cannot be
% taken out of a module, only overridden, so one that has any is not.
destroy(Module, Origin) :-
    forall(( source_file_property(File, load_context(Module, _, _)),
             \+ source_file_property(File, module(_))
           ),
           unload_file(File)),
    retractall(system:'$module_class'(Module, _)),
    operators(Module, Own),
    '$remove_module'(Module),
    ( Origin == generated, operators(user, Own) -> asserta(spare_name(Module)) ; true ).

operators(Module, Operators) :-
    findall(op(Priority, Type, Name), current_op(Priority, Type, Module:Name), Operators).
