% The recorded database, kept as clauses so that it shares their indexes and references.
:- module('$records',
          [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3,
            current_key/1, instance/2
          ]).

:- dynamic(record/4).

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

% A clause has no attributes, so they are listed beside the term.
entry(Key, Term, record(Name, Arity, Term, Attributes)) :-
    key(Key, Name, Arity),
    term_attvars(Term, Variables),
    attributes(Variables, Attributes).

key(Key, Name, Arity) :-
    (   compound(Key)
    ->  compound_name_arity(Key, Name, Arity)
    ;   ( atom(Key) ; integer(Key), Key < 1 << 60, Key >= -(1 << 60) )
    ->  Name = Key,
        Arity = 0
    ;   var(Key)
    ->  instantiation_error(Key)
    ;   type_error(key, Key)
    ).

attributes([], []).
attributes([Variable|Variables], [Variable-Own|Attributes]) :-
    get_attrs(Variable, Own),
    attributes(Variables, Attributes).

restore([]).
restore([Variable-Own|Attributes]) :-
    put_attrs(Fresh, Own),
    Variable = Fresh,
    restore(Attributes).

%% recorded(?Key, ?Term) is nondet.
%% recorded(?Key, ?Term, ?Reference) is nondet.
%  Term is recorded under Key. erase/1 takes the Reference.
recorded(Key, Term) :-
    ( var(Key) -> true ; key(Key, Name, Arity) ),
    record(Name, Arity, Term, Attributes),
    found(Key, Name, Arity, Attributes).

recorded(Key, Term, Reference) :-
    ( var(Key) -> true ; key(Key, Name, Arity) ),
    (   nonvar(Reference), clause(Module:_, _, Reference), Module \== '$records'
    ->  type_error(db_reference, Reference)
    ;   clause(record(Name, Arity, Term, Attributes), true, Reference)
    ),
    found(Key, Name, Arity, Attributes).

found(Key, Name, Arity, Attributes) :-
    ( var(Key) -> functor(Key, Name, Arity) ; true ),
    ( Attributes == [] -> true ; restore(Attributes) ).

%% current_key(?Key) is nondet.
%  Something is recorded under Key.
current_key(Key) :-
    findall(Name/Arity, record(Name, Arity, _, _), Repeated),
    list_to_set(Repeated, Keys),
    member(Name/Arity, Keys),
    functor(Key, Name, Arity).

%% instance(+Reference, -Term) is semidet.
%  Term is a copy of the recorded term that Reference stands for, or of the clause as Head :- Body.
instance(Reference, Term) :-
    must_be(nonvar, Reference),
    clause(Module:Head, Body, Reference),
    (   Module == '$records'
    ->  Head = record(_, _, Term, Attributes),
        restore(Attributes)
    ;   Term = (Head :- Body)
    ).
