% Copying, hashing and serializing terms; lists whose tails have goals; positions in long text.

:- include('../iso/cases').

case(( copy_term([X], q(X, Y, "s"), [V], q(A, B, "s")), V == A, V \== X, B == Y ), true).
case(( freeze(X, fail), dif(Y, a), copy_term(X, X-Y, V, _-B), B == Y, V \= 1 ), true).
case(( freeze(X, fail), copy_term_nat(X, X, V, _), attvar(V) ), false).
case(( member(T, [p, p(_, _), [_], p(X, X), [_|_], p(a), 1]), is_most_general_term(T) ),
     T = [p, p(_, _), [_]]).

case(( term_hash(f(a, _), 1, 1000, H), integer(H), term_hash(f(b, c), 1, 1000, H) ), true).
case(( term_hash(f(a, _), 2, 1000, H), var(H) ), true).
case(( member(Hash, [variant_hash, variant_sha1]),
       call(Hash, f(X, Y, X), H), call(Hash, f(Y, X, Y), H), \+ call(Hash, f(X, Y, Y), H) ),
     Hash = [variant_hash, variant_sha1]).
case(( S = g(a), variant_sha1(f(S, S), H), variant_sha1(f(g(a), g(a)), H) ), true).
case(( findall(H, ( member(T, [a, "a", a(), [a], 1, 1.0, _]), variant_sha1(T, H) ), Hs),
       sort(Hs, Distinct), length(Distinct, N) ), N = [7]).
case(( findall(H, ( member(T, [f(g(a), b), f(g(b), a), f(g(a, b)), f(ga, b), f(g, ab), [a|b]]),
                    variant_sha1(T, H) ), Hs),
       sort(Hs, Distinct), length(Distinct, N) ), N = [6]).
case(( findall(H, ( between(16383, 16384, Size), length(T, Size), variant_sha1(T, H),
                    length(U, Size), variant_sha1(U, H) ), Hs),
       sort(Hs, Distinct), length(Distinct, N) ), N = [2]).
case(( doubling(100, T), variant_sha1(T, H), atom_length(H, L) ), L = [40]).
case(( X = f(X), catch(variant_sha1(X, _), error(type_error(Type, _), _), true) ),
     Type = [acyclic_term]).

case(( sample(T), fast_term_serialized(T, S), fast_term_serialized(U, S), T \=@= U ), false).
case(( doubling(100, T), fast_term_serialized(T, S), fast_term_serialized(f(A, B), S),
       same_term(A, B) ), true).
case(( findall(T, sample(T), All), fast_term_serialized(All, S), damaged(S, Bad),
       catch(fast_term_serialized(_, Bad), error(syntax_error(_), _), true), fail ), false).
case(fast_term_serialized(_, "1c"), syntax_error(_)).
case(( tmp_file(terms, File),
       open(File, write, Out, [type(binary)]), fast_write(Out, é(1)), fast_write(Out, b), close(Out),
       open(File, read, In, [type(binary)]), length(L, 3), maplist(fast_read(In), L), close(In) ),
     L = [[é(1), b, end_of_file]]).

case(( atom_concat(just, made, Made), current_atom(A), A == Made ), true).
case(( current_functor(sample, A) ), A = [1]).

case(( limit(3, length([a|T], N)) ), T-N = [[]-1, [_]-2, [_, _]-3]).
case(( freeze(T, T = [b]), length([a|T], N) ), N = [2]).
case(( freeze(X, X > 1), member(Y, [1, 2]), subsumes_term(X, Y) ), Y = [2]).
case(( L = [b, a|L], findall(S, sort(L, S), [Sorted]), Sorted == [a, b] ), true).
case(setup_call_cleanup(set_prolog_flag(occurs_check, error), wrapped(X, X),
                        set_prolog_flag(occurs_check, false)),
     occurs_check(V, f(V))).

case(size_abstract_term(2, f(g(h(a), i(b)), [1, 2, 3]), T), T = [f(g(h(a), _), [1, 2|_])]).
case(( freeze(X, write(woken)), numbervars(X, 0, _, [attvar(bind)]) ), writes(woken)).
case(atom_string(a, `a`), true).
case(string_code(I, "abcb", 0'b), I = [2, 4]).
case(forall(( member(Length, [127, 128, 200]), member(Make, [atom_codes, string_codes]) ),
            positions_agree(Length, Make)),
     true).

wrapped(X, f(X)).

doubling(0, leaf) :- !.
doubling(N, f(T, T)) :- M is N - 1, doubling(M, T).

sample(t{a:[1, -1, 1.5, -0.0, "é\0\", 'é', f()], b:g(X, X, _)}).
sample([1152921504606846975, -1152921504606846976, -123456789012345678901234567890, -1r3]).
sample(X) :- X = f(X, [a|X]).
sample(X-Y) :- put_attr(X, one, Y), put_attr(X, two, X).

damaged(String, Damaged) :-
    sub_string(String, Before, 1, After, _),
    sub_string(String, 0, Before, _, Front),
    sub_string(String, _, After, 0, Back),
    member(Other, ["", "=", "w"]),
    atomics_to_string([Front, Other, Back], Damaged).

positions_agree(Length, Make) :-
    findall(Code, ( between(1, Length, I), Code is 32 + I ^ (I mod 3) mod 0xD000 ), Codes),
    call(Make, Text, Codes),
    forall(nth1(I, Codes, Code), string_code(I, Text, Code)),
    sub_string(Text, Length, 0, 0, ""),
    sub_string(Text, 50, _, 3, Middle),
    string_codes(Middle, Part),
    length(Front, 50),
    append([Front, Part, [_, _, _]], Codes),
    !.
