% The two tables of Lins, "Cyclic Reference Counting With Lazy Mark-Scan", measured on the store:
%
%     luge -q -g main -t halt bench/lins.pl
%
% As in the paper, a Turner combinator machine computes the factorial of 4 four times. Each node of
% its graph is a store cell, and the Y combinator ties a cycle. The figures are counts of visits to
% cells, so they are the same on every computer.

main :-
    heading('Fixed-size queues'),
    forall(member(Size, [0, 1, 2, 3, 4, 5, 10, 20, 50]), row(Size, unlimited)),
    nl,
    heading('The variable-size queue, scanned when this many cells are in use'),
    measure(0, unlimited, Least, _),
    forall(member(Spare, [0, 1, 2, 10, 20, 100]), (Cells is Least + Spare, row(variable, Cells))).

heading(Title) :-
    format('~w~n', [Title]),
    columns([queue, heap, peak, mark_red, scan, scan_green, collect_blue, total]).

row(Queue, Heap) :-
    measure(Queue, Heap, Peak, Visits),
    sum_list(Visits, Total),
    append([Queue, Heap, Peak|Visits], [Total], Row),
    columns(Row).

columns(Values) :-
    forall(member(Value, Values), format('~|~t~w~13+', [Value])),
    nl.

measure(Queue, Heap, Peak, Visits) :-
    garbage_collect_store,
    set_prolog_flag(store_queue_size, Queue),
    nb_setval(heap, Heap),
    nb_setval(peak, 0),
    statistics(store_visits, Before),
    program(Program),
    abstract(Program, Code),
    forall(between(1, 4, _), (build(Code, Graph), reduce(Graph, [], 24))),
    statistics(store_visits, After),
    maplist(plus, Before, Visits, After),
    nb_getval(peak, Peak).

% A collection after each reduction makes the stacks give up their counts as promptly as a machine
% that counts its own stack would.
after_reduction :-
    garbage_collect,
    statistics(store_objects, Cells),
    nb_getval(peak, Peak0),
    Peak is max(Peak0, Cells),
    nb_setval(peak, Peak),
    (   nb_getval(heap, Heap), integer(Heap), Cells >= Heap
    ->  garbage_collect_store
    ;   true
    ).

% The program, and its translation to combinators.

:- op(200, yfx, @).

program(y@lambda(f, lambda(n, if@(equal@n@0)@1@(multiply@n@(f@(subtract@n@1)))))@4).

abstract(lambda(Name, Body), Code) :- !, abstract(Body, Inner), remove(Name, Inner, Code).
abstract(F@X, G@Y) :- !, abstract(F, G), abstract(X, Y).
abstract(Constant, Constant).

remove(Name, Name, i) :- !.
remove(Name, F@X, Code) :- !, remove(Name, F, G), remove(Name, X, Y), combine(G, Y, Code).
remove(_, Constant, k@Constant).

combine(k@F, k@X, k@(F@X)) :- !.
combine(k@F, i, F) :- !.
combine(k@F, X, b@F@X) :- !.
combine(F, k@X, c@F@X) :- !.
combine(F, X, s@F@X).

% The machine. A cell holds Function@Argument or is(Node); a node is a cell or a constant.

build(F@X, Cell) :- !, contents(F@X, Contents), store_new(Contents, Cell).
build(Node, Node).

contents(F@X, G@Y) :- !, build(F, G), build(X, Y).
contents(Node, is(Node)).

reduce(Number, [], Value) :-
    integer(Number),
    !,
    Value = Number.
reduce(Combinator, Spine, Value) :-
    atom(Combinator),
    !,
    rewrite(Combinator, Spine, Root, Result, Rest),
    contents(Result, Contents),
    store_set(Root, Contents),
    after_reduction,
    reduce(Root, Rest, Value).
reduce(Cell, Spine, Value) :-
    store_get(Cell, Contents),
    (   Contents = F@X
    ->  reduce(F, [Cell-X|Spine], Value)
    ;   Contents = is(Node),
        reduce(Node, Spine, Value)
    ).

rewrite(i, [Root-X|Rest], Root, X, Rest).
rewrite(y, [Root-F|Rest], Root, F@Root, Rest).
rewrite(k, [_-X, Root-_|Rest], Root, X, Rest).
rewrite(s, [_-F, _-G, Root-X|Rest], Root, F@X@(G@X), Rest).
rewrite(b, [_-F, _-G, Root-X|Rest], Root, F@(G@X), Rest).
rewrite(c, [_-F, _-G, Root-X|Rest], Root, F@X@G, Rest).
rewrite(if, [_-Test, _-Then, Root-Else|Rest], Root, Result, Rest) :-
    ( reduce(Test, [], 1) -> Result = Then ; Result = Else ).
rewrite(subtract, [_-X, Root-Y|Rest], Root, Result, Rest) :- compute(A - B, X-A, Y-B, Result).
rewrite(multiply, [_-X, Root-Y|Rest], Root, Result, Rest) :- compute(A * B, X-A, Y-B, Result).
rewrite(equal, [_-X, Root-Y|Rest], Root, Result, Rest) :-
    compute(1 - abs(sign(A - B)), X-A, Y-B, Result).

compute(Expression, X-A, Y-B, Result) :-
    reduce(X, [], A),
    reduce(Y, [], B),
    Result is Expression.
