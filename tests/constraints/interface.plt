% library(clpfd): what propagation leaves, the order of solutions, errors and residual goals.

:- use_module(library(clpfd)).

% Goal leaves X with this domain.
leaves(X, (X #= Y + 2, Y in 1\/3\/7), 3\/5\/9).
leaves(X, (X #= Y + 2, Y in 1..5, Y #\= 3), 3..4\/6..7).
leaves(X, (X #= 10 - Y, Y in 1\/3\/7), 3\/7\/9).
leaves(X, (X #= Y * 2, Y in 1\/3\/7), 2\/6\/14).
leaves(X, (2 * X #= 3 * Y, Y in 0\/1\/4), 0\/6).
leaves(X, (X #= Y + Z, Y in 1\/7, Z in 0..1), 1..8).
leaves(X, (X #= Y + Z, Y in 1\/7, Z in 0..1, Z = 1), 2\/8).
leaves(X, (X #= Y + 1, Y in 0..999, Y #\= 500), 1..500\/502..1000).
leaves(X, (X #\= 4, X #> 2), 3\/5..sup).
leaves(X, #\ X in -3..0\/10..80, inf.. -4\/1..9\/81..sup).
leaves(X, X * _ #= 12, -12.. -1\/1..12).
leaves(X, X * X #= 144, -12\/12).
leaves(X, 2 ^ X #= 1024, 10..10).
leaves(X, X ^ 3 #= -27, -3.. -3).
leaves(X, 3 << X #= 48, 4..4).
leaves(X, (X in 0..20, X mod 3 #= 1), 1..19).
leaves(X, (X // 2 #= Y, Y in 1\/5), 2..3\/10..11).
leaves(X, 20 // X #= 6, 3..3).
leaves(X, X #= _ rem 3, -2..2).
leaves(X, (X in -6..7, X rem 3 #= Y, Y in -1\/2), -4..5).
leaves(X, X rdiv 2 #= 3, 6..6).
leaves(X, (abs(X) #= Y, Y in 1\/3), -3\/ -1\/1\/3).
leaves(X, (X in 1..9, abs(X - 4) #\= 3), 2..6\/8..9).
leaves(X, (X #= max(Y, Z), Y in 1..5, Z in 3..4), 3..5).
leaves(X, (X #= Y /\ 6, Y in 0..9), 0\/2\/4\/6).
leaves(X, X #= 1 #\/ X #= 5 #\/ 7 #= X, 1\/5\/7).
leaves(B, (X #= 4 #<==> B, X #\= 4), 0..0).
leaves(B, (X + Y #< 5 #<==> B, [X, Y] ins 0..2), 1..1).
leaves(B, (_ #= 1 // Y #<==> B, Y = 0), 0..0).
leaves(B, (_ #\= 1 mod Y #<==> B, Y = 0), 0..0).
leaves(Y, (X + Y #= Z, X = Z), 0..0).
leaves(Z, ([X, Y] ins 1\/3, Z in 1..4, all_different([X, Y, Z])), 1..4).
leaves(Z, ([X, Y] ins 1\/3, Z in 1..4, all_distinct([X, Y, Z])), 2\/4).
leaves(Z, ([X, Y] ins 1\/1000000, Z in 1..2, all_distinct([X, Y, Z])), 2..2).
leaves(Z, ([X, Y] ins 1..2, all_distinct([X, Y, Z])), inf..0\/3..sup).
leaves(X, (element(I, [1, 5, 3], X), I #\= 3), 1\/5).
leaves(I, (X in 1..2, Y in 5..6, element(I, [X, Y, 9], Z), Z #> 2), 2..3).
leaves(Y, (tuples_in([[X, Y]], [[1, 2], [1, 5], [4, 0], [4, 3]]), X = 4), 0\/3).
leaves(X, tuples_in([[X, X]], [[1, 2], [2, 1], [3, 3]]), 3..3).
leaves(Z, ([X, Y] ins 1..2, global_cardinality([X, Y, Z], [1-1, 2-1, 3-_])), 3..3).
leaves(Y, ([X, Y] ins 0..9, serialized([X, Y], [2, 3]), X = 1), 3..9).
leaves(S, (S in 0..9, cumulative([task(S, 2, _, 2, a), task(1, 3, _, 2, b)], [limit(3)])), 4..9).
leaves(X, (X in -1..3, disjoint2([r(X, 2, 0, 2), r(0, 2, 1, 2)])), 2..3).
leaves(X, (X in 0..3, lex_chain([[1, 1], [X, 0]])), 2..3).
leaves(X, (zcompare(Order, X, 2), Order = (<)), inf..1).

% These fail without any search.
refuted(( X #> Y, X = Y )).
refuted(2 * _ #= 2 * _ + 1).
refuted(_ #= 1 // 0).
refuted(_ #= 2 ^ -1).
refuted(( X in 0..9, X #= 9 ^ (9 ^ Y), Y in 8..9 )).
refuted(all_different([X, _, X])).
refuted(( Xs = [_, _, _], Xs ins 1..2, all_distinct(Xs) )).
refuted(( [A, B] ins 1..2, circuit([A, B, _, _]) )).
refuted(( Xs = [_, _, _], Xs ins 0..3, serialized(Xs, [2, 2, 2]) )).
refuted(( X in 1..3, dif(X, 2), X #> 1, X #< 3 )).
refuted(( freeze(X, fail), X #> 1, X #< 3 )).

% The first solutions, as SWI-Prolog gives them.
order([], [11, 12, 13, 21]).
order([down], [43, 42, 41, 33]).
order([ff], [11, 21, 31, 41]).
order([min], [11, 12, 13, 21, 31, 41, 22]).
order([min, enum], [11, 12, 13, 21, 22]).
order([max, down], [43, 42, 41, 33, 32, 31, 23, 13]).
order([max, bisect], [11, 12, 21, 22, 13, 23]).
order([min(X - Y)], X-Y, [13, 12, 23, 11, 22, 33]).
order([max(Y), min(X)], X-Y, [13, 23, 33, 43, 12]).
order(Options, _, Expected) :- order(Options, Expected).

raises(_ #= 1.5, domain_error(clpfd_expression, 1.5)).
raises(_ #= 4 / 2, domain_error(clpfd_expression, 4 / 2)).
raises(a #= 1 + 2, domain_error(clpfd_expression, a)).
raises(( X = X + 1, _ #= X ), type_error(acyclic_term, _)).
raises(( X in 1..3, X = a ), type_error(integer, a)).
raises(a in 1..3, type_error(integer, a)).
raises(_ in a..3, domain_error(clpfd_domain, a..3)).
raises(_ in 1.._, instantiation_error).
raises(a ins 1..3, type_error(list, a)).
raises(( X #> 3, label([X]) ), instantiation_error).
raises(( X in 1..2, labeling([min(_)], [X]) ), instantiation_error).
raises(label([a]), type_error(integer, a)).
raises(labeling([fast], []), domain_error(labeling_option, fast)).
raises(labeling([ff, ffc], []), domain_error(consistent_labeling_options, [ff, ffc])).
raises(labeling([up, up], []), domain_error(nonrepeating_labeling_options, [up, up])).
raises(2 #<==> _, domain_error(clpfd_reifiable_expression, 2)).
raises(sum([_], =, 1), domain_error(scalar_product_relation, =)).
raises(chain([], #\=), domain_error(chain_relation, #\=)).
raises(global_cardinality([], [1-_, 1-_]), domain_error(gcc_unique_key_pairs, _)).
raises(global_cardinality([], [], [fast]), domain_error(global_cardinality_option, fast)).
raises(cumulative([task(_, 1, _, 1, a)]), instantiation_error).
raises(automaton([], [], [edge]), domain_error(automaton_arc, edge)).

residue(X, X #> 3, [X in 4..sup]).
residue(X, X #= X, [X in inf..sup]).
residue(X-Y, X #= Y + 2, [X #= Y + 2]).
residue(X-Y, 2 * X + Y #> 4, [2 * X + Y #>= 5]).
residue(X-Y-Z, Z #= X * Y, [X * Y #= Z]).
residue(X-B, X #= 3 #<==> B, [X #= 3 #<==> B, B in 0..1]).
residue(X-Y, (X #< Y, X in 1..2, Y in 5..6), [X in 1..2, Y in 5..6]).
residue(X-Y, all_distinct([X, Y]), [all_distinct([X, Y])]).
residue(O-X, zcompare(O, X, 1), [zcompare(O, X, 1)]).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

quotient(X, Y, Z) :- Z #= X // Y.

in_order(X, Y, Answer) :- ( X #< Y, X #> 1 -> Answer = yes ; Answer = no ).

:- begin_tests(clpfd).

test(propagation, [forall(leaves(X, Goal, Expected)), Domain == Expected]) :-
    call(Goal),
    fd_dom(X, Domain).

test(refutation, [forall(refuted(Goal)), fail]) :-
    call(Goal).

test(order, [forall(order(Options, X-Y, Expected)), Found == Expected]) :-
    X in 1..4,
    Y in 1..3,
    findall(N, ( labeling(Options, [X, Y]), N is 10 * X + Y ), All),
    same_length(Expected, Found),
    prefix(Found, All).

test(ffc_breaks_ties_by_degree, Found == [1-1, 2-1, 1-2, 2-2]) :-
    [X, Y] ins 1..2,
    Y #\= _,
    findall(X-Y, labeling([ffc], [X, Y]), Found).

test(optimum_of_a_vast_domain, X == 999999999999) :-
    X in 0..1000000000000,
    X mod 2 #= 1,
    once(labeling([max(X)], [X])).

test(errors, [forall(raises(Goal, Expected)), true(subsumes_term(Expected, Error))]) :-
    catch(Goal, error(Error, _), true).

test(residual_goals, [forall(residue(Term, Goal, Expected)), Goals == Expected]) :-
    call(Goal),
    copy_term(Term, Copy, Qualified),
    maplist([clpfd:Plain, Plain]>>true, Qualified, Goals),
    term_variables(Term, Variables),
    maplist(del_attrs, Variables),
    Copy = Term.

test(residue_variables, Variables == [X]) :-
    call_residue_vars(X #> 1, Variables).

test(expanded_arithmetic_runs_backwards, N == 5) :-
    once(factorial(N, 120)).

test(expanded_arithmetic_fails_on_a_zero_divisor, fail) :-
    quotient(1, 0, _).

test(expanded_arithmetic_rejects_a_float, error(domain_error(clpfd_expression, 2.0))) :-
    quotient(4, 2, 2.0).

test(a_condition_that_fails_narrows_nothing, Answer-Domain == no-(0..2)) :-
    [X, Y] ins 0..2,
    in_order(X, Y, Answer),
    fd_dom(Y, Domain).

test(comparisons_compile_to_arithmetic, true(sub_term(_ is _ // _, Body))) :-
    clause(quotient(_, _, _), Body).

test(frozen_goals_run_during_labelling, Found == [1-b, 1-c, 3-b, 3-c]) :-
    X in 1..3,
    Y #= X + 1,
    freeze(Y, ( Y =\= 3, member(Z, [b, c]) )),
    findall(X-Z, label([X]), Found).

test(unification_with_another_attribute, Domain-Woken == (2..3)-yes) :-
    freeze(Y, Woken = yes),
    X in 1..3,
    X = Y,
    Y #> 1,
    fd_dom(X, Domain),
    X = 2.

test(not_unifiable_sees_the_domain) :-
    X in 1..3,
    X \= 5,
    \+ X \= 2.

test(attributes_do_not_reach_the_state, Y == 2) :-
    X #= Y + 1,
    get_attrs(X, Attributes),
    setarg(2, Attributes, junk),
    put_attr(X, clpfd, var(junk)),
    X = 3.

test(a_state_cannot_be_forged, Domain == 1..sup) :-
    put_attr(X, a, 1),
    get_attrs(X, Attributes),
    setarg(3, Attributes, var([], 1, 2, junk, junk)),
    del_attr(X, a),
    X #> 0,
    fd_dom(X, Domain).

test(zcompare_leaves_no_choice, Orders == [<, =, >]) :-
    zcompare(A, X, 3),
    zcompare(B, X, Y),
    zcompare(C, 3, 2),
    X #< 3,
    X = Y,
    Orders = [A, B, C].

test(sets, Found == [1..3\/7, 2, 1\/3\/7, inf..0\/4..6\/8..sup, 4, 1-3-7, [1, 2, 3, 7]]) :-
    list_to_fdset([7, 3, 1, 2], Set),
    fdset_singleton(Two, 2),
    fdset_intersection(Set, Two, Common),
    fdset_del_element(Set, 2, Less),
    fdset_complement(Set, Others),
    maplist(fdset_to_range, [Set, Common, Less, Others], [A, B, C, D]),
    fdset_size(Set, Size),
    fdset_parts(Set, Min, Max, Rest),
    fdset_min(Rest, Next),
    fdset_to_list(Set, List),
    Found = [A, B, C, D, Size, Min-Max-Next, List].

test(set_relations) :-
    range_to_fdset(1..5, Large),
    fdset_interval(Small, 2, 3),
    empty_fdset(Empty),
    fdset_subset(Small, Large),
    \+ fdset_subset(Large, Small),
    fdset_disjoint(Empty, Large),
    fdset_union([Small, Large, Empty], Union),
    fdset_eq(Union, Large),
    is_fdset(Union),
    \+ is_fdset(set).

test(transpose, Columns == [[1, 3], [2, 4]]) :-
    transpose([[1, 2], [3, 4]], Columns).

test(transpose_ragged, fail) :-
    transpose([[1], [2, 3]], _).

test(monotonic, [ setup(set_prolog_flag(clpfd_monotonic, true)),
                  cleanup(set_prolog_flag(clpfd_monotonic, false)),
                  X-Error == 2-instantiation_error
                ]) :-
    Wrapped-Bare = (?(X) #= 1 + 1)-(_ #= 1 + 1),
    call(Wrapped),
    catch(Bare, error(Error, _), true).

:- end_tests(clpfd).
