% Directed graphs as ordered lists of Vertex-Neighbours, where Neighbours is an ordered set.

:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, neighbours/3, neighbors/3,
            add_vertices/3, del_vertices/3, add_edges/3, del_edges/3, transpose_ugraph/2,
            complement/2, compose/3, ugraph_union/3, connect_ugraph/3, reachable/3,
            transitive_closure/2, top_sort/2, top_sort/3
          ]).

%% vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%  Graph has Vertices, the From-To pairs of Edges, and the vertices that these join. An unbound
%  Vertices becomes the empty list.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    once(append(Vertices, Ends, Mentioned)),
    append(Sources, Targets, Ends),
    sort(Mentioned, All),
    group_pairs_by_key(Sorted, Groups),
    attach(All, Groups, Graph).

attach([], _, []).
attach([Vertex|Vertices], Groups, [Vertex-Neighbours|Graph]) :-
    row(Groups, Vertex, Neighbours, Groups1),
    attach(Vertices, Groups1, Graph).

% Takes the row of Vertex off the front of a graph, and any rows before it; it may have none.
row([], _, [], []).
row([V-Ns|Rows], Vertex, Neighbours, Rest) :-
    compare(Order, V, Vertex),
    (   Order == (<)
    ->  row(Rows, Vertex, Neighbours, Rest)
    ;   Order == (=)
    ->  Neighbours = Ns,
        Rest = Rows
    ;   Neighbours = [],
        Rest = [V-Ns|Rows]
    ).

%% vertices(+Graph, -Vertices) is det.
%  The ordered set of vertices.
vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

%% edges(+Graph, -Edges) is det.
%  The ordered set of From-To pairs.
edges([], []).
edges([From-Neighbours|Graph], Edges) :-
    foldl(edge(From), Neighbours, Edges, Later),
    edges(Graph, Later).

edge(From, To, [From-To|Edges], Edges).

%% neighbours(+Vertex, +Graph, -Neighbours) is semidet.
%% neighbors(+Vertex, +Graph, -Neighbours) is semidet.
%  The vertices that the edges from Vertex lead to. Fails if Vertex is not in Graph.
neighbours(Vertex, [V-Ns|Graph], Neighbours) :-
    ( V == Vertex -> Neighbours = Ns ; neighbours(Vertex, Graph, Neighbours) ).

neighbors(Vertex, Graph, Neighbours) :-
    neighbours(Vertex, Graph, Neighbours).

%% ugraph_union(+Graph1, +Graph2, -Graph) is det.
%  Graph has the vertices and edges of both.
ugraph_union(Graph1, Graph2, Graph) :-
    vertices(Graph1, Vertices1),
    vertices(Graph2, Vertices2),
    ord_union(Vertices1, Vertices2, Vertices),
    join_rows(Vertices, ord_union, Graph1, Graph2, Graph).

join_rows([], _, _, _, []).
join_rows([Vertex|Vertices], Join, Graph1, Graph2, [Vertex-Neighbours|Graph]) :-
    row(Graph1, Vertex, Neighbours1, Rest1),
    row(Graph2, Vertex, Neighbours2, Rest2),
    call(Join, Neighbours1, Neighbours2, Neighbours),
    join_rows(Vertices, Join, Rest1, Rest2, Graph).

%% add_vertices(+Graph0, +Vertices, -Graph) is det.
%% add_edges(+Graph0, +Edges, -Graph) is det.
%  Add a list of vertices, or of From-To edges with their vertices.
add_vertices(Graph0, Vertices, Graph) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph0, Added, Graph).

add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph0, Added, Graph).

%% del_vertices(+Graph0, +Vertices, -Graph) is det.
%% del_edges(+Graph0, +Edges, -Graph) is det.
%  Remove a list of vertices with their edges, or a list of edges but not their vertices.
del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Unwanted),
    convlist(row_without(Unwanted), Graph0, Graph).

row_without(Unwanted, Vertex-Neighbours, Vertex-Kept) :-
    \+ ord_memberchk(Vertex, Unwanted),
    ord_subtract(Neighbours, Unwanted, Kept).

del_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Unwanted),
    vertices(Graph0, Vertices),
    join_rows(Vertices, ord_subtract, Graph0, Unwanted, Graph).

%% transpose_ugraph(+Graph, -Reversed) is det.
%  Reversed has each edge of Graph in the other direction.
transpose_ugraph(Graph, Reversed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Backward),
    vertices_edges_to_ugraph(Vertices, Backward, Reversed).

%% complement(+Graph, -Complement) is det.
%  Complement joins two different vertices just where Graph does not.
complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(complement_row(Vertices), Graph, Complement).

complement_row(Vertices, Vertex-Neighbours, Vertex-Others) :-
    ord_add_element(Neighbours, Vertex, Unwanted),
    ord_subtract(Vertices, Unwanted, Others).

%% compose(+First, +Second, -Graph) is det.
%  Each edge of Graph is an edge of First followed by one of Second.
compose(First, Second, Graph) :-
    vertices(Second, Vertices),
    add_vertices(First, Vertices, Padded),
    ord_list_to_assoc(Second, Index),
    maplist(compose_row(Index), Padded, Graph).

compose_row(Index, Vertex-Middles, Vertex-Ends) :-
    convlist(lookup(Index), Middles, Sets),
    ord_union(Sets, Ends).

lookup(Index, Vertex, Neighbours) :-
    get_assoc(Vertex, Index, Neighbours).

%% connect_ugraph(+Graph0, -Start, -Graph) is det.
%  Adds a vertex Start, which sorts before the others and has an edge to each of them.
connect_ugraph([], 0, []).
connect_ugraph([First-Neighbours|Rows], Start, [Start-Vertices, First-Neighbours|Rows]) :-
    ( number(First) -> Start is First - 1 ; Start = 0 ),
    vertices([First-Neighbours|Rows], Vertices).

%% reachable(+Vertex, +Graph, -Vertices) is semidet.
%  The ordered set of vertices on the paths from Vertex, itself included.
reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Index),
    explore(Index, [Vertex], Vertices).

explore(Index, Starts, Vertices) :-
    empty_assoc(None),
    foldl(visit(Index), Starts, None, Seen),
    assoc_to_keys(Seen, Vertices).

visit(Index, Vertex, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  Seen = Seen0
    ;   put_assoc(Vertex, Seen0, true, Seen1),
        lookup(Index, Vertex, Neighbours),
        foldl(visit(Index), Neighbours, Seen1, Seen)
    ).

%% transitive_closure(+Graph, -Closure) is det.
%  Closure has an edge wherever Graph has a path of one edge or more.
transitive_closure(Graph, Closure) :-
    pairs_keys_values(Graph, Vertices, Rows),
    ord_union(Rows, Targets),
    add_vertices(Graph, Targets, Complete),
    ord_list_to_assoc(Complete, Index),
    maplist(explore(Index), Rows, Reached),
    pairs_keys_values(Closure, Vertices, Reached).

%% top_sort(+Graph, -Sorted) is semidet.
%% top_sort(+Graph, ?Tail, -Sorted) is semidet.
%  Sorted has the vertices in an order in which all edges go forward, and then Tail. Fails if
%  Graph has a cycle.
top_sort(Graph, Sorted) :-
    top_sort(Graph, [], Sorted).

top_sort(Graph, Tail, Sorted) :-
    transpose_ugraph(Graph, Reversed),
    maplist(waiting_node, Graph, Reversed, Nodes),
    ord_list_to_assoc(Nodes, Index),
    convlist(source, Reversed, Sources),
    release(Sources, Index, Order),
    same_length(Order, Graph),
    append(Order, Tail, Sorted).

% A node counts, in place, the edges into it that start at vertices not yet placed.
waiting_node(Vertex-Successors, Vertex-Predecessors, Vertex-node(Count, Successors)) :-
    length(Predecessors, Count).

source(Vertex-[], Vertex).

release([], _, []).
release([Vertex|Ready], Index, [Vertex|Order]) :-
    get_assoc(Vertex, Index, node(_, Successors)),
    foldl(drop_edge(Index), Successors, Ready, Ready1),
    release(Ready1, Index, Order).

drop_edge(Index, Vertex, Ready0, Ready) :-
    get_assoc(Vertex, Index, Node),
    arg(1, Node, Count0),
    Count is Count0 - 1,
    setarg(1, Node, Count),
    ( Count =:= 0 -> Ready = [Vertex|Ready0] ; Ready = Ready0 ).
