% library(readln).

:- set_test_options([choice_points(fail)]).
:- begin_tests(readln).

test(lines, A-B == ['Hi',',',a_b,-,2,3.5,'.']-[end_of_file]) :-
    open_string("Hi, a_b -2 3.5.\n", In), current_input(Old),
    setup_call_cleanup(set_input(In), (readln(A), readln(B)), (set_input(Old), close(In))).
test(stops, A-B == ([a,'_',b,!]-0'!)-(['Next']-end_of_file)) :-
    open_string("A_b! c\nNext", In), current_input(Old),
    A = As-ALast, B = Bs-BLast,
    setup_call_cleanup(set_input(In), (readln(As, ALast, `.!`, [], lowercase), readln(Bs, BLast)),
                       (set_input(Old), close(In))).
test(tokens_of_codes, L == [a,b]) :- tokenize_atom(`a b`, L).
test(tokens, L == [a,'_',b,-2,'3rd']) :- tokenize_atom('a_b -2 3rd', L).

:- end_tests(readln).
