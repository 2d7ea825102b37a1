% Attributed variables, freeze/2, dif/2 and when/2.

domain:attr_unify_hook(Allowed, Value) :-
    (   get_attr(Value, domain, Other)
    ->  intersection(Allowed, Other, Both),
        Both \== [],
        put_attr(Value, domain, Both)
    ;   var(Value)
    ->  put_attr(Value, domain, Allowed)
    ;   memberchk(Value, Allowed)
    ).

domain:attribute_goals(Var, [in(Var, Allowed)|Rest], Rest) :-
    get_attr(Var, domain, Allowed).

:- begin_tests(coroutines).
:- include(tables).

holds((put_attr(X, a, 1), put_attr(X, b, 2), put_attr(X, a, 3), get_attrs(X, As),
       As == att(a, 3, att(b, 2, [])))).
holds((put_attr(X, a, 1), \+ \+ put_attr(X, a, 2), get_attr(X, a, 1))).
holds((\+ \+ put_attr(X, a, 1), \+ attvar(X))).
holds((put_attr(X, a, 1), put_attr(X, b, 2), del_attr(X, a), attvar(X), del_attr(X, b),
       \+ attvar(X), var(X))).
holds((put_attr(X, a, 1), \+ \+ del_attrs(X), get_attr(X, a, 1))).
holds((put_attrs(X, att(a, 1, [])), get_attr(X, a, 1))).
holds((put_attr(X, a, f(Y)), put_attr(Y, a, X), term_attvars(g(X, _), L), L == [X, Y])).
holds((put_attr(X, a, Y), copy_term(X-Y, P-Q), get_attr(P, a, R), R == Q, Q \== Y)).
holds((put_attr(X, a, 1), copy_term_nat(X, Y), \+ attvar(Y))).
fails(get_attr(_, a, _)).
raises(put_attr(a, b, c), uninstantiation_error(a)).

holds((put_attr(X, domain, [1, 2]), put_attr(Y, domain, [2, 3]), X = Y, get_attr(X, domain, [2]))).
answers(X, ( put_attr(X, domain, [1, 3]), between(1, 4, X0), X = X0 ), [1, 3]).
answers(C-Gs, ( put_attr(X, domain, [1]), copy_term(X, C, Gs) ), [V-[in(V, [1])]]).
answers(C-Gs, ( put_attr(X, plain, 1), copy_term(X, C, Gs) ), [V-[put_attr(V, plain, 1)]]).

holds((freeze(X, Y = woken), var(Y), X = 1, Y == woken)).
holds((freeze(1, Y = now), Y == now)).
holds((freeze(X, A = 1), freeze(Y, B = 2), X = Y, var(A), var(B), Y = 0, A-B == 1-2)).
holds((freeze(X, L = [a|T]), freeze(X, ( nonvar(L), T = [] )), X = 1, L == [a])).
holds((freeze(X, A = 1), freeze(Y, nonvar(A)), f(X, Y) = f(1, 2))).
holds((frozen(_, G), G == true)).
holds((freeze(X, m:p(Y)), frozen(X, G), G == freeze(X, m:p(Y)))).
answers(Y, ( freeze(X, member(Y, [a, b])), X = 1 ), [a, b]).
raises(( freeze(X, atom_length(_, _)), X = 1 ), instantiation_error).

holds(dif(a, b)).
holds((dif(X, Y), X = 1, Y = 2)).
holds((dif(f(X, Y), f(1, 2)), X = 1, Y = 3)).
holds((dif(f(X, X), f(1, 2)), X = 1)).
fails(dif(X, X)).
fails((dif(X, Y), X = Y)).
fails((dif(X, Y), X = Z, Y = Z)).
fails((dif(f(X, Y), f(1, 2)), X-Y = 1-2)).
fails((dif(f(X, Y), f(Y, X)), X = Y)).
fails((dif(X, Y), X = f(A), Y = f(B), A = B)).
fails((dif(X, Y), X = f(X), Y = f(Y))).
answers(C-Gs, ( dif(f(X, Y), f(1, 2)), X = 1, copy_term(Y, C, Gs) ), [V-[dif(V, 2)]]).
answers(C-Gs, ( dif(2, X), copy_term(X, C, Gs) ), [V-[dif(V, 2)]]).
answers(Gs, ( dif(f(X, Y), f(1, 2)), X = 2, copy_term(Y, _, Gs) ), [[]]).
answers(N, ( dif(X, Y), copy_term(X-Y, _, Gs), length(Gs, N) ), [1]).
answers(X-Y, ( dif(X, Y), member(X, [a, b]), member(Y, [a, b]) ), [a-b, b-a]).

holds((when(nonvar(X), R = go), var(R), X = f(_), R == go)).
holds((when(ground(X-Y), R = go), X = f(Z), Y = 1, var(R), Z = 2, R == go)).
holds((when(?=(X, Y), R = go), X = Y, R == go)).
holds((when(?=(f(X, _), f(1, _)), R = go), X = 2, R == go)).
holds((when((nonvar(X), nonvar(Y)), R = go), Y = 1, var(R), X = 1, R == go)).
holds((when((nonvar(X) ; nonvar(Y)), ( var(R), R = once )), X-Y = 1-2, R == once)).
holds((when(ground(a), R = go), R == go)).
answers(C-Gs, ( when(ground(X), m:p), copy_term(X, C, Gs) ), [V-[when(ground(V), m:p)]]).
raises(when(_, true), instantiation_error).
raises(when(atom(_), true), domain_error(when_condition, atom(_))).

holds((call_residue_vars(( freeze(X, true), freeze(Y, true), Y = 1 ), L), L == [X])).
holds((call_residue_vars(call_residue_vars(dif(X, a), Inner), Outer), Inner-Outer == [X]-[X])).

% A decided constraint leaves its variables.
holds((dif(f(X, Y), f(a, b)), X = z, \+ attvar(Y))).
holds((dif(f(X, Y), f(a, b)), X = Y, \+ attvar(Y))).
holds((dif(X, Y), X = f(A, 1), Y = f(B, 2), term_attvars(A-B, []))).
holds((dif(X-Y, a-b), dif(Y, c), X = z, copy_term(Y, V, Gs), Gs == [dif(V, c)])).
holds((when((nonvar(X) ; nonvar(Y)), true), X = 1, \+ attvar(Y))).
holds((when(?=(X-Y, a-Z), true), X = b, term_attvars(Y-Z, []))).
holds((when((nonvar(X) ; nonvar(Y)), true), when(nonvar(Z), true), Y = Z, X = 1, attvar(Z))).
holds((when(nonvar(X), A = 1), when(nonvar(X), nonvar(A)), X = 1)).
holds((freeze(T, W = woken), append([a], [b], [a|T]), W == woken)).
holds((freeze(T, W = woken), nth1(20, [a|T], b), W == woken)).
fails((freeze(T, fail), last([a|T], _), !)).

test(long_lived_variable_stays_small) :-
    dif(Old, kept),
    when(nonvar(Old), true),
    numlist(1, 200, Rounds),
    maplist(decide_beside(Old), Rounds),
    get_attrs(Old, Attributes),
    term_size(Attributes, Cells),
    Cells < 300.

decide_beside(Old, N) :-
    dif(Old-X, N-a),
    when((nonvar(Old) ; nonvar(X)), true),
    X = b.

% Random constraints and bindings: inspecting after each step changes neither the outcome, the goals
% that ran, nor those left.
test(inspection_leaves_no_trace, [forall(between(1, 150, Seed)), Inspected =@= Plain]) :-
    set_random(seed(Seed)),
    length(Vars, 4),
    Log = log([]),
    numlist(1, 8, Numbers),
    maplist(random_step(Vars, Log), Numbers, Steps),
    findall(Outcome, outcome(Steps, call, Vars, Log, Outcome), Plain),
    findall(Outcome, outcome(Steps, inspected(Vars), Vars, Log, Outcome), Inspected).

outcome(Steps, Run, Vars, Log, Copy-Ran-Count) :-
    maplist(Run, Steps),
    (   true
    ;   maplist(ground_to, Vars)
    ),
    arg(1, Log, Ran),
    copy_term(Vars, Copy, Left),
    length(Left, Count).

ground_to(Term) :- ( var(Term) -> member(Term, [a, b]) ; true ).

inspected(Vars, Step) :-
    call(Step),
    maplist(frozen, [Vars|Vars], _),
    copy_term(Vars, _, _),
    term_attvars(Vars, _),
    call_residue_vars(frozen(Vars, _), []).

random_step(Vars, Log, N, Step) :-
    maplist(random_member, [X, Y, Z], [Vars, Vars, [a, b|Vars]]),
    Note = ran(Log, N),
    random_member(Step,
                  [ dif(X, Z), dif(X-Y, Z-a), freeze(X, Note), when(ground(X-Y), Note),
                    when(?=(X, Z), Note), when((nonvar(X) ; nonvar(Y), nonvar(Z)), Note), X = Z,
                    member(X, [Z, f(_)])
                  ]).

ran(Log, N) :- arg(1, Log, Earlier), setarg(1, Log, [N|Earlier]).

% dif/2 must agree with \==/2 applied after all the bindings.
test(dif_is_sound_and_complete) :-
    forall(( Vars = [X, Y, Z],
             member(A-B, [f(X, Y)-f(Y, Z), f(X, g(Y))-f(g(Z), X), [X, Y, Z]-[Y, Z, a]]),
             length(Steps, 3),
             maplist(step(Vars), Steps)
           ),
           (   \+ \+ ( maplist(call, Steps), A \== B )
           ->  dif(A, B), maplist(call, Steps)
           ;   \+ ( dif(A, B), maplist(call, Steps) )
           )).

step([X, Y, Z], Step) :-
    member(Step, [X = Y, Y = Z, X = a, Z = a, Y = b, X = g(Z)]).

:- end_tests(coroutines).
