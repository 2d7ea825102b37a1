% The predicates with which programs written for XSB look at tables.
:- module(tables,
          [ get_call/3, get_calls/3, get_returns/2, get_returns_and_tvs/3, get_returns_and_dls/3,
            get_returns_for_call/2, get_residual/2, abolish_table_pred/1, abolish_table_call/1,
            tfindall/3
          ]).

:- meta_predicate((get_call(:, -, -), get_calls(:, -, -), get_returns_and_dls(+, -, :),
                   get_returns_for_call(:, ?), get_residual(:, :), abolish_table_pred(:),
                   abolish_table_call(:), tfindall(?, 0, -))).

%% get_call(:Goal, -Table, -Return) is semidet.
%  Table is the table for a variant of Goal, and Return is ret(V1, ...) with the variables of Goal.
get_call(Goal, '$table'(Call), Return) :-
    '$table_call'(Goal, Call),
    return(Goal, Return).

%% get_calls(:Goal, -Table, -Return) is nondet.
%  Unifies Goal with each call that has a table. Return has the variables of that call.
get_calls(Qualified, '$table'(Call), Return) :-
    '$table_calls'(Qualified, Unordered),
    msort(Unordered, Calls),
    member(Call, Calls),
    copy_term(Call, _:Goal),
    return(Goal, Return),
    strip_module(Qualified, _, Goal).

return(Goal, Return) :-
    term_variables(Goal, Variables),
    Return =.. [ret|Variables].

%% get_returns(+Table, ?Return) is nondet.
%  Return has the values that an answer in Table gives to the variables of its call.
get_returns(Table, Return) :-
    get_returns_and_tvs(Table, Return, _).

%% get_returns_and_tvs(+Table, ?Return, ?Truth) is nondet.
%  As get_returns/2. Truth is t for an answer that is true, and u for one that is undefined.
get_returns_and_tvs(Table, Return, Truth) :-
    table_goal(Table, Goal, Values),
    answer(Values, call_delays(Goal, Condition), Condition, Return, Found),
    ( Found == true -> Truth = t ; Truth = u ).

%% get_returns_and_dls(+Table, ?Return, -DelayLists) is nondet.
%  As get_returns/2. DelayLists is [] for an answer that is true, and otherwise has a list of the
%  undefined goals for each way to derive it.
get_returns_and_dls(Table, Return, Module:DelayLists) :-
    table_goal(Table, Goal, Values),
    answer(Values, answer_residual(Goal, Module:Condition), Condition, Return, Found),
    ( Found == true -> DelayLists = [] ; findall(List, delay_list(Found, List), DelayLists) ).

%% get_residual(:Goal, -Delays) is nondet.
%  Goal unifies with an answer in a table, and Delays lists the undefined goals of one way to derive
%  it; [] if it is true.
get_residual(Goal, Module:Delays) :-
    get_calls(Goal, Table, Return),
    get_returns_and_dls(Table, Return, Module:DelayLists),
    ( DelayLists == [] -> Delays = [] ; member(Delays, DelayLists) ).

%% get_returns_for_call(:Goal, ?Answer) is nondet.
%  Answer is an instance of Goal that is in the table for a variant of Goal.
get_returns_for_call(Qualified, Answer) :-
    strip_module(Qualified, Module, Goal),
    copy_term(Goal, Instance),
    get_call(Module:Instance, Table, Return),
    get_returns(Table, Return),
    Answer = Instance.

table_goal(Table, Goal, Return) :-
    (   subsumes_term('$table'(_), Table)
    ->  copy_term(Table, '$table'(Goal)),
        return(Goal, Return)
    ;   must_be(nonvar, Table),
        type_error(table, Table)
    ).

% Looking at an undefined answer does not make the caller's undefined, so findall/3 stands between.
answer(Values, Goal, Condition, Return, Found) :-
    findall(Values-Condition, Goal, Answers),
    member(Return-Found, Answers).

delay_list(Condition, List) :-
    (   Condition = (First ; Others)
    ->  ( comma_list(First, List) ; delay_list(Others, List) )
    ;   comma_list(Condition, List)
    ).

%% abolish_table_pred(:Predicate) is det.
%  Drops all the tables of Predicate, which is a head or Name/Arity.
abolish_table_pred(Qualified) :-
    strip_module(Qualified, Module, Predicate),
    must_be(callable, Predicate),
    ( Predicate = Name/Arity -> true ; functor(Predicate, Name, Arity) ),
    functor(Head, Name, Arity),
    abolish_table_subgoals(Module:Head).

%% abolish_table_call(:Goal) is det.
%  The same as abolish_table_subgoals/1.
abolish_table_call(Goal) :-
    abolish_table_subgoals(Goal).

%% tfindall(?Template, :Goal, -List) is det.
%  The same as findall/3.
tfindall(Template, Goal, List) :-
    findall(Template, Goal, List).
