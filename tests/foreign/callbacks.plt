% Prolog goals as C functions, with collections, failures and exceptions inside them.
:- include(probe).

:- use_probe([ text_after([cstr, callback([], void), -int], cstr),
               call_times([int, callback([int], void)], void),
               loops_finished([], int),
               back_s32([int, callback([int], int)], int),
               keep_callback([ptr], void),
               call_kept([int], int),
               call_kept_on_thread([int], int) ]).
:- use_foreign_module('', [qsort([ptr, size_t, size_t, callback([ref(int), ref(int)], int)], void)]).

sorted_by_c(List, Order, Sorted) :-
    foreign_array(int, List, Buffer),
    length(List, Count),
    qsort(Buffer, Count, 4, Order),
    foreign_read_list(Buffer, int, Count, Sorted).

ascending(A, B, Sign) :- Sign is sign(A - B).

collecting(A, B, Sign) :-
    numlist(1, 20, _),
    garbage_collect,
    garbage_collect_store,
    ascending(A, B, Sign).

factorial(0, 1) :- !.
factorial(N, F) :- M is N - 1, back_s32(M, factorial, G), F is N * G.

forever(N, M) :- back_s32(N, forever, M).

count_and_throw(I) :- flag(calls, N, N + 1), ( I == 2 -> throw(stop(I)) ; true ).

add_to(Total, I) :- arg(1, Total, Old), New is Old + I, nb_setarg(1, Total, New).

:- begin_tests(foreign_callbacks).

test(qsort, Sorted == [-5, 1, 2, 3, 9]) :- sorted_by_c([3, 9, -5, 2, 1], ascending, Sorted).
test(qsort_collecting, Sorted == Expected) :-
    findall(X, ( between(1, 30, I), X is I * 37 mod 31 ), List),
    msort(List, Expected),
    sorted_by_c(List, collecting, Sorted).
test(arguments_survive_collection, Out-Text == 7-"before and after") :-
    numlist(1, 100, _),
    string_concat("before ", "and after", Argument),
    text_after(Argument, garbage_collect, Out, Text).
test(nested, F == 3628800) :- factorial(10, F).
test(endless_nesting, error(resource_error(_))) :- forever(0, _).
test(first_answer_only, X == 1) :- back_s32(0, [_, Y]>>member(Y, [1, 2]), X).
test(bindings_are_undone) :- call_times(3, =(X)), var(X).
test(goal_is_not_copied, Total == total(6)) :- Total = total(0), call_times(4, add_to(Total)).

test(exception_waits_for_c, Ball-Calls-Loops == stop(2)-3-1) :-
    flag(calls, _, 0),
    loops_finished(Before),
    catch(call_times(10, count_and_throw), Ball, true),
    flag(calls, Calls, 0),
    loops_finished(After),
    Loops is After - Before.
test(exception_in_qsort, error(evaluation_error(zero_divisor))) :-
    sorted_by_c([1, 2, 3], [A, _, R]>>(R is A // 0), _).
test(failure_fails_the_call, fail) :- call_times(3, >(1)).
test(ill_typed_answer, error(type_error(integer, no))) :- back_s32(0, [_, no]>>true, _).
test(ill_typed_answer_with_cleanup, Ball = error(type_error(integer, no), _)) :-
    Goal = setup_call_cleanup(true, member(Y, [no, 1]), catch(throw(other), _, true)),
    catch(back_s32(0, {Goal, Y}/[_, Y]>>Goal, _), Ball, true),
    nonvar(Ball).
test(no_answer, error(instantiation_error)) :- back_s32(0, [_, _]>>true, _).
test(not_a_goal, error(type_error(callable, 1))) :- call_times(1, 1).

test(lasting, X == 15) :-
    foreign_callback(plus(10), [int], int, Callback),
    keep_callback(Callback),
    garbage_collect_atoms,
    garbage_collect_store,
    call_kept(5, X),
    foreign_free(Callback).
test(other_thread_gets_zero, X == 0) :-
    foreign_callback(plus(10), [int], int, Callback),
    keep_callback(Callback),
    call_kept_on_thread(5, X),
    foreign_free(Callback).
test(free_while_in_use, error(permission_error(free, _, _))) :-
    foreign_array(int, [2, 1], Buffer),
    qsort(Buffer, 2, 4, [_, _, 0]>>foreign_free(Buffer)).

:- end_tests(foreign_callbacks).
