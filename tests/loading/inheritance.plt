% Modules that are made, asked about and linked while the program runs.

left:side(left).
right:side(right).
right:only_right.
right:last(mine, mine).

:- begin_tests(inheritance).

test(second_parent) :- add_import_module(child1, right, end), child1:only_right.
test(order, Sides == [left, right, left]) :-
    add_import_module(child2, left, end),
    child2:side(A),
    add_import_module(child2, right, start),
    child2:side(B),
    delete_import_module(child2, right),
    child2:side(C),
    Sides = [A, B, C].
test(parent_before_library, X == mine) :-
    last([a], _),
    add_import_module(child3, right, end),
    child3:last(mine, X).
test(import_module, all(M == [left, user])) :-
    add_import_module(child4, left, start),
    import_module(child4, M).
test(default_module, all(M == [fresh, user, system])) :- default_module(fresh, M).
test(delete_absent, fail) :- delete_import_module(child5, left).
test(without_user, error(existence_error(procedure, _))) :-
    assertz(user:from_user),
    child6:from_user,
    delete_import_module(child6, user),
    child6:atom(a),
    child6:from_user.
test(cycle, error(permission_error(add_import, module, right))) :-
    add_import_module(child7, right, end),
    add_import_module(right, child7, end).
test(base, X == left) :- set_module(child8:base(left)), child8:side(X).
test(class, C == development) :-
    set_module(child9:class(development)),
    module_property(child9, class(C)).
test(too_deep, error(resource_error(module_inheritance))) :-
    forall(( between(1, 600, I), J is I + 1, atom_concat(m, I, Child), atom_concat(m, J, Parent) ),
           set_module(Child:base(Parent))),
    m1:absent.
test(own_unknown_flag, error(existence_error(procedure, _))) :-
    set_prolog_flag(lenient:unknown, fail),
    current_prolog_flag(lenient:unknown, fail),
    \+ lenient:absent,
    absent.

test(asking_makes_no_module, [forall(member(Goal,
        [ current_predicate(asked:p/0), current_predicate(_, asked:p), strip_module(asked:p, _, _),
          predicate_property(asked:p, _), predicate_property(asked:atom(_), _),
          module_property(asked, _), import_module(asked, _), source_file(asked:p, _),
          clause(asked:p, _), current_op(_, _, asked:(+)), retract(asked:p)
        ])), fail]) :-
    ignore(Goal),
    current_module(asked).

test(temporary, X == 1) :-
    in_temporary_module(M, assertz(fact(1)), M:fact(X)),
    \+ current_module(M),
    in_temporary_module(N, true, \+ current_predicate(N:fact/1)).
test(temporary_after_error, fail) :-
    catch(in_temporary_module(brief, true, throw(oops)), oops, true),
    current_module(brief).
test(temporary_operators_do_not_linger, fail) :-
    in_temporary_module(M, op(700, xfx, M:(===>)), true),
    in_temporary_module(N, true, current_op(_, _, N:(===>))).
test(temporary_name_in_use, error(permission_error(create, module, left))) :-
    in_temporary_module(left, true, true).

test(push_operators, Seen == [200, 400]) :-
    push_operators(ops:[op(200, xfy, [mod, likes])]),
    push_op(100, fy, ops:very),
    current_op(Inner, xfy, ops:(mod)),
    pop_operators,
    current_op(Outer, yfx, ops:(mod)),
    \+ current_op(_, _, ops:likes),
    \+ current_op(_, _, ops:very),
    Seen = [Inner, Outer].

:- end_tests(inheritance).
