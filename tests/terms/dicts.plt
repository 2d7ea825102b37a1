% Dicts: their built-ins, functional notation and library(dicts); and compound terms like f().
% The table is text, because functional notation in a fact would be expanded.

:- include('../iso/cases').

case(run(Text, X), X = Answers) :-
    answers(Text, Answers).
case(run(Text, _), Error) :-
    raises(Text, Error).
case(( area(box{width:2, height:3}, A) ), A = [6]).
case(first_name(_{name:_{first:ann}}, Name), Name = [ann]).
case(doubled(_{items:[1, 2]}, L), L = [[2, 4]]).
case(keys_above(_{a:1, b:2, c:3}, 1, Keys), Keys = [[b, c]]).
case(( member(D, [_{n:1}, _{n:0}]), sign_of(D, S) ), S = [positive, other]).
case(phrase(greeting(_{to:you}), L), L = [[hello, you]]).
case(expand_term('$dot'(a, b), _), permission_error(define, dict_function, _)).
case(forall(between(1, 20, Seed), agrees_with_assoc(Seed)), true).
case(( go, go(), call(go()), clause(go(), true), clause(Head, true, _) ), true) :-
    Head = go.

answers("X = _{b:1, a:2}.a", [2]).
answers("t{b:1, a:2} = X{a:2, b:1}", [t]).
answers("X{a:1} = _{a:1, b:2}", []).
answers("X = K-t{b:1, 2:c, a:3}.K", [2-c, a-3, b-1]).
answers("X = t{a:1}.put(b, 2).put([a=0])", [t{a:0, b:2}]).
answers("X = t{a:1}.put(a/b, 2).get(a/b)", [2]).
answers("X = t{a:1}.get(b)", []).
answers("X = t{a:1}.get(b, none)", [none]).
answers("X = t{table:1, mod:2}.table - 1", [1-1]).
answers("X = point{x:3, y:4}.scaled(2).norm()", [10.0]).
answers("dict_pairs(X, t, [b-1, a=2, c(3)])", [t{a:2, b:1, c:3}]).
answers("dict_pairs(t{b:1, a:2}, _, X)", [[a-2, b-1]]).
answers("get_dict(a, t{a:1}, 1, X, 2)", [t{a:2}]).
answers("del_dict(a, t{a:1, b:2}, _, X)", [t{b:2}]).
answers("_{a:X} :< t{a:1, b:2}", [1]).
answers("_{a:1, c:X} :< t{a:1, b:2}", []).
answers("_{a:X, c:3} >:< t{a:1, b:2}", [1]).
answers("select_dict(_{a:1}, t{a:1, b:2}, X)", [_{b:2}]).
answers("X = t{a:1}, ( b_set_dict(a, X, 2) ; true )", [t{a:2}, t{a:1}]).
answers("X = t{a:1}, ( nb_set_dict(a, X, f(2)) ; true )", [t{a:f(2)}, t{a:f(2)}]).
answers("sort(a, @>, [t{a:1}, t{a:2}], X)", [[t{a:2}, t{a:1}]]).
answers("sort([1, 1], @<, [t{1:f(b)}, t{1:f(a)}], X)", [[t{1:f(a)}, t{1:f(b)}]]).
answers("dicts_to_same_keys([r{x:1}, r{y:2}], dict_fill(0), X)", [[r{x:1, y:0}, r{x:0, y:2}]]).
answers("dicts_join(x, [r{x:2}, r{x:1, y:2}], [r{x:1, z:3}], X)", [[r{x:1, y:2, z:3}, r{x:2}]]).
answers("dicts_join(x, [r{x:1, y:2}, r{x:1, y:3}], X)", []).
answers("dicts_slice([x], [r{x:1, y:2}], X)", [[r{x:1}]]).
answers("dicts_to_compounds([_{x:1}], [x, y], dict_fill(null), X)", [[row(1, null)]]).
answers("dicts_to_compounds(X, [x], dict_no_fill, [p(1)])", [[p{x:1}]]).
answers("mapdict([K, V, K-V]>>true, t{a:1}, X)", [t{a:a-1}]).
answers("dict_size(t{a:1, b:2}, X)", [2]).
answers("compound(f()), f() \\= f, compound_name_arity(X, f, 0)", [f()]).
answers("functor(f(), N, A, T), X = N/A/T", [f/0/compound]).
answers("functor(X, f, 0, compound) ; functor(X, f, 0, atom)", [f(), f]).
answers("msort([g(), f(a), f(), z], X)", [[z, f(), g(), f(a)]]).
answers("X is floor(pi())", [3]).
answers("arg(X, f(), _)", []).

raises("X = t{a:1}.b", existence_error(key, b, _)).
raises("X = a.b", type_error(dict, a)).
raises("X = _.b", instantiation_error).
raises("dict_create(X, t, [a-1, a-2])", duplicate_key(a)).
raises("dict_create(X, t, [\"a\"-1])", type_error('dict-key', "a")).
raises("X = t{a:1, a:2}", syntax_error(_)).
raises("X = t{1.5:1}", syntax_error(_)).
raises("functor(f(), X, _)", domain_error(compound_non_zero_arity, f())).
raises("f() =.. X", domain_error(compound_non_zero_arity, f())).

run(Text, X) :-
    term_string(Goal, Text, [variable_names(Names)]),
    memberchk('X'=X, Names),
    expand_goal(Goal, Expanded),
    call(Expanded).

go().

area(Box, Area) :-
    Area is Box.width * Box.height.

first_name(Person, Person.name.first).

doubled(Dict, List) :-
    findall(Y, ( member(X, Dict.items), Y is 2 * X ), List).

keys_above(Dict, Least, Keys) :-
    setof(Key, ( Dict.Key > Least ), Keys).

sign_of(Dict, Sign), Dict.n > 0 => Sign = positive.
sign_of(_, Sign) => Sign = other.

greeting(Dict) --> [hello, Dict.to].

point:(P.scaled(F) := point{x:X, y:Y} :- X is P.x * F, Y is P.y * F).
point:(P.norm() := Norm :- Norm is sqrt(P.x ** 2 + P.y ** 2)).

% Enough keys for binary search and galloping.
agrees_with_assoc(Seed) :-
    set_random(seed(Seed)),
    random_pairs(Old),
    random_pairs(New),
    dict_pairs(Dict, t, Old),
    put_dict(New, Dict, Merged),
    append(New, Old, Both),
    sort(1, @<, Both, Expected),
    dict_pairs(Merged, t, Expected),
    forall(member(Key-Value, Expected), get_dict(Key, Merged, Value)),
    \+ get_dict(absent, Merged, _).

random_pairs(Pairs) :-
    Count is random(1 << random(8)),
    findall(Key-Value,
            ( between(1, Count, Value),
              N is random(100),
              ( maybe -> Key = N ; atom_concat(k, N, Key) )
            ),
            All),
    sort(1, @<, All, Pairs).
