% The programs that papers.py and targets.py measure. They also run on SWI-Prolog.

keep(_).

% Leaves N kilobytes of garbage.
junk(0) :- !.
junk(N) :- functor(_, junk, 127), M is N - 1, junk(M).

repeat_goal(0, _) :- !.
repeat_goal(N, Goal) :- call(Goal), M is N - 1, repeat_goal(M, Goal).

% A tree of 3 * (2^Depth - 1) cells, with nothing between its nodes.
tree(0, leaf) :- !.
tree(Depth, node(Left, Right)) :- Less is Depth - 1, tree(Less, Left), tree(Less, Right).

% The same with three dead cells after each node, so that the heap is half full.
sparse_tree(0, leaf) :- !.
sparse_tree(Depth, node(Left, Right)) :-
    keep(dead(Depth, Depth)),
    Less is Depth - 1,
    sparse_tree(Less, Left),
    sparse_tree(Less, Right).

% Prints the seconds of one full collection, which is the first that the tree meets.
time_full_collection(Builder, Depth) :-
    set_prolog_flag(gc, false),
    junk(1),
    call(Builder, Depth, Tree),
    set_prolog_flag(gc, true),
    statistics(cputime, Start),
    garbage_collect,
    statistics(cputime, End),
    keep(Tree),
    Seconds is End - Start,
    write(Seconds), nl.

% Count blocks of five live cells, spread evenly among Kilobytes of garbage.
scattered(0, _, []) :- !.
scattered(Count, Gap, [item(Count, Gap)|Items]) :-
    functor(_, junk, Gap),
    Fewer is Count - 1,
    scattered(Fewer, Gap, Items).

collect_scattered(Count, Gap) :-
    \+ \+ ( scattered(Count, Gap, Items), garbage_collect, keep(Items) ).

% Kurokawa's shapes. Node I is a list cell whose head and tail are later nodes, or atoms.

links(car_tree, I, _, I + 1, none).
links(revised_car_tree, I, N, I + 1, Cdr) :- ( I < N - 1 -> Cdr = N - 1 ; Cdr = none ).
links(b_tree, I, _, 2 * I + 1, 2 * I + 2).
links(pseudo_car_tree, I, _, I + 1, Cdr) :- ( I mod 3 =:= 2 -> Cdr = none ; Cdr = I + 2 ).
links(ladder, I, _, I + 2, Cdr) :- ( I mod 2 =:= 0 -> Cdr = I + 1 ; Cdr = none ).

shape(Shape, N, Root) :-
    functor(Nodes, nodes, N),
    Last is N - 1,
    add_nodes(Last, Shape, N, Nodes),
    node(0, Nodes, Root).

add_nodes(-1, _, _, _) :- !.
add_nodes(I, Shape, N, Nodes) :-
    once(links(Shape, I, N, Car, Cdr)),
    node(Car, Nodes, Head),
    node(Cdr, Nodes, Tail),
    node(I, Nodes, [Head|Tail]),
    Previous is I - 1,
    add_nodes(Previous, Shape, N, Nodes).

node(Link, Nodes, Node) :-
    (   Link \== none, Place is Link + 1, functor(Nodes, _, N), Place =< N
    ->  arg(Place, Nodes, Node)
    ;   Node = atom
    ).

% Suzuki and Terashima's Modified Tarai-4. Each call makes the list that the paper's makes, and
% holds it while the call lasts, as an interpreter holds its association list.
tarai(X, Y, Z, Result) :-
    W = [x-X, y-Y, z-Z, X, Y, Z],
    keep(W),
    (   X > Y
    ->  X1 is X - 1, Y1 is Y - 1, Z1 is Z - 1,
        tarai(X1, Y, Z, A), tarai(Y1, Z, X, B), tarai(Z1, X, Y, C),
        tarai(A, B, C, Result)
    ;   Result = Y
    ),
    keep(W).

tarai_4 :- tarai(8, 4, 0, 8).

% Their BitA-8: every way to bracket a list of eight.
bita([A], [A]) :- !.
bita([A, B], [[A, $, B]]) :- !.
bita([A|Rest], Trees) :- biti(Rest, [A], Trees).

biti([], _, []).
biti([X|Xs], Left, Trees) :-
    bita([X|Xs], Rights),
    join_each(Rights, Left, Trees, More),
    append(Left, [X], Longer),
    biti(Xs, Longer, More).

join_each([], _, Trees, Trees).
join_each([Right|Rights], Left, Trees0, Trees) :-
    bita(Left, Lefts),
    join(Lefts, Right, Trees0, Trees1),
    join_each(Rights, Left, Trees1, Trees).

join([], _, Trees, Trees).
join([Left|Lefts], Right, [[Left, $, Right]|Trees0], Trees) :- join(Lefts, Right, Trees0, Trees).

bita_8 :- bita([a, b, c, d, e, f, g, h], Trees), length(Trees, 429).
