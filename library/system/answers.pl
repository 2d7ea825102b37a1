% The text of a toplevel answer: a conjunction of equations and residual goals that reads back.
:- module('$answers', ['$answer_text'/3, '$answer_is_abbreviated'/1]).

% Text shows a list of Name = Value, in the Form `whole` or `abbreviated`.
'$answer_text'(Bindings, Form, Text) :-
    ( Form == whole -> Depth = 0 ; answer_depth(Depth) ),
    answer_text(Bindings, Depth, Text).

% An answer is abbreviated if one more level of it would look different.
'$answer_is_abbreviated'(Bindings) :-
    answer_depth(Depth),
    Depth > 0,
    Deeper is Depth + 1,
    answer_text(Bindings, Depth, Text),
    \+ answer_text(Bindings, Deeper, Text).

answer_depth(Depth) :-
    (   current_prolog_flag(answer_write_options, Options)
    ->  ( memberchk(max_depth(Depth), Options) -> true ; Depth = 0 )
    ;   Depth = 10
    ).

answer_text(Bindings, Depth, Text) :-
    with_output_to(string(Text), \+ \+ write_answer(Bindings, Depth)).

write_answer(Bindings0, Depth) :-
    (   term_attvars(Bindings0, [])
    ->  Bindings = Bindings0,
        Residuals = []
    ;   copy_term(Bindings0, Bindings, Residuals)
    ),
    groups(Bindings, Groups0),
    maplist(unqualified, Residuals, Constraints),
    ( '$has_delays' -> append(Constraints, [undefined], Goals0) ; Goals0 = Constraints ),
    without_cycles(Groups0-Goals0, Groups-Goals, Cycles),
    phrase(group_lines(Groups, Cycles, Known), Lines, Rest),
    unnamed_cycles(Cycles, Known, Names1, 1, Rest, GoalLines),
    findall(goal(_), member(_, Goals), GoalLines),
    maplist(arg(1), GoalLines, Goals),
    findall(Name, member(Name = _, Bindings), Taken),
    name_other_variables(Lines, Taken, Names1, Names),
    maplist(attach_name, Names),
    write_lines(Lines, Depth).

% Each group is Names-Value, for all the variables that have that value.
groups([], []).
groups([Name = Value|Bindings], [[Name|Names]-Value|Groups]) :-
    same_value(Bindings, Value, Names, Others),
    groups(Others, Groups).

same_value([], _, [], []).
same_value([Name = Own|Bindings], Value, Names, Others) :-
    (   Own == Value
    ->  Names = [Name|Names1],
        Others = Others1
    ;   Names = Names1,
        Others = [Name = Own|Others1]
    ),
    same_value(Bindings, Value, Names1, Others1).

% Drops the modules that a reader would assume anyway.
unqualified(Goal0, Goal) :-
    (   Goal0 = Module:Plain,
        \+ ( module_property(Module, class(user)), Module \== user )
    ->  unqualified(Plain, Goal)
    ;   compound(Goal0),
        Goal0 \= _:_
    ->  compound_name_arguments(Goal0, Name, Arguments0),
        maplist(outside_user, Arguments0, Arguments),
        compound_name_arguments(Goal, Name, Arguments)
    ;   Goal = Goal0
    ).

outside_user(Term, Plain) :-
    ( subsumes_term(user:_, Term) -> Term = _:Plain ; Plain = Term ).

without_cycles(Term, Acyclic, Cycles) :-
    (   acyclic_term(Term)
    ->  Acyclic = Term,
        Cycles = []
    ;   '$cut_cycles'(Term, Acyclic, Cycles)
    ).

% A line is alias(Name, Name), binding(Name, Value) or goal(Goal). A group whose value is a
% variable, or closes a cycle, lends its last name to that variable.
group_lines([], _, []) --> [].
group_lines([Names-Value|Groups], Cycles, Known) -->
    aliases(Names, Last),
    (   { nonvar(Value) }
    ->  [binding(Last, Value)],
        { Known = Known1 }
    ;   { Known = [Last = Value|Known1] },
        (   { member(Variable = Cycle, Cycles), Variable == Value }
        ->  [binding(Last, Cycle)]
        ;   []
        )
    ),
    group_lines(Groups, Cycles, Known1).

aliases([Name|Names], Last) -->
    (   { Names = [Next|_] }
    ->  [alias(Name, Next)],
        aliases(Names, Last)
    ;   { Last = Name }
    ).

% The other cycles get lines of their own, as _S1, _S2 and so on.
unnamed_cycles([], Known, Known, _) --> [].
unnamed_cycles([Variable = Cycle|Cycles], Known, Names, N) -->
    (   { member(_ = Named, Known), Named == Variable }
    ->  unnamed_cycles(Cycles, Known, Names, N)
    ;   { format(atom(Name), "_S~d", [N]), N1 is N + 1, Names = [Name = Variable|Names1] },
        [binding(Name, Cycle)],
        unnamed_cycles(Cycles, Known, Names1, N1)
    ).

% A variable with no name is _ if it occurs once, and otherwise _A, _B and so on.
name_other_variables(Lines, Taken, Known, Names) :-
    term_variables(Known, Named),
    term_singletons(Named-Lines, Singletons0),
    term_variables(Named-Singletons0, NamedOrSingle),
    append(Named, Singletons, NamedOrSingle),
    term_variables(NamedOrSingle-Lines, All),
    append(NamedOrSingle, Shared, All),
    shared_names(Shared, Taken, 0, Names, Names1),
    anonymous_names(Singletons, Names1, Known).

shared_names([], _, _, Names, Names).
shared_names([Variable|Variables], Taken, N, Names0, Names) :-
    format(atom(Name), "_~w", ['$VAR'(N)]),
    N1 is N + 1,
    (   ( memberchk(Name, Taken) ; sub_atom(Name, 0, _, _, '_S'), Name \== '_S' )
    ->  shared_names([Variable|Variables], Taken, N1, Names0, Names)
    ;   Names0 = [Name = Variable|Names1],
        shared_names(Variables, Taken, N1, Names1, Names)
    ).

anonymous_names([], Names, Names).
anonymous_names([Variable|Variables], ['_' = Variable|Names0], Names) :-
    anonymous_names(Variables, Names0, Names).

write_lines([], _) :-
    write(true).
write_lines([Line|Lines], Depth) :-
    write_line(Line, Depth),
    (   Lines = [Next|_]
    ->  ( Line = alias(_, Name), arg(1, Next, Same), Same == Name -> write(', ') ; write(',\n') ),
        write_lines(Lines, Depth)
    ;   true
    ).

write_line(alias(Name, Other), _) :-
    format("~w = ~w", [Name, Other]).
write_line(binding(Name, Value), Depth) :-
    format("~w = ", [Name]),
    (   atom(Value),
        '$set_source_module'(Module, Module),
        current_op(_, _, Module:Value)
    ->  format("(~q)", [Value])
    ;   write_named(Value, 699, Depth)
    ).
write_line(goal(Goal), Depth) :-
    write_named(Goal, 999, Depth).

% Variables carry their names, so that a line costs nothing for those that it does not show.
attach_name(Name = Variable) :-
    put_attr(Variable, '$answers', Name).

attached_name(Variable, Name = Variable) :-
    get_attr(Variable, '$answers', Name).

% A portray/1 clause may bind them.
attr_unify_hook(_, _).

write_named(Term, Priority, Depth) :-
    term_variables(Term, Variables),
    maplist(attached_name, Variables, Names),
    current_prolog_flag(answer_write_options, Chosen),
    Fixed = [priority(Priority), max_depth(Depth), variable_names(Names)],
    Usual = [quoted(true), portray(true), numbervars(false), spacing(next_argument)],
    foldl(add_unless_given, Chosen, Fixed, Given),
    foldl(add_unless_given, Usual, Given, Options),
    write_term(Term, Options).

add_unless_given(Option, Options0, Options) :-
    functor(Option, Name, Arity),
    functor(Other, Name, Arity),
    ( memberchk(Other, Options0) -> Options = Options0 ; Options = [Option|Options0] ).
