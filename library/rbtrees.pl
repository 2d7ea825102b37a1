% Ordered maps with the interface that other systems give their red-black trees.
%
% The trees are those of library(assoc), which are as quick and keep the same bounds. The
% searches for a neighbouring key walk their nodes directly.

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
rb_new(t).

rb_empty(t).

%% is_rbtree(@Term) is semidet.
%  Term is a well-formed tree.
is_rbtree(Term) :- is_assoc(Term).

%% rb_size(+Tree, -Size) is det.
%  The number of keys, in linear time.
rb_size(Tree, Size) :-
    assoc_to_keys(Tree, Keys),
    length(Keys, Size).

%% rb_lookup(+Key, -Value, +Tree) is semidet.
%  Tree maps Key to Value.
rb_lookup(Key, Value, Tree) :- get_assoc(Key, Tree, Value).

%% rb_in(?Key, ?Value, +Tree) is nondet.
%  Tree maps Key to Value. Enumerates in ascending order of keys.
rb_in(Key, Value, Tree) :- gen_assoc(Key, Tree, Value).

%% rb_min(+Tree, -Key, -Value) is semidet.
%% rb_max(+Tree, -Key, -Value) is semidet.
%  The least or the greatest key, with its value.
rb_min(Tree, Key, Value) :- min_assoc(Tree, Key, Value).

rb_max(Tree, Key, Value) :- max_assoc(Tree, Key, Value).

%% rb_next(+Tree, +Key, -Next, -Value) is semidet.
%% rb_previous(+Tree, +Key, -Previous, -Value) is semidet.
%  The key after or before Key, which must be in Tree, with its value.
rb_next(Tree, Key, Next, Value) :-
    get_assoc(Key, Tree, _),
    nearest(Tree, >, Key, none, Next-Value).

rb_previous(Tree, Key, Previous, Value) :-
    get_assoc(Key, Tree, _),
    nearest(Tree, <, Key, none, Previous-Value).

nearest(t, _, _, Best, Best).
nearest(t(K, V, _, Left, Right), Side, Key, Best0, Best) :-
    ( Side == (>) -> Inward = Left, Outward = Right ; Inward = Right, Outward = Left ),
    (   compare(Side, K, Key)
    ->  nearest(Inward, Side, Key, K-V, Best)
    ;   nearest(Outward, Side, Key, Best0, Best)
    ).

%% rb_insert(+Tree0, +Key, +Value, -Tree) is det.
%% rb_insert_new(+Tree0, +Key, +Value, -Tree) is semidet.
%  Tree is Tree0 with Key mapped to Value. rb_insert_new/4 fails if Key was there.
rb_insert(Tree0, Key, Value, Tree) :- put_assoc(Key, Tree0, Value, Tree).

rb_insert_new(Tree0, Key, Value, Tree) :-
    \+ get_assoc(Key, Tree0, _),
    put_assoc(Key, Tree0, Value, Tree).

%% rb_update(+Tree0, +Key, +New, -Tree) is semidet.
%% rb_update(+Tree0, +Key, ?Old, +New, -Tree) is semidet.
%  Replaces the value of Key. Fails if Key is not there.
rb_update(Tree0, Key, New, Tree) :- get_assoc(Key, Tree0, _, Tree, New).

rb_update(Tree0, Key, Old, New, Tree) :- get_assoc(Key, Tree0, Old, Tree, New).

%% rb_apply(+Tree0, +Key, :Goal, -Tree) is nondet.
%  Replaces the value of Key with the one from call(Goal, Old, New). Fails if Key is not there.
rb_apply(Tree0, Key, Goal, Tree) :-
    get_assoc(Key, Tree0, Old, Tree, New),
    call(Goal, Old, New).

%% rb_delete(+Tree0, +Key, -Tree) is semidet.
%% rb_delete(+Tree0, +Key, ?Value, -Tree) is semidet.
%  Removes Key. Fails if it is not there.
rb_delete(Tree0, Key, Tree) :- del_assoc(Key, Tree0, _, Tree).

rb_delete(Tree0, Key, Value, Tree) :- del_assoc(Key, Tree0, Value, Tree).

%% rb_del_min(+Tree0, -Key, -Value, -Tree) is semidet.
%% rb_del_max(+Tree0, -Key, -Value, -Tree) is semidet.
%  Removes the least or the greatest key.
rb_del_min(Tree0, Key, Value, Tree) :- del_min_assoc(Tree0, Key, Value, Tree).

rb_del_max(Tree0, Key, Value, Tree) :- del_max_assoc(Tree0, Key, Value, Tree).

%% rb_keys(+Tree, -Keys) is det.
%% rb_visit(+Tree, -Pairs) is det.
%  The keys, or the Key-Value pairs, in ascending order.
rb_keys(Tree, Keys) :- assoc_to_keys(Tree, Keys).

rb_visit(Tree, Pairs) :- assoc_to_list(Tree, Pairs).

%% rb_map(+Tree, :Goal) is semidet.
%% rb_map(+Tree0, :Goal, -Tree) is semidet.
%  As maplist/2 and maplist/3 on the values, keeping the first answer.
rb_map(Tree, Goal) :- map_assoc(Goal, Tree), !.

rb_map(Tree0, Goal, Tree) :- map_assoc(Goal, Tree0, Tree), !.

%% rb_partial_map(+Tree0, +Keys, :Goal, -Tree) is nondet.
%  As rb_map/3, but changes only the values of Keys.
rb_partial_map(Tree0, Keys, Goal, Tree) :-
    foldl(apply_if_present(Goal), Keys, Tree0, Tree).

apply_if_present(Goal, Key, Tree0, Tree) :-
    ( get_assoc(Key, Tree0, _) -> rb_apply(Tree0, Key, Goal, Tree) ; Tree = Tree0 ).

%% rb_fold(:Goal, +Tree, +Start, -End) is nondet.
%  As foldl/4 on the Key-Value pairs in ascending order.
rb_fold(Goal, Tree, Start, End) :-
    assoc_to_list(Tree, Pairs),
    foldl(Goal, Pairs, Start, End).

%% rb_clone(+Tree, -Clone, -Pairs) is det.
%  Clone has the keys of Tree with unbound values, and Pairs has its Key-Value pairs.
rb_clone(Tree, Clone, Pairs) :-
    map_assoc(unrelated, Tree, Clone),
    assoc_to_list(Clone, Pairs).

unrelated(_, _).

%% list_to_rbtree(+Pairs, -Tree) is det.
%% ord_list_to_rbtree(+Pairs, -Tree) is det.
%  Makes Tree from Key-Value pairs, which for ord_list_to_rbtree/2 must ascend strictly.
list_to_rbtree(Pairs, Tree) :-
    sort(Pairs, Sorted),
    sort(1, @<, Sorted, Distinct),
    ord_list_to_assoc(Distinct, Tree).

ord_list_to_rbtree(Pairs, Tree) :- ord_list_to_assoc(Pairs, Tree).
