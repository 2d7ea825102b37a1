% Signals that an enclosing goal handles, after which the sender goes on.

:- module(intercept,
          [ intercept/3, intercept/4, intercept_all/4, nb_intercept_all/4, send_signal/1,
            send_silent_signal/1
          ]).

:- meta_predicate((
       intercept(0, ?, 0), intercept(0, ?, 1, ?), intercept_all(?, 0, ?, -),
       nb_intercept_all(?, 0, ?, -)
   )).

%% intercept(:Goal, ?Signal, :Handler) is nondet.
%% intercept(:Goal, ?Signal, :Handler, ?Argument) is nondet.
%  Calls Goal. When it sends a signal that unifies with a copy of Signal, the copy of Handler runs,
%  with Argument itself added if there is one.
intercept(Goal, Signal, Handler) :- guard(Goal, handler(Signal, Handler, [])).

intercept(Goal, Signal, Handler, Argument) :- guard(Goal, handler(Signal, Handler, [Argument])).

guard(Goal, Handler) :-
    handlers(Outer),
    with_handlers([Handler|Outer], Goal).

handlers(Handlers) :- ( nb_current('$intercept', Current) -> Handlers = Current ; Handlers = [] ).

with_handlers(Handlers, Goal) :-
    handlers(Before),
    b_setval('$intercept', Handlers),
    call(Goal),
    b_setval('$intercept', Before).

%% intercept_all(?Template, :Goal, ?Signal, -List) is nondet.
%% nb_intercept_all(?Template, :Goal, ?Signal, -List) is nondet.
%  List has Template for each Signal that Goal sends. Only the second keeps those that Goal has
%  backtracked over.
intercept_all(Template, Goal, Signal, List) :-
    State = seen([]),
    intercept(Goal, Signal, note(Template), State),
    noted(State, List).

nb_intercept_all(Template, Goal, Signal, List) :-
    duplicate_term(seen([]), State),
    intercept(Goal, Signal, note_for_good(Template), State),
    noted(State, List).

note(Item, State) :- arg(1, State, Items), setarg(1, State, [Item|Items]).

note_for_good(Item, State) :-
    arg(1, State, Items),
    nb_setarg(1, State, [Item]),
    arg(1, State, Cell),
    nb_linkarg(2, Cell, Items).

noted(seen(Items), List) :- reverse(Items, List).

%% send_signal(+Signal) is nondet.
%% send_silent_signal(+Signal) is nondet.
%  Runs the innermost handler for Signal. If there is none, the first raises
%  unintercepted_signal(Signal) and the second succeeds.
send_signal(Signal) :- send(Signal, throw(error(unintercepted_signal(Signal), _))).

send_silent_signal(Signal) :- send(Signal, true).

% What a handler sends goes to those outside it.
send(Signal, Otherwise) :-
    handlers(Handlers),
    (   append(_, [handler(Pattern, Handler, Extra)|Outer], Handlers),
        copy_term(Pattern-Handler, Signal-Copy)
    ->  Goal =.. [call, Copy|Extra],
        with_handlers(Outer, Goal)
    ;   call(Otherwise)
    ).
