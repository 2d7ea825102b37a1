% Ordered maps as red-black trees, rebalanced from the bottom up as by Guibas and Sedgewick.
%
% A tree is t(Nil, Root). A node is red(Left, Key, Value, Right) or black(Left, Key, Value, Right),
% and every leaf is Nil, the term black('', _, _, ''). The root is black, no red node has a red
% child, and every path from a node to a leaf has the same number of black nodes.

:- module(rbtrees,
          [ rb_new/1, rb_empty/1, is_rbtree/1, rb_size/2, rb_lookup/3, rb_in/3, rb_min/3, rb_max/3,
            rb_next/4, rb_previous/4, rb_insert/4, rb_insert_new/4, rb_update/4, rb_update/5,
            rb_apply/4, rb_delete/3, rb_delete/4, rb_del_min/4, rb_del_max/4, rb_keys/2, rb_visit/2,
            rb_map/2, rb_map/3, rb_partial_map/4, rb_fold/4, rb_clone/3, list_to_rbtree/2,
            ord_list_to_rbtree/2
          ]).

:- meta_predicate((
       rb_apply(+, +, 2, -), rb_map(+, 1), rb_map(+, 2, -), rb_partial_map(+, +, 2, -),
       rb_fold(3, +, +, -)
   )).

%% rb_new(-Tree) is det.
%% rb_empty(?Tree) is semidet.
%  Tree has no keys.
rb_new(t(Nil, Nil)) :- Nil = black('', _, _, '').

rb_empty(Tree) :- rb_new(Tree).

root(Tree, Nil, Root) :-
    (   nonvar(Tree), Tree = t(Nil, Root)
    ->  true
    ;   must_be(nonvar, Tree),
        type_error(rbtree, Tree)
    ).

% Takes any node apart, or makes one of a given colour.
node(red(L, K, V, R), red, L, K, V, R).
node(black(L, K, V, R), black, L, K, V, R).

make(red, L, K, V, R, red(L, K, V, R)).
make(black, L, K, V, R, black(L, K, V, R)).

% As node/6, but fails for a leaf.
inner(red(L, K, V, R), red, L, K, V, R).
inner(black(L, K, V, R), black, L, K, V, R) :- L \== ''.

% With the children named by their place: Near is the one on Side. Each rule for rebalancing thus
% serves for its mirror image too.
sided(<, Near, Far, Near, Far).
sided(>, Near, Far, Far, Near).

split(Side, Node, Colour, Near, K, V, Far) :-
    node(Node, Colour, L, K, V, R),
    sided(Side, Near, Far, L, R).

join(<, Colour, Near, K, V, Far, Node) :- make(Colour, Near, K, V, Far, Node).
join(>, Colour, Near, K, V, Far, Node) :- make(Colour, Far, K, V, Near, Node).

blacken(red(L, K, V, R), black(L, K, V, R)).
blacken(black(L, K, V, R), black(L, K, V, R)).

%% is_rbtree(@Term) is semidet.
%  Term is a well-formed tree.
is_rbtree(Term) :-
    subsumes_term(t(_, black(_, _, _, _)), Term),
    acyclic_term(Term),
    arg(2, Term, Root),
    black_height(Root, _),
    rb_keys(Term, Keys),
    is_ordset(Keys).

black_height(Node, Height) :-
    nonvar(Node),
    node(Node, Colour, L, _, _, R),
    (   L == ''
    ->  Colour-Height = black-0
    ;   black_height(L, Below),
        black_height(R, Below),
        (   Colour == black
        ->  Height is Below + 1
        ;   L-R-Height = black(_, _, _, _)-black(_, _, _, _)-Below
        )
    ).

%% rb_size(+Tree, -Size) is det.
%  The number of keys, in linear time.
rb_size(Tree, Size) :-
    rb_visit(Tree, Pairs),
    length(Pairs, Size).

%% rb_lookup(+Key, -Value, +Tree) is semidet.
%  Tree maps Key to Value.
rb_lookup(Key, Value, Tree) :-
    root(Tree, _, Root),
    lookup(Root, Key, Value).

lookup(red(L, K, V, R), Key, Value) :-
    ( Key @< K -> lookup(L, Key, Value) ; Key == K -> Value = V ; lookup(R, Key, Value) ).
lookup(black(L, K, V, R), Key, Value) :-
    L \== '',
    ( Key @< K -> lookup(L, Key, Value) ; Key == K -> Value = V ; lookup(R, Key, Value) ).

%% rb_in(?Key, ?Value, +Tree) is nondet.
%  Tree maps Key to Value. Enumerates in ascending order of keys.
rb_in(Key, Value, Tree) :-
    root(Tree, _, Root),
    each(Root, Key, Value).

each(Node, Key, Value) :-
    inner(Node, _, L, K, V, R),
    ( each(L, Key, Value) ; Key = K, Value = V ; each(R, Key, Value) ).

%% rb_min(+Tree, -Key, -Value) is semidet.
%% rb_max(+Tree, -Key, -Value) is semidet.
%  The least or the greatest key, with its value.
rb_min(Tree, Key, Value) :-
    root(Tree, _, Root),
    outermost(Root, <, Key, Value).

rb_max(Tree, Key, Value) :-
    root(Tree, _, Root),
    outermost(Root, >, Key, Value).

outermost(Node, Side, Key, Value) :-
    inner(Node, _, L, K, V, R),
    sided(Side, Near, _, L, R),
    ( arg(1, Near, '') -> Key-Value = K-V ; outermost(Near, Side, Key, Value) ).

%% rb_next(+Tree, +Key, -Next, -Value) is semidet.
%% rb_previous(+Tree, +Key, -Previous, -Value) is semidet.
%  The key after or before Key, which must be in Tree, with its value.
rb_next(Tree, Key, Next, Value) :- neighbour(Tree, >, Key, Next-Value).

rb_previous(Tree, Key, Previous, Value) :- neighbour(Tree, <, Key, Previous-Value).

neighbour(Tree, Side, Key, Pair) :-
    root(Tree, _, Root),
    lookup(Root, Key, _),
    nearest(Root, Side, Key, none, Pair).

nearest(Node, Side, Key, Best0, Best) :-
    (   inner(Node, _, L, K, V, R)
    ->  sided(Side, Outward, Inward, L, R),
        (   compare(Side, K, Key)
        ->  nearest(Inward, Side, Key, K-V, Best)
        ;   nearest(Outward, Side, Key, Best0, Best)
        )
    ;   Best = Best0
    ).

%% rb_insert(+Tree0, +Key, +Value, -Tree) is det.
%% rb_insert_new(+Tree0, +Key, +Value, -Tree) is semidet.
%  Tree is Tree0 with Key mapped to Value. rb_insert_new/4 fails if Key was there.
rb_insert(Tree0, Key, Value, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    insert(Root0, Key, Value, Root1),
    blacken(Root1, Root).

rb_insert_new(Tree0, Key, Value, Tree) :-
    \+ rb_lookup(Key, _, Tree0),
    rb_insert(Tree0, Key, Value, Tree).

% The new node may be red with a red child, which its black parent then mends.
insert(red(L, K, V, R), Key, Value, Node) :-
    (   Key @< K
    ->  Node = red(New, K, V, R),
        insert(L, Key, Value, New)
    ;   Key == K
    ->  Node = red(L, K, Value, R)
    ;   Node = red(L, K, V, New),
        insert(R, Key, Value, New)
    ).
insert(black(L, K, V, R), Key, Value, Node) :-
    (   L == ''
    ->  Nil = black(L, K, V, R),
        Node = red(Nil, Key, Value, Nil)
    ;   Key @< K
    ->  insert(L, Key, Value, New),
        ( too_red(New) -> mend_red(<, New, K, V, R, Node) ; Node = black(New, K, V, R) )
    ;   Key == K
    ->  Node = black(L, K, Value, R)
    ;   insert(R, Key, Value, New),
        ( too_red(New) -> mend_red(>, New, K, V, L, Node) ; Node = black(L, K, V, New) )
    ).

too_red(red(L, _, _, R)) :- ( L = red(_, _, _, _) -> true ; R = red(_, _, _, _) ).

mend_red(Side, Child, K, V, Sibling, Node) :-
    (   Sibling = red(_, _, _, _)
    ->  blacken(Child, Near),
        blacken(Sibling, Far),
        join(Side, red, Near, K, V, Far, Node)
    ;   rotate(Side, Child, K, V, Sibling, black, red, Node)
    ).

% Child, on Side of the key K, has a red child. Of these three, the middle key goes on top with the
% colour Top, and the others under it with the colour Under.
rotate(Side, Child, K, V, Sibling, Top, Under, Node) :-
    split(Side, Child, _, Outer, CK, CV, Inner),
    (   Outer = red(A, OK, OV, B)
    ->  make(Under, A, OK, OV, B, Near),
        join(Side, Under, Inner, K, V, Sibling, Far),
        join(Side, Top, Near, CK, CV, Far, Node)
    ;   split(Side, Inner, red, A, IK, IV, B),
        join(Side, Under, Outer, CK, CV, A, Near),
        join(Side, Under, B, K, V, Sibling, Far),
        join(Side, Top, Near, IK, IV, Far, Node)
    ).

%% rb_update(+Tree0, +Key, +New, -Tree) is semidet.
%% rb_update(+Tree0, +Key, ?Old, +New, -Tree) is semidet.
%  Replaces the value of Key. Fails if Key is not there.
rb_update(Tree0, Key, New, Tree) :- rb_update(Tree0, Key, _, New, Tree).

rb_update(Tree0, Key, Old, New, Tree) :-
    rb_lookup(Key, Old, Tree0),
    rb_insert(Tree0, Key, New, Tree).

%% rb_apply(+Tree0, +Key, :Goal, -Tree) is nondet.
%  Replaces the value of Key with the one from call(Goal, Old, New). Fails if Key is not there.
rb_apply(Tree0, Key, Goal, Tree) :-
    rb_update(Tree0, Key, Old, New, Tree),
    call(Goal, Old, New).

%% rb_delete(+Tree0, +Key, -Tree) is semidet.
%% rb_delete(+Tree0, +Key, ?Value, -Tree) is semidet.
%  Removes Key. Fails if it is not there.
rb_delete(Tree0, Key, Tree) :- rb_delete(Tree0, Key, _, Tree).

rb_delete(Tree0, Key, Value, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    remove(Root0, Key, Value, Root, _).

% Short is true if the paths through Node have lost a black node.
remove(Node0, Key, Value, Node, Short) :-
    inner(Node0, Colour, L, K, V, R),
    compare(Side, Key, K),
    (   Side \== (=)
    ->  sided(Side, Near0, Far, L, R),
        remove(Near0, Key, Value, Near, Lost),
        mend_black(Lost, Side, Colour, Near, K, V, Far, Node, Short)
    ;   Value = V,
        (   outermost(R, <, NextKey, _)
        ->  remove(R, NextKey, NextValue, Rest, Lost),
            mend_black(Lost, >, Colour, Rest, NextKey, NextValue, L, Node, Short)
        ;   blacken(L, Node),
            ( Colour == black, L = black(_, _, _, _) -> Short = true ; Short = false )
        )
    ).

% Joins two subtrees, of which Near may be one black node short.
mend_black(false, Side, Colour, Near, K, V, Far, Node, false) :-
    join(Side, Colour, Near, K, V, Far, Node).
mend_black(true, Side, Colour, Near, K, V, Far, Node, Short) :-
    split(Side, Far, FarColour, Inner, FK, FV, Outer),
    (   FarColour == red
    ->  mend_black(true, Side, red, Near, K, V, Inner, Lower, Short),
        join(Side, black, Lower, FK, FV, Outer, Node)
    ;   too_red(red(Inner, FK, FV, Outer))
    ->  sided(Side, _, Opposite, <, >),
        rotate(Opposite, Far, K, V, Near, Colour, black, Node),
        Short = false
    ;   join(Side, red, Inner, FK, FV, Outer, Red),
        join(Side, black, Near, K, V, Red, Node),
        ( Colour == black -> Short = true ; Short = false )
    ).

%% rb_del_min(+Tree0, -Key, -Value, -Tree) is semidet.
%% rb_del_max(+Tree0, -Key, -Value, -Tree) is semidet.
%  Removes the least or the greatest key.
rb_del_min(Tree0, Key, Value, Tree) :-
    rb_min(Tree0, Key, Value),
    rb_delete(Tree0, Key, Tree).

rb_del_max(Tree0, Key, Value, Tree) :-
    rb_max(Tree0, Key, Value),
    rb_delete(Tree0, Key, Tree).

%% rb_keys(+Tree, -Keys) is det.
%% rb_visit(+Tree, -Pairs) is det.
%  The keys, or the Key-Value pairs, in ascending order.
rb_keys(Tree, Keys) :-
    rb_visit(Tree, Pairs),
    pairs_keys(Pairs, Keys).

rb_visit(Tree, Pairs) :-
    root(Tree, _, Root),
    visit(Root, Pairs, []).

visit(Node, Pairs, Tail) :-
    (   inner(Node, _, L, K, V, R)
    ->  visit(L, Pairs, [K-V|Rest]),
        visit(R, Rest, Tail)
    ;   Pairs = Tail
    ).

%% rb_map(+Tree, :Goal) is semidet.
%% rb_map(+Tree0, :Goal, -Tree) is semidet.
%  As maplist/2 and maplist/3 on the values, keeping the first answer.
rb_map(Tree, Goal) :-
    rb_visit(Tree, Pairs),
    pairs_values(Pairs, Values),
    once(maplist(Goal, Values)).

rb_map(Tree0, Goal, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    once(map(Root0, Goal, Root)).

map(Node0, Goal, Node) :-
    (   inner(Node0, Colour, L0, K, V0, R0)
    ->  make(Colour, L, K, V, R, Node),
        call(Goal, V0, V),
        map(L0, Goal, L),
        map(R0, Goal, R)
    ;   Node = Node0
    ).

%% rb_partial_map(+Tree0, +Keys, :Goal, -Tree) is nondet.
%  As rb_map/3, but changes only the values of Keys.
rb_partial_map(Tree0, Keys, Goal, Tree) :-
    foldl(apply_if_present(Goal), Keys, Tree0, Tree).

apply_if_present(Goal, Key, Tree0, Tree) :-
    ( rb_lookup(Key, _, Tree0) -> rb_apply(Tree0, Key, Goal, Tree) ; Tree = Tree0 ).

%% rb_fold(:Goal, +Tree, +Start, -End) is nondet.
%  As foldl/4 on the Key-Value pairs in ascending order.
rb_fold(Goal, Tree, Start, End) :-
    rb_visit(Tree, Pairs),
    foldl(Goal, Pairs, Start, End).

%% rb_clone(+Tree, -Clone, -Pairs) is det.
%  Clone has the keys of Tree with unbound values, and Pairs has its Key-Value pairs.
rb_clone(Tree, Clone, Pairs) :-
    rb_map(Tree, unrelated, Clone),
    rb_visit(Clone, Pairs).

unrelated(_, _).

%% list_to_rbtree(+Pairs, -Tree) is det.
%% ord_list_to_rbtree(+Pairs, -Tree) is det.
%  Makes Tree from Key-Value pairs, which for ord_list_to_rbtree/2 must ascend strictly.
list_to_rbtree(Pairs, Tree) :-
    sort(Pairs, Sorted),
    sort(1, @<, Sorted, Distinct),
    ord_list_to_rbtree(Distinct, Tree).

ord_list_to_rbtree(Pairs, t(Nil, Root)) :-
    must_be(list(pair), Pairs),
    rb_new(t(Nil, _)),
    length(Pairs, Size),
    Depth is msb(max(Size, 2)),
    build(Size, Depth, Nil, Root, Pairs, []).

% The nodes of the lowest level, which is Depth further down, are red.
build(Size, Depth, Nil, Node, Pairs, Tail) :-
    (   Size =:= 0
    ->  Node-Pairs = Nil-Tail
    ;   LeftSize is (Size - 1) >> 1,
        RightSize is Size >> 1,
        Below is Depth - 1,
        build(LeftSize, Below, Nil, L, Pairs, [K-V|Rest]),
        build(RightSize, Below, Nil, R, Rest, Tail),
        ( Depth =:= 0 -> Node = red(L, K, V, R) ; Node = black(L, K, V, R) )
    ).
