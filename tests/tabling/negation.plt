% tnot/1 and the well-founded semantics.

:- table p/0, q/0, liar/0, win/1, uses/1, either/0.
p :- tnot(q).
q :- tnot(p).
liar :- tnot(liar).
win(X) :- move(X, Y), tnot(win(Y)).
uses(1) :- p, undefined.
uses(2).
either :- p.
either :- liar.

move(a, b). move(b, a). move(b, c). move(c, d). move(e, f). move(f, e). move(f, d).

% Once `sure` is true, nothing but each other supports `loop` and `pool`.
:- table sure/0, loop/0, pool/0, never/0.
sure :- tnot(never).
never :- loop, fail.
loop :- tnot(sure).
loop :- pool.
pool :- loop.

:- table refuted/0, hasty/0.
refuted :- hasty.
refuted.
hasty :- tnot(refuted), throw(too_soon).

truth(Goal, Truth) :-
    (   call_delays(Goal, Condition)
    ->  ( Condition == true -> Truth = true ; Truth = undefined )
    ;   Truth = false
    ).

:- begin_tests(negation).

test(game, Truths == [undefined, undefined, true, false, false, true]) :-
    maplist(truth, [win(a), win(b), win(c), win(d), win(e), win(f)], Truths).
test(unfounded_loop, [forall(member(First, [sure, loop, pool])), Truths == [true, false, false]]) :-
    abolish_all_tables,
    ignore(First),
    maplist(truth, [sure, loop, pool], Truths).
test(negation_waits_for_the_other_clauses) :- refuted, \+ hasty.
test(conditions, Conditions == [p, tnot(p), (p, q), undefined, true]) :-
    maplist(call_delays, [p, tnot(p), (p, q), undefined, uses(2)], Conditions).
test(earlier_delays_do_not_count, Condition == true) :- undefined, call_delays(win(c), Condition).
test(backtracking_drops_delays, Condition == true) :- call_delays(( p, fail ; true ), Condition).
test(goal_with_variables) :- \+ tnot(uses(_)).
test(residual_program, Program == [(uses(1) :- p, undefined), (p :- tnot(q)), (q :- tnot(p))]) :-
    call_residual_program(uses(1), Program).
test(program_of_a_condition, Program == [(liar :- tnot(liar))]) :-
    delays_residual_program(tnot(liar), Program).
test(residual_of_an_answer, Condition == (p ; liar)) :- answer_residual(either, Condition).
test(residual_as_lists, all(Delays == [[p], [liar]])) :- \+ \+ either, get_residual(either, Delays).
test(truth_values, all(Return-Truth == [ret(1)-u, ret(2)-t])) :-
    \+ \+ uses(_),
    get_call(uses(_), Table, _),
    get_returns_and_tvs(Table, Return, Truth).
test(any_goal) :- not_exists(move(d, _)), \+ not_exists(move(a, _)).
test(any_goal_tabled, all(X == [1, 2])) :- tabled_call(member(X, [1, 2, 1])).
test(untabled, error(permission_error(tnot, non_tabled_procedure, _))) :- tnot(move(a, b)).
test(unbound, error(instantiation_error)) :- tnot(_).

:- end_tests(negation).
