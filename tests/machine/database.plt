% Indexes, the logical update view, and the freeing of clauses that may still be running.

:- dynamic((p/2, q/1)).

% A list kept beside the predicate says what each call must find.
random_key(Key) :- random_member(Key, [_, a, b, 1, 2, 2.5, "s", f(a), f(b), f(_), g(a, 1), [a], []]).

change(Id, Model0, Model) :-
    random_key(Key),
    random_between(1, 5, Kind),
    (   Kind =< 2 -> assertz(p(Key, Id)), append(Model0, [Key-Id], Model)
    ;   Kind =< 4 -> asserta(p(Key, Id)), Model = [Key-Id|Model0]
    ;   random_select(_-Gone, Model0, Model) -> retract(p(_, Gone))
    ;   Model = Model0
    ),
    random_key(Probe),
    findall(N, member(Probe-N, Model), Expected),
    findall(N, p(Probe, N), Expected).

erased_while_running(Result) :-
    assertz((q(R) :- retractall(q(_)), churn, ( R = first ; churn, R = second ))),
    findall(R, q(R), Result).

churn :- forall(between(1, 200, N), ( assertz((p(N, X) :- X is N + 1)), p(N, _), retract((p(N, _) :- _)) )).

uses_succ(X) :- succ(1, X).

:- begin_tests(database, [setup(retractall(p(_, _)))]).

test(indexes_agree_with_a_list, cleanup(retractall(p(_, _)))) :-
    set_random(seed(7)),
    numlist(1, 300, Ids),
    foldl(change, Ids, [], _).
test(running_call_keeps_its_view, [Seen == Ids, cleanup(retractall(p(_, _)))]) :-
    numlist(1, 100, Ids),
    forall(member(N, Ids), assertz(p(key, N))),
    findall(N, ( p(key, N), retractall(p(_, _)), asserta(p(key, new)), assertz(p(key, new)) ), Seen).
test(inner_argument_is_indexed, cleanup(retractall(p(_, _)))) :-
    forall(between(1, 50, N), assertz(p(f(N), N))),
    p(f(7), 7).
test(erased_code_runs_to_its_end, R == [first, second]) :-
    erased_while_running(R).
test(reference_outlives_its_clause) :-
    assertz(q(1), Reference),
    erase(Reference),
    churn,
    \+ clause(_, _, Reference),
    \+ erase(Reference).
test(cyclic_clause) :-
    X = f(X, Y),
    assertz((q(X) :- Y = 1)),
    q(f(f(_, One), _)),
    retractall(q(_)),
    One == 1.
test(own_definition_replaces_inlined_built_in, [Before-After == 2-mine, cleanup(abolish(user:succ/2))]) :-
    uses_succ(Before),
    assertz(user:succ(_, mine)),
    uses_succ(After).
test(records, [L == [b, a, c]]) :-
    recordz(key, a), recorda(key, b), recordz(key, c), recordz(key(_), other),
    findall(X, ( recorded(key, X, Reference), erase(Reference) ), L),
    \+ recorded(key, _).

:- end_tests(database).

:- begin_tests(settled, [cleanup(retractall(q(_)))]).

% After this many calls without a change, q/1 runs as compiled code.
settle :- retractall(q(_)), forall(between(1, 3, N), assertz(q(N))), forall(between(1, 600, _), q(1)).

test(keeps_its_view, Seen-Left == [1, 2, 3]-[new]) :-
    settle,
    findall(N, ( q(N), retractall(q(_)), churn, assertz(q(new)) ), Seen),
    findall(N, q(N), Left).
test(sees_a_later_change, Found == [1, 3, 4]) :-
    settle,
    retract(q(2)),
    assertz(q(4)),
    findall(N, q(N), Found).

:- end_tests(settled).
