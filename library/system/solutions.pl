% All solutions, grouped by the free variables of the goal.

:- module('$solutions', [bagof/3, setof/3, (^)/2]).

:- meta_predicate(bagof(?, ^, -)).
:- meta_predicate(setof(?, ^, -)).
:- meta_predicate(^(?, 0)).

%% bagof(?Template, :Goal, -Bag) is nondet.
%  Bag lists Template for each solution of Goal, and is never empty. There is one Bag for each
%  binding of Goal's other variables, except those that a prefix Var^ hides.
bagof(Template, Goal, Bag) :-
    ( var(Bag) -> true ; check_output(Bag, bagof) ),
    bag(Template, Goal, Found),
    Bag = Found.

%% setof(?Template, :Goal, -Set) is nondet.
%  As bagof/3, with each list sorted and free of duplicates.
setof(Template, Goal, Set) :-
    ( var(Set) -> true ; check_output(Set, setof) ),
    bag(Template, Goal, Found),
    sort(Found, Set).

check_output(List, Name) :-
    ( current_prolog_flag(iso, true) -> '$must_be_partial_list'(List, Name, 3) ; true ).

bag(Template, Quantified, Bag) :-
    '$free_variables'(Template, Quantified, Goal, Witness),
    (   atom(Witness)
    ->  findall(Template, Goal, Bag),
        Bag \== []
    ;   findall(Witness-Template, Goal, Pairs),
        '$align_witnesses'(Pairs),
        keysort(Pairs, Sorted),
        each_group(Sorted, Witness, Bag)
    ).

each_group([Key-First|Pairs], Witness, Bag) :-
    same_key(Pairs, Key, Others, Rest),
    (   Rest == []
    ->  Witness = Key,
        Bag = [First|Others]
    ;   Witness = Key,
        Bag = [First|Others]
    ;   each_group(Rest, Witness, Bag)
    ).

same_key([], _, [], []).
same_key([Pair|Pairs], Key, Values, Rest) :-
    Pair = Next-Value,
    (   Next == Key
    ->  Values = [Value|More],
        same_key(Pairs, Key, More, Rest)
    ;   Values = [],
        Rest = [Pair|Pairs]
    ).

%% ^(?Var, :Goal) is nondet.
%  Hides Var from bagof/3 and setof/3 when it prefixes their goal. Anywhere else it calls Goal,
%  except in strict mode, where it is an unknown procedure.
_ ^ Goal :-
    (   current_prolog_flag(iso, false)
    ->  call(Goal)
    ;   current_prolog_flag(unknown, error),
        throw(error(existence_error(procedure, (^)/2), context(system:(^)/2, _)))
    ).
