% The tests that run a unit's tables. Include this file, then give rows of any of these kinds:
%
%   holds(Goal)                       succeeds, and leaves no choice point
%   fails(Goal)
%   raises(Goal, Formal)              throws error(Formal, _)
%   answers(Template, Goal, List)     findall/3 gives a variant of List

:- discontiguous(holds/1).
:- discontiguous(fails/1).
:- discontiguous(raises/2).
:- discontiguous(answers/3).

test(holds, [forall(holds(Goal)), Exit == det]) :-
    call_cleanup(Goal, Finished = true),
    ( Finished == true -> Exit = det ; Exit = nondet ),
    !.
test(fails, [forall(fails(Goal)), fail]) :-
    call(Goal).
test(raises, [forall(raises(Goal, Expected)), =@=(Formal, Expected)]) :-
    catch((Goal, !, Formal = none), error(Formal, _), true).
test(answers, [forall(answers(Template, Goal, Expected)), =@=(Found, Expected)]) :-
    findall(Template, Goal, Found).
