% Looking for mistakes in the loaded program.

:- module(check, [check/0, list_undefined/0]).

:- multifile(prolog:message//1).

%% check is det.
%% list_undefined is det.
%  Warn of each predicate that a clause of the program calls and that is not defined.
check :-
    list_undefined.

list_undefined :-
    forall(setof(Caller, calls_undefined(Caller, Indicator), Callers),
           print_message(warning, undefined_in_program(Indicator, Callers))).

calls_undefined(Caller, Indicator) :-
    ( module_property(Module, class(user)) ; module_property(Module, class(test)) ),
    current_predicate(_, Module:Head),
    predicate_property(Module:Head, implementation_module(Module)),
    \+ predicate_property(Module:Head, number_of_rules(0)),
    '$clause'(Module:Head, Body),
    called(Module:Body, Goal),
    \+ predicate_property(Goal, defined),
    indicator(Module:Head, Caller),
    indicator(Goal, Indicator).

% Goal is Body, or a goal that Body is declared to call.
called(Body, Goal) :-
    strip_module(Body, Module, Plain),
    callable(Plain),
    Plain \= _:_,
    (   Goal = Module:Plain
    ;   predicate_property(Module:Plain, meta_predicate(Declaration)),
        arg(Index, Declaration, Mode),
        arg(Index, Plain, Argument),
        argument_goal(Mode, Module:Argument, Inner),
        called(Inner, Goal)
    ).

argument_goal(Mode, Qualified, Goal) :-
    strip_module(Qualified, Module, Argument),
    callable(Argument),
    (   Mode == (^)
    ->  ( Argument = _^Inner -> argument_goal(^, Module:Inner, Goal) ; Goal = Qualified )
    ;   integer(Mode),
        \+ ( Mode > 0, ( Argument = _:_ ; Argument = (_>>_) ) ),
        length(Extra, Mode),
        Argument =.. Parts,
        append(Parts, Extra, All),
        Extended =.. All,
        Goal = Module:Extended
    ).

indicator(Module:Head, Indicator) :-
    functor(Head, Name, Arity),
    ( Module == user -> Indicator = Name/Arity ; Indicator = Module:Name/Arity ).

prolog:message(undefined_in_program(Indicator, [First|Others])) -->
    ['~q is not defined, but is called by ~q'-[Indicator, First]],
    ( { Others == [] } -> [] ; { length(Others, Count) }, [' and ~d more'-[Count]] ).
