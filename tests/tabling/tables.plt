% Declaring, calling, inspecting and abolishing tables, and the terms that they hold.

:- dynamic(link/2).
link(a, b). link(b, c). link(c, a). link(c, d).

:- table left/2, right/2, [double/2, (odd/2, even/2)].
left(X, Y) :- left(X, Z), link(Z, Y).
left(X, Y) :- link(X, Y).
right(X, Y) :- link(X, Z), right(Z, Y).
right(X, Y) :- link(X, Y).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- link(X, Y).
odd(X, Y) :- even(X, Z), link(Z, Y).
even(X, X) :- link(X, _).
even(X, Y) :- odd(X, Z), link(Z, Y).

:- table difference//1.
difference(V) --> difference(A), [-], [B], { V is A - B }.
difference(V) --> [V].

:- table elsewhere:count/1.
elsewhere:count(0).
elsewhere:(count(N) :- count(M), M < 3, N is M + 1).

:- table counted/2, same/2, digit/1, nothing/1, abolishing/1, general/2, named/1.
counted(X, Y) :- flag(runs, N, N + 1), Y = X.
same(X, X).
digit(D) :- between(0, 9, D).
abolishing(0).
abolishing(N) :- abolishing(M), abolish_all_tables, M < 3, N is M + 1.
general(X, Y) :- general(Y, X).
general(f(A, _), g(A)).
named(Atom) :- between(1, 3, N), atom_concat(only_in_a_table_, N, Atom).

:- meta_predicate(solutions(1, -)).
:- table solutions/2.
solutions(Goal, X) :- call(Goal, X).

:- table cycle/1, twice/2.
cycle(X) :- X = f(X).
twice(Term, Result) :- same(Term, _), setarg(1, Term, changed), same(Term, Result).

late(X) :- link(X, _).
late(X) :- link(_, X).

runs(Goal, Count) :- flag(runs, _, 0), forall(Goal, true), flag(runs, Count, Count).
sorted(X, Goal, Sorted) :- findall(X, Goal, List), msort(List, Sorted).

doubling(0, Leaf, Leaf) :- !.
doubling(N, Leaf, pair(T, T)) :- M is N - 1, doubling(M, Leaf, T).

:- begin_tests(recursion).

test(every_answer_once, [forall(member(Name, [left, right, double])), Ys == [a, b, c, d]]) :-
    abolish_all_tables,
    sorted(Y, call(Name, a, Y), Ys).
test(mutual, Ys == [a, b, c, d]) :- sorted(Y, odd(a, Y), Ys).
test(grammar, all(V == [4])) :- phrase(difference(V), [9, -, 3, -, 2]).
test(other_module, Ns == [0, 1, 2, 3]) :- sorted(N, elsewhere:count(N), Ns).
test(meta_argument, Ns == [0, 1, 2, 3]) :- sorted(N, elsewhere:solutions(count, N), Ns).
test(no_clauses, fail) :- nothing(_).
test(last_answer_leaves_no_choice) :- digit(D), D == 9.
test(answers_with_variables, Pairs =@= [f(A, _)-g(A), g(B)-f(B, _)]) :-
    findall(X-Y, general(X, Y), Pairs).

:- end_tests(recursion).

:- begin_tests(declarations).

test(at_run_time, Before-During-After == 8-4-8) :-
    aggregate_all(count, late(_), Before),
    table(user:late/1),
    aggregate_all(count, late(_), During),
    untable(user:late/1),
    aggregate_all(count, late(_), After).
test(before_the_clauses_are_asserted, all(X == [1])) :-
    table(user:fresh/1),
    \+ user:fresh(_),
    assertz(user:fresh(1)), assertz(user:fresh(1)),
    user:fresh(X).
test(clauses_stay_as_written, Body == link(X, Y)) :- clause(left(X, Y), Body), Body = link(_, _).
test(property) :- predicate_property(left(_, _), tabled), \+ predicate_property(link(_, _), tabled).
test(unbound, error(instantiation_error)) :- table(_).
test(bad_mode, error(domain_error(tabled_mode, worst))) :- table(f(worst)).
test(bad_option, error(domain_error(table_option, quickly))) :- table(f/1 as quickly).
test(bad_lattice, error(domain_error(_, join/2))) :- table(f(lattice(join/2))).
test(built_in, error(permission_error(modify, static_procedure, atom/1))) :- table(atom/1).

:- end_tests(declarations).

:- begin_tests(abolishing, [setup(abolish_all_tables)]).

test(a_variant_runs_once, Count == 2) :-
    runs(( counted(f(_), _), counted(f(_), _), counted(f(1), _) ), Count).
test(subgoals_that_unify, Count == 2) :-
    Calls = ( counted(g(1), _), counted(g(2), _), counted(h, _) ),
    runs(Calls, _),
    abolish_table_subgoals(counted(g(_), _)),
    runs(Calls, Count).
test(one_module) :-
    once(( digit(_), elsewhere:count(_) )),
    abolish_module_tables(elsewhere),
    current_table(digit(_), _),
    \+ current_table(elsewhere:count(_), _).
test(while_being_read, Ds == [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]) :-
    findall(D, ( digit(D), abolish_all_tables, once(right(_, _)) ), Ds).
test(freed_after_being_read, During-After == 1-0) :-
    abolish_all_tables,
    once(( digit(_), abolish_all_tables, statistics(tables, During) )),
    statistics(table_space_used, After).
test(while_incomplete, Ns == [0, 1, 2, 3]) :-
    sorted(N, abolishing(N), Ns),
    \+ current_table(abolishing(_), _).
test(current_table_takes_a_variant) :-
    once(right(a, _)),
    current_table(right(a, _), _),
    \+ current_table(right(_, _), _).
test(current_table_enumerates, Calls =@= [right(d, _), same(1, _)]) :-
    abolish_all_tables,
    \+ right(d, _), same(1, _),
    sorted(Call, current_table(user:Call, _), Calls).

:- end_tests(abolishing).

:- begin_tests(terms).

test(cyclic_call, error(type_error(acyclic_term, _))) :- X = [a, b, c|X], same(g(1, X), _).
test(cyclic_answer, error(type_error(acyclic_term, _))) :- cycle(_).
test(shared_parts_stay_shared) :-
    doubling(80, leaf, Ground), same(Ground, A), A == Ground,
    doubling(80, _, Open), same(Open, B), B == Open.
test(long_list) :- numlist(1, 2000, List), same(List, Copy), Copy == List.
test(changed_argument_is_another_call, Result == f(changed, g(2))) :- twice(f(1, g(2)), Result).
test(changed_answer_leaves_the_table, Again == f(g(1))) :-
    same(f(g(1)), Answer), arg(1, Answer, Inner), setarg(1, Inner, 2),
    same(f(g(1)), Again).
test(term_rebuilt_after_backtracking, Copies == [f(1), f(2), f(3)]) :-
    Term = f(X),
    findall(Copy, ( between(1, 3, X), same(Term, Copy) ), Copies).
test(atoms_are_kept, Lengths == [17, 17, 17]) :-
    forall(named(_), true),
    garbage_collect_atoms,
    forall(between(1, 50, N), atom_concat(other, N, _)),
    findall(Length, ( named(Atom), atom_length(Atom, Length) ), Lengths).
test(handles_are_kept, Value == kept) :-
    abolish_all_tables,
    \+ \+ ( store_new(kept, Handle), same(Handle, _) ),
    garbage_collect,
    once(current_table(user:Call, _)),
    Call = same(Stored, _),
    store_get(Stored, Value).

:- end_tests(terms).

:- begin_tests(xsb).

test(calls_and_returns, Returns == [ret(a), ret(b), ret(c), ret(d)]) :-
    once(left(a, _)),
    get_call(left(a, _), Table, Return),
    sorted(Return, get_returns(Table, Return), Returns).
test(calls_that_unify, Xs == [a, b, c, d]) :-
    abolish_table_pred(right/2),
    once(right(a, _)),
    sorted(X, get_calls(right(X, _), _, _), Xs).

:- end_tests(xsb).
