% A queue of 200,000 items, as a difference list, while four million pass through it.
top :- fill(0, 200000, Front, Back), pass(200000, 4200000, Front, Back, 0, Sum),
    Sum =:= 4000000 * 3999999 // 2.

fill(N, N, Back, Back) :- !.
fill(I, N, [job(I, w(I))|Jobs], Back) :- J is I + 1, fill(J, N, Jobs, Back).

pass(N, N, _, _, Sum, Sum) :- !.
pass(I, N, [job(_, w(Weight))|Front], [job(I, w(I))|Back], Sum0, Sum) :-
    Sum1 is Sum0 + Weight, J is I + 1,
    pass(J, N, Front, Back, Sum1, Sum).
