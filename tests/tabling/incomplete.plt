% What a clause may do with a table that is not complete, and what stops an evaluation.

:- dynamic(broken/0).
:- dynamic(passing/1).

next(X, Y) :- Y is (X + 1) mod 4.

:- table gathers/1, counts/1, negates/0, tests/1, cuts/1, negates_by_cut/0, other/0, has_first/1.
gathers(N) :- findall(M, gathers(M), Ms), length(Ms, N).
counts(N) :- aggregate_all(count, counts(_), N).
negates :- \+ negates.
tests(X) :- ( tests(Y) -> X = f(Y) ; X = none ).
cuts(Y) :- cuts(X), next(X, Y), !.
cuts(0).
negates_by_cut :- other, !, fail.
negates_by_cut.
other :- negates_by_cut.
has_first(0).
has_first(Y) :- once(has_first(X)), next(X, Y).

:- table reached/1, lower/1, upper/1.
reached(X) :- next(X, Y), reached(Y), !.
reached(0).
lower(X) :- lower(Y), next(Y, X).
lower(0).
upper(Count) :- findall(X, lower(X), Xs), \+ lower(7), length(Xs, Count), !.

:- table caught/1, built/1, constrained/1, knotted/1, handled/1, shifts/0, erased/1.
caught(X) :- catch(( caught(Y), ( Y == 2 -> throw(two) ; integer(Y), next(Y, X) ) ), two, X = two).
caught(0).
built(X) :- Goal = ( built(Y), next(Y, X) ), call(Goal).
built(0).
constrained(X) :- dif(Z, 3), constrained(Y), next(Y, Z), X = Z.
constrained(0).
knotted(X) :- Knot = f(Knot, 1), knotted(Y), Knot = f(f(_, Step), _), X is (Y + Step) mod 4.
knotted(0).
handled(X) :- reset(( handled(Y), shift(Y) ), Ball, _), next(Ball, X).
handled(0).
shifts :- shift(out).
erased(X) :- passing(X).
erased(0) :-
    forall(between(1, 200, N),
           ( retractall(passing(_)), assertz((passing(N) :- next(N, _), fail)), \+ passing(N) )).

:- table outer/1, inner/1, endless/1, large/1, deep/2.
outer(X) :- outer(Y), integer(Y), next(Y, X).
outer(X) :- catch(inner(X), broken, X = recovered).
outer(0).
inner(X) :- outer(X).
inner(_) :- broken, throw(broken).
endless(0).
endless(Y) :- endless(X), ( broken -> true ; X < 3 ), Y is X + 1.
large(f(N)) :- between(1, inf, N).
deep(0, 0) :- !.
deep(N, Sum) :- M is N - 1, deep(M, Rest), Sum is Rest + N.

sorted(X, Goal, Sorted) :- findall(X, Goal, List), msort(List, Sorted).

while_broken(Goal) :- setup_call_cleanup(assertz(broken), Goal, retractall(broken)).

:- begin_tests(commitment).

test(findall, error(permission_error(wait_for, incomplete_table, gathers(_)))) :- gathers(_).
test(aggregate_all, error(permission_error(wait_for, incomplete_table, counts(_)))) :- counts(_).
test(negation, error(permission_error(wait_for, incomplete_table, negates))) :- negates.
test(condition, error(permission_error(wait_for, incomplete_table, tests(_)))) :- tests(_).
test(late_cut, error(permission_error(cut, incomplete_table, cuts(_)))) :- cuts(_).
test(late_cut_and_failure, error(permission_error(cut, incomplete_table, _))) :- negates_by_cut.
test(late_cut_in_a_proof) :- reached(0), reached(1).
test(an_answer_that_is_there_will_do, Xs == [0, 1]) :- sorted(X, has_first(X), Xs).
test(a_lower_table_is_complete, all(Count == [4])) :- upper(Count).

:- end_tests(commitment).

:- begin_tests(waiting).

test(in_catch, Xs == [0, 1, 2, two]) :- sorted(X, caught(X), Xs).
test(in_a_built_goal, Xs == [0, 1, 2, 3]) :- sorted(X, built(X), Xs).
test(with_a_constraint, Xs == [0, 1, 2]) :- sorted(X, constrained(X), Xs).
test(with_a_cyclic_term, Xs == [0, 1, 2, 3]) :- sorted(X, knotted(X), Xs).
test(in_reset, Xs == [0, 1, 2, 3]) :- sorted(X, handled(X), Xs).
test(in_an_erased_clause, Xs == [0, 1, 2, 3]) :-
    assertz(user:(passing(X) :- erased(Y), next(Y, Z), X = Z)),
    sorted(X, erased(X), Xs).
test(shift_stays_inside, error(existence_error(reset, out))) :- reset(shifts, out, _).

:- end_tests(waiting).

:- begin_tests(interruption).

test(exception_inside_a_component, Outer-Inner == [0, 1, 2, 3, recovered]-Outer) :-
    while_broken(sorted(X, outer(X), Outer)),
    \+ current_table(inner(_), _),
    sorted(X, inner(X), Inner).
test(time_limit, Xs == [0, 1, 2, 3]) :-
    abolish_all_tables,
    catch(while_broken(call_with_time_limit(0.01, endless(_))), time_limit_exceeded, true),
    sorted(X, endless(X), Xs).
test(inference_limit, Result-Xs == inference_limit_exceeded-[0, 1, 2, 3]) :-
    abolish_all_tables,
    while_broken(call_with_inference_limit(endless(_), 500, Result)),
    sorted(X, endless(X), Xs).
test(table_space, Formal-Used == resource_error(table_space)-0) :-
    abolish_all_tables,
    current_prolog_flag(table_space, Usual),
    setup_call_cleanup(set_prolog_flag(table_space, 50000),
                       catch(large(_), error(Formal, _), true),
                       set_prolog_flag(table_space, Usual)),
    statistics(table_space_used, Used).
test(every_shortage_is_survived, Counts == [4]) :-
    current_prolog_flag(table_space, Usual),
    findall(Count,
            ( between(0, 60, Step),
              Limit is 64 * Step,
              abolish_all_tables,
              set_prolog_flag(table_space, Limit),
              catch(( deep(5, _), built(_), upper(_) -> true ), error(resource_error(_), _), true),
              set_prolog_flag(table_space, Usual),
              upper(Count)
            ),
            All),
    sort(All, Counts).

:- end_tests(interruption).
