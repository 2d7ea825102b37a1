% Names and libraries that programs for other systems ask for.

:- use_module(library(coinduction)).
:- use_module(library(dialect/hprolog)).
:- use_module(library(dialect/sicstus/block)).
:- use_module(library(dialect/sicstus/lists), [nth/3, same_length/3, suffix/2]).
:- use_module(library(dialect/sicstus/system)).
:- use_module(library(dialect/sicstus/timeout)).

:- coinductive bits/1.
bits([Bit|Bits]) :- memberchk(Bit, [0, 1]), bits(Bits).

:- block mark(-, -, ?, ?), mark(?, ?, -, ?).
mark(_, _, _, ran).

:- begin_tests(other_systems).
:- include('../terms/tables').

holds(once(( L = [0, 1|L], bits(L) ))).
holds(once(( bits(L), L == [0|L] ))).
fails(( L = [0, 2|L], bits(L) )).

holds((mark(_, Y, Z, R), Y = 1, var(R), Z = 1, R == ran)).
holds((mark(X, _, 1, R), var(R), X = 1, R == ran)).
raises(block(p(?)), domain_error(block_pattern, p(?))).

holds((intersect_eq([X, Y], [Y, _], L), L == [Y], list_difference_eq([X, Y], [Y], M), M == [X])).
holds((split_at(1, [a, b], [a], [b]), substitute_eq(X, [X, Y], z, L), L == [z, Y])).
holds((or_list([1, 4], 5), nth(2, [a, b], b), same_length([a], [_], 1))).
fails(take(3, [a], _)).
answers(L, sublist(L, [a, b]), [[a, b], [a], [b], []]).
answers(L, bounded_sublist(L, [a, b], 1), [[a], [b], []]).
answers(L, suffix(L, [a]), [[a], []]).

holds((datime(86400, Date), datime(Seconds, Date), Seconds == 86400)).
holds((exec('echo a; exit 3', [null, pipe(S), null], P), get_char(S, a), close(S), wait(P, 3))).
holds(time_out(( repeat, fail ), 10, time_out)).
answers(X-R, time_out(( X = a ; repeat, fail ), 100, R), [a-success, _-time_out]).
holds(time_out(true, 100000, success)).

holds((trie_new(T), trie_insert(T, f(_), 1), \+ trie_insert(T, f(_), 1), \+ trie_lookup(T, f(a), _),
       trie_update(T, f(_), 2), trie_delete(T, f(_), 2), trie_property(T, value_count(0)))).
answers(K, ( trie_new(T), forall(member(X, [a, f(_)]), trie_insert(T, X)), trie_gen(T, K) ),
        [a, f(_)]).
raises(( trie_new(T), trie_insert(T, a, 1), trie_insert(T, a, 2) ),
       permission_error(modify, trie_key, a)).

holds((open_any(string("a."), read, S, Close, []), read(S, a), close_any(Close), \+ is_stream(S))).
holds((open_string("", S), open_any(S, read, S, Close, []), close_any(Close), close(S))).

answers(M-F, midstring(abc, M, F, 1), [''-abc, b-ac, bc-a]).
answers(W, midstring(W, b, ac), [bac, abc, acb]).
holds((unix(system('exit 0')), \+ unix(system('exit 1')), unix(access('.', 0)))).
raises(unix(odd), domain_error(unix_request, odd)).
holds((open_string("f(X).", S), read_variables(S, f(V), ['X'=W]), close(S), V == W)).
holds(setup_call_cleanup(fileerrors(Old, false), \+ see('no/file'), fileerrors(_, Old))).

holds((mkconj((a, b), c, (a, b, c)), mkdisj(false, a, a), extend_goal(m:f(), [x], m:f(x)))).
holds((most_general_goal(m:f(a), G), G =@= m:f(_), predicate_label(m:f(a), 'm:f/1'))).
answers(G, body_term_calls(\+ m:maplist(c, []), G),
        [\+ m:maplist(c, []), m:maplist(c, []), m:c(_)]).

holds((option(a(1), _{a:1}), select_option(a(_), t{a:1, b:2}, t{b:2}), option(z(0), t{}, 0))).
holds((dict_options(D, [b = 1, a(2), b(3)]), dict_options(D, [a(2), b(1)]))).
raises(must_be(oneof([a]), f(_)), instantiation_error).
raises(genarg(_, a, _), type_error(compound, a)).
raises(pi_head(odd, _), type_error(predicate_indicator, odd)).
fails(varnumbers(f(_), odd)).
holds((must_be(type, list(atom)), \+ is_of_type(type, odd), must_be(rational, 1r2))).
answers(X, ( current_type(boolean, X, Test), member(X, [yes, true]), call(Test) ), [true]).
holds(mapsubterms([a, b]>>true, f(a, g()), f(b, g()))).
holds((X = f(X, a), term_factorized(X, V, Equations), Equations == [V = f(V, a)])).
holds((X = f(X, a), Y = f(Y, b), term_subsumer(X, Y, G), G = f(Inner, V), Inner == G, var(V))).

test(topics, Text == "t(one)") :-
    debug(t(one)),
    nodebug(t(two)),
    with_output_to(string(Lines), list_debug_topics([search('T('), active(true)])),
    nodebug(t(_)),
    split_string(Lines, " ", "", [Text|_]),
    \+ sub_string(Lines, _, _, _, two).

:- end_tests(other_systems).
