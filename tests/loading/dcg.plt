% Grammar rules and phrase/2,3.

letters([]) --> [].
letters([X|Xs]) --> [X], letters(Xs).

committed --> [a], !.
committed --> [a, b].

peek(X), [X] --> [X].

sign(plus) --> "+".
sign(minus) --> "-".

nested(0, Body, Body) :- !.
nested(N, Inner, Body) :-
    M is N - 1,
    nested(M, ((Inner ; {fail}), []), Body).

:- begin_tests(dcg).

test(translation, [forall(member(Rule-Expected,
        [ (a --> [])-a(S, S),
          (a --> [x], "y", b)-(a([x, 0'y|S0], S) :- b(S0, S)),
          (a --> b, [x])-(a(S0, S) :- b(S0, S1), S1 = [x|S]),
          (a --> {p}, !, b)-(a(S0, S) :- p, !, b(S0, S)),
          (a --> b, !)-(a(S0, S) :- b(S0, S1), !, S1 = S),
          (a --> \+ b)-(a(S0, S) :- \+ b(S0, _), S0 = S),
          (a --> (b | []))-(a(S0, S) :- (b(S0, S) ; S0 = S)),
          (a --> (b -> c ; d))-(a(S0, S) :- (b(S0, S1) -> c(S1, S) ; d(S0, S))),
          (a(G) --> G)-(a(G, S0, S) :- phrase(G, S0, S)),
          (a --> call(b, 1))-(a(S0, S) :- call(b, 1, S0, S)),
          (m:a --> n:b)-(m:a(S0, S) :- n:b(S0, S)),
          (a, [x] --> b)-(a(S0, S) :- b(S0, S1), S = [x|S1])
        ])), Clause =@= Expected]) :-
    dcg_translate_rule(Rule, Clause).

test(bad_rule, [forall(member(Rule-Formal,
        [ (_ --> a)-instantiation_error,
          (1 --> a)-type_error(callable, 1),
          (a --> b, 1)-type_error(callable, 1),
          (a --> [x|_])-instantiation_error,
          (a --> [x|y])-type_error(list, [x|y]),
          (a, 1 --> c)-type_error(callable, 1),
          ([x] --> c)-permission_error(define, dcg_nonterminal, [x])
        ])), error(Formal)]) :-
    dcg_translate_rule(Rule, _).

test(rest, all(Xs-Rest == [[]-[a], [a]-[]])) :- phrase(letters(Xs), [a], Rest).
test(indexed_on_the_first_terminal, Sign == plus) :- phrase(sign(Sign), `+`).
test(cut_is_steadfast, fail) :- phrase(committed, [a, b]).
test(pushback, X-Rest == a-[a, b]) :- phrase(peek(X), [a, b], Rest).
test(body, all(L == [[a, c], [b, c]])) :- phrase((([a] ; [b]), [c]), L).
test(cut_is_local_to_phrase, all(X == [1, 2])) :- member(X, [1, 2]), phrase(!, []).
test(string_body) :- phrase("ab", `ab`).
test(unbound_body, error(instantiation_error)) :- phrase(_, []).
test(number_body, error(type_error(callable, 1))) :- phrase(1, []).
test(bad_list, error(type_error(list, a))) :- phrase([], a).
test(bad_rest, error(type_error(list, a))) :- phrase([], [], a).
test(cyclic_body, error(representation_error(acyclic_term))) :- B = ([], B), phrase(B, []).
test(deep_body) :- nested(3000, [x], Body), dcg_translate_rule((a --> Body), (a(_, _) :- _)).
test(expand_term, Clause =@= a([x|S], S)) :- expand_term((a --> [x]), Clause).

:- end_tests(dcg).
