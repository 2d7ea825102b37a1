% Priority queues, as pairing heaps. The least priority in the standard order comes out first.
%
% A heap is heap(Tree, Size), and a tree is nil or t(Key, Priority, Subtrees).

:- module(heaps,
          [ empty_heap/1, singleton_heap/3, is_heap/1, heap_size/2, add_to_heap/4, get_from_heap/4,
            min_of_heap/3, min_of_heap/5, delete_from_heap/4, merge_heaps/3, list_to_heap/2,
            heap_to_list/2
          ]).

%% empty_heap(?Heap) is semidet.
%  Heap has no entries.
empty_heap(heap(nil, 0)).

%% singleton_heap(?Heap, ?Priority, ?Key) is semidet.
%  Heap has just this entry.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%% is_heap(@Term) is semidet.
%  Term is a well-formed heap.
is_heap(Term) :-
    nonvar(Term),
    Term = heap(Tree, Size),
    integer(Size),
    ( Tree == nil -> Size =:= 0 ; nonvar(Tree), Tree = t(_, Least, _), ordered(Least, Tree) ).

ordered(Bound, Tree) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    Bound @=< Priority,
    is_list(Subtrees),
    maplist(ordered(Priority), Subtrees).

%% heap_size(+Heap, -Size) is det.
%  The number of entries, in constant time.
heap_size(heap(_, Size), Size).

%% add_to_heap(+Heap0, +Priority, +Key, -Heap) is det.
%  Adds an entry, in constant time.
add_to_heap(heap(Tree0, Size0), Priority, Key, heap(Tree, Size)) :-
    Size is Size0 + 1,
    link(Tree0, t(Key, Priority, []), Tree).

%% merge_heaps(+Heap1, +Heap2, -Heap) is det.
%  Heap has the entries of both, in constant time.
merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    Size is Size1 + Size2,
    link(Tree1, Tree2, Tree).

link(First, Second, Tree) :-
    (   First = t(Key1, Priority1, Subtrees1),
        Second = t(Key2, Priority2, Subtrees2)
    ->  (   Priority1 @< Priority2
        ->  Tree = t(Key1, Priority1, [Second|Subtrees1])
        ;   Tree = t(Key2, Priority2, [First|Subtrees2])
        )
    ;   First == nil
    ->  Tree = Second
    ;   Tree = First
    ).

%% get_from_heap(+Heap0, ?Priority, ?Key, -Heap) is semidet.
%  Removes the entry with the least priority, in amortised logarithmic time. Fails if Heap0 is
%  empty.
get_from_heap(heap(t(Key, Priority, Subtrees), Size0), Priority, Key, heap(Tree, Size)) :-
    Size is Size0 - 1,
    link_in_pairs(Subtrees, Tree).

link_in_pairs([], nil).
link_in_pairs([First|Others], Tree) :-
    (   Others = [Second|Rest]
    ->  link(First, Second, Pair),
        link_in_pairs(Rest, Linked),
        link(Pair, Linked, Tree)
    ;   Tree = First
    ).

%% min_of_heap(+Heap, ?Priority, ?Key) is semidet.
%% min_of_heap(+Heap, ?Priority1, ?Key1, ?Priority2, ?Key2) is semidet.
%  The entry that would come out first; the first two.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

%% delete_from_heap(+Heap0, ?Priority, +Key, -Heap) is semidet.
%  Removes the first entry that unifies with Priority and Key. May look at every entry.
delete_from_heap(Heap0, Priority, Key, Heap) :-
    get_from_heap(Heap0, Least, First, Rest),
    (   Least-First = Priority-Key
    ->  Heap = Rest
    ;   delete_from_heap(Rest, Priority, Key, Smaller),
        add_to_heap(Smaller, Least, First, Heap)
    ).

%% list_to_heap(+Pairs, -Heap) is det.
%  Heap has an entry for each Priority-Key in Pairs.
list_to_heap(Pairs, Heap) :-
    must_be(list, Pairs),
    foldl(add_pair, Pairs, heap(nil, 0), Heap).

add_pair(Priority-Key, Heap0, Heap) :-
    add_to_heap(Heap0, Priority, Key, Heap).

%% heap_to_list(+Heap, -Pairs) is det.
%  The Priority-Key entries, in the order in which they would come out.
heap_to_list(heap(Tree, _), Pairs) :-
    drain(Tree, Pairs).

drain(nil, []).
drain(t(Key, Priority, Subtrees), [Priority-Key|Pairs]) :-
    link_in_pairs(Subtrees, Tree),
    drain(Tree, Pairs).
