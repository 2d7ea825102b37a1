% Showing compiled code.
:- module('$wam', [wam_listing/1, '$print_wam'/1]).

:- meta_predicate(wam_listing(:)).

%% wam_listing(:Indicator) is det.
%  Prints the WAM code of the predicates that Name or Name/Arity stands for, as `luge --wam` does.
wam_listing(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    (   Indicator = Name/Arity
    ->  true
    ;   Name = Indicator
    ),
    must_be(atom, Name),
    forall(current_predicate(Module:Name/Arity),
           ( functor(Head, Name, Arity), '$print_wam'(Module:Head) )).

'$print_wam'(Head) :-
    (   '$wam_text'(Head, Text)
    ->  write(Text)
    ;   true
    ).
