% The recorded database, kept as clauses so that it shares their indexes and references.
:- module('$records',
          [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3,
            current_key/1, instance/2
          ]).

:- dynamic(record/3).

%% recorda(+Key, +Term) is det.
%% recorda(+Key, +Term, -Reference) is det.
%  Records Term before the others under Key: an atom, an integer, or the functor of a compound term.
recorda(Key, Term) :- entry(Key, Term, Entry), asserta(Entry).
recorda(Key, Term, Reference) :- entry(Key, Term, Entry), asserta(Entry, Reference).

%% recordz(+Key, +Term) is det.
%% recordz(+Key, +Term, -Reference) is det.
%  Records Term after the others under Key.
recordz(Key, Term) :- entry(Key, Term, Entry), assertz(Entry).
recordz(Key, Term, Reference) :- entry(Key, Term, Entry), assertz(Entry, Reference).

entry(Key, Term, record(Name, Arity, Term)) :-
    (   ( callable(Key) ; integer(Key) )
    ->  functor(Key, Name, Arity)
    ;   var(Key)
    ->  instantiation_error(Key)
    ;   type_error(key, Key)
    ).

%% recorded(?Key, ?Term) is nondet.
%% recorded(?Key, ?Term, ?Reference) is nondet.
%  Term is recorded under Key. erase/1 takes the Reference.
recorded(Key, Term) :-
    known_key(Key, Name, Arity),
    record(Name, Arity, Term),
    functor(Key, Name, Arity).

recorded(Key, Term, Reference) :-
    known_key(Key, Name, Arity),
    clause(record(Name, Arity, Term), true, Reference),
    functor(Key, Name, Arity).

known_key(Key, Name, Arity) :-
    (   var(Key)
    ->  true
    ;   entry(Key, _, record(Name, Arity, _))
    ).

%% current_key(?Key) is nondet.
%  Something is recorded under Key.
current_key(Key) :-
    findall(Name/Arity, record(Name, Arity, _), Repeated),
    list_to_set(Repeated, Keys),
    member(Name/Arity, Keys),
    functor(Key, Name, Arity).

%% instance(+Reference, -Term) is semidet.
%  Term is a copy of the clause or the recorded term that Reference stands for.
instance(Reference, Term) :-
    must_be(nonvar, Reference),
    clause(Module:Head, Body, Reference),
    (   Module == '$records'
    ->  arg(3, Head, Term)
    ;   Body == true
    ->  Term = Head
    ;   Term = (Head :- Body)
    ).
