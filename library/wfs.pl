% The well-founded semantics: whether an answer is true or undefined, and why.
:- module(wfs,
          [ call_delays/2, call_residual_program/2, delays_residual_program/2, answer_residual/2
          ]).

:- meta_predicate((call_delays(0, :), call_residual_program(0, :), delays_residual_program(:, :),
                   answer_residual(:, :))).

%% call_delays(:Goal, -Condition) is nondet.
%  Calls Goal. Condition is `true` for an answer that is true. For one that is undefined it is the
%  conjunction of the undefined answers and negations that it rests on.
call_delays(Goal, Module:Condition) :-
    delays_of(Goal, Delays),
    conjunction(Delays, Module, Condition).

delays_of(Goal, Delays) :-
    '$delays'(Before),
    length(Before, Count),
    call(Goal),
    '$delays'(After),
    length(Older, Count),
    append(Older, Delays, After).

%% call_residual_program(:Goal, -Program) is nondet.
%  Calls Goal. Program is [] for an answer that is true, and otherwise as delays_residual_program/2
%  gives it.
call_residual_program(Goal, Module:Program) :-
    delays_of(Goal, Delays),
    residual_program(Delays, Module, Program).

%% delays_residual_program(:Condition, -Program) is det.
%  Program has a clause for each undefined answer that Condition leads to, whose body is what keeps
%  that answer undefined. The clauses of the tabled predicates are run again to find that out.
delays_residual_program(Condition, Module:Program) :-
    literals(Condition, _, Literals, []),
    residual_program(Literals, Module, Program).

%% answer_residual(:Goal, -Condition) is nondet.
%  Goal is an answer of a tabled predicate, and Condition is `true` or else the body of its clause
%  in the residual program.
answer_residual(Goal, Module:Condition) :-
    answer_conditions(Goal, Conditions),
    disjunction(Conditions, Module, Condition).

% Conditions has a list of delays for each way to derive an answer of Goal; [[]] if it is true.
answer_conditions(Goal, Conditions) :-
    delays_of(Goal, Delays),
    ( Delays = [Answer] -> conditions(Answer, Conditions) ; Conditions = [[]] ).

literals(Goal, _) --> { var(Goal) }, !, { instantiation_error(Goal) }.
literals(Module:Goal, _) --> !, literals(Goal, Module).
literals(true, _) --> !.
literals((First, Second), Module) --> !, literals(First, Module), literals(Second, Module).
literals((First ; Second), Module) --> !, literals(First, Module), literals(Second, Module).
literals(tnot(Goal), Module) --> !, { at_home(Module:Goal, Negated) }, [tnot(Negated)].
literals(undefined, _) --> !, [system:undefined].
literals(Goal, Module) --> { at_home(Module:Goal, Literal) }, [Literal].

% A delay names the module that defines its goal.
at_home(Qualified, Home:Goal) :-
    strip_module(Qualified, Module, Goal),
    must_be(callable, Goal),
    (   '$table_declarations'(Module:Goal, [declared(Defining:_, true, _)])
    ->  Home = Defining
    ;   functor(Goal, Name, Arity),
        existence_error(table, Name/Arity)
    ).

residual_program(Literals, Module, Program) :-
    empty_nb_set(Seen),
    residual_clauses(Literals, Seen, Module, Program).

residual_clauses([], _, _, []).
residual_clauses([Literal|Literals], Seen, Module, Program) :-
    (   Literal = tnot(Goal)
    ->  findall(Goal, Goal, Next),
        Program = Rest
    ;   Literal \== system:undefined,
        add_nb_set(Literal, Seen, true)
    ->  conditions(Literal, Conditions),
        append(Conditions, Next),
        relative(Module, Literal, Head),
        disjunction(Conditions, Module, Body),
        Program = [(Head :- Body)|Rest]
    ;   Next = [],
        Program = Rest
    ),
    append(Next, Literals, Pending),
    residual_clauses(Pending, Seen, Module, Rest).

conditions(Answer, Conditions) :-
    copy_term(Answer, Goal),
    findall(Goal-Delays, ( delays_of('$call_clauses'(Goal), Delays), Goal =@= Answer ), Found),
    pairs_keys_values(Found, Goals, All),
    maplist(=(Answer), Goals),
    list_to_set(All, Conditions).

disjunction([], _, fail).
disjunction([Delays|Others], Module, Body) :-
    conjunction(Delays, Module, First),
    (   Others == []
    ->  Body = First
    ;   Body = (First ; Rest),
        disjunction(Others, Module, Rest)
    ).

conjunction([], _, true).
conjunction([Delay|Delays], Module, Condition) :-
    relative(Module, Delay, First),
    (   Delays == []
    ->  Condition = First
    ;   Condition = (First, Rest),
        conjunction(Delays, Module, Rest)
    ).

% Goal is a delay as Module would write it.
relative(Module, Delay, Goal) :-
    (   Delay = tnot(Negated)
    ->  relative(Module, Negated, Plain),
        Goal = tnot(Plain)
    ;   Delay = Home:Plain,
        memberchk(Home, [Module, user, system])
    ->  Goal = Plain
    ;   Goal = Delay
    ).
