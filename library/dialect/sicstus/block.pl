% SICStus Prolog's declaration that a predicate waits for its arguments.

:- module(block_directive, [(block)/1, op(1150, fx, block)]).
:- import_only.

:- meta_predicate(block(:)).

:- dynamic(waits/3).    % Module, Head, the condition that one pattern sets

%% block(:Patterns) is det.
%  A directive. After `:- block p(-, -, ?), p(?, ?, -).`, a call of p/3 waits for as long as, in
%  any one pattern, all the arguments marked - are unbound.
block(Qualified) :-
    strip_module(Qualified, Module, Given),
    comma_list(Given, Patterns),
    forall(member(Pattern, Patterns), declare(Module, Pattern)).

declare(Module, Pattern) :-
    must_be(compound, Pattern),
    Pattern =.. [Name|Marks],
    must_be(list(oneof([-, ?, +])), Marks),
    same_length(Marks, Arguments),
    Head =.. [Name|Arguments],
    pairs_keys_values(Marked, Marks, Arguments),
    convlist(test, Marked, Tests),
    ( semicolon_list(Condition, Tests) -> true ; domain_error(block_pattern, Pattern) ),
    assertz(waits(Module, Head, Condition)),
    pi_head(Indicator, Head),
    discontiguous(Module:Indicator),
    bagof(Each, waits(Module, Head, Each), Conditions),
    comma_list(All, Conditions),
    wrap_predicate(Module:Head, block, Clauses, when(All, Clauses)).

test((-)-Argument, nonvar(Argument)).
