% Makes seeded random programs, and prints all that can be observed of some queries: the answers, the
% errors, the side effects and the count of inferences. random_programs_test.py compares the output
% with and without native code.

print_seeds(From, To) :- forall(between(From, To, Seed), print_seed(Seed)).

print_seed(Seed) :-
    set_random(seed(Seed)),
    findall(Name/Arity, ( member(Name, [p, q, r]), random_member(Arity, [1,2,2,3,3,4,5,9,18]) ), Preds),
    findall(Clause, ( member(Pred, Preds), random_clauses(Pred, Preds, Clause) ), Clauses),
    load_program(Clauses),
    format('seed ~d~n', [Seed]),
    forall(( between(1, 4, _), member(Pred, Preds) ), print_query(Pred)).

load_program(Clauses) :-
    with_output_to(string(Text),
                   ( write(':- style_check(-singleton).\n'),
                     forall(member(Clause, Clauses), format('~k.~n', [Clause])) )),
    open_string(Text, In),
    load_files(generated, [stream(In)]),
    close(In).

print_query(Pred) :-
    length(Shared, 5),
    random_goal(Pred, Shared, 2, Goal),
    random_member(Frozen, [no, no, no, yes]),
    statistics(inferences, Start),
    catch(call_with_inference_limit(print_answers(Goal, Frozen, Shared, Start), 400, Outcome),
          error(Outcome, _),
          true),
    statistics(inferences, End),
    Count is End - Start,
    note(Outcome-Count),
    nl.

print_answers(Goal, Frozen, Shared, Start) :-
    (   freeze_if(Frozen, Shared),
        Goal,
        statistics(inferences, Now),
        Count is Now - Start,
        note(Count-Shared),
        fail
    ;   true
    ).

freeze_if(no, _).
freeze_if(yes, [X, Y, Z|_]) :- freeze(X, ( note(woken) ; X == a )), freeze(Y, Z = 2).

note(Term) :-
    copy_term_nat(Term, Copy),
    numbervars(Copy, 0, _),
    write_term(Copy, [max_depth(9), numbervars(true), quoted(true)]),
    put_char(' ').

either(1).
either(a).
either(f(_, 2)).
either(2.5).
same(X, X).
walk([], End, End).
walk([X|Xs], [X|Ys], End) :- walk(Xs, Ys, End).

% The generator

random_clauses(Pred, Preds, Clause) :-
    random_member(Count, [1, 2, 2, 3, 3, 4, 6, 9]),
    random_member(Neck, [(:-), (:-), (:-), (:-), (:-), (:-), (:-), (=>)]),
    between(1, Count, _),
    random_member(Width, [3, 6, 10]),
    length(Vars, Width),
    random_member(HeadDepth, [0, 1, 1, 2]),
    random_goal(Pred, Vars, HeadDepth, Head),
    random_between(0, 3, Depth),
    random_body(Vars-Preds, Depth, Body),
    Clause =.. [Neck, Head, Body].

% Most arguments of a wide predicate are variables of their own, or nothing would match.
random_goal(Name/Arity, Vars, Depth, Goal) :-
    length(Args, Arity),
    maplist(random_argument(Arity, Vars, Depth), Args),
    Goal =.. [Name|Args].

random_argument(Arity, Vars, Depth, Arg) :-
    ( random(Arity) < 3 -> random_term(Vars, Depth, Arg) ; true ).

random_term(Vars, Depth, Term) :-
    ( Depth =:= 0 -> random_between(1, 9, Kind) ; random_between(1, 13, Kind) ),
    Less is Depth - 1,
    (   Kind =< 6 -> random_member(Term, Vars)
    ;   Kind =< 7 -> random_number(Term)
    ;   Kind =< 9 -> random_member(Term, [0, 1, 2, 1, 2, a, b, c, d, [], [], "s"])
    ;   random_member(Term, [[X|Y], [X|Y], [X, Y], f(X, Y), f(X, Y), g(X), h(X, _, Y), X+Y,
                             [1, a, f(2.5, b), 3, 4, 5]]),
        random_term(Vars, Less, X),
        random_term(Vars, Less, Y)
    ).

random_number(Number) :-
    random_member(Expression, [0, 1, -1, 2, 3, -7, 8, -8, 59, 64, 1000003, 2**31, 2**53+1, 2**60-1,
                               -(2**60), 2**60, 2**70, 0.0, 1.5, -2.25, 1.0e308]),
    Number is Expression.

random_expression(Vars, Depth, Expression) :-
    (   Depth =:= 0
    ->  ( random(3) =:= 0 -> random_number(Expression) ; random_member(Expression, Vars) )
    ;   random_member(Expression,
                      [X+Y, X+Y, X-Y, X-Y, X*N, X*Y/N, X/Y, X//Y, X//N, X mod Y, X mod N, X rem Y,
                       X/\Y, X\/Y, xor(X, Y), X>>(Y/\127), X<<(Y/\63), X<<3, X>>2, min(X, Y),
                       max(X, Y), -X, abs(X), sqrt(X), X+1, X-1, X, truncate(X)]),
        Less is random(Depth),
        random_number(N),
        random_expression(Vars, Less, X),
        random_expression(Vars, Less, Y)
    ).

random_body(Vars-Preds, 0, Goal) :- !,
    random_between(1, 10, Kind),
    random_simple_goal(Kind, Vars, Preds, Goal).
random_body(Context, Depth, Goal) :-
    random_member(Goal, [(A, B), (A, B), (A, B), (A, B, C), (A, !, B), (A ; B), (A -> B ; C),
                         (A -> B ; C), (A *-> B ; C), \+ A, catch(A, error(_, _), B)]),
    maplist(smaller_body(Context, Depth), [A, B, C]).

smaller_body(Context, Depth, Body) :-
    Less is max(0, Depth - 1 - random(2)),
    random_body(Context, Less, Body).

random_simple_goal(Kind, Vars, Preds, Goal) :-
    Kind =< 2,
    !,
    random_member(Pred, Preds),
    random_goal(Pred, Vars, 1, Goal).
random_simple_goal(Kind, Vars, _, Goal) :-
    Kind =< 4,
    !,
    random_member(Test, [V is E, V is E, (W is E, note(W)), E < F, E =< F, E =:= F, E =\= F, E >= F]),
    random_member(V, Vars),
    length(Operands, 2),
    random_expression(Operands, 3, E),
    random_expression(Operands, 1, F),
    maplist(random_operand(Vars), Operands, [First, Second]),
    Goal = (First, Second, Test).
random_simple_goal(_, Vars, _, Goal) :-
    random_member(Goal, [X = Y, X = Y, X = Y, X \= Y, X == Y, X \== Y, X @< Y, X @>= Y, var(X),
                         nonvar(X), atom(X), atomic(X), integer(X), number(X), float(X),
                         compound(X), callable(X), \+ atom(X), \+ integer(X),
                         (nonvar(X), arg(Y, X, Z)), (compound(X), arg(2, X, Z)),
                         (nonvar(X), functor(X, Y, Z)), (nonvar(X), functor(X, N, A), note(N/A)),
                         functor(X, f, 2), (compare(O, Y, Z), note(O)), (nonvar(X), X =.. L, Y = L),
                         copy_term(X, Y), !, !, true, true, fail, either(X), either(X), same(X, Y),
                         walk([1, X], Y, Z), call(same, X, Y), note(X), garbage_collect]),
    maplist(random_term(Vars, 1), [X, Y, Z]).

% A goal that gives an operand a value which the compiler cannot see.
random_operand(Vars, Operand, Goal) :-
    random_number(Number),
    random_member(Var, Vars),
    random_member(Goal, [same(Operand, Number), Operand = Number, Operand = Var,
                         ( number(Var) -> Operand = Var ; Operand = Number )]).
