% Compound terms whose arguments have names.

:- module(record,
          [(record)/1, current_record/2, current_record_predicate/2, op(1150, fx, record)]).

:- meta_predicate((record(:), current_record(?, :), current_record_predicate(?, :))).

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
%  Fields is a list such as [x(1)]. The last two change Point as setarg/3 and nb_setarg/3 do. The
%  name of a record is a type for the fields of those that are declared in the same module.
record(Qualified) :-
    strip_module(Qualified, Module, Declarations),
    comma_list(Declarations, Records),
    forall(member(Record, Records), declare(Module, Record)).

declare(Module, Record) :-
    findall(Module:Clause, record_clause(Module, Record, Clause), Clauses),
    compile_aux_clauses(Clauses),
    '$add_note'('$record'(Module, Record)).

%% current_record(?Name, :Declaration) is nondet.
%  The record Name was declared so.
current_record(Name, Qualified) :-
    strip_module(Qualified, Module, Record),
    '$note'('$record'(Module, Record)),
    functor(Record, Name, _).

%% current_record_predicate(?Name, :Indicator) is nondet.
%  The declaration of the record Name defines this predicate.
current_record_predicate(Name, Qualified) :-
    strip_module(Qualified, Module, Indicator),
    current_record(Name, Module:Record),
    findall(Defined/Arity,
            ( record_clause(Module, Record, Clause),
              ( Clause = (Head :- _) -> true ; Head = Clause ),
              functor(Head, Defined, Arity) ),
            All),
    list_to_set(All, Indicators),
    member(Indicator, Indicators).

record_clause(Module, Record, Clause) :-
    must_be(compound, Record),
    Record =.. [Name|Declared],
    maplist(field, Declared, Fields),
    (   whole_clause(Module, Name, Fields, Clause)
    ;   member(Kind, [get, data, set, set_field, setarg, nb_setarg]),
        nth1(Place, Fields, field(Field, Type, _)),
        skeleton(Name, Fields, Old, Values),
        nth1(Place, Values, Value, Others),
        nth1(Place, Changed, NewValue, Others),
        New =.. [Name|Changed],
        ( Type == any -> Check = true ; Check = record:check(Module, Type, NewValue) ),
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

whole_clause(_, Name, Fields, Head) :-
    maplist(arg(3), Fields, Defaults),
    Record =.. [Name|Defaults],
    goal([default, Name], [Record], Head).
whole_clause(Module, Name, Fields, (Head :- nonvar(Term), Term = Record, Check)) :-
    Check = maplist(record:fits(Module), Fields, Values),
    skeleton(Name, Fields, Record, Values),
    goal([is, Name], [Term], Head).
whole_clause(_, Name, _, (Head :- Default, Set)) :-
    member(Rest, [[], [_]]),
    goal([make, Name], [Settings, New|Rest], Head),
    goal([default, Name], [Old], Default),
    goal([set, Name, fields], [Settings, Old, New|Rest], Set).
whole_clause(_, Name, _, (Head :- Set)) :-
    goal([set, Name, fields], [Settings, Old, New], Head),
    goal([set, Name, fields], [Settings, Old, New, []], Set).
whole_clause(_, Name, _, Head) :-
    goal([set, Name, fields], [[], Record, Record, []], Head).
whole_clause(_, Name, _, (Head :- ( One -> Rest = Left ; Next = Old, Rest = [Setting|Left] ), More)) :-
    goal([set, Name, fields], [[Setting|Settings], Old, New, Rest], Head),
    goal([set, Name, field], [Setting, Old, Next], One),
    goal([set, Name, fields], [Settings, Next, New, Left], More).

fits(Module, field(_, Type, Default), Value) :-
    ( var(Value), var(Default) -> true ; has_type(Module, Type, Value) ).

check(Module, Type, Value) :-
    (   has_type(Module, Type, Value)
    ->  true
    ;   names_record(Module, Type)
    ->  must_be(nonvar, Value),
        type_error(Type, Value)
    ;   must_be(Type, Value)
    ).

% A record's name counts only where library(error) does not accept the value, which is quicker.
has_type(Module, Type, Value) :-
    (   nonvar(Type),
        Type = list(Element),
        names_record(Module, Element)
    ->  is_list(Value),
        maplist(has_type(Module, Element), Value)
    ;   catch(is_of_type(Type, Value), error(existence_error(type, _), _), fail)
    ->  true
    ;   names_record(Module, Type),
        goal([is, Type], [Value], Test),
        call(Module:Test)
    ).

% The record may be declared later than the one that uses it, or be imported.
names_record(Module, Type) :-
    atom(Type),
    goal([is, Type], [_], Test),
    predicate_property(Module:Test, implementation_module(Home)),
    current_record(Type, Home:_),
    !.
names_record(Module, list(Element)) :- nonvar(Element), names_record(Module, Element).
