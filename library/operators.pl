% Changing operators for a while.

:- module(operators,
          [push_operators/1, push_operators/2, pop_operators/0, pop_operators/1, push_op/3]).

:- meta_predicate((push_operators(:), push_operators(:, -), push_op(+, +, :))).

:- dynamic(pushed/1).   % the latest comes first

%% push_operators(:Operators) is det.
%% push_op(+Priority, +Type, :Name) is det.
%% pop_operators is semidet.
%  The first defines each op(Priority, Type, Name) of a list, and the second adds one to the latest
%  such list. The third puts back what those replaced.
push_operators(Operators) :-
    push_operators(Operators, Undo),
    asserta(pushed(Undo)).

push_op(Priority, Type, Module:Name) :-
    push_operators(Module:[op(Priority, Type, Name)], Undo),
    ( retract(pushed(Earlier)) -> append(Undo, Earlier, All) ; All = Undo ),
    asserta(pushed(All)).

pop_operators :-
    once(retract(pushed(Undo))),
    pop_operators(Undo).

%% push_operators(:Operators, -Undo) is det.
%% pop_operators(+Undo) is det.
%  The same, for a caller that keeps the old definitions itself.
push_operators(Module:Operators, Undo) :-
    must_be(list, Operators),
    findall(Old, ( member(Operator, Operators), replaced(Module, Operator, Old) ), Undo),
    forall(member(op(Priority, Type, Names), Operators), op(Priority, Type, Module:Names)).

pop_operators(Undo) :-
    must_be(list, Undo),
    maplist(call, Undo).

replaced(Context, Operator, op(OldPriority, OldType, Module:Name)) :-
    must_be(ground, Operator),
    ( Operator = op(_, Type, Qualified) -> true ; type_error(operator, Operator) ),
    strip_module(Context:Qualified, Module, Names),
    ( is_list(Names) -> member(Name, Names) ; Name = Names ),
    (   current_op(OldPriority, OldType, Module:Name),
        same_fixity(Type, OldType)
    ->  true
    ;   OldPriority = 0,
        OldType = Type
    ).

same_fixity(Type, Other) :-
    member(Types, [[fx, fy], [xfx, xfy, yfx], [xf, yf]]),
    memberchk(Type, Types),
    memberchk(Other, Types).
