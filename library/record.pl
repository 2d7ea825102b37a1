% Compound terms whose arguments have names.

:- module(record, [(record)/1, op(1150, fx, record)]).

:- meta_predicate(record(:)).

%% record(:Declarations) is det.
%  A directive. `:- record point(x:integer=0, y)` declares the fields of point/2, each with an
%  optional type for must_be/2 and a default, and defines these, for each field as for x:
%
%    point_x(Point, X)                      point_data(Field, Point, Value)
%    default_point(Point)                   is_point(Term)
%    make_point(Fields, Point)              make_point(Fields, Point, OtherFields)
%    set_x_of_point(X, Old, New)            set_point_field(Field, Old, New)
%    set_point_fields(Fields, Old, New)     set_point_fields(Fields, Old, New, OtherFields)
%    set_x_of_point(X, Point)               nb_set_x_of_point(X, Point)
%
%  Fields is a list such as [x(1)]. The last two change Point as setarg/3 and nb_setarg/3 do.
record(Qualified) :-
    strip_module(Qualified, Module, Declarations),
    comma_list(Declarations, Records),
    findall(Module:Clause, ( member(Record, Records), record_clause(Record, Clause) ), Clauses),
    compile_aux_clauses(Clauses).

record_clause(Record, Clause) :-
    must_be(compound, Record),
    Record =.. [Name|Declared],
    maplist(field, Declared, Fields),
    (   whole_clause(Name, Fields, Clause)
    ;   member(Kind, [get, data, set, set_field, setarg, nb_setarg]),
        nth1(Place, Fields, field(Field, Type, _)),
        skeleton(Name, Fields, Old, Values),
        nth1(Place, Values, Value, Others),
        nth1(Place, Changed, NewValue, Others),
        New =.. [Name|Changed],
        ( Type == any -> Check = true ; Check = must_be(Type, NewValue) ),
        field_clause(Kind, Name, Field, Place, Old-Value, New-NewValue, Check, Clause)
    ).

field(Declared, field(Field, Type, Default)) :-
    ( nonvar(Declared), Declared = (Typed = Default) -> true ; Typed = Declared ),
    ( nonvar(Typed), Typed = Field:Type -> true ; Field = Typed, Type = any ),
    must_be(atom, Field).

skeleton(Name, Fields, Record, Values) :-
    same_length(Fields, Values),
    Record =.. [Name|Values].

goal(Parts, Arguments, Goal) :-
    atomic_list_concat(Parts, '_', Name),
    Goal =.. [Name|Arguments].

field_clause(get, Name, Field, _, Old-Value, _, _, Head) :-
    goal([Name, Field], [Old, Value], Head).
field_clause(data, Name, Field, _, Old-Value, _, _, Head) :-
    goal([Name, data], [Field, Old, Value], Head).
field_clause(set, Name, Field, _, Old-_, New-Value, Check, (Head :- Check)) :-
    goal([set, Field, of, Name], [Value, Old, New], Head).
field_clause(set_field, Name, Field, _, Old-_, New-Value, Check, (Head :- Check)) :-
    Setting =.. [Field, Value],
    goal([set, Name, field], [Setting, Old, New], Head).
field_clause(setarg, Name, Field, Place, _, _-Value, Check, (Head :- Check, setarg(Place, R, Value))) :-
    goal([set, Field, of, Name], [Value, R], Head).
field_clause(nb_setarg, Name, Field, Place, _, _-Value, Check, (Head :- Check, nb_setarg(Place, R, Value))) :-
    goal([nb_set, Field, of, Name], [Value, R], Head).

whole_clause(Name, Fields, Head) :-
    maplist(arg(3), Fields, Defaults),
    Record =.. [Name|Defaults],
    goal([default, Name], [Record], Head).
whole_clause(Name, Fields, (Head :- nonvar(Term), Term = Record, maplist(record:fits, Fields, Values))) :-
    skeleton(Name, Fields, Record, Values),
    goal([is, Name], [Term], Head).
whole_clause(Name, _, (Head :- Default, Set)) :-
    member(Rest, [[], [_]]),
    goal([make, Name], [Settings, New|Rest], Head),
    goal([default, Name], [Old], Default),
    goal([set, Name, fields], [Settings, Old, New|Rest], Set).
whole_clause(Name, _, (Head :- Set)) :-
    goal([set, Name, fields], [Settings, Old, New], Head),
    goal([set, Name, fields], [Settings, Old, New, []], Set).
whole_clause(Name, _, Head) :-
    goal([set, Name, fields], [[], Record, Record, []], Head).
whole_clause(Name, _, (Head :- ( One -> Rest = Left ; Next = Old, Rest = [Setting|Left] ), More)) :-
    goal([set, Name, fields], [[Setting|Settings], Old, New, Rest], Head),
    goal([set, Name, field], [Setting, Old, Next], One),
    goal([set, Name, fields], [Settings, Next, New, Left], More).

fits(field(_, Type, Default), Value) :-
    ( var(Value), var(Default) -> true ; is_of_type(Type, Value) ).
