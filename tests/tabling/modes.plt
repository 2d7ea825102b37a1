% Tables that keep one value of an argument.

:- table earliest(+, first), dashed(index, -), latest(_, last), least(_, min), most(_, max),
         total(_, sum), joined(_, lattice(ord_union/3)), ordered(_, po('<'/2)), both(_, min, max),
         mixed(_, lattice(longer), sum, lattice(longer(_, _, _))), open(_, lattice(paired/3)),
         picky(lattice(only_rising/3)), unsure(min), not_a_sum(sum), route(_, min), eager(min).

value(a, 2). value(a, 1). value(a, 3). value(a, 2). value(b, 5).

earliest(K, V) :- value(K, V).
dashed(K, V) :- value(K, V).
latest(K, V) :- value(K, V).
least(K, V) :- value(K, V).
least(c, V) :- member(V, [f(x), 2.5, b]).
most(K, V) :- value(K, V).
most(c, V) :- member(V, [2.5, f(x), b]).
total(K, V) :- value(K, V).
total(c, V) :- member(V, [1152921504606846975, 1, 1]).
joined(K, [V]) :- value(K, V).
ordered(K, V) :- value(K, V).
both(K, V, V) :- value(K, V).
mixed(k, L, 1, L) :- member(L, [[a], [a, b], []]).
open(f(X), [X]).
open(f(Y), g(Y)).
picky(V) :- value(a, V).
unsure(1) :- undefined.
not_a_sum(V) :- member(V, [1, a]).

% It has a second solution, which must not count.
longer(A, B, A) :- length(A, M), length(B, N), M >= N.
longer(_, B, B).

paired(A, B, A-B).
only_rising(Old, New, New) :- New > Old.

road(a, d, 9). road(a, b, 1). road(b, c, 1). road(c, d, 1). road(d, e, 1). road(e, a, 1).

route(a, 0).
route(To, Cost) :- route(From, Before), road(From, To, Step), Cost is Before + Step.

eager(5).
eager(V) :- once(eager(W)), V is max(0, W - 1).

:- begin_tests(modes).

test(one_value, [forall(member(Name-Expected, [earliest-2, dashed-2, latest-2, least-1, most-3,
                                               total-8, joined-[1, 2, 3], ordered-1])),
                 Values == [Expected]]) :-
    findall(V, call(Name, a, V), Values).
test(one_for_each_key, Pairs == [a-1, b-5, c-2.5]) :- findall(K-V, least(K, V), Pairs).
test(standard_order, V == f(x)) :- most(c, V).
test(sum_grows_past_a_word, V == 1152921504606846977) :- total(c, V).
test(each_argument_on_its_own, Low-High == 1-3) :- both(a, Low, High).
test(several_goals, A-N-B == [a, b]-3-[a, b]) :- mixed(k, A, N, B).
test(value_shares_with_the_key, Key-Value =@= f(X)-([X]-g(X))) :- open(Key, Value).
test(failed_join_keeps_the_old_value, V == 3) :- picky(V).
test(bound_value_is_checked_last) :- least(a, 1), \+ least(a, 2).
test(improvement_reaches_consumers, Costs == [a-0, b-1, c-2, d-3, e-4]) :-
    setof(To-Cost, route(To, Cost), Costs).
test(no_commitment_to_a_passing_value, error(permission_error(wait_for, incomplete_table, _))) :-
    eager(_).
test(undefined_answer, error(permission_error(add_to, incomplete_table, _))) :- unsure(_).
test(sum_of_an_atom, error(type_error(evaluable, a/0))) :- not_a_sum(_).

:- end_tests(modes).
