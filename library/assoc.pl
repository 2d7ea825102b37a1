% Association lists: maps from keys to values, as AVL trees in the standard order of terms.
%
% The empty tree is t. A node is t(Key, Value, Balance, Left, Right), where Balance compares the
% height of Right with that of Left: < if Right is lower, > if it is higher, - if they are level.

:- module(assoc,
          [ empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, gen_assoc/3, put_assoc/4,
            list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2,
            assoc_to_values/2, map_assoc/2, map_assoc/3, max_assoc/3, min_assoc/3, del_assoc/4,
            del_min_assoc/4, del_max_assoc/4
          ]).

:- meta_predicate((map_assoc(1, ?), map_assoc(2, ?, ?))).

%% empty_assoc(?Assoc) is semidet.
%  Assoc has no keys.
empty_assoc(t).

need_assoc(Assoc) :-
    (   var(Assoc)
    ->  instantiation_error(Assoc)
    ;   Assoc = t(_, _, _, _, _)
    ->  true
    ;   Assoc == t
    ->  true
    ;   type_error(assoc, Assoc)
    ).

%% is_assoc(@Term) is semidet.
%  Term is a well-formed association list: ordered and balanced.
is_assoc(Term) :-
    height(Term, _),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

height(Tree, Height) :-
    nonvar(Tree),
    (   Tree = t(_, _, Balance, Left, Right)
    ->  height(Left, LeftHeight),
        height(Right, RightHeight),
        abs(LeftHeight - RightHeight) =< 1,
        balance(LeftHeight, RightHeight, Actual),
        Balance == Actual,
        Height is max(LeftHeight, RightHeight) + 1
    ;   Tree == t,
        Height = 0
    ).

balance(LeftHeight, RightHeight, Balance) :-
    (   RightHeight < LeftHeight
    ->  Balance = (<)
    ;   RightHeight > LeftHeight
    ->  Balance = (>)
    ;   Balance = (-)
    ).

%% get_assoc(+Key, +Assoc, ?Value) is semidet.
%  Assoc maps Key to Value. Takes logarithmic time, as do the updates.
get_assoc(Key, Assoc, Value) :-
    need_assoc(Assoc),
    find(Assoc, Key, Value).

find(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  find(Left, Key, Value)
    ;   Order == (>)
    ->  find(Right, Key, Value)
    ;   Value = V
    ).

%% get_assoc(+Key, +Assoc0, ?Old, -Assoc, ?New) is semidet.
%  Assoc0 maps Key to Old, and Assoc is the same but maps it to New.
get_assoc(Key, Assoc0, Old, Assoc, New) :-
    need_assoc(Assoc0),
    exchange(Assoc0, Key, Old, New, Assoc).

exchange(t(K, V, B, Left, Right), Key, Old, New, Tree) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  Tree = t(K, V, B, Left1, Right),
        exchange(Left, Key, Old, New, Left1)
    ;   Order == (>)
    ->  Tree = t(K, V, B, Left, Right1),
        exchange(Right, Key, Old, New, Right1)
    ;   Old = V,
        Tree = t(K, New, B, Left, Right)
    ).

%% gen_assoc(?Key, +Assoc, ?Value) is nondet.
%  Assoc maps Key to Value. Enumerates in ascending order of keys.
gen_assoc(Key, Assoc, Value) :-
    need_assoc(Assoc),
    ( ground(Key) -> find(Assoc, Key, Value) ; entry(Assoc, Key, Value) ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = K,
        Value = V
    ;   entry(Right, Key, Value)
    ).

%% put_assoc(+Key, +Assoc0, +Value, -Assoc) is det.
%  Assoc is Assoc0 with Key mapped to Value, whether or not Key was there.
put_assoc(Key, Assoc0, Value, Assoc) :-
    need_assoc(Assoc0),
    insert(Assoc0, Key, Value, Assoc, _).

% The last argument says whether the height has changed, here and in the deletions.
insert(t, Key, Value, t(Key, Value, -, t, t), true).
insert(t(K, V, B, Left, Right), Key, Value, Tree, Grew) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(Left, Key, Value, Left1, SideGrew),
        (   SideGrew == false
        ->  Tree = t(K, V, B, Left1, Right),
            Grew = false
        ;   tilt_left(B, K, V, Left1, Right, Tree),
            ( B == (-) -> Grew = true ; Grew = false )
        )
    ;   Order == (>)
    ->  insert(Right, Key, Value, Right1, SideGrew),
        (   SideGrew == false
        ->  Tree = t(K, V, B, Left, Right1),
            Grew = false
        ;   tilt_right(B, K, V, Left, Right1, Tree),
            ( B == (-) -> Grew = true ; Grew = false )
        )
    ;   Tree = t(K, Value, B, Left, Right),
        Grew = false
    ).

% Builds a node whose left side has gained one level on its right since it had the given balance.
tilt_left(>, K, V, Left, Right, t(K, V, -, Left, Right)).
tilt_left(-, K, V, Left, Right, t(K, V, <, Left, Right)).
tilt_left(<, K, V, t(LK, LV, LB, Outer, Inner), Right, Tree) :-
    rotate_right(LB, LK, LV, Outer, Inner, K, V, Right, Tree).

tilt_right(<, K, V, Left, Right, t(K, V, -, Left, Right)).
tilt_right(-, K, V, Left, Right, t(K, V, >, Left, Right)).
tilt_right(>, K, V, Left, t(RK, RV, RB, Inner, Outer), Tree) :-
    rotate_left(RB, RK, RV, Outer, Inner, K, V, Left, Tree).

rotate_right(<, LK, LV, Outer, Inner, K, V, Right, t(LK, LV, -, Outer, t(K, V, -, Inner, Right))).
rotate_right(-, LK, LV, Outer, Inner, K, V, Right, t(LK, LV, >, Outer, t(K, V, <, Inner, Right))).
rotate_right(>, LK, LV, Outer, t(MK, MV, MB, A, B), K, V, Right,
             t(MK, MV, -, t(LK, LV, LB, Outer, A), t(K, V, RB, B, Right))) :-
    after_double_rotation(MB, LB, RB).

rotate_left(>, RK, RV, Outer, Inner, K, V, Left, t(RK, RV, -, t(K, V, -, Left, Inner), Outer)).
rotate_left(-, RK, RV, Outer, Inner, K, V, Left, t(RK, RV, <, t(K, V, >, Left, Inner), Outer)).
rotate_left(<, RK, RV, Outer, t(MK, MV, MB, A, B), K, V, Left,
            t(MK, MV, -, t(K, V, LB, Left, A), t(RK, RV, RB, B, Outer))) :-
    after_double_rotation(MB, LB, RB).

% From the old balance of the new root, the balances of its two children.
after_double_rotation(<, -, >).
after_double_rotation(-, -, -).
after_double_rotation(>, <, -).

%% del_assoc(+Key, +Assoc0, ?Value, -Assoc) is semidet.
%  Assoc0 maps Key to Value, and Assoc is Assoc0 without Key.
del_assoc(Key, Assoc0, Value, Assoc) :-
    need_assoc(Assoc0),
    remove(Assoc0, Key, Value, Assoc, _).

remove(t(K, V, B, Left, Right), Key, Value, Tree, Shrank) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(Left, Key, Value, Left1, SideShrank),
        left_removed(SideShrank, B, K, V, Left1, Right, Tree, Shrank)
    ;   Order == (>)
    ->  remove(Right, Key, Value, Right1, SideShrank),
        right_removed(SideShrank, B, K, V, Left, Right1, Tree, Shrank)
    ;   Value = V,
        join(B, Left, Right, Tree, Shrank)
    ).

% The neighbour that replaces a removed node comes from its higher side.
join(B, Left, Right, Tree, Shrank) :-
    (   Left == t
    ->  Tree = Right,
        Shrank = true
    ;   Right == t
    ->  Tree = Left,
        Shrank = true
    ;   B == (>)
    ->  remove_min(Right, K, V, Right1, SideShrank),
        right_removed(SideShrank, B, K, V, Left, Right1, Tree, Shrank)
    ;   remove_max(Left, K, V, Left1, SideShrank),
        left_removed(SideShrank, B, K, V, Left1, Right, Tree, Shrank)
    ).

left_removed(false, B, K, V, Left, Right, t(K, V, B, Left, Right), false).
left_removed(true, B, K, V, Left, Right, Tree, Shrank) :-
    tilt_right(B, K, V, Left, Right, Tree),
    is_level(Tree, Shrank).

right_removed(false, B, K, V, Left, Right, t(K, V, B, Left, Right), false).
right_removed(true, B, K, V, Left, Right, Tree, Shrank) :-
    tilt_left(B, K, V, Left, Right, Tree),
    is_level(Tree, Shrank).

is_level(t(_, _, B, _, _), Level) :-
    ( B == (-) -> Level = true ; Level = false ).

%% del_min_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%% del_max_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%  Removes the least or the greatest key. Fails if there is none.
del_min_assoc(Assoc0, Key, Value, Assoc) :-
    need_assoc(Assoc0),
    remove_min(Assoc0, Key, Value, Assoc, _).

del_max_assoc(Assoc0, Key, Value, Assoc) :-
    need_assoc(Assoc0),
    remove_max(Assoc0, Key, Value, Assoc, _).

remove_min(t(K, V, B, Left, Right), Key, Value, Tree, Shrank) :-
    (   Left == t
    ->  Key = K, Value = V, Tree = Right, Shrank = true
    ;   remove_min(Left, Key, Value, Left1, SideShrank),
        left_removed(SideShrank, B, K, V, Left1, Right, Tree, Shrank)
    ).

remove_max(t(K, V, B, Left, Right), Key, Value, Tree, Shrank) :-
    (   Right == t
    ->  Key = K, Value = V, Tree = Left, Shrank = true
    ;   remove_max(Right, Key, Value, Right1, SideShrank),
        right_removed(SideShrank, B, K, V, Left, Right1, Tree, Shrank)
    ).

%% min_assoc(+Assoc, -Key, -Value) is semidet.
%% max_assoc(+Assoc, -Key, -Value) is semidet.
%  The least or the greatest key, with its value. Fails if there is none.
min_assoc(t(K, V, _, Left, _), Key, Value) :-
    ( Left == t -> Key = K, Value = V ; need_assoc(Left), min_assoc(Left, Key, Value) ).

max_assoc(t(K, V, _, _, Right), Key, Value) :-
    ( Right == t -> Key = K, Value = V ; need_assoc(Right), max_assoc(Right, Key, Value) ).

%% list_to_assoc(+Pairs, -Assoc) is det.
%  Makes Assoc from Key-Value pairs. Raises a domain error if a key occurs twice.
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    from_ascending(Sorted, unique_key_pairs, Pairs, Assoc).

%% ord_list_to_assoc(+Pairs, -Assoc) is det.
%  As list_to_assoc/2, in linear time. Raises a domain error unless the keys ascend strictly.
ord_list_to_assoc(Pairs, Assoc) :-
    from_ascending(Pairs, key_ordered_pairs, Pairs, Assoc).

from_ascending(Pairs, Domain, Culprit, Assoc) :-
    (   is_list(Pairs),
        pairs_keys(Pairs, Keys),
        is_ordset(Keys)
    ->  length(Pairs, Count),
        build(Count, Pairs, [], _, Assoc)
    ;   must_be(list, Pairs),
        domain_error(Domain, Culprit)
    ).

build(Count, Pairs, Rest, Height, Tree) :-
    (   Count =:= 0
    ->  Rest = Pairs,
        Height = 0,
        Tree = t
    ;   LeftCount is Count >> 1,
        RightCount is Count - 1 - LeftCount,
        Tree = t(K, V, B, Left, Right),
        build(LeftCount, Pairs, [K-V|Later], LeftHeight, Left),
        build(RightCount, Later, Rest, RightHeight, Right),
        balance(LeftHeight, RightHeight, B),
        Height is LeftHeight + 1
    ).

%% assoc_to_list(+Assoc, -Pairs) is det.
%% assoc_to_keys(+Assoc, -Keys) is det.
%% assoc_to_values(+Assoc, -Values) is det.
%  The Key-Value pairs, the keys or the values, in ascending order of keys.
assoc_to_list(Assoc, Pairs) :-
    need_assoc(Assoc),
    entries(Assoc, Pairs, []).

assoc_to_keys(Assoc, Keys) :-
    need_assoc(Assoc),
    column(Assoc, 1, Keys, []).

assoc_to_values(Assoc, Values) :-
    need_assoc(Assoc),
    column(Assoc, 2, Values, []).

entries(t, Pairs, Pairs).
entries(t(K, V, _, Left, Right), Pairs, Tail) :-
    entries(Left, Pairs, [K-V|Later]),
    entries(Right, Later, Tail).

column(t, _, Items, Items).
column(t(K, V, _, Left, Right), Which, Items, Tail) :-
    ( Which == 1 -> Item = K ; Item = V ),
    column(Left, Which, Items, [Item|Later]),
    column(Right, Which, Later, Tail).

%% map_assoc(:Goal, +Assoc) is nondet.
%% map_assoc(:Goal, +Assoc0, -Assoc) is nondet.
%  As maplist/2 and maplist/3, on the values in ascending order of keys.
map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

map_assoc(Goal, Assoc0, Assoc) :-
    need_assoc(Assoc0),
    map_values(Assoc0, Goal, Assoc).

map_values(t, _, t).
map_values(t(K, V, B, Left, Right), Goal, t(K, V1, B, Left1, Right1)) :-
    map_values(Left, Goal, Left1),
    call(Goal, V, V1),
    map_values(Right, Goal, Right1).
