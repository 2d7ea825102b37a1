% Predicates that hold of cyclic terms by assuming what they are in the middle of proving. This is
% the co-SLD resolution of Simon, Mallya, Bansal and Gupta.

:- module(coinduction, [(coinductive)/1, op(1150, fx, coinductive)]).

:- meta_predicate(coinductive(:)).

%% coinductive(:Indicators) is det.
%  A directive. A call of one of these predicates that unifies with a call that is still running
%  succeeds by that unification. So with `ones([1|T]) :- ones(T).`, ones(L) gives L = [1|L].
%  Backtracking goes on to its clauses.
coinductive(Qualified) :-
    strip_module(Qualified, Module, Given),
    ( is_list(Given) -> Indicators = Given ; comma_list(Given, Indicators) ),
    forall(member(Indicator, Indicators), declare(Module:Indicator)).

declare(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    pi_head(Indicator, Head),
    discontiguous(Module:Indicator),
    wrap_predicate(Module:Head, coinduction, Clauses, prove(Module:Head, Clauses)).

prove(Goal, Clauses) :-
    ( nb_current('$coinduction', Assumed) -> true ; Assumed = [] ),
    (   member(Goal, Assumed)
    ;   b_setval('$coinduction', [Goal|Assumed]),
        call(Clauses),
        b_setval('$coinduction', Assumed)
    ).
