% A predicate of many clauses is looked up by index at first, and compiled once it is hot. Both ways
% must give the answers that a search of the list of its clauses does.
% stress: no

:- dynamic(row/4).

random_argument(Kind, Term) :-
    random_between(1, 60, N),
    (   maybe(1, 40) -> true
    ;   Kind == few -> Term is N mod 3
    ;   Kind == many -> Term = N
    ;   Kind == wrapped -> Term = at(N, shelf)
    ;   Kind == deep -> Term = [a, b, c, d, N]
    ;   random_member(Term, [N, f(N), f(_), g(N, N), [N], 0.5, "text", []])
    ).

% Some parts of the arguments are left out.
blurred(Term, Blurred) :-
    (   maybe -> true
    ;   compound(Term) -> Term =.. [Name|Parts], maplist(mostly_kept, Parts, Kept), Blurred =.. [Name|Kept]
    ;   Blurred = Term
    ).

mostly_kept(Term, Kept) :- ( maybe(1, 3) -> true ; Kept = Term ).

random_query(Kinds, row(A, B, C, _)) :-
    maplist(random_argument, Kinds, Terms),
    maplist(blurred, Terms, [A, B, C]).

agrees(Rows, Query) :- findall(Query, Query, Found), findall(Query, member(Query, Rows), Wanted), Found =@= Wanted.

:- begin_tests(large_predicates).

test(random_tables, forall(between(1, 24, Seed))) :-
    set_random(seed(Seed)),
    length(Kinds, 3),
    maplist([Kind]>>random_member(Kind, [few, many, wrapped, deep, mixed]), Kinds),
    random_member(Count, [40, 190, 320]),
    findall(row(A, B, C, Id), ( between(1, Count, Id), maplist(random_argument, Kinds, [A, B, C]) ), Rows),
    findall(Query, ( between(1, 25, _), random_query(Kinds, Query) ), Queries),
    retractall(user:row(_, _, _, _)),
    forall(member(Row, Rows), assertz(user:Row)),
    maplist(agrees(Rows), Queries),
    forall(( between(1, 140, _), row(_, _, _, _) ), true),
    maplist(agrees(Rows), Queries).

test(compiled_scan_keeps_its_view, Seen-Left == 300-0) :-
    retractall(user:row(_, _, _, _)),
    forall(between(1, 300, N), assertz(user:row(N, a, b, c))),
    forall(( between(1, 140, _), row(_, _, _, _) ), true),
    aggregate_all(count, ( row(_, _, _, _), retractall(user:row(_, _, _, _)), garbage_collect ), Seen),
    aggregate_all(count, row(_, _, _, _), Left).

:- end_tests(large_predicates).
