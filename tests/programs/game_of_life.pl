% A glider in Conway's Life as a set of cells, and a histogram in a mutable array.

neighbour(X-Y, A-B) :-
    between(-1, 1, DX), between(-1, 1, DY), \+ (DX =:= 0, DY =:= 0),
    A is X + DX, B is Y + DY.

tick(Cells, Next) :-
    findall(N, (member(C, Cells), neighbour(C, N)), All),
    msort(All, Sorted), clumped(Sorted, Counts),
    convlist(survives(Cells), Counts, Next),
    nb_getval(histogram, Histogram),
    forall(member(_-K, Counts),
           (arg(K, Histogram, Old), New is Old + 1, nb_setarg(K, Histogram, New))).

survives(_, C-3, C).
survives(Cells, C-2, C) :- ord_memberchk(C, Cells).

picture(Cells, Lines) :-
    findall(Line,
            (between(0, 3, Y),
             with_output_to(string(Line),
                 forall(between(0, 4, X), (memberchk(X-Y, Cells) -> write(#) ; write('.'))))),
            Lines).

main :-
    length(Zeros, 8), maplist(=(0), Zeros), Empty =.. [h|Zeros], nb_setval(histogram, Empty),
    sort([1-0, 2-1, 0-2, 1-2, 2-2], Glider),
    length(Steps, 4),
    scanl([_, A, B]>>tick(A, B), Steps, Glider, Generations),
    maplist(picture, Generations, Pictures),
    forall(between(1, 4, I),
           (maplist(nth1(I), Pictures, Parts),
            atomic_list_concat(Parts, '  ', Line), writeln(Line))),
    nb_getval(histogram, Histogram), print(Histogram), nl.
