% Seeded random predicates must behave the same compiled, static and dynamic alike, as under a plain
% interpreter that calls one goal at a time: the same answers, errors and side effects, in order.
% Some queries have frozen variables, so that goals wake inside guards and before cuts.

main :- check_seeds(1, 150), write(same), nl.

check_seeds(From, To) :- forall(between(From, To, Seed), check_seed(Seed)).

check_seed(Seed) :-
    set_random(seed(Seed)),
    random_between(1, 5, Count),
    findall(Clause, ( between(1, Count, _), random_clause(Clause) ), Clauses),
    load_static(Clauses),
    retractall(changing(_, _, _)),
    forall(member((fixed(A, B, C) :- Body), Clauses), assertz((changing(A, B, C) :- Body))),
    forall(between(1, 8, _), check_query(Seed, Clauses)).

:- dynamic(changing/3).

load_static(Clauses) :-
    with_output_to(string(Text),
                   ( write(':- style_check(-singleton).\n'),
                     forall(member(Clause, Clauses), format('~k.~n', [Clause])) )),
    open_string(Text, In),
    load_files(generated, [stream(In)]),
    close(In).

check_query(Seed, Clauses) :-
    length(Shared, 3),
    length(Args, 3),
    maplist(random_term(Shared, 2), Args),
    random_member(Frozen, [no, no, yes]),
    Fixed =.. [fixed|Args],
    Changing =.. [changing|Args],
    observe(interpret(Clauses, Fixed), Frozen, Shared, Expected),
    forall(member(Goal, [Fixed, Changing]),
           (   observe(Goal, Frozen, Shared, Got),
               (   Got =@= Expected
               ->  true
               ;   format('seed ~d, frozen ~w: ~q~n~q~n~q~n', [Seed, Frozen, Goal, Expected, Got]),
                   forall(member(Clause, Clauses), portray_clause(Clause))
               )
           )).

observe(Goal, Frozen, Shared, Answers-Notes) :-
    findall(Answer,
            catch(( freeze_if(Frozen, Shared), Goal, copy_term_nat(Shared, Answer) ),
                  error(Error, _),
                  functor(Error, Answer, _)),
            Answers),
    findall(Note, retract(noted(Note)), Notes).

% Indexing may skip a clause whose head would wake a goal, so these have no side effects. They
% are also blind to whether they run before or after a later unification.
freeze_if(no, _).
freeze_if(yes, [X, Y, Z]) :- freeze(X, ( X \== 1 ; X == a )), freeze(Y, Z = 2).

:- dynamic(noted/1).

note(Term) :- copy_term_nat(Term, Copy), assertz(noted(Copy)).
either(1).
either(a).
either(f(_, 2)).
same(X, X).
swap(X, Y, Y-X).

% The interpreter

interpret(Clauses, Goal) :-
    '$current_choice'(Level),
    member(Clause, Clauses),
    copy_term(Clause, (Head :- Body)),
    same(Head, Goal),
    solve(Body, Level).

solve((A, B), Level) :- !, solve(A, Level), solve(B, Level).
solve((If -> Then ; Else), Level) :- !, ( opaque(If) -> solve(Then, Level) ; solve(Else, Level) ).
solve((If *-> Then ; Else), Level) :- !, ( opaque(If) *-> solve(Then, Level) ; solve(Else, Level) ).
solve((A ; B), Level) :- !, ( solve(A, Level) ; solve(B, Level) ).
solve((If -> Then), Level) :- !, ( opaque(If) -> solve(Then, Level) ).
solve(\+ A, _) :- !, \+ opaque(A).
solve(findall(T, A, L), _) :- !, call(findall, T, opaque(A), L).
solve(!, Level) :- !, '$cut'(Level).
solve(Goal, _) :- call(Goal).

opaque(Goal) :- '$current_choice'(Level), solve(Goal, Level).

% The generator

random_clause((fixed(A, B, C) :- Body)) :-
    length(Vars, 7),
    maplist(random_term(Vars, 2), [A, B, C]),
    random_between(0, 4, Depth),
    random_body(Vars, Depth, Body).

random_term(Vars, Depth, Term) :-
    ( Depth =:= 0 -> random_between(1, 9, Kind) ; random_between(1, 12, Kind) ),
    Less is Depth - 1,
    (   Kind =< 6 -> random_member(Term, Vars)
    ;   Kind =< 9 -> random_member(Term, [0, 1, 2, 1, 2, a, [], 1.5])
    ;   random_member(Term, [[X|Y], f(X, Y), f(X, Y), X+Y]),
        random_term(Vars, Less, X),
        random_term(Vars, Less, Y)
    ).

random_body(Vars, 0, Goal) :- !,
    random_member(Goal, [X = Y, X = Y, X = Y, X \= Y, X == Y, X \== Y, var(X), nonvar(X), atomic(X),
                         integer(X), compound(X), (number(X), number(Y), X < Y), X >= 1,
                         (number(Y), X is Y * 2 - 1), (nonvar(X), arg(Y, X, Z)),
                         (nonvar(X), functor(X, Y, Z)), (atomic(Y), atomic(Z), compare(X, Y, Z)),
                         !, !, true, fail, either(X), either(X), same(X, Y), swap(X, Y, Z),
                         note(X-Y), note(X), garbage_collect]),
    maplist(random_term(Vars, 1), [X, Y, Z]).
random_body(Vars, Depth, Goal) :-
    random_member(Goal, [(A, B), (A, B), (A, B), (A, B, C), (A ; B), (A -> B ; C), (A -> B ; C),
                         (A -> B), (A *-> B ; C), \+ A, findall(X, A, Y)]),
    random_member(X, Vars),
    random_member(Y, Vars),
    maplist(smaller_body(Vars, Depth), [A, B, C]).

smaller_body(Vars, Depth, Body) :-
    Less is max(0, Depth - 1 - random(2)),
    random_body(Vars, Less, Body).
