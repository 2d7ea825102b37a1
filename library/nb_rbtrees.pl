% Changing a tree of library(rbtrees) in place, so that backtracking does not undo it.
%
% The rebalancing is Okasaki's. A node is reached as an argument of its parent, where a node of
% another colour can take its place.

:- module(nb_rbtrees,
          [nb_rb_insert/3, nb_rb_get_node/3, nb_rb_node_value/2, nb_rb_set_node_value/2]).

%% nb_rb_insert(!Tree, +Key, +Value) is det.
%  Maps a copy of Key to a copy of Value.
nb_rb_insert(Tree, Key, Value) :-
    must_be(nonvar, Tree),
    ( Tree = t(_, _) -> true ; type_error(rbtree, Tree) ),
    insert(Tree, 2, Key, Value),
    ( arg(2, Tree, red(L, K, V, R)) -> store(Tree, 2, black, L, K, V, R, _) ; true ).

insert(Parent, Place, Key, Value) :-
    arg(Place, Parent, Node),
    (   arg(1, Node, '')
    ->  duplicate_term(Key-Value, K-V),
        store(Parent, Place, red, Node, K, V, Node, _)
    ;   arg(2, Node, Here),
        compare(Order, Key, Here),
        (   Order == (=)
        ->  nb_setarg(3, Node, Value)
        ;   ( Order == (<) -> insert(Node, 1, Key, Value) ; insert(Node, 4, Key, Value) ),
            balance(Parent, Place, Node)
        )
    ).

balance(Parent, Place, Node) :-
    (   two_reds(Node, A, K1-V1, B, K2-V2, C, K3-V3, D)
    ->  store(Parent, Place, red, A, K2, V2, D, Top),
        store(Top, 1, black, A, K1, V1, B, _),
        store(Top, 4, black, C, K3, V3, D, _)
    ;   true
    ).

% The three entries and four subtrees, from left to right.
two_reds(black(red(red(A, K1, V1, B), K2, V2, C), K3, V3, D), A, K1-V1, B, K2-V2, C, K3-V3, D).
two_reds(black(red(A, K1, V1, red(B, K2, V2, C)), K3, V3, D), A, K1-V1, B, K2-V2, C, K3-V3, D).
two_reds(black(A, K1, V1, red(red(B, K2, V2, C), K3, V3, D)), A, K1-V1, B, K2-V2, C, K3-V3, D).
two_reds(black(A, K1, V1, red(B, K2, V2, red(C, K3, V3, D))), A, K1-V1, B, K2-V2, C, K3-V3, D).

% Nothing is put in the node by binding, which backtracking would undo.
store(Parent, Place, Colour, Left, Key, Value, Right, Node) :-
    Blank =.. [Colour, [], [], [], []],
    nb_setarg(Place, Parent, Blank),
    arg(Place, Parent, Node),
    nb_linkarg(1, Node, Left),
    nb_linkarg(2, Node, Key),
    nb_linkarg(3, Node, Value),
    nb_linkarg(4, Node, Right).

%% nb_rb_get_node(+Tree, +Key, -Node) is semidet.
%% nb_rb_node_value(+Node, -Value) is det.
%% nb_rb_set_node_value(!Node, +Value) is det.
%  Node stands for the entry of Key, whose value the other two get and set. It stays good after
%  later insertions.
nb_rb_get_node(Tree, Key, entry(Tree, Key)) :- rb_lookup(Key, _, Tree).

nb_rb_node_value(entry(Tree, Key), Value) :- rb_lookup(Key, Value, Tree).

nb_rb_set_node_value(entry(Tree, Key), Value) :- nb_rb_insert(Tree, Key, Value).
