% Goals and clauses as data, for programs that inspect or interpret programs.

:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3,
            most_general_goal/2, extend_goal/3, is_control_goal/1, is_predicate_indicator/1,
            predicate_label/2, predicate_sort_key/2, body_term_calls/2, call_dcg/3,
            prolog_current_choice/1, prolog_cut_to/1
          ]).

:- meta_predicate((call_dcg(//, ?, ?), body_term_calls(:, -))).

%% comma_list(?Conjunction, ?Goals) is semidet.
%% semicolon_list(?Disjunction, ?Goals) is semidet.
%  Converts between (a, b, c) or (a ; b ; c) and [a, b, c].
comma_list(Term, Goals) :- operands(',', Term, Goals).

semicolon_list(Term, Goals) :- operands(;, Term, Goals).

operands(Name, Term, Goals) :-
    (   var(Term), is_list(Goals)
    ->  reverse(Goals, [Last|Earlier]),
        foldl(prepend(Name), Earlier, Last, Term)
    ;   must_be(acyclic, Term),
        operands(Name, Term, Goals, [])
    ).

prepend(Name, Goal, Rest, Term) :- Term =.. [Name, Goal, Rest].

operands(Name, Term, Goals, Tail) :-
    (   compound(Term), compound_name_arguments(Term, Name, [Left, Right])
    ->  operands(Name, Left, Goals, Rest),
        operands(Name, Right, Rest, Tail)
    ;   Goals = [Term|Tail]
    ).

%% mkconj(?First, ?Second, -Conjunction) is det.
%% mkdisj(?First, ?Second, -Disjunction) is det.
%  Joins two goals, nested to the right, and without a part that is `true`, or `fail` or `false`.
mkconj(First, Second, Both) :- joined(',', [true], First, Second, Both).

mkdisj(First, Second, Either) :- joined(;, [fail, false], First, Second, Either).

joined(Name, Neutral, First, Second, Joined) :-
    (   atom(First), memberchk(First, Neutral)
    ->  Joined = Second
    ;   atom(Second), memberchk(Second, Neutral)
    ->  Joined = First
    ;   compound(First), compound_name_arguments(First, Name, [Left, Right])
    ->  joined(Name, Neutral, Right, Second, Rest),
        Joined =.. [Name, Left, Rest]
    ;   Joined =.. [Name, First, Second]
    ).

%% pi_head(?Indicator, ?Head) is det.
%  Head is a goal for the predicate Name/Arity or Name//Arity. Both may have a module.
pi_head(Indicator, Head) :-
    (   ( subsumes_term(_:_, Indicator) ; subsumes_term(_:_, Head) )
    ->  Indicator-Head = (Module:Plain)-(Module:Goal)
    ;   Indicator-Head = Plain-Goal
    ),
    (   nonvar(Plain), Plain = Name//Visible
    ->  Arity is Visible + 2
    ;   Plain = Name/Arity
    ->  true
    ;   type_error(predicate_indicator, Plain)
    ),
    head_name_arity(Goal, Name, Arity).

%% head_name_arity(?Head, ?Name, ?Arity) is semidet.
%  As functor/3 for a goal, which may be f().
head_name_arity(Head, Name, Arity) :-
    (   var(Head)
    ->  functor(Head, Name, Arity)
    ;   must_be(callable, Head),
        functor(Head, Name, Arity, _)
    ).

%% most_general_goal(+Goal, -General) is det.
%  General calls the same predicate as Goal, with fresh variables as arguments.
most_general_goal(Goal, General) :-
    must_be(callable, Goal),
    (   Goal = Module:Plain
    ->  General = Module:Inner,
        most_general_goal(Plain, Inner)
    ;   same_functor(Goal, Fresh),
        General = Fresh
    ).

%% extend_goal(?Closure, +Extra, -Goal) is det.
%  Goal is Closure with the arguments Extra added. An unbound Closure is called with call/N.
extend_goal(Closure, Extra, Goal) :-
    (   var(Closure)
    ->  Goal =.. [call, Closure|Extra]
    ;   Closure = Module:Plain
    ->  Goal = Module:Inner,
        extend_goal(Plain, Extra, Inner)
    ;   must_be(callable, Closure),
        (   atom(Closure)
        ->  Goal =.. [Closure|Extra]
        ;   compound_name_arguments(Closure, Name, Given),
            append(Given, Extra, Arguments),
            compound_name_arguments(Goal, Name, Arguments)
        )
    ).

%% is_control_goal(@Goal) is semidet.
%  Goal is a conjunction, a disjunction, an if-then or a negation.
is_control_goal(Goal) :-
    nonvar(Goal),
    memberchk(Goal, [(_, _), (_ ; _), '|'(_, _), (_ -> _), (_ *-> _), \+ _]).

%% is_predicate_indicator(@Term) is semidet.
%  Term is Name/Arity or Name//Arity, perhaps after a module.
is_predicate_indicator(Term) :-
    strip_module(Term, _, Plain),
    nonvar(Plain),
    memberchk(Plain, [Name/Arity, Name//Arity]),
    atom(Name),
    is_of_type(nonneg, Arity).

%% predicate_label(+Predicate, -Label) is det.
%% predicate_sort_key(+Predicate, -Name) is det.
%  For a head or an indicator: the indicator as an atom, without `user` or `system`; the bare name.
predicate_label(Predicate, Label) :-
    indicator(Predicate, Module, Indicator),
    (   memberchk(Module, [user, system])
    ->  format(atom(Label), '~q', [Indicator])
    ;   format(atom(Label), '~q', [Module:Indicator])
    ).

predicate_sort_key(Predicate, Name) :-
    indicator(Predicate, _, Indicator),
    arg(1, Indicator, Name).

indicator(Predicate, Module, Indicator) :-
    strip_module(user:Predicate, Module, Plain),
    ( is_predicate_indicator(Plain) -> Indicator = Plain ; pi_head(Indicator, Plain) ).

%% body_term_calls(:Body, -Goal) is nondet.
%  Goal is Body or a goal within it, looking into control constructs and meta-arguments.
body_term_calls(Module:Body, Goal) :-
    calls(Body, Module, Module, Goal).

calls(Body, Module, Home, Goal) :-
    (   nonvar(Body), Body = Inner:Plain, atom(Inner)
    ->  calls(Plain, Inner, Home, Goal)
    ;   compound(Body),
        predicate_property(Module:Body, meta_predicate(Declaration))
    ->  (   seen_from(Home, Module, Body, Goal)
        ;   arg(Place, Declaration, Kind),
            arg(Place, Body, Argument),
            called_as(Kind, Argument, Called),
            calls(Called, Module, Home, Goal)
        )
    ;   seen_from(Home, Module, Body, Goal)
    ).

seen_from(Home, Module, Plain, Goal) :-
    ( Module == Home -> Goal = Plain ; Goal = Module:Plain ).

called_as(Kind, Argument, Goal) :-
    (   Kind == (^), nonvar(Argument), Argument = _^Inner
    ->  called_as(^, Inner, Goal)
    ;   memberchk(Kind, [0, ^])
    ->  Goal = Argument
    ;   integer(Kind), callable(Argument),
        length(Extra, Kind),
        extend_goal(Argument, Extra, Goal)
    ).

%% call_dcg(:Body, ?State0, ?State) is nondet.
%  As phrase/3, but the states need not be lists.
call_dcg(Qualified, State0, State) :-
    strip_module(Qualified, Module, Body),
    must_be(nonvar, Body),
    dcg_translate_rule((body --> Body), Clause),
    ( Clause = (body(Start, End) :- Goal) -> true ; Clause-Goal = body(Start, End)-true ),
    Start-End = State0-State,
    call(Module:Goal).

%% prolog_current_choice(-Choice) is det.
%% prolog_cut_to(+Choice) is det.
%  Name the newest choice point, and drop those made since: the cut of a meta-interpreter.
prolog_current_choice(Choice) :- '$current_choice'(Choice).

prolog_cut_to(Choice) :- '$cut'(Choice).
