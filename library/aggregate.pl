% Counting, summing and collecting the answers of a goal.

:- module(aggregate,
          [ aggregate/3, aggregate/4, aggregate_all/3, aggregate_all/4, foreach/2, free_variables/4,
            '$goal_instances'/3
          ]).

:- meta_predicate((
       aggregate(?, ^, -), aggregate(?, ?, ^, -), aggregate_all(?, ^, -), aggregate_all(?, ?, ^, -),
       foreach(0, 0), '$goal_instances'(0, ?, -)
   )).

%% aggregate_all(+Operation, :Goal, -Result) is semidet.
%  Result sums up all answers of Goal. Operation is one of:
%
%    count                            the number of answers
%    sum(Expr), max(Expr), min(Expr)  the total, greatest or least value of Expr
%    max(Expr, Witness), min(...)     the same term for the first answer with the best value
%    bag(Term), set(Term)             a list of Term for each answer; a sorted one
%    name(Operation, ...)             the same term with each operation's result
%
%  With no answers, max and min fail. A single count, sum, max or min runs in constant space.
aggregate_all(Operation, Qualified, Result) :-
    without_carets(Qualified, Goal),
    (   Operation == count
    ->  count(Goal, Value)
    ;   nonvar(Operation),
        running(Operation)
    ->  accumulate(Operation, Goal, Value)
    ;   parse(Operation, Plan, Sample),
        findall(Sample, Goal, Samples),
        combine(Plan, Samples, Value)
    ),
    Result = Value.

without_carets(Module:Term, Goal) :-
    (   nonvar(Term),
        Term = _^Inner
    ->  without_carets(Module:Inner, Goal)
    ;   Goal = Module:Term
    ).

running(count).
running(sum(_)).
running(max(_)).
running(min(_)).
running(max(_, _)).
running(min(_, _)).

% The commonest operation has a loop of its own. Each loop keeps an empty bag open, by which shift/1
% and tabling know that all answers are being gathered.
count(Goal, Count) :-
    State = state(0),
    '$bag_open'(_),
    (   call(Goal),
        arg(1, State, Before),
        After is Before + 1,
        nb_setarg(1, State, After),
        fail
    ;   '$bag_close'(_, []),
        arg(1, State, Count)
    ).

accumulate(Operation, Goal, Value) :-
    initial(Operation, Initial),
    State = state(Initial),
    '$bag_open'(_),
    (   call(Goal),
        arg(1, State, Before),
        step(Operation, Before, After),
        nb_setarg(1, State, After),
        fail
    ;   '$bag_close'(_, []),
        arg(1, State, Value),
        Value \== none
    ).

initial(Operation, Initial) :-
    ( ( Operation = count ; Operation = sum(_) ) -> Initial = 0 ; Initial = none ).

% Fails if this answer changes nothing.
step(count, Before, After) :-
    After is Before + 1.
step(sum(Expr), Before, After) :-
    After is Before + Expr.
step(max(Expr), Before, After) :-
    ( Before == none -> After is Expr ; After is max(Before, Expr) ).
step(min(Expr), Before, After) :-
    ( Before == none -> After is Expr ; After is min(Before, Expr) ).
step(max(Expr, Witness), Before, max(Value, Witness)) :-
    Value is Expr,
    ( Before = max(Best, _) -> Value > Best ; true ).
step(min(Expr, Witness), Before, min(Value, Witness)) :-
    Value is Expr,
    ( Before = min(Best, _) -> Value < Best ; true ).

% Sample is the term to collect for each answer, and Plan says how to combine the samples.
parse(Operation, Plan, Sample) :-
    (   nonvar(Operation),
        simple_plan(Operation, Plan, Sample)
    ->  true
    ;   compound(Operation)
    ->  Operation =.. [Name|Operations],
        maplist(parse_part, Operations, Plans, Sample),
        Plan = parts(Name, Plans)
    ;   parse_part(Operation, Plan, Sample)
    ).

parse_part(Operation, Plan, Sample) :-
    must_be(nonvar, Operation),
    (   simple_plan(Operation, Plan, Sample)
    ->  true
    ;   domain_error(aggregate_template, Operation)
    ).

simple_plan(Operation, Plan, Sample) :-
    (   Operation = bag(Sample)
    ->  Plan = bag
    ;   Operation = set(Sample)
    ->  Plan = set
    ;   running(Operation),
        initial(Operation, Initial),
        Plan = fold(Initial),
        Sample = Operation
    ).

combine(bag, Samples, Samples).
combine(set, Samples, Set) :-
    sort(Samples, Set).
combine(fold(Initial), Samples, Value) :-
    fold(Samples, Initial, Value),
    Value \== none.
combine(parts(Name, Plans), Rows, Value) :-
    combine_columns(Plans, Rows, Values),
    Value =.. [Name|Values].

fold([], Value, Value).
fold([Sample|Samples], Before, Value) :-
    ( step(Sample, Before, After) -> true ; After = Before ),
    fold(Samples, After, Value).

combine_columns([], _, []).
combine_columns([Plan|Plans], Rows, [Value|Values]) :-
    first_column(Rows, Column, Rests),
    combine(Plan, Column, Value),
    combine_columns(Plans, Rests, Values).

first_column([], [], []).
first_column([[First|Rest]|Rows], [First|Column], [Rest|Rests]) :-
    first_column(Rows, Column, Rests).

%% aggregate_all(+Operation, +Discriminator, :Goal, -Result) is semidet.
%  As aggregate_all/3, but answers that agree on Discriminator and Operation count once.
aggregate_all(Operation, Discriminator, Qualified, Result) :-
    without_carets(Qualified, Goal),
    parse(Operation, Plan, Sample),
    findall(Discriminator-Sample, Goal, Pairs),
    sort(Pairs, Distinct),
    combine_values(Plan, Distinct, Result).

combine_values(Plan, Pairs, Result) :-
    pairs_values(Pairs, Samples),
    combine(Plan, Samples, Value),
    Result = Value.

%% aggregate(+Operation, :Goal, -Result) is nondet.
%% aggregate(+Operation, +Discriminator, :Goal, -Result) is nondet.
%  As aggregate_all/3,4, but like bagof/3: there is a result for each binding of the variables of
%  Goal that are neither in Operation nor quantified with ^, and none if Goal has no answers.
aggregate(Operation, Goal, Result) :-
    parse(Operation, Plan, Sample),
    bagof(Sample, Goal, Samples),
    combine(Plan, Samples, Value),
    Result = Value.

aggregate(Operation, Discriminator, Goal, Result) :-
    parse(Operation, Plan, Sample),
    setof(Discriminator-Sample, Goal, Pairs),
    combine_values(Plan, Pairs, Result).

%% foreach(:Generator, :Goal) is nondet.
%  Runs the conjunction of Goal's instances for all answers of Generator. Unlike forall/2, it
%  keeps the bindings of the variables of Goal that Generator does not have.
foreach(Generator, Goal) :-
    '$goal_instances'(Generator, Goal, Goals),
    maplist(call, Goals).

% Instances has Term as each answer of Generator leaves it, but with the same other variables.
'$goal_instances'(Generator, Term, Instances) :-
    term_variables(Generator, Bound),
    term_variables(Bound-Term, All),
    append(Bound, Shared, All),
    copy_term_nat(Bound-Shared-Term, Bound-Holes-Pattern),
    findall(Holes-Pattern, Generator, Pairs),
    fill_holes(Pairs, Shared, Instances).

fill_holes([], _, []).
fill_holes([Shared-Instance|Pairs], Shared, [Instance|Instances]) :-
    fill_holes(Pairs, Shared, Instances).

%% free_variables(+Goal, +Template, +Known, -Variables) is det.
%  Variables is Known, with the variables of Goal that bagof(Template, Goal, _) would leave free
%  pushed on its front. It leaves out those that only \+ or an inner findall/3 can bind.
free_variables(Goal, Template, Known, Variables) :-
    (   var(Goal)
    ->  (   contains_var(Goal, Template-Known)
        ->  Variables = Known
        ;   Variables = [Goal|Known]
        )
    ;   binder(Goal, Hidden, Visible)
    ->  free_variables(Visible, Hidden-Template, Known, Variables)
    ;   Goal =.. [_|Arguments],
        foldl(free_in(Template), Arguments, Known, Variables)
    ).

free_in(Template, Term, Known, Variables) :-
    free_variables(Term, Template, Known, Variables).

binder(\+ _, [], []).
binder(not(_), [], []).
binder(Hidden^Goal, Hidden, Goal).
binder(findall(_, _, List), [], List).
binder(bagof(Hidden, Goal, List), Hidden, Goal-List).
binder(setof(Hidden, Goal, List), Hidden, Goal-List).
