% ISO 8.2 to 8.5 and 8.10: unification, type tests, comparison, sorting, the creation and
% decomposition of terms, bagof/3 and setof/3.
% flags: --iso

:- begin_tests(terms).
:- include('../terms/tables').

holds((unify_with_occurs_check(f(X, b), f(a, Y)), X-Y == a-b)).
holds(unify_with_occurs_check(X, X)).
fails(unify_with_occurs_check(X, f(X))).
fails(unify_with_occurs_check(f(X, Y), f(Y, g(X)))).
fails(unify_with_occurs_check([X|Y], [[Y]|X])).
fails(unify_with_occurs_check(f(_, _, _, _, _, _, _, _, _, X), f(1, 2, 3, 4, 5, 6, 7, 8, 9, [X]))).

holds((subsumes_term(f(X, Y), f(Z, Z)), X \== Y, X \== Z)).
fails(subsumes_term(f(Z, Z), f(_, _))).
fails(subsumes_term(X, f(X))).
fails(subsumes_term(g(X, Y), g(Y, X))).
fails(subsumes_term(a, _)).

answers(Test, ( member(Test, [var, nonvar, atom, number, integer, float, atomic, compound,
                              callable, ground, acyclic_term]),
                call(Test, Term) ),
        Passed) :-
    member(Term-Passed,
           [ _-[var, acyclic_term],
             []-[nonvar, atom, atomic, callable, ground, acyclic_term],
             1-[nonvar, number, integer, atomic, ground, acyclic_term],
             1.0-[nonvar, number, float, atomic, ground, acyclic_term],
             [_]-[nonvar, compound, callable, acyclic_term]
           ]).

holds((Terms = [_, -1.0, 9.0, -5, 1, '', 'B', a, ab, z(z), [a], a(a, a), a(a, b), a(b, a)],
       forall(( append(_, [A|Later], Terms), member(B, Later) ),
              ( A @< B, A @=< B, B @> A, B @>= A, A \== B, compare(<, A, B), compare(>, B, A) )))).
holds((compare(O, f(1.5, X), f(1.5, X)), O == (=))).
fails(1 == 1.0).
fails(compare(<, 1, 2.0)).
raises(compare(1, a, b), type_error(atom, 1)).
raises(compare(>=, a, b), domain_error(order, >=)).

holds((sort([b, 1, a, 2.0, b, f(X), X], L), L == [X, 2.0, 1, a, b, f(X)])).
holds((sort([X, 1], [1, 1]), X == 1)).
raises(sort([a|_], _), instantiation_error).
raises(sort([a|b], _), type_error(list, [a|b])).
raises(sort([], [a|b]), type_error(list, [a|b])).

holds((keysort([b-1, a-2, b-0, a-2], L), L == [a-2, a-2, b-1, b-0])).
raises(keysort(_, _), instantiation_error).
raises(keysort([_], _), instantiation_error).
raises(keysort([a-1|b], _), type_error(list, [a-1|b])).
raises(keysort([a], _), type_error(pair, a)).
raises(keysort([], a), type_error(list, a)).
raises(keysort([a-1], [_, b|_]), type_error(pair, b)).

holds((functor([a], N, A), N/A == '.'/2)).
holds((functor(1.5, N, A), N/A == 1.5/0)).
holds((functor(T, '.', 2), T = [X|Y], X \== Y)).
holds((functor(T, 1, 0), T == 1)).
raises(functor(_, _, 1), instantiation_error).
raises(functor(_, f, _), instantiation_error).
raises(functor(_, f, a), type_error(integer, a)).
raises(functor(_, f(a), 0), type_error(atomic, f(a))).
raises(functor(_, 1, 1), type_error(atom, 1)).
raises(functor(_, f, -1), domain_error(not_less_than_zero, -1)).
raises(( current_prolog_flag(max_arity, Max), Over is Max + 1, functor(_, f, Over) ),
       representation_error(max_arity)).

holds((arg(2, [a|b], X), X == b)).
fails(arg(0, f(a), _)).
fails(arg(2, f(a), _)).
fails(arg(100000000000000000000, f(a), _)).
raises(arg(_, f(a), _), instantiation_error).
raises(arg(1, _, _), instantiation_error).
raises(arg(1.0, f(a), _), type_error(integer, 1.0)).
raises(arg(1, a, _), type_error(compound, a)).
raises(arg(-1, f(a), _), domain_error(not_less_than_zero, -1)).

holds((f(X, b) =.. L, L == [f, X, b])).
holds((T =.. ['.', a, []], T == [a])).
holds((T =.. [1.5], T == 1.5)).
raises(_ =.. [f|_], instantiation_error).
raises(_ =.. [_, a], instantiation_error).
raises(_ =.. [f|a], type_error(list, [f|a])).
raises(f(a) =.. a, type_error(list, a)).
raises(_ =.. [f(a)], type_error(atomic, f(a))).
raises(_ =.. [f(a), b], type_error(atom, f(a))).
raises(_ =.. [1, a], type_error(atom, 1)).
raises(_ =.. [], domain_error(non_empty_list, [])).

holds((copy_term(f(X, Y, X), f(A, B, C)), A == C, A \== B, A \== X, B \== Y)).
fails(copy_term(X+X, a+b)).
holds((term_variables(f(g(X, Y), X, [Z]), L), L == [X, Y, Z])).
holds((term_variables(A+B, [B|T]), A == B, T == [B])).
raises(term_variables(_, [_|a]), type_error(list, [_|a])).

likes(ann, tea). likes(bob, rum). likes(ann, gin). likes(bob, rum).

holds((bagof(D, P^likes(P, D), L), L == [tea, rum, gin, rum])).
holds((bagof(D, likes(ann, D), L), L == [tea, gin])).
holds((setof(P-Ds, setof(D, likes(P, D), Ds), L), L == [ann-[gin, tea], bob-[rum]])).
holds((bagof(X, (X = Y ; X = Z), L), L == [Y, Z])).
holds((Goal = P^likes(P, D), setof(D, Goal, L), L == [gin, rum, tea])).
fails(bagof(_, fail, _)).
fails(setof(X, member(X, [b, a]), [b, a])).
answers(P-L, bagof(D, likes(P, D), L), [ann-[tea, gin], bob-[rum, rum]]).
answers(K-L, bagof(V, A^B^member(K-V, [f(A, B)-1, f(A, A)-2, f(B, A)-3]), L), Groups) :-
    Groups = [f(X, X)-[2], f(_, _)-[1, 3]].
answers(Y-Z-L, bagof(X, (X = Y ; X = Z ; Y = 1), L), [A-B-[A, B], 1-_-[_]]).
raises(bagof(_, _^_, _), instantiation_error).
raises(bagof(_, 1, _), type_error(callable, 1)).
raises(bagof(_, true, [a|b]), type_error(list, [a|b])).
raises(setof(_, true, a), type_error(list, a)).
raises(bagof(X, (_^true ; X = 1), _), existence_error(procedure, (^)/2)).

:- end_tests(terms).
