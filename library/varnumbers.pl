% The inverse of numbervars/3.

:- module(varnumbers, [varnumbers/2, varnumbers/3, varnumbers_names/3, max_var_number/3]).

%% varnumbers(+Term, -Copy) is det.
%% varnumbers(+Term, +Start, -Copy) is det.
%  Copy has a fresh variable for each different '$VAR'(N) in Term with N at least Start, or 0.
varnumbers(Term, Copy) :-
    varnumbers(Term, 0, Copy).

varnumbers(Term, Start, Copy) :-
    must_be(integer, Start),
    restore(numbered_from(Start), Term, Copy, _).

numbered_from(Start, Number) :-
    integer(Number),
    Number >= Start.

%% varnumbers_names(+Term, -Copy, -Bindings) is det.
%  As varnumbers/2, for '$VAR'(Name) with any Name. Bindings is a sorted list of Name = Variable.
varnumbers_names(Term, Copy, Bindings) :-
    restore(nonvar, Term, Copy, Variables),
    assoc_to_list(Variables, Pairs),
    maplist(binding, Pairs, Bindings).

binding(Name-Variable, Name = Variable).

restore(Test, Term, Copy, Variables) :-
    empty_assoc(None),
    foldsubterms(variable_for(Test), Term, Copy, None, Variables).

variable_for(Test, '$VAR'(Name), Variable, Known0, Known) :-
    call(Test, Name),
    (   get_assoc(Name, Known0, Variable)
    ->  Known = Known0
    ;   put_assoc(Name, Known0, Variable, Known)
    ).

%% max_var_number(+Term, +Start, -Max) is det.
%  The greatest N of any '$VAR'(N) in Term, or Start if that is greater.
max_var_number(Term, Start, Max) :-
    foldsubterms(greater_number, Term, Start, Max).

greater_number('$VAR'(Number), Before, After) :-
    integer(Number),
    After is max(Before, Number).
