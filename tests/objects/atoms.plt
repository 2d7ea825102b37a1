% An atom is freed when nothing holds it, and kept by every place that can hold it.

:- begin_tests(atoms).

:- dynamic(kept/1).

% The atom does not occur in this file, so only the place under test holds it.
fresh(Key, Atom) :- atom_concat(Key, '_made', Atom).

churn :-
    garbage_collect_atoms,
    forall((between(1, 150, N), member(Key, [x, longer_than_that_])), atom_concat(Key, N, _)).

% survives(Key, Atom, Keep, Found, Find): after Keep has put Atom away, Find gets it back.
survives(Key, Atom, Keep, Found, Find) :-
    \+ \+ (fresh(Key, Atom), Keep),
    churn,
    once(Find),
    fresh(Key, Expected),
    Found == Expected.

atoms(Count) :-
    garbage_collect_atoms,
    statistics(atoms, Count).

atoms_while_holding(Number, Count) :-
    findall(Atom, (between(1, Number, N), fresh(N, Atom)), Atoms),
    atoms(Count),
    length(Atoms, Number).

test(unused_atoms_go, Freed == 500) :-
    atoms(_),  % the first call loads a library
    atoms_while_holding(500, During),
    atoms(After),
    Freed is During - After.

test(clause) :- survives(a, A, assertz(kept(A)), F, retract(kept(F))).
test(functor) :-
    survives(b, A, (T =.. [A, 1], assertz(kept(T))), F, (retract(kept(U)), functor(U, F, 1))).
test(store) :- store_new(_, Ref), survives(c, A, store_set(Ref, A), F, store_get(Ref, F)).
test(global_value) :- survives(d, A, nb_setval(key, A), F, nb_getval(key, F)).
test(global_name) :- survives(e, A, nb_setval(A, mark), F, nb_current(F, mark)).
test(recorded_value) :- survives(f, A, recordz(key, A), F, recorded(key, F)).
test(recorded_key) :- survives(g, A, recordz(A, mark), F, recorded(F, mark)).
test(flag_value) :- survives(h, A, flag(key, _, A), F, flag(key, F, F)).
test(prolog_flag) :-
    survives(i, A, create_prolog_flag(key, A, []), F, current_prolog_flag(key, F)).
test(operator) :- survives(j, A, op(123, xfx, A), F, current_op(123, xfx, F)).
test(predicate) :- survives(k, A, dynamic(A/17), F, current_predicate(F/17)).
test(module) :- survives(l, A, assertz(A:marker), F, current_predicate(F:marker/0)).
test(stream_alias) :-
    survives(m, A, open('/dev/null', write, _, [alias(A)]), F,
             (stream_property(S, file_name('/dev/null')), stream_property(S, alias(F)), close(S))).
test(file_name) :-
    survives(n, A, open(A, write, _, [alias(named)]), F,
             (   stream_property(S, alias(named)), stream_property(S, file_name(Path)),
                 close(S), delete_file(Path), file_base_name(Path, F)
             )).
test(mutable_argument) :-
    duplicate_term(box(none), Box),
    survives(o, A, nb_setarg(1, Box, A), F, arg(1, Box, F)).

test(findall, Atoms == Expected) :-
    findall(Atom, (member(Key, [p, q]), churn, fresh(Key, Atom)), Atoms),
    maplist(fresh, [p, q], Expected).

test(exception, Ball == Expected) :-
    catch(call_cleanup((fresh(r, Atom), throw(Atom)), churn), Ball, true),
    fresh(r, Expected).

test(running_erased_clause, Found == Expected) :-
    \+ \+ (fresh(s, A), assertz((kept(X) :- retractall(kept(_)), churn, X = A))),
    kept(Found),
    fresh(s, Expected).

test(running_meta_call, Found == Expected) :-
    fresh(t, Atom),
    Goal = (churn, ( fail ; Found = f(Atom) )),
    call(Goal),
    fresh(t, Again),
    Expected = f(Again).

:- end_tests(atoms).
