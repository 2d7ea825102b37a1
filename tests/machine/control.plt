% Control that the emulator does by itself: catch/3, cleanup handlers, limits and => rules.

:- dynamic(logged/1).

log(Event) :- assertz(logged(Event)).
events(Events) :- findall(Event, retract(logged(Event)), Events).

forever :- forever.
count(0) :- !.
count(N) :- M is N - 1, count(M).

shape([], Kind) => Kind = empty.
shape([X, X], Kind) => Kind = twins.
shape([N|_], Kind), integer(N) => Kind = numbers.

:- begin_tests(catch).

test(exited_catch_is_passed, Where == outer) :-
    catch(( catch(member(_, [1, 2]), _, Where = inner), throw(ball) ), ball, Where = outer).
test(reentered_catch_counts_again, all(X == [1, caught])) :-
    catch(( member(Y, [1, 2]), ( Y == 2 -> throw(ball) ; X = Y ) ), ball, X = caught).
test(exited_catch_is_passed_after_a_cleanup, Where-Events == outer-[cleaned]) :-
    catch(( catch(call_cleanup(member(_, [1, 2]), log(cleaned)), _, Where = inner), throw(ball) ),
          ball, Where = outer),
    events(Events).
test(bindings_are_undone) :-
    catch(( X = 1, throw(ball) ), ball, true),
    var(X).
test(abandoned_findall_leaves_the_outer_one, L == [1, 2]) :-
    findall(X, ( member(X, [1, 2]), catch(findall(Y, ( Y = a ; throw(ball) ), _), ball, true) ), L).
test(catch_all_lets_abort_pass, Where == outer) :-
    catch(catch(abort, _, Where = inner), unwind(abort), Where = outer).
test(catcher_wakes_before_recovery, Events == [woken, recovered]) :-
    freeze(X, log(woken)),
    catch(throw(ball), X, log(recovered)),
    events(Events).

:- end_tests(catch).

:- begin_tests(cleanup).

finish(Goal, Reason) :-
    ignore(catch(setup_call_catcher_cleanup(true, Goal, Catcher, log(Catcher)), _, true)),
    events([Reason]).

test(exit, R == exit) :- finish(true, R).
test(failure, R == fail) :- finish(fail, R).
test(cut, R == !) :- finish(member(_, [1, 2]), R).
test(exception, R == exception(ball)) :- finish(throw(ball), R).
test(cut_runs_inner_first, Events == [inner, outer, after]) :-
    call_cleanup(call_cleanup(member(_, [1, 2]), log(inner)), log(outer)),
    !,
    log(after),
    events(Events).
test(runs_before_a_failing_unification, Events == [cleaned]) :-
    \+ ( call_cleanup(member(X, [1, 2]), log(cleaned)), !, X = 3 ),
    events(Events).
test(sees_bindings_after_a_collection, Events == [1]) :-
    once(( call_cleanup(member(X, [1, 2]), log(X)), garbage_collect )),
    events(Events).
test(first_exception_wins, throws(first)) :-
    call_cleanup(throw(first), throw(second)).
test(unbound_handler, error(instantiation_error)) :-
    call_cleanup(true, _).

:- end_tests(cleanup).

:- begin_tests(limits).

test(time_in_a_loop, throws(time_limit_exceeded)) :- call_with_time_limit(0.01, forever).
test(time_while_backtracking, throws(time_limit_exceeded)) :-
    call_with_time_limit(0.01, ( repeat, fail )).
test(outer_time_limit_holds, throws(time_limit_exceeded)) :-
    call_with_time_limit(0.01, call_with_time_limit(1000, forever)).
test(inferences_exceeded, R == inference_limit_exceeded) :-
    call_with_inference_limit(count(2000), 1000, R).
test(inferences_suffice, R == !) :- call_with_inference_limit(count(900), 1000, R).
test(inferences_for_each_solution, all(R == [true, !])) :-
    call_with_inference_limit(( member(_, [1, 2]), count(900) ), 1000, R).
test(outer_inference_limit_holds, R == inference_limit_exceeded) :-
    call_with_inference_limit(call_with_inference_limit(forever, 100000, _), 1000, R).

:- end_tests(limits).

:- begin_tests(rules).

test(matches, K == twins) :- shape([a, a], K).
test(binds_no_argument, K == numbers) :- shape([1, X], K), var(X).
test(no_rule, error(existence_error(matching_rule, shape(_, _)))) :- shape(_, _).

:- end_tests(rules).

:- begin_tests(calls).

test(cut_is_local, all(X == [1, 3])) :- ( G = ( member(X, [1, 2]), ! ), call(G) ; X = 3 ).
test(variable_goal_is_opaque, all(X == [1, 2])) :- call(( Cut = !, member(X, [1, 2]), Cut )).
test(control_made_by_extra_arguments, all(X == [1, 2])) :- call(;, X = 1, X = 2).
test(cyclic_body, error(type_error(callable, _))) :- G = ( true, G ), call(G).
test(cyclic_module, error(type_error(_, _))) :- G = user:G, call(G).
test(too_many_arguments, error(representation_error(max_procedure_arity))) :-
    functor(G, wide, 2000),
    call(G).
test(nested_queries_end_in_an_error, error(resource_error(_))) :- nest.

test(context_names_the_built_in,
     [forall(member(Goal-Name, [atom_length(_, _)-atom_length/2, findall(_, true, a)-findall/3,
                                bagof(_, true, a)-bagof/3, statistics(_, _)-statistics/2])),
      setup(set_prolog_flag(iso, true)), cleanup(set_prolog_flag(iso, false)),
      Where == system:Name]) :-
    catch(Goal, error(_, context(Where, _)), true).

nest :- format(atom(_), '~@', [nest]).

:- end_tests(calls).
