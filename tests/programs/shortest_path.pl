% Dijkstra's algorithm with a heap and an assoc, and a build order from a graph.

:- use_module(library(heaps)).
:- use_module(library(assoc)).
:- use_module(library(ugraphs)).

road(a, b, 7). road(a, c, 9). road(a, f, 14). road(b, c, 10). road(b, d, 15).
road(c, d, 11). road(c, f, 2). road(d, e, 6). road(e, f, 9).

link(X, Y, D) :- road(X, Y, D) ; road(Y, X, D).

dijkstra(Heap, Done, Done) :- empty_heap(Heap), !.
dijkstra(Heap, Done0, Done) :-
    get_from_heap(Heap, D, [Town|Path], Heap1),
    (   get_assoc(Town, Done0, _)
    ->  dijkstra(Heap1, Done0, Done)
    ;   reverse([Town|Path], Route),
        put_assoc(Town, Done0, D-Route, Done1),
        findall(D1-[Next,Town|Path], (link(Town, Next, Step), D1 is D + Step), New),
        foldl([P-K, H0, H]>>add_to_heap(H0, P, K, H), New, Heap1, Heap2),
        dijkstra(Heap2, Done1, Done)
    ).

main :-
    singleton_heap(Heap, 0, [a]), empty_assoc(Empty),
    dijkstra(Heap, Empty, Done),
    forall(gen_assoc(T, Done, D-Route),
           (atomic_list_concat(Route, ' -> ', Text), format("~w ~t~d~6| ~w~n", [T, D, Text]))),
    findall(X-Y, road(X, Y, _), Edges),
    vertices_edges_to_ugraph([], Edges, Graph),
    top_sort(Graph, Order), writeln(Order),
    transitive_closure(Graph, Closure), writeln(Closure).
