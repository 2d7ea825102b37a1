% A list of files may nest to any depth, at linear cost.
% stress: no

nested(0, Files, Files) :- !.
nested(N, Inner, Files) :- M is N - 1, nested(M, [Inner], Files).

:- begin_tests(nested_files).

test(deep, error(existence_error(source_sink, missing))) :-
    nested(500000, missing, Files),
    consult(Files).

:- end_tests(nested_files).
