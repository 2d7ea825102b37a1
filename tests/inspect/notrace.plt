% Goals that are kept from the tracer.

:- begin_tests(notrace).

test(one_answer, all(X == [1])) :- notrace(member(X, [1, 2])).
test(failure, fail) :- notrace(fail).

:- end_tests(notrace).
