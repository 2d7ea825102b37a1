% A moving sum over the last 50,000 of three million readings. The window is a pair of lists, and
% every reading outlives several minor collections.
top :- slide(0, 3000000, 1, window([], []), 0, Sum), Sum =:= 24927009.

slide(N, N, _, _, Sum, Sum) :- !.
slide(I, N, Seed0, window(Older, Newer), Sum0, Sum) :-
    Seed is Seed0 * 48271 mod 2147483647, Value is Seed mod 1000,
    Wider = window(Older, [reading(I, Value)|Newer]),
    (   I < 50000
    ->  Window = Wider, Sum1 is Sum0 + Value
    ;   oldest(Wider, reading(_, Leaving), Window), Sum1 is Sum0 + Value - Leaving
    ),
    J is I + 1,
    slide(J, N, Seed, Window, Sum1, Sum).

oldest(window([Reading|Older], Newer), Reading, window(Older, Newer)) :- !.
oldest(window([], Newer), Reading, window(Older, [])) :- rev(Newer, [], [Reading|Older]).

rev([], Reversed, Reversed).
rev([X|Xs], Reversed0, Reversed) :- rev(Xs, [X|Reversed0], Reversed).
