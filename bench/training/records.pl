% A ledger in dynamic predicates, with reports by findall/3, exceptions, and floats.
:- dynamic(balance/2).
:- dynamic(entry/4).

top :- forall(between(1, 20, _), round).

round :-
    retractall(balance(_, _)), retractall(entry(_, _, _, _)),
    forall(between(1, 40, Account), assertz(balance(Account, 100))),
    post(1500, 7, 0, Refused),
    Refused < 1500,
    findall(Amount, balance(_, Amount), Amounts),
    total(Amounts, 0, 4000),
    findall(Account-Mean, ( balance(Account, _), mean_payment(Account, Mean) ), Means),
    largest(Means, none-0.0, _-Most),
    Most > 0.

post(0, _, Refused, Refused) :- !.
post(N, Seed0, Refused0, Refused) :-
    Seed is (Seed0 * 1103 + 12345) mod 65536,
    From is Seed mod 40 + 1, To is (Seed >> 6) mod 40 + 1, Amount is Seed // 1024,
    catch(( transfer(N, From, To, Amount), Refused1 = Refused0 ), overdrawn(_), Refused1 is Refused0 + 1),
    M is N - 1,
    post(M, Seed, Refused1, Refused).

transfer(N, From, To, Amount) :-
    Debit is -Amount,
    adjust(From, Debit), adjust(To, Amount),
    assertz(entry(N, From, To, Amount)).

adjust(Account, Change) :-
    balance(Account, Old), !,
    New is Old + Change,
    ( New < 0 -> throw(overdrawn(Account)) ; true ),
    retract(balance(Account, Old)),
    assertz(balance(Account, New)).

mean_payment(Account, Mean) :-
    findall(Amount, entry(_, Account, _, Amount), [First|More]),
    total(More, First, Sum), length(More, Count),
    Mean is Sum / (Count + 1.0).

total([], Sum, Sum).
total([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, total(Xs, Sum1, Sum).

largest([], Best, Best).
largest([Key-Value|More], Key0-Value0, Best) :-
    ( Value > Value0 -> largest(More, Key-Value, Best) ; largest(More, Key0-Value0, Best) ).
