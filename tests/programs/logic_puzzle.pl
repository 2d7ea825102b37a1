% Who rides what? A logic grid with dif/2 and freeze/2, and a sum in letters.

all_different([]).
all_different([X|Xs]) :- maplist(dif(X), Xs), all_different(Xs).

riders(Riders) :-
    Riders = [r(anna, S1, P1), r(ben, S2, P2), r(cleo, S3, P3)],
    all_different([S1, S2, S3]), all_different([P1, P2, P3]),
    dif(S1, skis),
    when((nonvar(P1), nonvar(P2)), P2 < P1),
    freeze(P3, P3 =\= 2),
    member(r(_, luge, 1), Riders),
    member(r(_, skis, 3), Riders),
    member(r(_, bob, _), Riders),
    maplist(between(1, 3), [P1, P2, P3]).

digits([], _).
digits([D|Ds], Pool) :- select(D, Pool, Rest), digits(Ds, Rest).

main :-
    forall(distinct(Rs, riders(Rs)), writeln(Rs)),
    numlist(0, 9, Pool),
    forall((digits([T, O], Pool), T > 0, subtract(Pool, [T, O], Left),
            member(G, Left), G > 0, Sum is 10*T + O + 10*G + O,
            Sum // 100 =:= O, Sum mod 10 =:= T, U is Sum // 10 mod 10, is_set([T, O, G, U])),
           format("TO + GO = OUT: ~d~d + ~d~d = ~d~n", [T, O, G, O, Sum])),
    ( dif(A, B), A = 1, B = 1 -> writeln(equal) ; writeln(refused) ).
