% Grouping and joining in a small warehouse, with setof/3, bagof/3 and aggregate/3.
top :- fill, forall(between(1, 12, _), ( regions(8), best_customers(500), unsold(0), pairs(40) )).

:- dynamic((sale/4, customer/2, product/2)).

fill :-
    retractall(sale(_, _, _, _)), retractall(customer(_, _)), retractall(product(_, _)),
    forall(between(1, 500, C), ( R is C mod 8, assertz(customer(C, region(R))) )),
    forall(between(1, 97, P), ( Price is P * 1.5, assertz(product(P, Price)) )),
    forall(between(1, 10000, S),
           ( C is S * 7 mod 500 + 1, P is S mod 97 + 1, N is S mod 9 + 1, assertz(sale(S, C, P, N)) )).

regions(Count) :-
    findall(R-Total,
            aggregate(sum(V), S^C^P^N^Price^( sale(S, C, P, N), customer(C, R), product(P, Price), V is N * Price ), Total),
            Rows),
    length(Rows, Count).

best_customers(Count) :-
    setof(Most-C, Ns^( bagof(N, S^P^sale(S, C, P, N), Ns), max_list(Ns, Most) ), Rows),
    length(Rows, Count).

unsold(Count) :- aggregate_all(count, ( product(P, _), \+ sale(_, _, P, _) ), Count).

pairs(Count) :-
    aggregate_all(count,
                  ( between(1, 40, C), setof(D, S^P^N^T^( sale(S, C, P, N), sale(T, D, P, N) ), _) ),
                  Count).
