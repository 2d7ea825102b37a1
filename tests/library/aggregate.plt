% library(aggregate): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(aggregate).

age(ann, 7).
age(bob, 9).
age(cy, 9).

test(count, N == 3) :- aggregate_all(count, age(_, _), N).
test(count_nothing, N == 0) :- aggregate_all(count, fail, N).
test(count_given, fail) :- aggregate_all(count, age(_, _), 2).
test(sum, S == 50) :- aggregate_all(sum(P * 2), age(_, P), S).
test(sum_nothing, S == 0) :- aggregate_all(sum(_), fail, S).
test(max, M == 10) :- aggregate_all(max(P + 1), age(_, P), M).
test(max_nothing, fail) :- aggregate_all(max(_), fail, _).
test(max_of_atoms, error(type_error(evaluable,ann/0))) :- aggregate_all(max(P), age(P, _), _).
test(min, M == 7) :- aggregate_all(min(P), age(_, P), M).
test(max_takes_first_witness, M == max(9,bob)) :- aggregate_all(max(P, Q), age(Q, P), M).
test(min_with_witness, M == min(7,ann)) :- aggregate_all(min(P, Q), age(Q, P), M).
test(bag, L == [7,9,9]) :- aggregate_all(bag(P), age(_, P), L).
test(bag_with_caret, L == [7,9,9]) :- aggregate_all(bag(P), Q^age(Q, P), L).
test(set, L == [7,9]) :- aggregate_all(set(P), age(_, P), L).
test(several, R == r(3,9,25,[7,9])) :-
    aggregate_all(r(count, max(P), sum(P), set(P)), age(_, P), R).
test(several_of_nothing, R == r(0,[])) :- aggregate_all(r(count, bag(_)), fail, R).
test(unbound_operation, error(instantiation_error)) :- aggregate_all(_, true, _).
test(unknown_operation, error(domain_error(aggregate_template,average))) :-
    aggregate_all(average, true, _).
test(nested_counts, S == 5) :-
    aggregate_all(sum(Q), ( age(_, P), aggregate_all(count, age(_, P), Q) ), S).
test(discriminated, N == 2) :- aggregate_all(count, P, age(_, P), N).
test(grouped, all(Age-N == [7-1,9-2])) :- aggregate(count, P^age(P, Age), N).
test(grouped_bag, all(Age-L == [7-[ann],9-[bob,cy]])) :- aggregate(bag(P), age(P, Age), L).
test(grouped_nothing, fail) :- aggregate(count, fail, _).
test(ungrouped, M == max(9,bob)) :- aggregate(max(P, Q), age(Q, P), M).
test(grouped_and_discriminated, S == 16) :- aggregate(sum(P), P, Q^age(Q, P), S).
test(foreach_keeps_bindings, A-B == x-x) :- foreach(member(P, [1,2]), memberchk(P-x, [1-A,2-B])).
test(foreach_conflict, fail) :- foreach(member(P, [1,2]), P = _).
test(foreach_nothing) :- foreach(fail, fail).
test(foreach_backtracks, all(X == [a,b])) :- foreach(member(_, [1,2]), member(X, [a,b])).
test(free_variables, X-Y-Z-L =@= _-_-V1-[V1]) :- free_variables(f(X, Y^g(Y, Z)), X, [], L).

:- end_tests(aggregate).
