% Naive reverse of 30 elements. The classic program times the system's own append/3.
top :- range(1, 30, List), nrev(List, Reversed), Reversed = [30|_].

nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Rest), app(Rest, [X], Reversed).

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).

range(N, N, [N]) :- !.
range(I, N, [I|Rest]) :- J is I + 1, range(J, N, Rest).
