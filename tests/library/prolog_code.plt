% library(prolog_code) and library(dialect).

:- set_test_options([choice_points(fail)]).
:- expects_dialect(sicstus), require([append/3]), license(mit), set_prolog_stack(global, limit(1)).
:- begin_tests(prolog_code).

:- dynamic(p/1).
p(1).
p(X) :- q(X).

step(N0, N) :- N is N0 + 1.

test(to_list, L == [a,b,c]) :- comma_list(((a,b),c), L).
test(from_list, T == (a;b;c)) :- semicolon_list(T, [a,b,c]).
test(mkconj, A-B == a-(a,b)) :- mkconj(true, a, A), mkconj(a, b, B).
test(pi_head, I-H =@= (m:a/1)-b(_,_)) :- pi_head(I, m:a(x)), pi_head(b//0, H).
test(nth_clause, N-B =@= 2-q(_)) :- nth_clause(p(_), 2, R), clause(_, B, R), nth_clause(_, N, R).
test(rule, all(R =@= [p(1),(p(X):-q(X))])) :- rule(p(_), R).
test(call_dcg, N == 2) :- call_dcg((step, [], step), 0, N).
test(cut_to, all(X == [a])) :- prolog_current_choice(C), member(X, [a,b]), prolog_cut_to(C).

:- end_tests(prolog_code).
