% library(random): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(random).

draws(Goal, Template, Set) :- findall(Template, ( between(1, 60, _), Goal ), L), sort(L, Set).
:- set_random(seed(7)).

test(float_in_range) :- random(P), float(P), P > 0, P < 1.
test(integers_exclude_high, S == [1,2,3]) :- draws(random(1, 4, P), P, S).
test(floats_between) :- random(1.0, 2, P), float(P), P >= 1, P < 2.
test(bound_is_no_number, error(type_error(number,a))) :- random(a, 2, _).
test(between_includes_both, S == [1,2,3]) :- draws(random_between(1, 3, P), P, S).
test(between_empty_range, fail) :- random_between(2, 1, _).
test(between_float, error(type_error(integer,1.0))) :- random_between(1.0, 2, _).
test(maybe_goes_both_ways, S == [n,y]) :- draws(( maybe -> P = y ; P = n ), P, S).
test(maybe_never, fail) :- maybe(0.0).
test(maybe_always) :- maybe(1.0), maybe(3, 3).
test(maybe_too_many, error(domain_error(not_less_than_zero,2-3))) :- maybe(3, 2).
test(member_any, S == [a,b,c]) :- draws(random_member(P, [a,b,c]), P, S).
test(member_of_nothing, fail) :- random_member(_, []).
test(member_of_atom, error(type_error(list,a))) :- random_member(_, a).
test(select_any, S == [a-[b],b-[a]]) :- draws(random_select(P, [a,b], Q), P-Q, S).
test(select_inserts, S == [[a,x],[x,a]]) :- draws(random_select(x, P, [a]), P, S).
test(subseq_divides, S == [[]-[a,b],[a]-[b],[a,b]-[],[b]-[a]]) :-
    draws(random_subseq([a,b], P, Q), P-Q, S).
test(subseq_interleaves, S == [[a,b,x],[a,x,b],[x,a,b]]) :-
    draws(random_subseq(P, [a,b], [x]), P, S).
test(permutation_any, S == [[a,b,c],[a,c,b],[b,a,c],[b,c,a],[c,a,b],[c,b,a]]) :-
    draws(random_permutation([a,b,c], P), P, S).
test(permutation_backwards, L == [a]) :- random_permutation(L, [a]).
test(permutation_unbound, error(instantiation_error)) :- random_permutation(_, _).
test(perm2_both, S == [a-b,b-a]) :- draws(random_perm2(a, b, P, Q), P-Q, S).
test(numlist_all, L == [1,2,3]) :- random_numlist(1.0, 1, 3, L).
test(numlist_none, L == []) :- random_numlist(0.0, 1, 3, L).
test(randset_any, S == [[1,2],[1,3],[2,3]]) :- draws(randset(2, 3, P), P, S).
test(randset_too_many, fail) :- randset(4, 3, _).
test(randseq_any, S == [[1,2],[2,1]]) :- draws(randseq(2, 2, P), P, S).
test(state_is_restored) :- getrand(T), random(P), setrand(T), random(Q), P == Q.

:- end_tests(random).
