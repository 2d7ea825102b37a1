% The shop's shelves.
:- module(stock, [restock/2, sell/2, in_stock/2, costs/2, op(700, xfx, costs)]).
:- use_module(library(error)).

:- dynamic in_stock/2.

apple costs 0.5.
pear costs 0.75.

helper(stock).

restock(Item, N) :- must_be(positive_integer, N), change(Item, N).

sell(Item, N) :-
    (   in_stock(Item, Have), Have >= N
    ->  change(Item, -N)
    ;   domain_error(available(Item), N)
    ).

change(Item, By) :-
    ( retract(in_stock(Item, Old)) -> true ; Old = 0 ),
    New is Old + By,
    assertz(in_stock(Item, New)).
