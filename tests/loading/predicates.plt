% Declaring predicates, and asking about them.

:- dynamic((empty/1, other:elsewhere/0)).
:- dynamic([listed/0, rule//0]).
:- discontiguous(shape/1).
:- multifile(shape/1).
:- meta_predicate((qualified(:, -), only_declared(0))).

shape(square).
shape(X) :- empty(X).
shape(_, _).

qualified(Term, Term).

:- begin_tests(predicates).

test(dynamic_fails_quietly, fail) :- ( empty(_) ; listed ; rule(_, _) ; other:elsewhere ).
test(meta_declaration_defines_nothing, error(existence_error(procedure, _))) :- only_declared(true).
test(meta_argument, [X, Y] == [user:a, m:a]) :- user:qualified(a, X), qualified(m:a, Y).
test(bad_declaration, [forall(member(Goal-Formal,
        [ dynamic(_)-instantiation_error,
          dynamic([a/1|_])-instantiation_error,
          dynamic(a)-type_error(predicate_indicator, a),
          dynamic(a/b)-type_error(integer, b),
          dynamic(user:atom/1)-permission_error(modify, static_procedure, atom/1),
          discontiguous(1/1)-type_error(atom, 1),
          multifile(a/(-1))-domain_error(not_less_than_zero, -1),
          meta_predicate(p(x))-domain_error(meta_argument_specifier, x)
        ])), error(Formal)]) :-
    Goal.

test(current, set(Arity == [1, 2])) :- current_predicate(user:shape/Arity).
test(current_is_det) :- current_predicate(shape/1), current_predicate(user:qualified/_).
test(current_without_clauses) :- current_predicate(empty/1).
test(current_nonterminal) :- current_predicate(rule//0).
test(current_module, all(Module == [other])) :- current_predicate(Module:elsewhere/0).
test(not_current, [forall(member(P, [main/0, absent/0, sumlist/2, a/99999999999])),
                   fail]) :-
    current_predicate(P).
test(bad_indicator, [forall(member(P, [4, dog, 0/dog, a/b])),
                     error(type_error(predicate_indicator, P))]) :-
    current_predicate(P).
test(built_in_is_current, forall(member(P, [atom/1, consult/1, (',')/2, see/1]))) :-
    current_predicate(P).
test(arities_of_a_built_in, all(Arity == [1, 2])) :- current_predicate(writeq/Arity).
test(built_in_is_not_current_in_iso, [fail, cleanup(set_prolog_flag(iso, false))]) :-
    set_prolog_flag(iso, true),
    current_predicate(atom/1).
test(current_2_in_a_library) :- current_predicate(_, sumlist(_, _)).
test(current_2, Name == shape) :- current_predicate(Name, shape(_)).

test(property, forall(member(Head-Property,
        [ empty(_)-(dynamic), empty(_)-number_of_clauses(0), shape(_)-static, shape(_)-(multifile),
          shape(_)-(discontiguous), shape(_)-number_of_clauses(2), shape(_)-number_of_rules(1),
          shape(_)-line_count(9), atom(_)-built_in, atom(_)-iso, consult(_)-built_in,
          (_, _)-built_in, last(_, _)-imported_from(lists), last(_, _)-defined,
          qualified(_, _)-meta_predicate(qualified(:, -)),
          findall(_, _, _)-meta_predicate(findall(?, 0, -)),
          call(_, _)-meta_predicate(call(1, ?))
        ]))) :-
    predicate_property(Head, Property).
test(more_properties, forall(member(Head-Property,
        [ absent-undefined, absent-implementation_module(plunit_predicates), tell(_)-built_in,
          qualified(_, _)-transparent, assertz(_)-meta_predicate(assertz(:)), shape(_)-size(_),
          ord_union(_, _)-autoload(_), (lists:last(_, _))-exported
        ]))) :-
    predicate_property(Head, Property).
test(generation) :-
    assertz(user:listed),
    predicate_property(listed, last_modified_generation(Added)),
    assertz(user:empty(1)),
    predicate_property(listed, last_modified_generation(Added)),
    retract(user:listed),
    retract(user:empty(1)),
    predicate_property(listed, last_modified_generation(Removed)),
    Removed > Added.
test(no_property, [forall(member(Head-Property,
        [absent-_, last(_, _)-built_in, shape(_)-(dynamic), shape(_)-built_in, 1-_])), fail]) :-
    predicate_property(Head, Property).
test(enumerate_heads, set(Name == [empty, listed, rule])) :-
    predicate_property(user:Head, dynamic),
    functor(Head, Name, _).

test(strip_module, M-T == b-c) :- strip_module(a:b:c, M, T).
test(current_module) :- current_module(other), \+ current_module(absent).
test(context_module, M == other) :- other:context_module(M).

:- end_tests(predicates).

:- begin_tests(many_questions).

test(libraries_are_still_found) :-
    forall(( between(1, 1200, N), atom_concat(absent, N, Name) ), \+ current_predicate(Name/1)),
    '$library_exports'(Exports),
    forall(( member(Name/Arity-_, Exports), functor(Head, Name, Arity) ),
           ( Name == main ; current_predicate(_, bystander:Head) )).

:- end_tests(many_questions).
