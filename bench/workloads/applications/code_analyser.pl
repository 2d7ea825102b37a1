% A cross-referencer: it walks the clauses of a generated program by number, asks about each goal
% that they call, and closes the call graph.
top :- generate,
       forall(between(1, 10, _),
              ( analyse, aggregate_all(count, calls(_, _), Calls), Calls > 2000,
                reachable([p1/2], [], Reached), length(Reached, Count), Count > 100 )).

:- dynamic(calls/2).

head(N, X, Y, Head) :- I is N mod 300, atom_concat(p, I, Name), Head =.. [Name, X, Y].

generate :-
    forall(( between(1, 300, N), head(N, _, _, Head) ), retractall(subject:Head)),
    forall(( between(1, 300, N), between(1, 8, K) ),
           ( head(N, f(K, X), Y, Head), head(N * K + 1, X, Z, First), head(N + K, Z, Y, Second),
             assertz(subject:(Head :- First, ( Z > K -> findall(Z, Second, Y) ; \+ atom(Z) ))) )).

analyse :-
    retractall(calls(_, _)),
    forall(( current_predicate(subject:Name/Arity), functor(Head, Name, Arity),
             predicate_property(subject:Head, number_of_clauses(Count)), between(1, Count, N),
             nth_clause(subject:Head, N, Reference), clause(subject:_, Body, Reference),
             called(Body, Callee), \+ calls(Name/Arity, Callee) ),
           assertz(calls(Name/Arity, Callee))).

called(Goal, Callee) :-
    (   predicate_property(subject:Goal, meta_predicate(Modes))
    ->  arg(N, Modes, 0), arg(N, Goal, Inner), called(Inner, Callee)
    ;   \+ predicate_property(subject:Goal, built_in),
        functor(Goal, Name, Arity), Callee = Name/Arity
    ).

reachable([], Seen, Seen).
reachable([P|Ps], Seen, All) :-
    (   ord_memberchk(P, Seen)
    ->  reachable(Ps, Seen, All)
    ;   findall(Q, calls(P, Q), Queue, Ps), ord_add_element(Seen, P, More), reachable(Queue, More, All)
    ).
