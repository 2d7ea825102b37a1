% Constraints over lists of variables. A part of library(clpfd).

:- module('$fd_globals',
          [ sum/3, scalar_product/4, all_different/1, all_distinct/1, circuit/1, element/3,
            tuples_in/2, global_cardinality/2, global_cardinality/3, serialized/2, cumulative/1,
            cumulative/2, disjoint2/1, automaton/3, automaton/8
          ]).
:- import_only.

:- use_module(library(clp/fd_operators)).
:- use_module(library(clp/fd_formulas)).

%% sum(+Xs, +Relation, ?Expr) is semidet.
%% scalar_product(+Factors, +Xs, +Relation, ?Expr) is semidet.
%  The sum of Xs, each times its integer among Factors, is in Relation to Expr. That is one of the
%  six comparisons, such as #=.
sum(Xs, Relation, Expr) :-
    must_be_integers(Xs),
    foldl(add_term, Xs, 0, Sum),
    relate(Relation, Sum, Expr).

scalar_product(Factors, Xs, Relation, Expr) :-
    must_be(list(integer), Factors),
    must_be_integers(Xs),
    foldl(add_product, Factors, Xs, 0, Sum),
    relate(Relation, Sum, Expr).

add_term(X, Sum, Sum + X).
add_product(Factor, X, Sum, Sum + Factor * X).

relate(Relation, Sum, Expr) :-
    must_be(nonvar, Relation),
    (   atom(Relation),
        Comparison =.. [Relation, Sum, Expr],
        comparison(Comparison, _, _, _)
    ->  impose(Comparison)
    ;   domain_error(scalar_product_relation, Relation)
    ).

%% all_different(+Xs) is semidet.
%% all_distinct(+Xs) is semidet.
%  No two of Xs are equal. The first only removes each value that is taken. The second removes every
%  value that cannot be part of a solution, and so costs more at each step.
all_different(Xs) :- '$fd_post'(all_different, Xs, [], shown(all_different(Xs))).
all_distinct(Xs) :- '$fd_post'(all_distinct, Xs, [], shown(all_distinct(Xs))).

%% circuit(+Successors) is semidet.
%  Going from each position, counted from 1, to the one that stands there makes a single round trip
%  of them all.
circuit(Successors) :- '$fd_post'(circuit, Successors, [], shown(circuit(Successors))).

%% element(?Index, +Xs, ?X) is semidet.
%  X is at position Index of Xs, counted from 1.
element(Index, Xs, X) :- '$fd_post'(element, [Index, X], Xs, shown(element(Index, Xs, X))).

%% tuples_in(+Tuples, +Rows) is semidet.
%  Each of Tuples, a list of variables and integers, is one of Rows, which are lists of integers.
tuples_in(Tuples, Rows) :-
    must_be(list(list), Tuples),
    must_be(list(list(integer)), Rows),
    post_tuples(Tuples, Rows).

% Tuples of one length share a table. One that repeats a variable has its own.
post_tuples([], _).
post_tuples([Tuple|Tuples], Rows) :-
    maplist(integer_to_variable, Tuple, Variables),
    copy_term_nat(Variables, Shape),
    (   is_plain_tuple(Shape, Tuple)
    ->  partition(is_plain_tuple(Shape), Tuples, Alike, Others)
    ;   Alike-Others = []-Tuples
    ),
    include(subsumes_term(Shape), Rows, Fitting),
    append([Tuple|Alike], Xs),
    maplist(tuple_note(Fitting), [Tuple|Alike], Notes),
    '$fd_post'(tuples, Xs, Fitting, Notes),
    post_tuples(Others, Rows).

integer_to_variable(X, Variable) :- ( var(X) -> Variable = X ; must_be(integer, X) ).

is_plain_tuple(Shape, Tuple) :-
    same_length(Shape, Tuple),
    include(var, Tuple, Variables),
    term_variables(Variables, Different),
    same_length(Variables, Different).

tuple_note(Rows, Tuple, shown(tuples_in([Tuple], Rows))).

%% global_cardinality(+Xs, +Pairs) is semidet.
%% global_cardinality(+Xs, +Pairs, +Options) is semidet.
%  Each of Xs is the Key of one of Pairs, and for each Key-Count, just Count of them are that Key.
%    cost(Cost, Rows)     Rows has, for each of Xs, the cost of each key; Cost is the total
%    consistency(value)   allows weaker propagation, which makes no difference here
global_cardinality(Xs, Pairs) :- global_cardinality(Xs, Pairs, []).

global_cardinality(Xs, Pairs, Options) :-
    maplist(must_be(list), [Xs, Pairs, Options]),
    maplist(key_of_pair, Pairs, Keys),
    sort(1, @<, Pairs, Sorted),
    ( same_length(Pairs, Sorted) -> true ; domain_error(gcc_unique_key_pairs, Pairs) ),
    pairs_keys_values(Sorted, Ascending, Counts),
    append(Xs, Counts, Variables),
    '$fd_post'(cardinality, Variables, Ascending, shown(global_cardinality(Xs, Pairs))),
    maplist(cardinality_option(Xs, Keys), Options).

key_of_pair(Pair, Key) :-
    ( Pair = Key-_ -> must_be(integer, Key) ; domain_error(gcc_pair, Pair) ).

cardinality_option(Xs, Keys, Option) :-
    must_be(nonvar, Option),
    (   Option = cost(Cost, Rows)
    ->  must_be(list(list(integer)), Rows),
        maplist(key_cost(Keys), Xs, Rows, Costs),
        sum(Costs, #=, Cost)
    ;   Option == consistency(value)
    ->  true
    ;   domain_error(global_cardinality_option, Option)
    ).

key_cost(Keys, X, Row, Cost) :-
    maplist(two_element_list, Keys, Row, Table),
    tuples_in([[X, Cost]], Table).

two_element_list(X, Y, [X, Y]).

%% serialized(+Starts, +Durations) is semidet.
%  Tasks with these Starts and Durations, which are integers and not negative, do not overlap.
serialized(Starts, Durations) :-
    must_be(list, Starts),
    must_be(list(integer), Durations),
    maplist(two_element_list, Starts, Durations, Tasks),
    append(Tasks, Xs),
    '$fd_post'(serialized, Xs, [], shown(serialized(Starts, Durations))).

%% cumulative(+Tasks) is semidet.
%% cumulative(+Tasks, +Options) is semidet.
%  Each of Tasks is task(Start, Duration, End, Height, Name), with finite domains and a positive
%  Duration. The heights of those that run at any time add up to at most 1, or to at most L with the
%  option limit(L).
cumulative(Tasks) :- cumulative(Tasks, []).

cumulative(Tasks, Options) :-
    maplist(must_be(list), [Tasks, Options]),
    (   Options == []
    ->  Limit = 1
    ;   Options = [limit(Limit)]
    ->  must_be(integer, Limit)
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ),
    foldl(task_fields(Limit), Tasks, Xs, []),
    foldl(largest_bound, [Limit|Xs], 0, Largest),
    (   Largest < 2 ^ 56
    ->  '$fd_post'(cumulative, Xs, Limit, shown(cumulative(Tasks, Options)))
    ;   maplist(limit_load_at_start(Tasks, Limit), Tasks)
    ).

task_fields(Limit, Task) -->
    {   Task = task(Start, Duration, End, Height, _)
    ->  must_be_integers([Start, Duration, End, Height]),
        impose(Duration #> 0 #/\ Start + Duration #= End #/\ Height in 0..Limit)
    ;   type_error(task, Task)
    },
    [Start, Duration, End, Height].

largest_bound(X, Largest0, Largest) :-
    '$fd_measure'(X, Min, Max, Size, _),
    (   Size == sup
    ->  throw(error(instantiation_error, context(cumulative/2, 'a task has an infinite domain')))
    ;   Largest is max(Largest0, max(-Min, Max))
    ).

% For numbers beyond the propagator's machine words. The load rises only where a task starts.
limit_load_at_start(Tasks, Limit, task(Time, _, _, _, _)) :-
    foldl(add_load(Time), Tasks, 0, Load),
    impose(Load #=< Limit).

add_load(Time, task(Start, _, End, Height, _), Load, Load + Running * Height) :-
    reify(Start #=< Time #/\ Time #< End, Running).

%% disjoint2(+Rectangles) is semidet.
%  No two Rectangles overlap. Each is a term of any name with the arguments X, Width, Y and Height.
disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    foldl(place_rectangle, Rectangles, [], _).

place_rectangle(Rectangle, Placed, [Rectangle|Placed]) :-
    must_be(compound, Rectangle),
    (   Rectangle =.. [_, X, Width, Y, Height]
    ->  must_be_integers([X, Width, Y, Height]),
        maplist(apart(Rectangle, X, Width, Y, Height), Placed)
    ;   domain_error(rectangle, Rectangle)
    ).

apart(Rectangle, X, Width, Y, Height, Other) :-
    Other =.. [_, X0, Width0, Y0, Height0],
    '$fd_post'(apart, [X0, Width0, X, Width, Y0, Height0, Y, Height], [],
               shown(disjoint2([Other, Rectangle]))).

%% automaton(+Symbols, +Nodes, +Arcs) is semidet.
%  The list Symbols leads along Arcs, each arc(From, Integer, To), from a source(Node) among Nodes
%  to a sink(Node).
automaton(Symbols, Nodes, Arcs) :- automaton(_, _, Symbols, Nodes, Arcs, [], [], _).

%% automaton(?Items, ?Template, +Symbols, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
%  As automaton/3, with a list of Counters that start as Initials and end as Finals. An arc with a
%  fourth argument lists their next values. Those are expressions over Counters, and over the
%  variables of Template, which stands for the element of Items that goes with the symbol.
automaton(Items, Template, Symbols, Nodes, Arcs, Counters, Initials, Finals) :-
    maplist(must_be(list), [Symbols, Nodes, Arcs, Counters, Initials]),
    maplist(arc_parts(Counters), Arcs, Moves, ArcUpdates),
    empty_assoc(Empty),
    foldl(number_move, Moves, Rows0, Empty-0, Numbering),
    foldl(number_node, Nodes, Ends, Numbering, _),
    foldl(step, Symbols, Steps0, First, Last),
    maplist(end_of_path(Ends), [source, sink], [First, Last]),
    (   Counters == []
    ->  tuples_in(Steps0, Rows0),
        Finals = Initials
    ;   foldl(number_term, ArcUpdates, Choices, Empty-0, Numbers-_),
        maplist(prepend, Choices, Rows0, Rows),
        maplist(prepend, Taken, Steps0, Steps),
        tuples_in(Steps, Rows),
        assoc_to_list(Numbers, Pairs),
        transpose_pairs(Pairs, Numbered),
        foldl(count(Template-Counters, Numbered), Taken, Items, Initials, Finals)
    ).

arc_parts(Counters, Arc, move(From, Symbol, To), Updates) :-
    (   ( Arc = arc(From, Symbol, To), Updates = Counters ; Arc = arc(From, Symbol, To, Updates) ),
        same_length(Counters, Updates)
    ->  true
    ;   domain_error(automaton_arc, Arc)
    ).

number_term(Term, Number, Known0-Count0, Known-Count) :-
    (   get_assoc(Term, Known0, Number)
    ->  Known-Count = Known0-Count0
    ;   Count is Count0 + 1,
        Number = Count,
        put_assoc(Term, Known0, Number, Known)
    ).

number_move(move(From, Symbol, To), [Start, Symbol, End]) -->
    number_term(From, Start),
    number_term(To, End).

number_node(Node, Role-Number) -->
    (   { nonvar(Node), Node =.. [Role, Name], memberchk(Role, [source, sink]) }
    ->  number_term(Name, Number)
    ;   { domain_error(automaton_node, Node) }
    ).

step(Symbol, [From, Symbol, To], From, To).

end_of_path(Ends, Role, State) :-
    findall([Number], member(Role-Number, Ends), Rows),
    tuples_in([[State]], Rows).

prepend(X, Xs, [X|Xs]).

% Numbered has Number-Updates for each list of updates, of which Choice is the one taken.
count(Parameters, Numbered, Choice, Element, Before, After) :-
    term_variables(Parameters, Own),
    term_variables(Own-Numbered, All),
    append(Own, Shared, All),
    copy_term_nat(Shared-Parameters-Numbered, Shared-(Element-Before)-Instances),
    same_length(Before, After),
    foldl(count_one(Choice, Instances), After, 1, _).

count_one(Choice, Instances, Counter, Position, Next) :-
    maplist(update_value(Choice, Position), Instances, Values),
    element(Choice, Values, Counter),
    Next is Position + 1.

% A zero divisor in an update does not matter unless that update is taken.
update_value(Choice, Position, Number-Updates, Value) :-
    nth1(Position, Updates, Update),
    (   plain_arithmetic(Update, _, [], [])
    ->  impose(Value #= Update)
    ;   impose((Choice #= Number #==> Value #= Update) #/\ (Choice #\= Number #==> Value #= 0))
    ).
