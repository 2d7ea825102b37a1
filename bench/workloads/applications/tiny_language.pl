% An interpreter for an imperative language, in which return and break are exceptions and the
% variables live in an association list.
top :- program(P), empty_assoc(Empty), catch(run(P, Empty, _), return(Primes), true), Primes =:= 1754.

program(( let(count, 0), let(n, 2),
          while(n < 15000,
                ( try(( let(d, 2),
                        while(1 < 2, ( if(n < d * d, break), if(n mod d < 1, raise(composite)), let(d, d + 1) )),
                        let(count, count + 1) )),
                  let(n, n + 1) )),
          return(count) )).

run((A, B), E0, E) :- run(A, E0, E1), run(B, E1, E).
run(let(Name, X), E0, E) :- value(X, E0, V), put_assoc(Name, E0, V, E).
run(if(Test, Then), E0, E) :- ( holds(Test, E0) -> run(Then, E0, E) ; E = E0 ).
run(while(Test, Body), E0, E) :- catch(loop(Test, Body, E0, E), break(E), true).
run(try(Body), E0, E) :- catch(run(Body, E0, E), raised(_), E = E0).
run(break, E, _) :- throw(break(E)).
run(raise(What), _, _) :- throw(raised(What)).
run(return(X), E, _) :- value(X, E, V), throw(return(V)).

loop(Test, Body, E0, E) :- ( holds(Test, E0) -> run(Body, E0, E1), loop(Test, Body, E1, E) ; E = E0 ).

holds(Test, E) :- Test =.. [Op, A, B], value(A, E, X), value(B, E, Y), call(Op, X, Y).

value(X, _, X) :- number(X), !.
value(X, E, V) :- atom(X), !, get_assoc(X, E, V).
value(X, E, V) :- X =.. [Op, A, B], value(A, E, U), value(B, E, W), Y =.. [Op, U, W], V is Y.
