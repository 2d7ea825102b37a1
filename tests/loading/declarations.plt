% Declarations that change how a predicate is called, and those that take options.

:- module_transparent((tools:caller/1, tools:relay/1, tools:first/2, tools:private_meta/1,
                       tools:own_helper/1, tools:rule/2, tools:negated/1)).
:- meta_predicate(tools:qualified(:, -)).

:- forall(member(Clause,
                 [ (caller(M) :- context_module(M)),
                   (relay(M) :- caller(M)),
                   (first(G, X) :- call(G, X), !),
                   first(_, none),
                   (private_meta(Q) :- qualified(x, Q)),
                   qualified(Q, Q),
                   (own_helper(X) :- helper(X)),
                   helper(tools),
                   (rule(a, M) => context_module(M)),
                   (negated(G) :- \+ ( G, !, fail ))
                 ]),
          compile_aux_clauses([tools:Clause])).
:- forall(member(P, [caller/1, relay/1, first/2, private_meta/1, own_helper/1, rule/2, negated/1]),
          client:import(tools:P)).

client:small(1).
client:small(2).
client:helper(client).

:- det((pick/1, count_down/1, twice/2)).
pick(1).
pick(2).

count_down(0) :- !.
count_down(N) :- M is N - 1, count_down(M).

:- meta_predicate(twice(1, ?)).
twice(Goal, X) :- call(Goal, X), call(Goal, X).

guarded(X, L) :- X > 0, $, member(X, L).
guarded(_, other).

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), Goal, set_prolog_flag(Flag, Old)).

:- redefine_system_predicate(logic:false).
:- redefine_system_predicate(logic:write(_)).
:- dynamic(logic:false/0).
logic:write(mine).
:- compile_aux_clauses([logic:(contradiction :- false), logic:(writes(X) :- write(X))]).

wrapped(X, Y) :- Y is X + 1.

:- begin_tests(transparent).

test(context, M == client) :- client:caller(M).
test(at_home, M == tools) :- tools:caller(M).
test(passed_on, M == client) :- client:relay(M).
test(closure_and_cut, all(X == [1])) :- client:first(small, X).
test(next_clause, X == none) :- client:first(==(a), X).
test(private_meta_predicate, Q == client:x) :- client:private_meta(Q).
test(plain_goals_stay_at_home, X == tools) :- client:own_helper(X).
test(single_sided, M == client) :- client:rule(a, M).
test(no_rule, error(existence_error(matching_rule, _))) :- client:rule(_, _).
test(cut_in_negation) :- client:negated(small(_)).
test(property) :- predicate_property(tools:caller(_), transparent).

test(at, M-N == other-other) :- @(tools:(caller(M), relay(N)), other).
test(at_meta, Q == other:x) :- @(tools:qualified(x, Q), other).
test(at_built_in) :- @(assertz(noted), elsewhere), current_predicate(elsewhere:noted/0).
test(at_plain, X == tools) :- @(tools:helper(X), client).
test(at_unbound, error(instantiation_error)) :- @(_, other).

:- end_tests(transparent).

:- begin_tests(det).

test(kept) :- pick(2).
test(choice_point, error(determinism_error(pick/1, det, nondet, property))) :- pick(_).
test(failure, error(determinism_error(pick/1, det, fail, property))) :- pick(3).
test(silent, all(X == [1, 2])) :- with_flag(determinism_error, silent, pick(X)).
test(goal_is_once_when_silent, all(X == [a])) :-
    with_flag(determinism_error, silent, $(member(X, [a, b]))).
test(loop_in_constant_space) :- with_flag(stack_limit, 2000000, count_down(60000)).
test(meta_predicate) :- client:twice(small, 2).
test(guard) :- guarded(2, [1, 2]).
test(before_guard, L == other) :- guarded(0, L).
test(guard_failure, error(determinism_error(_, det, fail, guard))) :- guarded(3, [1]).
test(guard_choice_point, error(determinism_error(_, det, nondet, guard))) :- guarded(1, [1, 2]).

:- end_tests(det).

:- begin_tests(options).

test(as, forall(member(P, [dynamic, multifile, volatile]))) :-
    dynamic((a/1, b/1) as (multifile, volatile)),
    predicate_property(b(_), P).
test(as_binds_tighter_than_comma, fail) :-
    dynamic((c/1, d/1 as multifile)),
    predicate_property(c(_), multifile).
test(as_unknown, error(domain_error(predicate_option, fast))) :- dynamic(e/1 as fast).
test(dynamic_2) :-
    dynamic([f/1], [thread(local), discontiguous(true), multifile(false)]),
    predicate_property(f(_), thread_local),
    predicate_property(f(_), discontiguous),
    \+ predicate_property(f(_), multifile).
test(incremental) :- dynamic([g/1], [incremental(true)]), predicate_property(g(_), incremental).
test(compile_predicates, error(permission_error(modify, static_procedure, _))) :-
    assertz(h(1)),
    compile_predicates([h/1]),
    h(1),
    assertz(h(2)).
test(copy_predicate_clauses, Y == 2) :-
    copy_predicate_clauses(wrapped/2, copy:next/2),
    copy:next(1, Y).

:- end_tests(options).

:- begin_tests(redefinition).

test(control_construct) :-
    \+ logic:contradiction,
    assertz(logic:(false :- true)),
    logic:contradiction,
    clause(logic:false, true).
test(built_in, X == mine) :- logic:writes(X).
test(other_modules_keep_it, fail) :- false.
test(still_protected, error(permission_error(modify, static_procedure, nl/0))) :- assertz(logic:nl).

:- end_tests(redefinition).

:- begin_tests(wrappers).

test(nested, Values == [20, 21, 3, 2]) :-
    wrap_predicate(wrapped(X, Y), tenfold, Inner, ( Inner -> true ; true )),
    wrap_predicate(wrapped(X, Y), tenfold, _, Y is 20 * X),
    wrapped(1, A),
    wrap_predicate(wrapped(X, Y), more, Next, ( X > 0 -> Next ; Y = 21 )),
    wrapped(0, B),
    predicate_property(wrapped(_, _), wrapped([more, tenfold])),
    unwrap_predicate(wrapped/2, tenfold),
    wrapped(2, C),
    unwrap_predicate(wrapped/2, more),
    wrapped(1, D),
    Values = [A, B, C, D].
test(built_in, error(permission_error(modify, static_procedure, _))) :-
    wrap_predicate(atom_length(_, _), name, _, true).

:- end_tests(wrappers).
