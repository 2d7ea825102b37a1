% Calls whose parameters use up the registers, or outnumber those of call/N.
:- include(probe).

:- foreign_struct(whole_and_real, [long, double]).
:- foreign_struct(wholes_and_single, [int, int, float]).
:- foreign_struct(triple, [array(double, 3)]).

:- use_probe([ after_five_words([double, long, long, long, long, long, whole_and_real, double], double),
               after_result_and_four_words([double, long, long, long, long, wholes_and_single], triple),
               among_variadic([double, int, ...], double),
               call_with_twelve([callback([int, int, int, int, int, int, int, int, int, int, int, double], long)],
                                long) ]).

total(Start, A, B, C, D, E, F, G, H, I, J, K, L, Sum) :-
    Sum is Start + A + B + C + D + E + F + G + H + I + J + K + integer(L).

:- begin_tests(many_parameters).
test(struct_in_the_last_register, Result == 1234.0) :-
    after_five_words(1.0, 0, 0, 0, 0, 0, [whole_and_real, 2, 3.0], 4.0, Result).
test(result_takes_a_register, Result == [triple, [1.0, 15.0, 4.5]]) :-
    after_result_and_four_words(1.0, 1, 2, 3, 4, [wholes_and_single, 2, 3, 4.5], Result).
test(variadic_struct, Result == 123.0) :-
    among_variadic(1.0, 4, [long-0, long-0, long-0, long-0, whole_and_real-[whole_and_real, 2, 3.0]], Result).
test(long_callback, Sum == 178) :-
    call_with_twelve(user:total(100), Sum).
:- end_tests(many_parameters).
