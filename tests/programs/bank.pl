% Exceptions, cleanup, options and term expansion in a toy bank.

:- dynamic balance/2.
:- discontiguous opened/1.

term_expansion(account(Name, Amount),
               [opened(Name), (:- initialization(assertz(balance(Name, Amount))))]).

account(ann, 100).
account(bob, 20).

transfer(From, To, Amount, Options) :-
    option(overdraft(Limit), Options, 0),
    setup_call_cleanup(format("begin ~w~n", [From->To]),
                       ( adjust(To, Amount, Limit), adjust(From, -Amount, Limit) ),
                       writeln(end)).

adjust(Name, By, Limit) :-
    ( balance(Name, Old) -> true ; existence_error(account, Name) ),
    New is Old + By,
    ( New >= -Limit -> true ; throw(overdrawn(Name, New)) ),
    retractall(balance(Name, _)), assertz(balance(Name, New)).

atomically(Goal) :-
    findall(balance(N, A), balance(N, A), Saved),
    catch(Goal, Ball,
          ( retractall(balance(_, _)), maplist(assertz, Saved),
            ( Ball = error(Formal, _) -> true ; Formal = Ball ),
            format("rolled back: ~q~n", [Formal]) )).

main :-
    atomically(transfer(ann, bob, 30, [])),
    atomically(transfer(bob, ann, 80, [])),
    atomically(transfer(bob, ann, 80, [overdraft(50)])),
    atomically(transfer(eve, ann, 1, [])),
    atomically(transfer(ann, bob, lots, [])),
    forall(order_by([desc(A)], (opened(N), balance(N, A))), format("~a~t~d~10|~n", [N, A])),
    term_to_atom(T, 'pay(X, Y, X)'), numbervars(T, 0, End), print(T/End), nl,
    ( atom_number('12abc', _) -> true ; writeln('not a number') ).
