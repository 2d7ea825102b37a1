% Tables that follow the changes to dynamic predicates.

:- dynamic((item/1, colour/1) as incremental).
:- table (items/1, count/1, colours/1, lacks/1, grows/1, guarded/1, strict/1, listed/1)
   as incremental.
:- table snapshot/1.

items(X) :- flag(runs, N, N + 1), item(X).
count(N) :- aggregate_all(count, items(_), N).
colours(X) :- colour(X).
lacks(X) :- tnot(items(X)).
grows(N) :- aggregate_all(count, item(_), N), assertz(item(more)).
guarded(X) :- catch(strict(X), bad, X = refused).
strict(X) :- item(X), ( X == bad -> throw(bad) ; true ).
listed(X) :- clause(item(X), true).
snapshot(X) :- item(X).

start :- retractall(item(_)), retractall(colour(_)), abolish_all_tables, flag(runs, _, 0).

:- begin_tests(incremental).

test(through_another_table, [setup(start), Counts == [0, 1, 2, 1, 0]]) :-
    Changes = [true, assertz(item(a)), asserta(item(b)), retract(item(a)), retractall(item(_))],
    findall(N, ( member(Change, Changes), user:Change, count(N) ), Counts).
test(unrelated_change_keeps_the_table, [setup(start), Runs == 1]) :-
    count(_), \+ colours(_),
    assertz(user:colour(red)),
    count(_), colours(red),
    flag(runs, Runs, Runs).
test(through_negation, setup(start)) :- lacks(a), assertz(user:item(a)), \+ lacks(a).
test(through_an_abolished_table, [setup(start), N == 1]) :-
    count(0),
    abolish_table_subgoals(items(_)),
    assertz(user:item(a)),
    count(N).
test(through_an_exception, [setup(start), all(X == [good])]) :-
    assertz(user:item(bad)),
    guarded(Y), Y == refused,
    retract(user:item(bad)), assertz(user:item(good)),
    guarded(X).
test(through_clause, [setup(start), all(X == [a])]) :-
    \+ listed(_), assertz(user:item(a)), listed(X).
test(change_during_evaluation, [setup(start), A-B == 0-1]) :- grows(A), grows(B).
test(change_while_being_read, [setup(start), Seen-N == [a, b]-4]) :-
    assertz(user:item(a)), assertz(user:item(b)),
    findall(X, ( items(X), assertz(user:item(f(X))) ), Seen),
    count(N).
test(plain_table_stays, [setup(start), fail]) :-
    \+ snapshot(_), assertz(user:item(a)), snapshot(_).
test(properties) :-
    predicate_property(item(_), incremental),
    predicate_property(items(_), tabled(incremental)),
    \+ predicate_property(snapshot(_), incremental).

:- end_tests(incremental).
