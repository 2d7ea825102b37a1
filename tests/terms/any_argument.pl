% The Prolog half of any_argument_test.py: lists the built-ins, and calls one with odd arguments.

% An internal predicate that is written in Prolog can do no more harm than any program.
list_built_ins :-
    forall(( predicate_property(Head, built_in),
             functor(Head, Name, Arity),
             ( sub_atom(Name, 0, _, _, $) -> predicate_property(Head, foreign) ; true )
           ),
           format('~w ~w~n', [Arity, Name])).

% Each argument in turn gets each odd value, while the others all get one plain value, or the same
% odd one. Every call is announced on standard error, so that a crash names its cause.
try(Name, Arity, Skipped) :-
    functor(Goal, Name, Arity),
    forall(( odd(Label, Odd),
             \+ memberchk(Label, Skipped),
             between(1, Arity, Position),
             others(Arity, Position, Others),
             fill(Arity, Goal, Position, Odd, Others)
           ),
           attempt(Goal, [Name, Position, Label, Others])),
    garbage_collect,
    report(done, [Name, all, all, all]).

others(Arity, _, Others) :- Arity > 1, member(Others, [unbound, atom, integer, list, compound]).
others(_, 1, same).

fill(0, _, _, _, _) :- !.
fill(N, Goal, Position, Odd, Others) :-
    arg(N, Goal, Arg),
    ( N == Position -> Arg = Odd ; plain(Others, Odd, Arg) ),
    M is N - 1,
    fill(M, Goal, Position, Odd, Others).

plain(unbound, _, _).
plain(atom, _, a).
plain(integer, _, 1).
plain(list, _, []).
plain(compound, _, f(a)).
plain(same, Odd, Odd).

attempt(Goal, Case) :-
    report(call, Case),
    (   catch(call_with_inference_limit(few_answers(Goal), 1000000, Result), _, true),
        Result == inference_limit_exceeded
    ->  report(loop, Case)
    ;   true
    ).

few_answers(Goal) :-
    Count = count(0),
    call(Goal),
    arg(1, Count, Earlier),
    Found is Earlier + 1,
    nb_setarg(1, Count, Found),
    Found >= 3,
    !.

report(Event, Case) :-
    format(user_error, '~n@~w ~w(~w,~w,~w)~n', [Event|Case]).

odd(unbound, _).
odd(attributed, X) :- freeze(X, true).
odd(empty, '').
odd(negative, -1).
odd(large, 1152921504606846975).
odd(big, X) :- X is -(7 ^ 100).
odd(float, X) :- X is nan.
odd(fraction, -1r3).
odd(no_arguments, f()).
odd(list_of_no_arguments, [f(), -()]).
odd(spoilt_dict, '$dict'(_, 1, f(x), 2, _, 3, a)).
odd(string, "\x20AC\\0\").
odd(handle, X) :- store_new(a, X).
odd(partial, [a|_]).
odd(improper, [a|b]).
odd(holes, [_, _-_, f(_)]).
odd(qualified, _:_/_).
odd(deep, X) :- depth(N), nest(N, T, T+1, 1, X).
odd(deep_goal, X) :- depth(N), nest(N, T, (T, true), true, X).
odd(deep_list, X) :- depth(N), nest(N, T, [T], [], X).
odd(long, X) :- depth(N), nest(N, T, [a|T], [], X).
odd(long_text, X) :- depth(N), Count is 40 * N, format(atom(X), '~*c', [Count, 0'a]).
odd(deep_text, X) :- depth(N), length(Levels, N), maplist(=('*/'), Levels), atomic_list_concat(Levels, X).
odd(shared_sum, X) :- nest(100, T, T*T, 1, X).
odd(cyclic, X) :- X = f(X, _).
odd(cyclic_list, X) :- X = [a|X].
odd(cyclic_head, X) :- X = [X].
odd(cyclic_goal, X) :- X = (X, X).
odd(cyclic_module, X) :- X = m:X.
odd(shared, X) :- nest(100, T, f(T, T), _, X).

% Sanitizers are slow, and look for bad memory accesses, which need no great depth.
depth(N) :- ( getenv('LUGE_SANITIZED', '1') -> N = 600 ; N = 8000 ).

nest(0, _, _, Term, Term) :- !.
nest(N, Hole, Layer, Inner, Term) :-
    copy_term(Hole-Layer, Inner-Outer),
    M is N - 1,
    nest(M, Hole, Layer, Outer, Term).

% Shows that the test can find a loop.
last_pair([_|Tail]) :- nonvar(Tail), last_pair(Tail).
