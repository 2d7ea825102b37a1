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
test(feature, V == 1) :- set_feature(a_feature, 1), feature(a_feature, V).
test(unknown, Old-Set == trace-fail) :- unknown(Old, fail), unknown(Set, Old).
test(displayq, S == "+('A',1)") :- with_output_to(string(S), displayq('A'+1)).
test(read_clause, T == a) :- open_string("a.", In), read_clause(In, T), close(In).
test(atomic_concat, A == a1) :- atomic_concat(a, 1, A).
test(call_cleanup, Why == exit) :- call_cleanup(true, Why, true).
test(rational, all(X == [1])) :- member(X, [1, 1.0, a]), rational(X).
test(day_of_the_year, N == 61) :- day_of_the_year(date(2020, 3, 1), N).
test(null_stream, N == 3) :- open_null_stream(S), write(S, abc), character_count(S, N), close(S).

:- end_tests(backcomp).
