% Each running call sees the clauses that were there when it began, however the calls nest and
% whichever of them are cut. A global list of Key-Id pairs stands beside the predicate.

:- dynamic(p/2).

add :-
    flag(id, Id, Id + 1),
    random_member(Key, [a, b, c]),
    nb_getval(model, Model),
    (   maybe
    ->  asserta(p(Key, Id)), nb_setval(model, [Key-Id|Model])
    ;   assertz(p(Key, Id)), append(Model, [Key-Id], Longer), nb_setval(model, Longer)
    ).

forget(Id) :-
    nb_getval(model, Model),
    exclude(has_id(Id), Model, Shorter),
    nb_setval(model, Shorter).

has_id(Id, _-Id).

remove(Id) :- retractall(p(_, Id)), forget(Id).

% Does something at random, in the middle of a walk that has come to Current.
act(Depth, Current) :-
    nb_getval(model, Model),
    length(Model, Count),
    random_between(1, 6, Kind),
    (   Kind =< 3 -> ( Count < 14 -> add, add ; true )
    ;   Kind =:= 4 -> remove(Current)
    ;   Kind =:= 5 -> ( random_member(_-Id, Model) -> remove(Id) ; true )
    ;   Depth > 0 -> Deeper is Depth - 1, walk(Deeper)
    ;   true
    ).

walk(Depth) :-
    random_member(Key, [a, b, _]),
    random_member(Goal, [p(Key, Id), clause(p(Key, Id), true), ( retract(p(Key, Id)), forget(Id) )]),
    random_member(Most, [1, 2, 100]),
    nb_getval(model, Model),
    findall(Id, limit(Most, member(Key-Id, Model)), Expected),
    findall(Id, ( limit(Most, Goal), act(Depth, Id), act(Depth, Id) ), Seen),
    assertion(Seen == Expected).

:- begin_tests(update_view).

test(random_walks, [forall(between(1, 20, Seed)), Left == Model]) :-
    set_random(seed(Seed)),
    retractall(p(_, _)),
    nb_setval(model, []),
    forall(between(1, 30, _), ( add, walk(2) )),
    findall(Key-Id, p(Key, Id), Left),
    nb_getval(model, Model).

:- end_tests(update_view).
