% What the parts of library(clpfd) know of formulas and expressions.

:- module('$fd_formulas',
          [ impose/1, reify/2, comparison/4, plain_arithmetic/4, must_be_integers/1,
            is_monotonic/0
          ]).
:- import_only.

:- use_module(library(clp/fd_operators)).

is_monotonic :- '$fd_flag_is'(clpfd_monotonic, true).

% A list of integers and variables.
must_be_integers(List) :-
    must_be(list, List),
    maplist(integer_or_variable, List).

integer_or_variable(X) :- ( var(X) -> true ; must_be(integer, X) ).

comparison(X #= Y, =:=, X, Y).
comparison(X #\= Y, =\=, X, Y).
comparison(X #< Y, <, X, Y).
comparison(X #> Y, >, X, Y).
comparison(X #=< Y, =<, X, Y).
comparison(X #>= Y, >=, X, Y).

impose(Formula) :- reify(Formula, 1).

% Truth is 1 if Formula holds, and else 0.
reify(Formula, Truth) :-
    (   ( var(Formula) ; Formula == 0 ; Formula == 1 )
    ->  '$fd_in'([Formula], 0..1),
        Truth = Formula
    ;   comparison(Formula, Test, X, Y)
    ->  '$fd_reify'(Test, X, Y, Truth)
    ;   reify_other(Formula, Truth)
    ).

reify_other(#\ P, Truth) :-
    !,
    (   integer(Truth)
    ->  Opposite is 1 - Truth,
        reify(P, Opposite)
    ;   connect(not, 0b00010010, P, 0, Truth)
    ).
reify_other(P #/\ Q, Truth) :-
    !,
    ( Truth == 1 -> impose(P), impose(Q) ; connect(#/\, 0b10000111, P, Q, Truth) ).
reify_other(P #\/ Q, Truth) :-
    !,
    (   Truth == 1,
        listed_values(P #\/ Q, X, Domain)
    ->  '$fd_in'([X], Domain)
    ;   connect(#\/, 0b11100001, P, Q, Truth)
    ).
reify_other(P #<==> Q, Truth) :-
    !,
    (   Truth \== 1
    ->  connect(#<==>, 0b10010110, P, Q, Truth)
    ;   ( var(Q) ; integer(Q) )
    ->  reify(Q, Shared),
        reify(P, Shared)
    ;   reify(P, Shared),
        reify(Q, Shared)
    ).
reify_other(P #\ Q, Truth) :- !, connect(#\, 0b01101001, P, Q, Truth).
reify_other(P #==> Q, Truth) :- !, connect(#==>, 0b11010010, P, Q, Truth).
reify_other(P #<== Q, Truth) :- !, reify_other(Q #==> P, Truth).
reify_other(X in Domain, Truth) :-
    !,
    '$fd_post'(membership, [X, Truth], Domain, in(Domain)).
reify_other(X in_set Set, Truth) :-
    !,
    ( Set == empty -> reify(X in 1..0, Truth) ; reify(X in Set, Truth) ).
reify_other(tuples_in(Tuples, Rows), Truth) :-
    !,
    must_be(list(list(integer)), Rows),
    must_be(list, Tuples),
    foldl(and_among(Rows), Tuples, 1, Formula),
    reify(Formula, Truth).
reify_other(Formula, Truth) :-
    (   ( Formula = ?(X) ; Formula = #(X) )
    ->  integer_or_variable(X),
        reify(X, Truth)
    ;   domain_error(clpfd_reifiable_expression, Formula)
    ).

% Bit P + 2Q + 4Truth of Table is set if those three values agree.
connect(Name, Table, P, Q, Truth) :-
    reify(P, A),
    reify(Q, B),
    (   ( Name-A == (#/\)-1 ; Name-A == (#\/)-0 )
    ->  Truth = B
    ;   '$fd_post'(connective, [A, B, Truth], Table, connective(Name))
    ).

% The formula says no more than that X equals one of some integers.
listed_values(Formula, X, Domain) :-
    nonvar(Formula),
    (   Formula = (P #\/ Q)
    ->  listed_values(Q, X, Second),
        listed_values(P, Y, First),
        X == Y,
        Domain = First \/ Second
    ;   ( Formula = (X #= Domain) ; Formula = (Domain #= X) ),
        var(X),
        integer(Domain)
    ->  true
    ).

and_among(Rows, Tuple, Others, Others #/\ Among) :-
    must_be_integers(Tuple),
    foldl(or_equal(Tuple), Rows, 0, Among).

or_equal(Tuple, Row, Others, Formula) :-
    (   foldl(and_equal, Tuple, Row, 1, Equal)
    ->  Formula = (Others #\/ Equal)
    ;   Formula = Others
    ).

and_equal(X, Value, Others, Others #/\ X #= Value).

% The list holds the tests under which is/2 gives Plain the value of Expression, when its variables
% are integers. Fails if Expression is not one that is/2 could stand in for.
plain_arithmetic(Expression, Plain) -->
    (   { var(Expression) ; integer(Expression) }
    ->  { Plain = Expression }
    ;   { Expression = ?(Plain) ; Expression = #(Plain) }
    ->  { var(Plain) }
    ;   { compound(Expression), compound_name_arguments(Expression, Name, Arguments) },
        foldl(plain_arithmetic, Arguments, PlainArguments),
        { Plain =.. [Name|PlainArguments], defined_if(Plain, Condition) },
        (   { Condition == true ; Condition =.. [_, Operand, _], integer(Operand), Condition }
        ->  []
        ;   [Condition]
        )
    ).

defined_if(_ + _, true).
defined_if(_ - _, true).
defined_if(- _, true).
defined_if(_ * _, true).
defined_if(_ // Y, Y =\= 0).
defined_if(_ div Y, Y =\= 0).
defined_if(_ mod Y, Y =\= 0).
defined_if(_ rem Y, Y =\= 0).
defined_if(_ ^ Y, Y >= 0).
defined_if(abs(_), true).
defined_if(min(_, _), true).
defined_if(max(_, _), true).
defined_if(_ /\ _, true).
defined_if(_ \/ _, true).
defined_if(_ xor _, true).
defined_if(\ _, true).
defined_if(_ << _, true).
defined_if(_ >> _, true).
defined_if(msb(X), X > 0).
defined_if(lsb(X), X > 0).
defined_if(popcount(X), X >= 0).
