% A report in functional style: records pass through lambdas, some of which mention a large table.
top :- numlist(1, 2000, Ns),
       maplist([N, K-V]>>(K = N, V is N mod 13), Ns, Pairs),
       list_to_assoc(Pairs, Rates),
       forall(between(1, 100, _), ( report(Ns, Rates, Total), Total =:= 7466 )).

report(Ns, Rates, Total) :-
    maplist([N, order(N, Count, Item)]>>(Count is N mod 5, Item is N mod 100 + 1), Ns, Orders),
    include([order(_, C, _)]>>(C > 0), Orders, Real),
    partition([order(Id, _, _)]>>(Id =< 200), Real, Priced, Others),
    foldl([order(_, Q, I), S0, S]>>(get_assoc(I, Rates, R), S is S0 + Q * R), Priced, 0, Sum),
    maplist([O, Amount]>>arg(2, O, Amount), Others, Amounts),
    foldl([A, T0, T]>>(A > 2 -> T is T0 + 2 * A ; T = T0), Amounts, Sum, Total),
    forall(member(X, Amounts), call([Y]>>(Y < 5), X)).
