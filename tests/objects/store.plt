% Store cells, and every place in which a reference can be the last one.

:- begin_tests(store).

:- dynamic(kept/1).

cells(Count) :-
    garbage_collect_store,
    statistics(store_objects, Count).

% How many cells Goal leaves behind, once its bindings are undone.
left_by(Goal, Count) :-
    cells(Before),
    \+ \+ Goal,
    cells(After),
    Count is After - Before.

% Collects, and then fills the entries that were freed, so that a lost cell shows.
churn :-
    garbage_collect_store,
    forall(between(1, 20, _), store_new(wrong, _)).

cycle(A) :-
    store_new(_, A),
    store_new(to(A), B),
    store_set(A, to(B)).

test(holds_a_copy, Term =@= f(Y, Y, "text", 1.5)) :-
    store_new(f(X, X, "text", 1.5), Ref),
    X = bound,
    store_get(Ref, Term).

test(survives_backtracking, Value == 3) :-
    store_new(0, Ref),
    forall(between(1, 3, _), (store_get(Ref, N), M is N + 1, store_set(Ref, M))),
    store_get(Ref, Value).

test(holds_a_cyclic_term) :-
    X = f(X),
    store_new(X, Ref),
    store_get(Ref, Y),
    X == Y.

test(keeps_attributes, fail) :-
    dif(X, a),
    store_new(X, Ref),
    store_get(Ref, a).

test(a_reference_is_atomic) :-
    store_new(a, A), store_new(a, B),
    atomic(A), \+ atom(A), A \== B.

test(unbound_reference, error(instantiation_error)) :- store_get(_, _).
test(ill_typed_reference, error(type_error(store_reference, a))) :- store_set(a, b).
test(other_reference, error(type_error(store_reference, _))) :-
    assertz(kept(a), Ref), erase(Ref), store_get(Ref, _).
test(bound_result, error(uninstantiation_error(b))) :- store_new(a, b).

test(dropped_cell, Left == 0) :- left_by(store_new(a, _), Left).
test(dropped_cycle, Left == 0) :- left_by(cycle(_), Left).

test(cycle_held_by_a_clause, [Held, Dropped] == [2, -2]) :-
    left_by((cycle(Ref), assertz(kept(Ref))), Held),
    left_by(retractall(kept(_)), Dropped).

test(read_from_a_clause_that_then_goes, Value == right) :-
    \+ \+ (store_new(right, Ref), assertz(kept(Ref))),
    churn,
    retract(kept(Found)),
    churn,
    store_get(Found, Value).

test(read_from_a_cell_that_then_changes, Value == right) :-
    store_new(_, Outer),
    \+ \+ (store_new(right, Inner), store_set(Outer, Inner)),
    churn,
    store_get(Outer, Found),
    store_set(Outer, nothing),
    churn,
    store_get(Found, Value).

test(held_by_findall, Values == [1, 2, 3]) :-
    findall(Ref, (between(1, 3, N), churn, store_new(N, Ref)), Refs),
    maplist(store_get, Refs, Values).

test(held_by_an_exception, Value == right) :-
    catch(call_cleanup((store_new(right, Ref), throw(Ref)), churn), Ball, true),
    store_get(Ball, Value).

test(held_by_a_choice_point, Value == right) :-
    store_new(right, Ref),
    ( churn, fail ; store_get(Ref, Value) ).

test(held_by_the_trail, Value == right) :-
    store_new(right, Ref),
    duplicate_term(box(Ref), Box),
    ( setarg(1, Box, gone), churn, Box == never ; Box = box(Found) ),
    store_get(Found, Value).

test(held_by_a_global_variable, Value == right) :-
    \+ \+ (store_new(right, Ref), nb_setval(cell, Ref)),
    churn,
    nb_getval(cell, Found),
    store_get(Found, Value).

test(clause_references_are_counted, Left == 0) :-
    left_by((assertz(kept(a), Ref), erase(Ref)), Left).

test(cycle_through_an_erased_clause, Left == 0) :-
    left_by((store_new(_, Cell), assertz(kept(Cell), Ref), store_set(Cell, Ref), erase(Ref)), Left).

test(queue_flag, all(Read-Left == [0-0, 5-0, variable-0])) :-
    member(Size, [0, 5, variable]),
    set_prolog_flag(store_queue_size, Size),
    current_prolog_flag(store_queue_size, Read),
    left_by(forall(between(1, 10, _), cycle(_)), Left).

test(bad_queue_flag, error(domain_error(flag_value, _))) :- set_prolog_flag(store_queue_size, -1).

:- end_tests(store).
