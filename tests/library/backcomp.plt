% library(backcomp): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(backcomp).

test(connects, X-R == a-[b]) :- 'C'([a,b], X, R).
test(checklist, fail) :- checklist(atom, [a,1]).
test(sublist, L == [a]) :- sublist(atom, [a,1], L).
test(concat, X == ab) :- concat(a, b, X).
test(substring, S == "ell") :- substring("hello", 2, 3, S).
test(write_ln, S == "a\n") :- with_output_to(string(S), ( write_ln(a), flush )).
test(free_variables, X-Y-L =@= V1-V2-[V1,V2]) :- free_variables(f(X,Y,X), L).
test(hash_term) :- hash_term(a, P), term_hash(a, Q), P == Q.
test(proper_list, fail) :- proper_list([a|_]).
test(merge, L == [a,a,b,c,d]) :- merge([a,c], [a,b,d], L).
test(merge_set, L == [a,b,c]) :- merge_set([a,c], [a,b], L).

:- end_tests(backcomp).
