% Lambda expressions: Parameters>>Body, and Free/Parameters>>Body.

:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
            is_lambda/1, lambda_calls/2, lambda_calls/3
          ]).

:- meta_predicate((
       >>(?, :), >>(?, :, ?), >>(?, :, ?, ?), >>(?, :, ?, ?, ?), >>(?, :, ?, ?, ?, ?),
       >>(?, :, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?, ?),
       /(?, 0), /(?, 1, ?), /(?, 2, ?, ?), /(?, 3, ?, ?, ?), /(?, 4, ?, ?, ?, ?),
       /(?, 5, ?, ?, ?, ?, ?), /(?, 6, ?, ?, ?, ?, ?, ?), /(?, 7, ?, ?, ?, ?, ?, ?, ?)
   )).

%% >>(+Parameters, :Body) is nondet.
%% >>(+Parameters, :Body, ?A) is nondet.
%% >>(+Parameters, :Body, ?A, ?B) is nondet.
%% >>(+Parameters, :Body, ?A, ?B, ?C) is nondet.
%% >>(+Parameters, :Body, ?A, ?B, ?C, ?D) is nondet.
%% >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E) is nondet.
%% >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%% >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%  Calls a fresh copy of Body with the list Parameters bound to the first arguments, and passes
%  it the remaining ones: maplist([X,Y]>>(Y is X*X), [1,2], L) gives L = [1,4]. The copy shares
%  no unbound variable with the caller, except those named as in {Free,...}/[X]>>Body.
>>(Parameters, Body) :-
    (   compiled(Parameters, Body, 0, Closure)
    ->  call(Closure)
    ;   apply_lambda(Parameters, Body, [])
    ).
>>(Parameters, Body, A) :-
    (   compiled(Parameters, Body, 1, Closure)
    ->  call(Closure, A)
    ;   apply_lambda(Parameters, Body, [A])
    ).
>>(Parameters, Body, A, B) :-
    (   compiled(Parameters, Body, 2, Closure)
    ->  call(Closure, A, B)
    ;   apply_lambda(Parameters, Body, [A, B])
    ).
>>(Parameters, Body, A, B, C) :-
    (   compiled(Parameters, Body, 3, Closure)
    ->  call(Closure, A, B, C)
    ;   apply_lambda(Parameters, Body, [A, B, C])
    ).
>>(Parameters, Body, A, B, C, D) :-
    (   compiled(Parameters, Body, 4, Closure)
    ->  call(Closure, A, B, C, D)
    ;   apply_lambda(Parameters, Body, [A, B, C, D])
    ).
>>(Parameters, Body, A, B, C, D, E) :- apply_lambda(Parameters, Body, [A, B, C, D, E]).
>>(Parameters, Body, A, B, C, D, E, F) :- apply_lambda(Parameters, Body, [A, B, C, D, E, F]).
>>(Parameters, Body, A, B, C, D, E, F, G) :- apply_lambda(Parameters, Body, [A, B, C, D, E, F, G]).

compiled(Head, Body, Count, Closure) :-
    '$closure'(yall:(Head>>Body), Count, Closure),
    Closure \= _:_.

apply_lambda(Head, Body, Arguments) :-
    instantiate(Head, Body, Arguments, Goal, Extra),
    ( Extra == [] -> call(Goal) ; apply(Goal, Extra) ).

instantiate(Head, Body, Arguments, Goal, Extra) :-
    (   nonvar(Head),
        Head = Free/Parameters
    ->  need_free(Free),
        copy_term_nat(lambda(Free, Parameters, Body), lambda(Free, Fresh, Goal))
    ;   copy_term_nat(Head-Body, Fresh-Goal)
    ),
    ( is_list(Fresh) -> true ; must_be(list, Fresh) ),
    bind(Fresh, Arguments, Extra, Head, Body).

bind([], Extra, Extra, _, _).
bind([Parameter|Parameters], Arguments, Extra, Head, Body) :-
    (   Arguments = [Argument|Rest]
    ->  Parameter = Argument,
        bind(Parameters, Rest, Extra, Head, Body)
    ;   domain_error(lambda_parameters, Head>>Body)
    ).

need_free(Free) :-
    (   is_free(Free)
    ->  true
    ;   must_be(nonvar, Free),
        type_error(lambda_free, Free)
    ).

is_free(Free) :-
    nonvar(Free),
    ( Free = {_} -> true ; Free == {} ).

%% /(+Free, :Goal) is nondet.
%% /(+Free, :Goal, ?A) is nondet.
%% /(+Free, :Goal, ?A, ?B) is nondet.
%% /(+Free, :Goal, ?A, ?B, ?C) is nondet.
%% /(+Free, :Goal, ?A, ?B, ?C, ?D) is nondet.
%% /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E) is nondet.
%% /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%% /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%  Short for Free/[]>>Goal: calls a copy of Goal that shares only the variables of Free.
/(Free, Goal) :- apply_lambda(Free/[], Goal, []).
/(Free, Goal, A) :- apply_lambda(Free/[], Goal, [A]).
/(Free, Goal, A, B) :- apply_lambda(Free/[], Goal, [A, B]).
/(Free, Goal, A, B, C) :- apply_lambda(Free/[], Goal, [A, B, C]).
/(Free, Goal, A, B, C, D) :- apply_lambda(Free/[], Goal, [A, B, C, D]).
/(Free, Goal, A, B, C, D, E) :- apply_lambda(Free/[], Goal, [A, B, C, D, E]).
/(Free, Goal, A, B, C, D, E, F) :- apply_lambda(Free/[], Goal, [A, B, C, D, E, F]).
/(Free, Goal, A, B, C, D, E, F, G) :- apply_lambda(Free/[], Goal, [A, B, C, D, E, F, G]).

%% is_lambda(@Term) is semidet.
%  Term is a well-formed lambda expression.
is_lambda(Term) :-
    nonvar(Term),
    lambda_parts(Term, Head, Body),
    callable(Body),
    nonvar(Head),
    ( Head = Free/Parameters -> is_free(Free), is_list(Parameters) ; is_list(Head) ).

lambda_parts(Head>>Body, Head, Body).
lambda_parts(Free/Body, Free/[], Body).

%% lambda_calls(+Lambda, -Goal) is det.
%% lambda_calls(+Lambda, +Arguments, -Goal) is det.
%  Goal is what calling Lambda would run. Arguments is a list or a count; lambda_calls/2 takes
%  them from a term such as >>(Parameters, Body, A, B).
lambda_calls(Call, Goal) :-
    Call =.. [Name, Head, Body|Arguments],
    Lambda =.. [Name, Head, Body],
    lambda_calls(Lambda, Arguments, Goal).

lambda_calls(Lambda, Given, Goal) :-
    ( integer(Given) -> length(Arguments, Given) ; Arguments = Given ),
    must_be(compound, Lambda),
    lambda_parts(Lambda, Head, Body),
    instantiate(Head, Body, Arguments, Closure, Extra),
    extend(Closure, Extra, Goal).

extend(Closure, Extra, Goal) :-
    must_be(callable, Closure),
    (   Closure = Module:Plain
    ->  Goal = Module:Extended,
        extend(Plain, Extra, Extended)
    ;   Closure =.. Front,
        append(Front, Extra, Parts),
        Goal =.. Parts
    ).
