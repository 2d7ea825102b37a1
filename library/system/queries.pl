% What happens to a toplevel query before it runs, and to its answer before it is shown: the
% program's hooks expand_query/4 and expand_answer/2, or else the reuse of earlier answers.
:- module('$queries', ['$expand_query'/4, '$expand_answer'/2]).

:- dynamic(earlier/2).  % Name, Value

'$expand_query'(Query, Goal, Named0, Named) :-
    (   has_hook(expand_query/4),
        user:expand_query(Query, Goal, Named0, Named)
    ->  true
    ;   with_earlier_values(Query, Goal, Named0),
        Named = Named0
    ).

'$expand_answer'(Named, Bindings) :-
    (   has_hook(expand_answer/2),
        user:expand_answer(Named, Bindings)
    ->  true
    ;   maplist(keep_value, Named),
        (   current_prolog_flag(toplevel_print_anon, false)
        ->  exclude(starts_with_underscore, Named, Bindings)
        ;   Bindings = Named
        )
    ).

starts_with_underscore(Name = _) :-
    sub_atom(Name, 0, _, _, '_').

has_hook(Name/Arity) :-
    '$module_predicates'(user, Name, Indicators),
    memberchk(Name/Arity, Indicators).

% $X stands for the value that X had in an earlier answer.
with_earlier_values(Query, Goal, Named) :-
    (   earlier(_, _),
        sub_term(Part, Query),
        subsumes_term($(_), Part)
    ->  mapsubterms(earlier_value(Named), Query, Goal)
    ;   Goal = Query
    ).

earlier_value(Named, Part, Value) :-
    subsumes_term($(_), Part),
    Part = $(Variable),
    member(Name = Same, Named),
    Same == Variable,
    earlier(Name, Value),
    !,
    Variable = Value.

% A large or cyclic value is not worth a copy, nor the memory that it would hold on to.
keep_value(Name = Value) :-
    (   var(Value)
    ->  true
    ;   retractall(earlier(Name, _)),
        term_size(Value, Size),
        Size =< 10000,
        acyclic_term(Value)
    ->  copy_term_nat(Value, Plain),
        assertz(earlier(Name, Plain))
    ;   true
    ).
