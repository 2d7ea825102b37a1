% The endless loop that bench/soak.py watches. Each round makes garbage of every kind and checks its
% own results. A little of it stays alive for a thousand rounds, so that not everything dies young.

:- dynamic(recent/3).

main :-
    store_new(none, Window),
    rounds(1, Window).

rounds(N, Window) :-
    (   round(N, Window)
    ->  Next is N + 1,
        rounds(Next, Window)
    ;   throw(round_failed(N))
    ).

round(N, Window) :-
    atoms(N, Atom),
    store_cycle(N, Atom, Window, Cell),
    clauses(N, Atom, Cell),
    streams(Atom),
    exceptions(Atom),
    big_integers(N),
    frozen_goals(N),
    continuations(N),
    ( N mod 20 =:= 0 -> tables(N) ; true ),
    ( N mod 100 =:= 0 -> machine_code(N, Atom) ; true ),
    ( N mod 10000 =:= 0 -> writeln(N), flush_output ; true ).

atoms(N, Atom) :-
    Width is N mod 300,
    format(atom(Atom), 'round ~d~*c', [N, Width, 0'.]),
    Term =.. [Atom, N],
    functor(Term, Atom, 1).

store_cycle(N, Atom, Window, Cell) :-
    store_new(_, Cell),
    store_get(Window, Older),
    store_new(link(Atom, Cell, Older), Other),
    store_set(Cell, Other),
    ( N mod 1000 =:= 0 -> store_set(Window, none) ; store_set(Window, Cell) ).

clauses(N, Atom, Cell) :-
    assertz((recent(N, Atom, Link) :- store_get(Cell, Other), store_get(Other, Link)), Ref),
    recent(N, _, link(Atom, Cell, _)),
    clause(recent(N, _, _), _, Ref),
    Old is N - 1000,
    retractall(recent(Old, _, _)).

streams(Atom) :-
    with_output_to(string(Text), format('~q.', [f(Atom)])),
    setup_call_cleanup(open_string(Text, In), read(In, f(Atom)), close(In)),
    setup_call_cleanup(open('/dev/null', write, Out, [alias(Atom)]), write(Atom, Text), close(Out)).

exceptions(Atom) :-
    catch(atom_length(f(Atom), _), error(type_error(_, f(Atom)), _), true),
    Goal = (findall(X, (member(X, [1, 2]), ( X > 1 -> throw(Atom) ; true )), _), fail),
    catch(Goal, Atom, true).

big_integers(N) :-
    Big is 7 ** (100 + N mod 2000),
    (Big * Big + N) mod Big =:= N.

frozen_goals(N) :-
    freeze(X, Y is X + 1),
    freeze(_Never, fail),
    dif(X, 0),
    X = N,
    Y =:= N + 1.

:- dynamic(step/1).

% The rest of a clause is called after the clause has been erased.
continuations(N) :-
    assertz((step(X) :- shift(ball), X = N, nonvar(X))),
    reset(step(Y), ball, Rest),
    retractall(step(_)),
    call(Rest),
    Y == N.

:- table path/2, walk(_, _, lattice(shorter/3)).

path(From, To) :- path(From, Via), link(Via, To).
path(From, To) :- link(From, To).

walk(From, From, [From]).
walk(From, To, [To|Path]) :- walk(From, Via, Path), link(Via, To).

shorter(A, B, Shorter) :- length(A, M), length(B, N), ( M =< N -> Shorter = A ; Shorter = B ).

link(node(Name, I), node(Name, J)) :- J is (I + 1) mod 20.

tables(N) :-
    atom_concat(round, N, Name),
    aggregate_all(count, path(node(Name, 0), _), 20),
    aggregate_all(count, walk(node(Name, 0), _, _), 20),
    (   N mod 1000 =:= 0
    ->  abolish_all_tables
    ;   abolish_table_subgoals(path(_, _)),
        abolish_table_subgoals(walk(_, _, _))
    ).

% A predicate of a new name is run until it has been translated, and is then abolished.
machine_code(N, Name) :-
    Base =.. [Name, 0, Sum0, Sum0],
    Head =.. [Name, I, Sum1, Sum],
    Next =.. [Name, J, Sum2, Sum],
    assertz((Base :- !)),
    assertz((Head :- J is I - 1, Sum2 is Sum1 + N, Next)),
    statistics(native_translations, Before),
    call(Name, 20000, 0, Total),
    Total =:= 20000 * N,
    statistics(native_translations, After),
    ( current_prolog_flag(native, false) -> true ; After > Before ),
    abolish(Name/3).
