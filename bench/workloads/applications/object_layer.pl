% Objects as modules: a message is built with =.. and sent along the inheritance chain, and slots
% are dynamic facts.
top :- retractall(slot(_, _, _)),
       findall(O, ( between(1, 200, N), new(N, O) ), Objects),
       forall(( between(1, 300, _), member(O, Objects) ), ( send(O, deposit(3)), send(O, withdraw(2)) )),
       aggregate_all(sum(B), ( member(O, Objects), send(O, balance(B)) ), 60000).

:- dynamic(slot/3).

parent(savings, account).
parent(account, object).

object:get(Self, Name, Value) :- user:slot(Self, Name, Value), !.
object:set(Self, Name, Value) :- retractall(user:slot(Self, Name, _)), assertz(user:slot(Self, Name, Value)).
account:balance(Self, B) :- user:send(Self, get(balance, B)).
account:deposit(Self, N) :- user:send(Self, balance(B)), C is B + N, user:send(Self, set(balance, C)).
savings:withdraw(Self, N) :- M is -N, user:send(Self, deposit(M)).

new(N, Object) :-
    atom_concat(account_, N, Object),
    assertz(slot(Object, class, savings)),
    send(Object, set(balance, 0)).

send(Object, Message) :-
    slot(Object, class, Class), !,
    Message =.. [Name|Arguments],
    Goal =.. [Name, Object|Arguments],
    dispatch(Class, Goal).

dispatch(Class, Goal) :-
    functor(Goal, Name, Arity),
    (   current_predicate(Class:Name/Arity)
    ->  call(Class:Goal)
    ;   parent(Class, Parent),
        dispatch(Parent, Goal)
    ).
