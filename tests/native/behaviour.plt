% What a program can see of native code, and what it must not see.
% stress: no

:- dynamic(total/3).
:- dynamic(weight/1).

has_native :- \+ current_prolog_flag(native, false).

count(N, N) :- !.
count(I, N) :- J is I + 1, count(J, N).

spin(N) :- M is (N + 1) mod 1000, spin(M).
hoard(List) :- extend(List), true_at_last(List).
extend([x|More]) :- extend(More).
deepen(N) :- M is N + 1, deepen(M), true_at_last(M).
true_at_last(_).
branch_for_ever(N) :- either, M is N + 1, branch_for_ever(M).
either.
either.

sum_by(0, _, Sum, Sum) :- !.
sum_by(N, Step, Sum0, Sum) :- Sum1 is Sum0 + Step, M is N - 1, sum_by(M, Step, Sum1, Sum).

fill([], _).
fill([X|Xs], X) :- fill(Xs, X).

define_total(Step) :-
    retractall(total(_, _, _)),
    assertz((total(0, Sum, Sum) :- !)),
    assertz((total(N, Sum0, Sum) :- Sum1 is Sum0 + Step, M is N - 1, total(M, Sum1, Sum))).

weigh(0, Sum, Sum) :- !.
weigh(N, Sum0, Sum) :-
    ( N =:= 1000 -> retract(weight(1)), assertz(weight(2)) ; true ),
    weight(Weight),
    Sum1 is Sum0 + Weight,
    M is N - 1,
    weigh(M, Sum1, Sum).

load_text(Text) :-
    setup_call_cleanup(open_string(Text, In), load_files(reloaded, [stream(In)]), close(In)).

with_stack_limit(Bytes, Goal) :-
    current_prolog_flag(stack_limit, Old),
    setup_call_cleanup(set_prolog_flag(stack_limit, Bytes), Goal, set_prolog_flag(stack_limit, Old)).

change_in(Key, Goal, Change) :-
    statistics(Key, Before),
    once(Goal),
    statistics(Key, After),
    Change is After - Before.

:- begin_tests(native).

test(a_hot_predicate_is_translated_and_stays_native, [condition(has_native)]) :-
    change_in(native_translations, count(0, 100000), Translations),
    Translations > 0,
    statistics(native_space, Space),
    Space > 0,
    statistics(native_time, Time),
    Time > 0,
    change_in(native_exits, count(0, 1000000), Exits),
    between(1, 1000, Exits).

test(floats_stay_native, [condition(has_native), forall(member(Step, [0.5, 1.0e10]))]) :-
    sum_by(100000, Step, 0, _),
    change_in(native_exits, sum_by(100000, Step, 0, Sum), Exits),
    Sum =:= 100000 * Step,
    Exits < 1000.

test(a_sum_grows_out_of_the_small_integers, Sum =:= 200000 * 2 ** 43) :-
    Step is 2 ** 43,
    sum_by(200000, Step, 0, Sum).

test(an_overflow_of_floats_raises, error(evaluation_error(float_overflow))) :-
    sum_by(200000, 1.0e303, 0, _).

test(the_flag_turns_it_off, [condition(has_native)]) :-
    current_prolog_flag(native, Mode),
    count(0, 100000),
    setup_call_cleanup(set_prolog_flag(native, false),
                       change_in(native_exits, count(0, 100000), Exits),
                       set_prolog_flag(native, Mode)),
    Exits == 0.

test(the_flag_takes_nothing_else, error(domain_error(flag_value, native+fast))) :-
    set_prolog_flag(native, fast).

test(machine_code_goes_with_its_clauses, [condition(has_native)]) :-
    Round = forall(between(1, 50, Step), ( define_total(Step), total(50000, 0, _) )),
    change_in(native_translations, Round, Translations),
    Translations >= 50,
    change_in(native_space, Round, Growth),
    Growth < 20000.

test(a_changed_predicate_is_seen_at_once, Sums == [100000, 200000]) :-
    findall(Sum, ( member(Step, [1, 2]), define_total(Step), total(100000, 0, Sum) ), Sums).

test(a_change_is_seen_in_the_middle_of_a_loop, Sum == 201000) :-
    retractall(user:weight(_)),
    assertz(user:weight(1)),
    weigh(200000, 0, Sum).

test(a_running_predicate_is_consulted_again, Result == new) :-
    load_text("down(0, old) :- !.
               down(N, R) :- ( N =:= 5 -> load_text(\"down(_, new).\") ; true ), M is N - 1, down(M, R)."),
    call(down, 100000, Result).

test(each_call_is_counted, Difference == 100000) :-
    change_in(inferences, count(0, 100000), Few),
    change_in(inferences, count(0, 200000), Many),
    Difference is Many - Few.

test(an_inference_limit_stops_it, Result == inference_limit_exceeded) :-
    call_with_inference_limit(spin(0), 500000, Result).

test(a_time_limit_stops_it, throws(time_limit_exceeded)) :-
    call_with_time_limit(0.05, spin(0)).

test(each_stack_overflows,
     [ forall(member(Goal-Stack, [hoard(_)-heap, deepen(0)-environments, branch_for_ever(0)-choice_points])),
       true(Full == Stack)
     ]) :-
    catch(with_stack_limit(8000000, Goal), error(resource_error(Full), _), true).

test(a_frozen_goal_wakes_in_a_hot_loop, Woken == a) :-
    length(List, 100000),
    last(List, Last),
    freeze(Last, Woken = Last),
    fill(List, a).

:- end_tests(native).
