% Constraints over integers: arithmetic that works in every direction, and search.
%
% This file has the comparisons, the domains and the connectives. The files named fd_ beside it have
% the rest, and the solver is in clpfd/.

:- module(clpfd,
          [ (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, (in)/2, (ins)/2,
            (#\)/1, (#\)/2, (#/\)/2, (#\/)/2, (#==>)/2, (#<==)/2, (#<==>)/2,
            fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2, transpose/2
          ]).
:- import_only.

:- reexport(library(clp/fd_operators)).
:- reexport(library(clp/fd_globals)).
:- reexport(library(clp/fd_order)).
:- reexport(library(clp/fd_search)).
:- reexport(library(clp/fd_sets)).
:- use_module(library(clp/fd_formulas)).
:- use_module(library(clp/fd_residuals)).

%% #=(?X, ?Y) is semidet.
%% #\=(?X, ?Y) is semidet.
%% #<(?X, ?Y) is semidet.
%% #>(?X, ?Y) is semidet.
%% #=<(?X, ?Y) is semidet.
%% #>=(?X, ?Y) is semidet.
%  The integer expressions X and Y compare so, now or when their variables are known: 7 #= X + 2
%  gives X = 5. They are made of integers, variables, + - * // div mod rem ^ abs min max rdiv and
%  the bit operations. Anything else is a domain error, and a zero divisor fails.
X #= Y :- post(=:=, X, Y).
X #\= Y :- post(=\=, X, Y).
X #< Y :- post(<, X, Y).
X #> Y :- post(>, X, Y).
X #=< Y :- post(=<, X, Y).
X #>= Y :- post(>=, X, Y).

post(Comparison, X, Y) :-
    ( is_monotonic -> must_be_wrapped(X-Y) ; true ),
    '$fd_compare'(Comparison, X, Y).

%% in(?X, +Domain) is semidet.
%% ins(+Xs, +Domain) is semidet.
%  X, or each of Xs, is in Domain: an integer, Low..High, or Domain1 \/ Domain2. Low may be inf, and
%  High may be sup.
X in Domain :- '$fd_in'([X], Domain).
Xs ins Domain :- '$fd_in'(Xs, Domain).

%% #\(+P) is semidet.
%% #\(?P, ?Q) is semidet.
%% #/\(?P, ?Q) is semidet.
%% #\/(?P, ?Q) is semidet.
%% #==>(?P, ?Q) is semidet.
%% #<==(?P, ?Q) is semidet.
%% #<==>(?P, ?Q) is semidet.
%  Not, exclusive or, and, or, implication each way, and equivalence. P and Q are comparisons, in/2,
%  in_set/2, tuples_in/2, other connectives, or truth values: 0, 1 or a variable. A comparison with
%  a zero divisor is false.
#\ P :- post(#\ P).
P #\ Q :- post(P #\ Q).
P #/\ Q :- post(P #/\ Q).
P #\/ Q :- post(P #\/ Q).
P #==> Q :- post(P #==> Q).
P #<== Q :- post(P #<== Q).
P #<==> Q :- post(P #<==> Q).

post(Formula) :-
    ( is_monotonic -> must_be_wrapped(Formula) ; true ),
    impose(Formula).

% Under the flag clpfd_monotonic, a variable in an expression or a formula is written ?(X).
must_be_wrapped(Term) :-
    (   var(Term)
    ->  throw(error(instantiation_error, context(_, 'clpfd_monotonic is set: write ?(X) for X')))
    ;   compound(Term),
        \+ memberchk(Term, [?(_), #(_), _ in _, _ in_set _, tuples_in(_, _)])
    ->  forall(arg(_, Term, Argument), must_be_wrapped(Argument))
    ;   true
    ).

%% fd_var(@Term) is semidet.
%  Term is a constrained variable.
fd_var(Term) :- get_attr(Term, clpfd, _).

%% fd_inf(+X, -Min) is det.
%% fd_sup(+X, -Max) is det.
%% fd_size(+X, -Size) is det.
%  The least and the greatest of the values that X may still take, and how many they are. Each may
%  be inf or sup.
fd_inf(X, Min) :- '$fd_measure'(X, Min, _, _, _).
fd_sup(X, Max) :- '$fd_measure'(X, _, Max, _, _).
fd_size(X, Size) :- '$fd_measure'(X, _, _, Size, _).

%% fd_degree(+X, -Degree) is det.
%  Degree constraints have been posted between X and other variables.
fd_degree(X, Degree) :- '$fd_measure'(X, _, _, _, Degree).

%% fd_dom(+X, -Domain) is det.
%  Domain has the values that X may still take, as in/2 would be given them.
fd_dom(X, Domain) :- '$fd_domain'(X, Domain).

%% transpose(+Rows, ?Columns) is semidet.
%  Columns are those of a list of Rows, which must be equally long: [[1,2],[3,4]] gives
%  [[1,3],[2,4]].
transpose(Rows, Columns) :-
    must_be(list(list), Rows),
    (   Rows = [First|_]
    ->  foldl(take_column, First, Columns, Rows, Rests),
        maplist(==([]), Rests)
    ;   Columns = []
    ).

take_column(_, Column, Rows, Rests) :-
    maplist(first_and_rest, Rows, Column, Rests).

first_and_rest([First|Rest], First, Rest).

% The solver has dealt with a binding before any hook runs.
attr_unify_hook(_, _).

attribute_goals(X) --> residual_goals(X).

% A comparison whose variables turn out to be integers is plain arithmetic.
goal_expansion(Goal, Expanded) :-
    comparison(Goal, Test, Left0, Right0),
    \+ '$fd_flag_is'(clpfd_goal_expansion, false),
    \+ is_monotonic,
    plain_arithmetic(Left0, Left, Conditions, Conditions1),
    plain_arithmetic(Right0, Right, Conditions1, []),
    (   Test == (=:=),
        assignment(Left, Right, Result, Inputs, Checks)
    ->  Plain = (Result is Inputs)
    ;   Plain =.. [Test, Left, Right],
        Inputs = Left-Right,
        Checks = []
    ),
    term_variables(Inputs, Variables),
    \+ ( member(Variable, Variables), is_fresh(Variable) ),
    append(Conditions, Checks, Others),
    foldl(integer_test, Variables, Tests, Others),
    (   Tests == []
    ->  Expanded = Plain
    ;   comma_list(Guard, Tests),
        Expanded = (Guard -> Plain ; '$fd_compare'(Test, Left, Right))
    ).

assignment(Left, Right, Result, Expression, Checks) :-
    (   member(Result-Expression, [Left-Right, Right-Left]),
        is_fresh(Result)
    ->  Checks = []
    ;   member(Result-Expression, [Left-Right, Right-Left]),
        var(Result)
    ->  Checks = [( var(Result) ; integer(Result) )]
    ).

is_fresh(X) :- var(X), var_property(X, fresh(true)).

integer_test(X, [integer(X)|Tests], Tests).
