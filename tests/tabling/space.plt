% Tables and continuations must give back their memory, and grow only in step with their input.
% stress: no

:- dynamic(fact/1 as incremental).
:- dynamic(passing/1).
:- table echo/2, longest(lattice(longer/3)), tokens//0, copy/1 as incremental.

echo(X, X).
copy(f(X, Y)) :- fact(X), numlist(X, X, Y).

longest([N|List]) :- between(1, 30000, N), M is N + 10, numlist(N, M, List).
longer(Old, _, Old).

tokens --> tokens, [_].
tokens --> [].

% Goal runs under a limit that a leak, or a table for each suffix of a list, would pass.
within(Bytes, Goal) :-
    abolish_all_tables,
    current_prolog_flag(table_space, Usual),
    setup_call_cleanup(set_prolog_flag(table_space, Bytes), once(Goal),
                       set_prolog_flag(table_space, Usual)).

each([]).
each([Item|Items]) :- shift(Item), each(Items).

drain(Goal) :- reset(Goal, _, Rest), ( Rest == 0 -> true ; drain(Rest) ).

:- begin_tests(space).

test(abolishing_some_tables_frees_their_terms) :-
    within(400000,
           ( echo(kept(1), _),
             forall(between(1, 2000, N),
                    ( M is N + 50, numlist(N, M, List), echo(list(List), _),
                      abolish_table_subgoals(echo(list(_), _)) )),
             current_table(echo(kept(1), _), _) )).
test(stale_tables_are_freed) :-
    within(100000,
           forall(between(1, 10000, N),
                  ( retractall(fact(_)), assertz(user:fact(N)), copy(f(N, _)) ))).
test(values_that_lose_are_freed, First == 1) :- within(400000, longest([First|_])).
test(suffixes_of_the_input_are_shared) :-
    numlist(1, 20000, List),
    within(6000000, phrase(tokens, List)).
test(abolishing_everything_frees_everything, Used == 0) :-
    numlist(1, 1000, List), phrase(tokens, List),
    abolish_all_tables,
    statistics(table_space_used, Used).
test(dead_continuations_let_their_code_go, Erased < 500) :-
    forall(between(1, 3000, N),
           ( assertz(user:(passing(X) :- shift(a), X = N, nonvar(X))),
             reset(passing(_), a, _),
             retractall(user:passing(_)),
             ( N mod 100 =:= 0 -> garbage_collect ; true ) )),
    statistics(erased_clauses, Erased).
test(a_loop_of_shifts_leaves_nothing, Used < 10000) :-
    numlist(1, 50000, List),
    statistics(localused, Before),
    drain(catch(each(List), _, true)),
    statistics(localused, After),
    Used is After - Before.

:- end_tests(space).
