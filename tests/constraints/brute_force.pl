% Random problems have just the solutions that trying every value finds: near zero, where integers
% stop fitting in a cell, and where they stop fitting in a word. For more, call check(Seeds).
% stress: no

:- use_module(library(clpfd)).
:- use_module(problems).

main :- check(12).

check(Seeds) :-
    forall(problem_kind(Kind),
           ( aggregate_all(count, solvable_problem(Kind, Seeds), Solvable),
             ( Solvable > 0 -> writeln(Kind) ; format("~w: no problem had a solution~n", [Kind]) )
           )).

solvable_problem(Kind, Seeds) :-
    member(Shift, [0, 2 ^ 60, 2 ^ 64]),
    between(1, Seeds, Seed),
    Origin is Shift,
    set_random(seed(Seed)),
    random_problem(Kind, Origin, Problem),
    Problem = problem(Xs, Domains, Goals),
    random_aliasing(Xs, Aliasing),
    findall(Xs, once_each(Xs, Domains, ( Aliasing, maplist(holds, Goals) )), Expected),
    forall(member(Way, [in_order, any_order, from_residuals, by_cost]),
           (   catch(agrees(Way, Problem, Aliasing, Expected), Error, ( print(Error), nl, fail ))
           ->  true
           ;   print(differs(Kind, Shift, Seed, Way, Aliasing, Problem)), nl
           )),
    Expected \== [].

once_each(Xs, Domains, Goal) :- maplist(member, Xs, Domains), once(Goal).

random_aliasing(Xs, Aliasing) :-
    random_member(X, Xs),
    random_member(Y, Xs),
    ( maybe(0.25) -> Aliasing = (X = Y) ; Aliasing = true ).

agrees(in_order, problem(Xs, Domains, Goals), Aliasing, Expected) :-
    findall(Xs, ( maplist(among, Xs, Domains), maplist(call, Goals), Aliasing, label(Xs) ),
            Expected).
agrees(any_order, Problem, Aliasing, Expected) :-
    Problem = problem(Xs, _, _),
    random_options(Options),
    findall(Xs, ( post_shuffled(Problem, Aliasing), labeling(Options, Xs) ), Found),
    msort(Found, Expected).
agrees(from_residuals, Problem, Aliasing, Expected) :-
    Problem = problem(Xs, _, _),
    findall(Copy-Goals, ( post_shuffled(Problem, Aliasing), copy_term(Xs, Copy, Goals) ),
            Residuals),
    findall(Copy, ( member(Copy-Goals, Residuals), post_all(Goals), bind_backwards(Copy) ), Found),
    msort(Found, Expected).
agrees(by_cost, Problem, Aliasing, Expected) :-
    Problem = problem(Xs, _, _),
    Xs = [X, Y|_],
    findall(Cost-Xs, ( member(Xs, Expected), Cost is Y - X ), Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, InOrder),
    findall(Xs, ( post_shuffled(Problem, Aliasing), labeling([max(X - Y)], Xs) ), InOrder).

among(X, Values) :- list_to_fdset(Values, Set), X in_set Set.

post_shuffled(problem(Xs, Domains, Goals), Aliasing) :-
    maplist([X, Values, among(X, Values)]>>true, Xs, Domains, Bounds),
    append([[Aliasing], Bounds, Goals], All),
    random_permutation(All, Shuffled),
    post_all(Shuffled).

% A schedule must be bounded before it is posted.
post_all(Goals) :-
    partition(is_schedule, Goals, Last, First),
    maplist(call, First),
    maplist(call, Last).

is_schedule(Goal) :- strip_module(Goal, _, Plain), functor(Plain, cumulative, _).

% Plain unification, which reaches the solver by another way than labelling does.
bind_backwards([]).
bind_backwards([X|Xs]) :-
    bind_backwards(Xs),
    fd_set(X, Set),
    fdset_to_list(Set, Values),
    member(X, Values).

random_options([Selection, Order, Branching]) :-
    random_member(Selection, [leftmost, ff, ffc, min, max]),
    random_member(Order, [up, down]),
    random_member(Branching, [step, enum, bisect]).
