% Constraints that put integers in order. A part of library(clpfd).

:- module('$fd_order', [zcompare/3, chain/2, lex_chain/1]).
:- import_only.

:- use_module(library(clp/fd_operators)).
:- use_module(library(clp/fd_formulas)).

%% zcompare(?Order, ?X, ?Y) is semidet.
%  As compare/3, for integers that may not be known yet. Order is bound as soon as their domains
%  decide it, and binding it constrains them.
zcompare(Order, X, Y) :-
    (   integer(X),
        integer(Y)
    ->  compare(Found, X, Y),
        Order = Found
    ;   must_be_integers([X, Y]),
        attr_unify_hook([X-Y], Order),
        ( var(Order) -> '$fd_post'(order, [X, Y], Order, []) ; true )
    ).

% The attribute of an Order is a list of the pairs that it compares.
attr_unify_hook(Pairs, Order) :-
    (   nonvar(Order)
    ->  maplist(in_order(Order), Pairs)
    ;   get_attr(Order, '$fd_order', Others)
    ->  append(Pairs, Others, All),
        put_attr(Order, '$fd_order', All)
    ;   put_attr(Order, '$fd_order', Pairs)
    ).

in_order(<, X-Y) :- impose(X #< Y).
in_order(=, X-Y) :- impose(X #= Y).
in_order(>, X-Y) :- impose(X #> Y).

attribute_goals(Order) -->
    { get_attr(Order, '$fd_order', Pairs) },
    foldl(order_goal(Order), Pairs).

order_goal(Order, X-Y) --> [clpfd:zcompare(Order, X, Y)].

%% chain(+Xs, +Relation) is semidet.
%  Each of Xs is in Relation to the next. That is one of #=, #=<, #>=, #< and #>.
chain(Xs, Relation) :-
    must_be_integers(Xs),
    must_be(nonvar, Relation),
    (   memberchk(Relation, [#=, #=<, #>=, #<, #>])
    ->  ( Xs = [First|Others] -> foldl(link(Relation), Others, First, _) ; true )
    ;   domain_error(chain_relation, Relation)
    ).

link(Relation, Y, X, Y) :-
    Comparison =.. [Relation, X, Y],
    impose(Comparison).

%% lex_chain(+Lists) is semidet.
%  No list of integers in Lists comes after the next in dictionary order.
lex_chain(Lists) :-
    must_be(list, Lists),
    maplist(must_be_integers, Lists),
    ( Lists = [First|Others] -> foldl(lex_link, Others, First, _) ; true ).

lex_link(Ys, Xs, Ys) :- lex_ordered(Xs, Ys, 1).

% X may equal Y only if the rest is in order.
lex_ordered([], Ys, Truth) :-
    ( Ys == [] -> Truth = 1 ; Truth = 0 ).
lex_ordered([X|Xs], Others, Truth) :-
    (   Others = [Y|Ys]
    ->  lex_ordered(Xs, Ys, Rest),
        reify(X #< Y + Rest, Truth)
    ;   Truth = 0
    ).
