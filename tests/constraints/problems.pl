% Random problems for brute_force.pl, and what their constraints mean for integers.
%
% A problem is problem(Variables, Domains, Goals), where each domain is a list of values. The
% variables are made as v(X, Origin, Values): the values lie around Origin, which may be vast.

:- module(problems, [random_problem/3, problem_kind/1, holds/1]).

:- use_module(library(clpfd)).

problem_kind(Kind) :-
    member(Kind, [ linear, arithmetic, function, formula, sum, all_different, all_distinct, circuit,
                   element, tuples_in, global_cardinality, serialized, cumulative, disjoint2, chain,
                   lex_chain, automaton, zcompare, mixed
                 ]).

random_problem(Kind, Shift, problem(Xs, Domains, Goals)) :-
    random_member(Stride, [1, 1, 1, 1, 23, 1000]),
    ( memberchk(Kind, [arithmetic, function, formula]) -> Count = 3 ; Count = 4 ),
    length(Vs, Count),
    maplist(random_variable(Kind, Shift, Stride), Vs),
    goals(Kind, Vs, Goals),
    maplist(arg(1), Vs, Xs),
    maplist(arg(3), Vs, Domains).

random_variable(Kind, Shift, Stride, v(_, Origin, Values)) :-
    (   memberchk(Kind, [linear, arithmetic, function, formula, sum])
    ->  random_member(Sign, [1, 1, 0, -1]),
        Origin is Sign * Shift
    ;   Origin = Shift
    ),
    random_between(2, 7, Size),
    findall(Value, ( between(1, Size, _), random_between(-3, 4, N), Value is Origin + N * Stride ),
            Drawn),
    sort(Drawn, Values).

variable(Vs, X) :- random_member(v(X, _, _), Vs).
value(Vs, Value) :- random_member(v(_, _, Values), Vs), random_member(Value, Values).
operand(Vs, X) :- ( maybe(0.8) -> variable(Vs, X) ; value(Vs, X) ).

% Mostly the variables as they are, but now and then with repeats and integers.
operands(Vs, Xs) :-
    ( maybe(0.7) -> maplist(arg(1), Vs, Xs) ; same_length(Vs, Xs), maplist(operand(Vs), Xs) ).

% An expression whose value is small, wherever the domains lie.
small(Vs, Small) :-
    random_member(v(X, Origin, Values), Vs),
    (   maybe(0.3)
    ->  random_between(-2, 4, Small)
    ;   member(Value, Values), abs(Value - Origin) > 4
    ->  Small = (X - Origin) mod 5 - 1
    ;   Origin =:= 0
    ->  Small = X
    ;   Small = X - Origin
    ).

% X equals a small expression.
small_variable(Vs, X) --> { small(Vs, Small) }, [X #= Small].

expression(0, Vs, E) :-
    !,
    ( maybe(0.75) -> operand(Vs, E) ; random_between(-3, 3, E) ).
expression(Depth, Vs, E) :-
    Below is Depth - 1,
    random_member(E, [ A + B, A - B, -A, A * B, A * B, A // B, A div B, A mod B, A rem B, A ^ N,
                       A ^ N, abs(A), min(A, B), max(A, B), A /\ B, A \/ B, A xor B, \ A, A << N,
                       A >> N, msb(A), lsb(A), popcount(A)
                     ]),
    random_between(0, Below, Other),
    random_permutation([Below, Other], [DepthA, DepthB]),
    expression(DepthA, Vs, A),
    expression(DepthB, Vs, B),
    small(Vs, N).

linear_expression(Vs, E) :-
    random_between(1, 4, Length),
    length(Factors, Length),
    foldl(add_addend(Vs), Factors, 0, E).

add_addend(Vs, Factor, Sum, Sum + Factor * X) :-
    random_member(Factor, [1, 1, 1, -1, -1, -1, 2, -2, 3, 0]),
    variable(Vs, X).

relation(Name) :- random_member(Name, [#=, #=, #=, #\=, #<, #>, #=<, #>=]).

% The value of an expression somewhere in the domains, so that an equation may have solutions.
sample(Vs, E, Value) :-
    findall(V, ( maplist(take_value, Vs), value_of(E, V) ), Found),
    ( Found = [Value] -> true ; Value = 0 ).

take_value(v(X, _, Values)) :- random_member(X, Values).

comparison(Vs, E, Comparison) :-
    relation(Name),
    (   maybe(0.3)
    ->  variable(Vs, Other)
    ;   maybe(0.5)
    ->  sample(Vs, E, Other)
    ;   variable(Vs, X),
        sample(Vs, E - X, Gap),
        Other = X + Gap
    ),
    random_permutation([E, Other], Sides),
    Comparison =.. [Name|Sides].

formula(0, Vs, F) :-
    !,
    random_between(1, 8, Choice),
    (   Choice =< 2
    ->  expression(1, Vs, E), comparison(Vs, E, F)
    ;   Choice =< 4
    ->  linear_expression(Vs, E), comparison(Vs, E, F)
    ;   Choice =< 6
    ->  variable(Vs, X), comparison(Vs, X, F)
    ;   Choice =< 7
    ->  variable(Vs, X), maplist(value(Vs), [A, B, C]), F = (X in A..B \/ C)
    ;   maplist(operand(Vs), [X, Y]), rows(Vs, 2, Rows), F = tuples_in([[X, Y]], Rows)
    ).
formula(Depth, Vs, F) :-
    Below is Depth - 1,
    random_member(F, [#\ P, P #/\ Q, P #\/ Q, P #\ Q, P #==> Q, P #<== Q, P #<==> Q]),
    random_between(0, Below, Other),
    formula(Below, Vs, P),
    ( maybe(0.15) -> random_between(0, 1, Q) ; formula(Other, Vs, Q) ).

rows(Vs, Arity, Rows) :-
    random_member(Count, [1, 4, 10, 30, 130]),
    findall(Row, ( between(1, Count, _), length(Row, Arity), maplist(value(Vs), Row) ), Rows).

goals(Kind, Vs, Goals) :- phrase(constraints(Kind, Vs), Goals).

constraints(linear, Vs) -->
    { maplist(linear_expression(Vs), [A, B]), comparison(Vs, A, P), comparison(Vs, B, Q) },
    ( { maybe } -> [P] ; [P, Q] ).
constraints(function, Vs) -->
    { expression(1, Vs, E), comparison(Vs, E, P) },
    ( { maybe(0.7) } -> [P] ; [P #<==> _] ).
constraints(arithmetic, Vs) -->
    { expression(2, Vs, E), comparison(Vs, E, P) },
    ( { maybe(0.7) } -> [P] ; [P #<==> _] ).
constraints(formula, Vs) -->
    { random_between(1, 2, Depth), formula(Depth, Vs, F) },
    ( { maybe(0.7) } -> [F] ; [B #<==> F, B #>= 0] ).
constraints(sum, Vs) -->
    { operands(Vs, Xs), relation(Name), same_length(Xs, Factors),
      maplist(random_between(-3, 3), Factors), foldl(add_product, Factors, Xs, 0, Product),
      sample(Vs, Product, Value), foldl(add_product, [1, 1, 1, 1], Xs, 0, Sum),
      sample(Vs, Sum, Total)
    },
    ( { maybe } -> [scalar_product(Factors, Xs, Name, Value)] ; [sum(Xs, Name, Total)] ).
constraints(all_different, Vs) --> { operands(Vs, Xs) }, [all_different(Xs)].
constraints(all_distinct, Vs) --> { operands(Vs, Xs) }, [all_distinct(Xs)].
constraints(circuit, Vs) -->
    foldl(position, Vs, Xs),
    { random_between(1, 4, Last), ( maybe -> Ys = Xs ; append(Xs, [Last], Ys) ) },
    [circuit(Ys)].
constraints(element, Vs) -->
    small_variable(Vs, Index),
    { ( maybe -> operands(Vs, Xs) ; rows(Vs, 3, [Xs|_]) ), operand(Vs, X) },
    [element(Index, Xs, X)].
constraints(tuples_in, Vs) -->
    { operands(Vs, [A, B, C, D]), rows(Vs, 3, Rows) },
    [tuples_in([[A, B, C], [B, C, D]], Rows)].
constraints(global_cardinality, Vs) -->
    { operands(Vs, Xs), rows(Vs, 7, [Drawn|_]), list_to_set(Drawn, Keys) },
    foldl(key_count(Vs), Keys, Pairs),
    (   { maybe(0.8) }
    ->  [global_cardinality(Xs, Pairs)]
    ;   { maplist(costs(Keys), Xs, Rows) },
        [global_cardinality(Xs, Pairs, [cost(Cost, Rows)]), Cost #< 4]
    ).
constraints(serialized, Vs) -->
    { operands(Vs, Xs), same_length(Xs, Durations), maplist(random_between(0, 3), Durations) },
    [serialized(Xs, Durations)].
constraints(cumulative, Vs) -->
    { operands(Vs, Xs), random_between(1, 4, Limit) },
    foldl(task(Vs), Xs, Tasks),
    [cumulative(Tasks, [limit(Limit)])].
constraints(disjoint2, Vs) -->
    { length(Rectangles, 3) },
    foldl(rectangle(Vs), Rectangles),
    [disjoint2(Rectangles)].
constraints(chain, Vs) -->
    { operands(Vs, [_|Xs]), random_member(Name, [#=, #<, #>, #=<, #>=]) },
    [chain(Xs, Name)].
constraints(lex_chain, Vs) -->
    { operands(Vs, [A, B, C, D]), maplist(operand(Vs), [E, F]) },
    [lex_chain([[A, B], [C, D], [E, F]])].
constraints(automaton, Vs) -->
    { operands(Vs, Xs), rows(Vs, 6, [Drawn|_]), sort(Drawn, Symbols),
      findall(From-Symbol, ( member(From, [a, b, c]), member(Symbol, Symbols), maybe(0.9) ),
              Starts),
      maplist(arc(Count, Element), Starts, Arcs), Nodes = [source(a), sink(a), sink(b)]
    },
    [automaton(Xs, Element, Xs, Nodes, Arcs, [Count], [0], [Total]), Total #\= 2].
constraints(zcompare, Vs) -->
    { maplist(operand(Vs), [A, B, C, D]) },
    [zcompare(Order, A, B), zcompare(Order, C, D)].
constraints(mixed, Vs) -->
    { findall(Kind, problem_kind(Kind), Kinds), maplist(pick(Kinds), [First, Second]) },
    constraints(First, Vs),
    constraints(Second, Vs).

pick(List, X) :- random_member(X, List).

add_product(Factor, X, Sum, Sum + Factor * X).

position(v(X, Origin, _), Position) --> [Position #= (X - Origin) mod 5 + 1].

key_count(Vs, Key, Key-Count) -->
    ( { maybe(0.2) } -> small_variable(Vs, Count) ; { maybe(0.2) -> Count = 1 ; true } ).

costs(Keys, _, Row) :- same_length(Keys, Row), maplist(random_between(-2, 3), Row).

size(Vs, Size) --> ( { maybe(0.2) } -> small_variable(Vs, Size) ; { random_between(1, 3, Size) } ).

task(Vs, Start, task(Start, Duration, _, Height, name)) --> size(Vs, Duration), size(Vs, Height).

rectangle(Vs, box(X, Width, Y, Height)) -->
    { maplist(operand(Vs), [X, Y]) },
    size(Vs, Width),
    size(Vs, Height).

arc(Count, Element, From-Symbol, Arc) :-
    random_member(To, [a, b, c]),
    random_member(Arc, [ arc(From, Symbol, To), arc(From, Symbol, To, [Count + 1]),
                         arc(From, Symbol, To, [Count + Element mod 2]),
                         arc(From, Symbol, To, [4 // Count])
                       ]).

% The meaning of a goal whose inputs are integers. It may bind the variables that they decide.

value_of(E, Value) :-
    (   integer(E)
    ->  Value = E
    ;   E =.. [Name|Arguments],
        maplist(value_of, Arguments, Values),
        Simple =.. [Name|Values],
        catch(Value is Simple, error(_, _), fail),
        integer(Value)
    ).

truth(F, Truth) :-
    ( ( var(F) ; integer(F) ) -> Truth = F ; holds(F) -> Truth = 1 ; Truth = 0 ).

compares(Test, X, Y) :- value_of(X, A), value_of(Y, B), call(Test, A, B).

holds(X #= Y) :- ( var(X) -> value_of(Y, X) ; compares(=:=, X, Y) ).
holds(X #\= Y) :- compares(=\=, X, Y).
holds(X #< Y) :- compares(<, X, Y).
holds(X #> Y) :- compares(>, X, Y).
holds(X #=< Y) :- compares(=<, X, Y).
holds(X #>= Y) :- compares(>=, X, Y).
holds(X in Low..High \/ Other) :- ( between(Low, High, X) -> true ; X =:= Other ).
holds(#\ P) :- truth(P, 0).
holds(P #/\ Q) :- truth(P, 1), truth(Q, 1).
holds(P #\/ Q) :- \+ ( truth(P, 0), truth(Q, 0) ).
holds(P #\ Q) :- truth(P, A), truth(Q, B), A =\= B.
holds(P #==> Q) :- truth(P, A), truth(Q, B), A =< B.
holds(P #<== Q) :- holds(Q #==> P).
holds(P #<==> Q) :- truth(P, A), truth(Q, B), A = B.
holds(sum(Xs, Name, Total)) :- sum_list(Xs, Sum), related(Name, Sum, Total).
holds(scalar_product(Factors, Xs, Name, Total)) :-
    foldl(add_product, Factors, Xs, 0, Sum),
    related(Name, Sum, Total).
holds(all_different(Xs)) :- is_set(Xs).
holds(all_distinct(Xs)) :- is_set(Xs).
holds(circuit(Xs)) :- foldl(visit(Xs), Xs, Visited, 1, 1), is_set(Visited).
holds(element(Index, Xs, X)) :- Index > 0, nth1(Index, Xs, X).
holds(tuples_in(Tuples, Rows)) :- subset(Tuples, Rows).
holds(global_cardinality(Xs, Pairs)) :-
    forall(member(X, Xs), memberchk(X-_, Pairs)),
    maplist(occurs(Xs), Pairs).
holds(global_cardinality(Xs, Pairs, [cost(Cost, Rows)])) :-
    holds(global_cardinality(Xs, Pairs)),
    aggregate_all(sum(C),
                  ( nth1(I, Xs, X), nth1(J, Pairs, X-_), nth1(I, Rows, Row), nth1(J, Row, C) ),
                  Cost).
holds(serialized(Starts, Durations)) :-
    pairs_keys_values(Tasks, Starts, Durations),
    forall(two_of(Tasks, S-D, T-E), apart(S, D, T, E)).
holds(cumulative(Tasks, [limit(Limit)])) :-
    forall(member(task(_, D, _, H, _), Tasks), ( D > 0, H >= 0 )),
    forall(member(task(Time, _, _, _, _), Tasks),
           ( aggregate_all(sum(H),
                           ( member(task(S, D, _, H, _), Tasks), S =< Time, Time < S + D ),
                           Load),
             Load =< Limit )).
holds(disjoint2(Boxes)) :-
    forall(two_of(Boxes, box(X, W, Y, H), box(X2, W2, Y2, H2)),
           ( apart(X, W, X2, W2) ; apart(Y, H, Y2, H2) )).
holds(chain(Xs, Name)) :- forall(nextto(X, Y, Xs), related(Name, X, Y)).
holds(lex_chain(Lists)) :- msort(Lists, Lists).
holds(automaton(_, Element, Xs, Nodes, Arcs, [Count], [Initial], [Final])) :-
    foldl(follow(Count-Element-Arcs), Xs, a-Initial, Last-Final),
    memberchk(sink(Last), Nodes).
holds(zcompare(Order, X, Y)) :- compare(Order, X, Y).

related(Name, X, Y) :- Goal =.. [Name, X, Y], holds(Goal).

visit(Successors, _, Node, Node, Next) :- nth1(Node, Successors, Next).

occurs(Xs, Key-Count) :- include(==(Key), Xs, Equal), length(Equal, Found), Count = Found.

two_of(List, X, Y) :- append(_, [X|Rest], List), member(Y, Rest).

apart(S, D, T, E) :- ( S + D =< T -> true ; T + E =< S ).

follow(Automaton, X, From-Count, To-Next) :-
    copy_term(Automaton, Count-X-Arcs),
    (   memberchk(arc(From, X, To), Arcs)
    ->  Next = Count
    ;   memberchk(arc(From, X, To, [Update]), Arcs),
        value_of(Update, Next)
    ).
