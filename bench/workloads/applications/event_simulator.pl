% A simulation whose events are goals in a heap. Each runs under a guard, with hooks around it.
top :- retractall(stock(_, _)), nb_setval(failures, 0),
       forall(between(0, 19, Shop), assertz(stock(Shop, 10))),
       findall(Shop-customer(Shop, 0), between(0, 19, Shop), First),
       list_to_heap(First, Heap),
       run(100000, Heap),
       nb_getval(failures, Failures), Failures > 1000.

:- dynamic((stock/2, hook/2, scheduled/2)).

hook(before, customer(Shop, _)) :- must_be(nonneg, Shop).
hook(after, delivery(Shop)) :- stock(Shop, N), assertion(N > 0).

run(0, _) :- !.
run(N, Heap0) :-
    get_from_heap(Heap0, Now, Event, Heap1),
    forall(hook(before, Event), true),
    catch(( call(Event) -> true ; throw(refused(Event)) ), refused(_), count_failure),
    ignore(hook(after, Event)),
    findall(At-Next, ( retract(scheduled(Delay, Next)), At is Now + Delay ), Events),
    foldl([T-E, H0, H]>>add_to_heap(H0, T, E, H), Events, Heap1, Heap),
    M is N - 1,
    run(M, Heap).

count_failure :- nb_getval(failures, N), M is N + 1, nb_setval(failures, M).

customer(Shop, Number) :-
    Next is Number + 1, Delay is Number * 7 mod 5 + 1,
    assertz(scheduled(Delay, customer(Shop, Next))),
    stock(Shop, N), N > 0,
    change(Shop, -1),
    ( N =:= 2 -> assertz(scheduled(12, delivery(Shop))) ; true ).

delivery(Shop) :- change(Shop, 10).

change(Shop, By) :- retract(stock(Shop, N)), !, M is N + By, assertz(stock(Shop, M)).
