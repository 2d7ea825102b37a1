% The flag occurs_check, for every way in which a clause can unify.

head(X, f(X)).
crossed(f(X, Y), f(Y, g(X))).
body(X) :- X = f(X).
guard(X, Y) :- ( X = f(X) -> Y = cyclic ; Y = finite ).
differs(X) :- X \= f(X).
first(X, f(X), cyclic) :- !.
first(_, _, finite).

:- dynamic fact/2, rule/2, large/2.
fact(X, f(X)).
rule(X, f(X)) :- atom(a).
:- length(Padding, 300), assertz(large(X, f(X, Padding))).

cyclic(head(X, X)).
cyclic(crossed(X, X)).
cyclic(body(_)).
cyclic(guard(_, cyclic)).
cyclic(\+ differs(_)).
cyclic((first(X, X, Kind), Kind == cyclic)).
cyclic(fact(X, X)).
cyclic(rule(X, X)).
cyclic((between(1, 1000, N), large(X, X), N == 1000)).
cyclic(clause(fact(X, X), _)).
cyclic(clause(rule(X, X), _)).
cyclic(X = f(X)).
cyclic(\+ X \= f(X)).
cyclic(member(X, [f(X)])).
cyclic(memberchk(X, [f(X)])).
cyclic(append([a], X, X)).
cyclic(nth1(1, [f(X)], X)).
cyclic((list_to_assoc([key-f(X)], Assoc), get_assoc(key, Assoc, X))).

checked(Goal) :-
    setup_call_cleanup(set_prolog_flag(occurs_check, true), once(Goal),
                       set_prolog_flag(occurs_check, false)).

:- begin_tests(occurs_flag).

test(on_and_off_again, [forall(cyclic(Goal))]) :-
    \+ \+ Goal,
    \+ checked(Goal),
    \+ \+ Goal.
test(finite_terms_still_unify, Y-L-K == f(a)-[a, b]-finite) :-
    checked(( head(a, Y), large(a, f(a, _)), append([a], [b], L), first(X, X, K) )).
test(reads_back, V == true) :- checked(current_prolog_flag(occurs_check, V)).

:- end_tests(occurs_flag).
