% Generated clauses of any length, depth or width must compile in reasonable time, and run.
% stress: no

:- dynamic(generated/2).

same(X, X).

% nest(+N, +Wrap, +Inner, -Body): Wrap is called with each number, the body so far, and the next.
nest(0, _, Body, Body) :- !.
nest(N, Wrap, Inner, Body) :- call(Wrap, N, Inner, Next), M is N - 1, nest(M, Wrap, Next, Body).

else(X, Y, N, Body, ( same(X, N) -> Y = N ; Body )).
left(X, N, Body, ( Body ; X = N )).
condition(_, Body, ( Body -> true ; fail )).
negation(_, Body, \+ \+ Body).

runs(X, Y, Body, Answers) :-
    retractall(generated(_, _)),
    assertz((generated(X, Y) :- Body)),
    assertz(generated(_, second_clause)),
    findall(Answer, generated(1, Answer), Answers).

% The smaller size is compiled, and the larger one is not.
size(300).
size(50000).

:- begin_tests(large_clauses).

test(else_chain, [forall(size(N)), As == [1, second_clause]]) :-
    nest(N, else(X, Y), fail, Body),
    runs(X, Y, ( Body, same(Y, _) ), As).
test(left_disjunction_with_cut, [forall(size(N)), As == [found]]) :-
    nest(N, left(X), fail, Body),
    runs(X, Y, ( Body, !, Y = found ), As).
test(nested_conditions, [forall(size(N)), As == [1, second_clause]]) :-
    nest(N, condition, same(X, Y), Body),
    runs(X, Y, Body, As).
test(nested_negations, [forall(size(N)), As == [yes, second_clause]]) :-
    nest(N, negation, same(X, 1), Body),
    runs(X, yes, Body, As).
test(many_variables_live_at_once, [forall(member(N, [300, 100000])), Sum == N]) :-
    length(Vars, N),
    foldl([V, Rest, ( same(V, 1), Rest )]>>true, Vars, true, Body),
    runs(_, Vars, Body, [Ones, _]),
    sum_list(Ones, Sum).

:- end_tests(large_clauses).
