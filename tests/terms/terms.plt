% The predicates on terms, lists and mutable state that ISO does not have.

:- begin_tests(terms).
:- include(tables).

holds((msort([a, "b", 1, 1.0, f(x), X, 0.5, 0.0, -0.0], L),
       L == [X, -0.0, 0.0, 0.5, 1.0, 1, "b", a, f(x)])).
holds((Big is 1 << 70, Low is -Big, msort([Big, 1.0e10, 3, Low], L), L == [Low, 3, 1.0e10, Big])).
holds((sort(0, @>=, [1, 3, 1], L), L == [3, 1, 1])).
holds((sort(2, @<, [a-2, b-1, c-2], L), L == [b-1, a-2])).
holds((sort(2, @>, [a-2, b-1, c-2], L), L == [a-2, b-1])).
holds((sort(1, @>=, [a-1, b-2, a-3], L), L == [b-2, a-1, a-3])).
holds((predsort(by_length, [ccc, a, bb, d], L), L == [a, bb, ccc])).
holds((sort([2, 1], @<, [a-f(2), b-f(1)], L), L == [b-f(1), a-f(2)])).
holds((predsort(by_length, [], L), L == [])).
raises(sort(2, @<, [f(1)], _), existence_error(argument, 2, f(1))).
raises(sort(1, @<, [a], _), type_error(compound, a)).
raises(sort(0, up, [], _), domain_error(order, up)).

by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).

holds(f(X, Y, X) =@= f(Y, X, Y)).
holds(f(X, _) \=@= f(X, X)).
holds(f(X, X) \=@= f(X, _)).
holds(f(1.5, "s") =@= f(1.5, "s")).
holds((put_attr(X, a, 1), X \=@= _)).
holds((put_attr(X, a, P), put_attr(Y, a, Q), X-P =@= Y-Q)).
holds(?=(a, b)).
holds(?=(X, X)).
fails(?=(f(_), f(a))).
holds((unifiable(f(X, b), f(a, Y), L), msort(L, S), msort([X=a, Y=b], S1), S == S1, var(X))).
holds((freeze(X, fail), unifiable(X, 1, L), L == [X=1])).
fails(unifiable(f(X, X), f(a, b), _)).

answers(N-A, arg(N, f(a, b), A), [1-a, 2-b]).
holds(arg(_, f(a, b), b)).
holds((functor(f(a), N, A, Type), N/A/Type == f/1/compound)).
holds((compound_name_arity(T, f, 2), T =@= f(_, _))).
holds((compound_name_arguments(f(a), N, As), N-As == f-[a])).
raises(compound_name_arity(a, _, _), type_error(compound, a)).
holds((term_variables(f(X, Y), L, T), L == [X, Y|T])).
holds((term_singletons(f(X, Y, X), L), L == [Y])).
holds((nonground(f(a, X), V), V == X)).
holds((T = f(X, _, X), numbervars(T, 3, End), T-End == f('$VAR'(3), '$VAR'(4), '$VAR'(3))-5)).
holds((T = f(X, _, X), numbervars(T, 0, _, [singletons(true)]), arg(2, T, '$VAR'('_')))).
holds(var_number('$VAR'(1), 1)).
holds((S = g(1.5), term_hash(f(S, S), A), term_hash(f(g(1.5), g(1.5)), B), integer(A), A == B)).
holds((term_hash(f(a, b), A), term_hash(f(b, a), B), A \== B)).
holds((term_hash(f(_), H), var(H))).
holds(term_size(f(a), 2)).

holds((length([a, b], N), N == 2)).
holds((length([a|T], 3), T =@= [_, _])).
fails(length([a, b|_], 1)).
fails(length(L, L)).
answers(N-T, limit(2, length([a|T], N)), [1-[], 2-[_]]).
raises(length(_, -1), domain_error(not_less_than_zero, -1)).
raises(length([a|b], _), type_error(list, [a|b])).
raises(length(_, a), type_error(integer, a)).
fails(is_list([a|_])).
holds((memberchk(b-X, [a-1, b-2, b-3]), X == 2)).
holds((memberchk(f(X, b), [f(1, a), f(2, b)]), X == 2)).
holds((memberchk(b, [a|T]), T = [B|_], B == b)).
holds((dif(X, a), memberchk(X, [a, b]), X == b)).
holds(memberchk(1.5, [1, 1.5])).
fails(memberchk(c, [a, b])).
raises(memberchk(a, [b|c]), type_error(list, c)).

holds((duplicate_term(f(a), T), \+ \+ setarg(1, T, b), T == f(a))).
holds((duplicate_term(f(a), T), \+ \+ ( atom_string(b, S), nb_setarg(1, T, g(S)) ), T == f(g("b")))).
holds((T = f(a), duplicate_term(T, U), setarg(1, U, b), T == f(a))).
holds((S = [a], duplicate_term(S+S, A+B), same_term(A, B), \+ same_term(A, S))).
fails(setarg(2, f(a), b)).
raises(setarg(1, a, b), type_error(compound, a)).

holds((b_setval(v, f(X)), b_getval(v, Y), Y == f(X))).
holds((b_setval(v, 1), \+ \+ b_setval(v, 2), b_getval(v, 1))).
holds((\+ \+ ( numlist(1, 3, L), nb_setval(w, L) ), numlist(4, 6, _), nb_getval(w, [1, 2, 3]))).
holds((nb_setval(w, c(0)), nb_getval(w, C), nb_setarg(1, C, 1), nb_getval(w, c(1)))).
answers(V, ( nb_setval(listed, 7), nb_current(K, V), K == listed ), [7]).
fails((nb_setval(w, 1), nb_delete(w), nb_current(w, _))).
holds((set_flag(both, 1), nb_setval(both, 2), nb_delete(both), get_flag(both, 1))).
raises(nb_getval(never_set, _), existence_error(variable, never_set)).
raises(nb_setval(f(x), 1), type_error(atom, f(x))).
holds((flag(hits, Old, Old + 1), \+ \+ flag(hits, N, N * 2.5), get_flag(hits, 2.5))).
holds((set_flag(f(x), a), get_flag(f(y), a), get_flag(f, 0), get_flag(1, 0))).
answers(K, ( set_flag(77, 1), current_flag(K), K == 77 ), [77]).
raises(set_flag(a, f(x)), type_error(flag_value, f(x))).

% Lists of each kind of key and of many lengths reach every path of the sort.
test(sorting_agrees_with_compare,
     forall(( member(Kind, [narrow, wide, float, atom, string, pair, mixed]),
              member(Length, [1, 7, 40, 300])
            ))) :-
    findall(Key-I, ( between(1, Length, I), N is I * I * 7919 mod 1009, key(Kind, N, Key) ), Pairs),
    predsort(compare, Pairs, Expected),
    keysort(Pairs, Expected),
    pairs_keys(Pairs, Keys),
    predsort(compare, Keys, Distinct),
    sort(Keys, Distinct),
    sort(0, @>, Keys, Descending),
    reverse(Descending, Distinct).

key(narrow, N, K) :- K is N mod 50 - 25.
key(wide, N, K) :- K is (N - 500) * 1000000007 * 4096.
key(float, N, K) :- K is (N - 500) / 8.0.
key(atom, N, K) :- atom_concat(prefix_, N, K).
key(string, N, K) :- number_string(N, K).
key(pair, N, p(A, N)) :- A is N mod 5.
key(mixed, N, K) :- I is N mod 4, nth0(I, [narrow, float, atom, pair], Kind), key(Kind, N, K).

:- end_tests(terms).
