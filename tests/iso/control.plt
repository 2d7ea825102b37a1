% ISO 7.8, the control constructs, and 8.15, logic and control.
% flags: --iso

:- include(cases).

one_two(1).
one_two(2).

twice(!) :- write(c).
twice(true) :- write(m).

cutting_goal((twice(_), !)).
cutting_goal(write(t)).

late_call(X) :- Goal = (atom(X), fail ; X), call(Goal).

variable_body(Goal, X) :- one_two(X), Goal.

double_and_throw(X) :- Y is X * 2, throw(doubled(Y)).

cut_in_branch(X) :- ( one_two(X), ! ; X = 3 ).
cut_in_branch(4).

cut_in_condition(X) :- ( one_two(X), !, X > 1 -> true ; X = else ).
cut_in_condition(next).

cut_in_then(X) :- one_two(X), ( true -> ! ; true ).
cut_in_then(3).

cut_in_else(X) :- one_two(X), ( fail -> true ; ! ).
cut_in_else(3).

cut_in_negation(X) :- one_two(X), \+ (!, fail).

cut_in_catch(X) :- one_two(X), catch(!, _, true).

cut_in_recovery(X) :- one_two(X), catch(throw(a), a, !).

cut_in_once(X) :- one_two(X), once(!).

seven(A, B, C, D, E, F, [A, B, C, D, E, F]).

% 7.8.1, 7.8.2, 8.15.5
case(true, true).
case(fail, false).
case(false, false).

% 7.8.3 call/1
case(call(!), true).
case(call(fail), false).
case(call((fail, _)), false).
case(call((fail, call(1))), false).
case(late_call(_), instantiation_error).
case(late_call(3), type_error(callable, (atom(3), fail ; 3))).
case((Z = !, call((Z = !, one_two(X), Z))), X = [1]).
case(call((Z = !, one_two(X), Z)), X = [1, 2]).
case(call((true, _)), instantiation_error).
case(call((true, call(1))), type_error(callable, 1)).
case(call(_), instantiation_error).
case(call(1), type_error(callable, 1)).
case(call(1.5), type_error(callable, 1.5)).
case(call((fail, 1)), type_error(callable, (fail, 1))).
case(call((1 ; true)), type_error(callable, (1 ; true))).
case(call((true ; 1)), type_error(callable, (true ; 1))).
case(call((fail -> 1)), type_error(callable, (fail -> 1))).
case(catch(call((write(a), 1)), _, true), writes('')).
case(call((fail, \+ 1)), false).
case(call((fail, once(1))), false).
case(call((fail, findall(_, 1, _))), false).
case(call((fail, catch(1, _, _))), false).
case(call((fail, _ is foo + 1)), false).
case(variable_body(!, X), X = [1, 2]).
case(no_such_predicate, existence_error(procedure, no_such_predicate/0)).
case(no_such_predicate(1, 2), existence_error(procedure, no_such_predicate/2)).
case([], existence_error(procedure, []/0)).
case({true}, existence_error(procedure, {}/1)).

% 7.8.4 cut
case(!, true).
case((!, fail ; true), false).
case((call(!), fail ; true), true).
case(\+ (twice(_), !, write(f), fail), writes(cf)).
case(\+ ((! ; write(no)), write(cut), fail), writes(cut)).
case(\+ (twice(_), (write(n) ; !), write(-), fail), writes('cn--')).
case(\+ (twice(_), (!, fail ; write(no))), writes(c)).
case(\+ (twice(X), call(X), write(f), fail), writes(cfmf)).
case(\+ (cutting_goal(X), call(X), write(f), fail), writes(cftf)).
case(\+ (twice(_), \+ \+ !, write(f), fail), writes(cfmf)).
case(\+ (twice(_), once(!), write(f), fail), writes(cfmf)).
case(\+ (twice(_), call(!), write(f), fail), writes(cfmf)).
case(cut_in_branch(X), X = [1]).
case(cut_in_condition(X), X = [else, next]).
case(cut_in_then(X), X = [1]).
case(cut_in_else(X), X = [1]).
case(cut_in_negation(X), X = [1, 2]).
case(cut_in_catch(X), X = [1, 2]).
case(cut_in_recovery(X), X = [1, 2]).
case(cut_in_once(X), X = [1, 2]).

% 7.8.5 conjunction
case((X = 1, var(X)), false).
case((var(X), X = 1), X = [1]).
case((X = true, call(X)), X = [true]).
case((one_two(X), one_two(Y)), X-Y = [1-1, 1-2, 2-1, 2-2]).

% 7.8.6 disjunction
case((true ; fail), true).
case(((!, fail) ; true), false).
case((! ; call(3)), true).
case(((X = 1, !) ; X = 2), X = [1]).
case(((X = 1 ; X = 2), (true ; !)), X = [1, 1]).
case((X = 1 ; true), X = [1, _]).
case((If = (true -> fail), call((If ; true))), false).
case(call((If = (true -> fail), (If ; true))), true).

% 7.8.7 if-then
case((true -> true), true).
case((true -> fail), false).
case((fail -> true), false).
case((true -> X = 1), X = [1]).
case(((X = 1 ; X = 2) -> true), X = [1]).
case((true -> (X = 1 ; X = 2)), X = [1, 2]).
case((_ -> true), instantiation_error).

% 7.8.8 if-then-else
case((true -> true ; fail), true).
case((fail -> true ; true), true).
case((true -> fail ; true), false).
case((fail -> true ; fail), false).
case((true -> X = 1 ; X = 2), X = [1]).
case((fail -> X = 1 ; X = 2), X = [2]).
case((true -> (X = 1 ; X = 2) ; true), X = [1, 2]).
case(((X = 1 ; X = 2) -> true ; true), X = [1]).
case((((! -> fail), true) ; true), true).
case(((!, fail) -> fail ; true), true).
case(((X = 1, fail) -> true ; true), X = [_]).

% 7.8.9 catch/3, 7.8.10 throw/1
case(catch(double_and_throw(5), doubled(Y), true), Y = [10]).
case(catch(true, _, 3), true).
case(catch(throw(a), _, 3), type_error(callable, 3)).
case(catch(throw(a), _, _), instantiation_error).
case((catch(true, _, fail), throw(later)), throws(later)).
case((catch(one_two(X), _, X = caught), X > 1, throw(later)), throws(later)).
case(catch((one_two(X), X > 1, throw(X)), Y, true), X-Y = [_-2]).
case(catch((X = 1 ; throw(redo)), redo, X = caught), X = [1, caught]).
case(catch(number_chars(_, ['1', a]), error(syntax_error(_), _), fail), false).
case(catch(throw(a), b, true), throws(a)).
case(catch(catch(throw(a), b, X = inner), a, X = outer), X = [outer]).
case(catch(catch(throw(a), a, throw(b)), B, true), B = [b]).
case(catch(catch(throw(f(1, 2)), f(X, 3), true), _, true), X = [_]).
case(catch((X = 1, throw(f(X, Y, Y))), Ball, true), X-Y-Ball = [_-_-f(1, A, A)]).
case(catch(throw(a), a, one_two(X)), X = [1, 2]).
case(catch(_, error(E, _), true), E = [instantiation_error]).
case(catch(1, error(E, _), true), E = [type_error(callable, 1)]).
case(catch(fail, _, true), false).
case(throw(_), instantiation_error).
case(catch(throw(_), error(E, _), true), E = [instantiation_error]).
case(throw(1), throws(1)).

% 8.15.1 \+/1
case(\+ true, false).
case(\+ !, false).
case(\+ (!, fail), true).
case(((X = 1 ; X = 2), \+ (!, fail)), X = [1, 2]).
case(\+ 4 = 5, true).
case(\+ \+ X = 1, X = [_]).
case(\+ 3, type_error(callable, 3)).
case(\+ (fail, 3), type_error(callable, (fail, 3))).
case(\+ _, instantiation_error).

% 8.15.2 once/1
case(once(!), true).
case((once(!), (X = 1 ; X = 2)), X = [1, 2]).
case(once(repeat), true).
case(once(fail), false).
case(once(one_two(X)), X = [1]).
case(once(3), type_error(callable, 3)).
case(once((true ; 3)), type_error(callable, (true ; 3))).
case(once(_), instantiation_error).

% 8.15.3 repeat/0
case((repeat, !, fail), false).
case((repeat, !), true).

% 8.15.4 call/2 to call/8
case(call(integer, 3), true).
case(call(functor(F, c), 0), F = [c]).
case(call(call(call(atom_concat, pro), log), Atom), Atom = [prolog]).
case(call(;, X = 1, Y = 2), X-Y = [1-_, _-2]).
case(call(;, (true -> fail), _ = 1), false).
case(call(',', one_two(X), !), X = [1]).
case(call(->, one_two(X), true), X = [1]).
case(call(\+, fail), true).
case(call(seven, 1, 2, 3, 4, 5, 6, L), L = [[1, 2, 3, 4, 5, 6]]).
case(call(seven(1, 2, 3), 4, 5, 6, L), L = [[1, 2, 3, 4, 5, 6]]).
case(call(_, a), instantiation_error).
case(call(3, a), type_error(callable, 3)).
case(call(',', fail, 3), type_error(callable, (fail, 3))).
case(call(no_such_predicate, a), existence_error(procedure, no_such_predicate/1)).
