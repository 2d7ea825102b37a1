% The four-port tracer.
%
% Compiled code has no trace points. While the machine's tracing switch is on, it hands the next
% call of a user's predicate to '$trace_call'/1, which interprets that predicate's clauses. The
% switch is off while the code below runs, and on again around built-in and library predicates, so
% that the goals that they call come back here.
%
% The global variable '$tracer' holds the mode: off, creep, leap (stop at spy points only) or
% skip(Depth) (stop at the next port that is no deeper). '$trace_depth' holds the depth of the
% innermost built-in that is running.

:- module('$tracer',
          [ trace/0, notrace/0, tracing/0, debug/0, nodebug/0, debugging/0, spy/1, nospy/1,
            nospyall/0, leash/1, notrace/1, '$trace_call'/1, '$trace_query'/1, '$debug_mode'/1
          ]).

:- meta_predicate((notrace(0), spy(:), nospy(:), '$trace_call'(:), '$trace_query'(:))).

:- dynamic(spy_point/2).    % Name, Arity
:- dynamic(unleashed/1).    % Port
:- dynamic(query_mode/1).   % the mode in which a toplevel query starts

mode(Mode) :-
    ( nb_current('$tracer', Current) -> Mode = Current ; Mode = off ).

set_mode(Mode) :-
    nb_setval('$tracer', Mode).

% A goal that starts now might reach a port at which the tracer stops.
watching :-
    ( mode(creep) -> true ; mode(leap), \+ \+ spy_point(_, _) ).

switch_to(Mode) :-
    set_mode(Mode),
    retractall(query_mode(_)),
    assertz(query_mode(Mode)),
    resume.

resume :-
    ( watching -> '$set_tracing'(true) ; '$set_tracing'(false) ).

%% trace is det.
%  Shows each step from the next call of one of the program's own predicates, and asks what to do
%  next: Enter or c creeps to the next port, s skips to the end of this goal, l leaps to the next
%  spy point, a aborts, and h lists the other keys.
trace :-
    switch_to(creep).

%% notrace is det.
%  Stops showing steps. Spy points still start the tracer.
notrace :-
    ( spy_point(_, _), \+ mode(off) -> switch_to(leap) ; switch_to(off) ).

%% notrace(:Goal) is semidet.
%  Calls Goal once, and does not show its steps.
notrace(Goal) :-
    ( tracing -> setup_call_cleanup(notrace, once(Goal), trace) ; once(Goal) ).

%% tracing is semidet.
%  The tracer is showing each step.
tracing :-
    mode(creep).

%% debug is det.
%% nodebug is det.
%  Start and stop watching for spy points. After nodebug/0 programs run at full speed.
debug :-
    ( mode(off) -> switch_to(leap) ; resume ).

nodebug :-
    switch_to(off).

%% debugging is det.
%  Prints whether the debugger is on, and the spy points.
debugging :-
    ( mode(off) -> State = off ; State = on ),
    format('% Debug mode is ~w~n', [State]),
    forall(spy_point(Name, Arity), format('% Spy point on ~q~n', [Name/Arity])).

%% spy(:Predicates) is det.
%% nospy(:Predicates) is det.
%% nospyall is det.
%  Set or remove spy points, at which the tracer starts. Predicates is Name, Name/Arity,
%  Name//Arity or a list of these. spy/1 raises an existence error for an unknown predicate.
spy(Predicates) :-
    forall(named(Predicates, Module, Indicator), add_spy_points(Module, Indicator)),
    debug.

add_spy_points(Module, Name/Arity) :-
    findall(Arity, is_predicate(Module, Name, Arity), Arities),
    ( Arities == [] -> existence_error(procedure, Name/Arity) ; true ),
    sort(Arities, Distinct),
    forall(member(Arity, Distinct),
           (   retractall(spy_point(Name, Arity)),
               assertz(spy_point(Name, Arity)),
               inform('Spy point on ~q', Name/Arity)
           )).

is_predicate(Module, Name, Arity) :-
    (   current_predicate(_:Name/Arity)
    ;   ( var(Arity) -> between(0, 8, Arity) ; true ),
        functor(Head, Name, Arity),
        predicate_property(Module:Head, defined)
    ).

nospy(Predicates) :-
    forall(( named(Predicates, _, Name/Arity), retract(spy_point(Name, Arity)) ),
           inform('Spy point removed from ~q', Name/Arity)).

nospyall :-
    retractall(spy_point(_, _)).

inform(Format, Indicator) :-
    print_message(informational, format(Format, [Indicator])).

named(Qualified, Module, Indicator) :-
    must_be(acyclic, Qualified),
    each_named(Qualified, Module, Indicator).

each_named(Qualified, Module, Name/Arity) :-
    strip_module(Qualified, Inner, Spec),
    must_be(nonvar, Spec),
    (   is_list(Spec)
    ->  member(One, Spec),
        each_named(Inner:One, Module, Name/Arity)
    ;   Module = Inner,
        (   Spec = Name/Arity
        ->  ( var(Arity) -> true ; must_be(nonneg, Arity) )
        ;   Spec = Name//Visible
        ->  Arity is Visible + 2
        ;   Name = Spec
        ),
        must_be(atom, Name)
    ).

%% leash(+Ports) is det.
%  Chooses the ports at which the tracer waits for a key; it only prints the others. Ports is a
%  port, all, none, or a list of these. +Port adds to the present choice and -Port takes from it.
%  The ports are call, exit, redo, fail and exception.
leash(Ports) :-
    ( is_list(Ports) -> Changes = Ports ; Changes = [Ports] ),
    must_be(ground, Changes),
    ports(all, All),
    findall(Port, unleashed(Port), Before),
    ( ( memberchk(+_, Changes) ; memberchk(-_, Changes) ) -> Start = Before ; Start = All ),
    foldl(change_leash, Changes, Start, After),
    retractall(unleashed(_)),
    forall(member(Port, After), assertz(unleashed(Port))).

change_leash(Change, Unleashed0, Unleashed) :-
    (   Change = -Name
    ->  ports(Name, Ports),
        union(Ports, Unleashed0, Unleashed)
    ;   ( Change = +Name -> true ; Name = Change ),
        ports(Name, Ports),
        subtract(Unleashed0, Ports, Unleashed)
    ).

ports(Name, Ports) :-
    (   ( Name == all ; Name == full )
    ->  findall(Port, port_label(Port, _), Ports)
    ;   ( Name == none ; Name == unify )
    ->  Ports = []
    ;   port_label(Name, _)
    ->  Ports = [Name]
    ;   domain_error(port, Name)
    ).

port_label(call, 'Call').
port_label(exit, 'Exit').
port_label(redo, 'Redo').
port_label(fail, 'Fail').
port_label(exception, 'Exception').

% For the toplevel's prompt.
'$debug_mode'(Mode) :-
    (   query_mode(creep)
    ->  Mode = trace
    ;   query_mode(leap)
    ->  Mode = debug
    ;   Mode = off
    ).

% Runs a query of the toplevel, which switches tracing off again when the query returns.
'$trace_query'(Goal) :-
    ( query_mode(Mode) -> set_mode(Mode) ; set_mode(off) ),
    solve_opaque(Goal, 1).

'$trace_call'(Goal) :-
    outer_depth(Outer),
    Depth is Outer + 1,
    observe(solve_opaque(Goal, Depth), switch(interpreter)).

outer_depth(Depth) :-
    ( nb_current('$trace_depth', Current), integer(Current) -> Depth = Current ; Depth = 0 ).

% Calls Goal, and call(Watcher, Port) each time that control goes in or out. An answer that leaves
% no choice point closes the box, so that it has no redo or fail.
observe(Goal, Watcher) :-
    call(Watcher, call),
    (   catch(call_cleanup(Goal, Done = true), Ball, pass_on(Ball, Watcher)),
        (   Done == true
        ->  !,
            call(Watcher, exit)
        ;   call(Watcher, exit)
        ;   call(Watcher, redo),
            fail
        )
    ;   call(Watcher, fail),
        fail
    ).

pass_on(Ball, Watcher) :-
    call(Watcher, exception(Ball)),
    throw(Ball).

% Sets the machine's switch at a port of a box that has compiled code or the interpreter inside.
switch(Inside, Port) :-
    ( inward(Port) -> Next = Inside ; Inside == compiled -> Next = interpreter ; Next = compiled ),
    ( Next == compiled -> resume ; '$set_tracing'(false) ).

inward(call).
inward(redo).

% Solves a goal whose cuts are local to it.
solve_opaque(Qualified, Depth) :-
    strip_module(Qualified, Module, Goal),
    '$current_choice'(Barrier),
    solve(Goal, Module, Barrier, Depth).

solve(Goal, Module, _, _) :-
    ( \+ callable(Goal) ; Goal = Inner:_, \+ atom(Inner) ),
    !,
    call(Module:Goal).
solve(true, _, _, _) :- !.
solve(!, _, Barrier, _) :- !,
    '$cut'(Barrier).
solve(Module:Goal, _, Barrier, Depth) :- !,
    solve(Goal, Module, Barrier, Depth).
solve((First, Second), Module, Barrier, Depth) :- !,
    solve(First, Module, Barrier, Depth),
    solve(Second, Module, Barrier, Depth).
solve((Left ; Right), Module, Barrier, Depth) :- !,
    (   nonvar(Left), Left = (If -> Then)
    ->  ( solve_opaque(Module:If, Depth) -> Branch = Then ; Branch = Right )
    ;   nonvar(Left), Left = (If *-> Then)
    ->  ( solve_opaque(Module:If, Depth) *-> Branch = Then ; Branch = Right )
    ;   ( Branch = Left ; Branch = Right )
    ),
    solve(Branch, Module, Barrier, Depth).
solve((If -> Then), Module, Barrier, Depth) :- !,
    once(solve_opaque(Module:If, Depth)),
    solve(Then, Module, Barrier, Depth).
solve((If *-> Then), Module, Barrier, Depth) :- !,
    solve_opaque(Module:If, Depth),
    solve(Then, Module, Barrier, Depth).
solve(\+ Goal, Module, _, Depth) :- !,
    \+ solve_opaque(Module:Goal, Depth).
solve(call(Goal), Module, _, Depth) :- !,
    solve_opaque(Module:Goal, Depth).
solve(Goal, Module, _, Depth) :-
    (   ( \+ watching ; debugger_goal(Goal) )
    ->  unwatched(Module:Goal)
    ;   observe(run(Module, Goal, Depth), port(Module:Goal, Depth))
    ).

debugger_goal(Goal) :-
    memberchk(Goal, [trace, notrace, tracing, debug, nodebug, spy(_), nospy(_), leash(_)]).

% Goal runs as compiled code with the switch off, though it may call trace/0.
unwatched(Goal) :-
    observe(Goal, switch_off).

switch_off(_) :-
    '$set_tracing'(false).

run(Module, Goal, Depth) :-
    (   \+ watching
    ->  unwatched(Module:Goal)
    ;   predicate_property(Module:Goal, implementation_module(Home)),
        module_property(Home, class(user))
    ->  (   readable(Home:Goal),
            \+ predicate_property(Home:Goal, tabled)
        ->  qualify_arguments(Module, Goal, Head),
            Inner is Depth + 1,
            '$current_choice'(Barrier),
            '$clause'(Home:Head, Body),
            solve(Body, Home, Barrier, Inner)
        ;   unwatched(Module:Goal)
        )
    ;   ( with_traced_goals(Goal, Module, Traced) -> true ; Traced = Goal ),
        outer_depth(Outer),
        b_setval('$trace_depth', Depth),
        observe(Module:Traced, switch(compiled)),
        b_setval('$trace_depth', Outer)
    ).

readable(Goal) :-
    \+ predicate_property(Goal, ssu),
    \+ predicate_property(Goal, foreign).

qualify_arguments(Module, Goal, Head) :-
    (   predicate_property(Module:Goal, meta_predicate(Declaration))
    ->  Goal =.. [Name|Arguments],
        Declaration =.. [_|Kinds],
        maplist(qualify(Module), Kinds, Arguments, Qualified),
        Head =.. [Name|Qualified]
    ;   Head = Goal
    ).

qualify(Module, Kind, Argument, Qualified) :-
    (   ( integer(Kind) ; memberchk(Kind, [:, ^, //]) ),
        \+ subsumes_term(_:_, Argument)
    ->  Qualified = Module:Argument
    ;   Qualified = Argument
    ).

% The switch alone would show the user's predicates in these arguments, but not the other goals.
with_traced_goals(findall(T, G, L), M, findall(T, '$trace_call'(M:G), L)).
with_traced_goals(forall(G, H), M, forall('$trace_call'(M:G), '$trace_call'(M:H))).
with_traced_goals(catch(G, B, H), M, catch('$trace_call'(M:G), B, '$trace_call'(M:H))).
with_traced_goals(once(G), M, once('$trace_call'(M:G))).
with_traced_goals(ignore(G), M, ignore('$trace_call'(M:G))).
with_traced_goals(not(G), M, not('$trace_call'(M:G))).

port(Module:Goal, Depth, Port) :-
    functor(Goal, Name, Arity),
    ( spy_point(Name, Arity) -> Mark = (*) ; Mark = ' ' ),
    mode(Mode),
    (   stops(Mode, Mark, Depth)
    ->  set_mode(creep),
        ( Module == user -> Shown = Goal ; Shown = Module:Goal ),
        interact(Mark, Port, Depth, Shown)
    ;   true
    ).

stops(creep, _, _).
stops(leap, *, _).
stops(skip(Level), _, Depth) :-
    Depth =< Level.

interact(Mark, Port, Depth, Goal) :-
    functor(Port, PortName, _),
    port_label(PortName, Label),
    Style = [quoted(true), portray(true), numbervars(true), max_depth(10), spacing(next_argument)],
    flush_output(user_output),
    format(user_error, ' ~w ~w: (~d) ~W', [Mark, Label, Depth, Goal, Style]),
    ( Port = exception(Ball) -> format(user_error, ' raised ~W', [Ball, Style]) ; true ),
    (   unleashed(PortName)
    ->  nl(user_error)
    ;   format(user_error, ' ? ', []),
        flush_output(user_error),
        get_single_char(Code),
        (   command(Codes, Command, _),
            memberchk(Code, Codes)
        ->  format(user_error, '~w~n', [Command]),
            obey(Command, Port, Depth)
        ;   nl(user_error),
            forall(command([Key|_], Command, Help),
                   format(user_error, '    ~c  ~w~t~16|~w~n', [Key, Command, Help])),
            interact(Mark, Port, Depth, Goal)
        )
    ).

% The end of input, and Ctrl-D, let the program finish; Ctrl-C aborts it.
command([0'c, 32, 10, 13], creep, 'go on to the next port; Enter and Space do the same').
command([0's], skip, 'run this goal without showing its steps').
command([0'l], leap, 'run to the next spy point').
command([0'n, -1, 4], nodebug, 'switch the debugger off and go on').
command([0'a, 3], abort, 'give up this query').

obey(creep, _, _).
obey(skip, Port, Depth) :-
    ( inward(Port) -> set_mode(skip(Depth)) ; true ).
obey(leap, _, _) :-
    set_mode(leap).
obey(nodebug, _, _) :-
    nodebug.
obey(abort, _, _) :-
    abort.
