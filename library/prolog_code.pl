% Goals and clauses as data, for programs that inspect or interpret programs.

:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, pi_head/2, call_dcg/3,
            prolog_current_choice/1, prolog_cut_to/1
          ]).

:- meta_predicate(call_dcg(//, ?, ?)).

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
    (   compound(Term), Term =.. [Name, Left, Right]
    ->  operands(Name, Left, Goals, Rest),
        operands(Name, Right, Rest, Tail)
    ;   Goals = [Term|Tail]
    ).

%% mkconj(?First, ?Second, -Conjunction) is det.
%  Conjunction is (First, Second), without a part that is `true`.
mkconj(First, Second, Both) :-
    ( First == true -> Both = Second ; Second == true -> Both = First ; Both = (First, Second) ).

%% pi_head(?Indicator, ?Head) is det.
%  Head is a goal for the predicate Name/Arity or Name//Arity. Both may have a module.
pi_head(Indicator, Head) :-
    (   ( subsumes_term(_:_, Indicator) ; subsumes_term(_:_, Head) )
    ->  Indicator-Head = (Module:Plain)-(Module:Goal)
    ;   Indicator-Head = Plain-Goal
    ),
    ( nonvar(Plain), Plain = Name//Visible -> Arity is Visible + 2 ; Plain = Name/Arity ),
    functor(Goal, Name, Arity).

%% call_dcg(:Body, ?State0, ?State) is nondet.
%  As phrase/3, but the states need not be lists.
call_dcg(Qualified, State0, State) :-
    strip_module(Qualified, Module, Body),
    must_be(callable, Body),
    dcg_translate_rule((body --> Body), Clause),
    ( Clause = (body(Start, End) :- Goal) -> true ; Clause-Goal = body(Start, End)-true ),
    Start-End = State0-State,
    call(Module:Goal).

%% prolog_current_choice(-Choice) is det.
%% prolog_cut_to(+Choice) is det.
%  Name the newest choice point, and drop those made since: the cut of a meta-interpreter.
prolog_current_choice(Choice) :- '$current_choice'(Choice).

prolog_cut_to(Choice) :- '$cut'(Choice).
