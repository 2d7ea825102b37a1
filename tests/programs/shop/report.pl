% Printing for the shop.
:- module(report, [columns/2, each/2]).

:- meta_predicate each(+, 1).

helper(report).

each(List, Goal) :- forall(member(X, List), call(Goal, X)).

columns(Head, Rows) :- row(Head), format("~`-t~24|~n"), each(Rows, row).

row(Cells) :- format("~w~t~8|~t~w~8+~t~w~8+~n", Cells).
