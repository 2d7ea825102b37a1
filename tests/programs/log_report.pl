% Parses a web server's log file with a grammar, and prints a table.

:- use_module(library(dcg/basics)).
:- use_module(library(pure_input)).

lines([]) --> eos, !.
lines(Ls) --> "#", !, string_without("\n", _), eol, lines(Ls).
lines([L|Ls]) --> line(L), blanks_to_nl, lines(Ls).

line(hit(H:M, Method, Path, Status, Seconds)) -->
    "[", integer(H), ":", integer(M), "]", whites,
    word(Method), whites, "\"", string(Cs), "\"", !, whites,
    integer(Status), whites, number(Seconds),
    { string_codes(Path, Cs) }.

word(W) --> nonblanks(Cs), { Cs \= [], atom_codes(A, Cs), downcase_atom(A, W) }.

main :-
    setup_call_cleanup(open('access.log', write, Out),
        forall(member(L, [ '# started',
                           '[09:05] GET "/index.html" 200 0.012',
                           '[09:07] POST "/log in" 403 0.3',
                           '[10:15] GET "/index.html" 200 0.02  ',
                           '[11:59] GET "/missing" 404 1' ]),
               format(Out, "~w~n", [L])),
        close(Out)),
    phrase_from_file(lines(Hits), 'access.log'),
    forall(member(hit(H:M, Me, P, S, T), Hits),
           format("~|~`0t~d~2+:~|~`0t~d~2+ ~w~t~12|~q~t~28|~d~t~3f~10+~n", [H, M, Me, P, S, T])),
    forall(aggregate(r(count, sum(T)), A^B^C^member(hit(A, B, P, C, T), Hits), r(N, Sum)),
           format("~s~`.t~20| ~d hits, ~2f s~n", [P, N, Sum])),
    aggregate_all(max(T, P), member(hit(_, _, P, _, T), Hits), Slowest),
    print(Slowest), nl,
    delete_file('access.log').
