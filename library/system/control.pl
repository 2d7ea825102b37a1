% Control predicates, for goals that are built at run time. In the body of a clause the compiler
% puts most of these in line.
:- module('$control',
          [ !/0, (\+)/1, (\=)/2, not/1, once/1, ignore/1, forall/2, apply/2, findall/3, findall/4,
            '$interpret'/3
          ]).

:- meta_predicate((\+(0), not(0), once(0), ignore(0), forall(0, 0), apply(:, +),
                   findall(?, 0, -), findall(?, 0, -, ?))).

%% ! is det.
%  Drops the choices made since the clause was entered.
!.

%% \+(:Goal) is semidet.
%% not(:Goal) is semidet.
%  Goal has no solution.
\+ Goal :- \+ Goal.
not(Goal) :- \+ Goal.

%% \=(@X, @Y) is semidet.
%  X and Y do not unify.
X \= Y :- X \= Y.

%% once(:Goal) is semidet.
%  The first solution of Goal.
once(Goal) :- call(Goal), !.

%% ignore(:Goal) is det.
%  Calls Goal once, and succeeds whether or not it does.
ignore(Goal) :- ( call(Goal) -> true ; true ).

%% forall(:Condition, :Action) is semidet.
%  Action succeeds for every solution of Condition. Binds nothing.
forall(Condition, Action) :- \+ ( call(Condition), \+ Action ).

%% apply(:Goal, +Arguments) is nondet.
%  Calls Goal with the list of Arguments added at its end.
apply(Qualified, Extra) :-
    strip_module(Qualified, Module, Goal),
    must_be(callable, Goal),
    must_be(list, Extra),
    Goal =.. Parts,
    append(Parts, Extra, All),
    Extended =.. All,
    call(Module:Extended).

%% findall(?Template, :Goal, -List) is det.
%% findall(?Template, :Goal, -List, ?Tail) is det.
%  List has a copy of Template for each solution of Goal, and then Tail.
findall(Template, Goal, List) :-
    % Not a loop: the compiler turns this goal into the gathering itself, as it does in any body.
    findall(Template, Goal, List).

findall(Template, Goal, List, Tail) :-
    '$bag_open'(_),
    (   call(Goal), '$bag_add'(Template), fail
    ;   '$bag_close'(List, Tail)
    ).

% '$interpret'(+Body, +Module, +Level): call/1 comes here with a control construct that it has
% checked, and that is too large or too rare to compile. Level is the choice point that a cut goes back to.
'$interpret'((First, Second), Module, Level) :- !,
    '$interpret'(First, Module, Level),
    '$interpret'(Second, Module, Level).
'$interpret'((Either ; Or), Module, Level) :- !,
    choose(Either, Or, Module, Level).
'$interpret'('|'(Either, Or), Module, Level) :- !,
    choose(Either, Or, Module, Level).
'$interpret'((If -> Then), Module, Level) :- !,
    choose((If -> Then), fail, Module, Level).
'$interpret'((If *-> Then), Module, Level) :- !,
    choose((If *-> Then), fail, Module, Level).
'$interpret'(!, _, Level) :- !,
    '$cut'(Level).
'$interpret'(true, _, _) :- !.
'$interpret'(fail, _, _) :- !,
    fail.
'$interpret'(Module:Body, _, Level) :- atom(Module), !,
    '$interpret'(Body, Module, Level).
'$interpret'(Goal, Module, _) :-
    call(Module:Goal).

choose((If -> Then), Else, Module, Level) :- !,
    (   '$current_choice'(Local), '$interpret'(If, Module, Local)
    ->  '$interpret'(Then, Module, Level)
    ;   '$interpret'(Else, Module, Level)
    ).
choose((If *-> Then), Else, Module, Level) :- !,
    (   '$current_choice'(Local), '$interpret'(If, Module, Local)
    *-> '$interpret'(Then, Module, Level)
    ;   '$interpret'(Else, Module, Level)
    ).
choose(Either, Or, Module, Level) :-
    (   '$interpret'(Either, Module, Level)
    ;   '$interpret'(Or, Module, Level)
    ).
