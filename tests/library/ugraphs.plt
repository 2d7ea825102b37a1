% library(ugraphs): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(ugraphs).

sample([a-[b,c],b-[d],c-[d],d-[],e-[]]).

test(from_edges, G == [a-[b,c],b-[a],c-[],z-[]]) :-
    vertices_edges_to_ugraph([z], [b-a,a-c,a-b,a-c], G).
test(from_edges_alone, G == [a-[b],b-[]]) :- vertices_edges_to_ugraph(_, [a-b], G).
test(vertices, L == [a,b,c,d,e]) :- sample(T), vertices(T, L).
test(edges, L == [a-b,a-c,b-d,c-d]) :- sample(T), edges(T, L).
test(neighbours, L-M == [b,c]-[]) :- sample(T), neighbours(a, T, L), neighbors(d, T, M).
test(neighbours_of_stranger, fail) :- sample(T), neighbours(z, T, _).
test(add_vertices, G == [a-[],b-[b],c-[]]) :- add_vertices([b-[b]], [c,a,b], G).
test(del_vertices, G == [b-[],c-[],e-[]]) :- sample(T), del_vertices(T, [d,a], G).
test(add_edges, G == [a-[b,c],b-[],c-[],d-[a]]) :- add_edges([a-[c],c-[]], [a-b,d-a], G).
test(del_edges, G == [a-[b],b-[],c-[d],d-[],e-[]]) :- sample(T), del_edges(T, [a-c,b-d,aa-b], G).
test(transpose, G == [a-[],b-[a],c-[a],d-[b,c],e-[]]) :- sample(T), transpose_ugraph(T, G).
test(complement, G == [a-[c],b-[a,c],c-[b]]) :- complement([a-[b],b-[],c-[a,c]], G).
test(compose, G == [1-[4],2-[1,2,4],3-[]]) :- compose([1-[2],2-[3]], [2-[4],3-[1,2,4]], G).
test(union, G == [1-[2],2-[3,4],3-[1]]) :- ugraph_union([1-[2],2-[3]], [2-[4],3-[1]], G).
test(connect, S-G == 0-[0-[a,b],a-[b],b-[]]) :- connect_ugraph([a-[b],b-[]], S, G).
test(reachable, L == [b,d]) :- sample(T), reachable(b, T, L).
test(reachable_in_cycle, L == [a,b]) :- reachable(a, [a-[b],b-[a],c-[a]], L).
test(closure, G == [a-[b,c,d],b-[d],c-[d],d-[],e-[]]) :- sample(T), transitive_closure(T, G).
test(closure_of_cycle, G == [a-[a,b],b-[a,b]]) :- transitive_closure([a-[b],b-[a]], G).
test(top_sort, L == [a,c,b,d,e]) :- sample(T), top_sort(T, L).
test(top_sort_with_tail, L == [b,a,end]) :- top_sort([a-[],b-[a]], [end], L).
test(top_sort_cycle, fail) :- top_sort([a-[b],b-[a]], _).

:- end_tests(ugraphs).
