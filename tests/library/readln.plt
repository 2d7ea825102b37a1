% library(readln).

:- set_test_options([choice_points(fail)]).
:- begin_tests(readln).

test(lines, A-B == ['Hi',',',a_b,-,2,3.5,'.']-[end_of_file]) :-
    open_string("Hi, a_b -2 3.5.\n", In), current_input(Old),
    setup_call_cleanup(set_input(In), (readln(A), readln(B)), (set_input(Old), close(In))).
test(tokens, L == [a,'_',b,-2,'3rd']) :- tokenize_atom('a_b -2 3rd', L).

:- end_tests(readln).
