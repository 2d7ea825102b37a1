% Handlers for signals. The program that embeds the engine passes a signal on with luge_signal, and
% may define '$direct_signal'/2 to hear which ones are wanted.
:- module('$signals', [on_signal/3, current_signal/3, '$signal'/3]).

:- meta_predicate(on_signal(+, :, :)).

:- dynamic(handler/3).  % Number, Handler, its event or `none`

%% on_signal(+Signal, -Old, :New) is det.
%  Signal, a number or a name such as int or 'SIGUSR1', had the handler Old and now has New:
%  `default`, `ignore`, `throw` for the exception error(signal(Name, Number), _), or a predicate to
%  call with the signal's name. That call comes between two others, so not while a built-in waits
%  for input or for a command. Use on_signal(Signal, Old, Old) only to ask.
on_signal(Signal, QualifiedOld, QualifiedNew) :-
    '$signal'(Signal, Name, Number),
    strip_module(QualifiedOld, Caller, Old),
    handler_of(Number, Current),
    ( Current = Caller:Own -> Old = Own ; Old = Current ),
    strip_module(QualifiedNew, Module, Plain),
    must_be(callable, Plain),
    (   memberchk(Plain-Word, [default-default, debug-default, ignore-ignore, throw-throw])
    ->  New = Word
    ;   New = Module:Plain
    ),
    ( New == Current -> true ; set_handler(Name, Number, New) ).

handler_of(Number, Handler) :-
    ( handler(Number, Own, _) -> Handler = Own ; Handler = default ).

% A process cannot catch the first two, nor go on after the others.
set_handler(Name, Number, Handler) :-
    (   ( memberchk(Name, [kill, stop, segv, bus, ill]) ; current_prolog_flag(sandboxed, true) )
    ->  permission_error(handle, signal, Name)
    ;   true
    ),
    (   handler_goal(Handler, Name, Number, Goal)
    ->  '$event_new'(Goal, false, Event),
        '$event_set'(Event, signal, Number),
        Where = engine
    ;   Event-Where = none-Handler
    ),
    (   '$module_predicates'(system, '$direct_signal', [_|_])
    ->  '$direct_signal'(Number, Where)
    ;   true
    ),
    forall(( retract(handler(Number, _, Earlier)), Earlier \== none ),
           '$event_set'(Earlier, removed, 0)),
    assertz(handler(Number, Handler, Event)).

handler_goal(throw, Name, Number, throw(error(signal(Name, Number), _))).
handler_goal(Module:Handler, Name, _, call(Module:Handler, Name)).

%% current_signal(?Name, ?Number, ?Handler) is nondet.
%  The signal with this Name and Number has Handler, as on_signal/3 sets it.
current_signal(Name, Number, Handler) :-
    '$signal_numbers'(Signals),
    member(Name-Number, Signals),
    handler_of(Number, Current),
    ( Current = user:Own -> Handler = Own ; Handler = Current ).

'$signal'(Signal, Name, Number) :-
    must_be(atomic, Signal),
    '$signal_numbers'(Signals),
    downcase_atom(Signal, Lower),
    (   member(Name-Number, Signals),
        ( Signal == Number ; Lower == Name ; atom_concat(sig, Name, Lower) )
    ->  true
    ;   domain_error(signal, Signal)
    ).
