% library(terms): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(terms).

test(variant) :- variant(f(P,P), f(Q,Q)).
test(subsumes_binds, X == a) :- subsumes(f(X), f(a)).
test(subsumes_chk_does_not, X =@= _) :- subsumes_chk(f(X), f(a)).
test(subsumer, G =@= f(V1,V1,c,g(_))) :- term_subsumer(f(a,a,c,g(1)), f(b,b,c,g(2)), G).
test(same_functor_builds, X =@= f(_,_)) :- same_functor(X, f(a,b)).
test(same_functor_arity, X-N =@= f(_)-1) :- same_functor(f(a), X, N).
test(same_functor_from_name, X-Y =@= g(_)-g(_)) :- same_functor(X, Y, g, 1).
test(same_functor_differs, fail) :- same_functor(f(a), g(a)).
test(mapargs, X == f(2,3)) :- mapargs(succ, f(1,2), X).
test(mapsubterms, X =@= f(b,[b,c],_)) :- mapsubterms([a,b]>>true, f(a,[a,c],_), X).
test(mapsubterms_var, X == f(a,g(v))) :- mapsubterms_var([P,v]>>var(P), f(a,g(_)), X).
test(foldsubterms, S == 3) :- foldsubterms([P,Q,U]>>( integer(P), U is P + Q ), f(1,g(2),_), 0, S).
test(foldsubterms_rewrites, X-N == f(0,g(1))-2) :-
    foldsubterms([x,P,P,Q]>>succ(P, Q), f(x,g(x)), X, 0, N).
test(factorized, T-E =@= f(A,A,k(B),B)-[B=g(a),A=h(B)]) :-
    term_factorized(f(h(g(a)),h(g(a)),k(g(a)),g(a)), T, E).
test(copy_some, T == f(New, Y)) :- copy_term([X], f(X, Y), [New], T), New \== X.

:- end_tests(terms).
