% The index that looks at several arguments together, and into them.

:- dynamic(q/2).

% Few enough values that no argument tells the clauses apart alone.
random_term(Depth, Term) :-
    random_between(1, 16, Kind),
    (   Kind =:= 1 -> true
    ;   ( Kind =< 10 ; Depth =:= 0 ) -> random_member(Term, [a, 2.5, "s"])
    ;   Deeper is Depth - 1,
        random_member(Term-Parts, [f(X)-[X], [X|Y]-[X, Y]]),
        maplist(random_term(Deeper), Parts)
    ).

random_row(row(A, B, C)) :- maplist(random_term(2), [A, B, C]).

% A list kept beside the predicate says what each call must find. Only the first few patterns of
% calls get a deep index, so the same few calls are made again and again.
change(In, Probes, Id, Model0, Model) :-
    random_row(Row),
    Row = row(A, B, C),
    random_between(1, 5, Kind),
    (   Kind =< 2 -> assertz(In:p(A, B, C, Id)), append(Model0, [Row-Id], Model)
    ;   Kind =< 4 -> asserta(In:( p(A, B, C, Id) :- integer(Id) )), Model = [Row-Id|Model0]
    ;   random_select(_-Gone, Model0, Model) -> once(retract(In:( p(_, _, _, Gone) :- _ )))
    ;   Model = Model0
    ),
    random_member(row(X, Y, Z), Probes),
    findall(N, member(row(X, Y, Z)-N, Model), Expected),
    findall(N, In:p(X, Y, Z, N), Expected).

ending_in(Last, Length, List) :-
    findall(0, between(2, Length, _), Front),
    append(Front, [Last], List).

:- set_test_options([choice_points(fail)]).
:- begin_tests(deep_index).

test(agrees_with_a_list, forall(between(1, 12, Seed))) :-
    set_random(seed(Seed)),
    atom_concat(rows_, Seed, In),
    dynamic(In:p/4),
    length(Probes, 4),
    maplist(random_row, Probes),
    numlist(1, 200, Ids),
    foldl(change(In, Probes), Ids, [], _).
test(point_of_a_grid_leaves_no_choice, cleanup(retractall(q(_, _)))) :-
    forall(( between(1, 20, X), between(1, 20, Y) ), assertz(q(at(X), at(Y)))),
    q(at(3), at(4)).
test(end_of_a_list_leaves_no_choice, [N == 7, cleanup(retractall(q(_, _)))]) :-
    forall(( between(1, 300, I), ending_in(I, 10, List) ), assertz(q(List, I))),
    ending_in(7, 10, Wanted),
    q(Wanted, N).
test(partial_key_leaves_no_choice, [V == 12, cleanup(retractall(q(_, _)))]) :-
    forall(( between(1, 20, X), between(1, 20, Y), P is X * Y ), assertz(q(f(cell(X, P, Y)), a))),
    q(f(cell(3, V, 4)), _).
test(beyond_the_key, [Found == [7]-20, cleanup(retractall(q(_, _)))]) :-
    forall(( between(1, 20, I), ending_in(I, 300, List) ), assertz(q(List, I))),
    ending_in(Last, 300, Open),
    findall(N, ( Last = 7, q(Open, N) ), Exact),
    aggregate_all(count, q(Open, _), Count),
    Found = Exact-Count.
test(cyclic_key, [Found == [7], cleanup(retractall(q(_, _)))]) :-
    forall(( between(1, 20, I), Ring = [a, I|Ring] ), assertz(q(Ring, I))),
    Unrolled = [a, 7, a, 7|Unrolled],
    findall(N, q(Unrolled, N), Found).
test(failed_facts_leave_no_trace, [Found == [a-1, d-4], cleanup(retractall(q(_, _)))]) :-
    forall(member(Term, [f(a, g(1), 1), f(b, g(2), 0), f(c, h, 3), f(d, g(4), 4), f(e, g(5), 0)]),
           assertz(q(Term, _))),
    freeze(Name, memberchk(Name, [a, d])),
    findall(Name-N, q(f(Name, g(N), N), _), Found).

:- end_tests(deep_index).
