% Running code around each call of a predicate, without changing its clauses.

:- module(prolog_wrap,
          [wrap_predicate/4, unwrap_predicate/2, current_predicate_wrapper/4, '$call_wrapped'/2]).

:- meta_predicate((wrap_predicate(:, +, -, 0), unwrap_predicate(:, ?),
                   current_predicate_wrapper(:, ?, -, -), '$call_wrapped'(+, 0))).

:- dynamic(wrapper/5).  % Head, Module, Name, Wrapped, Body; the outermost comes first

%% wrap_predicate(:Head, +Name, -Wrapped, :Body) is det.
%  Has each call of Head run Body instead, in which Wrapped is the goal that does what the call did
%  before. It replaces a wrapper of the same Name. The predicate must be defined, and loading its
%  file again unwraps it.
wrap_predicate(Qualified, Name, Wrapped, Body) :-
    must_be(atom, Name),
    must_be(var, Wrapped),
    strip_module(Qualified, Module, Head),
    must_be(callable, Head),
    functor(Head, Functor, Arity),
    '$set_wrapped'(Module, Functor/Arity, true, Was),
    '$home_module'(Module, Head, Home),
    functor(Any, Functor, Arity),
    ( Was == true -> Stale = Name ; true ),
    retractall(wrapper(Any, Home, Stale, _, _)),
    asserta(wrapper(Head, Home, Name, Wrapped, Body)).

%% unwrap_predicate(:Predicate, ?Name) is semidet.
%  Removes the outermost wrapper of that Name. Predicate is Name/Arity or a head.
unwrap_predicate(Qualified, Name) :-
    strip_module(Qualified, Module, Predicate),
    must_be(callable, Predicate),
    ( Predicate = Functor/Arity -> true ; functor(Predicate, Functor, Arity) ),
    functor(Head, Functor, Arity),
    '$home_module'(Module, Head, Home),
    \+ \+ retract(wrapper(Head, Home, Name, _, _)),
    ( wrapper(Head, Home, _, _, _) -> true ; '$set_wrapped'(Home, Functor/Arity, false, _) ).

%% current_predicate_wrapper(:Head, ?Name, -Wrapped, -Body) is nondet.
%  The predicate of Head has this wrapper. The outermost comes first.
current_predicate_wrapper(Qualified, Name, Wrapped, Body) :-
    strip_module(Qualified, Module, Head),
    '$home_module'(Module, Head, Home),
    wrapper(Head, Home, Name, Wrapped, Context:Plain),
    ( Context == Module -> Body = Plain ; Body = Context:Plain ).

'$call_wrapped'(Home:Goal, Original) :-
    findall(Name, wrapper(Goal, Home, Name, _, _), Names),
    call_within(Names, Home:Goal, Original).

call_within([], _, Original) :-
    call(Original).
call_within([Name|Names], Home:Goal, Original) :-
    once(wrapper(Goal, Home, Name, prolog_wrap:call_within(Names, Home:Goal, Original), Body)),
    call(Body).
