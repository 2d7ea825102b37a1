% reset/3, shift/1 and call_continuation/1.

:- dynamic(saved/1).
:- dynamic(passing/1).

yields(Goal, Items) :-
    reset(Goal, Item, Rest),
    (   Rest == 0
    ->  Items = []
    ;   Items = [Item|More],
        yields(Rest, More)
    ).

each([]).
each([Item|Items]) :- shift(Item), each(Items).

% Every level leaves an environment that is still needed.
count_down_and_up(0) :- !.
count_down_and_up(N) :- shift(N), M is N - 1, count_down_and_up(M), shift(N).

with_state(Goal, State0, State) :-
    reset(Goal, state(Request), Rest),
    (   Rest == 0
    ->  State = State0
    ;   Request = get(Value)
    ->  Value = State0,
        with_state(Rest, State0, State)
    ;   Request = put(State1),
        with_state(Rest, State1, State)
    ).

count_to(Limit) :-
    shift(state(get(N))),
    ( N >= Limit -> true ; M is N + 1, shift(state(put(M))), count_to(Limit) ).

doubled(Result) :- shift(wanted(X)), Result is 2 * X.

% Its environment gets slots after the shift that it had not used before.
later_slots(Result) :-
    shift(pause), atom_length(abc, A), pass(A, B), pass(B, C), pass(C, D), Result = [A, B, C, D].

pass(X, Y) :- Y is X + 1.

choose(X) :- shift(pause), member(X, [1, 2, 3]).
first_choice(X) :- choose(X), !.
first_choice(other).

classified(Class) :- ( choose(X), X > 1 -> Class = found(X) ; Class = none ).
nested_conditions(X) :- ( ( choose(X) -> true ; fail ), X > 0 -> true ; X = none ), !.
soft(X) :- ( choose(X) *-> true ; X = none ).

woken_in_clause(X, Result) :- A = kept(X), pass(0, N), X = N, N > 0, Result = A.
woken_before_cut(1, first) :- !.
woken_before_cut(_, second).

stored(Goal, Template, Template-Rest) :- once(reset(Goal, pause, Rest)).

churn :-
    forall(between(1, 200, N),
           ( assertz((passing(N) :- pass(N, _), pass(N, _))), passing(N), retractall(passing(_)) )),
    garbage_collect.

:- begin_tests(continuations).

test(no_shift_gives_zero, X-Rest == 1-0) :- reset(X = 1, _, Rest).
test(goal_may_fail, fail) :- reset(fail, _, _).
test(generator, Items == [a, b, c]) :- yields(each([a, b, c]), Items).
test(deep_generator, Length == 600) :- yields(count_down_and_up(300), Items), length(Items, Length).
test(state_handler_leaves_no_choice, State == 500) :- with_state(count_to(500), 0, State).
test(bindings_stay, X == 1) :- reset(( X = 1, shift(a) ), a, _).
test(choices_stay, all(X == [1, 2])) :- reset(( member(X, [1, 2]), shift(a) ), a, _).
test(called_twice, Results == [2, 10]) :-
    reset(doubled(Result), wanted(X), Rest),
    findall(Result, ( member(X, [1, 5]), call(Rest) ), Results).
test(copied, A-B == 6-8) :-
    reset(doubled(A), wanted(X), Rest),
    copy_term(X-A-Rest, 4-B-Copy),
    X = 3, call(Copy), call(Rest).
test(asserted, Result == 14) :-
    \+ \+ ( reset(doubled(R), wanted(X), Rest), assertz(saved(X-R-Rest)) ),
    garbage_collect,
    retract(saved(7-Result-Goal)),
    call(Goal).
test(frame_keeps_its_size, Result == [3, 4, 5, 6]) :-
    reset(later_slots(Result), pause, Rest), call(Rest).

test(ball_selects_the_reset, Inner == 0) :-
    reset(reset(( shift(outer), true ), inner, Inner), outer, Rest),
    var(Inner),
    call(Rest).
test(passed_reset_works_again, Ball == 1) :-
    reset(reset(( shift(outer), shift(inner(1)) ), inner(Ball), _), outer, Rest),
    call(Rest).
test(passed_catch_works_again, Caught == oops) :-
    reset(catch(( shift(a), throw(oops) ), Caught, true), a, Rest),
    call(Rest).
test(catch_ends_at_the_shift, throws(outside)) :-
    reset(catch(shift(a), _, true), a, _),
    throw(outside).
test(exception_passes_reset, throws(oops)) :- reset(throw(oops), _, _).

test(cut_drops_the_choices_inside, all(Y-X == [a-1, b-1])) :-
    stored(first_choice(Z), Z, X-Rest),
    member(Y, [a, b]),
    call(Rest).
test(condition_commits_inside, all(Y-Class == [a-found(2), b-found(2)])) :-
    stored(classified(C), C, Class-Rest),
    member(Y, [a, b]),
    call(Rest).
test(nested_conditions_commit, all(Y-X == [a-1, b-1])) :-
    stored(nested_conditions(Z), Z, X-Rest),
    member(Y, [a, b]),
    call(Rest).
test(soft_cut_keeps_the_choices, all(X == [1, 2, 3])) :-
    stored(soft(Z), Z, X-Rest), call(Rest).
test(cut_in_a_built_goal, all(Y-X == [a-1, b-1])) :-
    Goal = ( choose(Z), ! ),
    stored(Goal, Z, X-Rest),
    member(Y, [a, b]),
    call(Rest).
test(condition_captured_twice, all(X == [1])) :-
    stored(( shift(pause), choose(Z) -> true ; true ), Z, Y-First),
    stored(First, Y, X-Second),
    call(Second).

test(condition_rules_out_its_else_branch, all(Y-Class == [a-found(2), b-found(2)])) :-
    reset(classified(Class), pause, Rest),
    member(Y, [a, b]),
    ( Rest == 0 -> true ; call(Rest) ).
test(negation_of_a_goal_that_shifts, fail) :- yields(\+ shift(a), _).
test(failed_condition_takes_its_else_branch, all(X == [else])) :-
    yields(( shift(a), shift(b), fail -> X = then ; X = else ), _).
test(soft_condition_keeps_its_solutions, all(X == [1, 2])) :-
    yields(( member(X, [1, 2]), shift(a) *-> true ; X = none ), _).
test(else_branch_of_a_copy_stays, all(X == [then, else])) :-
    yields(( shift_for_copy(a) -> X = then ; X = else ), _).

test(erased_clause_goes_on, Result == [text, 4]) :-
    assertz(user:(passing(R) :- shift(pause), pass(3, X), R = [text, X])),
    stored(passing(Z), Z, Result-Rest),
    retractall(user:passing(_)),
    churn,
    call(Rest).

test(from_a_goal_woken_before_a_call, Y == 2) :-
    freeze(X, shift(woken)),
    reset(( X = 1, pass(X, Y) ), woken, Rest),
    var(Y),
    call(Rest).
test(from_a_goal_woken_inside_a_clause, Result == kept(1)) :-
    freeze(X, shift(woken)),
    reset(woken_in_clause(X, Result), woken, Rest),
    call(Rest).
test(from_a_goal_woken_before_a_cut, all(Y-Which == [a-first, b-first])) :-
    freeze(X, shift(pause)),
    stored(woken_before_cut(X, W), W, Which-Rest),
    member(Y, [a, b]),
    call(Rest).

test(no_reset, error(existence_error(reset, lost))) :- reset(shift(lost), other, _).
test(through_findall, error(existence_error(reset, a))) :- reset(findall(x, shift(a), _), a, _).
test(inside_findall, Balls == [1, 2]) :-
    findall(Ball, reset(( member(X, [1, 2]), shift(X) ), Ball, _), Balls).
test(forged, error(type_error(continuation, _))) :- call_continuation(['$frame'(1, [], x)]).
test(slot_removed, error(type_error(continuation, _))) :-
    reset(doubled(_), _, call_continuation([Step|_])),
    arg(1, Step, Site),
    call_continuation(['$frame'(Site, [])]).
test(unbound, error(instantiation_error)) :- call_continuation(_).

:- end_tests(continuations).
