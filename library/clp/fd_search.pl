% Searching for the solutions of constraints. A part of library(clpfd).

:- module('$fd_search', [indomain/1, label/1, labeling/2]).
:- import_only.

:- use_module(library(clp/fd_operators)).
:- use_module(library(clp/fd_formulas)).

%% indomain(?X) is nondet.
%  X is each value of its finite domain, in ascending order.
indomain(X) :- search([X], 0, all).

%% label(+Xs) is nondet.
%  The same as labeling([], Xs).
label(Xs) :-
    '$fd_check_finite'(Xs),
    search(Xs, 0, all).

%% labeling(+Options, +Xs) is nondet.
%  Gives Xs, whose domains must be finite, each combination of values that the constraints allow.
%  Options may have one of each of the first three kinds, of which the first is the default:
%    leftmost, ff, ffc, min, max   which variable is next: the first, or the first with the fewest
%                                  values, with those and the most constraints, with the lowest
%                                  value, or with the highest
%    up, down                      the order of its values
%    step, enum, bisect            branch on X = V or not, on each value, or on halves
%    min(Expr), max(Expr)          give solutions with the least or greatest Expr first
labeling(Options, Xs) :-
    must_be(list, Options),
    '$fd_check_finite'(Xs),
    read_options(Options, Options, [], 0, Strategy, Costs),
    search_by_costs(Costs, Xs, Strategy).

% The numbers add up to a strategy of clpfd/search.c.
strategy_option(leftmost, selection, 0).
strategy_option(ff, selection, 1).
strategy_option(ffc, selection, 2).
strategy_option(min, selection, 3).
strategy_option(max, selection, 4).
strategy_option(up, order, 0).
strategy_option(down, order, 8).
strategy_option(step, branching, 0).
strategy_option(enum, branching, 16).
strategy_option(bisect, branching, 32).

read_options([], _, _, Strategy, Strategy, []).
read_options([Option|Options], All, Seen, Strategy0, Strategy, Costs) :-
    must_be(nonvar, Option),
    (   ( Option = min(Cost) ; Option = max(Gain), Cost = -Gain )
    ->  Costs = [Cost|Others],
        read_options(Options, All, Seen, Strategy0, Strategy, Others)
    ;   strategy_option(Option, Kind, Number)
    ->  (   memberchk(Kind-Earlier, Seen)
        ->  (   Earlier == Option
            ->  domain_error(nonrepeating_labeling_options, All)
            ;   domain_error(consistent_labeling_options, All)
            )
        ;   Strategy1 is Strategy0 + Number,
            read_options(Options, All, [Kind-Option|Seen], Strategy1, Strategy, Costs)
        )
    ;   domain_error(labeling_option, Option)
    ).

search(Xs, Strategy, Goal) :-
    '$fd_label'(Xs, Strategy, Goal, Rest),
    ( Rest == [] -> true ; search(Rest, Strategy, Goal) ).

search_by_costs([], Xs, Strategy) :-
    search(Xs, Strategy, all).
search_by_costs([Expression|Others], Xs, Strategy) :-
    impose(Cost #= Expression),
    each_cost(Cost, Xs, Strategy),
    search_by_costs(Others, Xs, Strategy).

% Cost is each value that some solution gives it, in ascending order.
each_cost(Cost, Xs, Strategy) :-
    least_cost(Cost, Xs, Strategy, Least),
    (   Cost = Least
    ;   impose(Cost #> Least),
        each_cost(Cost, Xs, Strategy)
    ).

% Branch and bound: one search, in which each solution lowers the limit for the rest. If the limit
% has leapt, what it passed over is searched afterwards.
least_cost(Cost, Xs, Strategy, Least) :-
    Goal = at_most(Cost, none),
    Found = found(none, 0),
    forall(search(Xs, Strategy, Goal), lower_limit(Goal, Found)),
    Goal = at_most(_, Limit),
    Found = found(Best, Count),
    Count > 0,
    (   Limit < Best - 1,
        findall(Less,
                ( impose(Limit #< Cost #/\ Cost #< Best), least_cost(Cost, Xs, Strategy, Less) ),
                [Better])
    ->  Least = Better
    ;   Least = Best
    ).

% After a long row of better solutions, each must gain twice as much as the last had to. Otherwise
% the search could count through a vast domain one by one.
lower_limit(Goal, Found) :-
    Goal = at_most(Cost, _),
    (   var(Cost)
    ->  throw(error(instantiation_error,
                    context(labeling/2, 'the variables do not decide what is to be optimised')))
    ;   Found = found(_, Earlier),
        Count is Earlier + 1,
        Limit is Cost - 2 ^ max(0, Count - 256),
        nb_setarg(1, Found, Cost),
        nb_setarg(2, Found, Count),
        nb_setarg(2, Goal, Limit)
    ).
