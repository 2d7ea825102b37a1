% Goals that may run at the same time. luge has no threads, so it runs them one after another, and
% options that tune threads change nothing.

:- module(thread,
          [ concurrent/3, concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4,
            concurrent_forall/2, concurrent_forall/3, concurrent_and/2, concurrent_and/3,
            first_solution/3
          ]).

:- meta_predicate((
       concurrent(+, :, +), concurrent_maplist(1, ?), concurrent_maplist(2, ?, ?),
       concurrent_maplist(3, ?, ?, ?), concurrent_forall(0, 0), concurrent_forall(0, 0, +),
       concurrent_and(0, 0), concurrent_and(0, 0, +), first_solution(-, :, +)
   )).

check_options(Options, Own) :-
    append(Own, [threads, stack_limit, c_stack, global, local, trail], Names),
    '$warn_of_options'(library(thread), Options, Names).

%% concurrent(+Workers, :Goals, +Options) is semidet.
%  Calls each of Goals once, one after another.
concurrent(Workers, Qualified, Options) :-
    must_be(positive_integer, Workers),
    check_options(Options, []),
    strip_module(Qualified, Module, Goals),
    must_be(list(callable), Goals),
    maplist(once_in(Module), Goals).

once_in(Module, Goal) :- once(Module:Goal).

%% concurrent_maplist(:Goal, ?List) is semidet.
%% concurrent_maplist(:Goal, ?List1, ?List2) is semidet.
%% concurrent_maplist(:Goal, ?List1, ?List2, ?List3) is semidet.
%  As maplist/N, one element after another, keeping the first solution for each.
concurrent_maplist(Goal, List) :- once(maplist(first(Goal), List)).

concurrent_maplist(Goal, List1, List2) :- once(maplist(first(Goal), List1, List2)).

concurrent_maplist(Goal, List1, List2, List3) :- once(maplist(first(Goal), List1, List2, List3)).

first(Goal, A) :- once(call(Goal, A)).

first(Goal, A, B) :- once(call(Goal, A, B)).

first(Goal, A, B, C) :- once(call(Goal, A, B, C)).

%% concurrent_forall(:Condition, :Action) is semidet.
%% concurrent_forall(:Condition, :Action, +Options) is semidet.
%  As forall/2, one action after another.
concurrent_forall(Condition, Action) :- forall(Condition, Action).

concurrent_forall(Condition, Action, Options) :-
    check_options(Options, []),
    forall(Condition, Action).

%% concurrent_and(:Generator, :Test) is nondet.
%% concurrent_and(:Generator, :Test, +Options) is nondet.
%  The conjunction of the two, one test after another.
concurrent_and(Generator, Test) :- call(Generator), call(Test).

concurrent_and(Generator, Test, Options) :-
    check_options(Options, []),
    concurrent_and(Generator, Test).

%% first_solution(-Result, :Goals, +Options) is semidet.
%  Result is as the first of Goals to finish leaves it. They run one after another, so one that
%  never ends hides the rest. A failure or an error ends the search, unless the options have
%  on_fail(continue) or on_error(continue).
first_solution(Result, Qualified, Options) :-
    check_options(Options, [on_fail, on_error]),
    option(on_fail(OnFail), Options, stop),
    option(on_error(OnError), Options, stop),
    must_be(list(oneof([stop, continue])), [OnFail, OnError]),
    strip_module(Qualified, Module, Goals),
    must_be(list(callable), Goals),
    try_each(Goals, Module, Result, OnFail, OnError).

try_each([Goal|Goals], Module, Result, OnFail, OnError) :-
    catch(findall(Result, once(Module:Goal), Outcome), Ball, Outcome = raised(Ball)),
    (   Outcome = [Solution]
    ->  Result = Solution
    ;   Outcome = raised(Ball)
    ->  (   OnError == continue,
            Goals \== [],
            Ball \== time_limit_exceeded
        ->  try_each(Goals, Module, Result, OnFail, OnError)
        ;   throw(Ball)
        )
    ;   OnFail == continue,
        try_each(Goals, Module, Result, OnFail, OnError)
    ).
