% Telling the parts of a program of an event, without knowing which of them care.

:- module(broadcast,
          [ listen/2, listen/3, listening/3, unlisten/1, unlisten/2, unlisten/3, broadcast/1,
            broadcast_request/1
          ]).

:- meta_predicate((listen(?, 0), listen(?, ?, 0), unlisten(?, ?, :))).

% The event comes first, for indexing.
:- dynamic(listener/3).

%% listen(?Event, :Goal) is det.
%% listen(?Owner, ?Event, :Goal) is det.
%  Goal is to run for each broadcast that unifies with Event. Owner is by default Goal's module.
%  Saying the same twice adds nothing.
listen(Event, Goal) :-
    strip_module(Goal, Module, _),
    listen(Module, Event, Goal).

listen(Owner, Event, Qualified) :-
    strip_module(Qualified, Module, Goal),
    New = listener(Event, Owner, Module:Goal),
    (   copy_term(New, Pattern),
        clause(Pattern, true, Reference),
        clause(Known, true, Reference),
        strip_module(Known, _, Plain),
        Plain =@= New
    ->  true
    ;   assertz(New)
    ).

%% listening(?Owner, ?Event, ?Goal) is nondet.
%  What listen/3 has been told. Goal is qualified by its module.
listening(Owner, Event, Goal) :- listener(Event, Owner, Goal).

%% unlisten(?Owner) is det.
%% unlisten(?Owner, ?Event) is det.
%% unlisten(?Owner, ?Event, :Goal) is det.
%  Removes the listeners that unify.
unlisten(Owner) :- unlisten(Owner, _).

unlisten(Owner, Event) :- retractall(listener(Event, Owner, _)).

unlisten(Owner, Event, Qualified) :-
    strip_module(Qualified, Module, Goal),
    ( var(Goal) -> unlisten(Owner, Event) ; retractall(listener(Event, Owner, Module:Goal)) ).

%% broadcast(+Event) is det.
%  Runs the goal of each listener to Event, through all of its solutions.
broadcast(Event) :- forall(broadcast_request(Event), true).

%% broadcast_request(?Event) is nondet.
%  The solutions of each listener to Event in turn.
broadcast_request(Event) :-
    listener(Event, _, Goal),
    call(Goal).
